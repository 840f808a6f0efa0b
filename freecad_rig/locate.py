"""Finds FreeCAD."""

from __future__ import annotations

import importlib
import sys
from typing import Any

from freecad_rig.core.errors import RigError

_LIBRARY_FOLDERS = ("/usr/lib/freecad-python3/lib",)


def import_freecad() -> Any:
    sys.path.extend(folder for folder in _LIBRARY_FOLDERS if folder not in sys.path)
    try:
        return importlib.import_module("FreeCAD")
    except ImportError:
        raise RigError("FreeCAD was not found. Install it, or run this from FreeCADCmd.") from None

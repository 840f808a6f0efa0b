"""FreeCAD Rig sizes a sailing boat's mast and rigging.

The names in `__all__` are the public API, which docs/api.md describes. Every module below this one is internal.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from freecad_rig.api import Result, RigError, check, make_rig, results_of, set_input

__version__ = "0.1.0"
__all__ = ["Result", "RigError", "check", "make_rig", "results_of", "set_input"]


def __getattr__(name: str) -> Any:
    """Loads the API on first use, so that FreeCAD's start does not wait for numpy."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from freecad_rig import api

    return getattr(api, name)

"""Gives each file the worker that it needs: FreeCAD for a document, plain Python for a rig file."""

from __future__ import annotations

import importlib.util
import os
import sys
from pathlib import Path

from freecad_rig.core.errors import RigError
from freecad_rig.locate import SETTING, freecad_command
from freecad_rig.options import is_yaml
from freecad_rig.workers.worker import Worker


class Crew:
    """Neither worker is started until it is called."""

    def __init__(self, freecad: Path | None = None) -> None:
        self._given = freecad
        self._python = Worker([sys.executable], is_freecad=False)
        self._freecad: Worker | None = None

    def worker_for(self, path: Path) -> Worker:
        is_inside_freecad = "FreeCAD" in sys.modules and not Path(sys.executable).name.lower().startswith("python")
        return self.freecad() if is_inside_freecad or (not is_yaml(path) and os.path.isfile(path)) else self._python

    def freecad(self) -> Worker:
        if self._freecad is None:
            try:
                self._freecad = Worker(freecad_command(self._given))
            except RigError:
                is_named = self._given or os.environ.get(SETTING)
                if is_named or "FreeCAD" in sys.modules or not importlib.util.find_spec("FreeCAD"):
                    raise
                self._freecad = self._python  # the user has put FreeCAD's module on Python's path
        return self._freecad

    def close(self) -> None:
        for worker in self._workers():
            worker.close()

    def dismiss(self) -> None:
        for worker in self._workers():
            worker.dismiss()

    def release(self) -> None:
        for worker in self._workers():
            worker.release()

    def _workers(self) -> list[Worker]:
        return [self._python, *([self._freecad] if self._freecad else [])]

"""Room for the panel. On FreeCAD 0.20 its dock starts too narrow and cuts it off; on 1.1 it lies over the model."""

from __future__ import annotations

from typing import Any, Callable, Sequence

import FreeCADGui

from freecad_rig.core.rig import Point
from freecad_rig.gui.qt import Qt, QtCore, QtWidgets
from freecad_rig.gui.scene.nodes import MILLIMETRES
from freecad_rig.gui.scene.projection import Projection

WIDTH_IN_LETTERS = 56
CLEARANCE = 20  # pixels
LAYOUT_MS = 60  # for FreeCAD to place the dock


class DockedForm(QtWidgets.QWidget):
    """Calls `placed` once, when it has come on show. FreeCAD 1.1 shows its dock some time after the task opens."""

    def __init__(self, placed: Callable[[], None]) -> None:
        super().__init__()
        self.is_placed = False
        self._placed = placed
        self._pause = QtCore.QTimer(self, singleShot=True, interval=LAYOUT_MS)
        self._pause.timeout.connect(self._arrive)

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        if not self.is_placed:
            self._pause.start()

    def _arrive(self) -> None:
        if self.isVisible():
            self.is_placed = True
            self._placed()


def make_room_for(form: Any) -> None:
    """Widens the dock that holds the form, to half the window at most. A wider one is left alone."""
    window, dock = FreeCADGui.getMainWindow(), form
    while dock is not None and not isinstance(dock, QtWidgets.QDockWidget):
        dock = dock.parentWidget()
    wanted = min(WIDTH_IN_LETTERS * form.fontMetrics().horizontalAdvance("x"), window.width() // 2)
    if dock is None or dock.width() >= wanted:
        return
    if dock.isFloating():
        dock.resize(wanted, dock.height())
    elif dock.parentWidget() is window:
        window.resizeDocks([dock], [wanted], Qt.Horizontal)


def uncover(view: Any, points: Sequence[Point]) -> None:
    """Slides a model that is wholly in view, and partly under the panel, to the left of it."""
    projection = Projection.of(view)
    if not projection.covered or not points:
        return
    seen, width = projection.to_pixels(points), projection.size[0]
    left, right, depth = seen[:, 0].min(), seen[:, 0].max(), float(seen[:, 2].mean())
    shift = right - (width - projection.covered - CLEARANCE)
    if 0 < shift <= left and right <= width:
        eye = projection.eye + projection.to_model(shift, 0, depth) - projection.to_model(0, 0, depth)
        view.getCameraNode().position.setValue(*(eye * MILLIMETRES).tolist())

"""Between the model and the pixels of a 3D view."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import FreeCADGui
import numpy as np

from freecad_rig.gui.qt import QtWidgets
from freecad_rig.gui.scene.nodes import MILLIMETRES


def view_of(document: Any) -> Any:
    """The document's 3D view, the active one if there are several; None if it has none."""
    shown = FreeCADGui.getDocument(document.Name)
    if hasattr(shown.ActiveView, "getCameraNode"):
        return shown.ActiveView
    return next(iter(shown.mdiViewsOfType("Gui::View3DInventor")), None)


def _covered_width() -> int:
    window = FreeCADGui.getMainWindow()
    tasks = window.findChild(QtWidgets.QWidget, "Tasks") if FreeCADGui.Control.activeDialog() else None
    if tasks is None or not tasks.isVisible():
        return 0
    views = window.centralWidget()
    left = views.mapFromGlobal(tasks.mapToGlobal(tasks.rect().topLeft())).x()
    return round((views.width() - left) * views.devicePixelRatioF()) if views.width() / 2 < left < views.width() else 0


class Projection(NamedTuple):
    """Pixels count from the view's lower left corner. Points are in metres."""

    size: tuple[int, int]
    eye: tuple[float, ...]
    axes: tuple[tuple[float, ...], ...]  # right, up and towards the viewer
    extent: float  # of the view's shorter side: in metres, or in perspective per metre of depth
    perspective: bool
    covered: int  # pixels on the right that a task panel floats over, as FreeCAD 1.1's does

    @classmethod
    def of(cls, view: Any) -> Projection:
        camera = view.getCameraNode()
        perspective = hasattr(camera, "heightAngle")
        extent = (
            2 * math.tan(camera.heightAngle.getValue() / 2) if perspective else camera.height.getValue() / MILLIMETRES
        )
        axes = tuple(tuple(row[:3]) for row in np.array(view.getCameraOrientation().toMatrix().A).reshape(4, 4).T[:3])
        eye = tuple(value / MILLIMETRES for value in camera.position.getValue().getValue())
        return cls(tuple(view.getSize()), eye, axes, extent, perspective, _covered_width())

    def to_pixels(self, points: Any) -> np.ndarray:
        """x, y and depth, in the last axis."""
        seen = (np.asarray(points, dtype=float) - self.eye) @ np.array(self.axes).T
        depth = -seen[..., 2:]
        return np.concatenate([seen[..., :2] / self._pixel(depth) + np.array(self.size) / 2, depth], axis=-1)

    def to_model(self, x: float, y: float, depth: float) -> np.ndarray:
        across, up = (np.array([x, y]) - np.array(self.size) / 2) * self._pixel(depth)
        return np.asarray(self.eye + np.array([across, up, -depth]) @ np.array(self.axes))

    def _pixel(self, depth: Any) -> Any:
        return max(self.extent, 1e-9) / max(1, min(self.size)) * (np.maximum(depth, 1e-6) if self.perspective else 1.0)

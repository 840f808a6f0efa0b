"""Shows a rig that has just been drawn, and opens the examples."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from freecad_rig.document.rig_files import import_rig_file
from freecad_rig.gui.qt import marked
from freecad_rig.gui.scene.projection import view_of
from freecad_rig.gui.view_provider import dress
from freecad_rig.paths import EXAMPLES

TITLES = {
    "fractional-sloop": marked("Fractional sloop"),
    "masthead-cruiser": marked("Masthead cruiser"),
    "cutter": marked("Cutter"),
    "ketch": marked("Ketch"),
    "catamaran": marked("Catamaran"),
    "free-standing": marked("Free-standing mast"),
}
FROM_THE_PORT_BOW = (1.0, 0.9, 0.2)


def open_example(name: str) -> Any:
    """A new document with no file, so that saving it can never overwrite the example."""
    document = FreeCAD.newDocument(name.replace("-", "_"))
    document.Label = TITLES[name]
    undo_mode, document.UndoMode = document.UndoMode, 0
    rig = import_rig_file(document, EXAMPLES / f"{name}.yaml")
    document.recompute()
    document.UndoMode = undo_mode
    bring_into_view(rig)
    return document


def bring_into_view(rig: Any) -> None:
    dress(rig)
    view = view_of(rig.Document)
    if view is not None:
        was_animated = view.isAnimationEnabled()
        view.setAnimationEnabled(False)
        up, towards = FreeCAD.Vector(0, 0, 1), FreeCAD.Vector(*FROM_THE_PORT_BOW)
        view.setCameraOrientation(FreeCAD.Rotation(FreeCAD.Vector(), up, towards, "ZYX").Q)
        view.fitAll()
        view.setAnimationEnabled(was_animated)
    FreeCADGui.Selection.clearSelection()

"""The main command: read the drawing and open the panel."""

from __future__ import annotations

import FreeCAD
import FreeCADGui

from freecad_rig.core.inputs.boat_file import read_boat_file
from freecad_rig.core.rig_file import refuse_geometry
from freecad_rig.document.evaluation import boat_file_beside
from freecad_rig.document.properties import set_inputs
from freecad_rig.gui.command import Command, current_rig, no_task_open, reference, selected_sources
from freecad_rig.gui.qt import marked, tr
from freecad_rig.gui.task_panel import open_panel
from freecad_rig.gui.view_provider import dress


def size_rig() -> None:
    """Opens the document's Rig, unless the selection holds lines that it does not read."""
    document, sources, rig = FreeCAD.ActiveDocument, selected_sources(), current_rig()
    if rig is not None and set(sources) <= set(rig.OutListRecursive):
        open_panel(rig)
        return
    boat_file = boat_file_beside(document)
    inputs = read_boat_file(boat_file) if boat_file else None
    if inputs:
        refuse_geometry(inputs)
    FreeCAD.setActiveTransaction(tr("Size rig"), True)
    try:
        FreeCADGui.addModule("freecad_rig")
        FreeCADGui.doCommand(f"freecad_rig.make_rig(App.ActiveDocument, [{', '.join(map(reference, sources))}])")
        rig = document.ActiveObject
        if inputs:
            set_inputs(rig, inputs)
        dress(rig)
        document.recompute()
    except BaseException:
        FreeCAD.closeActiveTransaction(True)
        raise
    FreeCADGui.Selection.clearSelection()
    open_panel(rig, in_transaction=True)


COMMANDS = (
    Command(
        "Rig_Size",
        marked("Size rig"),
        marked("Read the mast and rigging from the selected sketches, or from all that are shown, and size them"),
        "size-rig.svg",
        size_rig,
        order=20,
        is_active=lambda: FreeCAD.ActiveDocument is not None and no_task_open(),
    ),
)

"""The main command: read the drawing and open the panel."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from freecad_rig.core.inputs.boat_file import read_boat_file
from freecad_rig.core.rig_file import refuse_geometry
from freecad_rig.document.evaluation import boat_file_beside
from freecad_rig.document.properties import set_inputs
from freecad_rig.document.rig_object import evaluation_of
from freecad_rig.document.shapes import shown_objects
from freecad_rig.gui.command import Command, current_rig, no_task_open, reference, selected_sources
from freecad_rig.gui.design.examples import bring_into_view
from freecad_rig.gui.qt import Qt, QtCore, QtWidgets, marked, tr
from freecad_rig.gui.scene.projection import Projection, view_of
from freecad_rig.gui.sketches import is_another_view, with_other_views
from freecad_rig.gui.task_panel import open_panel
from freecad_rig.gui.view_provider import dress

LEAST_HEIGHT = 0.4  # of the view's, for a rig to be well in view


def size_rig() -> None:
    """Opens the document's Rig, unless the selection holds the lines of another rig."""
    document, rig = FreeCAD.ActiveDocument, current_rig()
    selected = selected_sources()
    if rig is not None and set(selected) <= set(rig.OutListRecursive):
        open_panel(rig)
        return
    sources = with_other_views(selected)
    if rig is not None and is_another_view(selected, sources, rig):
        _read_too(rig, selected[0])
    elif sources or shown_objects(document):
        _make_rig(document, sources)
    else:
        _offer_to_draw()


def _read_too(rig: Any, sketch: Any) -> None:
    FreeCAD.setActiveTransaction(tr("Size rig"), True)
    FreeCADGui.doCommand(f"{reference(rig)}.Sources += [{reference(sketch)}]")
    FreeCADGui.Selection.clearSelection()
    open_panel(rig, in_transaction=True)


def _offer_to_draw() -> None:
    box = QtWidgets.QMessageBox(
        QtWidgets.QMessageBox.Information, tr("Size rig"), "", parent=FreeCADGui.getMainWindow()
    )
    box.setText(tr("This document shows no lines to read."))
    box.setInformativeText(
        tr("New rig draws a rig from your sail plan's figures. Or sketch the mast and its wires at full size.")
    )
    for text, command in ((tr("New rig…"), "Rig_New"), (tr("New sketch"), "Sketcher_NewSketch")):
        button = box.addButton(text, QtWidgets.QMessageBox.AcceptRole)
        button.clicked.connect(lambda checked=False, command=command: _run_later(command))
    box.addButton(QtWidgets.QMessageBox.Cancel)
    box.setAttribute(Qt.WA_DeleteOnClose)
    box.open()


def _run_later(command: str) -> None:
    QtCore.QTimer.singleShot(0, lambda: FreeCADGui.runCommand(command))


def _make_rig(document: Any, sources: list[Any]) -> None:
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
    if not _is_well_in_view(rig):
        bring_into_view(rig)
    FreeCADGui.Selection.clearSelection()
    open_panel(rig, in_transaction=True)


def _is_well_in_view(rig: Any) -> bool:
    """On closing a sketch FreeCAD goes back to the view from before, which in a new document is 100 mm high."""
    view, ends = view_of(rig.Document), [end for line in evaluation_of(rig).lines for end in line[:2]]
    if view is None or not ends:
        return True
    projection = Projection.of(view)
    shares = projection.to_pixels(ends)[:, :2] / projection.size
    return bool(shares.min() >= 0 and shares.max() <= 1 and shares[:, 1].max() - shares[:, 1].min() > LEAST_HEIGHT)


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

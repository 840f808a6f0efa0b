"""New rig, rig files, the examples, the optimiser and the solids."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Callable

import FreeCAD
import FreeCADGui

from freecad_rig.core.inputs.boat_file import read_boat_file
from freecad_rig.core.rig_file import rig_lines
from freecad_rig.document import properties
from freecad_rig.document.rig_files import keys_naming_objects
from freecad_rig.document.solids import solids_of
from freecad_rig.gui.command import Command, current_rig, errors_shown, no_task_open, reference, transaction
from freecad_rig.gui.design.examples import TITLES, open_example
from freecad_rig.gui.design.wizard import NewRigDialog, draw_in_active_document
from freecad_rig.gui.qt import Qt, QtCore, QtWidgets, marked, tr


def new_rig() -> None:
    NewRigDialog().open()


def optimise() -> None:
    from freecad_rig.gui.design.optimiser import OptimiseDialog

    OptimiseDialog(current_rig()).open()


def build_solids() -> None:
    rig = current_rig()
    with transaction(rig.Document, tr("Build solids")):
        if not solids_of(rig):
            FreeCADGui.doCommand("from freecad_rig.document.solids import make_solids")
            FreeCADGui.doCommand(f"make_solids({reference(rig)})")
    solids = solids_of(rig)[0]
    solids.Visibility = True
    if solids.Message:
        _tell(solids.Message)


def import_rig(path: str) -> None:
    inputs = read_boat_file(Path(path))
    rig_lines(inputs)  # a fault in it is shown before any document is made
    rig = draw_in_active_document(tr("Import rig file"), "import_rig_file", path)
    left_out = keys_naming_objects(inputs, missing_from=rig.Document)
    if left_out:
        _tell(tr("Left out, since this document lacks the objects that they name: {}.").format(", ".join(left_out)))


def export_rig(path: str) -> None:
    rig = current_rig()
    rig.Document.recompute()
    FreeCADGui.doCommand("from freecad_rig.document.rig_files import export_rig_file")
    FreeCADGui.doCommand(f"export_rig_file({reference(rig)}, {path!r})")
    naming = keys_naming_objects(properties.read_inputs(rig))
    if naming:
        text = tr("Saved. These inputs name objects of this document, so the file cannot be checked without it: {}.")
        _tell(text.format(", ".join(naming)))


def _ask_for_file(title: str, use: Callable[[str], None], saving: bool) -> None:
    document = FreeCAD.ActiveDocument
    model = Path((document and document.FileName) or Path.home() / (document.Name if document else "rig"))
    kinds = f"{tr('Rig files')} (*.yaml *.yml)"
    dialog = QtWidgets.QFileDialog(FreeCADGui.getMainWindow(), tr(title), str(model.parent), kinds)
    dialog.setAttribute(Qt.WA_DeleteOnClose)
    if saving:
        dialog.setAcceptMode(QtWidgets.QFileDialog.AcceptSave)
        dialog.setDefaultSuffix("yaml")
        dialog.selectFile(f"{model.stem}.yaml")
    else:
        dialog.setFileMode(QtWidgets.QFileDialog.ExistingFile)

    def go_on(chosen: str) -> None:
        with errors_shown():
            use(chosen)

    dialog.fileSelected.connect(lambda chosen: QtCore.QTimer.singleShot(0, lambda: go_on(chosen)))
    dialog.open()


def _tell(text: str) -> None:
    box = QtWidgets.QMessageBox(QtWidgets.QMessageBox.Information, tr("Rig"), text, parent=FreeCADGui.getMainWindow())
    box.setTextFormat(Qt.PlainText)
    box.setAttribute(Qt.WA_DeleteOnClose)
    box.open()


def _open_example(name: str) -> None:
    FreeCADGui.doCommand(f"from {open_example.__module__} import open_example")
    FreeCADGui.doCommand(f"open_example({name!r})")


COMMANDS = (
    Command(
        "Rig_New",
        marked("New rig…"),
        marked("Draw a rig from a sail plan's figures, as sketches with named dimensions"),
        "new-rig.svg",
        new_rig,
        order=10,
        is_active=no_task_open,
    ),
    Command(
        "Rig_Optimise",
        marked("Optimise…"),
        marked("Find the spreaders that give the lightest rig"),
        "optimise.svg",
        optimise,
        order=40,
    ),
    Command(
        "Rig_Solids",
        marked("Build solids"),
        marked("Build the spars and wires at their sizes, for TechDraw and STEP"),
        "solids.svg",
        build_solids,
        order=50,
    ),
    Command(
        "Rig_Import",
        marked("Import rig file…"),
        marked("Draw the rig that a rig file describes"),
        "rig-file.svg",
        partial(_ask_for_file, marked("Import rig file"), import_rig, False),
        order=80,
        is_active=no_task_open,
        on_toolbar=False,
    ),
    Command(
        "Rig_Export",
        marked("Export rig file…"),
        marked("Save the geometry and the inputs as a file that can be checked with no FreeCAD"),
        "rig-file.svg",
        partial(_ask_for_file, marked("Export rig file"), export_rig, True),
        order=81,
        on_toolbar=False,
    ),
    *(
        Command(
            f"Rig_Example{name.title().replace('-', '')}",
            title,
            marked("Open a copy of this example"),
            "rig.svg",
            partial(_open_example, name),
            order=90 + index,
            is_active=no_task_open,
            on_toolbar=False,
            submenu=marked("Examples"),
        )
        for index, (name, title) in enumerate(TITLES.items())
    ),
)

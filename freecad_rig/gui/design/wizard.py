"""The New rig dialog: a sail plan's figures on the left, and the rig that they give on the right."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from freecad_rig.core.errors import RigError
from freecad_rig.core.inputs.declaration import sections
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.layout.mast_layout import MastLayout, layout_lines
from freecad_rig.core.layout.measuring import layout_inputs, metres
from freecad_rig.core.layout.proposal import MIZZEN, SHROUD_ANGLE, layouts_from
from freecad_rig.core.methods.nbs.formulas import LEAST_SHROUD_ANGLE
from freecad_rig.core.recognition import recognise
from freecad_rig.core.rig import DIAGONAL, FORESTAY, RUNNER, Rig
from freecad_rig.core.rig_file import LINES, rig_inputs
from freecad_rig.core.summary import describe
from freecad_rig.gui.command import errors_shown, transaction
from freecad_rig.gui.design.elevations import Elevations
from freecad_rig.gui.design.examples import bring_into_view
from freecad_rig.gui.design.loose_fields import LooseField, LooseForm, typed_in
from freecad_rig.gui.qt import Qt, QtWidgets, marked, tr
from freecad_rig.gui.task_panel import open_panel
from freecad_rig.gui.widgets.basics import ALERT, CALM, Foldout, Note
from freecad_rig.gui.words import in_panel_words

STARTING_HEIGHT = "12 m"  # until the user gives a size
_SIZES = ("sails.I", "sails.P", "geometry.mast_height")
_SAILS = ("sails.I", "sails.J", "sails.P", "sails.E", "sails.boom_height")
_BOAT = ("boat.rm30", "boat.freeboard")


def _geometry(*names: str) -> list[str]:
    return [f"geometry.{name}" for name in names]


def _groups() -> dict[str, list[str]]:
    every = [item.key for section in sections() for item in section.inputs if item.key.startswith("geometry.")]
    shrouds = _geometry("chainplate_half_width", "chainplate_aft", "spreaders", "shroud_angle")
    mast = _geometry("mast_height", "bury", "rake", "hounds")
    mast += [key for key in every if key.startswith(("geometry.spreader_", "geometry.diamond"))]
    own = _geometry("position", "triatic")
    stays = [key for key in every if key not in (*shrouds, *mast, *own, "geometry.type", LINES)]
    return {
        marked("Sail plan"): ["geometry.type", *_SAILS, *shrouds],
        marked("Boat"): list(_BOAT),
        marked("Mast and spreaders"): mast,
        marked("Lowers and stays"): stays,
        marked("Mizzen"): [f"{MIZZEN}.{key}" for key in (*own, *_SAILS[2:], *shrouds, *mast, *stays)],
    }


class NewRigDialog(QtWidgets.QDialog):
    def __init__(self) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self.setWindowTitle(tr("New rig"))
        self.setAttribute(Qt.WA_DeleteOnClose)
        self.fields: dict[str, LooseField] = {}
        self.foldouts: dict[str, Foldout] = {}
        self.preview, self.note = Elevations(), Note()
        self.buttons = QtWidgets.QDialogButtonBox(QtWidgets.QDialogButtonBox.Ok | QtWidgets.QDialogButtonBox.Cancel)
        self.buttons.button(QtWidgets.QDialogButtonBox.Ok).setText(tr("Draw the rig"))
        self.buttons.accepted.connect(self._draw)
        self.buttons.rejected.connect(self.reject)
        grid = QtWidgets.QGridLayout(self)
        grid.addWidget(self._forms(), 0, 0, 2, 1)
        grid.addWidget(self.preview, 0, 1)
        grid.addWidget(self.note, 1, 1)
        grid.addWidget(self.buttons, 2, 0, 1, 2)
        grid.setColumnStretch(1, 1)
        self.resize(980, 640)
        self._refresh()

    def _forms(self) -> Any:
        body = QtWidgets.QWidget()
        column = QtWidgets.QVBoxLayout(body)
        column.addWidget(Note(tr("Type what you know. The grey figures are proposals, and follow what you type.")))
        for index, (title, keys) in enumerate(_groups().items()):
            form = LooseForm(keys, self._refresh)
            self.fields.update(form.fields)
            self.foldouts[title] = Foldout(tr(title), form, is_open=index < 2)
            column.addWidget(self.foldouts[title])
        column.addStretch()
        area = QtWidgets.QScrollArea(widgetResizable=True)
        area.setWidget(body)
        area.setFixedWidth(430)
        return area

    def given(self) -> dict[str, str]:
        typed = typed_in(self.fields)
        return typed if any(key in typed for key in _SIZES) else {**typed, "geometry.mast_height": STARTING_HEIGHT}

    def _refresh(self) -> None:
        try:
            inputs = rig_inputs(Inputs.read(self.given()))
            masts = layouts_from(inputs)
            self._show_proposals(masts)
            found = recognise(layout_lines(masts), inputs)
        except RigError as error:
            self.preview.show_rigs(())
            self.note.say(in_panel_words(str(error)), ALERT)
        else:
            self.preview.show_rigs(found.rigs)
            warnings = [*found.warnings, *(text for rig in found.rigs for text in _angle_warnings(rig))]
            self.note.say("\n".join([describe(found.rigs[0]), *warnings]), ALERT if warnings else CALM)
        self.buttons.button(QtWidgets.QDialogButtonBox.Ok).setEnabled(bool(self.preview.rigs))

    def _show_proposals(self, masts: list[MastLayout]) -> None:
        """Only the fields that this rig has a use for, and any that hold something."""
        proposed = {"geometry.type": None, **dict.fromkeys(_BOAT), **layout_inputs(masts)}
        for mast in masts:
            prefix = "" if mast is masts[0] else f"{MIZZEN}."
            proposed.update(
                {prefix + key: raw for key, raw in _unwritten(mast).items() if prefix + key not in proposed}
            )
        for key, field in self.fields.items():
            field.set_shown(key in proposed or bool(field.text))
            if key != "geometry.type":
                field.propose(proposed.get(key))
        self.foldouts["Mizzen"].setVisible(len(masts) > 1)
        self.foldouts["Lowers and stays"].setVisible(any(mast.cap for mast in masts))

    def _draw(self) -> None:
        given = self.given()
        self.accept()
        with errors_shown():
            open_panel(draw_in_active_document(tr("New rig"), "new_rig", given))


def _unwritten(mast: MastLayout) -> dict[str, Any]:
    """What a mast has a use for, beyond the inputs that describe it as it is."""
    found: dict[str, Any] = {"sails.P": None}
    if mast.cap:
        found.update(dict.fromkeys(_geometry("diamonds", "runners"), "no"))
        found["geometry.chainplate_aft"] = metres(mast.cap.aft)
        found["geometry.shroud_angle"] = f"{SHROUD_ANGLE}°"
        found["geometry.spreader_sweep"] = f"{mast.sweep}°"
    if FORESTAY in mast.stays:
        found.update({"geometry.inner_forestay": "no", "geometry.bowsprit": "0 m"})
    if RUNNER in mast.stays:
        found["geometry.checkstays"] = "no"
    return found


def _angle_warnings(rig: Rig) -> list[str]:
    flat = {wire.group for wire in rig.with_role(DIAGONAL) if rig.angle_athwart(wire) < LEAST_SHROUD_ANGLE - 1e-6}
    text = tr("{} meets the mast at under {}°. Widen the chainplates, or add a spreader.")
    return [text.format(name, f"{LEAST_SHROUD_ANGLE:g}") for name in sorted(flat)]


def draw_in_active_document(step: str, function: str, argument: Any) -> Any:
    """Calls a function of document.rig_files as one step of undo, in a new document if none is open. Gives the Rig."""
    if FreeCAD.ActiveDocument is None:
        FreeCADGui.doCommand("App.newDocument()")
    document = FreeCAD.ActiveDocument
    with transaction(document, step):
        FreeCADGui.doCommand(f"from freecad_rig.document.rig_files import {function}")
        FreeCADGui.doCommand(f"{function}(App.ActiveDocument, {argument!r})")
        rig = document.ActiveObject
        document.recompute()
        bring_into_view(rig)
    return rig

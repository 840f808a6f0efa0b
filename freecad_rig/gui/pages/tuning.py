"""Target tensions or shortenings, and the tuning sheet that follows from them."""

from __future__ import annotations

from freecad_rig.core.errors import RigError
from freecad_rig.core.rig import Rig, part_title
from freecad_rig.gui.commands.export import save_tuning_sheet
from freecad_rig.gui.page import Page, PageEntry
from freecad_rig.gui.qt import QtWidgets, marked, tr
from freecad_rig.gui.session import Session
from freecad_rig.gui.widgets.basics import ALERT, Foldout, Note
from freecad_rig.gui.widgets.fields import InputForm
from freecad_rig.gui.widgets.figures import TableView
from freecad_rig.gui.words import in_panel_words
from freecad_rig.reports.opensees_model import analysis_of

_COLUMNS_SHOWN = 5  # the saved sheet has the rest
_BY_WIRE = {
    "pretension": marked("Target tensions, in % of breaking load"),
    "shortening": marked("Shortenings, in place of targets"),
    "thread_pitch": marked("Each turnbuckle's thread pitch"),
}


class TuningPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.sheet, self.note, self.problem = TableView(20), Note(), Note(style=ALERT)
        self.inputs = InputForm(session, ("tuning.pre_bend", "tuning.thread_pitch"))
        self.forms = {key: InputForm(session) for key in _BY_WIRE}
        self.saver = QtWidgets.QPushButton(tr("Save the tuning sheet…"))
        self.saver.setAutoDefault(False)
        self.saver.clicked.connect(lambda checked=False: save_tuning_sheet(session.rig))
        foldouts = [Foldout(tr(title), self.forms[key], key == "pretension") for key, title in _BY_WIRE.items()]
        for widget in (self.sheet, self.problem, self.inputs, *foldouts, self.note, self.saver):
            self.column.addWidget(widget)

    def refresh(self) -> None:
        if self.session.result.rig:
            self._add_fields(self.session.result.rig)
        self.sheet.hide()
        result = self.session.whole_result()
        table = next((table for table in result.tables if table.key == "nonlinear.tuning"), None)
        table = None if self.session.refused else table
        problems = [*result.failures, *result.warnings_on("nonlinear.tuning")]
        try:
            analysis = analysis_of(result)
            if analysis.effects is None and not result.failures:
                problems.append(tr("The rig does not stand up at the dock: see the Nonlinear page."))
        except RigError as error:
            problems = [] if result.error else [f"{error}."]
        self.problem.say(in_panel_words("\n\n".join(problems)))
        self.note.say(in_panel_words(table.note) if table else "")
        self.saver.setVisible(table is not None)
        if table:
            columns = [
                *table.columns[: _COLUMNS_SHOWN - 1],
                table.columns[_COLUMNS_SHOWN - 1]._replace(title=tr("Share")),
            ]
            self.sheet.show()
            self.sheet.show_table(table._replace(columns=columns), self.session.units)

    def _add_fields(self, rig: Rig) -> None:
        """For each group of wires, and for one of a pair of lowers where it has an input of its own."""
        for key, form in self.forms.items():
            given = {item.match.key.lower() for item in self.session.result.inputs}
            own = [
                wire.name
                for wire in rig.wires
                if any(name.endswith(f"rigging.{wire.name}.{key}".lower()) for name in given)
            ]
            wanted = {f"rigging.{name}.{key}": name for name in (*(wire.group for wire in rig.wires), *own)}
            for full_key, name in wanted.items():
                form.add(full_key, part_title(name))
            grid = form.layout()
            for full_key, field in form.fields.items():  # the rig or the mast may have changed
                label = grid.itemAtPosition(grid.getItemPosition(grid.indexOf(field))[0], 0).widget()
                for widget in (label, field):
                    widget.setVisible(full_key in wanted or field.stored() is not None)


PAGE = PageEntry(marked("Tuning"), 80, TuningPage)

"""The rig under each case or at any heel: drawn over the model, with its tensions and its plots."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from freecad_rig.core.errors import RigError
from freecad_rig.core.rig import part_title
from freecad_rig.core.units import ANGLE, FORCE, MOMENT, SIZE, format_quantity
from freecad_rig.gui.commands.export import export_opensees
from freecad_rig.gui.page import Page, PageEntry
from freecad_rig.gui.qt import Qt, QtCore, QtWidgets, marked, tr
from freecad_rig.gui.scene.nodes import polylines
from freecad_rig.gui.session import Session
from freecad_rig.gui.widgets.basics import ALERT, Foldout, Note, Rows
from freecad_rig.gui.widgets.fields import ComboBox, section_forms
from freecad_rig.gui.widgets.figures import Figures
from freecad_rig.gui.widgets.own_cases import OwnCases
from freecad_rig.gui.words import in_panel_words
from freecad_rig.reports.opensees_model import analysis_of

if TYPE_CHECKING:
    from freecad_rig.core.methods.nonlinear.analysis import Analysis

BY_HEEL = "by heel"  # no case's name has a space
DEFLECTION, MODE = "deflection", "mode"
CHART_PAUSE_MS = 150  # the plots are slower than the solver, so they wait for the slider to rest
_SPARS, _TAUT, _SLACK = (1.0, 0.45, 0.7), (0.55, 0.95, 1.0), (1.0, 0.95, 0.1)


class NonlinearPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.analysis: Analysis | None = None
        self._shown: tuple[Analysis, int] | None = None
        self.problem, self.legend, self.findings = Note(style=ALERT), Note(), Note(style=ALERT)
        self.figures, self.tensions = (
            Rows([tr("Mast"), ""]),
            Rows([tr("Wire"), tr("Port or centre"), tr("Starboard")], 20),
        )
        self.charts, self.tables, self.own_cases = Figures(), Figures(), OwnCases(session)
        self.controls = self._controls()
        self.all_cases = Foldout(tr("All cases"), self.tables)
        self.exporter = QtWidgets.QPushButton(tr("Export for OpenSees…"))
        self.exporter.setAutoDefault(False)
        self.exporter.clicked.connect(lambda checked=False: export_opensees(session.rig))
        for widget in (
            *(self.controls, self.problem, self.legend, self.figures, self.tensions, self.findings),
            Foldout(tr("Plots along the mast"), self.charts, is_open=True),
            self.all_cases,
            Foldout(tr("Your own cases"), self.own_cases),
            *section_forms(session, "Nonlinear", open_first=False),
            self.exporter,
        ):
            self.column.addWidget(widget)
        self._pause = QtCore.QTimer(self, singleShot=True, interval=CHART_PAUSE_MS)
        self._pause.timeout.connect(self._plot)

    def _controls(self) -> Any:
        self.case, self.view, self.scale, self.heel_text = ComboBox(), ComboBox(), ComboBox(), QtWidgets.QLabel()
        self.heel = QtWidgets.QSlider(Qt.Horizontal)
        self.view.addItem(tr("Deflection"), DEFLECTION)
        self.view.addItem(tr("Buckling mode"), MODE)
        self.scale.addItem(tr("Fit the scale"), 0)
        for scale in (1, 2, 5, 10, 20, 50, 100):
            self.scale.addItem(f"× {scale}", scale)
        self.heel_text.setMinimumWidth(self.fontMetrics().boundingRect("000.0°").width())
        body = QtWidgets.QWidget()
        grid = QtWidgets.QGridLayout(body)
        grid.setContentsMargins(0, 0, 0, 0)
        for row, title in enumerate((tr("Case"), tr("Heel"), tr("Show"))):
            grid.addWidget(QtWidgets.QLabel(title), row, 0)
        grid.addWidget(self.case, 0, 1, 1, 3)
        grid.addWidget(self.heel, 1, 1, 1, 2)
        grid.addWidget(self.heel_text, 1, 3)
        grid.addWidget(self.view, 2, 1)
        grid.addWidget(self.scale, 2, 2, 1, 2)
        grid.setColumnStretch(1, 2)
        grid.setColumnStretch(2, 1)
        for box in (self.case, self.view, self.scale):
            box.activated.connect(lambda index: self._show())
        self.heel.valueChanged.connect(self._slide)
        return body

    def refresh(self) -> None:
        self.own_cases.refresh()
        self.analysis = None
        self._clear(tr("The analysis was stopped. Open this page again to run it."))
        result = self.session.whole_result()
        try:
            self.analysis = None if self.session.refused else analysis_of(result)
            self.problem.say("")
        except RigError as error:
            self.problem.say("" if result.error else in_panel_words(f"{error}."))
        for widget in (self.controls, self.all_cases, self.exporter):
            widget.setVisible(self.analysis is not None)
        about = result.warnings_on("nonlinear") if self.analysis else []
        self.findings.say(in_panel_words("\n\n".join(about)))
        if self.analysis:
            tables = [
                table for table in result.tables if table.method == "nonlinear" and table.key != "nonlinear.tuning"
            ]
            self.tables.show_figures(tables, self.session.units)
            self._list_cases(self.analysis)
            self._show()

    def leave(self) -> None:
        self._pause.stop()

    def _list_cases(self, analysis: Analysis) -> None:
        picked = self.case.currentData() or "full_sail"
        self.case.clear()
        for case in analysis.cases:
            title = case.title if case.is_own else tr(case.title)
            self.case.addItem(title + ("" if analysis.row_of(case.name) is not None else " ✗"), case.name)
        self.heel.setEnabled(analysis.sailing is not None)
        if analysis.sailing:
            self.case.addItem(tr("Full sail at the slider's heel"), BY_HEEL)
            self._move_slider(self.heel.value(), math.ceil(analysis.sailing.heels[-1] - 1e-6))
        self.case.setCurrentIndex(max(0, self.case.findData(picked)))

    def _move_slider(self, heel: float, most: int) -> None:
        self.heel.blockSignals(True)
        self.heel.setMaximum(most)
        self.heel.setValue(round(heel))
        self.heel.blockSignals(False)

    def _slide(self) -> None:
        self.case.setCurrentIndex(self.case.findData(BY_HEEL))
        self._show()

    def _show(self) -> None:
        from freecad_rig.core.methods.nonlinear import outline
        from freecad_rig.core.methods.nonlinear.judging import collapse_text

        if self.analysis is None:
            return
        analysis, name = self.analysis, self.case.currentData()
        if name == BY_HEEL:
            analysis = analysis.at_heel(self.heel.value())
        case = next((case for case in analysis.cases if case.name == name), analysis.cases[0])
        self._move_slider(abs(case.heel), self.heel.maximum())
        self.heel_text.setText(format_quantity(case.heel, ANGLE))
        row = analysis.row_of(case.name)
        if row is None:
            collapse = next((item for item in analysis.collapses if item.case is case), analysis.collapses[0])
            self._clear(tr("The rig {}, so there are no figures.").format(collapse_text(collapse)))
            return
        scale, is_mode = (
            self.scale.currentData() or outline.fitting_scale(self.analysis),
            self.view.currentData() == MODE,
        )
        lines = outline.buckled(analysis, row) if is_mode else outline.deflected(analysis, row, scale)
        self.session.overlay.set_layer(
            "extra",
            polylines(lines.taut, _TAUT, 1.5),
            polylines(lines.slack, _SLACK, 2.5, dashed=True),
            polylines(lines.spars, _SPARS, 4),
        )
        self.session.overlay.show_only_extra(True)
        self.scale.setEnabled(not is_mode)
        drawn = tr("The mode has a shape and no size.") if is_mode else tr("Movements are drawn {} times their size.")
        self.legend.say(f"{drawn.format(scale)} {tr('Dashed yellow wires are slack.')}")
        self.problem.say("")
        self._shown = (analysis, row)
        self._list_figures(analysis, row, name == BY_HEEL)
        self._pause.start()

    def _clear(self, reason: str) -> None:
        self._shown = None
        self.session.overlay.set_layer("extra")
        self.session.overlay.show_only_extra(False)
        self.problem.say(reason)
        self.legend.say("")
        self.figures.hide()
        self.tensions.hide()
        self._plot()

    def _list_figures(self, analysis: Analysis, row: int, is_by_heel: bool) -> None:
        from freecad_rig.core.methods.nonlinear.values import of_the_mast

        effects, units = analysis.effects, self.session.units
        assert effects
        figures = [
            [tr(item.name), format_quantity(item.by_case[row], item.kind, units, 3)]
            for item in of_the_mast(analysis, effects)
        ]
        if is_by_heel and analysis.sailing:
            moment = analysis.sailing.moment_at(self.heel.value())
            figures.append([tr("Righting moment"), format_quantity(moment, MOMENT, units)])
        wires: dict[str, list[str]] = {}
        for index, (wire, _) in enumerate(analysis.tuned.model.wires):
            tension = format_quantity(analysis.states.response.tensions[row, index], FORCE, units, 3)
            wires.setdefault(wire.name, [part_title(wire.name)]).append(
                tr("slack") if effects.is_slack[row, index] else tension
            )
            if wire.name == "forestay":
                figures.append([tr("Forestay sag"), format_quantity(effects.sags[row, index], SIZE, units, 3)])
        _fill(self.figures, figures)
        _fill(self.tensions, list(wires.values()))

    def _plot(self) -> None:
        from freecad_rig.core.methods.nonlinear import charts

        found = []
        if self._shown and self._shown[0].effects:
            (analysis, row), effects = self._shown, self._shown[0].effects
            is_mode = self.view.currentData() == MODE
            found = [charts.mode_chart(analysis, effects, row)] if is_mode else charts.case_charts(effects, row)
        self.charts.show_figures(found, self.session.units)


def _fill(table: Rows, rows: list[list[str]]) -> None:
    table.clear()
    for cells in rows:
        table.add(cells, right=(1, 2))
    table.fit()
    table.show()


PAGE = PageEntry(marked("Nonlinear"), 70, NonlinearPage)

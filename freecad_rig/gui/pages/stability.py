"""Where the righting moment comes from: pick a source, fill in its fields, and see the curve."""

from __future__ import annotations

from typing import NamedTuple

from freecad_rig.core.stability.sources import SOURCES
from freecad_rig.document import properties
from freecad_rig.gui.page import Page, PageEntry
from freecad_rig.gui.qt import QtWidgets, marked, tr
from freecad_rig.gui.session import Session
from freecad_rig.gui.widgets.basics import ALERT, CALM, Foldout, Note, Rows
from freecad_rig.gui.widgets.fields import ComboBox, InputForm, TextField
from freecad_rig.gui.widgets.figures import Figures, Working
from freecad_rig.gui.words import in_panel_words


class Route(NamedTuple):
    title: str
    advice: str
    own: tuple[str, ...]  # the inputs that make it this route
    fields: tuple[str, ...]


def _keys(names: str) -> tuple[str, ...]:
    return tuple(f"boat.{name}" for name in names.split())


ON_THE_RAIL = _keys("crew beam freeboard")
ROUTES = {
    "given": Route(
        marked("A design moment that I have"),
        marked("It is taken as it stands: nothing is added for crew or load."),
        _keys("righting_moment"),
        _keys("righting_moment displacement"),
    ),
    "hull": Route(
        marked("The hull in this document"),
        marked("Select the hull and its keel, and press Use selection. Type the centre of gravity as x; y; z."),
        _keys("hull"),
        _keys("hull displacement centre_of_gravity water_density hulls"),
    ),
    "figures": Route(
        marked("The moment or arm at 30°"),
        marked("Give the moment, or the arm and the displacement. Add the moment per degree if you know it."),
        _keys("rm30 gz30"),
        _keys("rm30 gz30 rm1 displacement empty_displacement"),
    ),
    "table": Route(
        marked("A GZ or RM table"),
        marked("A spreadsheet or a file, with headings such as “heel” and “GZ [m]” or “RM [kg·m]”."),
        _keys("stability_sheet stability_file"),
        _keys("stability_sheet stability_file displacement empty_displacement hulls"),
    ),
    "inclining": Route(
        marked("An inclining test"),
        marked("A row for each reading, with units. Distances and deflections to one side are negative."),
        _keys("inclining.readings"),
        _keys("inclining.pendulum inclining.readings displacement empty_displacement"),
    ),
    "certificate": Route(
        marked("A rating certificate"),
        marked("Copy its moment per degree with its unit, such as 110 kg·m or 800 ft·lb."),
        _keys("rm1"),
        _keys("rm1 displacement empty_displacement"),
    ),
    "multihull": Route(
        marked("A multihull's hull spacing"),
        marked("From centreline to centreline of the outer hulls. The moment peaks as the other hulls lift."),
        _keys("hull_spacing"),
        _keys("hull_spacing displacement hulls"),
    ),
    "estimate": Route(
        marked("A rough estimate"),
        marked("For a first look at a ballasted monohull. Do not build on it."),
        _keys("ballast"),
        _keys("beam waterline_beam ballast displacement"),
    ),
}


class StabilityPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.picker, self.advice = ComboBox(), Note()
        for name, route in ROUTES.items():
            self.picker.addItem(tr(route.title), name)
        given = [name for key in self._given_sources() for name, route in ROUTES.items() if key in route.own]
        self.picker.setCurrentIndex(self.picker.findData(given[0] if given else "hull"))
        self.picker.activated.connect(lambda index: self._pick())
        self.forms = {name: InputForm(session, (*route.fields, *ON_THE_RAIL)) for name, route in ROUTES.items()}
        self.rivals, self.only_this = Note(style=ALERT), QtWidgets.QPushButton(tr("Clear the other sources"))
        self.only_this.clicked.connect(lambda checked=False: session.set_inputs(dict.fromkeys(self._rivals())))
        self.origin, self.warnings = Note(style=CALM), Note(style=ALERT)
        self.charts, self.tables, self.working = Figures(), Figures(), Working()
        self.values = Rows([tr("Quantity"), tr("Value")], most_rows=20)
        self.values.itemSelectionChanged.connect(self._explain)
        self.table_foldout = Foldout(tr("Table"), self.tables)
        row = QtWidgets.QHBoxLayout()
        row.addWidget(QtWidgets.QLabel(tr("Moment from")))
        row.addWidget(self.picker, 1)
        self.column.addLayout(row)
        inputs = (self.advice, self.rivals, self.only_this, *self.forms.values())
        for widget in (*inputs, self.origin, self.warnings, self.charts, self.values, self.working, self.table_foldout):
            self.column.addWidget(widget)

    def _pick(self) -> None:
        """Text that was refused in a field now out of sight must not hold up the panel."""
        for form in self.forms.values():
            for key, field in form.fields.items():
                if form.isVisibleTo(self) and key in self.session.refused:
                    if isinstance(field, TextField):
                        field.edit.setModified(False)
                    field.forget_refusal()
        self.session.changed.emit()

    def _given_sources(self) -> list[str]:
        return [source.key for source in SOURCES if properties.property_name(self.session.rig, source.key)]

    def _rivals(self) -> list[str]:
        """Sources that are given and have no field in view."""
        return [key for key in self._given_sources() if key not in ROUTES[self.picker.currentData()].fields]

    def refresh(self) -> None:
        self._show_fields(self.picker.currentData())
        result, units = self.session.result, self.session.units
        found = None if self.session.refused else result.details.get("stability")
        moment = result.traced["righting_moment"] if found else None
        self.origin.say(f"{tr(moment.name)}: {moment.text(units)}\n{moment.note}" if moment else "")
        self.warnings.say(in_panel_words("\n\n".join(found.warnings)) if found else "")
        charts = [chart for chart in result.charts if found and chart.method == "stability"]
        tables = [table for table in result.tables if found and table.method == "stability"]
        self.charts.show_figures(charts, units)
        self.tables.show_figures(tables, units)
        self.table_foldout.setVisible(bool(tables))
        picked = self.values.current_data() or "righting_moment"
        self.values.clear()
        for value in result.traced.values():
            if found and value.method == "stability":
                item = self.values.add([value.name, value.text(units)], value.key, (1,))
                if value.key == picked:
                    self.values.setCurrentItem(item)
        self.values.fit()
        self.values.setVisible(bool(found))
        self._explain()

    def _show_fields(self, name: str) -> None:
        self.advice.say(tr(ROUTES[name].advice))
        for other, form in self.forms.items():
            form.setVisible(other == name)
        rivals = self._rivals()
        self.rivals.say(in_panel_words(tr("Also given: {}.").format(", ".join(rivals))) if rivals else "")
        self.only_this.setVisible(bool(rivals))

    def _explain(self) -> None:
        value = self.session.result.traced.get(self.values.current_data())
        self.working.explain([value] if value else [], self.session.units)
        self.working.setVisible(value is not None)


PAGE = PageEntry(marked("Stability"), 40, StabilityPage)

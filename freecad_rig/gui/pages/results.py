"""The first page: the few inputs that every rig needs, and what each part must be."""

from __future__ import annotations

from collections import Counter
from typing import Any

from freecad_rig.core.analysis import all_methods
from freecad_rig.core.inputs.declaration import find
from freecad_rig.core.rig import part_title
from freecad_rig.core.summary import Row, summary
from freecad_rig.gui.page import Page, PageEntry
from freecad_rig.gui.qt import QtWidgets, marked, tr
from freecad_rig.gui.session import Session
from freecad_rig.gui.view_provider import GOVERNING, SWITCHES
from freecad_rig.gui.widgets.basics import ALERT, Foldout, Note, Rows, tooltip
from freecad_rig.gui.widgets.fields import ComboBox, InputForm, TextField
from freecad_rig.gui.widgets.figures import Working
from freecad_rig.gui.widgets.part_editor import used_text
from freecad_rig.gui.words import in_panel_words

_DIRECTIONS = {
    "inertia_fore_aft": marked("fore and aft"),
    "modulus_fore_aft": marked("fore and aft"),
    "modulus_athwart": marked("athwartships"),
    "modulus_vertical": marked("vertical"),
    "modulus_horizontal": marked("horizontal"),
    "inertia": marked("inertia"),
    "modulus": marked("modulus"),
}
_HEADINGS_EXPLAINED = (
    marked("The working load: a wire's tension, or a spar's compression."),
    marked("What the part must have, safety factor included: a breaking load, an inertia or a section modulus."),
    marked("What is required, over what the given part has. Above 100 % it fails."),
)


class ResultsPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.inputs = InputForm(session, ("boat.righting_moment", "boat.freeboard", "sails.P"))
        self.table = Rows(["", tr("Load"), tr("Required"), tr("Used")], most_rows=14)
        self.working, self.warnings = Working(), Note(style=ALERT)
        self._rows: dict[str, Row] = {}
        for widget in (
            self.inputs,
            self.warnings,
            self.table,
            self.working,
            Foldout(tr("On the model"), self._switches()),
        ):
            self.column.addWidget(widget)
        for column, text in enumerate(_HEADINGS_EXPLAINED, 1):
            self.table.headerItem().setToolTip(column, tooltip(tr(text)))
        self.table.itemSelectionChanged.connect(self._explain)
        session.member_picked.connect(self._select)

    def _switches(self) -> Any:
        view_object, body = self.session.rig.ViewObject, QtWidgets.QWidget()
        grid = QtWidgets.QGridLayout(body)
        self.switches = {
            name: QtWidgets.QCheckBox(tr(text), checked=getattr(view_object, name)) for name, text in SWITCHES.items()
        }
        for index, (name, box) in enumerate(self.switches.items()):
            box.toggled.connect(lambda on, name=name: setattr(view_object, name, on))
            grid.addWidget(box, *divmod(index, 2))
        methods = ComboBox()
        for name in view_object.getEnumerationsOfProperty("Method"):
            if name == GOVERNING or name in all_methods():
                methods.addItem(tr("Governing figures") if name == GOVERNING else tr(all_methods()[name].title), name)
        methods.setCurrentIndex(methods.findData(view_object.Method))
        methods.activated.connect(lambda index: setattr(view_object, "Method", methods.itemData(index)))
        grid.addWidget(methods, *divmod(len(self.switches), 2))
        return body

    def refresh(self) -> None:
        result, units = self.session.result, self.session.units
        for found in filter(None, map(find, result.error_keys)):
            self.inputs.add(found.key[len(found.prefix) :], " ".join((*found.names, tr(found.declared.label))))
        picked = self.table.current_data()
        # While a field holds text that was refused, the figures are not those of what the user sees typed.
        self._rows = {} if self.session.refused else {row.required.key: row for row in summary(result)}
        self.table.clear()
        usual = Counter(row.required.method for row in self._rows.values()).most_common(1)
        method = usual[0][0] if usual else ""
        self.table.headerItem().setText(0, tr("Part, by {}").format(tr(result.methods.get(method, ""))))
        for key, row in self._rows.items():
            direction = (
                marked("athwartships")
                if row.part.startswith("panel") and row.quantity == "inertia"
                else _DIRECTIONS.get(row.quantity)
            )
            title = part_title(row.part) + (f", {tr(direction)}" if direction else "")
            title += "" if row.required.method == method else f" ({tr(result.methods[row.required.method])})"
            used = used_text(row.utilisation)
            item = self.table.add(
                [title, row.load.text(units) if row.load else "", row.required.text(units), used], key, (1, 2, 3)
            )
            for column in range(4):
                item.setToolTip(column, tooltip(f"{row.required.name} ({tr(result.methods[row.required.method])})"))
            if (row.utilisation or 0) > 1:
                self.table.mark_as_failing(item)
            if key == picked:
                self.table.setCurrentItem(item)
        self.table.setColumnHidden(3, not result.verdicts)
        self.table.fit()
        self.table.setVisible(bool(self._rows))
        self._show_moment()
        self._explain()

    def _show_moment(self) -> None:
        """Every figure rests on it, so its value and any doubt about it stand above them."""
        result, field = self.session.result, self.inputs.fields["boat.righting_moment"]
        found = None if self.session.refused else result.details.get("stability")
        self.warnings.say(in_panel_words("\n\n".join(found.warnings)) if found else "")
        if isinstance(field, TextField):
            moment = result.traced["righting_moment"].text(self.session.units) if found else ""
            field.in_use = moment and tr("{}, from Stability").format(moment)

    def _explain(self) -> None:
        row = self._rows.get(self.table.current_data())
        self.working.explain([value for value in (row.load, row.required) if value] if row else [], self.session.units)
        self.working.setVisible(bool(self._rows))
        self.session.highlight([row.part] if row else [])

    def _select(self, member: str) -> None:
        result = self.session.result
        if not self.is_open or not result.rig:
            return
        exact = [key for key, row in self._rows.items() if row.part == member]
        within = [key for key, row in self._rows.items() if member in result.rig.members_of(row.part)]
        if exact or within:
            self.table.setCurrentItem(self.table.items_by_data()[(exact or within)[0]])
        elif member in result.traced:
            self.working.explain([result.traced[member]], self.session.units)


PAGE = PageEntry(marked("Results"), 10, ResultsPage)

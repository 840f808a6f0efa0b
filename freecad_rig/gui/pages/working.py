"""Every value of one method, each with its working, and the method's tables and charts."""

from __future__ import annotations

from typing import Any

from freecad_rig.core.analysis import LEFT_FOR_LATER, all_methods
from freecad_rig.core.demands import OTHER_MAST
from freecad_rig.core.result import Chart, Table
from freecad_rig.gui.page import Page, PageEntry
from freecad_rig.gui.qt import marked, tr
from freecad_rig.gui.session import Session
from freecad_rig.gui.widgets.basics import Note, Rows, tooltip
from freecad_rig.gui.widgets.fields import ComboBox
from freecad_rig.gui.widgets.figures import Figures, Working
from freecad_rig.gui.words import in_panel_words


class WorkingPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.method, self.table = ComboBox(), Rows([tr("Value"), ""])
        self.working, self.skipped, self.figures = Working(), Note(), Figures()
        for name, method in all_methods().items():
            if name != OTHER_MAST or len(session.evaluation.results) > 1:
                self.method.addItem(tr(method.title), name)
        self.method.setCurrentIndex(max(0, self.method.findData(next(iter(session.result.governing), ""))))
        for widget in (self.method, self.table, self.working, self.skipped, self.figures):
            self.column.addWidget(widget)
        self.method.currentIndexChanged.connect(lambda index: self.refresh())
        self.table.itemSelectionChanged.connect(self._explain)
        session.member_picked.connect(self._select)

    def refresh(self) -> None:
        method, units, picked = self.method.currentData(), self.session.units, self.table.current_data()
        result = self.session.result
        if any(item.method == method and item.reason == LEFT_FOR_LATER for item in result.skipped):
            result = self.session.whole_result()
        values = [value for value in result.traced.values() if value.method == method and not self.session.refused]
        self.table.clear()
        groups: dict[str, Any] = {"": None}
        for value in values:
            if value.heading not in groups:
                group = groups[value.heading] = self.table.add([value.heading])
                font = group.font(0)
                font.setBold(True)
                group.setFont(0, font)
                group.setExpanded(True)
            item = self.table.add([value.name, value.text(units)], value.key, (1,), groups[value.heading])
            item.setToolTip(0, tooltip(value.name, value.key))
            if value.key == picked:
                self.table.setCurrentItem(item)
        self.table.fit(len(values) + len(groups) - 1)
        self.table.setVisible(bool(values))
        reasons = [
            f"{item.heading or tr('Not run')}: {item.reason}." for item in result.skipped if item.method == method
        ]
        self.skipped.say(in_panel_words("\n".join(reasons)))
        figures: list[Chart | Table] = [*result.charts, *result.tables]
        self.figures.show_figures([figure for figure in figures if figure.method == method and values], units)
        self._explain()

    def _explain(self) -> None:
        value = self.session.result.traced.get(self.table.current_data())
        self.working.explain([value] if value else [], self.session.units)
        self.working.setVisible(bool(self.table.topLevelItemCount()))
        self.session.highlight(value.key.split(".")[1:-1] if value else [])

    def _select(self, member: str) -> None:
        rig = self.session.result.rig
        if self.is_open and rig:
            parts = {member, *(wire.group for wire in rig.wires if wire.name == member)}
            items = [
                item
                for key, item in self.table.items_by_data().items()
                if key and (key == member or parts & set(key.split(".")))
            ]
            if items:
                self.table.setCurrentItem(items[-1])


PAGE = PageEntry(marked("Working"), 90, WorkingPage)

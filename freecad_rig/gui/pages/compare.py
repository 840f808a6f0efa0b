"""The methods' answers in columns, and the choice of those that govern."""

from __future__ import annotations

from typing import Any

from freecad_rig.core.analysis import LEFT_FOR_LATER, all_methods, method_names
from freecad_rig.core.comparison import MOST_DEMANDING, Answers, compare, compared_methods, stand_ins
from freecad_rig.core.errors import RigError
from freecad_rig.core.inputs.declaration import match
from freecad_rig.core.result import Result
from freecad_rig.core.rig import part_title
from freecad_rig.core.units import format_number, to_unit
from freecad_rig.document import properties
from freecad_rig.gui.page import Page, PageEntry
from freecad_rig.gui.qt import QtWidgets, marked, tr
from freecad_rig.gui.session import Session
from freecad_rig.gui.widgets.basics import ALERT, Note, Rows, heading, tooltip
from freecad_rig.gui.widgets.figures import Working
from freecad_rig.gui.words import in_panel_words

KEY = "design.governing_methods"
NOT_SIZING = ("hardware", "rigging_list")  # they choose parts for what the others ask


class ComparePage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._answers: dict[str, Answers] = {}
        self._methods = {
            name: method.title for name, method in all_methods().items() if method.sizes and name not in NOT_SIZING
        }
        self.boxes = {name: QtWidgets.QCheckBox(tr(title)) for name, title in self._methods.items()}
        grid = QtWidgets.QGridLayout()
        for index, box in enumerate(self.boxes.values()):
            grid.addWidget(box, *divmod(index, 3))
            box.clicked.connect(lambda checked=False: self._choose())
        self.table, self.working = Rows([""], most_rows=20), Working()
        self.table.setIndentation(0)
        self.legend = Note(tr("{} is the most demanding. Bold governs.").format(MOST_DEMANDING))
        self.problem, self.stand_ins, self.reasons = Note(style=ALERT), Note(), Note()
        self.column.addWidget(heading(tr("Governing methods")))
        self.column.addLayout(grid)
        for widget in (self.problem, self.reasons, self.table, self.legend, self.working, self.stand_ins):
            self.column.addWidget(widget)
        self.table.itemSelectionChanged.connect(self._explain)
        session.member_picked.connect(self._select)

    def refresh(self) -> None:
        result = self.session.result
        chosen = self._chosen()
        for name, box in self.boxes.items():
            box.setChecked(name in chosen)
        found = [] if self.session.refused else compare(result)
        self._fill(result, found)
        self.stand_ins.say(stand_ins(result) if found else "")
        self.reasons.say(in_panel_words("\n".join(self._reasons(result, found))))
        self._explain()

    def _chosen(self) -> tuple[str, ...]:
        """From the stored input, since a result with an error does not say."""
        declared = match(KEY).declared
        try:
            return method_names(declared.form.read(properties.raw_input(self.session.rig, KEY) or declared.default))
        except (RigError, ValueError):  # the banner says why
            return ()

    def _choose(self) -> None:
        chosen = [name for name, box in self.boxes.items() if box.isChecked()]
        self.problem.say("" if chosen else tr("One method at least must govern. Tick another first."))
        if chosen:
            self.session.set_input(KEY, ", ".join(chosen))
        self.refresh()

    def _reasons(self, result: Result, found: list[Answers]) -> list[str]:
        """Why a method, or a part of one, has no figures here."""
        reasons, compared = [], compared_methods(result, found)
        for name, title in self._methods.items():
            skipped = [item for item in result.skipped if item.method == name and item.reason != LEFT_FOR_LATER]
            for item in skipped:
                reasons.append(f"{tr(title)}{f' ({item.heading}):' if item.heading else ''} {item.reason}.")
            if found and not skipped and name not in compared:
                reasons.append(tr("{} gives sizes once it is ticked.").format(tr(title)))
        return reasons

    def _fill(self, result: Result, found: list[Answers]) -> None:
        picked, methods = self.table.current_data(), compared_methods(result, found)
        self._answers = {f"{answers.topic}: {answers.title}": answers for answers in found}
        self.table.clear()
        self.table.set_titles([tr("Part"), *(tr(result.methods[method]).replace(" ", "\n") for method in methods)])
        groups: dict[str, Any] = {}
        for key, answers in self._answers.items():
            unit = next(iter(answers.by_method.values())).kind.unit(self.session.units)
            # The direction stands in the group's title, which leaves the narrow first column to the part.
            title = f"{answers.topic} {answers.direction}".strip() + f", {unit}"
            if title not in groups:
                group = groups[title] = self.table.add([title])
                group.setFirstColumnSpanned(True)
                group.setExpanded(True)
                _embolden(group, 0)
            item = self._add_row(key, answers, methods, unit, groups[title])
            if key == picked:
                self.table.setCurrentItem(item)
        self.table.fit(len(found) + len(groups))
        for widget in (self.table, self.legend, self.working):
            widget.setVisible(bool(found))

    def _add_row(self, key: str, answers: Answers, methods: list[str], unit: str, group: Any) -> Any:
        cells = [part_title(answers.part)]
        for method in methods:
            value = answers.by_method.get(method)
            mark = MOST_DEMANDING if method == answers.most_demanding else ""
            cells.append(mark + format_number(to_unit(value.value, unit), 3) if value else "")
        item = self.table.add(cells, key, range(1, len(cells)), group)
        item.setToolTip(0, tooltip(answers.title))
        if answers.governing:
            _embolden(item, methods.index(answers.governing) + 1)
        return item

    def _explain(self) -> None:
        answers, titles = self._answers.get(self.table.current_data()), self.session.result.methods
        values = answers.by_method.values() if answers else ()
        named = [value._replace(name=f"{titles.get(value.method, value.method)}: {value.name}") for value in values]
        self.working.explain(named, self.session.units)
        self.working.setVisible(bool(self._answers))
        self.session.highlight([answers.part] if answers else [])

    def _select(self, member: str) -> None:
        rig = self.session.result.rig
        if self.is_open and rig:
            keys = [key for key, answers in self._answers.items() if member in rig.members_of(answers.part)]
            if keys:
                exact = [key for key in keys if self._answers[key].part == member]
                self.table.setCurrentItem(self.table.items_by_data()[(exact or keys)[0]])


def _embolden(item: Any, column: int) -> None:
    font = item.font(column)
    font.setBold(True)
    item.setFont(column, font)


PAGE = PageEntry(marked("Compare"), 50, ComparePage)

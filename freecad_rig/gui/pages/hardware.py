"""A part for each wire and spar: what is recommended, what is given, and whether it is strong enough."""

from __future__ import annotations

from typing import Any

from freecad_rig.core.hardware.parts import SPARS, Outfit
from freecad_rig.core.hardware.picking import Picker, Slot
from freecad_rig.core.rig import part_title
from freecad_rig.gui.command import errors_shown
from freecad_rig.gui.page import Page, PageEntry
from freecad_rig.gui.qt import QtWidgets, marked, tr
from freecad_rig.gui.session import Session
from freecad_rig.gui.widgets.basics import Foldout, Note, Rows, tooltip
from freecad_rig.gui.widgets.fields import InputForm
from freecad_rig.gui.widgets.figures import Figures
from freecad_rig.gui.widgets.part_editor import PartEditor, used_text
from freecad_rig.gui.widgets.part_ranges import PartRanges

_WIRE_KEYS = ("rigging.continuous", "rigging.stretch_limit", "rigging.turnbuckle_factor", "rigging.chainplate_factor")
_SPAR_KEYS = (
    *(f"mast.taper.{word}" for word in ("length", "depth", "width")),
    *(f"{part}.corrosion" for part in (*SPARS, "pillar")),
)


class HardwarePage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._picker: Picker | None = None
        self._outfit = Outfit()
        self.table = Rows([tr("Part"), tr("Size"), tr("Used")], most_rows=20)
        self.table.setRootIsDecorated(True)
        self.table.setIndentation(12)
        self.mass, self.editor, self.ranges, self.figures = Note(), PartEditor(session), PartRanges(session), Figures()
        self.accept_button = QtWidgets.QPushButton(tr("Accept all recommendations"))
        self.accept_button.setToolTip(tooltip(tr("Every part becomes the lightest adequate one, given ones too.")))
        self.clear_button = QtWidgets.QPushButton(tr("Clear all"))
        buttons = QtWidgets.QHBoxLayout()
        buttons.addWidget(self.accept_button, 1)
        buttons.addWidget(self.clear_button)
        self.column.addWidget(self.table)
        self.column.addWidget(self.mass)
        self.column.addLayout(buttons)
        self.foldouts = [
            Foldout(tr("Ranges and suppliers' tables"), self.ranges),
            Foldout(tr("Wires and fittings"), InputForm(session, _WIRE_KEYS)),
            Foldout(tr("Taper and corrosion"), InputForm(session, _SPAR_KEYS)),
            Foldout(tr("Tables of parts and fittings"), self.figures),
        ]
        for widget in (self.editor, *self.foldouts):
            self.column.addWidget(widget)
        self.accept_button.clicked.connect(lambda checked=False: self._accept())
        self.clear_button.clicked.connect(lambda checked=False: self._clear())
        self.table.itemSelectionChanged.connect(self._edit)
        self.table.itemExpanded.connect(lambda item: self._fit())
        self.table.itemCollapsed.connect(lambda item: self._fit())
        session.member_picked.connect(self.select)

    def refresh(self) -> None:
        result, units = self.session.result, self.session.units
        self._picker = Picker(result) if result.rig else None
        self._outfit = result.details.get("hardware", Outfit())
        self._fill_table()
        self.accept_button.setEnabled(any(choice.lightest for choice in self._outfit.choices))
        self.clear_button.setEnabled(bool(self._picker and self._picker.clearing()))
        is_recommending = any(choice.lightest and not self._given(choice.members) for choice in self._outfit.choices)
        lines = [tr("Sizes in italics are recommended.")] if is_recommending else []
        if "hardware.rig.mass" in result.traced:
            mass, height = (result.traced[f"hardware.rig.{name}"] for name in ("mass", "centre_height"))
            lines.append(tr("Mass {}, centred {} above the deck.").format(mass.text(units), height.text(units)))
            self.mass.setToolTip(tooltip(mass.note))
        self.mass.say("\n".join(lines))
        self.figures.show_figures([table for table in result.tables if table.method == "hardware"], units)
        if self._picker:
            self.ranges.show_ranges(self._picker)
        self._edit()

    def select(self, member: str) -> None:
        """A member's own row if it is in view, else that of the whole that it belongs to."""
        item = self.table.items_by_data().get(member)
        if item and self.is_open:
            is_hidden = item.parent() and not item.parent().isExpanded()
            self.table.setCurrentItem(item.parent() if is_hidden else item)

    def _fill_table(self) -> None:
        picked = self.table.current_data()
        opened = {part for part, item in self.table.items_by_data().items() if item.isExpanded()}
        self.table.blockSignals(True)
        self.table.clear()
        items: dict[str, Any] = {}
        for slot in self._picker.slots.values() if self._picker else ():
            items[slot.part] = self._add_row(slot, items.get(slot.within))
        for part, item in items.items():
            has_unlike_members = len({item.child(n).text(1) for n in range(item.childCount())}) > 1
            item.setExpanded(part in opened or has_unlike_members)
        if items:
            self.table.setCurrentItem(items.get(picked, next(iter(items.values()))))
        self.table.blockSignals(False)
        self.table.setVisible(bool(items))
        self._fit()

    def _add_row(self, slot: Slot, parent: Any) -> Any:
        given, names = self._given(slot.members), self._names(slot.members)
        choice = next((choice for choice in self._outfit.choices if choice.part == slot.part), None)
        judged = (slot.part, *slot.members, *((slot.within,) if slot.sort == "wire" else ()))
        used = max((each.utilisation for each in self.session.result.verdicts if each.part in judged), default=None)
        if slot.within in SPARS and slot.part in self._outfit.utilisation:
            used = max(used or 0.0, self._outfit.utilisation[slot.part])
        size = names[0] if len(names) == 1 else tr("various") if names else tr("none is enough") if choice else ""
        if used is not None:
            verdict = used_text(used)
        elif given:
            verdict = tr("not judged")
        else:
            verdict = used_text(choice.utilisation if choice else None).rstrip(" ✓")
        item = self.table.add([part_title(slot.part), size, verdict], slot.part, (2,), parent)
        for column in range(3):
            font = item.font(column)
            font.setItalic(column > 0 and not given)
            item.setFont(column, font)
            item.setToolTip(column, tooltip(*names))
        if (used or 0) > 1:
            self.table.mark_as_failing(item)
        return item

    def _given(self, members: tuple[str, ...]) -> bool:
        return not self._outfit.given.isdisjoint(members)

    def _names(self, members: tuple[str, ...]) -> list[str]:
        outfit = self._outfit
        parts = (
            outfit.pillar if name == "pillar" else outfit.wires.get(name) or outfit.as_made.get(name)
            for name in members
        )
        return list(dict.fromkeys(part.name for part in parts if part))

    def _fit(self) -> None:
        tops = [self.table.topLevelItem(index) for index in range(self.table.topLevelItemCount())]
        self.table.fit(sum(1 + item.isExpanded() * item.childCount() for item in tops))

    def _edit(self) -> None:
        slot = self._picker.slots.get(self.table.current_data()) if self._picker else None
        self.editor.setVisible(slot is not None)
        if self._picker and slot:
            given = ", ".join(self._names(tuple(name for name in slot.members if name in self._outfit.given)))
            self.editor.show_slot(self._picker, slot, self._outfit, given)
        self.session.highlight(slot.members if slot else [])

    def _accept(self) -> None:
        if self._picker:
            with errors_shown():
                self.session.set_inputs(self._picker.accepting(self._outfit.choices))

    def _clear(self) -> None:
        if self._picker:
            with errors_shown():
                self.session.set_inputs(self._picker.clearing())


PAGE = PageEntry(marked("Hardware"), 60, HardwarePage)

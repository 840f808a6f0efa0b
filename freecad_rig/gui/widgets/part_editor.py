"""Picks the part for one wire or spar: from a list, from a sketch, or by its figures."""

from __future__ import annotations

import math
from contextlib import suppress
from typing import Any

from freecad_rig.core.errors import RigError
from freecad_rig.core.hardware.figures import SECTION_FIGURES, WIRE_FIGURES, figure_key, figure_words
from freecad_rig.core.hardware.parts import SPARS, Outfit, WirePart
from freecad_rig.core.hardware.picking import WIRE, Option, Picker, Slot
from freecad_rig.core.rig import part_title
from freecad_rig.core.units import FORCE, SHARE, format_quantity
from freecad_rig.document.readers import profile
from freecad_rig.gui.command import errors_shown, selected_sources
from freecad_rig.gui.qt import QtWidgets, tr
from freecad_rig.gui.session import Session
from freecad_rig.gui.widgets.basics import NEUTRAL, Foldout, Note, heading, tooltip
from freecad_rig.gui.widgets.fields import ComboBox, InputForm

_AS_IT_IS = "as it is"


def used_text(utilisation: float | None) -> str:
    if utilisation is None:
        return ""
    # Rounded up where it fails, as the verdict's words are: just over must not read as 100 %.
    shown = math.ceil(utilisation * 100) / 100 if utilisation > 1 else round(utilisation, 2)
    return f"{format_quantity(shown, SHARE)} {'✗' if utilisation > 1 else '✓'}"


class PartEditor(QtWidgets.QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._shown: tuple[Picker, Slot] | None = None
        self.title, self.box, self.advice = heading(""), ComboBox(), Note(style=NEUTRAL)
        self.box.setMaxVisibleItems(20)
        self.box.setStyleSheet("QComboBox { combobox-popup: 0; }")  # a list that scrolls, not one as tall as the screen
        self.sketch_button = QtWidgets.QPushButton(tr("Use the selected sketch"))
        self.sketch_button.setToolTip(tooltip(tr("Select a sketch of the profile, at full size, in the tree.")))
        self.forms: dict[str, InputForm] = {}
        figures = QtWidgets.QWidget()
        self._figures = QtWidgets.QVBoxLayout(figures)
        self._figures.setContentsMargins(0, 0, 0, 0)
        self.foldout = Foldout(tr("Its name or its own figures"), figures)
        column = QtWidgets.QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        for widget in (self.title, self.box, self.sketch_button, self.advice, self.foldout):
            column.addWidget(widget)
        self.box.activated.connect(self._pick)
        self.sketch_button.clicked.connect(lambda checked=False: self._use_sketch())

    def show_slot(self, picker: Picker, slot: Slot, outfit: Outfit, given: str) -> None:
        self._shown = (picker, slot)
        self.title.say(part_title(slot.part))
        self.sketch_button.setVisible(slot.sort in SPARS)
        self.box.setVisible(bool(slot.key))
        self.foldout.setVisible(bool(slot.key))
        self.advice.say("\n".join(self._advice(picker, slot, outfit)))
        if slot.key:
            self._fill_box(picker, slot, given)
            self._show_form(slot)

    def _fill_box(self, picker: Picker, slot: Slot, given: str) -> None:
        options: list[Option] = []
        with suppress(RigError):  # the banner says what is wrong with the table
            options = picker.options(slot)
        self.box.clear()
        self.box.addItem(tr("Same as {}").format(part_title(slot.within)) if slot.within else tr("Not given"), "")
        last_range = ""
        for option in options:
            if option.range != last_range:
                last_range = option.range
                self.box.addItem(f"— {last_range} —")
                self.box.model().item(self.box.count() - 1).setEnabled(False)
            load = option.part.breaking_load if isinstance(option.part, WirePart) else None
            strength = format_quantity(load, FORCE, self._session.units) if load else ""
            words = (option.part.name, strength, used_text(option.utilisation))
            self.box.addItem("  ·  ".join(filter(None, words)), option.name)
        if picker.clearing(slot):
            same = [option.name for option in options if option.part.name == given]
            typed = picker.job.inputs.get(slot.key)
            index = self.box.findData(typed if typed in same else same[0]) if same else -1
            if index < 0:
                self.box.insertItem(1, given or typed or tr("own figures"), _AS_IT_IS)
            self.box.setCurrentIndex(max(index, 1))

    def _advice(self, picker: Picker, slot: Slot, outfit: Outfit) -> list[str]:
        units, result = self._session.units, picker.job.result
        asked: dict[str, Any] = {}
        for need in (need for member in slot.members for need in picker.needs.get(member, ()) if need.governs):
            asked[need.figure] = max(asked.get(need.figure, need.required), need.required, key=lambda each: each.value)
        needs = [f"{value.text(units)} {tr(figure_words(figure, slot.sort))}" for figure, value in asked.items()]
        if slot.sort == "pillar" and "nbs.pillar.design_load" in result.traced:
            needs = [result.traced["nbs.pillar.design_load"].text(units)]
        lines = [tr("Needs {}.").format(", ".join(needs))] if needs else [] if result.error else [tr("Not sized.")]
        if slot.part in outfit.runs_on:
            lines.append(tr("It is made of {}, running on.").format(" + ".join(outfit.runs_on[slot.part])))
        for choice in (choice for choice in outfit.choices if choice.part in (slot.part, slot.within)):
            if choice.lightest is None:
                lines.append(tr("Nothing in the range is strong enough."))
            else:
                share = format_quantity(choice.utilisation or 0, SHARE, digits=2)
                lines.append(tr("Lightest adequate: {}, used to {}.").format(choice.lightest.name, share))
                lines += [tr("Next size: {}.").format(choice.next_size.name)] if choice.next_size else []
        for fitting, text in (("turnbuckle", tr("Turnbuckle: {}.")), ("chainplate", tr("Chainplate: {}."))):
            values = [result.traced.get(f"hardware.{member}.{fitting}_strength") for member in slot.members]
            strongest = max(filter(None, values), key=lambda each: each.value, default=None)
            lines += [text.format(strongest.text(units))] if strongest else []
        return lines

    def _show_form(self, slot: Slot) -> None:
        if slot.key not in self.forms:
            form = self.forms[slot.key] = InputForm(self._session)
            form.add(slot.key, tr("Name"))
            if slot.sort == WIRE:
                for word in (*WIRE_FIGURES, "material", "range"):
                    form.add(f"{slot.key}.{word}")
            elif slot.sort in SPARS:
                for figure in SECTION_FIGURES:
                    words = tr(figure_words(figure, slot.sort))
                    form.add(f"{slot.key}.{figure_key(figure, slot.sort)}", words[:1].upper() + words[1:])
            self._figures.addWidget(form)
        for key, form in self.forms.items():
            form.setVisible(key == slot.key)

    def _pick(self, index: int) -> None:
        name = self.box.itemData(index)
        if self._shown and name not in (None, _AS_IT_IS):
            picker, slot = self._shown
            with errors_shown():
                self._session.set_inputs(picker.giving(slot, name or None))

    def _use_sketch(self) -> None:
        if self._shown:
            picker, slot = self._shown
            with errors_shown():
                selected = selected_sources()
                if not selected:
                    raise RigError(tr("Select the sketch of the profile first, in the tree or in the view."))
                profile.read(selected)  # so that a sketch that is no profile changes nothing
                self._session.set_inputs({**picker.clearing(slot), f"{slot.key}.sketch": selected})

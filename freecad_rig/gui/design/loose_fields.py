"""Fields for inputs that are not yet stored on any Rig."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any, Callable, Iterable, Mapping

from freecad_rig.core.inputs.declaration import match
from freecad_rig.core.inputs.forms import Choice, ListOf, Number
from freecad_rig.gui.preferences import unit_system
from freecad_rig.gui.qt import QtWidgets, tr
from freecad_rig.gui.widgets.basics import tooltip
from freecad_rig.gui.widgets.fields import ComboBox, LineEdit

_BARE_NUMBER = re.compile(r"(^|;\s*)([+-]?\d+(?:[.,]\d+)?)\s*(?=;|$)")


class LooseField:
    """Empty, it shows in grey what will be taken."""

    def __init__(self, key: str, changed: Callable[[], None]) -> None:
        self.key, self.declared = key, match(key).declared
        self.label, form = QtWidgets.QLabel(tr(self.declared.label)), self.declared.form
        self.editor: Any = ComboBox() if isinstance(form, Choice) else LineEdit()
        if isinstance(form, Choice):
            for option in ("", *form.options)[self.declared.default is not None :]:
                self.editor.addItem(tr(option.replace("_", " ")), option)
            self.editor.setCurrentIndex(max(0, self.editor.findData(self.declared.default)))
            self.editor.currentIndexChanged.connect(lambda index: changed())
        else:
            self.editor.textChanged.connect(lambda text: changed())
            self.editor.editingFinished.connect(self._show_unit)
        self.editor.setMinimumWidth(170)
        for widget in (self.label, self.editor):
            widget.setToolTip(tooltip(tr(self.declared.help), f"{key}: {form.describe()}"))
        self.propose(None)

    @property
    def text(self) -> str:
        """As a boat file would have it. A bare number is in the unit that the field shows."""
        form = self.declared.form
        if isinstance(form, Choice):
            return str(self.editor.currentData())
        number = form.item if isinstance(form, ListOf) else form
        unit = number.kind.unit(unit_system()) if isinstance(number, Number) else ""
        text: str = self.editor.text().strip()
        return _BARE_NUMBER.sub(rf"\1\2{'' if unit in ('', '°') else ' '}{unit}", text)

    def set_text(self, text: str) -> None:
        form = self.declared.form
        if isinstance(form, Choice):
            with suppress(ValueError):  # the first option stands for what cannot be read
                text = form.show(form.read(text or self.declared.default))
            self.editor.setCurrentIndex(max(0, self.editor.findData(text)))
        else:
            self.editor.setText(text)

    def propose(self, raw: Any) -> None:
        """Shows a proposal, or with None the declaration's own default."""
        form, raw = self.declared.form, self.declared.default if raw is None else raw
        try:
            shown = tr(self.declared.otherwise) if raw is None else form.show(form.read(raw), unit_system())
        except ValueError:
            shown = ""
        if not isinstance(form, Choice):
            unit = form.kind.unit(unit_system()) if isinstance(form, Number) else ""
            self.editor.setPlaceholderText(shown or (unit and tr("in {}, or type a unit").format(unit)))
        elif self.declared.default is None:
            self.editor.setItemText(0, tr("proposed: {}").format(tr(shown if raw else "no")))

    def set_shown(self, is_shown: bool) -> None:
        self.label.setVisible(is_shown)
        self.editor.setVisible(is_shown)

    def _show_unit(self) -> None:
        if self.text != self.editor.text():
            self.editor.blockSignals(True)  # it means what it did
            self.editor.setText(self.text)
            self.editor.blockSignals(False)


class LooseForm(QtWidgets.QWidget):
    def __init__(self, keys: Iterable[str], changed: Callable[[], None]) -> None:
        super().__init__()
        self.fields = {key: LooseField(key, changed) for key in keys}
        grid = QtWidgets.QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(3)
        grid.setColumnMinimumWidth(0, 185)
        grid.setColumnStretch(1, 1)
        for row, field in enumerate(self.fields.values()):
            grid.addWidget(field.label, row, 0)
            grid.addWidget(field.editor, row, 1)


def typed_in(fields: Mapping[str, LooseField]) -> dict[str, str]:
    return {key: field.text for key, field in fields.items() if field.text}

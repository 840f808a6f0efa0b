"""Adds, edits and removes the user's own load cases."""

from __future__ import annotations

import re
from contextlib import suppress

from freecad_rig.core.errors import RigError
from freecad_rig.core.inputs.forms import plain
from freecad_rig.document import properties
from freecad_rig.gui.command import errors_shown
from freecad_rig.gui.qt import QtWidgets, tr
from freecad_rig.gui.session import Session
from freecad_rig.gui.widgets.basics import Note
from freecad_rig.gui.widgets.fields import ComboBox, Field, InputForm, LineEdit

_FIELDS = ("point_loads", "spread_loads", "heel", "condition")


class OwnCases(QtWidgets.QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.picker, self.name = session, ComboBox(), LineEdit()
        self.name.setPlaceholderText(tr("a new case's name"))
        self.adder, self.remover = QtWidgets.QToolButton(text=tr("Add")), QtWidgets.QToolButton(text=tr("Remove"))
        self.form: InputForm | None = None
        self._shown = ""  # a new case is in the document only once it has a load
        self._grid = QtWidgets.QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        for index, widget in enumerate((self.name, self.adder, self.picker, self.remover)):
            self._grid.addWidget(widget, *divmod(index, 2))
        self._grid.addWidget(Note(tr("Type each height and force with its unit: 8.6 m, 3 kN.")), 3, 0, 1, 2)
        self.adder.clicked.connect(lambda checked=False: self._add())
        self.name.returnPressed.connect(self._add)
        self.remover.clicked.connect(lambda checked=False: self._remove())
        self.picker.activated.connect(lambda index: self._show(self.picker.itemData(index)))

    def refresh(self) -> None:
        names = self._stored_names()
        if not self._shown and names:
            self._show(names[0])
        self.picker.clear()
        for name in {plain(name): name for name in (*names, self._shown) if name}.values():
            self.picker.addItem(name, name)
        self.picker.setCurrentIndex(self.picker.findData(self._shown))
        for widget in (self.picker, self.remover):
            widget.setVisible(bool(self._shown))

    def _stored_names(self) -> list[str]:
        with suppress(RigError):  # the banner says why
            return properties.read_inputs(self.session.rig).for_mast(self.session.mast_name).names("nonlinear.cases")
        return []

    def _add(self) -> None:
        name = re.sub(r"[\s.]+", "_", self.name.text().strip())
        if name:
            self.name.clear()
            self._show(name)
            self.refresh()

    def _remove(self) -> None:
        keys = [f"nonlinear.cases.{self._shown}.{field}" for field in _FIELDS]
        self._show("")
        with errors_shown():
            self.session.set_inputs(dict.fromkeys(keys))
        self.refresh()

    def _show(self, name: str) -> None:
        old, self._shown = self.form, name
        self.form = InputForm(self.session, (f"nonlinear.cases.{name}.{field}" for field in _FIELDS)) if name else None
        if self.form:
            self._grid.addWidget(self.form, 2, 0, 1, 2)
        if old:
            old.hide()
            old.deleteLater()
            for field in old.findChildren(Field):
                field.abandon()
                self.session.refuse(field.key, None)

"""A field for any input, built from its declaration."""

from __future__ import annotations

from typing import Any, Iterable, Sequence

import FreeCADGui

from freecad_rig.core.errors import InputError, RigError
from freecad_rig.core.inputs import yaml_text
from freecad_rig.core.inputs.declaration import match, sections
from freecad_rig.core.inputs.forms import Choice, DocumentObjects, File, ListOf, Number, Record
from freecad_rig.core.units import Quantity, format_quantity
from freecad_rig.document import properties
from freecad_rig.gui.command import selected_sources
from freecad_rig.gui.fixes import likely_fixes
from freecad_rig.gui.qt import Qt, QtCore, QtWidgets, tr
from freecad_rig.gui.session import Session
from freecad_rig.gui.widgets.basics import ALERT, Choices, Foldout, Note, tooltip

TYPING_PAUSE_MS = 500


class Field(QtWidgets.QWidget):
    """Edits one input, and says under itself why a text was not accepted."""

    def __init__(self, session: Session, key: str) -> None:
        super().__init__()
        self.session, self.key, self.declared = session, key, match(key).declared
        self.row, self.problem = QtWidgets.QHBoxLayout(), Note(style=ALERT)
        column = QtWidgets.QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addLayout(self.row)
        column.addWidget(self.problem)
        self._column = column
        # The field itself may be too narrow for the whole of what is taken when it is empty.
        otherwise = self.declared.otherwise and tr("By default: {}.").format(tr(self.declared.otherwise))
        self.setToolTip(tooltip(tr(self.declared.help), otherwise, f"{key}: {self.declared.form.describe()}"))
        self._is_open = True

    def stored(self) -> Any:
        try:
            return properties.raw_input(self.session.rig, self.session.full_key(self.key))
        except RigError:  # the banner says why
            return None

    def default_text(self) -> str:
        declared = self.declared
        if declared.default is not None:
            shown = declared.form.show(declared.form.read(declared.default), self.session.units)
            return tr("default: {}").format(shown.replace("_", " "))
        unit = declared.form.kind.unit(self.session.units) if isinstance(declared.form, Number) else ""
        return (
            tr(declared.otherwise)
            if declared.otherwise
            else tr("with its unit, such as {}").format(unit)
            if unit
            else ""
        )

    def give(self, value: Any, quietly: bool = False) -> bool:
        """Whether it was accepted. While the user is still typing, a refusal is not shown."""
        if not self._is_open:
            return False
        try:
            self.session.set_input(self.key, value)
        except RigError as error:
            if not quietly:
                self.problem.say(error.problem if isinstance(error, InputError) else str(error))
                self.session.refuse(self.key, str(error))
            return False
        self.forget_refusal()
        return True

    def forget_refusal(self) -> None:
        self.problem.say("")
        self.session.refuse(self.key, None)

    def refresh(self) -> None:
        """Shows what is stored."""

    def commit(self) -> None:
        """Gives what has been typed and not yet given."""

    def abandon(self) -> None:
        self._is_open = False


class LineEdit(QtWidgets.QLineEdit):
    def keyPressEvent(self, event: Any) -> None:
        super().keyPressEvent(event)
        if event.key() in (Qt.Key_Return, Qt.Key_Enter):
            event.accept()  # or the task panel would take it for OK


class TextField(Field):
    def __init__(self, session: Session, key: str) -> None:
        super().__init__(session, key)
        self.edit = LineEdit()
        self.in_use = ""  # a figure that stands in for an empty field, where the page knows one
        self.edit.setMinimumWidth(110)
        self.row.addWidget(self.edit)
        self.setFocusProxy(self.edit)
        self.fixes = Choices(self._take_fix, after=self.edit)
        self._column.addWidget(self.fixes)
        self._pause = QtCore.QTimer(self, singleShot=True, interval=TYPING_PAUSE_MS)
        self._pause.timeout.connect(lambda: self.give(self.edit.text().strip(), quietly=True))
        if isinstance(self.declared.form, Number):
            self.edit.textEdited.connect(lambda text: self._pause.start())
        self.edit.editingFinished.connect(self.commit)
        if isinstance(self.declared.form, File):
            self._add_button(tr("Browse…"), self._browse)
        if isinstance(self.declared.form, DocumentObjects):
            self._add_button(tr("Use selection"), lambda: self.give(selected_sources()))

    def _add_button(self, text: str, action: Any) -> None:
        button = QtWidgets.QToolButton(text=text)
        button.clicked.connect(lambda checked=False: action())
        self.row.addWidget(button)

    def _browse(self) -> None:
        path, _ = QtWidgets.QFileDialog.getOpenFileName(FreeCADGui.getMainWindow(), tr(self.declared.label))
        if path:
            self.give(path)

    def commit(self) -> None:
        self._pause.stop()
        if not self.edit.isModified() or not self._is_open:
            return
        text = self.edit.text().strip()
        if self.give(text):
            self.edit.setModified(False)
            self.refresh()
            return
        fixes = likely_fixes(text, self.declared.form, self.session.units)
        self.fixes.offer(fixes)
        if fixes:
            self.problem.say(tr("Which do you mean?") if fixes[1:] else tr("Do you mean this?"))

    def _take_fix(self, text: str) -> None:
        self.edit.setText(text)
        self.edit.setModified(True)
        self.edit.setFocus()
        self.commit()

    def forget_refusal(self) -> None:
        self.fixes.offer(())
        super().forget_refusal()

    def refresh(self) -> None:
        self.edit.setPlaceholderText(self.in_use or self.default_text())
        if self.edit.isModified():
            return
        raw = self.stored()
        expression = properties.expression_of(self.session.rig, self.session.full_key(self.key))
        if isinstance(raw, Quantity):
            raw = format_quantity(raw, raw.kind, self.session.units, digits=6)
        elif isinstance(raw, list):
            raw = raw[0] if len(raw) == 1 else yaml_text.one_line(raw)
        self.edit.setText(f"={expression}" if expression else "" if raw is None else str(raw))
        if not self.edit.hasFocus():
            self.edit.setCursorPosition(0)


class ComboBox(QtWidgets.QComboBox):
    """Narrow, and deaf to the wheel: scrolling the panel must not change an input."""

    def __init__(self) -> None:
        super().__init__()
        self.setSizeAdjustPolicy(QtWidgets.QComboBox.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(8)

    def wheelEvent(self, event: Any) -> None:
        event.ignore()


class ChoiceField(Field):
    def __init__(self, session: Session, key: str, options: Sequence[str]) -> None:
        super().__init__(session, key)
        self.box = ComboBox()
        self.box.addItem(self.default_text(), "")
        for option in options:
            self.box.addItem(tr(option.replace("_", " ")), option)
        self.box.activated.connect(lambda index: self.give(self.box.itemData(index)))
        self.row.addWidget(self.box)

    def refresh(self) -> None:
        raw, form = self.stored(), self.declared.form
        try:
            self.box.setCurrentIndex(0 if raw is None else self.box.findData(form.show(form.read(raw))))
        except ValueError:  # typed in the property editor; the banner says what is wrong with it
            self.box.setCurrentIndex(-1)


class TableField(Field):
    """A list of records, with an empty row at the end to type the next in."""

    def __init__(self, session: Session, key: str, record: Record) -> None:
        super().__init__(session, key)
        self._names = list(record.fields)
        self.table = QtWidgets.QTableWidget(1, len(self._names))
        self.table.setHorizontalHeaderLabels([tr(name.replace("_", " ")) for name in self._names])
        self.table.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        self.table.horizontalHeader().setDefaultSectionSize(85)
        self.table.verticalHeader().hide()
        self.table.setFixedHeight(7 * self.fontMetrics().height() + 40)
        self.table.itemChanged.connect(lambda item: self.give(self._typed()))
        self.row.addWidget(self.table)

    def _typed(self) -> list[dict[str, str]]:
        cells = (
            [(name, self.table.item(row, column)) for column, name in enumerate(self._names)]
            for row in range(self.table.rowCount())
        )
        return [
            found
            for found in (
                {name: item.text().strip() for name, item in row if item and item.text().strip()} for row in cells
            )
            if found
        ]

    def refresh(self) -> None:
        if self.key in self.session.refused:
            return
        try:
            rows = [row for row in yaml_text.parse(self.stored() or "[]") if isinstance(row, dict)]
        except ValueError:
            rows = []
        self.table.blockSignals(True)
        self.table.setRowCount(len(rows) + 1)
        for index, row in enumerate([*rows, {}]):
            for column, name in enumerate(self._names):
                if self.table.item(index, column) is None:
                    self.table.setItem(index, column, QtWidgets.QTableWidgetItem())
                self.table.item(index, column).setText(str(row.get(name, "")))
        self.table.blockSignals(False)


def field_for(session: Session, key: str) -> Field:
    form = match(key).declared.form
    if isinstance(form, Choice):
        return ChoiceField(session, key, form.options)
    if isinstance(form, ListOf) and isinstance(form.item, Record):
        return TableField(session, key, form.item)
    return TextField(session, key)


class InputForm(QtWidgets.QWidget):
    """Labelled fields for some keys. A pattern's key must have its names filled in."""

    def __init__(self, session: Session, keys: Iterable[str] = ()) -> None:
        super().__init__()
        self._session = session
        self.fields: dict[str, Field] = {}
        self._grid = QtWidgets.QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(3)
        self._grid.setColumnStretch(0, 4)
        self._grid.setColumnStretch(1, 5)
        for key in keys:
            self.add(key)

    def add(self, key: str, label: str = "") -> Field:
        if key not in self.fields:
            field = self.fields[key] = field_for(self._session, key)
            title = Note(label or tr(field.declared.label))
            title.setToolTip(field.toolTip())
            row, span = self._grid.rowCount(), 2 if isinstance(field, TableField) else 1
            title.setMinimumHeight(field.row.sizeHint().height() if span == 1 else 0)
            self._grid.addWidget(title, row, 0, 1, span, Qt.AlignTop)
            self._grid.addWidget(field, row + span - 1, 2 - span, 1, span)
            field.refresh()
        return self.fields[key]


def section_forms(session: Session, page: str, open_first: bool = True) -> list[Foldout]:
    """A foldout for each Section declared for this page. Patterns are left to the page."""
    found = [section for section in sections() if section.page == page]
    return [
        Foldout(
            tr(section.title),
            InputForm(session, (item.key for item in section.inputs if not item.is_pattern)),
            open_first and section is found[0],
        )
        for section in found
    ]

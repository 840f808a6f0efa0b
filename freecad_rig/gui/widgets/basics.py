"""Labels and lists that fit a narrow panel. Users' text is always shown as plain text."""

from __future__ import annotations

from html import escape
from typing import Any, Callable, Sequence

from freecad_rig.gui.qt import Qt, QtGui, QtWidgets

_AMBER, _INK = "#ffe2b8", "#14181f"
ALERT = f"background: {_AMBER}; color: {_INK};"
CALM = "background: #dcebfa; color: #14181f;"
NEUTRAL = "background: #f1f1ec; color: #14181f;"


class Note(QtWidgets.QLabel):
    """Wrapped plain text, hidden while it is empty."""

    def __init__(self, text: str = "", style: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.PlainText)
        self.setWordWrap(True)
        self.setTextInteractionFlags(Qt.TextSelectableByMouse)
        self.setMinimumWidth(1)
        self.setText(text)
        self._set_style(style)
        if not text:
            self.hide()

    def say(self, text: str, style: str | None = None) -> None:
        self.setText(text)
        self.setVisible(bool(text))
        if style is not None:
            self._set_style(style)

    def _set_style(self, style: str) -> None:
        sheet = f"QLabel {{ {style} padding: 5px; border-radius: 3px; }}" if style else ""
        if sheet != self.styleSheet():
            self.setStyleSheet(sheet)


def heading(text: str) -> Any:
    label = Note(text)
    font = label.font()
    font.setBold(True)
    label.setFont(font)
    return label


def tooltip(*paragraphs: str) -> str:
    return "".join(f"<p>{escape(text)}</p>" for text in paragraphs if text)


class Rows(QtWidgets.QTreeWidget):
    """A list with columns, as tall as its rows up to `most_rows`. Its first column takes the spare width."""

    def __init__(self, titles: Sequence[str], most_rows: int = 16) -> None:
        super().__init__()
        self._most_rows = most_rows
        self.setRootIsDecorated(False)
        self.setAlternatingRowColors(True)
        self.setUniformRowHeights(True)
        self.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        self.set_titles(titles)

    def set_titles(self, titles: Sequence[str]) -> None:
        self.setColumnCount(len(titles))
        self.setHeaderLabels(list(titles))
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(QtWidgets.QHeaderView.ResizeToContents)

    def add(self, cells: Sequence[str], data: Any = None, right: Sequence[int] = (), parent: Any = None) -> Any:
        item = QtWidgets.QTreeWidgetItem(parent or self, list(cells))
        item.setData(0, Qt.UserRole, data)
        for column in right:
            item.setTextAlignment(column, Qt.AlignRight | Qt.AlignVCenter)
        return item

    def mark_as_failing(self, item: Any) -> None:
        for column in range(self.columnCount()):
            item.setBackground(column, QtGui.QColor(_AMBER))
            item.setForeground(column, QtGui.QColor(_INK))

    def items_by_data(self) -> dict[Any, Any]:
        found = self.findItems("", Qt.MatchContains | Qt.MatchRecursive)
        return {item.data(0, Qt.UserRole): item for item in found}

    def current_data(self) -> Any:
        return self.currentItem().data(0, Qt.UserRole) if self.currentItem() else None

    def fit(self, rows: int | None = None) -> None:
        """Call after filling it."""
        count = min(self._most_rows, self.topLevelItemCount() if rows is None else rows)
        chrome = (
            self.header().sizeHint().height() + 2 * self.frameWidth() + self.horizontalScrollBar().sizeHint().height()
        )
        self.setFixedHeight(chrome + count * max(self.sizeHintForRow(0), self.fontMetrics().height()))
        self._share_width()

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        self._share_width()

    def _share_width(self) -> None:
        """A first column that is wider than half the list is cut short, so that the figures stay in view."""
        header, room = self.header(), self.viewport().width()
        others = sum(header.sectionSize(column) for column in range(1, self.columnCount()))
        header.setSectionResizeMode(0, QtWidgets.QHeaderView.Interactive)
        header.resizeSection(0, max(room - others, min(self.sizeHintForColumn(0), room // 2)))


class Choices(QtWidgets.QWidget):
    """A button for each of a few texts, two to a row. They follow the widget `after` in the tab order."""

    def __init__(self, chosen: Callable[[str], None], after: Any) -> None:
        super().__init__()
        self._chosen, self._after = chosen, after
        self.buttons: list[Any] = []
        self.texts: list[str] = []
        self._grid = QtWidgets.QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(2)
        self.hide()

    def offer(self, texts: Sequence[str]) -> None:
        """Buttons are used again, since pressing one takes the focus from a field, which then offers them anew."""
        self.texts = list(texts)
        for index in range(len(self.buttons), len(texts)):
            button = QtWidgets.QToolButton()
            button.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
            button.clicked.connect(lambda checked=False, index=index: self._chosen(self.texts[index]))
            self._grid.addWidget(button, *divmod(index, 2))
            self.setTabOrder([self._after, *self.buttons][-1], button)
            self.buttons.append(button)
        for index, button in enumerate(self.buttons):
            button.setVisible(index < len(texts))
            button.setText(texts[index] if index < len(texts) else "")
            button.setToolTip(tooltip(button.text()))
        self.setVisible(bool(texts))


class Foldout(QtWidgets.QWidget):
    """A heading that opens to show its body."""

    def __init__(self, title: str, body: Any, is_open: bool = False) -> None:
        super().__init__()
        self.button = QtWidgets.QToolButton(text=title, checkable=True, autoRaise=True)
        self.button.setToolButtonStyle(Qt.ToolButtonTextBesideIcon)
        self.button.setStyleSheet("QToolButton { font-weight: bold; border: none; }")
        self._body = body
        column = QtWidgets.QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.button)
        column.addWidget(body)
        self.button.setChecked(is_open)
        self.button.toggled.connect(self._show)
        self._show(is_open)

    def _show(self, is_open: bool) -> None:
        self.button.setArrowType(Qt.DownArrow if is_open else Qt.RightArrow)
        self._body.setVisible(is_open)

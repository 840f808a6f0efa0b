"""The buttons that open the pages. They stand above the verdict, so that they stay put as it grows and shrinks."""

from __future__ import annotations

from typing import Any, Callable, Sequence

from freecad_rig.gui.qt import QtWidgets, tr
from freecad_rig.gui.widgets.basics import ALERT

IN_A_ROW = 4
WARNINGS = "Warnings"
_LIT = (
    f"QToolButton {{ {ALERT} border: 1px solid #b9812c; border-radius: 3px; padding: 2px; }}"
    "QToolButton:checked { background: #f5c27a; }"
)


class PageButtons(QtWidgets.QWidget):
    def __init__(self, titles: Sequence[str], open_page: Callable[[str], Any], last: Any) -> None:
        """`last` is a widget to end the last row with."""
        super().__init__()
        self.setStyleSheet("QToolButton:checked { font-weight: bold; }")  # dark themes hardly show it otherwise
        self.buttons: dict[str, Any] = {}
        grid = QtWidgets.QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(2)
        for index, title in enumerate(titles):
            button = self.buttons[title] = QtWidgets.QToolButton(text=tr(title), checkable=True, autoExclusive=True)
            button.setSizePolicy(QtWidgets.QSizePolicy.Expanding, QtWidgets.QSizePolicy.Preferred)
            button.clicked.connect(lambda checked=False, title=title: open_page(title))
            row, column = divmod(index, IN_A_ROW)
            grid.addWidget(button, row, column, 1, max(1, IN_A_ROW - 1 - column) if title == titles[-1] else 1)
        grid.addWidget(last, len(titles) // IN_A_ROW, IN_A_ROW - 1)
        self.setSizePolicy(QtWidgets.QSizePolicy.Preferred, QtWidgets.QSizePolicy.Fixed)

    def count_warnings(self, count: int) -> None:
        button, sheet = self.buttons[WARNINGS], _LIT if count else ""
        button.setText(f"⚠ {tr(WARNINGS)}: {count}" if count else tr(WARNINGS))
        if sheet != button.styleSheet():
            button.setStyleSheet(sheet)

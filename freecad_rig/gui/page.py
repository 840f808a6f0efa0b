"""The base of the task panel's pages."""

from __future__ import annotations

from typing import Callable, NamedTuple

from freecad_rig.gui.qt import QtWidgets
from freecad_rig.gui.session import Session


class Page(QtWidgets.QWidget):
    """Built when first opened. Add widgets to `column`."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.column = QtWidgets.QVBoxLayout(self)
        self.column.setContentsMargins(0, 0, 0, 0)

    @property
    def is_open(self) -> bool:
        """The panel may be out of sight all the same: FreeCAD can hide its dock while the mouse is on the model."""
        return not self.isHidden()

    def refresh(self) -> None:
        """Called on opening the page, and after each change while it is open. Input fields refresh themselves."""

    def leave(self) -> None:
        """Called on going to another page, and on closing the panel."""


class PageEntry(NamedTuple):
    title: str  # one short word; a Section's `page` names it
    order: int
    build: Callable[[Session], Page]

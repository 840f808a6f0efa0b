"""Every input that has no page of its own."""

from freecad_rig.gui.page import Page, PageEntry
from freecad_rig.gui.qt import marked, tr
from freecad_rig.gui.session import Session
from freecad_rig.gui.widgets.basics import Note
from freecad_rig.gui.widgets.fields import section_forms


class InputsPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.column.addWidget(
            Note(tr("Type each quantity with its unit, or = and an expression. Grey text is a default."))
        )
        for form in section_forms(session, "Inputs"):
            self.column.addWidget(form)


PAGE = PageEntry(marked("Inputs"), 30, InputsPage)

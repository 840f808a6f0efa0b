"""What the user should know before trusting the figures."""

from freecad_rig.core.reservations import reservations
from freecad_rig.gui.page import Page, PageEntry
from freecad_rig.gui.qt import marked, tr
from freecad_rig.gui.session import Session
from freecad_rig.gui.widgets.basics import ALERT, NEUTRAL, Note
from freecad_rig.gui.words import in_panel_words


class WarningsPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.warnings = Note()
        self.column.addWidget(self.warnings)

    def refresh(self) -> None:
        self._show()
        self.session.whole_result()
        self._show()

    def _show(self) -> None:
        result = self.session.result
        text = in_panel_words("\n\n".join((*result.reasons_for_failing, *reservations(result), *result.warnings)))
        self.warnings.say(text or tr("There are no warnings."), ALERT if text else NEUTRAL)


PAGE = PageEntry(marked("Warnings"), 100, WarningsPage)

"""The verdict, at the top of every page."""

from __future__ import annotations

from freecad_rig.core.reservations import unjudged_collapses
from freecad_rig.core.result import FAIL, PASS
from freecad_rig.core.summary import describe
from freecad_rig.gui.qt import tr
from freecad_rig.gui.session import Session
from freecad_rig.gui.widgets.basics import ALERT, CALM, NEUTRAL, Note
from freecad_rig.gui.words import in_panel_words


class Banner(Note):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session

    def refresh(self) -> None:
        session = self._session
        result = session.result
        lines = [describe(result.rig)] if result.rig else []
        style = ALERT
        if session.refused:
            lines.append(tr("Not accepted: {}").format(next(iter(session.refused.values()))))
        elif result.error:
            lines.append(tr("Not sized: {}").format(result.error))
        elif result.status == FAIL:
            reasons = result.reasons_for_failing
            lines.append(tr("Fails. {}").format(" ".join(reasons[:3]) + (" …" if reasons[3:] else "")))
        elif result.status == PASS:
            lines.append(tr("Passes: every part that was given is strong enough."))
            style = CALM
        else:
            lines.append(tr("Sized. See Hardware for the parts to use."))
            style = NEUTRAL
        collapses = unjudged_collapses(result)
        if collapses and not session.refused:
            cases = ", ".join(item.case.title if item.case.is_own else tr(item.case.title) for item in collapses)
            lines.append(tr("But in the nonlinear analysis it collapses in: {}. See Warnings.").format(cases))
            style = ALERT
        for other in session.evaluation.results:
            if other is not result and other.rig and (other.error or other.status == FAIL):
                lines.append(
                    tr("See the {} too: {}").format(other.rig.mast_name, other.error or other.reasons_for_failing[0])
                )
                style = ALERT
        self.say(in_panel_words("\n".join(lines)), style)

"""Which rigs can be analysed, which members the analysis must size, and when the status hangs on it."""

from __future__ import annotations

from freecad_rig.core.demands import demands
from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.job import Job
from freecad_rig.core.rig import BOBSTAY, JUMPER, ON_DECK, ON_OTHER_MAST, SPREADER, Rig, Wire

NAME = "nonlinear"
LEAST_LEAD = 0.005  # of the mast's height: a wire's foot must be this far forward or aft to hold the mast that way

_OWN_SECTIONS = ("nonlinear.", "tuning.")
_OWN_TUNE = (".shortening", ".pretension")


def lead(rig: Rig, wire: Wire) -> int:
    """1 for a wire that holds the mast from forward, −1 for one that holds it from aft, else 0."""
    if wire.lower_on not in (ON_DECK, ON_OTHER_MAST, "bowsprit") or wire.role == BOBSTAY:
        return 0
    ahead = wire.lower[0] - (wire.upper[0] * wire.lower[2] / wire.upper[2] if wire.upper[2] > 0 else 0)
    return 0 if abs(ahead) < LEAST_LEAD * rig.mast_height else 1 if ahead > 0 else -1


def require_staying(rig: Rig) -> None:
    if not rig.shrouds:
        raise NotApplicable("does not cover a mast with no shrouds")
    leads = {lead(rig, wire) for wire in rig.wires}
    lacking = [words for sign, words in ((1, "forward"), (-1, "aft")) if sign not in leads]
    if lacking:
        raise NotApplicable(
            f"needs the whole rig, and no wire that is drawn leads {' or '.join(lacking)} to hold the mast up"
        )


def governs(job: Job) -> bool:
    return NAME in job.result.governing


def parts_to_size(job: Job) -> list[str]:
    """Groups of wires, `mast` and `spreaders`: all where this method governs, else those that no other has sized."""
    rig, asked = job.rig, {} if governs(job) else demands(job.result)
    wires = [
        wire.group
        for wire in rig.wires
        if (wire.group, "strength") not in asked and (wire.name, "strength") not in asked
    ]
    found = list(dict.fromkeys(wires))
    if ("mast", "inertia_fore_aft") not in asked or any((panel.name, "inertia") not in asked for panel in rig.panels):
        found.append("mast")
    if any(strut.role in (SPREADER, JUMPER) and (strut.name, "inertia") not in asked for strut in rig.struts):
        found.append("spreaders")
    return found


def has_own_tune(job: Job) -> bool:
    return job.inputs.is_given("tuning.pre_bend") or any(given.match.key.endswith(_OWN_TUNE) for given in job.inputs)


def can_wait(job: Job) -> bool:
    """Only the user's own mast, tune or settings for this method can change the status, or a part that it must size."""
    try:
        require_staying(job.rig)
    except NotApplicable:
        return False  # it takes no time to say so
    keys = [given.match.declared.key for given in job.inputs]
    own = any(key.startswith(_OWN_SECTIONS) or (key.startswith("mast.") and ".section" in key) for key in keys)
    return not (own or has_own_tune(job) or parts_to_size(job))

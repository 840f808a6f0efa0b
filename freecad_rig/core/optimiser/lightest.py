"""The optimiser's steps: search each number of spreaders, size the best for real, and confirm the winner."""

from __future__ import annotations

from typing import NamedTuple, Sequence

from freecad_rig.core.errors import NotApplicable, RigError
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.job import Progress, Source
from freecad_rig.core.layout.spreaders import MOST
from freecad_rig.core.methods.nbs.scope import require_scope
from freecad_rig.core.optimiser.designs import MASS, Design, Designer
from freecad_rig.core.optimiser.shortlist import Shortlist
from freecad_rig.core.result import Result
from freecad_rig.core.rig import Rig

NONE_IN_BOUNDS = "no rig within the bounds keeps the least shroud angle and has parts that are strong enough"


class Optimum(NamedTuple):
    before: Result
    best: Design
    by_count: dict[int, Design | str]  # the lightest for each number of spreaders, or why there is none


def optimise(
    boat: Sequence[Rig],
    inputs: Inputs,
    *,
    only: Sequence[str] = (),
    source: Source | None = None,
    progress: Progress | None = None,
    confirm_all: bool = False,
) -> Optimum:
    """For the main mast, which is the boat's first. Raises RigError where no rig passes."""
    report: Progress = progress or (lambda share, doing: None)
    try:
        require_scope(boat[0])
    except NotApplicable as reason:
        raise NotApplicable(f"The optimiser searches with NBS, which {reason}.") from None
    designer, drawn = Designer(boat, inputs, only, source), len(boat[0].spreaders)
    if MASS not in designer.before.traced:
        raise RigError(
            "The rig has no mass to lessen: no mast section is given, and none in the catalogue is adequate."
        )
    others = (drawn - 1, drawn + 1) if inputs["optimise.other_counts"] else ()
    counts = sorted(count for count in (drawn, *others) if 0 <= count <= MOST)
    found: dict[int, Design | str] = {}
    shortlists: dict[int, Shortlist] = {}
    standing, may_stand = designer.standing(), False
    for index, count in enumerate(counts):

        def tick(share: float, index: int = index, count: int = count) -> None:
            report(0.6 * (index + share) / len(counts), f"Trying {count} spreaders a side")

        try:
            shortlist = shortlists[count] = Shortlist(designer, count, tick)
            may_stand |= shortlist.allows_the_drawn_rig and standing.passes and standing.is_analysed
            found[count] = shortlist.lightest() or NONE_IN_BOUNDS
        except NotApplicable as reason:
            found[count] = str(reason)
    while True:
        rival = found[drawn]
        if may_stand and (isinstance(rival, str) or standing.mass <= rival.mass + 1e-9):
            found[drawn] = standing
        order = _lightest_first(found)
        waiting = [design for design in (order if confirm_all else order[:1]) if not design.is_analysed]
        if not waiting:
            return Optimum(standing.result, order[0], found)
        count = len(waiting[0].rig.spreaders)
        report(1 - 0.13 * sum(not design.is_analysed for design in order), f"Confirming {count} spreaders a side")
        found[count] = _confirmed(designer, waiting[0], shortlists[count])


def _lightest_first(found: dict[int, Design | str]) -> list[Design]:
    designs = [design for design in found.values() if isinstance(design, Design)]
    if not designs:
        reasons = "; ".join(f"with {count}, {why}" for count, why in found.items())
        raise RigError(f"No number of spreaders gives a rig that passes: {reasons}.")
    return sorted(designs, key=lambda design: (round(design.mass, 6), not design.is_as_drawn))


def _confirmed(designer: Designer, lightest: Design, shortlist: Shortlist) -> Design | str:
    """Where the analysis wants more of the lightest, a stiffer geometry may cost less than heavier parts do."""
    designs = [designer.confirmed(lightest)]
    if designs[0].is_stiffened or not designer.accepts(designs[0]):
        other = shortlist.stiffer()
        if other and (other.mass < designs[0].mass or not designer.accepts(designs[0])):
            designs.append(designer.confirmed(other))
    result = designs[0].result
    why = result.error or " ".join(result.reasons_for_failing[:2]) or "it does worse than the rig as it stands"
    refusal = f"the lightest fails when it is analysed ({why.rstrip('.')})"
    return min(filter(designer.accepts, designs), key=lambda design: design.mass, default=refusal)

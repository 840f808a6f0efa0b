"""The optimiser's steps: search each number of spreaders, size the best for real, and confirm the winner."""

from __future__ import annotations

from itertools import product
from typing import Any, Callable, NamedTuple, Sequence

from freecad_rig.core.errors import NotApplicable, RigError
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.job import Progress, Source
from freecad_rig.core.layout.spreaders import MOST
from freecad_rig.core.methods.nbs.scope import require_scope
from freecad_rig.core.optimiser.bounds import STEP, Bounds
from freecad_rig.core.optimiser.designs import MASS, NONLINEAR, Design, Designer
from freecad_rig.core.optimiser.family import Family, Variant, with_spreaders
from freecad_rig.core.optimiser.scales import OUT_OF_BOUNDS, Scales
from freecad_rig.core.optimiser.search import least_on_grid
from freecad_rig.core.result import Result
from freecad_rig.core.rig import Rig

FINALISTS = 4
CALIBRATIONS = 3
STRIDES = (32, 16, 8, 4, 2, 1)  # in steps, for the search through the governing methods
MOST_TRIALS = 120  # of that search, for each number of spreaders
NONE_IN_BOUNDS = "no rig within the bounds keeps the least shroud angle and has parts that are strong enough"


class Optimum(NamedTuple):
    before: Result
    best: Design  # with no changes where nothing is lighter than the rig as it stands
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
    for index, count in enumerate(counts):

        def tick(share: float, index: int = index, count: int = count) -> None:
            report(0.6 * (index + share) / len(counts), f"Trying {count} spreaders a side")

        try:
            found[count] = _Search(designer, count, tick).lightest()
        except NotApplicable as reason:
            found[count] = str(reason)
    return Optimum(designer.before, _confirm(designer, found, report, confirm_all), found)


def _confirm(designer: Designer, found: dict[int, Design | str], report: Progress, confirm_all: bool) -> Design:
    """Analyses the lightest until one passes and is still the lightest. Notes the outcomes in `found`."""
    while True:
        designs = {count: design for count, design in found.items() if isinstance(design, Design)}
        order = sorted(designs, key=lambda count: (round(designs[count].mass, 6), bool(designs[count].changes), count))
        if not order:
            reasons = "; ".join(f"with {count}, {why}" for count, why in found.items())
            raise RigError(f"No number of spreaders gives a rig that passes: {reasons}.")
        waiting = [count for count in (order if confirm_all else order[:1]) if not designs[count].is_analysed]
        if not waiting:
            return designs[order[0]]
        done = sum(not isinstance(design, Design) or design.is_analysed for design in found.values())
        report(0.6 + 0.4 * done / len(found), f"Confirming {waiting[0]} spreaders a side")
        design = designer.confirmed(designs[waiting[0]])
        why = design.result.error or " ".join(design.result.reasons_for_failing[:2])
        found[waiting[0]] = design if design.passes else f"the lightest fails when analysed ({why.rstrip('.')})"


class _Search:
    def __init__(self, designer: Designer, count: int, tick: Callable[[float], None]) -> None:
        drawn = designer.job.rig
        self._designer, self._count, self._tick = designer, count, tick
        self._family = Family(with_spreaders(drawn, count))
        self._is_as_drawn = self._family.rig is drawn
        self._bounds = Bounds(self._family, drawn, designer.job.inputs)
        self._freed = designer.freeing(self._family.rig, self._bounds.frees_chainplates)
        self._scales = Scales(self._family, self._bounds, designer.nbs_job(self._family.rig, self._freed))

    def lightest(self) -> Design:
        designer, drawn = self._designer, self._family.drawn
        points = self._finalists()
        as_drawn = [*drawn.heights, *drawn.lengths, drawn.half_width]
        may_stay = self._is_as_drawn and self._is_allowed(as_drawn)
        points += [as_drawn] if may_stay else []
        hand_methods = [name for name in designer.before.governing if name != NONLINEAR]
        if points and hand_methods not in ([], ["nbs"]):
            points.insert(0, self._polished(points, hand_methods))
        sized = (designer.sized(self._family.rig_of(self._variant(point)), self._freed) for point in points)
        lightest = sorted(filter(None, sized), key=lambda design: design.mass)
        best = next(
            (design for design in (designer.judged(each, live=True) for each in lightest) if design.passes), None
        )
        standing = Design(designer.before, {})
        if may_stay and standing.passes and (best is None or standing.mass <= best.mass + 1e-9):
            return standing
        if best is None:
            raise NotApplicable(NONE_IN_BOUNDS)
        return best

    def _finalists(self) -> list[list[float]]:
        found = least_on_grid(lambda point: self._scales.weigh(self._variant(point)), self._bounds.grids(), self._tick)
        return [point for mass, point in found if mass < OUT_OF_BOUNDS][:FINALISTS]

    def _variant(self, point: Sequence[Any]) -> Variant:
        return Variant(point[: self._count], point[self._count : -1], point[-1])

    def _is_allowed(self, point: Sequence[float]) -> bool:
        variant = self._variant(point)
        return not self._bounds.breach(variant, self._scales.loader.loads(variant))

    def _polished(self, points: list[list[float]], methods: Sequence[str]) -> list[float]:
        """Other methods have no formulas for arrays.

        So NBS's demands are scaled to theirs and searched again, and the best is then moved a dimension at a time.
        """
        designs: dict[tuple[float, ...], Design | None] = {}

        def mass(point: list[float]) -> float:
            if tuple(point) not in designs and len(designs) < MOST_TRIALS and self._is_allowed(point):
                self._tick(1.0)
                rig = self._family.rig_of(self._variant(point))
                designs[tuple(point)] = self._designer.sized(rig, self._freed, only=("nbs", *methods))
            design = designs.get(tuple(point))
            return design.mass if design else OUT_OF_BOUNDS

        best = latest = min(points, key=mass)
        for _ in range(CALIBRATIONS):
            design = designs.get(tuple(latest))
            if design:
                self._scales.calibrate(design.result)
                latest = min(self._finalists(), key=mass, default=best)
                best = min(best, latest, key=mass)
        for stride in STRIDES:
            start = None
            while best != start:
                start = best
                for index, sign in product(range(len(best)), (1, -1)):
                    moved = round(best[index] + sign * stride * STEP, 9)
                    best = min(best, [*best[:index], moved, *best[index + 1 :]], key=mass)
        return best

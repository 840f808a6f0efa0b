"""The lightest design with one number of spreaders."""

from __future__ import annotations

from itertools import product
from typing import Any, Callable, Sequence, Tuple

from freecad_rig.core.optimiser.bounds import STEP, Bounds
from freecad_rig.core.optimiser.designs import NONLINEAR, Design, Designer
from freecad_rig.core.optimiser.family import Family, Variant, with_spreaders
from freecad_rig.core.optimiser.scales import OUT_OF_BOUNDS, Scales
from freecad_rig.core.optimiser.search import least_on_grid

Point = Tuple[float, ...]  # the heights, the lengths and the half width

FINALISTS, CALIBRATIONS = 2, 3
STRIDES = (32, 16, 8, 4, 2, 1)  # in steps
MOST_TRIALS, MOST_NONLINEAR_TRIALS = 120, 8


class Shortlist:
    """NBS's arrays propose, and each proposal is then sized as `check` would size it."""

    def __init__(self, designer: Designer, count: int, tick: Callable[[float], None]) -> None:
        drawn = designer.job.rig
        self._designer, self._count, self._tick = designer, count, tick
        self._family = family = Family(with_spreaders(drawn, count))
        self._bounds = Bounds(family, drawn, designer.job.inputs)
        self._freed = designer.freeing(family.rig, self._bounds.frees_chainplates)
        self._scales = Scales(family, self._bounds, designer.nbs_job(family.rig, self._freed))
        self._tried: dict[Point, Design | None] = {}
        self._most_trials = MOST_TRIALS
        self._as_drawn = (*family.drawn.heights, *family.drawn.lengths, family.drawn.half_width)
        self.allows_the_drawn_rig = family.rig is drawn and self._is_allowed(self._as_drawn)

    def lightest(self) -> Design | None:
        points = [*self._finalists(), *([self._as_drawn] if self.allows_the_drawn_rig else [])]
        if not points:
            return None
        best = min(points, key=self._mass)
        if self._designer.before.governing != ("nbs",):
            best = self._descended(self._recalibrated(best))
        return self._tried.get(best)

    def stiffer(self) -> Design | None:
        """NBS sees neither stretch nor bend, so it favours short spreaders. This is the lightest without that."""
        self._bounds.keep_to_the_drawing()
        points = self._finalists()
        return self._designer.sized(self._family.rig_of(self._variant(points[0])), self._freed) if points else None

    def _finalists(self) -> list[Point]:
        found = least_on_grid(lambda point: self._scales.weigh(self._variant(point)), self._bounds.grids(), self._tick)
        return [tuple(point) for mass, point in found if mass < OUT_OF_BOUNDS][:FINALISTS]

    def _variant(self, point: Sequence[Any]) -> Variant:
        return Variant(point[: self._count], point[self._count : -1], point[-1])

    def _is_allowed(self, point: Point) -> bool:
        variant = self._variant(point)
        rise_in_order = all(
            low < high for low, high in zip(variant.heights, [*variant.heights[1:], self._family.rig.hounds])
        )
        return rise_in_order and min(point) > 0 and not self._bounds.breach(variant, self._scales.loader.loads(variant))

    def _mass(self, point: Point) -> float:
        if point not in self._tried and len(self._tried) < self._most_trials and self._is_allowed(point):
            self._tick(1.0)
            design = self._designer.sized(self._family.rig_of(self._variant(point)), self._freed)
            self._tried[point] = design
            if design and NONLINEAR in design.result.methods:
                self._most_trials = MOST_NONLINEAR_TRIALS
        design = self._tried.get(point)
        return design.mass if design else OUT_OF_BOUNDS

    def _recalibrated(self, best: Point) -> Point:
        """Other methods have no formulas for arrays, so NBS's demands are scaled to theirs and searched again."""
        latest = best
        for _ in range(CALIBRATIONS):
            design = self._tried.get(latest)
            if design and len(self._tried) < self._most_trials:
                self._scales.calibrate(design.result)
                latest = min(self._finalists(), key=self._mass, default=best)
                best = min(best, latest, key=self._mass)
        return best

    def _descended(self, best: Point) -> Point:
        """A dimension at a time, in ever shorter strides."""
        for stride in STRIDES:
            start = None
            while best != start:
                start = best
                for index, sign in product(range(len(best)), (1, -1)):
                    moved = round(best[index] + sign * stride * STEP, 9)
                    best = min(best, (*best[:index], moved, *best[index + 1 :]), key=self._mass)
        return best

"""What the nonlinear analysis leaves in `Result.details`, for the panel and the export."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from freecad_rig.core.methods.nonlinear.cases import Case, Sailing
from freecad_rig.core.methods.nonlinear.effects import Effects, effects_of
from freecad_rig.core.methods.nonlinear.solution import Collapse, Solution, States, solve_cases
from freecad_rig.core.methods.nonlinear.tuned_rig import TunedRig
from freecad_rig.core.solver.buckling import buckling_modes
from freecad_rig.core.solver.shapes import stations


class Shape(NamedTuple):
    """A deflection or a buckling mode, in the mast's axes."""

    heights: np.ndarray
    mast: np.ndarray  # its movement at each of the heights
    nodes: np.ndarray  # the movement of each of the frame's nodes


class Analysis(NamedTuple):
    tuned: TunedRig
    cases: list[Case]  # all that were asked for
    states: States  # those that hold
    effects: Effects | None  # None where none does
    collapses: list[Collapse]
    sailing: Sailing | None

    @classmethod
    def of(cls, solution: Solution, cases: list[Case], sailing: Sailing | None) -> Analysis:
        effects = effects_of(solution.tuned, solution.states) if solution.states.cases else None
        return cls(solution.tuned, cases, solution.states, effects, solution.collapses, sailing)

    def at_heel(self, heel: float) -> Analysis:
        """With one case: full sail, at the righting moment of this heel."""
        assert self.sailing
        cases = [self.sailing.at_moment(self.sailing.moment_at(heel), "heeled", f"Full sail at {heel:g}°")]
        return self.of(solve_cases(self.tuned, cases), cases, self.sailing)

    def row_of(self, name: str) -> int | None:
        return next((row for row, case in enumerate(self.states.cases) if case.name == name), None)

    def deflection(self, row: int) -> Shape:
        return self._shape(self.states.response.unknowns[row])

    def buckling_mode(self, row: int) -> Shape:
        """The lowest. Its largest movement is 1, forward or to port."""
        modes = buckling_modes(self.tuned.structure, self.states.response.take(np.array([row])), 1)
        shape = self._shape(modes.shapes[0, 0])
        moves = np.concatenate([shape.mast.ravel(), shape.nodes.ravel()])
        largest = moves[np.abs(moves).argmax()]
        return Shape(shape.heights, shape.mast / largest, shape.nodes / largest)

    def _shape(self, unknowns: np.ndarray) -> Shape:
        assert self.effects
        structure, heights = self.tuned.structure, self.effects.heights
        mast = stations(structure.layout, structure.levels, heights[None]).movements(unknowns[None])
        return Shape(heights, mast[0], structure.movements(unknowns[None])[0])

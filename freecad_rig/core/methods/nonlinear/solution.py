"""Tunes a model at the dock, and takes it from there into its cases."""

from __future__ import annotations

from typing import NamedTuple, Sequence

import numpy as np

from freecad_rig.core.methods.nonlinear.cases import DOCK, Case, loading
from freecad_rig.core.methods.nonlinear.model import Model
from freecad_rig.core.methods.nonlinear.tune import Tune, wishes
from freecad_rig.core.solver import path, tuning
from freecad_rig.core.solver.buckling import buckling_factors
from freecad_rig.core.solver.loads import Actions, Loads, stack_loads
from freecad_rig.core.solver.newton import Response
from freecad_rig.core.solver.structure import Structure, assemble

# One long step can land beyond a buckling load, on a bowed shape that is barely stable. A state with a buckling factor
# under this is reached again in small steps.
DOUBTFUL_FACTOR = 1.1
RUNGS = (0, 1 / 6, 1 / 3, 1 / 2, 2 / 3, 5 / 6, 1)
_FIRST = np.zeros(1, int)
_ROUGHLY = path.Stepping(1 / 16)


class Collapse(NamedTuple):
    case: Case
    share: float  # of the case's load that was held; of the tune, where the case is the dock
    ending: int  # as solver.path names them


class States(NamedTuple):
    """Cases that are in balance and stable, with a row of each array for each."""

    cases: list[Case]
    loads: Loads
    response: Response
    buckling_factors: np.ndarray
    reserves: np.ndarray  # the same, unless `with_reserves` has found that a lower multiple of the load is too much


class TunedRig(NamedTuple):
    model: Model
    structure: Structure
    has_weight: bool
    shortenings: np.ndarray  # by cable
    at_dock: np.ndarray  # the unknowns, or a guess at them
    is_settled: bool  # False where no tune was found, and the shortenings are those of a mast that does not give

    def loads(self, cases: Sequence[Case]) -> Loads:
        loadings = [loading(self.model, case, self.has_weight) for case in cases]
        return stack_loads(self.structure, loadings).shortened(self.shortenings)


class Solution(NamedTuple):
    tuned: TunedRig
    states: States
    collapses: list[Collapse]  # only the dock's, where the rig does not stand there
    dock_tensions: np.ndarray
    on_the_way: np.ndarray  # `Response.straight` at the ladder's rungs, up to the first that does not hold


def tune_rig(model: Model, tune: Tune, has_weight: bool) -> TunedRig:
    structure = assemble([model.frame])
    shortenings = np.array([tune.shortenings.get(wire.name, 0.0) for wire, _ in model.wires])
    rig = TunedRig(model, structure, has_weight, shortenings, np.zeros(structure.layout.size), True)
    if all(wire.name in tune.shortenings for wire in model.rig.wires):
        return rig
    found = tuning.tune(structure, rig.loads([DOCK]).actions, wishes(model, structure, tune))
    return rig._replace(shortenings=found.shortenings, at_dock=found.unknowns, is_settled=found.is_settled)


def solve_cases(
    tuned: TunedRig, cases: Sequence[Case], ladder: Case | None = None, stepping: path.Stepping = path.FINELY
) -> Solution:
    """`ladder` is a case whose wires' tensions are wanted at each of RUNGS on the way to it."""
    # The bare dock is solved even where the user's own case has taken its name, since the rest start from it.
    every = [*cases] if cases and cases[0] is DOCK else [DOCK, *cases]
    first, last = len(every) - len(cases), len(every)
    every += [ladder] if ladder and not any(case is ladder for case in every) else []
    structure, loads, count = tuned.structure, tuned.loads(every), len(every)
    actions, top = loads.actions, [row for row, case in enumerate(every) if case is ladder]
    if top:
        lower = np.array(RUNGS[1:-1])
        actions = actions.then(actions.take(np.repeat(top, len(lower))).part_way_from(actions.take(_FIRST), lower))
    rungs = np.array([0, *range(count, len(actions.vector)), *top])

    outcome = path.leap(structure, actions, np.tile(tuned.at_dock, (len(actions.vector), 1)))
    factors, holding = np.zeros(last), np.flatnonzero(outcome.endings[:last] == path.HOLDS)
    factors[holding] = _factors(structure, outcome.response.take(holding))
    doubtful = factors < DOUBTFUL_FACTOR
    if doubtful.any():
        _take_in_steps(structure, actions, outcome, np.flatnonzero(doubtful), rungs, stepping)
        again = np.flatnonzero(doubtful & (outcome.endings[:last] == path.HOLDS))
        factors[again] = _factors(structure, outcome.response.take(again))

    holds = (outcome.endings == path.HOLDS) & (outcome.endings[0] == path.HOLDS)
    fallen = [row for row in range(last if holds[0] else 1) if not holds[row]]
    rows = np.flatnonzero(holds[first:last]) + first
    return Solution(
        tuned._replace(at_dock=outcome.response.unknowns[0]),
        States(
            [every[row] for row in rows], loads.take(rows), outcome.response.take(rows), factors[rows], factors[rows]
        ),
        [Collapse(every[row], float(outcome.shares[row]), int(outcome.endings[row])) for row in fallen],
        outcome.response.tensions[0],
        outcome.response.straight[rungs[np.logical_and.accumulate(holds[rungs])]],
    )


def with_reserves(solution: Solution, margin: float) -> Solution:
    """Tries each case at `margin` times its load.

    A buckling factor holds the shape and the slack wires as they are. Under more load the mast bows and more wires go
    slack, so the rig can give way well before it.
    """
    tuned, states = solution.tuned, solution.states
    if not states.cases or margin <= 1:
        return solution
    count, actions = len(states.cases), tuned.loads([DOCK, *states.cases]).actions
    dock, loaded = actions.take(_FIRST), actions.take(np.arange(count) + 1)
    beyond, unknowns = loaded.part_way_from(dock, np.full(count, margin)), states.response.unknowns
    rows = np.flatnonzero(path.leap(tuned.structure, beyond, unknowns).endings)
    reserves = states.reserves.copy()
    if rows.size:
        found = path.step_along(tuned.structure, loaded.take(rows), unknowns[rows], beyond.take(rows), _ROUGHLY)
        multiples = np.where(found.endings == path.HOLDS, np.inf, 1 + found.shares * (margin - 1))
        reserves[rows] = np.minimum(reserves[rows], multiples)
    return solution._replace(states=states._replace(reserves=reserves))


def _take_in_steps(
    structure: Structure,
    actions: Actions,
    outcome: path.Outcome,
    rows: np.ndarray,
    rungs: np.ndarray,
    stepping: path.Stepping,
) -> None:
    """From the dock, which is the first row. The ladder's case goes on from the last rung that holds."""
    if rows[0] == 0:
        outcome.put(_FIRST, path.set_up(structure, actions.take(_FIRST), stepping))
        rows = rows[1:]
    if rows.size and outcome.endings[0] == path.HOLDS:
        climbed = np.logical_and.accumulate(outcome.endings[rungs[:-1]] == path.HOLDS).sum() - 1
        rung = np.where(rows == rungs[-1], climbed, 0)
        dock, unknowns = actions.take(np.zeros(len(rows), int)), outcome.response.unknowns[rungs[rung]]
        outcome.put(
            rows, path.step_along(structure, dock, unknowns, actions.take(rows), stepping, np.take(RUNGS, rung))
        )


def _factors(structure: Structure, response: Response) -> np.ndarray:
    return buckling_factors(structure, response) if len(response.unknowns) else np.zeros(0)

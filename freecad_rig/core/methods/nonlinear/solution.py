"""Tunes a model at the dock, and takes it from there into its cases."""

from __future__ import annotations

from typing import NamedTuple, Sequence

import numpy as np

from freecad_rig.core.methods.nonlinear.cases import DOCK, Case, loading
from freecad_rig.core.methods.nonlinear.model import Model
from freecad_rig.core.methods.nonlinear.tune import Tune, wishes
from freecad_rig.core.solver import path, tuning
from freecad_rig.core.solver.buckling import buckling_factors
from freecad_rig.core.solver.loads import Loads, stack_loads
from freecad_rig.core.solver.newton import Response
from freecad_rig.core.solver.structure import Structure, assemble

# One long step can land beyond a buckling load, on a bowed shape that is barely stable. A state with a buckling factor
# under this is reached again in small steps.
DOUBTFUL_FACTOR = 1.1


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
    on_the_way: np.ndarray  # `Response.straight` at the dock and at each probe, up to the first that does not hold


def tune_rig(model: Model, tune: Tune, has_weight: bool) -> TunedRig:
    structure = assemble([model.frame])
    shortenings = np.array([tune.shortenings.get(wire.name, 0.0) for wire, _ in model.wires])
    rig = TunedRig(model, structure, has_weight, shortenings, np.zeros(structure.layout.size), True)
    if all(wire.name in tune.shortenings for wire in model.rig.wires):
        return rig
    found = tuning.tune(structure, rig.loads([DOCK]).actions, wishes(model, structure, tune))
    return rig._replace(shortenings=found.shortenings, at_dock=found.unknowns, is_settled=found.is_settled)


def solve_cases(
    tuned: TunedRig, cases: Sequence[Case], probes: Sequence[Case] = (), stepping: path.Stepping = path.FINELY
) -> Solution:
    """`probes` are states on the way to a case, of which only the wires' tensions are wanted."""
    # The bare dock is solved even where the user's own case has taken its name, since the rest start from it.
    extra = [] if cases and cases[0] is DOCK else [DOCK]
    every = [*extra, *cases, *probes]
    structure, loads, count = tuned.structure, tuned.loads(every), len(every) - len(probes)
    outcome = path.leap(structure, loads.actions, np.tile(tuned.at_dock, (len(every), 1)))
    factors, holding = np.zeros(len(every)), np.flatnonzero(outcome.endings[:count] == path.HOLDS)
    factors[holding] = _factors(structure, outcome.response.take(holding))
    doubtful = factors < DOUBTFUL_FACTOR
    doubtful[count:] = False
    if doubtful.any():
        _take_in_steps(structure, loads, outcome, doubtful, stepping)
        again = np.flatnonzero((doubtful & (outcome.endings == path.HOLDS))[:count])
        factors[again] = _factors(structure, outcome.response.take(again))

    holds = (outcome.endings == path.HOLDS) & (outcome.endings[0] == path.HOLDS)
    fallen = [row for row in range(count if holds[0] else 1) if not holds[row]]
    rows = np.flatnonzero(holds[len(extra) : count]) + len(extra)
    return Solution(
        tuned._replace(at_dock=outcome.response.unknowns[0]),
        States([every[row] for row in rows], loads.take(rows), outcome.response.take(rows), factors[rows]),
        [Collapse(every[row], float(outcome.shares[row]), int(outcome.endings[row])) for row in fallen],
        outcome.response.tensions[0],
        outcome.response.straight[[0, *(np.flatnonzero(np.logical_and.accumulate(holds[count:])) + count)]],
    )


def _take_in_steps(
    structure: Structure, loads: Loads, outcome: path.Outcome, doubtful: np.ndarray, stepping: path.Stepping
) -> None:
    """The first row is the dock."""
    dock = np.zeros(1, int)
    if doubtful[0]:
        outcome.put(dock, path.set_up(structure, loads.actions.take(dock), stepping))
    rows = np.flatnonzero(doubtful[1:]) + 1
    if rows.size and outcome.endings[0] == path.HOLDS:
        docks = np.zeros(len(rows), int)
        start, end = loads.actions.take(docks), loads.actions.take(rows)
        outcome.put(rows, path.step_along(structure, start, outcome.response.unknowns[docks], end, stepping))


def _factors(structure: Structure, response: Response) -> np.ndarray:
    return buckling_factors(structure, response) if len(response.unknowns) else np.zeros(0)

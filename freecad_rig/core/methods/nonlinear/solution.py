"""Takes tuned rigs from the dock into their cases."""

from __future__ import annotations

from functools import partial
from itertools import takewhile
from typing import Hashable, Mapping, NamedTuple, Sequence

import numpy as np

from freecad_rig.core.methods.nonlinear.cases import DOCK, Case
from freecad_rig.core.methods.nonlinear.stacks import by_stacks
from freecad_rig.core.methods.nonlinear.tuned_rig import TunedRig, loads_on
from freecad_rig.core.solver import path
from freecad_rig.core.solver.buckling import buckling_factors
from freecad_rig.core.solver.loads import Actions, Loads
from freecad_rig.core.solver.newton import Response
from freecad_rig.core.solver.structure import Structure, stacked

# One long step can land beyond a buckling load, on a bowed shape that is barely stable. A state with a buckling factor
# under this is reached again in small steps.
DOUBTFUL_FACTOR = 1.1
RUNGS = (0, 1 / 6, 1 / 3, 1 / 2, 2 / 3, 5 / 6, 1)
_LOWER_RUNGS = RUNGS[1:-1]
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


class Solution(NamedTuple):
    tuned: TunedRig
    states: States
    collapses: list[Collapse]  # only the dock's, where the rig does not stand there
    dock_tensions: np.ndarray
    on_the_way: np.ndarray  # `Response.straight` at the ladder's rungs, up to the first that does not hold


class Trip(NamedTuple):
    """A rig, and the cases to take it into."""

    tuned: TunedRig
    cases: Sequence[Case]
    ladder: Case | None = None  # a case whose wires' tensions are wanted at each of RUNGS on the way to it


class _Rows(NamedTuple):
    """Where one trip's states stand in a stack."""

    dock: int
    asked: range
    rungs: list[int]  # from the dock to the ladder's case; the dock alone where there is no ladder


def solve_cases(tuned: TunedRig, cases: Sequence[Case], stepping: path.Stepping = path.FINELY) -> Solution:
    return _solved([Trip(tuned, cases)], stepping)[0]


def solve_trips(trips: Sequence[Trip], stepping: path.Stepping) -> list[Solution]:
    def likeness(trip: Trip) -> Hashable:
        return trip.tuned.structure.terms, trip.tuned.has_weight

    return by_stacks(
        trips, likeness, partial(_solved, stepping=stepping), lambda trip: len(trip.cases) + len(RUNGS) - 1
    )


def _solved(trips: Sequence[Trip], stepping: path.Stepping) -> list[Solution]:
    cases, owners, places = _lay_out(trips)
    structure = stacked([trip.tuned.structure for trip in trips]).take(np.array(owners))
    loads = loads_on(structure.take(slice(len(cases))), [(trips[n].tuned, case) for n, case in zip(owners, cases)])
    actions = _with_rungs(loads.actions, places)
    outcome = path.leap(structure, actions, np.array([trips[owner].tuned.at_dock for owner in owners]))

    def factors_of(rows: np.ndarray) -> np.ndarray:
        """Nothing for a state that does not hold."""
        found, holds = np.zeros(len(rows)), outcome.endings[rows] == path.HOLDS
        if holds.any():
            found[holds] = buckling_factors(structure.take(rows[holds]), outcome.response.take(rows[holds]))
        return found

    factors = np.zeros(len(cases))
    judged = np.array([row for rows in places for row in range(rows.dock, rows.asked.stop)])
    factors[judged] = factors_of(judged)
    doubtful = judged[factors[judged] < DOUBTFUL_FACTOR]
    if doubtful.size:
        _take_in_steps(structure, actions, outcome, {row: places[owners[row]] for row in doubtful.tolist()}, stepping)
        factors[doubtful] = factors_of(doubtful)
    return [_solution(trip.tuned, rows, cases, loads, outcome, factors) for trip, rows in zip(trips, places)]


def _lay_out(trips: Sequence[Trip]) -> tuple[list[Case], list[int], list[_Rows]]:
    """Every trip's cases; the trip of each state, where the ladders' lower rungs follow the cases; each trip's rows."""
    cases: list[Case] = []
    owners, places = [], []
    for owner, (_, asked, ladder) in enumerate(trips):
        # The bare dock is solved even where the user's own case has taken its name, since the rest start from it.
        own = [*asked] if asked and asked[0] is DOCK else [DOCK, *asked]
        dock, end = len(cases), len(cases) + len(own)
        own += [ladder] if ladder and not any(case is ladder for case in own) else []
        top = [row for row, case in enumerate(own, dock) if case is ladder]
        places.append(_Rows(dock, range(end - len(asked), end), [dock, *top]))
        cases += own
        owners += [owner] * len(own)
    for owner, rows in enumerate(places):
        if rows.rungs[1:]:
            rows.rungs[1:1] = range(len(owners), len(owners) + len(_LOWER_RUNGS))
            owners += [owner] * len(_LOWER_RUNGS)
    return cases, owners, places


def _with_rungs(actions: Actions, places: Sequence[_Rows]) -> Actions:
    ends = [(rows.dock, rows.rungs[-1]) for rows in places for _ in rows.rungs[1:-1]]
    if not ends:
        return actions
    docks, tops = np.array(ends).T
    shares = np.array(_LOWER_RUNGS * (len(ends) // len(_LOWER_RUNGS)))
    return actions.then(actions.take(tops).part_way_from(actions.take(docks), shares))


def _solution(
    tuned: TunedRig, rows: _Rows, cases: Sequence[Case], loads: Loads, outcome: path.Outcome, factors: np.ndarray
) -> Solution:
    response, endings = outcome.response, outcome.endings.tolist()
    stands = endings[rows.dock] == path.HOLDS
    held = np.array([row for row in rows.asked if stands and endings[row] == path.HOLDS], int)
    fallen = [row for row in rows.asked if endings[row] != path.HOLDS] if stands else [rows.dock]
    return Solution(
        tuned._replace(at_dock=response.unknowns[rows.dock]),
        States([cases[row] for row in held], loads.take(held), response.take(held), factors[held], factors[held]),
        [Collapse(cases[row], float(outcome.shares[row]), endings[row]) for row in fallen],
        response.tensions[rows.dock],
        response.straight[_climbed(outcome, rows.rungs)],
    )


def _climbed(outcome: path.Outcome, rungs: Sequence[int]) -> list[int]:
    """Up to the first that does not hold."""
    return list(takewhile(lambda row: outcome.endings[row] == path.HOLDS, rungs))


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
    doubtful: Mapping[int, _Rows],
    stepping: path.Stepping,
) -> None:
    """Each from its dock. A ladder's case goes on from the last rung that holds."""
    docks = np.array([row for row, rows in doubtful.items() if row == rows.dock], int)
    if docks.size:
        outcome.put(docks, path.set_up(structure.take(docks), actions.take(docks), stepping))
    ways = []
    for row, rows in doubtful.items():
        if row != rows.dock and outcome.endings[rows.dock] == path.HOLDS:
            rung = len(_climbed(outcome, rows.rungs[:-1])) - 1 if row == rows.rungs[-1] else 0
            ways.append((rows.dock, rows.rungs[rung], row, rung))
    if ways:
        docks, starts, ends, rungs = np.array(ways).T
        unknowns, shares = outcome.response.unknowns[starts], np.take(RUNGS, rungs)
        found = path.step_along(
            structure.take(ends), actions.take(docks), unknowns, actions.take(ends), stepping, shares
        )
        outcome.put(ends, found)

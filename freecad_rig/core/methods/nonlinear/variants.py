"""Many rigs at once, for sweeps and searches."""

from __future__ import annotations

from typing import Mapping, NamedTuple, Sequence

import numpy as np

from freecad_rig.core.job import Progress
from freecad_rig.core.methods.nonlinear.cases import DOCK, Case, loading
from freecad_rig.core.methods.nonlinear.model import Model, Parts, build_model
from freecad_rig.core.methods.nonlinear.solution import solve_cases
from freecad_rig.core.methods.nonlinear.stacks import keep_memory_at_hand
from freecad_rig.core.methods.nonlinear.tune import Tune
from freecad_rig.core.methods.nonlinear.tuned_rig import tune_rig
from freecad_rig.core.rig import Rig, Wire
from freecad_rig.core.solver import path
from freecad_rig.core.solver.buckling import buckling_factors
from freecad_rig.core.solver.frame import Topology
from freecad_rig.core.solver.loads import stack_loads
from freecad_rig.core.solver.structure import assemble

STACK = 48  # states at a time: enough to share Python's overhead, and few enough to stay in the processor's cache


class Variant(NamedTuple):
    rig: Rig
    parts: Parts
    cases: Sequence[Case] = (DOCK,)
    shortenings: Mapping[str, float] | None = None  # by wire; the default tune is solved for those left out


class Answer(NamedTuple):
    """One case of one variant, in balance and stable."""

    wires: Sequence[tuple[Wire, str]]  # with their sides
    tensions: np.ndarray
    masthead: np.ndarray  # its movement, in the mast's axes
    buckling_factor: float | None


def solve_variants(
    variants: Sequence[Variant], has_weight: bool = True, buckling: bool = False, progress: Progress | None = None
) -> list[list[Answer | None]]:
    """For each variant, an Answer for each of its cases, or None where it buckles or finds no balance."""
    keep_memory_at_hand()
    answers: list[list[Answer | None]] = [[None] * len(variant.cases) for variant in variants]
    waiting: dict[Topology, list[_State]] = {}
    for number, variant in enumerate(variants):
        model, given = build_model(variant.rig, variant.parts), variant.shortenings or {}
        try:
            shortenings = [given[wire.name] for wire, _ in model.wires]
        except KeyError:
            shortenings = tune_rig(model, Tune(given), has_weight).shortenings.tolist()
        stack = waiting.setdefault(model.frame.topology, [])
        stack += [_State(answers[number], index, model, case, shortenings) for index, case in enumerate(variant.cases)]
        if len(stack) >= STACK:
            _solve(stack, has_weight, buckling)
            stack.clear()
            if progress:
                progress(number / len(variants), "Solving variants")
    for stack in filter(None, waiting.values()):
        _solve(stack, has_weight, buckling)
    return answers


class _State(NamedTuple):
    answers: list[Answer | None]
    place: int
    model: Model
    case: Case
    shortenings: list[float]


def _solve(states: Sequence[_State], has_weight: bool, buckling: bool) -> None:
    rows: dict[int, int] = {}
    owners = np.array([rows.setdefault(id(state.model), len(rows)) for state in states])
    structure = assemble(list({id(state.model): state.model.frame for state in states}.values()))
    structure = structure if len(rows) == len(states) else structure.take(owners)
    loads = stack_loads(structure, [loading(state.model, state.case, has_weight) for state in states])
    actions = loads.shortened(np.array([state.shortenings for state in states])).actions
    response, _, endings = path.leap(structure, actions, np.zeros(actions.vector.shape))
    for row in np.flatnonzero(endings != path.HOLDS):
        state = states[row]
        tune = Tune({wire.name: cut for (wire, _), cut in zip(state.model.wires, state.shortenings)})
        found = solve_cases(tune_rig(state.model, tune, has_weight), [state.case]).states
        if found.cases:
            response.put(np.array([row]), found.response)
            endings[row] = path.HOLDS
    holding = np.flatnonzero(endings == path.HOLDS)
    wanted = buckling and holding.size
    factors = buckling_factors(structure.take(holding), response.take(holding)).tolist() if wanted else None
    mastheads = structure.movements(response.unknowns)[:, structure.layout.spans]
    for index, row in enumerate(holding.tolist()):
        state, factor = states[row], factors[index] if factors else None
        state.answers[state.place] = Answer(state.model.wires, response.tensions[row], mastheads[row], factor)

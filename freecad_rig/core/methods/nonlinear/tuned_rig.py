"""A model with its wires shortened for the tune that is wanted at the dock."""

from __future__ import annotations

from typing import NamedTuple, Sequence

import numpy as np

from freecad_rig.core.methods.nonlinear.cases import DOCK, Case, loading
from freecad_rig.core.methods.nonlinear.model import Model
from freecad_rig.core.methods.nonlinear.stacks import by_stacks
from freecad_rig.core.methods.nonlinear.tune import Tune, wishes
from freecad_rig.core.solver import tuning
from freecad_rig.core.solver.loads import Loads, stack_loads
from freecad_rig.core.solver.structure import Structure, assemble, stacked


class Untuned(NamedTuple):
    model: Model
    tune: Tune
    has_weight: bool


class TunedRig(NamedTuple):
    model: Model
    structure: Structure
    has_weight: bool
    shortenings: np.ndarray  # by cable
    at_dock: np.ndarray  # the unknowns, or a guess at them
    is_settled: bool  # False where no tune was found, and the shortenings are those of a mast that does not give

    def loads(self, cases: Sequence[Case]) -> Loads:
        return loads_on(self.structure, [(self, case) for case in cases])


class _Wishful(NamedTuple):
    rig: TunedRig  # with the shortenings that were given
    wishes: tuning.Wishes


def loads_on(structure: Structure, states: Sequence[tuple[TunedRig, Case]]) -> Loads:
    """The structure has a frame for each state, or one for them all."""
    loadings = [loading(rig.model, case, rig.has_weight) for rig, case in states]
    return stack_loads(structure, loadings).shortened(np.array([rig.shortenings for rig, _ in states]))


def tune_rig(model: Model, tune: Tune, has_weight: bool) -> TunedRig:
    return tune_rigs([Untuned(model, tune, has_weight)])[0]


def tune_rigs(rigs: Sequence[Untuned]) -> list[TunedRig]:
    return by_stacks(rigs, lambda rig: (rig.model.frame.topology, rig.has_weight), _tuned)


def _tuned(alike: Sequence[Untuned]) -> list[TunedRig]:
    structures, found, wishful = assemble([rig.model.frame for rig in alike]), [], {}
    for row, (model, tune, has_weight) in enumerate(alike):
        structure = structures.take(slice(row, row + 1))
        shortenings = np.array([tune.shortenings.get(wire.name, 0.0) for wire, _ in model.wires])
        found.append(TunedRig(model, structure, has_weight, shortenings, np.zeros(structure.layout.size), True))
        if any(wire.name not in tune.shortenings for wire in model.rig.wires):
            wishful[row] = _Wishful(found[row], wishes(model, structure, tune))
    granted = by_stacks(list(wishful.values()), lambda one: (one.wishes.screws.shape, len(one.wishes.shape)), _granted)
    for row, rig in zip(wishful, granted):
        found[row] = rig
    return found


def _granted(alike: Sequence[_Wishful]) -> list[TunedRig]:
    structure = stacked([rig.structure for rig, _ in alike])
    actions = loads_on(structure, [(rig, DOCK) for rig, _ in alike]).actions
    return [
        rig._replace(shortenings=found.shortenings, at_dock=found.unknowns, is_settled=found.is_settled)
        for (rig, _), found in zip(alike, tuning.tune(structure, actions, [one.wishes for one in alike]))
    ]

"""Everything about one mast's analysis but its parts."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple, Sequence

from freecad_rig.core.errors import MissingInput
from freecad_rig.core.hardware.estimates import estimated_wire
from freecad_rig.core.hardware.needs import BREAKING_LOAD, governing_figures, needs_of
from freecad_rig.core.hardware.parts import Outfit, WirePart
from freecad_rig.core.job import Job, Progress
from freecad_rig.core.materials import Material, material_of
from freecad_rig.core.methods.nonlinear.cases import Case, Sailing, built_in_cases
from freecad_rig.core.methods.nonlinear.model import Parts, build_model
from freecad_rig.core.methods.nonlinear.own_cases import own_cases, with_own
from freecad_rig.core.methods.nonlinear.solution import Solution, Trip, solve_trips
from freecad_rig.core.methods.nonlinear.tune import Tune, tune_of
from freecad_rig.core.methods.nonlinear.tuned_rig import Untuned, tune_rigs
from freecad_rig.core.rig import ON_MAST, ON_OTHER_MAST, Wire
from freecad_rig.core.solver.path import FINEST_STEP, Stepping

MOST_EXTRA_NODES = 8
SOFTEST_TRIATIC = 0.1  # of its own stiffness


class Problem(NamedTuple):
    rig: Untuned
    cases: Sequence[Case]
    ladder: Case | None
    progress: Progress


class Study(NamedTuple):
    job: Job
    cases: list[Case]
    sailing: Sailing | None  # None without a righting moment
    tune: Tune
    has_weight: bool
    margin: float
    mast_material: Material
    spreader_material: Material

    def parts(self, outfit: Outfit) -> Parts:
        """A member that no method has sized yet is left out."""
        wires, lacking = dict(outfit.wires), [wire.name for wire in self.job.rig.wires if wire.name not in outfit.wires]
        needs = needs_of(self.job) if lacking else {}
        for name in lacking:
            strength = governing_figures(needs, name).get(BREAKING_LOAD)
            if strength:
                wires[name] = stand_in(strength)
        for name, part in wires.items():
            if not part.stiffness:
                raise self.job.inputs.missing(f"rigging.{name}.stiffness", hint="it cannot be estimated for this wire")
        return Parts(wires, outfit.sections, self.mast_material, self.spreader_material)

    def problem(self, parts: Parts, tune: Tune, ladder: Case | None = None) -> Problem:
        model = build_model(self.job.rig, _with_the_other_mast(self.job, parts), _pressed_levels(self.cases))
        return Problem(Untuned(model, tune, self.has_weight), self.cases, ladder, self.job.progress)

    def solve(self, parts: Parts, tune: Tune, finest: float = FINEST_STEP) -> Solution:
        return solve_problems([self.problem(parts, tune)], finest)[0]


def solve_problems(problems: Sequence[Problem], finest: float = FINEST_STEP) -> list[Solution]:
    """Progress is told to the first one's callback."""
    tuned = tune_rigs([problem.rig for problem in problems])
    trips = [Trip(rig, problem.cases, problem.ladder) for rig, problem in zip(tuned, problems)]
    return solve_trips(trips, Stepping(finest, lambda: problems[0].progress(0.8, "Raising the load in steps")))


def stand_in(strength: float) -> WirePart:
    """For a wire stronger than any in the catalogue. The strength is rounded up, so that trials settle."""
    return estimated_wire(WirePart("1x19 wire of the required strength", 1.05 ** math.ceil(math.log(strength, 1.05))))


def study_of(job: Job) -> Study:
    own, tune, inputs = own_cases(job), tune_of(job), job.inputs
    built_in: list[Case] = []
    sailing = None
    with job.optional("Built-in cases"):
        built_in, sailing = built_in_cases(job)
    if sailing is None and not own:
        lacks = job.result.skipped.pop().lacks
        raise MissingInput(*lacks, hint="or give load cases of your own")
    return Study(
        job,
        with_own(built_in, own),
        sailing,
        tune,
        inputs["nonlinear.self_weight"],
        inputs["nonlinear.buckling_margin"],
        material_of(inputs, "mast"),
        material_of(inputs, "spreaders"),
    )


def _pressed_levels(cases: Sequence[Case]) -> list[float]:
    """Where the user's largest loads along the mast act. An element's compression is even, so each needs a node."""
    loads = [(abs(up), height) for case in cases if case.is_own for height, _, _, up in case.forces if up]
    largest = max(loads, default=(0, 0))[0]
    heights = dict.fromkeys(height for up, height in sorted(loads, reverse=True) if up > largest / 10)
    return list(heights)[:MOST_EXTRA_NODES]


def _with_the_other_mast(job: Job, parts: Parts) -> Parts:
    """A triatic's far end gives. It is in series with the other mast's wires, taken to be of its own size."""
    wires = dict(parts.wires)
    for triatic in (wire for wire in job.rig.wires if wire.lower_on == ON_OTHER_MAST):
        end = job.rig.frame.to_document(triatic.lower)
        others = [rig for rig in job.boat if rig.mast_name != job.rig.mast_name]
        if others:
            other = min(others, key=lambda rig: abs(rig.ahead(rig.frame.to_boat(end))))
            height = other.height(other.frame.to_boat(end))
            holding = sum(
                _stiffness_fore_aft(wire) * min(1, other.height(wire.upper) / height) ** 2
                for wire in other.wires
                if wire.upper_on == ON_MAST and wire.lower_on != ON_MAST and wire.lower[0] * triatic.lower[0] > 0
                if wire.lower_on != ON_OTHER_MAST
            )
            share = max(SOFTEST_TRIATIC, holding / (holding + _stiffness_fore_aft(triatic)))
            part = wires[triatic.name]
            wires[triatic.name] = replace(part, stiffness=share * (part.stiffness or 0))
    return parts._replace(wires=wires)


def _stiffness_fore_aft(wire: Wire) -> float:
    """For each newton of EA."""
    return (1 + wire.paired) * (wire.upper[0] - wire.lower[0]) ** 2 / wire.length**3

"""Sizes members by trial: analyse, take the lightest parts that would do, and again until they stay the same.

The trial ignores the user's own parts for the members being sized, so that what is required of a part does not move
when one is given.
"""

from __future__ import annotations

from typing import Sequence

from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.hardware.members import spar_members
from freecad_rig.core.hardware.needs import BREAKING_LOAD, needs_of
from freecad_rig.core.job import Job
from freecad_rig.core.methods.nonlinear.cases import Case
from freecad_rig.core.methods.nonlinear.model import Parts
from freecad_rig.core.methods.nonlinear.needs import INERTIAS, Need, Needs, greater, needs_found
from freecad_rig.core.methods.nonlinear.scope import NAME, governs
from freecad_rig.core.methods.nonlinear.solution import with_reserves
from freecad_rig.core.methods.nonlinear.study import Study
from freecad_rig.core.methods.nonlinear.trial_parts import (
    cut_to,
    lightest_parts,
    next_size,
    provided,
    wires_of,
    with_stiffer_mast,
)
from freecad_rig.core.methods.nonlinear.tune import Tune
from freecad_rig.core.rig import DIAGONAL, DIAMOND, SHROUD, VERTICAL

MOST_TRIALS = 30
MOST_COLLAPSES = 9
_STEADIES = "Found by trial: with a lighter one the rig bends too far or comes too near buckling."
COARSE_STEP = 1 / 4  # a trial need not know just where it collapses
STEP_DOWN = 0.7
NEAR_ENOUGH = 1.01
AFTER_COLLAPSE = 1.4  # the inertias' growth, where there is no buckling factor to go by


def size(study: Study, parts: Parts, to_size: Sequence[str]) -> tuple[Needs, Parts]:
    """`parts` has the members that are not to be sized. Raises NotApplicable where no parts will do.

    It works down from parts that are ample, since a rig that is near buckling overstates what every member needs.
    A figure that has once been cut too far is put back and from then on only grows, so the trials come to an end.
    """
    job, tune = study.job, Tune(pretensions=study.tune.pretensions, pre_bend=study.tune.pre_bend)
    floors, needs, collapses = _floors(job, to_size), _first_guess(study, to_size), 0
    ample: Parts | None = None  # those of the last trial that would do
    enough: Needs = {}  # and what chose them
    kept: Needs = {}
    for trial in range(MOST_TRIALS):
        job.progress(0.7 * trial / MOST_TRIALS, "Sizing the rig by the nonlinear analysis")
        chosen = lightest_parts(job, parts, greater(needs, floors))
        solution = study.solve(chosen, tune, finest=COARSE_STEP)
        holds = solution.tuned.is_settled and not solution.collapses
        found = needs_found(study, with_reserves(solution, study.margin), to_size) if holds else {}
        short = {key: need for key, need in found.items() if need.value > provided(job, chosen, key)}
        is_unsteady = not holds or any(figure in INERTIAS for _, figure in short)
        too_far = _cut_too_far(job, ample, chosen, to_size, short) if ample and is_unsteady else {}
        if too_far:
            kept = greater(kept, too_far)
            needs = greater(needs, kept)
        elif not holds:
            collapses += 1
            if collapses > MOST_COLLAPSES:
                break
            stronger = _after_collapse(job, chosen, to_size, collapses)
            kept, needs = greater(kept, stronger) if ample else kept, greater(needs, stronger)
            parts = parts if "mast" in to_size else with_stiffer_mast(job, parts, AFTER_COLLAPSE)
        elif short:
            kept, needs = greater(kept, short) if ample else kept, greater(needs, short)
        else:
            ample, enough, least = chosen, greater(needs, found), greater(found, kept)
            if lightest_parts(job, parts, greater(least, floors)) == chosen:
                return _proved(study, tune, chosen, to_size, least), chosen
            needs = greater(least, _a_step_down(job, chosen, found))
            needs = least if lightest_parts(job, parts, greater(needs, floors)) == chosen else needs
    if ample:
        return enough, ample
    raise NotApplicable("finds no parts with which this rig stands up in every case")


def _proved(study: Study, tune: Tune, chosen: Parts, to_size: Sequence[str], needs: Needs) -> Needs:
    """The catalogue's parts have more than was asked, and the rig may depend on that.

    So it is tried with shrouds and a mast that only just meet the needs. If it fails, they are raised.
    """
    job = study.job
    keys = _shroud_keys(job, to_size) + [("mast", name) for name in INERTIAS if "mast" in to_size]
    spare = {key: provided(job, chosen, key) - needs[key].value for key in keys}
    raised: Needs = {}
    for further in (0.25, 0.5, 1.0) if keys else ():
        tried = {**needs, **raised}
        solution = study.solve(cut_to(job, chosen, {key: tried[key].value for key in keys}), tune, finest=COARSE_STEP)
        if solution.tuned.is_settled and not solution.collapses:
            found = needs_found(study, with_reserves(solution, study.margin), to_size)
            limits = {
                key: NEAR_ENOUGH * tried[key].value if key in spare else provided(job, chosen, key) for key in found
            }
            if all(need.value <= limits[key] for key, need in found.items()):
                return greater(tried, {key: need for key, need in found.items() if key not in spare})
        raised = {
            key: Need(min(needs[key].value + further * spare[key], provided(job, chosen, key)), why=_STEADIES)
            for key in keys
        }
    return {**needs, **raised}


def _shroud_keys(job: Job, to_size: Sequence[str]) -> list[tuple[str, str]]:
    shrouds = {wire.group for wire in job.rig.with_role(DIAGONAL, VERTICAL, SHROUD, DIAMOND)}
    return [(part, BREAKING_LOAD) for part in to_size if part in shrouds]


def _cut_too_far(job: Job, ample: Parts, chosen: Parts, to_size: Sequence[str], short: Needs) -> Needs:
    """What to put back where the rig has come too near buckling: the shrouds first, which weigh less than the mast."""
    wires = _shroud_keys(job, to_size)
    spars = [key for key in short if key[1] in INERTIAS] or [("mast", name) for name in INERTIAS if "mast" in to_size]
    for keys in (wires, spars):
        cut = {key: provided(job, ample, key) for key in keys if provided(job, ample, key) > provided(job, chosen, key)}
        if cut:
            return {
                key: Need(min(had, next_size(job, chosen, key)) if keys is wires else had, why=_STEADIES)
                for key, had in cut.items()
            }
    return {}


def _a_step_down(job: Job, parts: Parts, found: Needs) -> Needs:
    """The mast's inertias come down in steps, since buckling does not go in proportion to them."""
    keys = [("mast", name) for name in INERTIAS if ("mast", name) in found]
    return {key: found[key]._replace(value=STEP_DOWN * provided(job, parts, key)) for key in keys}


def _floors(job: Job, to_size: Sequence[str]) -> Needs:
    """What other methods ask, where the choice of hardware will heed them too."""
    asked = needs_of(job)
    floors: Needs = {}
    for part in to_size:
        for member in spar_members(job).get(part) or [wire.name for wire in wires_of(job, part)]:
            for need in asked.get(member, ()):
                counts = need.required.method in job.result.governing if governs(job) else need.governs
                if counts and need.required.method != NAME:
                    floors = greater(floors, {(part, need.figure): Need(need.required.value)})
    return floors


def _first_guess(study: Study, to_size: Sequence[str]) -> Needs:
    """From the largest moment about the deck, which the shrouds must hold."""
    rig = study.job.rig
    pull = max(_heeling_moment(case, rig.hounds) for case in study.cases) / rig.chainplate_half_width + 1000
    column = pull / study.mast_material.youngs_modulus
    guesses = {
        "mast": {
            "inertia_athwart": 0.45 * column * max(panel.length for panel in rig.panels) ** 2,
            "inertia_fore_aft": 0.2 * column * rig.hounds**2,
        },
        "spreaders": {
            "inertia_fore_aft": 0.15 * column * max((strut.length for strut in rig.spreaders), default=0.5) ** 2
        },
    }
    return {
        (part, figure): Need(value)
        for part in to_size
        for figure, value in guesses.get(part, {BREAKING_LOAD: 1.5 * pull}).items()
    }


def _heeling_moment(case: Case, hounds: float) -> float:
    on_stays = sum(force[1] for _, force in case.on_stays) * hounds / 2
    return abs(sum(height * to_port for height, _, to_port, _ in case.forces) + on_stays)


def _after_collapse(job: Job, parts: Parts, to_size: Sequence[str], collapses: int) -> Needs:
    """Stiffer spars first. If that does not do, it is the wires that give too much."""
    needs = {}
    for part in to_size:
        if part in ("mast", "spreaders"):
            section = parts.sections[spar_members(job)[part][0]]
            needs.update({(part, name): Need(AFTER_COLLAPSE * getattr(section, name)) for name in INERTIAS})
        elif collapses % 3 == 0:
            needs[part, BREAKING_LOAD] = Need(1.01 * (parts.wires[wires_of(job, part)[0].name].breaking_load or 0))
    return needs

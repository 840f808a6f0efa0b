"""Sizes members by trial: analyse, take the lightest parts that would do, and again until they stay the same.

The trial ignores the user's own parts for the members being sized, so that what is required of a part does not move
when one is given.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any, Dict, NamedTuple, Sequence, Tuple

import numpy as np

from freecad_rig.core import sail_plan
from freecad_rig.core.errors import MissingInput, NotApplicable
from freecad_rig.core.hardware.choice import lightest_section, lightest_wire
from freecad_rig.core.hardware.estimates import estimated_section, estimated_wire
from freecad_rig.core.hardware.members import spar_members, spar_of
from freecad_rig.core.hardware.needs import BREAKING_LOAD, needs_of
from freecad_rig.core.job import Job
from freecad_rig.core.methods.nbs import formulas
from freecad_rig.core.methods.nonlinear.cases import Case
from freecad_rig.core.methods.nonlinear.effects import WIRE_SHARES, Effects, effects_of, moduli
from freecad_rig.core.methods.nonlinear.model import Parts
from freecad_rig.core.methods.nonlinear.scope import NAME, governs
from freecad_rig.core.methods.nonlinear.solution import Solution, with_reserves
from freecad_rig.core.methods.nonlinear.study import Study, stand_in
from freecad_rig.core.methods.nonlinear.tune import Tune
from freecad_rig.core.rig import BOWSPRIT, FORESTAY, INNER_FORESTAY, Wire
from freecad_rig.core.solver.buckling import buckling_modes
from freecad_rig.core.solver.frame import X, Y
from freecad_rig.core.solver.shapes import with_held
from freecad_rig.core.stability.design_moment import stability_of

MOST_TRIALS = 30
MOST_COLLAPSES = 9
COARSE_STEP = 1 / 4  # a trial need not know just where it collapses
AFTER_COLLAPSE = 1.4  # the inertias' growth, where there is no buckling factor to go by
INERTIAS = ("inertia_athwart", "inertia_fore_aft")
MODULI = ("modulus_athwart", "modulus_fore_aft")


class Need(NamedTuple):
    value: float
    case: str = ""  # the title of the one that asks for it
    load: float = 0.0  # a wire's tension or a strut's thrust there
    share: float = 1.0  # that is permissible of a wire's breaking load
    why: str = "Found by trial: the rig did not stand up with much less."  # where no case is named


Needs = Dict[Tuple[str, str], Need]  # by part or member, and figure


def size(study: Study, parts: Parts, to_size: Sequence[str]) -> tuple[Needs, Parts]:
    """`parts` has the members that are not to be sized. Raises NotApplicable where no parts will do."""
    job, tune = study.job, Tune(pretensions=study.tune.pretensions, pre_bend=study.tune.pre_bend)
    floors, needs = _floors(job, to_size), _first_guess(study, to_size)
    is_guess, tried, collapses = True, None, 0
    for trial in range(MOST_TRIALS):
        job.progress(0.7 * trial / MOST_TRIALS, "Sizing the rig by the nonlinear analysis")
        chosen = _chosen(job, parts, _greater(needs, floors))
        if chosen == tried:
            return needs, chosen
        solution = study.solve(chosen, tune, finest=COARSE_STEP)
        if solution.collapses or not solution.tuned.is_settled:
            collapses += 1
            if collapses > MOST_COLLAPSES:
                break
            needs, tried = _greater(needs, _after_collapse(job, chosen, to_size, collapses)), None
            parts = parts if "mast" in to_size else _with_stiffer_mast(job, parts)
        else:
            found = _needs(study, with_reserves(solution, study.margin), to_size)
            # Only the first guess may be undercut. From then on the needs only grow, so the trials must end.
            needs, is_guess, tried = found if is_guess else _greater(needs, found), False, chosen
    raise NotApplicable("finds no parts with which this rig stands up in every case")


def _greater(first: Needs, second: Needs) -> Needs:
    return {**second, **{key: max(need, second.get(key, need)) for key, need in first.items()}}


def _group(job: Job, name: str) -> list[Wire]:
    return [wire for wire in job.rig.wires if wire.group == name]


def _floors(job: Job, to_size: Sequence[str]) -> Needs:
    """What other methods ask, where the choice of hardware will heed them too."""
    asked = needs_of(job)
    floors: Needs = {}
    for part in to_size:
        for member in spar_members(job).get(part) or [wire.name for wire in _group(job, part)]:
            for need in asked.get(member, ()):
                counts = need.required.method in job.result.governing if governs(job) else need.governs
                if counts and need.required.method != NAME:
                    floors = _greater(floors, {(part, need.figure): Need(need.required.value)})
    return floors


def _first_guess(study: Study, to_size: Sequence[str]) -> Needs:
    """From the largest moment about the deck, which the shrouds must hold."""
    rig = study.job.rig
    pull = max(_heeling_moment(case, rig.hounds) for case in study.cases) / rig.chainplate_half_width + 1000
    column = pull / study.mast_material.youngs_modulus
    guesses = {
        "mast": {
            "inertia_athwart": 0.6 * column * max(panel.length for panel in rig.panels) ** 2,
            "inertia_fore_aft": 0.3 * column * rig.hounds**2,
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


def _chosen(job: Job, parts: Parts, needs: Needs) -> Parts:
    wires, sections = dict(parts.wires), dict(parts.sections)
    by_part: dict[str, dict[str, float]] = {}
    for (owner, figure), need in needs.items():
        figures = by_part.setdefault("mast" if owner == "top" else spar_of(job, owner) or owner, {})
        figures[figure] = max(need.value, figures.get(figure, 0))
    for part, figures in by_part.items():
        if BREAKING_LOAD in figures:
            strength = figures[BREAKING_LOAD]
            wire = estimated_wire(lightest_wire(job, part, strength) or stand_in(strength))
            wires.update({member.name: wire if wire.stiffness else stand_in(strength) for member in _group(job, part)})
        else:
            section = lightest_section(job, part, **figures)
            if section is None:
                raise NotApplicable(f"finds no section in the catalogue that will do for the {part}")
            density = (parts.mast_material if part == "mast" else parts.spreader_material).density
            sections.update(dict.fromkeys(spar_members(job)[part], estimated_section(section, part, density)))
    return parts._replace(wires=wires, sections=sections)


def _after_collapse(job: Job, parts: Parts, to_size: Sequence[str], collapses: int) -> Needs:
    """Stiffer spars first. If that does not do, it is the wires that give too much."""
    needs = {}
    for part in to_size:
        if part in ("mast", "spreaders"):
            section = parts.sections[spar_members(job)[part][0]]
            needs.update({(part, name): Need(AFTER_COLLAPSE * getattr(section, name)) for name in INERTIAS})
        elif collapses % 3 == 0:
            needs[part, BREAKING_LOAD] = Need(1.01 * (parts.wires[_group(job, part)[0].name].breaking_load or 0))
    return needs


def _with_stiffer_mast(job: Job, parts: Parts) -> Parts:
    """The other members are sized for every case, even where the mast that another method chose would not get there."""
    sections = dict(parts.sections)
    for panel in spar_members(job)["mast"]:
        stiffer: dict[str, Any] = {name: AFTER_COLLAPSE * getattr(sections[panel], name) for name in INERTIAS}
        sections[panel] = replace(sections[panel], **stiffer)
    return parts._replace(sections=sections)


def _needs(study: Study, solution: Solution, to_size: Sequence[str]) -> Needs:
    effects, needs = effects_of(solution.tuned, solution.states), {}
    for part in to_size:
        if part == "mast":
            needs.update({**_inertias(study, solution), **_moduli(solution, effects)})
        elif part == "spreaders":
            needs.update(_of_struts(solution, effects))
        else:
            needs[part, BREAKING_LOAD] = _of_wire(study.job, solution, effects, part)
    return needs


def _worst(solution: Solution, values: np.ndarray) -> Need:
    row = int(values.argmax())
    return Need(float(values[row]), solution.states.cases[row].title)


def _of_wire(job: Job, solution: Solution, effects: Effects, group: str) -> Need:
    model = solution.tuned.model
    cables = [index for index, (wire, _) in enumerate(model.wires) if wire.group == group]
    wire = model.wires[cables[0]][0]
    tensions = effects.end_tensions[:, cables].max(axis=1)
    shares = effects.shares(WIRE_SHARES[model.parts.wires[wire.name].material])
    row = int((tensions / shares).argmax())
    tension, share = float(tensions[row]), float(shares[row])
    return max(Need(tension / share, solution.states.cases[row].title, tension, share), _for_a_sail(job, wire))


def _for_a_sail(job: Job, wire: Wire) -> Need:
    """No case sets a sail on an inner stay or on a mizzen's, so a stay that can carry one gets NBS's strength."""
    if wire.role not in (FORESTAY, INNER_FORESTAY) or job.rig.mast_name == "mizzen":
        return Need(0)
    try:
        moment, height = stability_of(job).design_moment, job.rig.height(wire.upper) + sail_plan.deck_above_water(job)
    except MissingInput:
        return Need(0)
    strength = formulas.forestay_strength(moment, height, wire.role == INNER_FORESTAY)
    return Need(strength, why="NBS's strength for a stay that carries a sail, which is more than any case asks.")


def _inertias(study: Study, solution: Solution) -> Needs:
    """Each inertia in proportion to the lowest mode that moves the mast mainly that way."""
    tuned = solution.tuned
    modes, bending = buckling_modes(tuned.structure, solution.states.response, 8), tuned.structure.layout.bending
    shapes = with_held(modes.shapes.reshape(-1, modes.shapes.shape[2])).reshape(*modes.factors.shape, -1)
    sizes = [(shapes[..., bending[plane]] ** 2).sum(axis=(2, 3)) for plane in (Y, X)]
    section, needs = tuned.model.parts.sections["panel1"], {}
    for name, size in zip(INERTIAS, sizes):
        factors = np.where(size > 0.25 * sum(sizes), modes.factors, modes.factors[:, -1:]).min(axis=1)
        factors *= solution.states.reserves / solution.states.buckling_factors
        needs["mast", name] = _worst(solution, getattr(section, name) * study.margin / factors)
    return needs


def _moduli(solution: Solution, effects: Effects) -> Needs:
    """Both moduli in proportion to the bending stress, over what the axial stress leaves for it."""
    model, needs = solution.tuned.model, {}
    permissible = effects.permissible_stress(model.parts.mast_material)[:, None]
    ratios = effects.bending_stress / np.maximum(permissible - effects.axial_stress, permissible / 4)
    # A bowed mast's moment falls as it is stiffened, so a large shortfall is made good in steps.
    ratios = np.minimum(np.where(ratios > 1, np.maximum(ratios, 1.02), ratios), 1.3)
    is_top = np.array(model.panels)[effects.spans] == "top"
    for part, there in (("mast", ~is_top), ("top", is_top)):
        for name, has in zip(MODULI, moduli(model.parts.sections["panel1"])):
            needs[part, name] = _worst(solution, has * ratios[:, there].max(axis=1, initial=0))
    return needs


def _of_struts(solution: Solution, effects: Effects) -> Needs:
    """NBS's inertia for the thrust that the analysis finds, and the modulus for the root's stress."""
    model = solution.tuned.model
    material = model.parts.spreader_material
    needs: Needs = {}
    permissible = effects.permissible_stress(material)
    for arm, (strut, _) in enumerate(model.struts):
        if strut.role != BOWSPRIT:
            thrusts, area = np.abs(effects.thrusts[:, arm]), model.parts.sections[strut.name].area or math.inf
            inertia = _worst(solution, formulas.spreader_inertia(thrusts, strut.length, material.youngs_modulus, 0))
            modulus = effects.root_moments[:, arm] / np.maximum(permissible - thrusts / area, permissible / 4)
            found = {**dict.fromkeys(INERTIAS, inertia), "modulus_fore_aft": _worst(solution, modulus)}
            needs = _greater(needs, {(strut.name, figure): need for figure, need in found.items()})
    return needs

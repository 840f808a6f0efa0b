"""What one solution asks of each part."""

from __future__ import annotations

import math
from typing import Dict, NamedTuple, Sequence, Tuple

import numpy as np

from freecad_rig.core import sail_plan
from freecad_rig.core.errors import MissingInput
from freecad_rig.core.hardware.needs import BREAKING_LOAD
from freecad_rig.core.job import Job
from freecad_rig.core.methods.nbs import formulas
from freecad_rig.core.methods.nonlinear.effects import WIRE_SHARES, Effects, effects_of, moduli
from freecad_rig.core.methods.nonlinear.solution import Solution
from freecad_rig.core.methods.nonlinear.study import Study
from freecad_rig.core.rig import BOWSPRIT, FORESTAY, INNER_FORESTAY, Wire
from freecad_rig.core.solver.buckling import buckling_modes
from freecad_rig.core.solver.frame import X, Y
from freecad_rig.core.solver.shapes import with_held
from freecad_rig.core.stability.design_moment import stability_of

INERTIAS = ("inertia_athwart", "inertia_fore_aft")
MODULI = ("modulus_athwart", "modulus_fore_aft")


class Need(NamedTuple):
    value: float
    case: str = ""  # the title of the one that asks for it
    load: float = 0.0  # a wire's tension or a strut's thrust there
    share: float = 1.0  # that is permissible of a wire's breaking load
    why: str = "Found by trial: the rig did not stand up with much less."  # where no case is named


Needs = Dict[Tuple[str, str], Need]  # by part or member, and figure


def greater(first: Needs, second: Needs) -> Needs:
    return {**second, **{key: max(need, second.get(key, need)) for key, need in first.items()}}


def needs_found(study: Study, solution: Solution, to_size: Sequence[str]) -> Needs:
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
            needs = greater(needs, {(strut.name, figure): need for figure, need in found.items()})
    return needs

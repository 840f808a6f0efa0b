"""How much of what is permissible each member uses, case by case."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from freecad_rig.core.methods.nonlinear.effects import WIRE_SHARES, Effects, moduli
from freecad_rig.core.methods.nonlinear.solution import States
from freecad_rig.core.methods.nonlinear.tune import strength_of
from freecad_rig.core.methods.nonlinear.tuned_rig import TunedRig
from freecad_rig.core.rig import BOWSPRIT

TENSION, STRESS, BUCKLING = "permissible tension", "permissible stress", "buckling load, with the margin"


class Usage(NamedTuple):
    part: str  # a member, or `mast` for the buckling of the whole rig
    what: str
    by_case: list[float]
    is_estimate: bool = False  # the part's strength is not known, so it cannot be judged


def usages(tuned: TunedRig, states: States, effects: Effects, margin: float) -> list[Usage]:
    return [
        *_of_wires(tuned, effects),
        *_of_panels(tuned, effects),
        *_of_struts(tuned, effects, margin),
        Usage("mast", BUCKLING, (margin / states.reserves).tolist()),
    ]


def _of_wires(tuned: TunedRig, effects: Effects) -> list[Usage]:
    wires = tuned.model.parts.wires
    names = [wire.name for wire, _ in tuned.model.wires]
    permissible = np.array(
        [[share * strength_of(wires[name]) for share in WIRE_SHARES[wires[name].material]] for name in names]
    )
    used = _highest(names, effects.end_tensions / permissible.T[effects.survival])
    return [Usage(name, TENSION, shares, not wires[name].breaking_load) for name, shares in used.items()]


def _of_panels(tuned: TunedRig, effects: Effects) -> list[Usage]:
    parts, panels = tuned.model.parts, tuned.model.panels
    shares = effects.stress / effects.permissible_stress(parts.mast_material)[:, None]
    return [
        Usage(name, STRESS, used, not (parts.sections[name].modulus_athwart and parts.sections[name].modulus_fore_aft))
        for name, used in _highest([panels[span] for span in effects.spans.tolist()], shares).items()
    ]


def _of_struts(tuned: TunedRig, effects: Effects, margin: float) -> list[Usage]:
    """The model cannot show a strut buckling in its thin direction, so it is checked as a pinned column."""
    parts = tuned.model.parts
    arms = [arm for arm, (strut, _) in enumerate(tuned.model.struts) if strut.role != BOWSPRIT]
    if not arms:
        return []
    struts = [tuned.model.struts[arm][0] for arm in arms]
    names, sections = [strut.name for strut in struts], [parts.sections[strut.name] for strut in struts]
    areas, widths, columns = np.array(
        [
            (section.area, moduli(section)[1], (section.inertia_athwart or math.inf) / strut.length**2)
            for strut, section in zip(struts, sections)
        ]
    ).T
    thrusts = effects.thrusts[:, arms]
    stress = np.abs(thrusts) / areas + effects.root_moments[:, arms] / widths
    stressed = _highest(names, stress / effects.permissible_stress(parts.spreader_material)[:, None])
    euler = math.pi**2 * parts.spreader_material.youngs_modulus * columns
    bowed = _highest(names, margin * np.maximum(thrusts, 0) / euler)
    # A section with no modulus may have had its thin direction's inertia estimated too.
    return [
        Usage(name, what, used[name], not parts.sections[name].modulus_fore_aft)
        for what, used in ((STRESS, stressed), (BUCKLING, bowed))
        for name in used
    ]


def _highest(names: list[str], shares: np.ndarray) -> dict[str, list[float]]:
    """Among the columns of each name, which stand together."""
    starts = [index for index, name in enumerate(names) if not index or name != names[index - 1]]
    return dict(zip((names[start] for start in starts), np.maximum.reduceat(shares, starts, axis=1).T.tolist()))

"""Required strength of the fore-and-aft stays. NBS's formulas hold their safety factors."""

from __future__ import annotations

import math

from freecad_rig.core import sail_plan
from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.job import Job
from freecad_rig.core.methods.nbs import formulas
from freecad_rig.core.methods.nbs.secondary_stays import add_secondary_stays
from freecad_rig.core.rig import BACKSTAY, CHECKSTAY, FORESTAY, INNER_FORESTAY, ON_MAST, RUNNER, Wire, part_title
from freecad_rig.core.stability.design_moment import stability_of
from freecad_rig.core.units import ANGLE, FORCE, LENGTH, Quantity


def add_stays(job: Job) -> None:
    with job.optional("Stays"):
        forestays = job.rig.with_role(FORESTAY, INNER_FORESTAY)
        if not forestays:
            raise NotApplicable("no forestay is drawn")
        for stay in forestays:
            _add_forestay(job, stay)
        for stay in job.rig.with_role(BACKSTAY):
            if stay.upper_on == ON_MAST:
                _add_backstay(job, stay, forestays)
        for stay in job.rig.with_role(RUNNER, CHECKSTAY):
            nearest = min(forestays, key=lambda forestay: abs(forestay.upper[2] - stay.upper[2]))  # noqa: B023
            _add_opposing(
                job, stay, nearest, "NBS has no formula of its own for this stay: the masthead backstay's is used."
            )
        add_secondary_stays(job)


def _add_forestay(job: Job, stay: Wire) -> None:
    moment, deck = stability_of(job).design_moment, sail_plan.deck_above_water(job)
    height, inner = Quantity(job.rig.height(stay.upper), LENGTH), stay.role == INNER_FORESTAY
    _add_strength(
        job,
        stay,
        formulas.forestay_strength(moment, height + deck, inner),
        ("Pfi = 12" if inner else "Pfo = 15") + " · {RM} / ({l} + {Fs})",
        RM=moment,
        l=height,
        Fs=deck,
    )


def _add_backstay(job: Job, stay: Wire, forestays: tuple[Wire, ...]) -> None:
    rig = job.rig
    forestay = max(forestays, key=lambda wire: wire.upper[2])
    # A forestay at the backstay's own height pulls on it in full, wherever the shrouds end.
    if rig.is_masthead or rig.height(forestay.upper) > 0.94 * rig.height(stay.upper):
        _add_opposing(job, stay, forestay, "")
        return
    moment, deck = stability_of(job).design_moment, sail_plan.deck_above_water(job)
    boom, luff, beta = sail_plan.boom_height(job), sail_plan.luff(job), _angle(job, stay)
    _add_strength(
        job,
        stay,
        formulas.fractional_backstay_strength(moment, deck + boom + luff, math.radians(beta)),
        "Pa = 2.8 · {RM} / (({Fs} + {BD} + {P}) · sin({β}))",
        RM=moment,
        Fs=deck,
        BD=boom,
        P=luff,
        β=beta,
    )


def _add_opposing(job: Job, stay: Wire, forestay: Wire, note: str) -> None:
    """A stay that balances a forestay's pull."""
    pull, alpha, beta = job[f"nbs.{forestay.name}.required_strength"], _angle(job, forestay), _angle(job, stay)
    strength = formulas.masthead_backstay_strength(pull, math.radians(alpha), math.radians(beta))
    _add_strength(job, stay, strength, "Pa = {Pf} · sin({α}) / sin({β})", note, Pf=pull, α=alpha, β=beta)


def _angle(job: Job, stay: Wire) -> Quantity:
    return Quantity(job.rig.angle_fore_aft(stay), ANGLE)


def _add_strength(job: Job, stay: Wire, strength: float, formula: str, note: str = "", /, **terms: float) -> None:
    name = f"{part_title(stay.name)} required strength"
    job.add(f"nbs.{stay.name}.required_strength", name, strength, FORCE, formula, note, **terms)

"""Required strength of the fore-and-aft stays. NBS's formulas hold their safety factors."""

from __future__ import annotations

import math
from functools import partial
from typing import Callable

from freecad_rig.core import sail_plan
from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.job import Job
from freecad_rig.core.methods.nbs import formulas
from freecad_rig.core.methods.nbs.secondary_stays import add_secondary_stays
from freecad_rig.core.rig import BACKSTAY, CHECKSTAY, FORESTAY, INNER_FORESTAY, ON_MAST, RUNNER, Rig, Wire, part_title
from freecad_rig.core.stability.design_moment import stability_of
from freecad_rig.core.units import ANGLE, FORCE, LENGTH, Quantity

_AS_DRAWN = "A stay ends off the mast's axis. Angles are as drawn, which asks more than the moments about the deck do."
_BY_MOMENT = (
    "A stay ends off the mast's axis. Angles are those of stays on the axis with the same moments about the deck, "
    "which asks more than the drawn angles do."
)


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
    boom, luff = sail_plan.boom_height(job), sail_plan.luff(job)
    (beta,), note = _governing_angles(job, (stay,), lambda beta: 1 / math.sin(beta))
    _add_strength(
        job,
        stay,
        formulas.fractional_backstay_strength(moment, deck + boom + luff, math.radians(beta)),
        "Pa = 2.8 · {RM} / (({Fs} + {BD} + {P}) · sin({β}))",
        note,
        RM=moment,
        Fs=deck,
        BD=boom,
        P=luff,
        β=beta,
    )


def _add_opposing(job: Job, stay: Wire, forestay: Wire, note: str) -> None:
    """A stay that balances a forestay's pull."""
    pull = job[f"nbs.{forestay.name}.required_strength"]
    (alpha, beta), which = _governing_angles(job, (forestay, stay), partial(formulas.masthead_backstay_strength, pull))
    strength = formulas.masthead_backstay_strength(pull, math.radians(alpha), math.radians(beta))
    note = f"{note} {which}".strip()
    _add_strength(job, stay, strength, "Pa = {Pf} · sin({α}) / sin({β})", note, Pf=pull, α=alpha, β=beta)


def _governing_angles(job: Job, stays: tuple[Wire, ...], demand: Callable[..., float]) -> tuple[list[Quantity], str]:
    """The stays' angles and a note. NBS knows no crane, so the reading of it that asks more is taken."""
    drawn = [job.rig.angle_fore_aft(stay.as_drawn) for stay in stays]
    angles, note = drawn, ""
    if any(stay.drawn_upper for stay in stays):
        by_moment = [_angle_by_moment(job.rig, stay.as_drawn) for stay in stays]
        is_more = demand(*map(math.radians, by_moment)) > demand(*map(math.radians, drawn))
        angles, note = (by_moment, _BY_MOMENT) if is_more else (drawn, _AS_DRAWN)
    return [Quantity(angle, ANGLE) for angle in angles], note


def _angle_by_moment(rig: Rig, stay: Wire) -> float:
    """In degrees: that of a stay on the axis, at the same height, with the same moment about the mast at the deck."""
    (top_x, _, top_z), (foot_x, _, foot_z) = stay.upper, stay.lower
    lever = abs(top_x * foot_z - top_z * foot_x) / math.hypot(top_x - foot_x, top_z - foot_z)
    return math.degrees(math.asin(min(lever / rig.height(stay.upper), 1.0)))


def _add_strength(job: Job, stay: Wire, strength: float, formula: str, note: str = "", /, **terms: float) -> None:
    name = f"{part_title(stay.name)} required strength"
    job.add(f"nbs.{stay.name}.required_strength", name, strength, FORCE, formula, note, **terms)

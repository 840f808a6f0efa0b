"""The forces at the gooseneck, and the boom's section moduli."""

from __future__ import annotations

from freecad_rig.core import sail_plan
from freecad_rig.core.assumed import note_assumed
from freecad_rig.core.centre_of_effort import add_centre_of_effort
from freecad_rig.core.job import Job
from freecad_rig.core.materials import material_of
from freecad_rig.core.methods.nbs import formulas
from freecad_rig.core.result import Arrow
from freecad_rig.core.sail_plan import metres
from freecad_rig.core.stability.design_moment import stability_of
from freecad_rig.core.units import FORCE, LENGTH, SECTION_MODULUS, Quantity

USUAL_VANG_DISTANCE = 0.25  # of the foot
USUAL_VANG_DROP = 0.75  # of the boom's height
LOWEST_BOOM_WITH_VANG = 0.1
SHEET_WITHIN = 0.10  # of the foot, from the boom's end


def add_boom(job: Job) -> None:
    with job.optional("Boom"):
        foot = sail_plan.foot(job)
        height, vang = add_centre_of_effort(job), _add_vang_distance(job, foot)
        _add_sheet_limit(job, foot)
        _add_moduli(job, foot, height, vang)
        _add_gooseneck_force(job, "vertical", "Fv", "d1", vang)
        with job.optional("Boom, thrust on the mast"):
            _add_gooseneck_force(job, "horizontal", "Fh", "d2", _add_vang_drop(job))


def _add_vang_distance(job: Job, foot: Quantity) -> Quantity:
    key = "boom.vang_distance"
    distance = job.inputs.get(key, USUAL_VANG_DISTANCE * foot)
    if distance >= foot:
        raise job.inputs.error(key, f"a vang at {metres(distance)} is at or beyond the boom's end, E = {metres(foot)}")
    note = "As given." if job.inputs.is_given(key) else f"Taken as a quarter of E ({key})."
    return job.add("nbs.boom.vang_distance", "Vang from the gooseneck", distance, LENGTH, "d1", note)


def _add_vang_drop(job: Job) -> Quantity:
    key, boom = "boom.vang_drop", sail_plan.boom_height(job)
    drop = job.inputs.get(key)
    if drop is None and boom < LOWEST_BOOM_WITH_VANG:
        raise job.inputs.missing(key, hint="the boom is too low for a vang below it")
    if drop is not None and drop > boom + 1e-3:
        raise job.inputs.error(key, f"{metres(drop)} is below the deck, as the boom is {metres(boom)} above it")
    note = "As given." if drop else f"Taken as three quarters of the boom's height ({key})."
    return job.add("nbs.boom.vang_drop", "Vang below the gooseneck", drop or USUAL_VANG_DROP * boom, LENGTH, "d2", note)


def _add_sheet_limit(job: Job, foot: Quantity) -> None:
    key = "boom.sheet_distance"
    least = job.add(
        "nbs.boom.least_sheet_distance",
        "Mainsheet from the gooseneck, at least",
        (1 - SHEET_WITHIN) * foot,
        LENGTH,
        "0.9 · {E}",
        note="The boom's formulas hold for a sheet in its last 10 %.",
        E=foot,
    )
    sheet, end = job.inputs.get(key, foot), max(foot, job.rig.boom.length if job.rig.boom else 0)
    if sheet > end * (1 + SHEET_WITHIN):
        raise job.inputs.error(key, f"a sheet at {metres(sheet)} is beyond the boom's end at {metres(end)}")
    if sheet < least - 1e-6:
        job.warn(
            f"The mainsheet ({key}) is {metres(sheet)} along the boom. NBS's boom holds only for a sheet at "
            f"{metres(least)} or more, so this one needs a stronger boom than is shown."
        )


def _add_moduli(job: Job, foot: Quantity, height: Quantity, vang: Quantity) -> None:
    moment, strength = stability_of(job).design_moment, material_of(job.inputs, "boom").yield_strength
    note_assumed(job, "boom", "yield_strength")
    vertical = job.add(
        "nbs.boom.required_modulus_vertical",
        "Boom required modulus, vertical",
        formulas.boom_modulus(moment, foot, vang, strength, height),
        SECTION_MODULUS,
        "SM = 0.6 · {RM} · ({E} − {d1}) / ({σ} · {HA})",
        note="The book's 600 is for N/mm² and mm³.",
        RM=moment,
        E=foot,
        d1=vang,
        σ=strength,
        HA=height,
    )
    name = "Boom required modulus, horizontal"
    job.add("nbs.boom.required_modulus_horizontal", name, vertical / 2, SECTION_MODULUS, "{SM} / 2", SM=vertical)


def _add_gooseneck_force(job: Job, direction: str, symbol: str, lever_symbol: str, lever: Quantity) -> None:
    moment, foot, height = stability_of(job).design_moment, sail_plan.foot(job), job["nbs.sails.centre_of_effort"]
    key = f"nbs.gooseneck.{direction}_force"
    job.add(
        key,
        f"Gooseneck force, {direction}",
        formulas.gooseneck_force(moment, foot, height, lever),
        FORCE,
        f"{symbol} = 0.5 · {{RM}} · {{E}} / ({{HA}} · {{{lever_symbol}}})",
        "",
        **{"RM": moment, "E": foot, "HA": height, lever_symbol: lever},
    )
    pointing = (0.0, 0.0, -1.0) if direction == "vertical" else (1.0, 0.0, 0.0)
    job.result.arrows.append(Arrow(key, job.rig.on_mast(sail_plan.boom_height(job)), pointing))

"""Chooses a part for each member, and judges those that are given. docs/hardware.md says how."""

from __future__ import annotations

from dataclasses import replace

from freecad_rig.core.hardware import pillar, schedule, verdicts
from freecad_rig.core.hardware.fittings import add_fittings
from freecad_rig.core.hardware.keeping import parts_to_keep
from freecad_rig.core.hardware.mass import add_mass
from freecad_rig.core.hardware.needs import needs_of
from freecad_rig.core.hardware.outfit import given_outfit, outfit_of
from freecad_rig.core.hardware.parts import Outfit, Tube
from freecad_rig.core.hardware.thinning import taper_of
from freecad_rig.core.job import Job, Method
from freecad_rig.core.units import LENGTH, format_quantity


def run(job: Job) -> None:
    needs = needs_of(job)
    given = replace(given_outfit(job), pillar=pillar.given_tube(job))
    outfit = _with_pillar(job, outfit_of(job), given.pillar)
    if given.given or given.pillar:
        outfit = replace(outfit, utilisation=verdicts.add_verdicts(job, needs, given))
        not_judged = verdicts.not_judged(job, needs, given)
        if given.pillar and pillar.LOAD in job:
            pillar.judge_pillar(job, given.pillar)
        elif outfit.pillar:
            not_judged[pillar.PILLAR] = verdicts.NO_METHOD if given.pillar else verdicts.NO_PART
        verdicts.warn_of_not_judged(job, not_judged)
        schedule.add_given(job, given, not_judged)
    schedule.add_choices(job, outfit.choices)
    if job.wants_figures:
        schedule.add_sections(job, outfit, given)
    add_fittings(job, needs, outfit)
    add_mass(job, outfit)
    _warn_of_a_long_taper(job)
    job.result.details["hardware"] = replace(outfit, to_keep=parts_to_keep(job, outfit.choices))


def _with_pillar(job: Job, outfit: Outfit, given: Tube | None) -> Outfit:
    choice = pillar.pillar_choice(job)
    lightest = choice.lightest if choice and isinstance(choice.lightest, Tube) else None
    return replace(
        outfit,
        pillar=given or lightest,
        choices=(*outfit.choices, choice) if choice else outfit.choices,
        given=outfit.given | {pillar.PILLAR} if given else outfit.given,
    )


def _warn_of_a_long_taper(job: Job) -> None:
    taper, key = job.shared(taper_of), "nbs.top.taper_start"
    if taper and key in job and taper.start < job[key] - 1e-3:
        start, lowest = (format_quantity(height, LENGTH) for height in (taper.start, job[key]))
        job.warn(f"The taper starts {start} above the deck. NBS lets it start no lower than {lowest}.")


METHOD = Method("hardware", "Hardware", 80, run, sizes=False)

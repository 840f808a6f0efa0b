"""Records what the trials of sizing.py ask of each part, as demands."""

from __future__ import annotations

from typing import Sequence

from freecad_rig.core.assumed import note_assumed
from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.hardware.members import spar_members
from freecad_rig.core.hardware.needs import BREAKING_LOAD
from freecad_rig.core.hardware.outfit import outfit_of
from freecad_rig.core.job import Job
from freecad_rig.core.methods.nonlinear.needs import Need, Needs
from freecad_rig.core.methods.nonlinear.scope import has_own_tune
from freecad_rig.core.methods.nonlinear.sizing import size
from freecad_rig.core.methods.nonlinear.study import Study
from freecad_rig.core.methods.nonlinear.tune import Tune
from freecad_rig.core.rig import part_title
from freecad_rig.core.units import FORCE, INERTIA, SECTION_MODULUS, Kind, Quantity


def add_required(study: Study, to_size: Sequence[str]) -> None:
    job = study.job
    parts = study.parts(outfit_of(job))
    try:
        needs, _ = size(study, parts, to_size)
    except NotApplicable:
        if not has_own_tune(job):
            raise
        # A bend that is forced on the mast stresses a larger section more, so no section may do.
        needs, _ = size(study._replace(tune=Tune()), parts, to_size)
        job.warn(
            "No parts will do with your tuning targets, so the nonlinear analysis sizes them for the default tune."
        )
    with job.heading("Sizes"):
        for part in to_size:
            if part == "mast":
                _add_mast(job, needs)
            elif part == "spreaders":
                _add_struts(job, needs)
            else:
                _add_wire(job, part, needs[part, BREAKING_LOAD])


def _add_wire(job: Job, group: str, need: Need) -> None:
    key, title = f"nonlinear.{group}", part_title(group)
    name = f"{title} required strength"
    if not need.case:
        job.add(f"{key}.required_strength", name, need.value, FORCE, note=need.why)
        return
    note = f"In the case “{need.case}”, in the trial that decided its size."
    tension = job.add(f"{key}.tension", f"{title} tension", need.load, FORCE, note=note)
    note = "s is the permissible share of the breaking load."
    job.add(f"{key}.required_strength", name, need.value, FORCE, "{T} / {s}", note, T=tension, s=Quantity(need.share))


def _add_mast(job: Job, needs: Needs) -> None:
    note_assumed(job, "mast", "yield_strength")
    note_assumed(job, "mast", "youngs_modulus")
    buckling, stress = "keeps the buckling margin", "keeps the stress permissible"
    for panel in job.rig.panels:
        _add(job, panel.name, "inertia", "inertia athwartships", needs["mast", "inertia_athwart"], INERTIA, buckling)
    _add(job, "mast", "inertia_fore_aft", "inertia fore and aft", needs["mast", "inertia_fore_aft"], INERTIA, buckling)
    for part in ("mast", "top") if job.rig.top else ("mast",):
        for figure, words in (("modulus_athwart", "athwartships"), ("modulus_fore_aft", "fore and aft")):
            _add(job, part, figure, f"modulus {words}", needs[part, figure], SECTION_MODULUS, stress)


def _add_struts(job: Job, needs: Needs) -> None:
    for strut in spar_members(job)["spreaders"]:
        inertia = max(needs[strut, "inertia_fore_aft"], needs.get(("spreaders", "inertia_fore_aft"), Need(0)))
        modulus = needs[strut, "modulus_fore_aft"]
        _add(job, strut, "inertia", "inertia", inertia, INERTIA, "meets NBS's rule for the thrust")
        _add(job, strut, "modulus", "modulus", modulus, SECTION_MODULUS, "keeps the stress permissible")


def _add(job: Job, part: str, quantity: str, words: str, need: Need, kind: Kind, aim: str) -> None:
    note = (
        f"Found by trial, for one section throughout that {aim} in the case “{need.case}”." if need.case else need.why
    )
    job.add(
        f"nonlinear.{part}.required_{quantity}", f"{part_title(part)} required {words}", need.value, kind, note=note
    )

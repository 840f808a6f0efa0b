"""Each spreader's inertia, and the modulus and moment at its root."""

from __future__ import annotations

import math

from freecad_rig.core.assumed import note_assumed
from freecad_rig.core.job import Job
from freecad_rig.core.materials import material_of
from freecad_rig.core.methods.nbs import formulas
from freecad_rig.core.methods.nbs.formulas import Tensions
from freecad_rig.core.methods.nbs.shrouds import truss_of
from freecad_rig.core.units import FORCE, INERTIA, MOMENT, SECTION_MODULUS


def add_spreaders(job: Job, cases: dict[str, Tensions]) -> None:
    if not job.rig.spreaders:
        return
    truss = truss_of(job.rig)
    note_assumed(job, "spreaders", "youngs_modulus")
    note_assumed(job, "spreaders", "yield_strength")
    with job.heading("Spreaders"):
        for index, spreader in enumerate(job.rig.spreaders):
            load = max(formulas.spreader_load(truss, solved, index) for solved in cases.values())
            _add_spreader(job, spreader.name, index + 1, load)


def _add_spreader(job: Job, part: str, level: int, load: float) -> None:
    material, key, title = material_of(job.inputs, "spreaders"), f"nbs.{part}", f"Spreader {level}"
    length, sweep = job[f"geometry.{part}.length"], job[f"geometry.{part}.sweep"]
    note = "Its thrust, or the transverse pull of the shrouds above its tip where that is larger."
    load = job.add(f"{key}.design_load", f"{title} design load", load, FORCE, "C", note)
    job.add(
        f"{key}.required_inertia",
        f"{title} required inertia",
        formulas.spreader_inertia(load, length, material.youngs_modulus, math.radians(sweep)),
        INERTIA,
        "I = 0.8 · {C} · {S}² / ({E} · cos({δ}))",
        note="At mid-length. δ is the sweep.",
        C=load,
        S=length,
        E=material.youngs_modulus,
        δ=sweep,
    )
    wire = formulas.spreader_wire(level, len(job.rig.spreaders))
    tension = job[f"nbs.{wire}.tension"]
    moment = job.add(
        f"{key}.root_moment",
        f"{title} root moment",
        formulas.spreader_root_moment(tension, length, math.radians(sweep)),
        MOMENT,
        f"Ms = 0.16 · {{S}} · {{{wire}}} · cos({{δ}})",
        "The fitting on the mast must hold it.",
        **{"S": length, wire: tension, "δ": sweep},
    )
    job.add(
        f"{key}.required_modulus",
        f"{title} required modulus",
        moment / material.yield_strength,
        SECTION_MODULUS,
        "SM = {Ms} / {σ}",
        note="At the mast.",
        Ms=moment,
        σ=material.yield_strength,
    )

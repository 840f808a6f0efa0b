"""Compression and required inertia of the mast."""

from __future__ import annotations

import math

from freecad_rig.core import sail_plan
from freecad_rig.core.assumed import note_assumed
from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.job import Job
from freecad_rig.core.materials import material_of
from freecad_rig.core.methods.nbs import formulas
from freecad_rig.core.rig import CHECKSTAY, INNER_FORESTAY, RUNNER, Rig
from freecad_rig.core.stability.design_moment import stability_of
from freecad_rig.core.units import ELASTIC_MODULUS, FORCE, INERTIA, LENGTH, NUMBER, Quantity, always_in

SWEPT = 10.0  # degrees
_UNITS_NOTE = "Newtons and metres give mm⁴."


def add_panels(job: Job) -> None:
    rig, moment = job.rig, stability_of(job).design_moment
    with job.heading("Mast, athwartships"):
        material = _add_material_factor(job)
        half_width = Quantity(rig.chainplate_half_width, LENGTH)
        load = formulas.mast_load(moment, half_width)
        compression = job.add(
            "nbs.panel1.compression",
            "Panel 1 compression",
            load,
            FORCE,
            "PT = 1.5 · {RM} / {b}",
            RM=moment,
            b=half_width,
        )
        for number, panel in enumerate(rig.panels, 1):
            if number > 1:
                compression = _add_upper_compression(job, number, compression)
            k1, k3 = panel_factor(job, number), formulas.k3(rig.keel_stepped) if number == 1 else 1.0
            job.add(
                f"nbs.{panel.name}.required_inertia",
                f"Panel {number} required inertia, athwartships",
                formulas.required_inertia(k1 * k3, material, compression, panel.length),
                INERTIA,
                "Ix = {k1}" + (" · {k3}" if number == 1 else "") + " · {m} · {PT} · {l}²",
                note=_UNITS_NOTE,
                k1=k1,
                k3=k3,
                m=material,
                PT=always_in(compression, "N"),
                l=always_in(panel.length, "m"),
            )


def panel_factor(job: Job, number: int) -> float:
    """k1, before k3."""
    rig = job.rig
    if not rig.spreaders and job.inputs.get("nbs.staying") == "short_spreaders":
        return formulas.K1_SHORT_SPREADERS
    return formulas.K1[formulas.table_column(rig.is_masthead, len(rig.spreaders))][number > 1]


def _add_material_factor(job: Job) -> Quantity:
    material = material_of(job.inputs, "mast")
    reference = Quantity(formulas.REFERENCE_MODULUS, ELASTIC_MODULUS)
    note_assumed(job, "mast", "youngs_modulus")
    return job.add(
        "nbs.mast.material_factor",
        "Material factor",
        reference / material.youngs_modulus,
        NUMBER,
        "m = {Ealu} / {E}",
        note="1 for aluminium and 7.25 for wood, unless a modulus is given.",
        Ealu=reference,
        E=material.youngs_modulus,
    )


def _add_upper_compression(job: Job, number: int, below: Quantity) -> Quantity:
    wire = f"D{number - 1}"
    tension, beta = job[f"nbs.{wire}.tension"], job[f"geometry.{wire}.angle"]
    compression = formulas.panel_compression(below, tension, math.radians(beta))
    formula, note = "PT = {PTbelow} − {D} · cos({β})", ""
    # The diagonals' largest tensions come from different cases, and on a low rig their sum can pass PT.
    top = f"D{len(job.rig.panels)}"
    carried = job[f"nbs.{top}.tension"] * math.cos(math.radians(job[f"geometry.{top}.angle"]))
    if compression < carried:
        job.warn(f"NBS leaves panel {number} less compression than the top shroud puts on it. The shroud's is taken.")
        compression, formula, note = (
            carried,
            "PT = max({PTbelow} − {D} · cos({β}), {Ptop})",
            "Ptop is the top shroud's pull down the mast.",
        )
    return job.add(
        f"nbs.panel{number}.compression",
        f"Panel {number} compression",
        compression,
        FORCE,
        formula,
        note=note,
        PTbelow=below,
        D=tension,
        β=beta,
        Ptop=Quantity(carried, FORCE),
    )


def add_fore_and_aft(job: Job) -> None:
    rig = job.rig
    with job.optional("Mast, fore and aft"):
        stay = sail_plan.highest_forestay(job)
        if not stay and not job.inputs.is_given("sails.I"):
            job.warn("No forestay is drawn, so NBS sizes neither the stays nor the mast's fore-and-aft inertia.")
            raise NotApplicable("no forestay is drawn")
        height = rig.height(stay.upper) if stay else sail_plan.foretriangle_height(job)
        k2, k3 = _add_staying_factor(job), formulas.k3(rig.keel_stepped)
        material, compression = job["nbs.mast.material_factor"], job["nbs.panel1.compression"]
        job.add(
            "nbs.mast.required_inertia_fore_aft",
            "Mast required inertia, fore and aft",
            formulas.required_inertia(k2 * k3, material, compression, height),
            INERTIA,
            "Iy = {k2} · {k3} · {m} · {PT} · {h}²",
            note=_UNITS_NOTE,
            k2=k2,
            k3=k3,
            m=material,
            PT=always_in(compression, "N"),
            h=always_in(height, "m"),
        )


def drawn_staying(rig: Rig) -> str:
    """The row of k2's table."""
    if not rig.spreaders:
        return "no_spreaders"
    if rig.with_role(RUNNER):
        by_inner_forestay = rig.with_role(INNER_FORESTAY) and not rig.with_role(CHECKSTAY)
        return "runners_and_inner_forestay" if by_inner_forestay else "runners_and_checkstay"
    if max(map(rig.sweep, rig.spreaders)) >= SWEPT - 1e-6:
        return "swept_spreaders"
    return "double_lowers" if rig.double_lowers else "single_lowers"


def _add_staying_factor(job: Job) -> Quantity:
    rig = job.rig
    row = job.inputs.get("nbs.staying", drawn_staying(rig))
    column, words = formulas.table_column(rig.is_masthead, len(rig.spreaders)), row.replace("_", " ")
    k2 = formulas.K2[row].get(column)
    if k2 is None:
        k2 = max(entries.get(column, 0.0) for entries in formulas.K2.values())
        job.warn(f"NBS has no k2 for {words} on an {column} rig. The largest for {column}, {k2:g}, is taken.")
    if row == "single_lowers" and not rig.with_role(INNER_FORESTAY):
        job.warn(
            "NBS's k2 for single lowers assumes an inner forestay, and none is drawn. "
            "The mast may need more inertia fore and aft."
        )
    if row == "runners_and_checkstay" and not rig.with_role(CHECKSTAY):
        job.warn("NBS's k2 for runners assumes a checkstay or an inner forestay, and neither is drawn.")
    return job.add(
        "nbs.mast.staying_factor", "Staying factor", k2, NUMBER, "k2", note=f"From the table: {words}, {column}."
    )

"""The mast above the shrouds and the forestay of a fractional rig, and its taper."""

from __future__ import annotations

from freecad_rig.core import sail_plan
from freecad_rig.core.assumed import note_assumed
from freecad_rig.core.job import Job
from freecad_rig.core.materials import MATERIALS, material_of
from freecad_rig.core.methods.nbs import formulas
from freecad_rig.core.rig import MASTHEAD_SHARE
from freecad_rig.core.stability.design_moment import stability_of
from freecad_rig.core.units import LENGTH, SECTION_MODULUS, STRESS, Quantity, always_in

TAPER_BELOW_SHROUD = 0.25  # of the top panel's length
_DIRECTIONS = {"athwart": "athwartships", "fore_aft": "fore and aft"}


def add_top(job: Job) -> None:
    rig = job.rig
    if rig.is_masthead:
        stay = sail_plan.highest_forestay(job)
        if stay and rig.mast_height > (1 + MASTHEAD_SHARE) * rig.height(stay.upper):
            with job.heading("Mast above the forestay"):
                # The shrouds go on up, so it is a panel that is bent over the forestay.
                bent = next(panel for panel in rig.panels if panel.top > rig.height(stay.upper))
                _add_fore_aft(job, bent.name)
        return
    with job.heading("Fractional top"):
        _add_athwart(job)
    with job.optional("Fractional top, fore and aft"):
        _add_fore_aft(job, "top")
    with job.heading("Taper"):
        _add_taper(job)


def _add_athwart(job: Job) -> None:
    moment, luff = stability_of(job).design_moment, sail_plan.luff(job)
    above, material = job["geometry.top.length"], material_of(job.inputs, "mast")
    modulus, formula = formulas.top_modulus_athwart(moment, above, luff), "SMx = 8 · {RM} · {Ox} / {P}"
    terms = {"RM": always_in(moment, "N·m"), "Ox": always_in(above, "m"), "P": always_in(luff, "m")}
    note, aluminium = "Newtons and metres give mm³.", MATERIALS["aluminium"].yield_strength
    if material.family != "metal" and material.yield_strength < aluminium:
        note_assumed(job, "mast", "yield_strength")
        modulus, formula = modulus * aluminium / material.yield_strength, formula + " · {σalu} / {σ}"
        terms.update(σalu=Quantity(aluminium, STRESS), σ=Quantity(material.yield_strength, STRESS))
        note += f" The formula is for aluminium, so it is scaled to the strength of {material.name}."
    name = "Mast top required modulus, athwartships"
    job.add("nbs.top.required_modulus_athwart", name, modulus, SECTION_MODULUS, formula, note, **terms)


def _add_fore_aft(job: Job, part: str) -> None:
    rig, moment, stay = job.rig, stability_of(job).design_moment, sail_plan.highest_forestay(job)
    height = Quantity(rig.height(stay.upper), LENGTH) if stay else sail_plan.foretriangle_height(job)
    above, strength = max(rig.mast_height - height, 0.0), material_of(job.inputs, "mast").yield_strength
    note_assumed(job, "mast", "yield_strength")
    job.add(
        f"nbs.{part}.required_modulus_fore_aft",
        "Required modulus at the forestay, fore and aft",
        formulas.top_modulus_fore_aft(moment, above, height, strength),
        SECTION_MODULUS,
        "SMy = 2.1 · {RM} · {Oy} / ({σ} · ({Oy} + {h}))",
        note="Oy is the mast above the forestay. The book's 2100 is for N/mm² and mm³.",
        RM=moment,
        Oy=Quantity(above, LENGTH),
        σ=strength,
        h=height,
    )


def _add_taper(job: Job) -> None:
    for direction, words in _DIRECTIONS.items():
        if f"nbs.top.required_modulus_{direction}" in job:
            modulus = job[f"nbs.top.required_modulus_{direction}"]
            key, name = f"nbs.masthead.modulus_{direction}", f"Least modulus at the masthead, {words}"
            job.add(key, name, modulus / 2, SECTION_MODULUS, "{SM} / 2", SM=modulus)
    panel = job.rig.panels[-1]
    job.add(
        "nbs.top.taper_start",
        "Lowest start of the taper",
        panel.top - TAPER_BELOW_SHROUD * panel.length,
        LENGTH,
        "{H} − 0.25 · {l}",
        note="Above the deck. H is the top shroud's height, and l the length of the panel below it.",
        H=Quantity(panel.top, LENGTH),
        l=Quantity(panel.length, LENGTH),
    )

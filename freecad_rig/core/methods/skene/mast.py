"""The mast's inertia from the table of C, and its Euler stiffness."""

from __future__ import annotations

import math
from typing import NamedTuple

from freecad_rig.core import sail_plan
from freecad_rig.core.assumed import note_assumed
from freecad_rig.core.job import Job
from freecad_rig.core.materials import material_of
from freecad_rig.core.result import Column, Table
from freecad_rig.core.rig import Rig, part_title
from freecad_rig.core.units import ELASTIC_MODULUS, INERTIA, LENGTH, NUMBER, RIGIDITY, Quantity, always_in, unit_size

PSI = unit_size("psi")[0]
TABLE_MODULUS = 1e7 * PSI  # of the table's aluminium
SINGLE_LOWERS_ALLOWANCE = 1.1

COLUMNS = ("multiple_spreaders", "single_spreaders", "masthead", "fractional", "removable_forestay")


class Support(NamedTuple):
    """A row of the table of C."""

    words: str
    euler_factor: float  # K
    spruce: tuple[float, ...]  # by COLUMNS
    aluminium: tuple[float, ...]


THROUGH_DECK = Support("through the deck", 2.25, (8.11, 6.78, 3.95, 3.74, 2.62), (1.13, 0.94, 0.54, 0.52, 0.36))
ON_DECK = Support("stepped on deck", 1.8, (10.20, 8.56, 4.94, 4.70, 3.28), (1.41, 1.18, 0.68, 0.65, 0.45))
UPPER_PANEL = Support("an upper panel", 1.5, (12.20, 10.92), (1.69, 1.52))

END_FIXITIES = {"Pinned, pinned": 1.0, "Fixed, pinned": 0.7, "Fixed, fixed": 0.5}  # k


def _support(rig: Rig, panel_number: int = 1) -> Support:
    return UPPER_PANEL if panel_number > 1 else THROUGH_DECK if rig.keel_stepped else ON_DECK


def add_inertias(job: Job, compression: Quantity) -> None:
    """Under the running method's name, so that it serves any method that gives a compression."""
    rig = job.rig
    note_assumed(job, "mast", "youngs_modulus")
    with job.heading("Mast, athwartships"):
        # The table has no column for no spreaders, so that takes the larger.
        column = "single_spreaders" if len(rig.spreaders) == 1 else "multiple_spreaders"
        for number, panel in enumerate(rig.panels, 1):
            key, name = f"{panel.name}.required_inertia", f"Panel {number} required inertia, athwartships"
            _add_inertia(job, key, name, _support(rig, number), column, compression, panel.length)
    with job.optional("Mast, fore and aft"):
        length = _length_fore_and_aft(job)
        column = job.inputs.get("skene.staying", "masthead" if length > 0.94 * rig.mast_height else "fractional")
        key, name = "mast.required_inertia_fore_aft", "Mast required inertia, fore and aft"
        _add_inertia(job, key, name, _support(rig), column, compression, length, not rig.double_lowers)


def _length_fore_and_aft(job: Job) -> float:
    """To the forestay. One of two masts that has none is held at its top shroud."""
    stay = sail_plan.highest_forestay(job)
    if stay:
        return job.rig.height(stay.upper)
    return job.inputs.get("sails.I", job.rig.hounds) if len(job.boat) > 1 else sail_plan.foretriangle_height(job)


def _add_inertia(
    job: Job,
    key: str,
    name: str,
    support: Support,
    column: str,
    compression: Quantity,
    length: float,
    single_lowers: bool = False,
) -> None:
    material = material_of(job.inputs, "mast")
    in_table = material.name in ("aluminium", "wood") and not job.inputs.is_given("mast.youngs_modulus")
    is_spruce = in_table and material.name == "wood"
    constant = (support.spruce if is_spruce else support.aluminium)[COLUMNS.index(column)]
    inertia, formula = constant * compression * length**2 / (1e8 * PSI), "I = {C} · {P} · {L}² / 10⁸"
    terms = {"C": Quantity(constant, NUMBER), "P": always_in(compression, "lbf"), "L": always_in(length, "in")}
    note = f"C is for {'spruce' if is_spruce else 'aluminium'}, {support.words}, {column.replace('_', ' ')}."
    note += " Pounds and inches give in⁴."
    if not in_table:
        inertia, formula = inertia * TABLE_MODULUS / material.youngs_modulus, formula + " · {Ealu} / {E}"
        terms.update(
            Ealu=Quantity(TABLE_MODULUS, ELASTIC_MODULUS), E=Quantity(material.youngs_modulus, ELASTIC_MODULUS)
        )
    if single_lowers:
        inertia, formula = inertia * SINGLE_LOWERS_ALLOWANCE, formula + " · 1.1"
        note += " The 1.1 is for single lowers."
    job.add(f"{job.method}.{key}", name, inertia, INERTIA, formula, note, **terms)


def add_euler_stiffness(job: Job, compression: Quantity) -> None:
    rig = job.rig
    spans = [
        (panel.name, part_title(panel.name), panel.length, _support(rig, n)) for n, panel in enumerate(rig.panels, 1)
    ]
    if "skene.mast.required_inertia_fore_aft" in job:
        spans.append(("mast", "Fore and aft", _length_fore_and_aft(job), _support(rig)))
    rows = []
    with job.heading("Euler stiffness"):
        for part, title, length, support in spans:
            pinned = compression * length**2 / math.pi**2
            job.add(
                f"skene.{part}.euler_stiffness",
                f"{title} stiffness at buckling",
                pinned / support.euler_factor,
                RIGIDITY,
                "EI = {P} · {L}² / ({K} · π²)",
                note=f"With no safety factor. K = 1 / k² is the table's for {support.words}.",
                P=compression,
                L=Quantity(length, LENGTH),
                K=support.euler_factor,
            )
            rows.append([title, *(k**2 * pinned for k in END_FIXITIES.values())])
    columns = [Column("Span"), *(Column(title, RIGIDITY) for title in END_FIXITIES)]
    note = "EI = k² · P · L² / π² with k = 1, 0.7 and 0.5, and no safety factor."
    job.result.tables.append(Table("skene.euler_stiffness", "Euler stiffness by end fixity", columns, rows, note))

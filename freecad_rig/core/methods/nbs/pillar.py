"""The steel pillar under a deck-stepped mast."""

from __future__ import annotations

import math

from freecad_rig.core.hardware.tubes import Tube, steel_tubes
from freecad_rig.core.job import Job
from freecad_rig.core.result import Column, Table
from freecad_rig.core.units import AREA, FORCE, GRAVITY, LENGTH, MASS, SHARE, STRESS, Quantity

_KG_PER_CM2 = GRAVITY * 1e4
STEEL_MODULUS = 2_100_000 * _KG_PER_CM2
STEEL_YIELD = 2400 * _KG_PER_CM2
PERMISSIBLE_STRESS = 1700 * _KG_PER_CM2
SAFETY_FACTOR = 2.5
LISTED_WITHIN = 0.15  # of the design load
USUAL_LENGTH = 1 / 6  # of the mast's height: on the long side for a cabin and a bilge


def pillar_length(job: Job) -> Quantity:
    return Quantity(job.inputs.get("pillar.length", USUAL_LENGTH * job.rig.mast_height), LENGTH)


def tube_capacity(tube: Tube, length: float) -> float:
    """The load at which a pin-ended steel tube yields or buckles."""
    slenderness = length / math.sqrt(tube.inertia / tube.area) * math.sqrt(STEEL_YIELD / STEEL_MODULUS)
    euler = 9.87 / slenderness**2
    if slenderness <= 1.4:
        share = 1.0
    elif slenderness <= 4.8:
        share = min(1.235 - 0.168 * slenderness, euler)  # the line ends a hair above Euler's curve
    else:
        share = euler
    return share * STEEL_YIELD * tube.area


def add_pillar(job: Job) -> None:
    with job.heading("Pillar"):
        compression, on_keel = job["nbs.panel1.compression"], job.rig.keel_stepped
        load = job.add(
            "nbs.pillar.design_load",
            "Mast step design load" if on_keel else "Pillar design load",
            SAFETY_FACTOR * compression,
            FORCE,
            "Pcr = 2.5 · {PT}",
            note="A keel-stepped mast needs no pillar. Its step carries this load." if on_keel else "",
            PT=compression,
        )
        if on_keel:
            return
        job.add(
            "nbs.pillar.reference_area",
            "Pillar reference area",
            load / PERMISSIBLE_STRESS,
            AREA,
            "Aref = {Pcr} / {σadm}",
            note="A first guess at the section. The tubes are judged by their buckling load.",
            Pcr=load,
            σadm=Quantity(PERMISSIBLE_STRESS, STRESS),
        )
        note = "As given." if job.inputs.is_given("pillar.length") else "A sixth of the mast (pillar.length)."
        length = job.add("nbs.pillar.length", "Pillar length", pillar_length(job), LENGTH, "L", note=note)
        _add_tubes(job, load, length)


def _add_tubes(job: Job, load: float, length: float) -> None:

    rated = [(tube, tube_capacity(tube, length)) for tube in steel_tubes()]
    lightest = next((tube for tube, capacity in rated if capacity >= load), None)
    if lightest is None:
        job.warn("No standard steel tube is strong enough for the pillar.")
    rows = [
        [
            tube.name,
            capacity,
            capacity / load,
            tube.mass_per_length * length,
            "recommended" if tube is lightest else "enough" if capacity >= load else "too weak",
        ]
        for tube, capacity in rated
        if tube is lightest or abs(capacity / load - 1) <= LISTED_WITHIN
    ]
    columns = [Column("Tube"), Column("Load", FORCE), Column("Of design", SHARE), Column("Mass", MASS), Column("Use")]
    note = "Those within 15 % of the design load, lightest first, and the lightest of all that carries it."
    if rows:
        job.result.tables.append(Table("nbs.pillar.tubes", "Steel tubes for the pillar", columns, rows, note))

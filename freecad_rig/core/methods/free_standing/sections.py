"""The section modulus along the mast, and the round tubes that have it."""

from __future__ import annotations

import math

from freecad_rig.core.assumed import note_assumed
from freecad_rig.core.job import Job
from freecad_rig.core.materials import LAMINATES, MATERIALS, Material, laminate_strength, material_of
from freecad_rig.core.methods.free_standing.beam import Beam
from freecad_rig.core.result import Chart, Column, Series, Table
from freecad_rig.core.units import LENGTH, LINE_MASS, MOMENT, SECTION_MODULUS, SHARE, SIZE, STRESS, Quantity

WOOD_BENDING_STRENGTH = 70e6
END_DIAMETER = 0.5  # of that at the gooseneck, for the head; of that at the partners, for the heel
WALL_RATIOS = (0.02, 0.03, 0.04, 0.06, 0.1, 0.15, 0.2, 0.5)
_HEIGHT = Column("Above deck", LENGTH)
_TUBE = (Column("Diameter", SIZE), Column("Wall", SIZE), Column("Mass", LINE_MASS))


def diameter_for(modulus: float, wall_ratio: float) -> float:
    """Of a round tube whose wall is this share of its outside diameter."""
    return float((32 * modulus / (math.pi * (1 - (1 - 2 * wall_ratio) ** 4))) ** (1 / 3))


def add_sections(job: Job, beam: Beam) -> None:
    material = material_of(job.inputs, "mast")
    with job.heading("Section at the partners"):
        strength, factor = _strength(job, material), job.inputs["free_standing.safety_factor"]
        note_assumed(job, "mast", "yield_strength", strength)
        key, name = "free_standing.mast.permissible_stress", "Permissible stress"
        stress = job.add(key, name, strength / factor, STRESS, "σadm = {σd} / {SF}", σd=strength, SF=factor)
        moment = job["free_standing.partners.moment"]
        modulus = job.add(
            "free_standing.mast.required_modulus",
            "Mast required modulus, at the partners",
            moment / stress,
            SECTION_MODULUS,
            "W = {MD} / {σadm}",
            note="In every direction.",
            MD=moment,
            σadm=stress,
        )
        ratio = Quantity(job.inputs.get("free_standing.wall_ratio", _usual_wall_ratio(material)), SHARE)
        diameter = job.add(
            "free_standing.partners.diameter",
            "Diameter at the partners",
            diameter_for(modulus, ratio),
            SIZE,
            "D = (32 · {W} / (π · (1 − (1 − 2 · {r})⁴)))^(1/3)",
            note="r is the wall over the diameter.",
            W=modulus,
            r=ratio,
        )
        key, name = "free_standing.partners.wall", "Wall at the partners"
        job.add(key, name, ratio * diameter, SIZE, "{r} · {D}", r=ratio, D=diameter)
    job.result.charts += _charts(beam, stress)
    job.result.tables += [
        _moduli(beam, stress),
        _taper(beam, stress, ratio),
        _other_walls(modulus, material),
        _other_materials(job, moment * factor, material),
    ]


def _strength(job: Job, material: Material) -> Quantity:
    """In bending, where wood takes more than it does in plain compression."""
    is_own = material.name == job.inputs["mast.material"] and job.inputs.is_given("mast.yield_strength")
    return Quantity(
        WOOD_BENDING_STRENGTH if material.name == "wood" and not is_own else material.yield_strength, STRESS
    )


def _usual_wall_ratio(material: Material) -> float:
    return 0.2 if material.family == "wood" else 0.04


def _stations(beam: Beam, steps: int = 10) -> list[float]:
    """From the head down, as the mast stands."""
    aloft = [beam.boom + beam.luff * step / steps for step in range(steps, -1, -1)]
    return list(dict.fromkeys([*aloft, 0.0, -beam.bury / 2, -beam.bury]))


def _charts(beam: Beam, stress: float) -> list[Chart]:
    heights = _stations(beam, 40)[::-1]
    moments = [beam.moment(height) for height in heights]
    curves = (("moment", "Bending moment", MOMENT, 1.0), ("modulus", "Required modulus", SECTION_MODULUS, stress))
    return [
        Chart(
            f"free_standing.{key}_curve",
            f"{title} along the mast",
            _HEIGHT,
            Column(title, kind),
            [Series(title, heights, [moment / divisor for moment in moments])],
        )
        for key, title, kind, divisor in curves
    ]


def _moduli(beam: Beam, stress: float) -> Table:
    rows = [[height, beam.moment(height), beam.moment(height) / stress] for height in _stations(beam)]
    columns = [_HEIGHT, Column("Moment", MOMENT), Column("Modulus", SECTION_MODULUS)]
    return Table("free_standing.moduli", "Required modulus along the mast", columns, rows)


def _taper(beam: Beam, stress: float, ratio: float) -> Table:
    def least(height: float) -> float:
        return diameter_for(beam.moment(height) / stress, ratio)

    rows = []
    for height in _stations(beam):
        if height > beam.boom:
            floor = least(beam.boom) * (1 - (1 - END_DIAMETER) * (height - beam.boom) / beam.luff)
        else:
            floor = least(0) * END_DIAMETER
        diameter = max(least(height), floor)
        rows.append([height, least(height), diameter, ratio * diameter])
    note = (
        "Least is the diameter that the moment alone asks for. It vanishes at the ends, where the halyard and the step "
        "still load the mast, so the diameter tapers straight to half at the head, and to half at the heel."
    )
    columns = [_HEIGHT, Column("Least", SIZE), *_TUBE[:2]]
    return Table("free_standing.taper", "Diameter and wall along the mast", columns, rows, note)


def _tube(modulus: float, ratio: float, material: Material) -> list[float]:
    diameter = diameter_for(modulus, ratio)
    return [diameter, ratio * diameter, material.density * math.pi * diameter**2 * ratio * (1 - ratio)]


def _other_walls(modulus: float, material: Material) -> Table:
    thinnest = 0.15 if material.family == "wood" else 0.0
    rows = [[ratio, *_tube(modulus, ratio, material)] for ratio in WALL_RATIOS if ratio >= thinnest]
    columns = [Column("Wall ratio", SHARE), *_TUBE]
    return Table("free_standing.walls", "Other walls, at the partners", columns, rows, "50 % is a solid spar.")


def _other_materials(job: Job, breaking_moment: float, own: Material) -> Table:
    rows = []
    for name, material in MATERIALS.items():
        if name == own.name:
            material, ratio = own, job.inputs.get("free_standing.wall_ratio", _usual_wall_ratio(own))
        else:
            ratio = _usual_wall_ratio(material)
            if name in LAMINATES:
                material = material._replace(yield_strength=laminate_strength(name, job.inputs["mast.fibre_fraction"]))
        rows.append([name, *_tube(breaking_moment / _strength(job, material), ratio, material)])
    note = "The mast's own material has the figures that were given. The others have their defaults."
    return Table(
        "free_standing.materials", "Other materials, at the partners", [Column("Material"), *_TUBE], rows, note
    )

"""Spar materials, and the user's own figures over them."""

from __future__ import annotations

from typing import NamedTuple

from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.units import DENSITY, ELASTIC_MODULUS, STRESS, Quantity


class Material(NamedTuple):
    name: str
    family: str  # metal, wood or composite
    youngs_modulus: float
    yield_strength: float  # the 0.2 % proof stress of a metal; else the stress at failure in compression
    density: float

    @property
    def shear_modulus(self) -> float:
        return self.youngs_modulus / (2.6 if self.family == "metal" else 15)


USUAL_FIBRE_FRACTION = 0.5  # by mass
# A laminate's strength is slope · Ψ + offset, with Ψ its fibre fraction.
LAMINATES = {"glass": (150e6, 72e6), "carbon": (610e6, -55e6), "aramid": (250e6, 0.0)}


def laminate_strength(name: str, fibre_fraction: float = USUAL_FIBRE_FRACTION) -> float:
    slope, offset = LAMINATES[name]
    return slope * fibre_fraction + offset


# docs/methods/materials.md gives the origin of each figure.
MATERIALS = {
    material.name: material
    for material in (
        Material("aluminium", "metal", 70.5e9, 210e6, 2700),
        Material("steel", "metal", 206e9, 235e6, 7850),
        Material("wood", "wood", 70.5e9 / 7.25, 35e6, 450),
        Material("glass", "composite", 14e9, laminate_strength("glass"), 1650),
        Material("carbon", "composite", 40e9, laminate_strength("carbon"), 1450),
        Material("aramid", "composite", 25e9, laminate_strength("aramid"), 1300),
    )
}
OTHER_SPELLINGS = {
    "aluminum": "aluminium",
    "alu": "aluminium",
    "spruce": "wood",
    "timber": "wood",
    "grp": "glass",
    "fibreglass": "glass",
    "fiberglass": "glass",
    "carbon_fibre": "carbon",
    "carbon_fiber": "carbon",
    "kevlar": "aramid",
}


def material_of(inputs: Inputs, spar: str) -> Material:
    """Of `mast`, `spreaders` or `boom`. Its figures are Quantities, fit to be terms of a formula."""
    base = MATERIALS[inputs[f"{spar}.material"]]
    if base.name in LAMINATES:
        base = base._replace(yield_strength=laminate_strength(base.name, inputs[f"{spar}.fibre_fraction"]))
    return base._replace(
        youngs_modulus=inputs.get(f"{spar}.youngs_modulus", Quantity(base.youngs_modulus, ELASTIC_MODULUS)),
        yield_strength=inputs.get(f"{spar}.yield_strength", Quantity(base.yield_strength, STRESS)),
        density=inputs.get(f"{spar}.density", Quantity(base.density, DENSITY)),
    )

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


MATERIALS = {
    material.name: material
    for material in (
        Material("aluminium", "metal", 70.5e9, 210e6, 2700),
        Material("steel", "metal", 206e9, 235e6, 7850),
        Material("wood", "wood", 70.5e9 / 7.25, 35e6, 450),
        Material("glass", "composite", 25e9, 250e6, 1800),
        Material("carbon", "composite", 80e9, 500e6, 1550),
        Material("aramid", "composite", 40e9, 150e6, 1350),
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
    return base._replace(
        youngs_modulus=inputs.get(f"{spar}.youngs_modulus", Quantity(base.youngs_modulus, ELASTIC_MODULUS)),
        yield_strength=inputs.get(f"{spar}.yield_strength", Quantity(base.yield_strength, STRESS)),
        density=inputs.get(f"{spar}.density", Quantity(base.density, DENSITY)),
    )

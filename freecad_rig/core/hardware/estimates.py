"""Figures that follow from others, and estimates of those that an analysis needs. No part is judged on an estimate."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

from freecad_rig.core.hardware.generic import plain_figures
from freecad_rig.core.hardware.parts import METAL, SectionPart, WirePart
from freecad_rig.core.hardware.thinning import outline

# 1x19 wire, on the full circle's area.
WIRE_MODULUS, WIRE_STRENGTH, WIRE_DENSITY = 107.5e9, 1e9, 6300.0
# The farthest fibre from the neutral axis, over the depth. A track moves the axis: the makers' sections have up to
# 0.51.
FARTHEST_FIBRE = 0.55


def completed(section: SectionPart, density: float) -> SectionPart:
    """With what follows from its other figures, on the safe side."""
    found: dict[str, Any] = {}
    if section.area is None and section.mass_per_length:
        found["area"] = section.mass_per_length / density
    if section.mass_per_length is None and section.area:
        found["mass_per_length"] = section.area * density
    if section.modulus_athwart is None and section.inertia_athwart and section.width:
        found["modulus_athwart"] = section.inertia_athwart / (section.width / 2)
    if section.modulus_fore_aft is None and section.inertia_fore_aft and section.depth:
        found["modulus_fore_aft"] = section.inertia_fore_aft / (section.depth * FARTHEST_FIBRE)
    return replace(section, **found) if found else section


def estimated_section(section: SectionPart, spar: str, density: float) -> SectionPart:
    """With area, inertias and mass: where one is not known, a plain oval's of the same size."""
    lacking = [name for name in ("area", "inertia_athwart", "inertia_fore_aft") if getattr(section, name) is None]
    if not lacking:
        return section
    oval = plain_figures(*outline(section, spar))
    found: dict[str, Any] = {name: oval[name] for name in lacking}
    mass = section.mass_per_length or (section.area or oval["area"]) * density
    return replace(section, **found, mass_per_length=mass)


def estimated_wire(wire: WirePart) -> WirePart:
    """A metal wire with the stiffness and mass of the 1x19 that is most like it. Fibre varies too much to guess."""
    if wire.material != METAL or (wire.stiffness and wire.mass_per_length):
        return wire
    areas = (
        wire.diameter and math.pi / 4 * wire.diameter**2,
        wire.stiffness and wire.stiffness / WIRE_MODULUS,
        wire.breaking_load and wire.breaking_load / WIRE_STRENGTH,
        wire.mass_per_length and wire.mass_per_length / WIRE_DENSITY,
    )
    area = next(filter(None, areas), None)
    if area is None:
        return wire
    return replace(
        wire,
        stiffness=wire.stiffness or area * WIRE_MODULUS,
        mass_per_length=wire.mass_per_length or area * WIRE_DENSITY,
    )

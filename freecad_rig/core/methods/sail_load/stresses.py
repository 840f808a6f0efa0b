"""A section under a span's compression and side load together."""

from __future__ import annotations

import math
from typing import NamedTuple

from freecad_rig.core.hardware.parts import SectionPart
from freecad_rig.core.materials import Material
from freecad_rig.core.methods.sail_load import formulas
from freecad_rig.core.methods.sail_load.mast import Span

_GROWTH = 1.02  # the step in inertia by which a section is tried larger


class Stressed(NamedTuple):
    """A figure that the section does not give is None."""

    span: Span
    moment: float  # of the first order
    member: str  # the panel whose section this is
    section: SectionPart
    material: Material
    radius: float | None  # of the wall, where local buckling is checked

    @property
    def inertia(self) -> float:
        return float(getattr(self.section, f"inertia_{self.span.plane}"))

    @property
    def modulus(self) -> float | None:
        found: float | None = getattr(self.section, f"modulus_{self.span.plane}")
        return found

    @property
    def critical_load(self) -> float:
        span = self.span
        return formulas.critical_load(self.inertia, span.panel.length, span.fixity, self.material.youngs_modulus)

    @property
    def buckles(self) -> bool:
        return self.span.compression >= self.critical_load

    @property
    def limit(self) -> float:
        """Local buckling's formula never gives more than the yield strength."""
        strength, wall = self.material.yield_strength, self.section.wall
        if not self.radius or not wall:
            return strength
        return formulas.local_buckling_stress(strength, self.material.youngs_modulus, self.radius, wall)

    def stress(self, growth: float = 1.0) -> float | None:
        """Infinite where it buckles. `growth` is in inertia, for a section of the same shape."""
        critical, compression = self.critical_load * growth, self.span.compression
        if compression >= critical:
            return math.inf
        if not self.section.area or not self.modulus:
            return None
        area, modulus = self.section.area * growth**0.5, self.modulus * growth**0.75
        return formulas.combined_stress(compression, area, self.moment, modulus, critical)

    def growth_needed(self) -> float:
        growth, limit = 1.0, self.limit
        while (self.stress(growth) or 0) > limit:
            growth *= _GROWTH
        return growth


def wall_radius(section: SectionPart, material: Material, given: float | None) -> float | None:
    """Of the flattest part of an ellipse through the middle of the wall. None but for a curved metal tube."""
    if material.family != "metal" or not section.wall:
        return None
    if given or section.shape == "box" or not section.width or not section.depth:
        return given
    short, long = sorted((section.width - section.wall, section.depth - section.wall))
    return long**2 / (2 * short) if section.wall < 0.99 * short else None

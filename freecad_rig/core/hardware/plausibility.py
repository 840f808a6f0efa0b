"""Figures that cannot belong to one part. Nearly always a unit has slipped, and the part would seem far too strong."""

from __future__ import annotations

import math

from freecad_rig.core.hardware.parts import SectionPart, WirePart
from freecad_rig.core.units import INERTIA, SECTION_MODULUS, SHARE, SIZE, STRESS, format_quantity

STRONGEST_FIBRE = 4e9  # on the full circle's area; the best rigging has about half of it
_ROUNDING = 1.1  # tables round their sizes, and some leave the track out of the depth


def check_wire(part: WirePart) -> None:
    """Raises ValueError."""
    if part.breaking_load and part.diameter:
        stress = part.breaking_load / (math.pi / 4 * part.diameter**2)
        if stress > STRONGEST_FIBRE:
            raise ValueError(
                f"its breaking load and diameter give {format_quantity(stress, STRESS)}, "
                "which no rigging reaches; check their units"
            )
    if part.breaking_load and part.stiffness and part.breaking_load > part.stiffness / 2:
        stretch = format_quantity(part.breaking_load / part.stiffness, SHARE)
        raise ValueError(f"its breaking load and stiffness give {stretch} of stretch; check their units")


def check_section(part: SectionPart) -> None:
    """Raises ValueError."""
    if part.wall and part.wall > _ROUNDING * min(part.width or math.inf, part.depth or math.inf) / 2:
        raise ValueError(f"a wall of {format_quantity(part.wall, SIZE)} is more than half of its width")
    if not (part.width and part.depth):
        return
    size = f"a solid bar of {format_quantity(part.depth, SIZE)} by {format_quantity(part.width, SIZE)}"
    for direction, across, along in (("athwart", part.width, part.depth), ("fore_aft", part.depth, part.width)):
        bar = {"inertia": (along * across**3 / 12, INERTIA), "modulus": (along * across**2 / 6, SECTION_MODULUS)}
        for quantity, (most, kind) in bar.items():
            value = getattr(part, f"{quantity}_{direction}")
            if value and value > _ROUNDING * most:
                raise ValueError(
                    f"its {quantity} of {format_quantity(value, kind)} is more than {size} has; "
                    "check the units and the directions"
                )

"""Round steel tubes, for the pillar under a deck-stepped mast."""

from __future__ import annotations

import math
from functools import lru_cache

from freecad_rig.core.hardware.parts import Tube
from freecad_rig.paths import CATALOGUES

__all__ = ["Tube", "steel_tube", "steel_tubes"]

STEEL_DENSITY = 7850.0


def steel_tube(outside: float, wall: float) -> Tube:
    inside = outside - 2 * wall
    area, inertia = math.pi / 4 * (outside**2 - inside**2), math.pi / 64 * (outside**4 - inside**4)
    return Tube(f"{outside * 1000:.4g} × {wall * 1000:.3g} mm", outside, wall, area, inertia, area * STEEL_DENSITY)


@lru_cache(maxsize=None)
def steel_tubes() -> tuple[Tube, ...]:
    """The standard sizes, lightest first."""
    lines = (CATALOGUES / "steel-tube.csv").read_text(encoding="utf-8").splitlines()
    rows = (line.split(",") for line in lines if line[:1].isdigit())
    tubes = [steel_tube(float(outside) / 1000, float(wall) / 1000) for outside, walls in rows for wall in walls.split()]
    return tuple(sorted(tubes, key=lambda tube: tube.area))

"""Plain round, oval and box sections, computed from their sizes. A maker's extrusion of the same size differs."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import Iterator

from freecad_rig.core.hardware.parts import SectionPart
from freecad_rig.core.units import INCH

SHAPES = ("oval", "round", "box")
RANGES = tuple(f"generic {solid}{shape}" for solid in ("", "solid ") for shape in SHAPES)
ORIGIN = "Computed from its sizes"

_DEPTHS = (  # mm
    *(20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 90, 100, 110, 120, 130, 140, 150, 160, 170, 180, 190, 200),
    *(215, 230, 245, 260, 280, 300, 320, 340, 360, 380, 400, 430, 460, 500),
)
_WALLS = (1.5, 1.8, 2, 2.2, 2.5, 2.8, 3, 3.3, 3.6, 4, 4.5, 5, 5.5, 6, 6.5, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20)
_DEPTH_LIMITS = {"mast": (40, 500), "boom": (40, 430), "spreaders": (20, 260)}
# Width over depth. The makers' masts in the catalogue have 0.63 to 0.70.
WIDTH_SHARES = {"mast": 0.68, "boom": 0.6, "spreaders": 0.4}
# The lightest section is always the thinnest, so the range stops where the makers' masts do, well clear of local
# buckling: depth over wall is 52 to 69 for those. A spreader is knocked about, and has a thicker wall.
_DEPTH_OVER_WALL = {"mast": 55, "boom": 55, "spreaders": 35}
_WOODEN_WALLS = (0.2, 0.25)  # of the width

_NUMBER = r"\d{1,4}(?:\.\d+)?"
_NAME = re.compile(
    rf"(?:generic)?(solid)?(oval|round|box)({_NUMBER}(?:x{_NUMBER}){{0,2}})(mm|in)?",
)


def plain_figures(width: float, depth: float, wall: float, shape: str = "oval") -> dict[str, float]:
    """The outline less a hollow of the same shape. A wall of half the width leaves no hollow."""
    area_factor, inertia_factor = (1.0, 1 / 12) if shape == "box" else (math.pi / 4, math.pi / 64)
    inner_width, inner_depth = max(width - 2 * wall, 0.0), max(depth - 2 * wall, 0.0)
    athwart = inertia_factor * (depth * width**3 - inner_depth * inner_width**3)
    fore_aft = inertia_factor * (width * depth**3 - inner_width * inner_depth**3)
    return {
        "area": area_factor * (width * depth - inner_width * inner_depth),
        "inertia_athwart": athwart,
        "inertia_fore_aft": fore_aft,
        "modulus_athwart": athwart / (width / 2),
        "modulus_fore_aft": fore_aft / (depth / 2),
    }


def generic_section(shape: str, depth: float, width: float, wall: float | None) -> SectionPart:
    """Solid where there is no wall."""
    sizes = [depth, *([] if shape == "round" else [width]), *([wall] if wall else [])]
    family = f"generic {'' if wall else 'solid '}{shape}"
    wall = wall or min(width, depth) / 2
    figures = plain_figures(width, depth, wall, shape)
    return SectionPart(
        f"{family} {'×'.join(f'{size * 1000:.5g}' for size in sizes)}",
        figures["area"],
        figures["inertia_athwart"],
        figures["inertia_fore_aft"],
        figures["modulus_athwart"],
        figures["modulus_fore_aft"],
        width,
        depth,
        wall,
        origin=ORIGIN,
        range=family,
        shape=shape,
    )


def generic_named(evened_name: str) -> SectionPart | None:
    """Of any size, from a name as `names.evened` gives it. Raises ValueError where the sizes cannot be."""
    found = _NAME.fullmatch(evened_name)
    if not found:
        return None
    solid, shape, numbers, unit = found.groups()
    sizes = [float(number) * (INCH if unit == "in" else 0.001) for number in numbers.split("x")]
    wanted = ["diameter"] if shape == "round" else ["depth", "width"]
    wanted += [] if solid else ["wall"]
    if len(sizes) != len(wanted):
        raise ValueError(f"write it as “{'solid ' if solid else ''}{shape} {' x '.join(wanted)}”, in mm")
    wall = None if solid else sizes.pop()
    if min(sizes) < 0.005:
        raise ValueError("a section's sizes are in mm, or in inches with “in” after them")
    if wall is not None and not 0 < wall <= min(sizes) / 2:
        raise ValueError("the wall must be above 0 and at most half the width")
    return generic_section(shape, sizes[0], sizes[-1], wall)


@lru_cache(maxsize=None)
def generic_range(name: str, spar: str, wooden: bool) -> tuple[SectionPart, ...]:
    """One of RANGES, in the sizes that suit the spar."""
    shape, (least, most) = name.split()[-1], _DEPTH_LIMITS[spar]
    found = []
    for depth in (depth for depth in _DEPTHS if least <= depth <= most):
        width = depth if shape == "round" else round(depth * WIDTH_SHARES[spar])
        walls = [0.0] if "solid" in name else _walls(depth, width, spar, wooden)
        found += [generic_section(shape, depth / 1000, width / 1000, wall / 1000 or None) for wall in walls]
    return tuple(found)


def _walls(depth: float, width: float, spar: str, wooden: bool) -> Iterator[float]:
    if wooden:
        yield from dict.fromkeys(math.ceil(width * share) for share in _WOODEN_WALLS)
    else:
        thick_enough = [wall for wall in _WALLS if wall * _DEPTH_OVER_WALL[spar] >= depth]
        yield from thick_enough[:3:2]

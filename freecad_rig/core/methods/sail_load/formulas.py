"""The sail-load method's formulas and tables, in SI with angles in radians. Forces are magnitudes."""

from __future__ import annotations

import math
from typing import NamedTuple

HEEL_ALLOWANCE = 1.5  # the greatest righting moment over that at 30°
HULL_CENTRE = 0.4  # of the draft, below the water
RIGGING_SHARE, RIGGING_DRAG, DRIVE = 0.04, 0.03, 0.30  # of the whole lateral force
HALF_AIR_DENSITY = 0.625  # the source's 0.0625 in daN
HALYARD_SHARE = 0.75  # of the headsail's pull at its head, once the luff is hanked to a stay
HALYARD_SAFETY, SHEET_SAFETY = 2.5, 5.0

# What a sail's area counts for, across the boat and along it.
LATERAL_WEIGHT = {"mainsail": 1.05, "headsail": 0.95, "mizzen": 1.1}
LATERAL_WEIGHT_OF_MIZZEN_ALONE = 1.05
DRIVING_WEIGHT = {"mainsail": 0.8, "headsail": 1.2, "mizzen": 0.5}

# The coastal factor and the ocean one, with one spreader and with two.
_SAFETY = {
    "stay": ((3.0, 3.5), (3.0, 3.5)),
    "baby stay": ((2.2, 2.4), (2.2, 2.4)),
    "cap shroud": ((2.0, 2.2), (1.9, 2.1)),
    "in-line lower": ((2.1, 2.3), (2.2, 2.4)),
    "forward lower": ((1.8, 2.0), (1.9, 2.1)),
    "aft lower": ((2.2, 2.4), (2.3, 2.5)),
}
SERVICE = {"coastal": 0.0, "offshore": 0.5, "ocean": 1.0}


def safety_factor(row: str, spreaders: int, service: str) -> float:
    coastal, ocean = _SAFETY[row][spreaders > 1]
    return coastal + SERVICE[service] * (ocean - coastal)


def wind_force(speed: float, area: float, coefficient: float) -> float:
    return HALF_AIR_DENSITY * speed**2 * area * coefficient


class Bands(NamedTuple):
    """A mainsail as bands parallel to the leech, each an arc of a circle."""

    gamma: float  # the cloth to the plane of mast and boom
    along_boom: float
    along_mast: float
    leech_angle: float  # ε


def mainsail_bands(force: float, alpha: float, beta: float) -> Bands:
    gamma = math.atan(math.tan(alpha) * math.tan(beta) * math.cos(alpha))
    in_plane = force / (2 * math.tan(gamma))
    along_mast = in_plane * math.cos(alpha)
    return Bands(gamma, in_plane * math.sin(alpha), along_mast, math.atan(math.tan(alpha) * math.tan(beta)))


class Cut(NamedTuple):
    """A headsail's shape and trim."""

    luff: float
    alpha: float  # the luff to the vertical
    perpendicular: float  # LP: from the clew to the luff
    clew_height: float  # above the tack
    clew_offset: float  # from the centreline
    entry: float  # β: the cloth at the luff, to the centreline


class Corners(NamedTuple):
    """A headsail's pull on its three corners."""

    sheet: float
    head: float
    tack: float
    head_direction: tuple[float, float, float]  # forward, to leeward and up; of length 1


def headsail_corners(cut: Cut, lateral: float, drive: float) -> Corners:
    """The sail's force balanced by three pulls that meet where the tangent planes at luff and clew cross.

    The meeting point is at the height of the centre of area. It is placed by its distance `along` the luff from the
    tack, `abaft` the luff, and `clew_offset` to leeward.
    """
    sine, cosine = math.sin(cut.alpha), math.cos(cut.alpha)
    abaft = cut.clew_offset / math.tan(cut.entry)
    along = ((cut.luff * cosine + cut.clew_height) / 3 + abaft * sine) / cosine
    clew_along = (cut.clew_height + cut.perpendicular * sine) / cosine
    sheet_slope = (along - clew_along) / (cut.perpendicular - abaft)
    sheet_across = lateral / math.tan(cut.entry) + drive * cosine  # E′
    down_the_luff = sheet_across * sheet_slope + drive * sine
    # Each corner's pull over its distance from the meeting point.
    both = lateral / cut.clew_offset
    head = (both * along + down_the_luff) / cut.luff
    above = cut.luff - along
    to_head = math.hypot(above, abaft, cut.clew_offset)
    return Corners(
        sheet=sheet_across * math.hypot(1, sheet_slope),
        head=head * to_head,
        tack=(both - head) * math.hypot(along, abaft, cut.clew_offset),
        head_direction=(
            (above * sine - abaft * cosine) / to_head,
            cut.clew_offset / to_head,
            -(above * cosine + abaft * sine) / to_head,
        ),
    )


def stay_tension(luff_load: float, sag: float) -> float:
    """Two thirds of the luff's load on a cable whose sag is `sag` times its length."""
    return luff_load / (12 * sag)


def required_inertia(compression: float, length: float, fixity: float, modulus: float) -> float:
    return compression * length**2 / (fixity * math.pi**2 * modulus)


def critical_load(inertia: float, length: float, fixity: float, modulus: float) -> float:
    return fixity * math.pi**2 * modulus * inertia / length**2


def combined_stress(compression: float, area: float, moment: float, modulus: float, critical: float) -> float:
    """`moment` is of the first order, and `modulus` is the section's. It holds below the critical load."""
    return compression / area + moment / (modulus * (1 - compression / critical))


def local_buckling_stress(yield_strength: float, modulus: float, radius: float, wall: float) -> float:
    return yield_strength / (1 + 3 * (radius / wall) * (yield_strength / modulus))

"""Proposes spreaders from the chainplates and a wanted shroud angle. Angles are in degrees."""

from __future__ import annotations

import math
from typing import Sequence

from freecad_rig.core.layout.mast_layout import Stay

MOST = 5
TAPER = 0.06  # each panel is shorter than the lowest by this share for each one below it
LEAST_KINK = 1.25  # the top tip stands at least this many times as far out as a straight shroud would pass


def _tan(angle: float) -> float:
    return math.tan(math.radians(angle))


def _even_heights(bottom: float, top: float, count: int) -> list[float]:
    shares = [1 - TAPER * n for n in range(count + 1)]
    return [bottom + (top - bottom) * sum(shares[: n + 1]) / sum(shares) for n in range(count)]


def fewest(cap: Stay, angle: float) -> int:
    """The fewest with which the lowers meet the mast at the angle."""
    lowest_panels = [[*_even_heights(0, cap.height, count), cap.height][0] for count in range(MOST)]
    return next((n for n, panel in enumerate(lowest_panels) if panel * _tan(angle) <= 1.1 * cap.half_width), MOST)


def heights(cap: Stay, count: int, angle: float, bottom: float = 0.0) -> list[float]:
    """Near even, with the first brought down, within reason, to give the lowers the angle."""
    found = _even_heights(bottom, cap.height, count)
    if found and not bottom:
        first = max(min(found[0], cap.half_width / _tan(angle)), 0.8 * found[0])
        found = [first, *_even_heights(first, cap.height, count - 1)] if first < found[0] else found
    return [math.floor(height * 100 + 1e-6) / 100 for height in found]


def lengths(cap: Stay, roots: Sequence[float], angles_up: Sequence[float], sweep: float, angle: float) -> list[float]:
    """The top shroud gets the angle and each other diagonal at least that, with the tips on a fair curve."""
    if not roots:
        return []
    squareness = math.cos(math.radians(sweep))
    outs = [
        (above - root) * _tan(angle) / (1 + _tan(angle) * _tan(dihedral) / squareness)
        for root, above, dihedral in zip(roots, [*roots[1:], cap.height], angles_up)
    ]
    # The fair curve is a parabola, which must reach the top tip less steeply than the top shroud leaves it.
    above = cap.height - roots[-1]
    top = max(outs[-1], 2 * cap.half_width * above / (2 * above + roots[-1]) if len(roots) > 1 else 0.0)
    top = max(top, LEAST_KINK * cap.half_width * above / cap.height)
    fair = [cap.half_width - (cap.half_width - top) * (root / roots[-1]) ** 2 for root in roots]
    return [
        math.ceil(max(out, on_curve) / squareness / math.cos(math.radians(dihedral)) * 100 - 1e-6) / 100
        for out, on_curve, dihedral in zip(outs, fair, angles_up)
    ]


def dihedrals(cap: Stay, roots: Sequence[float], reaches: Sequence[float], sweep: float, bottom: float) -> list[float]:
    """Each bisects the bend that it gives the cap shroud, to the nearest half degree."""
    path = [(bottom, cap.half_width / math.cos(math.radians(sweep))), *zip(roots, reaches), (cap.height, 0.0)]
    leans = [math.degrees(math.atan2(low[1] - high[1], high[0] - low[0])) for low, high in zip(path, path[1:])]
    return [min(15.0, max(0.0, round(below + above) / 2)) for below, above in zip(leans, leans[1:])]

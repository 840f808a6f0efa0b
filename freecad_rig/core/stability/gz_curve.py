"""A hull's curve of righting arms, or the reason why it has none."""

from __future__ import annotations

import math
from typing import Callable, NamedTuple

import numpy as np

from freecad_rig.core.errors import RigError
from freecad_rig.core.rig import Point
from freecad_rig.core.stability.flotation import Afloat, FloatingBody, NoBalance
from freecad_rig.core.stability.reading import DESIGN_HEEL
from freecad_rig.core.stability.surface import Surface
from freecad_rig.core.stability.triangles import area_vectors, fan
from freecad_rig.core.units import LENGTH, format_quantity

STEP, LAST_HEEL, PEAK_WITHIN = 5, 90, 0.005  # degrees, degrees, and a share of the peak's heel
CRACK = 0.002  # m: an opening narrower than this is a seam between faces that were meshed apart
LEAST_FULLNESS = 0.25  # of a waterplane in its rectangle; a solid hull's is over 0.5


class Sinks(RigError):
    def __init__(self, most_volume: float | None) -> None:
        super().__init__("the hull sinks")
        self.most_volume = most_volume  # None where the water comes in over the sheer first


class Leaks(RigError):
    def __init__(self, at: np.ndarray, depth: float) -> None:
        super().__init__("the hull leaks")
        self.at, self.depth = at, depth


class Unstable(RigError):
    def __init__(self, metacentric_height: float) -> None:
        super().__init__(
            f"the hull is unstable upright: its metacentric height is {format_quantity(metacentric_height, LENGTH)}. "
            "The centre of gravity is too high; check its z, which is in the document's coordinates"
        )


class GzCurve(NamedTuple):
    arms: dict[float, float]  # by heel, in order
    peak_heel: float | None  # None where the curve had to stop while still rising
    upright: Afloat
    hulls: int  # side by side in the water
    opening_heel: float | None  # the first heel at which an opening is under water

    @property
    def metacentric_height(self) -> float:
        return (self.arms[1] - self.arms[0] * math.cos(math.radians(1))) / math.sin(math.radians(1))


def gz_curve(surface: Surface, volume: float, gravity: Point, side: int = 1) -> GzCurve:
    """Displacing `volume`, with its centre of gravity at `gravity`. `side` −1 heels it to port."""
    body = FloatingBody(surface.points - gravity, surface.faces)
    if body.volume < 1e-6:
        raise RigError("the hull encloses no volume")
    if volume >= body.volume * (1 - 1e-6):
        raise Sinks(body.volume)
    upright = body.balanced(0, volume)
    openings = [edges - gravity for edges in surface.openings]
    _refuse_leaks(surface, upright, gravity)
    _refuse_hollow(upright)
    states = {0.0: upright}

    def arm(heel: float) -> float:
        if heel not in states:
            states[heel] = body.balanced(side * heel, volume, list(states.values()))
        return side * states[heel].arm

    heels = _heeled_until_past_the_peak(arm)
    highest = max(heels, key=arm)
    peak = None
    if highest != heels[-1]:
        peak = _peak(arm, max(highest - STEP, 0), highest + STEP, highest)
        # A multihull's curve turns sharply, and steps of 5° would cut the corner.
        heels += [peak, *(float(heel) for heel in range(2, math.ceil(peak) + 2) if peak < 20)]
    heels = sorted(set(heels))
    wet = (heel for heel in heels if any(_wet_edges(edges, states[heel]) is not None for edges in openings))
    arms = {heel: arm(heel) for heel in heels}
    hulls = max(len(_waterplanes(states[heel])) for heel in (0.0, 5.0, 10.0, 15.0))
    curve = GzCurve(arms, peak, upright, hulls, next(wet, None))
    leans_on_a_float = hulls > 1 and arms[15] > 0  # as many trimarans do at rest
    if curve.metacentric_height < 1e-4 and not leans_on_a_float:
        raise Unstable(curve.metacentric_height)
    return curve


def _heeled_until_past_the_peak(arm: Callable[[float], float]) -> list[float]:
    heels = [0.0]
    for heel in map(float, (1, *range(STEP, 180, STEP))):
        try:
            arm(heel)
        except NoBalance:
            if heel <= DESIGN_HEEL:
                raise
            break
        heels.append(heel)
        if heel >= LAST_HEEL and max(heels, key=arm) != heel:
            break
    return heels


def _peak(arm: Callable[[float], float], low: float, high: float, best: float) -> float:
    """By golden section, which needs no smoothness: a catamaran's peak is nearly a corner."""
    while high - low > PEAK_WITHIN * max(best, 1):
        trial = best + 0.382 * (high - best if high - best > best - low else low - best)
        if arm(trial) > arm(best):
            best, trial = trial, best
        low, high = (trial, high) if trial < best else (low, trial)
    return best


def _wet_edges(edges: np.ndarray, state: Afloat) -> np.ndarray | None:
    """Of an opening, the part under water; None where that is nothing, or only a seam."""
    heights = edges @ state.axes[2] - state.level
    wet = (heights < -CRACK).any(axis=1)
    if not wet.any():
        return None
    edges, heights = edges[wet], heights[wet, :, None]
    share = heights / np.where(heights > 0, heights - heights[:, ::-1], 1)
    edges = np.where(heights > 0, edges + share * (edges[:, ::-1] - edges), edges)
    # The area is taken about a point on the water, so that one straight edge under it counts too.
    middle = edges.mean(axis=(0, 1))
    above = middle - (middle @ state.axes[2] - state.level) * state.axes[2]
    area = np.linalg.norm(area_vectors(fan(edges, above)).sum(axis=0))
    return edges if 2 * area > CRACK * np.linalg.norm(edges[:, 1] - edges[:, 0], axis=1).sum() else None


def _refuse_leaks(surface: Surface, upright: Afloat, gravity: Point) -> None:
    for edges in surface.openings:
        wet = _wet_edges(edges - gravity, upright)
        if wet is not None:
            if _is_sheer(edges, surface):
                raise Sinks(None)
            corners = wet.reshape(-1, 3)
            depths = upright.level - corners @ upright.axes[2]
            raise Leaks(corners[depths.argmax()] + gravity, float(depths.max()))


def _is_sheer(edges: np.ndarray, surface: Surface) -> bool:
    """An opening that runs most of the hull's length, and keeps near its top."""
    length, _, depth = np.ptp(surface.points, axis=0)
    drop = surface.points[:, 2].max() - edges[..., 2].min()
    return bool(np.ptp(edges[..., 0]) > length / 2 and drop < min(0.08 * length, depth / 2))


def _waterplanes(state: Afloat) -> list[np.ndarray]:
    """The waterline of each hull that lies beside the others, leaving out rudders and boards."""
    edges = state.waterline[np.argsort(state.waterline[..., 1].min(axis=1))]
    starts, ends = edges[..., 1].min(axis=1), np.maximum.accumulate(edges[..., 1].max(axis=1))
    strips = np.split(edges, np.flatnonzero(starts[1:] > ends[:-1] + 10 * CRACK) + 1)
    return [strip for strip in strips if np.ptp(strip[..., 0]) > 0.3 * np.ptp(edges[..., 0])]


def _refuse_hollow(upright: Afloat) -> None:
    """A skin with thickness floats on its own material, as if it were swamped."""
    planes = _waterplanes(upright)
    area = sum(upright._replace(waterline=edges).waterplane()[0] for edges in planes)
    if area < LEAST_FULLNESS * sum(np.ptp(edges[..., 0]) * np.ptp(edges[..., 1]) for edges in planes):
        raise RigError("the hull is hollow at the waterline, like a skin with thickness. Give its outer surface")

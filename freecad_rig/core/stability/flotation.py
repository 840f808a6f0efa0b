"""Floats a closed surface at any heel, free to sink and trim.

Axes are the boat's (forward, port, up), from the centre of gravity. Positive heel lifts the port side.
"""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

import numpy as np

from freecad_rig.core.errors import RigError
from freecad_rig.core.stability.triangles import cone_volumes, cut, fan

TOLERANCE = 1e-7
MOST_STEPS, MOST_TRIM_STEP, MOST_TRIM = 60, math.radians(4), math.radians(45)


class Afloat(NamedTuple):
    heel: float  # in degrees
    trim: float  # in radians, bow up
    level: float  # the water above the centre of gravity
    axes: np.ndarray  # rows: level and forward, level and to port, straight up
    volume: float
    buoyancy: np.ndarray  # the centre of buoyancy, along `axes`
    waterline: np.ndarray  # its edges along `axes`, shaped (count, end, axis)

    @property
    def arm(self) -> float:
        """GZ."""
        return -float(self.buoyancy[1])

    def waterplane(self) -> tuple[float, float, float]:
        """Its area, and its first and second moments fore and aft."""
        (x0, y0, _), (x1, y1, _) = self.waterline.transpose(1, 2, 0)
        twice = x0 * y1 - x1 * y0
        return float(twice.sum() / 2), float(twice @ (x0 + x1) / 6), float(twice @ (x0 * x0 + x0 * x1 + x1 * x1) / 12)


class NoBalance(RigError):
    """No trim brings the centre of buoyancy under the centre of gravity."""


class FloatingBody:
    def __init__(self, points: np.ndarray, faces: np.ndarray) -> None:
        self._points, self._faces, self._corners = points, faces, np.ascontiguousarray(faces.T)
        self._cones = _cones(points[faces])
        self._size = float(np.ptp(points, axis=0).max())
        self.volume = float(self._cones[0].sum())

    def balanced(self, heel: float, volume: float, near: Sequence[Afloat] = ()) -> Afloat:
        """Displacing `volume`, with no moment in trim. Newton's method, from the two nearest of the states `near`."""
        trim, level = _guess(heel, near)
        bow_heavy, stern_heavy = math.inf, -math.inf  # trims that the answer lies between
        for _ in range(MOST_STEPS):
            state = self._sunk(heel, trim, level, volume)
            lead, _, rise = state.buoyancy
            if abs(lead) < 10 * TOLERANCE * self._size:
                return state
            bow_heavy, stern_heavy = (bow_heavy, trim) if lead > 0 else (trim, stern_heavy)
            area, first, second = state.waterplane()
            centre = first / area if area > 0 else 0.0
            metacentric_height = (second - centre * first) / volume + rise
            step = float(np.clip(lead / max(metacentric_height, TOLERANCE), -MOST_TRIM_STEP, MOST_TRIM_STEP))
            if not stern_heavy < trim + step < bow_heavy:
                step = (stern_heavy + bow_heavy) / 2 - trim
            trim, level = trim + step, state.level + centre * step
            if abs(trim) > MOST_TRIM:
                break
        raise NoBalance(f"the hull finds no balance in trim at {heel:g}° of heel")

    def _sunk(self, heel: float, trim: float, level: float, volume: float) -> Afloat:
        sin, cos = math.sin(math.radians(heel)), math.cos(math.radians(heel))
        rising, running = math.sin(trim), math.cos(trim)
        axes = np.array(
            [[running, -rising * sin, -rising * cos], [0, cos, -sin], [rising, running * sin, running * cos]]
        )
        heights = self._points @ axes[2]
        low, high = float(heights.min()), float(heights.max())
        for _ in range(MOST_STEPS):
            if not low < level < high:
                level = (low + high) / 2
            sums, waterline = self._immersed(heights - level, axes[2] * level)
            buoyancy = axes @ sums[1:] / volume
            state = Afloat(heel, trim, level, axes, float(sums[0]), buoyancy, waterline @ axes.T)
            excess, area = state.volume - volume, state.waterplane()[0]
            if abs(excess) < TOLERANCE * volume:
                return state
            low, high = (low, level) if excess > 0 else (level, high)
            level = level - excess / area if area > 0 else math.nan
        raise NoBalance(f"the hull finds no waterline at {heel:g}° of heel")

    def _immersed(self, heights: np.ndarray, on_water: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The volume under water with its three moments, and the waterline. Only faces that cross it are cut."""
        wet = (heights < 0).view(np.uint8)
        count = wet.take(self._corners[0]) + wet.take(self._corners[1]) + wet.take(self._corners[2])
        crossing = self._faces.take(np.flatnonzero((count == 1) | (count == 2)), axis=0)
        parts, waterline = cut(self._points.take(crossing, axis=0), heights.take(crossing))
        whole = np.einsum("ij,j->i", self._cones, (count == 3).astype(float))
        return whole + _cones(np.concatenate([parts, fan(waterline, on_water)])).sum(axis=1), waterline


def _guess(heel: float, known: Sequence[Afloat]) -> tuple[float, float]:
    """Trim and level, on the line through the two nearest states."""
    if len(known) < 2:
        return (known[0].trim, known[0].level) if known else (0.0, math.nan)
    a, b = sorted(known, key=lambda state: abs(state.heel - heel))[:2]
    share = (heel - a.heel) / (b.heel - a.heel)
    return a.trim + share * (b.trim - a.trim), a.level + share * (b.level - a.level)


def _cones(triangles: np.ndarray) -> np.ndarray:
    """Four rows: each triangle's cone's volume, and its moments about the origin."""
    volumes = cone_volumes(triangles)
    centres = (triangles[:, 0] + triangles[:, 1] + triangles[:, 2]).T / 4
    return np.ascontiguousarray(np.vstack([volumes, volumes * centres]))

"""Points and straight segments."""

from __future__ import annotations

import math
from itertools import combinations
from typing import Sequence

import numpy as np

from freecad_rig.core.rig import Point


def tolerance(mast_length: float) -> float:
    """Ends this near each other are one point."""
    return min(0.003 * mast_length, 0.03)


def cross(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Of two vectors, for which numpy's own is ten times as slow."""
    (a, b, c), (x, y, z) = first.tolist(), second.tolist()
    return np.array([b * z - c * y, c * x - a * z, a * y - b * x])


def distance_to_segments(point: np.ndarray, ends: np.ndarray) -> np.ndarray:
    offset = nearest_on_segments(point, ends) - point
    return np.asarray(np.sqrt(np.einsum("ij,ij->i", offset, offset)))


def nearest_on_segments(point: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """Measured in as many coordinates as `point` has: with two, as seen along the third axis."""
    along = ends[:, 1] - ends[:, 0]
    seen, offset = along[:, : len(point)], point - ends[:, 0, : len(point)]
    share = np.einsum("ij,ij->i", offset, seen) / (np.einsum("ij,ij->i", seen, seen) + 1e-30)
    return np.asarray(ends[:, 0] + np.minimum(np.maximum(share, 0.0), 1.0)[:, None] * along)


def share_along(point: Sequence[float], start: Sequence[float], end: Sequence[float]) -> float:
    """0 abreast of the start and 1 abreast of the end."""
    x, y, z = end[0] - start[0], end[1] - start[1], end[2] - start[2]
    ahead = (point[0] - start[0]) * x + (point[1] - start[1]) * y + (point[2] - start[2]) * z
    return ahead / (x * x + y * y + z * z + 1e-30)


def distance_to_segment(point: Sequence[float], start: Sequence[float], end: Sequence[float]) -> float:
    share = min(1.0, max(0.0, share_along(point, start, end)))
    return math.dist(point, [a + share * (b - a) for a, b in zip(start, end)])


def midpoint(*points: Point) -> Point:
    x, y, z = (math.fsum(values) / len(points) for values in zip(*points))
    return (x, y, z)


def straight_span(points: list[Point], slack: float) -> tuple[Point, Point] | None:
    """The two furthest apart, where the rest lie on the line between them."""
    start, end = max(combinations(points, 2), key=lambda pair: math.dist(*pair))
    return (start, end) if all(distance_to_segment(point, start, end) <= slack for point in points) else None

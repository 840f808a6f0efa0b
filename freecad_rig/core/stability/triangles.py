"""Sums on arrays of triangles, shaped (count, corner, axis), whose corners run anticlockwise seen from outside."""

from __future__ import annotations

import numpy as np


def cone_volumes(triangles: np.ndarray) -> np.ndarray:
    """The signed volume between each triangle and the origin. Over a closed surface they add up to its volume."""
    (ax, ay, az), (bx, by, bz), (cx, cy, cz) = triangles.transpose(1, 2, 0)
    volumes: np.ndarray = (ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)) / 6
    return volumes


def area_vectors(triangles: np.ndarray) -> np.ndarray:
    vectors: np.ndarray = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2
    return vectors


def cut(triangles: np.ndarray, heights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The parts below a plane of triangles that cross it, and the edges of the lid that would close them.

    `heights` are the corners' above the plane. The lid's edges run anticlockwise seen from above.
    """
    below = heights < 0
    tip_is_below = below.sum(axis=1) == 1
    tip = np.argmax(below == tip_is_below[:, None], axis=1)  # the corner that is alone on its side
    from_tip = 3 * np.arange(len(triangles)) + (tip + np.arange(3)[:, None]) % 3
    a, b, c = triangles.reshape(-1, 3).take(from_tip, axis=0)
    ha, hb, hc = heights.take(from_tip)[..., None]
    ab, ac = a + (b - a) * (ha / (ha - hb)), a + (c - a) * (ha / (ha - hc))
    parts = [
        np.stack([a, ab, ac], axis=1)[tip_is_below],
        np.stack([ab, b, c], axis=1)[~tip_is_below],
        np.stack([ab, c, ac], axis=1)[~tip_is_below],
    ]
    lid = np.where(tip_is_below[:, None, None], np.stack([ac, ab], axis=1), np.stack([ab, ac], axis=1))
    return np.concatenate(parts), lid


def part_below(triangles: np.ndarray, heights: np.ndarray) -> np.ndarray:
    count = (heights < 0).sum(axis=1)
    crossing = (count > 0) & (count < 3)
    return np.concatenate([triangles[count == 3], cut(triangles[crossing], heights[crossing])[0]])


def fan(edges: np.ndarray, centre: np.ndarray) -> np.ndarray:
    """A triangle from each edge to one point."""
    return np.concatenate([edges, np.broadcast_to(centre, (len(edges), 1, 3))], axis=1)


def encloses(triangles: np.ndarray, point: np.ndarray) -> bool:
    """By the solid angle that a closed surface fills, seen from the point."""
    rays = triangles - point
    a, b, c = rays.transpose(1, 0, 2)
    la, lb, lc = np.sqrt(np.einsum("ijk,ijk->ji", rays, rays))
    ab, bc, ca = (np.einsum("ij,ij->i", *pair) for pair in ((a, b), (b, c), (c, a)))
    return bool(np.arctan2(6 * cone_volumes(rays), la * lb * lc + ab * lc + bc * la + ca * lb).sum() > np.pi)


def joined_groups(count: int, first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """For each of `count` items, the lowest item that a chain of the pairs joins it to."""
    groups = np.arange(count)
    while True:
        a, b = groups[first], groups[second]
        apart = a != b
        if not apart.any():
            return groups
        groups[np.maximum(a, b)[apart]] = np.minimum(a, b)[apart]
        while not np.array_equal(groups, groups[groups]):
            groups = groups[groups]

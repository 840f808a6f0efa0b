"""Makes one closed, outward-facing surface from a hull's triangles as they come: unjoined, any way round, or open."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from freecad_rig.core.errors import RigError
from freecad_rig.core.stability.triangles import area_vectors, cone_volumes, encloses, fan, joined_groups, part_below

WELD = 2e-5  # m: corners this near are one
ON_CENTRELINE = 0.002  # m
SLIGHT = 1e-4  # of the largest body's volume: too little to be worth asking whether it counts twice
MOST_BODIES, SAMPLES = 200, 24


class Surface(NamedTuple):
    points: np.ndarray
    faces: np.ndarray  # three indices into `points` each
    openings: list[np.ndarray]  # the edges around each opening that was given a lid, shaped (count, end, axis)
    overlaps: bool  # whether bodies run into one another, so that some volume counts twice


def mirrored_half(triangles: np.ndarray, side: float) -> np.ndarray:
    """The part on one side of y = 0, where y has the sign of `side`, and its mirror image."""
    snapped = triangles.copy()
    snapped[np.abs(snapped[..., 1]) < ON_CENTRELINE, 1] = 0
    half = part_below(snapped, -side * snapped[..., 1])
    return np.concatenate([half, half[:, ::-1] * (1, -1, 1)])


def closed_surface(triangles: np.ndarray) -> Surface:
    points, faces = _welded(triangles)
    if not len(faces):
        raise RigError("the hull encloses no volume")
    if len(_open_edges(faces)):
        faces = _turned_alike(points, faces)
    body_of = joined_groups(len(points), faces[:, :2].ravel(), faces[:, 1:].ravel())[faces[:, 0]]
    parts = _split(faces, body_of)
    if len(parts) > MOST_BODIES:
        raise RigError(f"the hull leaks: its faces fall into {len(parts)} pieces that do not meet. Join them")
    bodies = [_closed_body(points, part) for part in parts]
    bodies.sort(key=lambda body: -body.volume)
    kept, overlaps = bodies[:1], False
    for body in bodies[1:]:
        is_slight = body.volume < SLIGHT * kept[0].volume
        inside = 0 if is_slight else _share_inside(body.triangles, kept)
        if inside < 1:  # else a tank, a bulkhead or the inside of the skin
            kept.append(body)
            overlaps |= inside * body.volume > 10 * SLIGHT * kept[0].volume
    points, faces = _welded(np.concatenate([body.triangles for body in kept]))
    if not len(faces):
        raise RigError("the hull encloses no volume")
    return Surface(points, faces, [edges for body in kept for edges in body.openings], overlaps)


class _Body(NamedTuple):
    triangles: np.ndarray
    volume: float
    openings: list[np.ndarray]


def _closed_body(points: np.ndarray, faces: np.ndarray) -> _Body:
    edges = _open_edges(faces)
    openings = []
    if len(edges):
        loop_of = joined_groups(len(points), edges[:, 0], edges[:, 1])[edges[:, 0]]
        openings = [points[loop] for loop in _split(edges, loop_of)]
    triangles = np.concatenate([points[faces], *map(_lid, openings)])
    volume = float(cone_volumes(triangles - triangles[0, 0]).sum())
    return _Body(triangles if volume > 0 else triangles[:, ::-1], abs(volume), openings)


def _lid(edges: np.ndarray) -> np.ndarray:
    """Ruled straight across the boat, so that it follows the sheer as a flat deck does."""
    centre = (edges.min(axis=(0, 1)) + edges.max(axis=(0, 1))) / 2
    inner = edges.copy()
    inner[..., 1] = centre[1]
    (a, b), (inner_a, inner_b) = edges.transpose(1, 0, 2), inner.transpose(1, 0, 2)
    strips = [np.stack([b, a, inner_a], axis=1), np.stack([b, inner_a, inner_b], axis=1)]
    return np.concatenate([*strips, fan(inner[:, ::-1], centre)])


def _share_inside(triangles: np.ndarray, others: list[_Body]) -> float:
    """Of a body's surface, by points spread evenly over it."""
    normals = area_vectors(triangles)
    areas = np.linalg.norm(normals, axis=1)
    if not areas.any():
        return 1.0
    picked = np.searchsorted(np.cumsum(areas), (np.arange(SAMPLES) + 0.5) / SAMPLES * areas.sum())
    samples = triangles[picked].mean(axis=1) - ON_CENTRELINE * normals[picked] / areas[picked, None]
    inside = np.zeros(SAMPLES, bool)
    for other in others:
        corners = other.triangles.reshape(-1, 3)
        in_box = ((samples > corners.min(axis=0)) & (samples < corners.max(axis=0))).all(axis=1)
        for index in np.flatnonzero(in_box & ~inside):
            inside[index] = encloses(other.triangles, samples[index])
    return float(inside.mean())


def _split(rows: np.ndarray, groups: np.ndarray) -> list[np.ndarray]:
    order = np.argsort(groups, kind="stable")
    return np.split(rows[order], np.flatnonzero(np.diff(groups[order])) + 1)


def _distinct(rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The index of one of each kind of row, and each row's kind. `np.unique(axis=0)` is several times slower."""
    order = np.lexsort(rows.T)
    in_order = rows[order]
    is_new = np.ones(len(rows), bool)
    is_new[1:] = (in_order[1:] != in_order[:-1]).any(axis=1)
    kinds = np.empty(len(rows), np.int64)
    kinds[order] = np.cumsum(is_new) - 1
    return order[is_new], kinds


def _welded(triangles: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Points and faces. A face given twice counts once, and two that lie back to back cancel."""
    corners = triangles.reshape(-1, 3)
    # The odd offset keeps round dimensions off the cells' borders, where noise would part them.
    first, kinds = _distinct(np.floor(corners / WELD + 0.4321).astype(np.int64))
    faces = kinds.reshape(-1, 3)
    a, b, c = faces.T
    turn = np.sign(b - a) * np.sign(c - b) * np.sign(c - a)  # 0 where two corners are one
    ordered = np.sort(faces, axis=1)
    one_of, kinds = _distinct(ordered)
    net, ordered = np.bincount(kinds, turn), ordered[one_of]
    return corners[first], np.concatenate([ordered[net > 0], ordered[net < 0, ::-1]])


def _edges(faces: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each side of each face: a code for its two ends, and 1 or −1 for the way that it runs."""
    start, end = faces.ravel(), np.roll(faces, -1, axis=1).ravel()
    return np.minimum(start, end) << 32 | np.maximum(start, end), np.sign(end - start)


def _open_edges(faces: np.ndarray) -> np.ndarray:
    """Those that no other face runs back along."""
    codes, ways = _edges(faces)
    codes, kinds = np.unique(codes, return_inverse=True)
    net = np.bincount(kinds, ways).astype(np.int64)
    ends = np.stack([codes >> 32, codes & 0xFFFFFFFF], axis=1)
    return np.repeat(np.where(net[:, None] > 0, ends, ends[:, ::-1]), np.abs(net), axis=0)


def _turned_alike(points: np.ndarray, faces: np.ndarray) -> np.ndarray:
    """Each face turned as its neighbours are, and each patch of neighbours turned outward."""
    codes, ways = _edges(faces)
    order = np.argsort(codes, kind="stable")
    _, starts, counts = np.unique(codes[order], return_index=True, return_counts=True)
    one, other = order[starts[counts == 2]], order[starts[counts == 2] + 1]
    # Item 2f is face f as it is, and 2f + 1 is the same face turned over.
    a, b = 2 * (one // 3), 2 * (other // 3) + (ways[one] == ways[other])
    groups = joined_groups(2 * len(faces), np.concatenate([a, a ^ 1]), np.concatenate([b, b ^ 1])).reshape(-1, 2)
    faces = np.where((groups[:, 0] > groups[:, 1])[:, None], faces[:, ::-1], faces)
    patch = np.unique(groups.min(axis=1), return_inverse=True)[1]
    triangles = points[faces]
    middles = triangles.mean(axis=1)
    centres = np.stack([np.bincount(patch, axis) for axis in middles.T], axis=1) / np.bincount(patch)[:, None]
    # A flat patch has no inside of its own, so its centre is drawn a little towards the whole hull's.
    centres += 0.01 * (middles.mean(axis=0) - centres)
    inward = np.bincount(patch, cone_volumes(triangles - centres[patch, None])) < 0
    return np.where(inward[patch, None], faces[:, ::-1], faces)

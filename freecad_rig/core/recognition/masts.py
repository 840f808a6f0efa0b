"""Finds the masts: the straight runs that wires hang from."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

# Shares of the mast's length.
WALL_REACH = 0.0125  # a line that ends this near the axis ends on the mast
COLLINEAR = 0.004

STEEP = 0.4  # a wire falls at least this much for each unit that it runs out
UPRIGHT = math.radians(15)
CROWDED = 70  # lines ending on one run: beyond this it lies in a tangle, such as a hull's wireframe
UPRIGHT_SEEDS, OTHER_SEEDS = 120, 60


class Axis(NamedTuple):
    foot: np.ndarray
    up: np.ndarray
    length: float
    lines: tuple[int, ...]
    score: float = 0.0
    wire_length: float = 0.0  # of the wires that hang from it

    @property
    def head(self) -> np.ndarray:
        return np.asarray(self.foot + self.up * self.length)

    def locate(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each point's height along the axis and its distance from it."""
        offset = points - self.foot
        height = offset @ self.up
        return height, np.sqrt(np.maximum(np.einsum("...i,...i", offset, offset) - height**2, 0))

    def touches(self, points: np.ndarray, reach: float = WALL_REACH) -> np.ndarray:
        height, distance = self.locate(points)
        margin = reach * self.length
        return np.asarray((distance <= margin) & (height >= -margin) & (height <= self.length + margin))


def candidates(ends: np.ndarray, usable: np.ndarray, said_to_be_mast: np.ndarray) -> list[Axis]:
    """The likeliest first. `ends` is lines × 2 × 3, and only `usable` lines can be part of a mast."""
    vectors = ends[:, 1] - ends[:, 0]
    lengths = np.linalg.norm(vectors, axis=1)
    directions = vectors / np.maximum(lengths, 1e-30)[:, None]
    by_length = [int(index) for index in np.argsort(-lengths, kind="stable") if usable[index]]
    upright = np.abs(directions[:, 2]) > math.cos(UPRIGHT)
    seeds = [index for index in by_length if said_to_be_mast[index]]
    seeds += [index for index in by_length if upright[index]][:UPRIGHT_SEEDS] + by_length[:OTHER_SEEDS]
    found = []
    absorbed: set[int] = set()
    for seed in seeds:
        if seed not in absorbed:
            run = _grow(ends, directions, lengths, usable, seed)
            absorbed.update(run.lines)
            found.append(_scored(run, ends, lengths, bool(said_to_be_mast[list(run.lines)].any())))
    return _centreline_first(sorted(found, key=lambda axis: -axis.score), said_to_be_mast)


def _centreline_first(found: list[Axis], said_to_be_mast: np.ndarray) -> list[Axis]:
    """Where the mast's walls are drawn too, the line in the middle is the mast."""
    best = found[0]
    if said_to_be_mast[list(best.lines)].any():
        return found
    alongside = [
        index
        for index, axis in enumerate(found)
        if axis.up @ best.up > 0.9999
        and axis.length > 0.7 * best.length
        and best.locate(axis.head)[1] < 2 * WALL_REACH * best.length
    ]
    if len(alongside) > 2:
        centre = np.mean([found[index].head for index in alongside], axis=0)
        found.insert(0, found.pop(min(alongside, key=lambda index: float(found[index].locate(centre)[1]))))
    return found


def _grow(ends: np.ndarray, directions: np.ndarray, lengths: np.ndarray, usable: np.ndarray, seed: int) -> Axis:
    """The seed line with every piece that carries on from it."""
    foot, head = ends[seed]
    cosines = np.abs(directions @ directions[seed])
    # A few mm at its ends turn a short piece by many degrees.
    is_short = (lengths < 0.05 * lengths[seed]) & (cosines > math.cos(math.radians(10)))
    parallel = np.flatnonzero(usable & (is_short | (cosines > math.cos(math.radians(2)))))
    joined = parallel == seed
    while True:
        length = float(np.linalg.norm(head - foot))
        axis = Axis(foot, (head - foot) / length, length, (seed,))
        if len(parallel) == 1:
            return axis
        height, distance = axis.locate(ends[parallel])
        slack = COLLINEAR * length
        beyond = np.maximum(np.maximum(-height, height - length), 0)
        in_line = (distance <= slack + 0.02 * beyond).all(axis=1)
        joined |= in_line & (height.max(axis=1) >= -2 * slack) & (height.min(axis=1) <= length + 2 * slack)
        points, heights = ends[parallel[joined]].reshape(-1, 3), height[joined].ravel()
        grows_down, grows_up = heights.min() < -slack, heights.max() > length + slack
        if not (grows_down or grows_up):
            return axis._replace(lines=tuple(map(int, parallel[joined])))
        foot = points[heights.argmin()] if grows_down else foot
        head = points[heights.argmax()] if grows_up else head


def _scored(run: Axis, ends: np.ndarray, lengths: np.ndarray, said_to_be_mast: bool) -> Axis:
    """The run turned foot down, scored by the wires that hang from it."""
    on_run = run.touches(ends)
    attached = np.flatnonzero(on_run[:, 0] != on_run[:, 1])
    at_start = on_run[attached, :1]
    near, far = (
        np.where(at_start, ends[attached, 0], ends[attached, 1]),
        np.where(at_start, ends[attached, 1], ends[attached, 0]),
    )
    turned = run._replace(foot=run.head, up=-run.up)
    best = max((_score(axis, near, far, lengths[attached]) for axis in (run, turned)), key=lambda axis: axis.score)
    return best._replace(score=best.score * 1e6) if said_to_be_mast else best


def _score(axis: Axis, near: np.ndarray, far: np.ndarray, lengths: np.ndarray) -> Axis:
    height = axis.locate(near)[0]
    far_height, run_out = axis.locate(far)
    share = height / axis.length
    hangs = (height - far_height > STEEP * run_out) & (share > 0.15) & (far_height > -0.35 * axis.length)
    wire_length = min(float(np.minimum(lengths[hangs], axis.length).sum()), 6 * axis.length)
    # Only a mast has lines that end part of the way along it, and wires all round it.
    junctions = len({round(at * 20) for at in share.tolist() if 0.03 < at < 0.97})
    score = (wire_length + 0.1 * axis.length) * (2.5 + 0.5 * min(junctions, 4) if junctions else 1)
    score /= 1 + (len(near) / CROWDED) ** 4
    if hangs.any():
        outward = (far[hangs] - axis.foot - np.outer(far_height[hangs], axis.up)) / (run_out[hangs, None] + 1e-30)
        score *= 1.5 - 0.5 * float(np.linalg.norm(outward.mean(axis=0)))
    elif junctions:
        score *= 1.5 - share.mean()  # a boom is near the foot
    # Up is most often the document's Z, and else its Y.
    for component, weight in ((axis.up[2], 2.0), (axis.up[1], 1.0)):
        score *= 1 + weight * max(0.0, 1 - math.acos(min(1.0, max(-1.0, component))) / (1.5 * UPRIGHT))
    return axis._replace(score=score, wire_length=wire_length)


def masts_among(found: list[Axis]) -> list[Axis]:
    """The likeliest candidate, and each other that stands apart from it with rigging of its own."""
    masts = found[:1]
    for axis in found[1:]:
        first = masts[0]
        stands_apart = all(
            mast.locate(np.array([axis.foot, axis.head]))[1].min() > 0.12 * mast.length for mast in masts
        )
        is_alike = axis.up @ first.up > math.cos(UPRIGHT) and axis.length > 0.3 * first.length
        is_rigged = axis.wire_length > 0.5 * axis.length or (not first.wire_length and axis.score > 0.4 * first.score)
        if stands_apart and is_alike and is_rigged and abs(first.locate(axis.foot)[0]) < 0.3 * first.length:
            masts.append(axis)
    return masts


def join_views(found: list[Axis], ends: np.ndarray) -> np.ndarray | None:
    """Where a side view rakes the mast and a front view cannot, the lines with the front view leant onto that mast."""
    first = found[0]
    for other in found[1:]:
        apart = other.head - first.head
        same_extent = (
            abs(apart @ first.up) < 0.02 * first.length
            and np.linalg.norm(other.foot - first.foot) < 0.03 * first.length
        )
        if not (same_extent and other.wire_length and COLLINEAR < np.linalg.norm(other.up - first.up) < 0.2):
            continue
        for front, side in ((first, other), (other, first)):
            lean = side.up - front.up * (side.up @ front.up)
            lean /= np.linalg.norm(lean)
            in_front_view = (np.abs((ends - front.foot) @ lean) < COLLINEAR * front.length).all(axis=1)
            height = front.locate(ends)[0]
            starts_aloft = (front.touches(ends) & (height > 0.25 * front.length)).any(axis=1)
            if (
                in_front_view[starts_aloft].mean()
                > in_front_view[(side.touches(ends) & (height > 0.25 * front.length)).any(axis=1)].mean()
            ):
                height = height - front.locate(side.foot)[0]
                shift = (side.foot - front.foot) @ lean + height * (side.up @ lean) / (side.up @ front.up)
                return np.asarray(ends + in_front_view[:, None, None] * shift[..., None] * lean)
    return None

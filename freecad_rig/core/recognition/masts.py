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
    is_stayed: bool = False  # whether one of them comes down to near its foot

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


class _Attached(NamedTuple):
    """A line with one end on a run. Heights and distances are shares of the run's length."""

    height: float
    miss: float
    far_height: float
    run_out: float
    length: float  # in metres
    outward: list[float]  # a unit vector square to the run

    @property
    def hangs(self) -> bool:
        return self.height > 0.15 and -0.35 < self.far_height < self.height - STEEP * self.run_out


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
    return _centreline_first(sorted(found, key=lambda axis: -axis.score), ends, said_to_be_mast)


def _centreline_first(found: list[Axis], ends: np.ndarray, said_to_be_mast: np.ndarray) -> list[Axis]:
    """Where the mast's walls are drawn, the mast is the line in the middle, whether that is drawn or not."""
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
    runs = [found[index] for index in alongside]
    walls = max(([other for other in runs if abs(other.length / run.length - 1) < 0.005] for run in runs), key=len)
    if len(walls) < 2:
        return found
    foot, head = np.mean([(wall.foot, wall.head) for wall in walls], axis=0)
    offsets = [float(wall.locate(foot)[1]) for wall in walls]
    if min(offsets) > max(offsets) / 3 and (len(walls) > 3 or are_closed_at_the_head(walls, ends)):
        length = float(np.linalg.norm(head - foot))
        lines = tuple(sorted({line for wall in walls for line in wall.lines}))
        return [best._replace(foot=foot, up=(head - foot) / length, length=length, lines=lines), *found]
    if len(alongside) > 2:
        found.insert(0, found.pop(min(alongside, key=lambda index: float(found[index].locate(foot)[1]))))
    return found


def are_closed_at_the_head(walls: list[Axis], ends: np.ndarray) -> bool:
    """Whether a line runs from the head of one to that of another, as in an outline."""
    gaps = np.array([np.linalg.norm(ends - wall.head, axis=2) for wall in walls])
    nearest = gaps.argmin(axis=0)
    meets = (gaps.min(axis=0) < COLLINEAR * walls[0].length / 2).all(axis=1)
    return bool((meets & (nearest[:, 0] != nearest[:, 1])).any())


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
    height, distance = (found / run.length for found in run.locate(ends))
    on_run = (distance <= WALL_REACH) & (np.abs(height - 0.5) <= 0.5 + WALL_REACH)
    rows = np.flatnonzero(on_run[:, 0] != on_run[:, 1])
    far = on_run[rows, 0].astype(int)
    far_height, run_out = height[rows, far], distance[rows, far]
    outward = ((ends[rows, far] - run.foot) / run.length - far_height[:, None] * run.up) / (run_out[:, None] + 1e-30)
    columns = (height[rows, 1 - far], distance[rows, 1 - far], far_height, run_out, lengths[rows], outward)
    attached = [_Attached(*row) for row in zip(*(column.tolist() for column in columns))]
    upside_down = [_Attached(1 - line.height, line.miss, 1 - line.far_height, *line[3:]) for line in attached]
    turned = run._replace(foot=run.head, up=-run.up)
    best = max(_score(run, attached), _score(turned, upside_down), key=lambda axis: axis.score)
    return best._replace(score=best.score * 1e6) if said_to_be_mast else best


def _score(axis: Axis, attached: list[_Attached]) -> Axis:
    wires = [line for line in attached if line.hangs]
    wire_length = min(sum(min(wire.length, axis.length) for wire in wires), 6 * axis.length)
    score = (wire_length + 0.1 * axis.length) / (1 + (len(attached) / CROWDED) ** 4)
    # Only a mast has lines that end part of the way along it, and wires all round it.
    part_way = [line for line in attached if 0.03 < line.height < 0.97]
    if part_way:
        score *= 2.5 + 0.5 * min(len({round(line.height * 20) for line in part_way}), 4)
        # A halyard beside the mast is near the same ends, but they do not lie on it.
        score *= 1 + sum(line.miss < COLLINEAR / 2 for line in part_way) / len(part_way)
    if wires:
        score *= 1.5 - 0.5 * math.hypot(*map(sum, zip(*(wire.outward for wire in wires)))) / len(wires)
    elif part_way:
        score *= 1.5 - sum(line.height for line in attached) / len(attached)  # a boom is near the foot
    # Up is most often the document's Z, and else its Y.
    for component, weight in zip(axis.up.tolist()[1:], (1.0, 2.0)):
        score *= 1 + weight * max(0.0, 1 - math.acos(min(1.0, max(-1.0, component))) / (1.5 * UPRIGHT))
    return axis._replace(score=score, wire_length=wire_length, is_stayed=any(wire.far_height < 0.3 for wire in wires))


def masts_among(found: list[Axis]) -> list[Axis]:
    """The likeliest candidate, and each other that stands apart from it with rigging of its own."""
    masts = found[:1]
    for axis in found[1:]:
        first = masts[0]
        stands_apart = all(
            mast.locate(np.array([axis.foot, axis.head]))[1].min() > 0.12 * mast.length for mast in masts
        )
        is_alike = axis.up @ first.up > math.cos(UPRIGHT) and axis.length > 0.3 * first.length
        is_rigged = axis.is_stayed and axis.wire_length > 0.5 * axis.length
        is_rigged |= not first.wire_length and axis.score > 0.4 * first.score
        if stands_apart and is_alike and is_rigged and abs(first.locate(axis.foot)[0]) < 0.3 * first.length:
            masts.append(axis)
    return masts


def booms_of(mast: Axis, other: Axis, ends: np.ndarray) -> np.ndarray:
    """The low lines that start on this mast, though they may reach almost to the other."""
    height, distance = mast.locate(ends)
    is_nearer = distance.min(axis=1) < other.locate(ends)[1].min(axis=1)
    return np.asarray(mast.touches(ends).any(axis=1) & is_nearer & (height.max(axis=1) < 0.3 * mast.length))

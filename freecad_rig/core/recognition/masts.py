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
AT_ONCE = 50_000  # pairs of a run and a line that are measured in one array
_IN_LINE, _NEARLY_IN_LINE = math.cos(math.radians(2)), math.cos(math.radians(10))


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


class _Standing(NamedTuple):
    merit: float
    wire_length: float
    is_stayed: bool


def candidates(ends: np.ndarray, usable: np.ndarray, said_to_be_mast: np.ndarray) -> list[Axis]:
    """The likeliest first. `ends` is lines × 2 × 3, and only `usable` lines can be part of a mast."""
    vectors = ends[:, 1] - ends[:, 0]
    lengths = np.sqrt((vectors * vectors).sum(axis=1))
    directions = vectors * usable[:, None] / np.maximum(lengths, 1e-30)[:, None]
    by_length = (-lengths).argsort(kind="stable")
    by_length = by_length[usable[by_length]]
    marked = by_length[said_to_be_mast[by_length]].tolist()
    upright = by_length[np.abs(directions[by_length, 2]) > math.cos(UPRIGHT)]
    runs = []
    absorbed: set[int] = set()
    for seed in marked + upright[:UPRIGHT_SEEDS].tolist() + by_length[:OTHER_SEEDS].tolist():
        if seed not in absorbed:
            runs.append(_grow(ends, directions, lengths, seed))
            absorbed.update(runs[-1].lines)
    step = max(1, AT_ONCE // len(ends))
    attached = [found for at in range(0, len(runs), step) for found in _attached(runs[at : at + step], ends, lengths)]
    found = [_scored(run, lines, not set(marked).isdisjoint(run.lines)) for run, lines in zip(runs, attached)]
    return _centreline_first(sorted(found, key=lambda axis: -axis.score), ends, said_to_be_mast)


def _centreline_first(found: list[Axis], ends: np.ndarray, said_to_be_mast: np.ndarray) -> list[Axis]:
    """Where the mast's walls are drawn, the mast is the line in the middle, whether that is drawn or not."""
    best = found[0]
    if said_to_be_mast[list(best.lines)].any():
        return found
    alongside = [
        index
        for index, axis in enumerate(found)
        if axis is best
        or (
            axis.length > 0.7 * best.length
            and axis.up @ best.up > 0.9999
            and best.locate(axis.head)[1] < 2 * WALL_REACH * best.length
        )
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


def _grow(ends: np.ndarray, directions: np.ndarray, lengths: np.ndarray, seed: int) -> Axis:
    """The seed line with every piece that carries on from it. A line that cannot be used has no direction."""
    axis = Axis(ends[seed, 0], directions[seed], float(lengths[seed]), (seed,))
    # A few mm at its ends turn a short piece by many degrees.
    least_cosine = np.where(lengths < 0.05 * axis.length, _NEARLY_IN_LINE, _IN_LINE)
    (parallel,) = (np.abs(directions @ axis.up) > least_cosine).nonzero()
    if len(parallel) == 1:
        return axis
    nearby, joined, (foot, head) = ends[parallel], parallel == seed, ends[seed]
    while True:
        height, distance = axis.locate(nearby)
        length, slack = axis.length, COLLINEAR * axis.length
        beyond = np.maximum(np.abs(height - length / 2) - length / 2, 0)
        in_line = (distance <= slack + 0.02 * beyond).all(axis=1)
        joined |= in_line & (height.max(axis=1) >= -2 * slack) & (height.min(axis=1) <= length + 2 * slack)
        heights = height[joined].ravel().tolist()
        lowest, highest = min(heights), max(heights)
        if lowest >= -slack and highest <= length + slack:
            return Axis(axis.foot, axis.up, length, tuple(parallel[joined].tolist()))
        points = nearby[joined].reshape(-1, 3)
        foot = points[heights.index(lowest)] if lowest < -slack else foot
        head = points[heights.index(highest)] if highest > length + slack else head
        length = math.dist(foot, head)
        axis = Axis(foot, (head - foot) / length, length, (seed,))


def _attached(runs: list[Axis], ends: np.ndarray, lengths: np.ndarray) -> list[list[_Attached]]:
    """For each run, the lines with one end on it."""
    feet, ups, sizes = (np.array(column) for column in list(zip(*runs))[:3])
    offset = (ends.reshape(-1, 3).T - feet[..., None]) / sizes[:, None, None]  # runs × 3 × ends
    height = (ups[:, None] @ offset)[:, 0]
    distance = np.sqrt(np.maximum((offset * offset).sum(axis=1) - height * height, 0))
    on_run = (distance <= WALL_REACH) & (np.abs(height - 0.5) <= 0.5 + WALL_REACH)
    run, line = (on_run[:, ::2] != on_run[:, 1::2]).nonzero()
    near, far = 2 * line + on_run[run, 2 * line + 1], 2 * line + on_run[run, 2 * line]
    far_height, run_out = height[run, far], distance[run, far]
    outward = (offset[run, :, far] - far_height[:, None] * ups[run]) / (run_out[:, None] + 1e-30)
    columns = (run, height[run, near], distance[run, near], far_height, run_out, lengths[line], outward)
    found: list[list[_Attached]] = [[] for _ in runs]
    for index, *row in zip(*(column.tolist() for column in columns)):
        found[index].append(_Attached(*row))
    return found


def _scored(run: Axis, attached: list[_Attached], said_to_be_mast: bool) -> Axis:
    """The run turned foot down, scored by the wires that hang from it."""
    score = (1e6 if said_to_be_mast else 1) / (1 + (len(attached) / CROWDED) ** 4)
    # Only a mast has lines that end part of the way along it.
    part_way = [line for line in attached if 0.03 < line.height < 0.97]
    if part_way:
        score *= 2.5 + 0.5 * min(len({round(line.height * 20) for line in part_way}), 4)
        # A halyard beside the mast is near the same ends, but they do not lie on it.
        score *= 1 + sum(line.miss < COLLINEAR / 2 for line in part_way) / len(part_way)
    as_drawn, turned = (_standing(run, attached, way, bool(part_way)) for way in (1, -1))
    foot, up, best = (run.head, -run.up, turned) if turned.merit > as_drawn.merit else (run.foot, run.up, as_drawn)
    return Axis(foot, up, run.length, run.lines, score * best.merit, best.wire_length, best.is_stayed)


def _standing(run: Axis, attached: list[_Attached], way: int, has_junction: bool) -> _Standing:
    """How like a mast it is as drawn, where `way` is 1, or upside down, where it is -1."""
    wires, heights, is_stayed = [], 0.0, False
    for line in attached:
        height, far_height = (line.height, line.far_height) if way > 0 else (1 - line.height, 1 - line.far_height)
        heights += height
        if height > 0.15 and -0.35 < far_height < height - STEEP * line.run_out:
            wires.append(line)
            is_stayed |= far_height < 0.3
    wire_length, merit = 0.0, 0.1 * run.length
    if wires:  # a mast has them all round it
        wire_length = min(sum([min(wire.length, run.length) for wire in wires]), 6 * run.length)
        one_sidedness = math.hypot(*map(sum, zip(*[wire.outward for wire in wires]))) / len(wires)
        merit = (merit + wire_length) * (1.5 - 0.5 * one_sidedness)
    elif has_junction:
        merit *= 1.5 - heights / len(attached)  # a boom is near the foot
    # Up is most often the document's Z, and else its Y.
    for component, weight in zip(run.up.tolist()[1:], (1.0, 2.0)):
        if way * component > math.cos(1.5 * UPRIGHT):
            merit *= 1 + weight * (1 - math.acos(min(1.0, way * component)) / (1.5 * UPRIGHT))
    return _Standing(merit, wire_length, is_stayed)


def masts_among(found: list[Axis]) -> list[Axis]:
    """The likeliest candidate, and each other that stands apart from it with rigging of its own."""
    first, masts = found[0], found[:1]
    for axis in found[1:]:
        is_rigged = axis.is_stayed and axis.wire_length > 0.5 * axis.length
        is_rigged |= not first.wire_length and axis.score > 0.4 * first.score
        if (
            is_rigged
            and axis.length > 0.3 * first.length
            and axis.up @ first.up > math.cos(UPRIGHT)
            and abs(first.locate(axis.foot)[0]) < 0.3 * first.length
            and all(mast.locate(np.array([axis.foot, axis.head]))[1].min() > 0.12 * mast.length for mast in masts)
        ):
            masts.append(axis)
    return masts


def booms_of(mast: Axis, other: Axis, ends: np.ndarray) -> np.ndarray:
    """The low lines that start on this mast, though they may reach almost to the other."""
    height, distance = mast.locate(ends)
    is_nearer = distance.min(axis=1) < other.locate(ends)[1].min(axis=1)
    return np.asarray(mast.touches(ends).any(axis=1) & is_nearer & (height.max(axis=1) < 0.3 * mast.length))

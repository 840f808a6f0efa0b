"""Turns the lines around a mast into clean pieces: joined, with no doubles, and cut at the mast and the spreader tips.

Points here are in mast axes: two square to the mast, and the third along it from its foot.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Sequence

import numpy as np

from freecad_rig.core.errors import DrawingError
from freecad_rig.core.recognition.lines import Line
from freecad_rig.core.recognition.masts import STEEP, WALL_REACH
from freecad_rig.core.rig import BOOM, ON_MAST, ON_OTHER_MAST, SPREADER, Point

MAX_JOINED_LINES = 600
CRANE_REACH = 0.03  # of the mast's length: how far from the masthead a stay may hang
STRUT_SLOPE = math.tan(math.radians(32))


@dataclass(frozen=True)
class Piece:
    """A strut from its root to its tip, or a wire from its upper end to its lower."""

    start: Point
    end: Point
    lines: tuple[int, ...]
    correction: str = ""
    start_on: str = ""  # ON_MAST, ON_OTHER_MAST, or "" for a free end
    end_on: str = ""
    drawn_length: float = 0.0
    crosses_mast: bool = False

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def reach(self) -> float:
        """The end's distance from the mast."""
        return math.hypot(*self.end[:2])

    def reversed(self) -> Piece:
        return replace(self, start=self.end, end=self.start, start_on=self.end_on, end_on=self.start_on)


def tolerance(mast_length: float) -> float:
    """Ends this near each other are one point."""
    return min(0.003 * mast_length, 0.03)


def distance_to_segments(point: np.ndarray, ends: np.ndarray) -> np.ndarray:
    along = ends[:, 1] - ends[:, 0]
    offset = point - ends[:, 0]
    share = np.clip(np.einsum("ij,ij->i", offset, along) / np.einsum("ij,ij->i", along, along).clip(1e-30), 0, 1)
    return np.asarray(np.linalg.norm(offset - share[:, None] * along, axis=1))


class Cutter:
    def __init__(
        self, lines: Sequence[Line], ends: np.ndarray, usable: np.ndarray, mast_length: float, on_other_mast: np.ndarray
    ) -> None:
        self._lines, self._ends, self._length = lines, ends, mast_length
        self._tolerance = tolerance(mast_length)
        self._reach = WALL_REACH * mast_length
        radius, height = np.hypot(ends[..., 0], ends[..., 1]), ends[..., 2]
        self._on_mast = (radius <= self._reach) & (height >= -self._reach) & (height <= mast_length + self._reach)
        self._on_mast |= (radius <= CRANE_REACH * mast_length) & (abs(height - mast_length) <= self._reach)
        self._usable = usable & ~self._on_mast.all(axis=1)
        self._points_on_other_mast = {tuple(point) for point in ends[on_other_mast].tolist()}
        hangs = self._on_mast.any(axis=1) & self._usable & (np.ptp(height, axis=1) > 0.15 * mast_length)
        low_ends = height[hangs].min(axis=1)
        # Near enough to tell spreaders from deck lines before the chainplates are known.
        self.deck_level = max(0.0, float(min(low_ends[low_ends < 0.25 * mast_length], default=0.0)))

    def cut(self) -> tuple[list[Piece], list[Piece]]:
        """The struts and the wires."""
        runs = [part for run in self._joined(self._connected()) for part in self._cut_at_mast(run)]
        pieces = [self._landed(run) for run in runs]
        struts = [piece.reversed() if piece.end_on == ON_MAST else piece for piece in pieces if _is_strut(piece)]
        tips = [strut.end for strut in struts if strut.start[2] > self.deck_level + 0.05 * self._length]
        wires = [part for piece in pieces if not _is_strut(piece) for part in self._cut_at_tips(piece, tips)]
        return struts, self._snapped(
            [wire if wire.start[2] >= wire.end[2] else wire.reversed() for wire in wires], tips
        )

    def _connected(self) -> list[int]:
        """The lines that touch the mast, and those that carry on from them above the deck."""
        ends, low = self._ends, self.deck_level + 0.04 * self._length
        crossing = np.hypot(*_nearest_to_axis(ends).T[:2]) <= self._reach
        level = np.abs(ends[:, 1, 2] - ends[:, 0, 2]) <= STRUT_SLOPE * np.linalg.norm(
            ends[:, 1, :2] - ends[:, 0, :2], axis=1
        )
        within = (ends[:, :, 2].min(axis=1) >= -self._reach) & (ends[:, :, 2].max(axis=1) <= self._length + self._reach)
        found = self._usable & (self._on_mast.any(axis=1) | (crossing & level & within))
        near_miss = 0.015 * self._length  # such lines are taken in, so that the error can name them
        waiting = list(np.flatnonzero(found))
        lowest, highest = ends.min(axis=1) - near_miss, ends.max(axis=1) + near_miss
        while waiting:
            if found.sum() > MAX_JOINED_LINES:
                raise DrawingError(
                    f"Over {MAX_JOINED_LINES} lines are joined to the mast. Select the rig's own sketches, "
                    "or hide the rest."
                )
            index = waiting.pop()
            is_aloft = highest[index, 2] - near_miss > self.deck_level + 0.1 * self._length
            for point, on_mast in zip(ends[index], self._on_mast[index]):
                if on_mast or tuple(point.tolist()) in self._points_on_other_mast or (point[2] < low and level[index]):
                    continue
                near = np.flatnonzero((lowest[:, 0] <= point[0]) & (point[0] <= highest[:, 0]) & self._usable & ~found)
                for other in near[distance_to_segments(point, ends[near]) <= near_miss]:
                    if (is_aloft and point[2] >= low) or self._span(np.concatenate([ends[index], ends[other]])):
                        found[other] = True
                        waiting.append(other)
        return [int(index) for index in np.flatnonzero(found)]

    def _span(self, points: np.ndarray) -> tuple[Point, Point] | None:
        """The two furthest apart, where the rest lie on the line between them."""
        listed = points.tolist()
        start, end = max(((a, b) for a in listed for b in listed), key=lambda pair: math.dist(*pair))
        if all(_distance_to_segment(point, start, end) <= self._tolerance / 2 for point in listed):
            return tuple(start), tuple(end)
        return None

    def _joined(self, indices: list[int]) -> list[Piece]:
        """Lines drawn twice or in several pieces, as one."""
        drawn = zip(indices, self._ends[indices].tolist())
        runs = [Piece(tuple(start), tuple(end), (i,), self._lines[i].correction) for i, (start, end) in drawn]
        done: list[Piece] = []
        while runs:
            run = runs.pop()
            for other in done:
                span = self._overlap(run, other)
                if span:
                    done.remove(other)
                    runs.append(
                        Piece(*span, tuple(sorted(run.lines + other.lines)), run.correction or other.correction)
                    )
                    break
            else:
                done.append(run)
        return done

    def _overlap(self, a: Piece, b: Piece) -> tuple[Point, Point] | None:
        cosine = sum((p - q) * (r - s) for p, q, r, s in zip(a.start, a.end, b.start, b.end)) / (a.length * b.length)
        if abs(cosine) < 0.99 or (a.correction and b.correction and a.correction != b.correction):
            return None
        for start, end in ((b.start, b.end), (b.end, b.start)):
            if max(math.dist(a.start, start), math.dist(a.end, end)) <= self._tolerance:
                return _midpoint(a.start, start), _midpoint(a.end, end)
        span = self._span(np.array([a.start, a.end, b.start, b.end]))
        return span if span and math.dist(*span) <= a.length + b.length + self._tolerance else None

    def _cut_at_mast(self, run: Piece) -> list[Piece]:
        nearest = tuple(_nearest_to_axis(np.array([[run.start, run.end]]))[0].tolist())
        ends_clear = min(math.hypot(*run.start[:2]), run.reach) > CRANE_REACH * self._length / 2
        rise = abs(run.end[2] - run.start[2])
        if math.hypot(*nearest[:2]) > self._reach or not ends_clear or rise > STEEP * 2 * run.length:
            return [run]
        return [self._part(replace(run, crosses_mast=True), nearest, end) for end in (run.start, run.end)]

    def _part(self, run: Piece, start: Point, end: Point) -> Piece:
        """A stretch of a run, with the lines that lie along it."""
        middle = np.array(_midpoint(start, end))
        distances = distance_to_segments(middle, self._ends[list(run.lines)])
        lines = tuple(
            line for line, distance in zip(run.lines, distances) if distance <= distances.min() + self._tolerance
        )
        return replace(run, start=start, end=end, lines=lines, drawn_length=math.dist(start, end))

    def _landed(self, run: Piece) -> Piece:
        """An end on the mast's wall moves to the axis at its own height: that keeps the moment about the heel."""
        ends, lands = [], []
        for point, other in ((run.start, run.end), (run.end, run.start)):
            radius = math.hypot(*point[:2])
            on_crane = abs(point[2] - self._length) <= self._reach and radius <= CRANE_REACH * self._length
            is_inner = radius < math.hypot(*other[:2])
            if is_inner and (
                on_crane or (radius <= self._reach and -self._reach <= point[2] <= self._length + self._reach)
            ):
                ends.append((0.0, 0.0, min(point[2], self._length)))
                lands.append(ON_MAST)
            else:
                ends.append(point)
                on_other = any(math.dist(point, known) <= self._tolerance for known in self._points_on_other_mast)
                lands.append(ON_OTHER_MAST if on_other else "")
        return replace(run, start=ends[0], end=ends[1], start_on=lands[0], end_on=lands[1], drawn_length=run.length)

    def _cut_at_tips(self, wire: Piece, tips: list[Point]) -> list[Piece]:
        for tip in tips:
            is_inside = min(math.dist(tip, wire.start), math.dist(tip, wire.end)) > 3 * self._tolerance
            if is_inside and _distance_to_segment(tip, wire.start, wire.end) <= self._tolerance:
                first, second = self._part(wire, wire.start, tip), self._part(wire, tip, wire.end)
                return [
                    *self._cut_at_tips(replace(first, end_on=""), tips),
                    *self._cut_at_tips(replace(second, start_on=""), tips),
                ]
        return [wire]

    def _snapped(self, wires: list[Piece], tips: list[Point]) -> list[Piece]:
        """Free ends that meet become the very same point: a strut's tip where there is one."""
        free = sorted(
            point for wire in wires for point, on in ((wire.start, wire.start_on), (wire.end, wire.end_on)) if not on
        )

        def snap(point: Point) -> Point:
            nearest = min(tips, key=lambda tip: math.dist(tip, point), default=None)
            if nearest and math.dist(nearest, point) <= self._tolerance:
                return nearest
            return _midpoint(*(other for other in free if math.dist(other, point) <= self._tolerance))

        merged: dict[tuple[Point, Point], Piece] = {}
        for wire in wires:
            start, end = wire.start if wire.start_on else snap(wire.start), wire.end if wire.end_on else snap(wire.end)
            twin = merged.get((start, end))
            if start != end:
                merged[start, end] = replace(
                    wire, start=start, end=end, lines=wire.lines + (twin.lines if twin else ())
                )
        return list(merged.values())


def _is_strut(piece: Piece) -> bool:
    lands = {piece.start_on, piece.end_on}
    if piece.correction or lands != {ON_MAST, ""}:
        return piece.correction in (SPREADER, BOOM) and ON_MAST in lands
    return abs(piece.end[2] - piece.start[2]) <= STRUT_SLOPE * math.dist(piece.start[:2], piece.end[:2])


def _nearest_to_axis(ends: np.ndarray) -> np.ndarray:
    along = ends[:, 1] - ends[:, 0]
    share = -np.einsum("ij,ij->i", ends[:, 0, :2], along[:, :2]) / np.einsum(
        "ij,ij->i", along[:, :2], along[:, :2]
    ).clip(1e-30)
    return np.asarray(ends[:, 0] + np.clip(share, 0, 1)[:, None] * along)


def _distance_to_segment(point: Sequence[float], start: Sequence[float], end: Sequence[float]) -> float:
    along = [b - a for a, b in zip(start, end)]
    share = sum((p - a) * d for p, a, d in zip(point, start, along)) / max(sum(d * d for d in along), 1e-30)
    return math.dist(point, [a + min(1.0, max(0.0, share)) * d for a, d in zip(start, along)])


def _midpoint(*points: Point) -> Point:
    x, y, z = (math.fsum(values) / len(points) for values in zip(*points))
    return (x, y, z)

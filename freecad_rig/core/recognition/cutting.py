"""Turns the lines around a mast into clean pieces: joined, with no doubles, and cut at the mast and the tips."""

from __future__ import annotations

import math
from typing import Sequence

import numpy as np

from freecad_rig.core.recognition.lines import Line
from freecad_rig.core.recognition.masts import STEEP, WALL_REACH
from freecad_rig.core.recognition.pieces import Piece
from freecad_rig.core.recognition.segments import (
    distance_to_segment,
    midpoint,
    nearest_on_segments,
    share_along,
    straight_span,
    tolerance,
)
from freecad_rig.core.recognition.surroundings import AXIS, CRANE_REACH, STRUT_SLOPE, Surroundings
from freecad_rig.core.rig import BOOM, ON_MAST, ON_OTHER_MAST, SPREADER, Point

LONGEST_SPREADER = 0.19  # of the mast's length
STRUT_DROOP = math.tan(math.radians(18))  # a line that falls more steeply is a wire, such as a long checkstay


class Cutter:
    def __init__(self, lines: Sequence[Line], around: Surroundings) -> None:
        self._lines, self._around, self._ends, self._length = lines, around, around.ends, around.mast_length
        self._tolerance = tolerance(around.mast_length)

    def cut(self) -> tuple[list[Piece], list[Piece]]:
        """The struts and the wires."""
        connected = self._around.connected()
        runs = [part for run in self._joined(connected) for part in self._cut_at_mast(run)]
        on_mast = self._around.on_mast(np.array([(run.start, run.end) for run in runs]).reshape(-1, 2, 3))
        pieces = list(map(self._landed, runs, on_mast.tolist()))
        struts = [piece.reversed() if piece.end_on == ON_MAST else piece for piece in pieces if _is_strut(piece)]
        drawn_ends = self._ends[connected].reshape(-1, 3).tolist()
        struts = [self._ended_at_its_wires(strut, drawn_ends) for strut in struts]
        tips = [strut.end for strut in struts if self._may_spread(strut)]
        wires = [part for piece in pieces if not _is_strut(piece) for part in self._cut_at_tips(piece, tips)]
        return struts, self._snapped(
            [wire if wire.start[2] >= wire.end[2] else wire.reversed() for wire in wires], tips
        )

    def _may_spread(self, strut: Piece) -> bool:
        """Not a deck line, nor a spinnaker pole whose end touches the forestay."""
        is_short = strut.length < LONGEST_SPREADER * self._length or strut.correction == SPREADER
        return is_short and strut.start[2] > self._around.deck_level + 0.05 * self._length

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
        cosine = (share_along(b.end, a.start, a.end) - share_along(b.start, a.start, a.end)) * a.length / b.length
        if abs(cosine) < 0.99 or (a.correction and b.correction and a.correction != b.correction):
            return None
        for start, end in ((b.start, b.end), (b.end, b.start)):
            if max(math.dist(a.start, start), math.dist(a.end, end)) <= self._tolerance:
                return midpoint(a.start, start), midpoint(a.end, end)
        span = straight_span([a.start, a.end, b.start, b.end], self._tolerance / 2)
        return span if span and math.dist(*span) <= a.length + b.length + self._tolerance else None

    def _cut_at_mast(self, run: Piece) -> list[Piece]:
        ends_clear = min(math.hypot(*run.start[:2]), run.reach) > CRANE_REACH * self._length / 2
        if not ends_clear or abs(run.end[2] - run.start[2]) > STEEP * 2 * run.length:
            return [run]
        nearest = tuple(nearest_on_segments(AXIS, np.array([[run.start, run.end]]))[0].tolist())
        if math.hypot(*nearest[:2]) > WALL_REACH * self._length:
            return [run]
        return [self._part(run._replace(crosses_mast=True), nearest, end) for end in (run.start, run.end)]

    def _part(self, run: Piece, start: Point, end: Point) -> Piece:
        """A stretch of a run, with the lines that lie along it."""
        length = math.dist(start, end)

        def overlap(line: int) -> float:
            low, high = sorted(share_along(point, start, end) for point in self._ends[line].tolist())
            return (min(high, 1.0) - max(low, 0.0)) * length

        lines = tuple(line for line in run.lines if overlap(line) > 2 * self._tolerance)
        return run._replace(start=start, end=end, lines=lines or run.lines, drawn_length=length)

    def _ended_at_its_wires(self, strut: Piece, drawn_ends: list[Point]) -> Piece:
        """Where the ends at its tip miss each other, the tip is the one that is nearest the rest."""
        meeting = [point for point in drawn_ends if math.dist(point, strut.end) <= self._tolerance]
        if len(meeting) < 3:
            return strut
        x, y, z = min(meeting, key=lambda point: sum(math.dist(point, other) for other in meeting))
        return strut._replace(end=(x, y, z))

    def _landed(self, run: Piece, on_mast: list[bool]) -> Piece:
        """An end on the mast's wall moves to the axis at its own height: that keeps the moment about the heel."""
        ends, lands = [], []
        for point, other, is_on_mast in zip((run.start, run.end), (run.end, run.start), on_mast):
            if is_on_mast and math.hypot(*point[:2]) < math.hypot(*other[:2]):
                ends.append((0.0, 0.0, min(point[2], self._length)))
                lands.append(ON_MAST)
            else:
                ends.append(point)
                on_other = any(
                    math.dist(point, known) <= self._tolerance for known in self._around.points_on_other_mast
                )
                lands.append(ON_OTHER_MAST if on_other else "")
        top, landed = (run.start, ends[0]) if run.start[2] > run.end[2] else (run.end, ends[1])
        return run._replace(
            start=ends[0],
            end=ends[1],
            start_on=lands[0],
            end_on=lands[1],
            drawn_length=run.length,
            drawn_top=top if math.dist(top, landed) > 1e-3 else None,
        )

    def _cut_at_tips(self, wire: Piece, tips: list[Point]) -> list[Piece]:
        spread = math.dist(wire.start[:2], wire.end[:2])
        if ON_MAST in (wire.start_on, wire.end_on) and spread > LONGEST_SPREADER * self._length:
            return [wire]  # a stay, which a batten or a dimension line happens to touch
        for tip in tips:
            is_inside = min(math.dist(tip, wire.start), math.dist(tip, wire.end)) > 3 * self._tolerance
            if is_inside and distance_to_segment(tip, wire.start, wire.end) <= self._tolerance:
                first, second = self._part(wire, wire.start, tip), self._part(wire, tip, wire.end)
                return [
                    *self._cut_at_tips(first._replace(end_on=""), tips),
                    *self._cut_at_tips(second._replace(start_on=""), tips),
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
            return midpoint(*(other for other in free if math.dist(other, point) <= self._tolerance))

        merged: dict[tuple[Point, Point], Piece] = {}
        for wire in wires:
            start, end = wire.start if wire.start_on else snap(wire.start), wire.end if wire.end_on else snap(wire.end)
            twin = merged.get((start, end))
            if start != end:
                merged[start, end] = wire._replace(
                    start=start, end=end, lines=wire.lines + (twin.lines if twin else ())
                )
        return list(merged.values())


def _is_strut(piece: Piece) -> bool:
    lands = {piece.start_on, piece.end_on}
    if piece.correction or lands != {ON_MAST, ""}:
        return piece.correction in (SPREADER, BOOM) and ON_MAST in lands
    root, tip = (piece.start, piece.end) if piece.start_on else (piece.end, piece.start)
    return -STRUT_DROOP <= (tip[2] - root[2]) / max(math.hypot(*tip[:2]), 1e-9) <= STRUT_SLOPE

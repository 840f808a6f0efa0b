"""Turns the pieces bow forward, and folds the starboard side onto the port."""

from __future__ import annotations

import math
from typing import Sequence

from freecad_rig.core.errors import DrawingError
from freecad_rig.core.recognition.bearing import Heading, across, along, is_central
from freecad_rig.core.recognition.lines import Line, line_names
from freecad_rig.core.recognition.pieces import Piece
from freecad_rig.core.recognition.segments import midpoint, tolerance
from freecad_rig.core.recognition.sorting import Sorted
from freecad_rig.core.rig import Point, mirrored


def turned(pieces: Sorted, heading: Heading) -> Sorted:
    """With x forward and y to port, and y exactly 0 in the centre plane."""

    def turn(point: Point) -> Point:
        return (
            along(point, heading),
            0.0 if is_central(point, heading, pieces.mast_length) else across(point, heading),
            point[2],
        )

    def each(group: list[Piece]) -> list[Piece]:
        return [
            piece._replace(
                start=turn(piece.start), end=turn(piece.end), drawn_top=piece.drawn_top and turn(piece.drawn_top)
            )
            for piece in group
        ]

    return pieces._replace(
        high_struts=each(pieces.high_struts), low_struts=each(pieces.low_struts), wires=each(pieces.wires)
    )


def side(piece: Piece) -> float:
    """Above 0 to port, below 0 to starboard, and 0 in the centre plane."""
    return piece.start[1] + piece.end[1]


def folded(pieces: Sorted, lines: Sequence[Line]) -> Sorted:
    """One piece on the port side for each pair, or for each piece where only one side is drawn."""
    # A runner is often drawn once, even where the shrouds are drawn on both sides.
    shrouds = [
        piece
        for piece in pieces.high_struts + pieces.wires
        if side(piece) and abs(piece.end[0]) < 1.25 * abs(side(piece))
    ]
    both_sides = len({side(piece) > 0 for piece in shrouds}) == 2
    same_point: dict[Point, Point] = {}
    groups = []
    for group in (pieces.high_struts, pieces.wires):
        kept = [piece for piece in group if side(piece) >= 0]
        lone = [piece for piece in kept if side(piece)]
        for piece in (_mirrored(piece) for piece in group if side(piece) < 0):
            twin = min(lone, key=lambda other: _gap(piece, other), default=None)  # noqa: B023
            if twin and _gap(piece, twin) <= tolerance(pieces.mast_length):
                lone.remove(twin)
                kept[kept.index(twin)] = twin._replace(
                    lines=twin.lines + piece.lines,
                    correction=twin.correction or piece.correction,
                    drawn_length=(twin.drawn_length + piece.drawn_length) / 2,
                )
                for ours, theirs in ((twin.start, piece.start), (twin.end, piece.end)):
                    same_point[ours] = same_point[theirs] = midpoint(ours, theirs)
            elif both_sides and _mirrored(piece) in shrouds:
                raise _sides_differ(piece, twin, pieces.mast_length, lines)
            else:
                kept.append(piece)
        for piece in lone:
            if both_sides and piece in shrouds:
                raise _sides_differ(piece, None, pieces.mast_length, lines)
        groups.append(kept)
    struts, wires = (
        [p._replace(start=same_point.get(p.start, p.start), end=same_point.get(p.end, p.end)) for p in group]
        for group in groups
    )
    return pieces._replace(high_struts=sorted(struts, key=lambda strut: strut.start[2]), wires=wires)


def _mirrored(piece: Piece) -> Piece:
    return piece._replace(start=mirrored(piece.start), end=mirrored(piece.end))


def _gap(a: Piece, b: Piece) -> float:
    return max(math.dist(a.start, b.start), math.dist(a.end, b.end))


def _sides_differ(piece: Piece, twin: Piece | None, mast_length: float, lines: Sequence[Line]) -> DrawingError:
    name, fix = line_names(lines, piece.lines), "Make the sides alike, or draw one side only."
    if twin and _gap(piece, twin) < 0.08 * mast_length:
        gap = f"{_gap(piece, twin) * 1000:.0f} mm"
        return DrawingError(
            f"The two sides differ: {name} is {gap} off the mirror image of {line_names(lines, twin.lines)}. {fix}",
            piece.lines + twin.lines,
        )
    return DrawingError(f"The two sides differ: {name} has no twin on the other side. {fix}", piece.lines)

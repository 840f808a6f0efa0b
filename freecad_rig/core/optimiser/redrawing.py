"""From a drawing and the main mast's new Rig: the lines of a new drawing, or how far each old line's ends must move."""

from __future__ import annotations

import math
from typing import Sequence

import numpy as np

from freecad_rig.core.recognition.lines import MAST, Line, Recognition
from freecad_rig.core.recognition.segments import distance_to_segments
from freecad_rig.core.rig import DIAGONAL, SPREADER, Point, Rig, Wire, mirrored, part_title

AT_AN_END = 0.02  # of the mast's height: a line that stops on the mast's wall still ends at the joint
AT_A_JOINT = 0.03  # metres
AS_MEANT = 0.003  # metres


def redrawn(lines: Sequence[Line], recognition: Recognition, rig: Rig) -> list[Line]:
    """Both sides of `rig`, and the other masts as they are drawn. Lines of one plane are named alike."""
    main, taken = rig.mast_name, recognition.taken_for
    marks = {member: lines[index].correction for index, uses in taken.items() for mast, member in uses if mast == main}
    members = {name: ends for name, ends in rig.members().items() if not name.startswith(("panel", "top", "heel"))}
    members.update({wire.name: _drawn_sides(wire, len(members[wire.name])) for wire in rig.wires if wire.drawn_upper})
    found: list[Line] = []
    for name, segments in {MAST: ((rig.heel, rig.masthead),), **members}.items():
        for segment, side in zip(segments, ("", ", starboard")):
            start, end = map(rig.frame.to_document, segment)
            label = _plane_of(rig, name) + side if len(segments) > 1 else "Profile"
            found.append(Line(start, end, f"{label} Edge{len(found) + 1}", marks.get(name, "")))
    return found + [lines[index] for index, uses in taken.items() if all(mast != main for mast, _ in uses)]


def _drawn_sides(stay: Wire, sides: int) -> tuple[tuple[Point, Point], ...]:
    """A stay on a crane stays on it."""
    ends = (stay.lower, stay.as_drawn.upper)
    return (ends, (mirrored(ends[0]), mirrored(ends[1])))[:sides]


def _plane_of(rig: Rig, name: str) -> str:
    wire = rig.wire(name)
    is_lower = wire and wire.role == DIAGONAL and wire.level == 1
    return "Shrouds" if name.startswith(SPREADER) or (wire in rig.shrouds and not is_lower) else part_title(name)


def is_same_rig(found: Rig, meant: Rig) -> bool:
    ours, theirs = found.members(), meant.members()
    return ours.keys() == theirs.keys() and all(
        math.dist(a, b) <= AS_MEANT for name in ours for a, b in zip(ours[name][0], theirs[name][0])
    )


class Shifts:
    """Between two rigs with the same members. All is in the document's coordinates."""

    def __init__(self, old: Rig, new: Rig) -> None:
        self._rig, self._end_reach = old, AT_AN_END * old.mast_height
        self._old, self._new = (
            {
                name: np.array([[*map(old.frame.to_document, ends)] for ends in sides])
                for name, sides in rig.members().items()
            }
            for rig in (old, new)
        )
        self._joints = [np.array([*map(old.frame.to_document, _joints(rig))]) for rig in (old, new)]

    def along(self, members: Sequence[str], point: Point) -> np.ndarray:
        """Of a point on a line that was taken for these members."""
        if MAST in members:
            return self.at(point)
        old, new = (np.concatenate([segments[name] for name in members]) for segments in (self._old, self._new))
        nearest = int(distance_to_segments(np.array(point), old).argmin())
        (start, end), (start_shift, end_shift) = old[nearest], new[nearest] - old[nearest]
        length = float(np.linalg.norm(end - start))
        reached = (point - start) @ (end - start) / length
        reach = min(self._end_reach, length / 3)
        share = 0.0 if reached < reach else 1.0 if reached > length - reach else reached / length
        return np.asarray(start_shift + share * (end_shift - start_shift))

    def at(self, point: Point) -> np.ndarray:
        """Of a point of any other line: it goes with the joint that it is at, or that it shows from the side."""
        old, new = self._joints
        gaps = np.linalg.norm(old - point, axis=1)
        nearest = int(gaps.argmin())
        return np.asarray(new[nearest] - old[nearest]) if gaps[nearest] <= AT_A_JOINT else np.zeros(3)


def _joints(rig: Rig) -> list[Point]:
    ends = [end for wire in rig.shrouds for end in (wire.upper, wire.lower)] + [strut.root for strut in rig.spreaders]
    return [*ends, *map(mirrored, ends), *((x, 0.0, z) for x, _, z in ends)]

"""Plain lines as sketches, one for each object that they were first drawn in, with their shared ends joined."""

from __future__ import annotations

import re
from typing import Any, Sequence

import FreeCAD
import numpy as np
import Part

from freecad_rig.core.recognition.lines import Line
from freecad_rig.core.rig import Point
from freecad_rig.core.rig_file import SAME_POINT
from freecad_rig.document.sketching.pen import End, Pen, vector

MOST_JOINED = 200  # lines in a sketch: with more, its solver would be slow


def draw_lines(document: Any, lines: Sequence[Line]) -> list[Any]:
    """The objects that hold them. Lines of one object that lie in no one plane become loose edges."""
    groups: dict[str, list[Line]] = {}
    for line in lines:
        if vector(line.start).distanceToPoint(vector(line.end)) > 1e-6:
            groups.setdefault(re.sub(r" Edge\d+$", "", line.name) or "Lines", []).append(line)
    return [_draw(document, label, group) for label, group in groups.items()]


def _draw(document: Any, label: str, lines: list[Line]) -> Any:
    plane = _plane_of(np.array([line[:2] for line in lines], dtype=float).reshape(-1, 3))
    if plane is None:
        item = document.addObject("Part::Feature", "Wires")
        item.Label, item.Shape = label, Part.makeCompound([Part.makeLine(*map(vector, line[:2])) for line in lines])
        return item
    pen = Pen(document, label, plane)
    joints: dict[Point, End] = {}
    for line in lines:
        stroke = pen.line(line.start, line.end)
        for point, end in ((line.start, stroke.start), (line.end, stroke.end)):
            if joints.setdefault(point, end) != end and len(lines) <= MOST_JOINED:
                pen.hold("Coincident", end, joints[point])
    return pen.finish()


def _plane_of(points: np.ndarray) -> Any:
    """A placement for a sketch through the points, upright where it can be; None where they are not flat."""
    spread = points - points[0]
    upright = np.linalg.svd(spread[:, :2], full_matrices=False)[2][-1]
    normals = [(0, -1, 0), (1, 0, 0), (*upright, 0), (0, 0, 1), np.linalg.svd(spread, full_matrices=False)[2][-1]]
    for normal in (np.array(normal, dtype=float) for normal in normals):
        if np.abs(spread @ normal).max() < SAME_POINT / 4:
            up = FreeCAD.Vector(0, 0, 1) if abs(normal[2]) < 0.9 else FreeCAD.Vector(0, 1, 0)
            rotation = FreeCAD.Rotation(FreeCAD.Vector(), up, FreeCAD.Vector(*normal.tolist()), "ZYX")
            return FreeCAD.Placement(vector(tuple((normal * (points[0] @ normal)).tolist())), rotation)
    return None

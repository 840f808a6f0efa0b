"""Moves the joints of sketches as they are drawn. Their dimensions follow, and every other constraint is kept."""

from __future__ import annotations

from typing import Any, Callable

import FreeCAD
import Part

from freecad_rig.core.errors import RigError
from freecad_rig.core.evaluation import Evaluation
from freecad_rig.core.optimiser.redrawing import AS_MEANT, Shifts
from freecad_rig.core.recognition.lines import Line
from freecad_rig.core.rig import Point, Rig
from freecad_rig.core.rig_file import same_place
from freecad_rig.document.shapes import MILLIMETRE, read_drawn
from freecad_rig.document.sketching.pen import vector

_DIMENSIONS = ("Distance", "DistanceX", "DistanceY", "Angle")
_STILL = 1e-6  # mm
_MOST_PASSES = 80


class NotAllowed(RigError):
    """The drawing cannot take the shape. The document is then part of the way there, so abort its transaction."""


def reshape(rig_object: Any, found: Evaluation, rig: Rig) -> None:
    """`found` is the Rig object's evaluation, and `rig` is its main mast with the joints moved."""
    assert found.recognition
    shifts, taken = Shifts(found.recognition.rigs[0], rig), found.recognition.taken_for

    def moved(line: Line) -> list[Any]:
        uses = [use for index, uses in taken.items() if same_place(line, found.lines[index]) for use in uses]
        members = [member for mast, member in uses if mast == rig.mast_name]
        if uses and not members:
            return [vector(end) for end in line[:2]]
        return [
            vector(end) + vector(tuple(shifts.along(members, end) if members else shifts.at(end))) for end in line[:2]
        ]

    targets = {item: _targets(item, placement, moved) for item, placement in _drawings(rig_object).items()}
    for item in sorted(targets, key=lambda item: len(set(item.OutListRecursive))):  # what is relied on goes first
        if targets[item]:
            (_move_corners if _corners_property(item) else _move)(item, targets[item])


def _corners_property(item: Any) -> str:
    """Of a Part polygon or a Draft wire."""
    if item.isDerivedFrom("Part::Polygon"):
        return "Nodes"
    return "Points" if getattr(getattr(item, "Proxy", None), "Type", "") == "Wire" else ""


def _drawings(rig_object: Any) -> dict[Any, Any]:
    """Each sketch or wire that the Rig relies on, with its place in the document."""
    found = {
        item: item.getGlobalPlacement()
        for item in rig_object.OutListRecursive
        if item.Document is rig_object.Document
        and (item.isDerivedFrom("Sketcher::SketchObject") or _corners_property(item))
    }
    for drawn in reversed(read_drawn(rig_object.Sources)):
        path = drawn.path.partition(".")[2]
        leaf = (drawn.source.getSubObject(path, retType=1) if path else drawn.source).getLinkedObject(True)
        if leaf in found:
            found[leaf] = drawn.placement
    return found


def _segments(item: Any) -> dict[int, list[Any]]:
    """By index, in its own coordinates."""
    if _corners_property(item):
        corners = getattr(item, _corners_property(item))
        return {index: corners[index : index + 2] for index in range(len(corners) - 1)}
    lines = ((index, shape) for index, shape in enumerate(item.Geometry) if isinstance(shape, Part.LineSegment))
    return {index: [shape.StartPoint, shape.EndPoint] for index, shape in lines}


def _targets(item: Any, placement: Any, moved: Callable[[Line], list[Any]]) -> dict[int, list[Any]]:
    """For each line that moves, its new ends."""

    def in_document(point: Any) -> Point:
        x, y, z = placement.multVec(point) * MILLIMETRE
        return (x, y, z)

    found = {}
    for index, old in _segments(item).items():
        new = [placement.inverse().multVec(end) for end in moved(Line(in_document(old[0]), in_document(old[1])))]
        new = new if _corners_property(item) else [FreeCAD.Vector(end.x, end.y, 0) for end in new]
        if any(a.distanceToPoint(b) > _STILL for a, b in zip(old, new)):
            found[index] = new
    return found


def _move_corners(item: Any, targets: dict[int, list[Any]]) -> None:
    corners = getattr(item, _corners_property(item))
    for index, ends in targets.items():
        corners[index : index + 2] = ends
    setattr(item, _corners_property(item), corners)


def _move(sketch: Any, targets: dict[int, list[Any]]) -> None:
    """Each typed dimension is freed to measure the new shape, and then holds it."""
    constraints, bound = sketch.Constraints, {path.lstrip(".") for path, _ in sketch.ExpressionEngine}
    if any(item.Type == "Block" and item.First in targets for item in constraints):
        raise NotAllowed(f"a line of {sketch.Label} is blocked")
    typed = [
        index
        for index, item in enumerate(constraints)
        if item.Type in _DIMENSIONS
        and item.Driving
        and item.IsActive
        and bound.isdisjoint((f"Constraints[{index}]", f"Constraints.{item.Name}", f"Constraints.<<{item.Name}>>"))
    ]
    targets = {**_segments(sketch), **targets}  # the other lines are to stay where they are
    for index in typed:
        sketch.setDriving(index, False)
    # The solver meets a freed dimension half-way, so the lines are put back until it has caught up with them.
    for _ in range(_MOST_PASSES):
        shapes = sketch.Geometry
        for index, (start, end) in targets.items():
            shapes[index].StartPoint, shapes[index].EndPoint = start, end
        sketch.Geometry = shapes
        sketch.recompute()
        if "Invalid" in sketch.State or _gap(sketch, targets) < _STILL / 100:
            break
    for index in typed:
        sketch.setDriving(index, True)
    sketch.recompute()
    if "Invalid" in sketch.State or _gap(sketch, targets) * MILLIMETRE > AS_MEANT:
        raise NotAllowed(f"the constraints or expressions of {sketch.Label} hold it to another shape")
    sketch.touch()  # so that all that relies on it is recomputed


def _gap(sketch: Any, targets: dict[int, list[Any]]) -> float:
    ends = _segments(sketch)
    return float(max(a.distanceToPoint(b) for index in targets for a, b in zip(ends[index], targets[index])))

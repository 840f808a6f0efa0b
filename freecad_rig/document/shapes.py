"""Reads the straight lines of sketches, wires and loose edges, wherever they are nested."""

from __future__ import annotations

from typing import Any, Iterable, Iterator, NamedTuple

import FreeCAD
import Part

from freecad_rig.core.errors import DrawingError
from freecad_rig.core.recognition import MAX_LINES
from freecad_rig.core.recognition.lines import Line
from freecad_rig.core.rig import Point

MILLIMETRE = 0.001
STRAIGHT = 1.0003  # length over chord: a curve this straight bows by 1 % of its length
_CONTAINERS = ("App::Part", "PartDesign::Body", "App::DocumentObjectGroup", "App::LinkGroup")


class Drawn(NamedTuple):
    """The lines of one object, at one place."""

    path: str  # from the source down to it, by internal names
    source: Any
    lines: list[Line]
    placement: Any  # of its own coordinates in the document
    curves: list[Line]  # the chords of the edges that were left out for not being straight


def shown_objects(document: Any) -> list[Any]:
    """Each visible object that may hold lines. A Link counts as one, whatever it links to."""
    held = {child.Name for item in document.Objects if _is_own_container(item) for child in _children(item)}

    def walk(items: Iterable[Any]) -> Iterator[Any]:
        for item in items:
            if not item.Visibility:
                continue
            if _is_own_container(item) and not item.isDerivedFrom("App::LinkGroup"):
                yield from walk(_children(item))
            elif _is_container(item) or _may_hold_lines(item.getLinkedObject(True)):
                yield item

    return list(dict.fromkeys(walk(item for item in document.Objects if item.Name not in held)))


def read_drawn(sources: Iterable[Any]) -> list[Drawn]:
    found, count = [], 0
    for source in sources:
        outer = outer_placement(source)
        for path, leaf in _leaves(source, source, ""):
            shape = Part.getShape(source, path)
            edges = (
                []
                if shape.isNull()
                else _loose_edges(shape, keep_faces=hasattr(leaf.getLinkedObject(True), "MakeFace"))
            )
            count += len(edges)
            if count > MAX_LINES:
                raise DrawingError(
                    f"There are over {MAX_LINES} lines. Select the rig's own sketches, or hide the rest."
                )
            lines, curves = _lines_and_curves(edges, outer, leaf.Label)
            if edges:
                found.append(Drawn(f"{source.Name}.{path}", source, lines, outer.multiply(shape.Placement), curves))
    return found


def outer_placement(item: Any) -> Any:
    """Of the Bodies and Parts around an object. A Link has no getGlobalPlacement."""
    parent = item.getParentGeoFeatureGroup()
    return parent.getGlobalPlacement() if parent else FreeCAD.Placement()


def _is_own_container(item: Any) -> bool:
    return any(map(item.isDerivedFrom, _CONTAINERS))


def _is_container(item: Any) -> bool:
    return _is_own_container(item.getLinkedObject(True)) or bool(getattr(item, "ElementCount", 0))


def _children(container: Any) -> list[Any]:
    return list(container.ElementList if container.isDerivedFrom("App::LinkGroup") else container.Group)


def _may_hold_lines(item: Any) -> bool:
    return bool(item.isDerivedFrom("Part::Feature") and not item.isDerivedFrom("Part::Datum"))


def _leaves(source: Any, item: Any, path: str) -> Iterator[tuple[str, Any]]:
    if not _is_container(item):
        if _may_hold_lines(item.getLinkedObject(True)):
            yield path, item
        return
    target = item.getLinkedObject(True)
    is_body = target.isDerivedFrom("PartDesign::Body")  # which lists no sub-objects
    for name in [f"{child.Name}." for child in target.Group] if is_body else item.getSubObjects():
        child = source.getSubObject(path + name, retType=1)
        said = item.isElementVisible(name.rstrip("."))
        if child is not None and (said > 0 or (said < 0 and child.Visibility)):
            yield from _leaves(source, child, path + name)


def _loose_edges(shape: Any, keep_faces: bool) -> list[Any]:
    """Those of no face or solid. A closed Draft wire makes a face of itself, and is kept."""
    if keep_faces or not shape.countElement("Face"):
        return list(shape.Edges)
    if shape.ShapeType != "Compound":
        return []
    return [edge for child in shape.childShapes() for edge in _loose_edges(child, False)]


def _lines_and_curves(edges: list[Any], outer: Any, label: str) -> tuple[list[Line], list[Line]]:
    lines: list[Line] = []
    curves: list[Line] = []
    for number, edge in enumerate(edges, 1):
        if not edge.Degenerated:
            start, end = edge.valueAt(edge.FirstParameter), edge.valueAt(edge.LastParameter)
            name = f"{label} Edge{number}" if len(edges) > 1 else label
            line = Line(_metres(outer.multVec(start)), _metres(outer.multVec(end)), name)
            (lines if edge.Length <= STRAIGHT * start.distanceToPoint(end) else curves).append(line)
    return lines, curves


def _metres(vector: Any) -> Point:
    return (vector.x * MILLIMETRE, vector.y * MILLIMETRE, vector.z * MILLIMETRE)

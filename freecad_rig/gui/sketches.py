"""FreeCAD leaves a sketch selected on closing it. So one selected sketch stands for the rig that it is a view of."""

from __future__ import annotations

from typing import Any

import FreeCAD

from freecad_rig.document.shapes import outer_placement, shown_objects

TOUCHING = 30  # mm
SQUARE = 0.5  # the most that the cosine between two views' planes may be


def is_sketch(item: Any) -> bool:
    return bool(item.isDerivedFrom("Sketcher::SketchObject"))


def with_other_views(selected: list[Any]) -> list[Any]:
    """A lone sketch with the shown ones that cross it. Any other selection is as the user meant it."""
    if len(selected) != 1 or not is_sketch(selected[0]):
        return selected
    shown = filter(is_sketch, shown_objects(selected[0].Document))
    return [*selected, *(other for other in shown if _crosses(selected[0], other))]


def is_another_view(selected: list[Any], with_views: list[Any], rig: Any) -> bool:
    """Whether the selection is a lone sketch that crosses the Rig's, on a plane that the Rig has no sketch on yet."""
    if len(selected) != 1 or not set(with_views[1:]) & set(rig.Sources):
        return False
    return all(_is_square_to(selected[0], item) for item in rig.Sources if is_sketch(item))


def _crosses(one: Any, other: Any) -> bool:
    return bool(
        _is_square_to(one, other) and other.Shape.Edges and one.Shape.Edges and _box(one).intersect(_box(other))
    )


def _is_square_to(one: Any, other: Any) -> bool:
    first, second = (item.getGlobalPlacement().Rotation.multVec(FreeCAD.Vector(0, 0, 1)) for item in (one, other))
    return bool(abs(first.dot(second)) < SQUARE)


def _box(sketch: Any) -> Any:
    box = sketch.Shape.BoundBox.transformed(outer_placement(sketch).toMatrix())
    box.enlarge(TOUCHING)
    return box

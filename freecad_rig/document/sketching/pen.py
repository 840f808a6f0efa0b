"""Draws lines and constraints in one sketch, from points of the document in metres."""

from __future__ import annotations

from typing import Any, NamedTuple, Tuple

import FreeCAD
import Part
import Sketcher

from freecad_rig.core.rig import Point
from freecad_rig.document.shapes import MILLIMETRE

End = Tuple[int, int]  # a line's index in the sketch, and which end of it

ORIGIN: End = (-1, 1)
X_AXIS, Y_AXIS = -1, -2


class Stroke(NamedTuple):
    line: int
    start: End
    end: End


def vector(point: Point) -> Any:
    return FreeCAD.Vector(*point) / MILLIMETRE


class Pen:
    def __init__(self, document: Any, label: str, placement: Any) -> None:
        self.sketch = document.addObject("Sketcher::SketchObject", label.title().replace(" ", ""))
        self.sketch.Label, self.sketch.Placement = label, placement
        self._constraints: list[Any] = []
        self._expressions: dict[str, str] = {}

    def line(self, start: Point, end: Point, construction: bool = False) -> Stroke:
        ends = [self.sketch.Placement.inverse().multVec(vector(point)) for point in (start, end)]
        flat = [FreeCAD.Vector(point.x, point.y, 0) for point in ends]
        index = self.sketch.addGeometry(Part.LineSegment(*flat), construction)
        return Stroke(index, (index, 1), (index, 2))

    def hold(self, kind: str, *what: int | End) -> None:
        """A constraint with no figure: Coincident, PointOnObject, Horizontal and so on."""
        self._constraints.append(Sketcher.Constraint(kind, *_flattened(what)))

    def length(self, name: str, kind: str, metres: float, *what: int | End, follows: str = "") -> None:
        """A named Distance, DistanceX or DistanceY. `follows` is an expression for it."""
        self._name(name, Sketcher.Constraint(kind, *_flattened(what), metres / MILLIMETRE), follows)

    def angle(self, name: str, degrees: float, *what: int | End) -> None:
        self._name(name, Sketcher.Constraint("Angle", *_flattened(what), FreeCAD.Units.Quantity(f"{degrees} deg")), "")

    def dimension(self, name: str) -> str:
        """One of this sketch's, for an expression."""
        return f"{self.sketch.Name}.Constraints.{name}"

    def finish(self) -> Any:
        self.sketch.addConstraint(self._constraints)
        for name, expression in self._expressions.items():
            self.sketch.setExpression(f"Constraints.{name}", expression)
        return self.sketch

    def _name(self, name: str, constraint: Any, follows: str) -> None:
        constraint.Name = name
        self._constraints.append(constraint)
        if follows:
            self._expressions[name] = follows


def _flattened(what: tuple[int | End, ...]) -> list[int]:
    return [number for item in what for number in (item if isinstance(item, tuple) else (item,))]

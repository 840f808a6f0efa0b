"""A spar's section from a drawn profile, by FreeCAD's kernel."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Any, Sequence

import FreeCAD
import Part

from freecad_rig.core.errors import RigError
from freecad_rig.core.hardware.parts import SectionPart
from freecad_rig.document.shapes import MILLIMETRE, outer_placement

MAX_EDGES = 2000
SMALLEST, LARGEST = 5.0, 2000.0  # mm
_X, _Y = FreeCAD.Vector(1, 0, 0), FreeCAD.Vector(0, 1, 0)
_TOUCHING = 1e-4  # mm
_ROUND = 1e-3  # a section whose inertias differ by less than this has no axes of its own


def read(objects: Sequence[Any]) -> SectionPart:
    """Closed outlines in one plane; one inside another is a cavity. The stiffer direction is fore and aft."""
    label = ", ".join(item.Label for item in objects)
    shapes = []
    for item in objects:
        shape = Part.getShape(item)
        if "Invalid" in item.State or shape.isNull() or not shape.Edges:
            raise RigError(f"{label} has no outline; draw the profile, and recompute it")
        if shape.Solids:
            raise RigError(f"{label} is a solid; pick the sketch of its profile")
        shapes.append(shape.transformed(outer_placement(item).toMatrix()) if objects[1:] else shape)
    drawn = Part.makeCompound(shapes)
    if drawn.countElement("Edge") > MAX_EDGES:
        raise RigError(f"{label} has over {MAX_EDGES} edges, which is too many for a profile")
    return _section(label, drawn.exportBrepToString())


@lru_cache(maxsize=16)
def _section(label: str, brep: str) -> SectionPart:
    """Cached by the shape's text, since the profile is read again at each edit of the rig."""
    drawn = Part.Shape()
    drawn.importBrepFromString(brep, False)
    try:
        faces = Part.makeFace(_outlines(label, drawn), "Part::FaceMakerBullseye").Faces
        if faces[1:]:  # they would be taken to bend as one, and seem far stiffer than they are
            raise RigError(f"{label} is in {len(faces)} separate pieces; draw one outline, with its cavities inside it")
        face = _on_principal_axes(faces[0])
        along, across = ([_reach(face, axis * sign) for sign in (1, -1)] for axis in (_X, _Y))
        depth, width = sum(along), sum(across)
        if not SMALLEST <= min(depth, width) <= max(depth, width) <= LARGEST:
            raise RigError(f"{label} measures {depth:.4g} by {width:.4g} mm; draw the profile at full size")
        wall = _wall(face, min(depth, width) / 2)
    except (Part.OCCError, RuntimeError, ValueError) as error:
        raise RigError(f"FreeCAD cannot make a face of {label}: {error}") from None
    inertia = face.MatrixOfInertia
    return SectionPart(
        label,
        area=face.Area * MILLIMETRE**2,
        inertia_athwart=inertia.A11 * MILLIMETRE**4,
        inertia_fore_aft=inertia.A22 * MILLIMETRE**4,
        modulus_athwart=inertia.A11 / max(across) * MILLIMETRE**3,
        modulus_fore_aft=inertia.A22 / max(along) * MILLIMETRE**3,
        width=width * MILLIMETRE,
        depth=depth * MILLIMETRE,
        wall=wall * MILLIMETRE,
        origin=f"The sketch {label}",
    )


def _outlines(label: str, drawn: Any) -> list[Any]:
    """Closed, flat and clear of each other, in the XY plane."""
    wires = [Part.Wire(edges) for edges in Part.sortEdges(drawn.Edges)]
    if not all(wire.isClosed() for wire in wires):
        raise RigError(f"{label} has an outline that is not closed; join its ends, or make it construction geometry")
    plane = drawn.findPlane(0.01)
    if plane is None:
        raise RigError(f"{label} does not lie in one plane")
    flat = FreeCAD.Placement(plane.Position, plane.Rotation).inverse().toMatrix()
    wires = [wire.transformed(flat, True) for wire in wires]
    for index, wire in enumerate(wires):
        near = (other for other in wires[:index] if wire.BoundBox.intersect(other.BoundBox))
        if not Part.Face(wire).isValid() or any(wire.distToShape(other)[0] < _TOUCHING for other in near):
            raise RigError(f"{label} has outlines that cross or touch; trim them to one outside and its cavities")
    return wires


def _on_principal_axes(face: Any) -> Any:
    """With the centroid at the origin and the section's depth along x."""
    inertia = face.MatrixOfInertia
    product, difference = -2 * inertia.A12, inertia.A22 - inertia.A11
    has_axes = math.hypot(product, difference) > _ROUND * (inertia.A11 + inertia.A22)
    angle = math.degrees(math.atan2(product, difference) / 2) if has_axes else _angle_of_longest_side(face)
    turn = FreeCAD.Placement(face.CenterOfMass, FreeCAD.Rotation(_X.cross(_Y), angle))
    return face.transformed(turn.inverse().toMatrix(), True).Faces[0]


def _angle_of_longest_side(face: Any) -> float:
    """A square is as stiff every way, and stands with a side forward."""
    edge = max(face.OuterWire.Edges, key=lambda each: each.Length)
    along = edge.tangentAt((edge.FirstParameter + edge.LastParameter) / 2)
    return math.degrees(math.atan2(along.y, along.x))


def _reach(face: Any, direction: Any) -> float:
    """From the origin to the farthest fibre. A curve's bounding box is too loose for this."""
    far, across = 2 * face.BoundBox.DiagonalLength, direction.cross(_X.cross(_Y))
    beyond = Part.makeLine((direction + across) * far, (direction - across) * far)
    return float(far - face.OuterWire.distToShape(beyond)[0])


def _wall(face: Any, solid: float) -> float:
    """The thinnest between the outside and the largest cavity."""
    cavities = [wire for wire in face.Wires if not wire.isSame(face.OuterWire)]
    if not cavities:
        # Of a shape that is open like a C, area over half the perimeter; a compact one is solid.
        thin = 2 * face.Area / face.Length
        return float(thin if thin < solid / 2 else solid)
    largest = max(cavities, key=lambda wire: Part.Face(wire).Area)
    return min(float(face.OuterWire.distToShape(largest)[0]), solid)

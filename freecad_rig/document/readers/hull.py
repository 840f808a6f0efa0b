"""Reads a hull as triangles, from shapes and meshes wherever they are nested. Adds nothing to the document."""

from __future__ import annotations

import io
import zipfile
from contextlib import suppress
from typing import Any, Iterator, NamedTuple, Sequence

import FreeCAD
import numpy as np
import Part

from freecad_rig.core.errors import RigError
from freecad_rig.core.stability.hull import HullMesh
from freecad_rig.document.shapes import MILLIMETRE, outer_placement

DEFLECTION = 1 / 2500  # of the hull's breadth or depth: how far a triangle may stand off the surface
HULLS_KEPT = 4
_CONTAINERS = ("App::Part", "App::DocumentObjectGroup", "App::LinkGroup")


class _Piece(NamedTuple):
    """Holding the shape keeps its memory from being used again, so that no other can pass for it."""

    geometry: Any  # a shape or a mesh, whose own placement is not to be used
    matrix: tuple[float, ...]  # from its coordinates to the document's
    mesh_bytes: bytes = b""  # a mesh can be edited in place, so it is known by what it holds

    def is_same(self, other: _Piece) -> bool:
        return self[1:] == other[1:] and bool(self.mesh_bytes or self.geometry.isPartner(other.geometry))


_kept: list[tuple[list[_Piece], HullMesh]] = []


def read(objects: Sequence[Any]) -> HullMesh:
    """The same HullMesh for as long as the objects keep their shapes and places."""
    hidden: list[str] = []
    pieces = [_piece(source, path) for source in objects for path in _paths(source, source, "", hidden)]
    name = ", ".join(item.Label for item in objects)
    if not pieces:
        raise RigError(f"{name} has no faces; give the hull's solid, surface or mesh")
    warnings = (f"{', '.join(hidden)} in {name} is hidden, and is not counted as part of the hull.",) * bool(hidden)
    for known, mesh in _kept:
        is_same = len(known) == len(pieces) and all(map(_Piece.is_same, known, pieces))
        if is_same and (mesh.name, mesh.warnings) == (name, warnings):
            return mesh
    triangles = _triangles(pieces)
    if not len(triangles) or not np.isfinite(triangles).all():
        raise RigError(f"{name} cannot be meshed; look for faults with Part's Check Geometry")
    mesh = HullMesh(triangles * MILLIMETRE, name, warnings)
    _kept[:] = [(pieces, mesh), *_kept[: HULLS_KEPT - 1]]
    return mesh


def _paths(source: Any, item: Any, path: str, hidden: list[str]) -> Iterator[str]:
    """To each object with faces. In a container: those shown or, if none is, those that nothing is made from."""
    real = item.getLinkedObject(True)
    if "Invalid" in real.State:
        raise RigError(f"{real.Label} failed to recompute. Mend it first")
    if not any(map(real.isDerivedFrom, _CONTAINERS)) and not getattr(item, "ElementCount", 0):
        if _has_faces(real):
            yield path
        return
    children = {name: source.getSubObject(path + name, retType=1) for name in item.getSubObjects()}
    inside = {name: list(_paths(source, child, path + name, [])) for name, child in children.items() if child}
    names = [name for name, paths in inside.items() if paths]
    used = {other for name in names if children[name] is not item for other in children[name].OutList}
    final = [name for name in names if children[name] not in used]
    shown = [name for name in names if _is_shown(item, name, children[name])] or final
    hidden += [children[name].Label for name in final if name not in shown]
    for name in shown:
        yield from _paths(source, children[name], path + name, hidden)


def _is_shown(container: Any, name: str, child: Any) -> bool:
    said = container.isElementVisible(name.rstrip("."))
    return bool(said > 0 or (said < 0 and child.Visibility))


def _has_faces(item: Any) -> bool:
    if item.isDerivedFrom("Mesh::Feature"):
        return bool(item.Mesh.CountFacets)
    if not item.isDerivedFrom("Part::Feature") or item.isDerivedFrom("Part::Datum"):
        return False
    return not item.Shape.isNull() and item.Shape.countElement("Face") > 0


def _piece(source: Any, path: str) -> _Piece:
    item, matrix, _ = source.getSubObject(path, retType=2, matrix=outer_placement(source).toMatrix())
    real, matrix = item.getLinkedObject(True, matrix, False)
    if not real.isDerivedFrom("Mesh::Feature"):
        return _Piece(real.Shape, matrix.A)
    mesh = real.Mesh.copy()
    mesh.Placement = FreeCAD.Placement()
    with zipfile.ZipFile(io.BytesIO(real.dumpPropertyContent("Mesh", Compression=0))) as stored:
        return _Piece(mesh, matrix.A, b"".join(map(stored.read, stored.namelist())))


def _triangles(pieces: Sequence[_Piece]) -> np.ndarray:
    found, shapes = [np.empty((0, 3, 3))], []
    for geometry, matrix, is_mesh in pieces:
        if is_mesh:
            rows = np.reshape(matrix, (4, 4))[:3]
            found.append(_corners(*geometry.Topology) @ rows[:, :3].T + rows[:, 3])
        else:
            shapes.append(_placed_copy(geometry, FreeCAD.Matrix(*matrix)))
    if shapes:
        try:
            found += _meshed(Part.makeCompound(shapes))
        except (Part.OCCError, RuntimeError, ValueError) as error:
            raise RigError(f"it cannot be meshed ({error}); look for faults with Part's Check Geometry") from None
    return np.concatenate(found)


def _placed_copy(shape: Any, matrix: Any) -> Any:
    """A copy, since meshing a shape changes what it stores."""
    copy = shape.copy()
    copy.Placement = FreeCAD.Placement()
    axes = np.reshape(matrix.A, (4, 4))[:3, :3]
    if not np.allclose(axes @ axes.T, np.eye(3)) or np.linalg.det(axes) < 0:  # a Link that scales or mirrors
        return copy.transformGeometry(matrix)
    copy.Placement = FreeCAD.Placement(matrix)
    return copy


def _meshed(whole: Any) -> list[np.ndarray]:
    box, solids = whole.BoundBox, whole.Solids
    deflection = DEFLECTION * sorted((box.XLength, box.YLength, box.ZLength))[1]
    in_solids = {face.hashCode() for solid in solids for face in solid.Faces}
    loose = [face for face in whole.Faces if face.hashCode() not in in_solids]
    shapes = _united(solids)
    if loose:
        shapes.append(Part.makeCompound(loose))
        shapes[-1].sewShape()
    return [_corners(*shape.tessellate(deflection)) for shape in shapes]


def _corners(points: Sequence[Any], faces: Sequence[tuple[int, int, int]]) -> np.ndarray:
    places = np.array([(point.x, point.y, point.z) for point in points]).reshape(-1, 3)
    corners: np.ndarray = places[np.array(faces, int).reshape(-1, 3)]
    return corners


def _united(solids: list[Any]) -> list[Any]:
    """So that a keel let into the hull counts once. Where that fails they stay apart, and the overlap is warned of."""
    boxes = [solid.BoundBox for solid in solids]
    if any(box.intersect(other) for index, box in enumerate(boxes) for other in boxes[:index]):
        volumes = [solid.Volume for solid in solids]
        with suppress(Part.OCCError, RuntimeError, ValueError):
            union = solids[0].multiFuse(solids[1:])
            if union.isValid() and 0.999 * max(volumes) <= union.Volume <= 1.001 * sum(volumes):
                return [union]
    return solids

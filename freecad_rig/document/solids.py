"""The spars and wires as solids that follow a Rig. This module's name and the class's are stored in documents."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING, Any

import FreeCAD
import Part

from freecad_rig.core.rig import TRIATIC, Frame, part_title
from freecad_rig.document.evaluation import is_rig
from freecad_rig.document.proxy import Proxy
from freecad_rig.document.shapes import MILLIMETRE, outer_placement

if TYPE_CHECKING:
    from freecad_rig.core.bodies import Body, Outline

_READ_ONLY, _OUTPUT = 1, 8


class RigSolids(Proxy):
    _built: tuple[Any, ...] | None = None

    def execute(self, solids: Any) -> None:
        """With no sizes to show, the shape is empty: an old one must not go on to a drawing."""
        from freecad_rig.document.rig_object import evaluation_of

        rig = solids.Rig
        if rig is None or not is_rig(rig):
            self.clear(solids, "The Rig that these solids followed is gone.")
            return
        results = evaluation_of(rig).results
        errors = [result.error for result in results if result.error]
        if errors:
            self.clear(solids, f"The Rig is not sized: {errors[0]}")
            return
        bodies, notes = _bodies_of(results)
        outside = outer_placement(solids).multiply(solids.Placement).inverse()
        state = (bodies, outside.toMatrix().A)
        if state != self._built or not solids.Shape.Solids:
            shape = Part.makeCompound([_placed(body, frame, outside) for body, frame in bodies])
            shape.Placement = solids.Placement
            solids.Shape, self._built = shape, state
        solids.Message = " ".join(notes)

    def clear(self, solids: Any, reason: str) -> None:
        solids.Shape, solids.Message, self._built = Part.makeCompound([]), reason, None

    def onDocumentRestored(self, solids: Any) -> None:
        _watch_documents()


def make_solids(rig: Any) -> Any:
    """Adds the object. The next recompute builds its shape."""
    solids = rig.Document.addObject("Part::FeaturePython", "RigSolids")
    solids.Label = "Rig solids"
    solids.addProperty("App::PropertyLinkGlobal", "Rig", "Rig", "The Rig whose parts these are.")
    solids.addProperty("App::PropertyString", "Message", "Rig", "What is left out, and why.", _READ_ONLY | _OUTPUT)
    solids.setEditorMode("Placement", 2)  # they stand where the sketches do
    solids.Rig, solids.Proxy = rig, RigSolids()
    if solids.ViewObject:
        solids.ViewObject.Proxy = 0  # FreeCAD's own display
    _watch_documents()
    return solids


def solids_of(rig: Any) -> list[Any]:
    return [item for item in dict.fromkeys(rig.InList) if isinstance(getattr(item, "Proxy", None), RigSolids)]


def _bodies_of(results: list[Any]) -> tuple[list[tuple[Body, Frame]], list[str]]:
    from dataclasses import replace

    from freecad_rig.core.bodies import Bodies

    bodies: list[tuple[Body, Frame]] = []
    left_out: list[str] = []
    estimated: list[str] = []
    for result in results:
        # Both masts hold a triatic, and it is built once.
        wires = tuple(wire for wire in result.rig.wires if wire.role != TRIATIC or result is results[0])
        found = Bodies(replace(result, rig=replace(result.rig, wires=wires)))
        prefix = "" if result is results[0] else f"{result.rig.mast_name}_"
        bodies += [(body, result.rig.frame) for body in found.found]
        left_out += [part_title(prefix + name) for name in found.left_out]
        estimated += [part_title(prefix + name) for name in dict.fromkeys(found.estimated)]
    notes = [f"Left out, with no size: {', '.join(left_out)}."] if left_out else []
    return bodies, notes + ([f"Outside sizes are estimated for {', '.join(estimated)}."] if estimated else [])


def _placed(body: Body, frame: Frame, outside: Any) -> Any:
    start, end, deep, origin = (FreeCAD.Vector(*frame.to_document(point)) for point in (*body[:3], (0, 0, 0)))
    rotation = FreeCAD.Rotation(deep - origin, FreeCAD.Vector(), end - start, "ZXY")
    placement = outside.multiply(FreeCAD.Placement(start / MILLIMETRE, rotation))
    return _solid(body.at_start, body.at_end, round((end - start).Length, 7)).transformed(placement.toMatrix())


@lru_cache(maxsize=256)
def _solid(bottom: Outline, top: Outline, length: float) -> Any:
    """Along z, with its depth along x. Kept, so that an edit rebuilds and meshes only the members that it changes."""
    is_hollow = 2 * bottom.wall < 0.98 * min(top.width, top.depth)
    insets = (0.0, bottom.wall) if is_hollow else (0.0,)
    if bottom == top:
        face = Part.makeFace([_loop(bottom, inset, 0.0) for inset in insets], "Part::FaceMakerBullseye")
        return face.extrude(FreeCAD.Vector(0, 0, length / MILLIMETRE)).Solids[0]
    outer, *hollow = (
        Part.makeLoft([_loop(bottom, inset, 0.0), _loop(top, inset, length)], True, True) for inset in insets
    )
    return (outer.cut(hollow[0]) if hollow else outer).Solids[0]


def _loop(outline: Outline, inset: float, height: float) -> Any:
    x, y = ((size / 2 - inset) / MILLIMETRE for size in (outline.depth, outline.width))
    centre = FreeCAD.Vector(0, 0, height / MILLIMETRE)
    if outline.shape == "box":
        corners = ((x, y), (-x, y), (-x, -y), (x, -y), (x, y))
        return Part.makePolygon([centre + FreeCAD.Vector(*corner, 0) for corner in corners])
    if abs(x - y) < 1e-6:
        return Part.Wire(Part.makeCircle(x, centre))
    ends = [centre + FreeCAD.Vector(x, 0, 0), centre + FreeCAD.Vector(0, y, 0)]
    if y > x:  # the longer axis comes first, and the loop still runs anticlockwise
        ends = [ends[1], centre - FreeCAD.Vector(x, 0, 0)]
    return Part.Wire(Part.Ellipse(*ends, centre).toShape())


class _Watcher:
    """FreeCAD does not recompute what depends on a sketch that has failed."""

    def slotRecomputedDocument(self, document: Any) -> None:
        for solids in document.findObjects("Part::FeaturePython"):
            if isinstance(getattr(solids, "Proxy", None), RigSolids):
                broken = [item.Label for item in (solids, *solids.OutListRecursive) if "Invalid" in item.State]
                if broken and solids.Shape.Solids:
                    solids.Proxy.clear(solids, f"The Rig is not sized: {broken[0]} failed to recompute.")


@lru_cache(maxsize=None)
def _watch_documents() -> None:
    FreeCAD.addDocumentObserver(_Watcher())

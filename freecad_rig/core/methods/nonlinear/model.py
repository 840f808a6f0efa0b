"""A Rig and its parts as a Frame for the solver, in the mast's axes: x ahead of it, y to port, z along it."""

from __future__ import annotations

import math
from bisect import bisect
from typing import Mapping, NamedTuple, Sequence

from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.hardware.parts import SectionPart, WirePart
from freecad_rig.core.materials import Material
from freecad_rig.core.rig import BOOM, BOWSPRIT, ON_DECK, ON_JUNCTION, ON_MAST, Point, Rig, Strut, Wire, part_title
from freecad_rig.core.solver.frame import TWIST, Arm, Cable, Frame, Span, X, Y, Z

PORT, STARBOARD = "port", "starboard"
_SIDES = {True: (PORT, STARBOARD), False: ("",)}
SAME_LEVEL = 1e-3  # of the mast's height: fittings nearer than this share a node
LONGEST_SPAN = 0.4  # of the mast's height


class Parts(NamedTuple):
    """Every wire needs a stiffness, and every panel and spreader an area and inertias."""

    wires: Mapping[str, WirePart]
    sections: Mapping[str, SectionPart]
    mast_material: Material
    spreader_material: Material


class Model(NamedTuple):
    rig: Rig
    parts: Parts
    frame: Frame
    wires: list[tuple[Wire, str]]  # with its side or "", for each of the frame's cables
    struts: list[tuple[Strut, str]]  # for each of its arms
    panels: list[str]  # for each of its spans

    def in_mast_axes(self, point: Point) -> Point:
        return (self.rig.ahead(point), point[1], self.rig.height(point))

    @property
    def to_boat_axes(self) -> list[Point]:
        """A matrix for rows of vectors in the mast's axes."""
        x, _, z = self.rig.on_mast(1.0)
        return [(z, 0.0, -x), (0.0, 1.0, 0.0), (x, 0.0, z)]


def build_model(rig: Rig, parts: Parts, more_levels: Sequence[float] = (), refinement: int = 1) -> Model:
    """The mast has a node at each fitting and each of `more_levels`. `refinement` divides every span."""
    return _Builder(rig, parts, more_levels, refinement).model()


class _Builder:
    def __init__(self, rig: Rig, parts: Parts, more_levels: Sequence[float], refinement: int) -> None:
        self.rig, self.parts = rig, parts
        self.lean, _, self.rise = rig.on_mast(1.0)
        self.struts = [strut for strut in rig.struts if strut.role != BOOM]
        fitted = [strut.root for strut in self.struts if strut.role != BOWSPRIT]
        fitted += [wire.upper for wire in rig.wires if wire.upper_on == ON_MAST]
        fitted += [wire.lower for wire in rig.wires if wire.lower_on == ON_MAST]
        self.levels = _levels(rig, [self._height(point) for point in fitted] + list(more_levels), refinement)
        self.between = [(low + high) / 2 for low, high in zip(self.levels, self.levels[1:])]
        self.points: list[Point] = [(0.0, 0.0, level) for level in self.levels]
        self.held = [(0, X), (0, Y), (0, Z), (0, TWIST)]
        if self.levels[0] < 0:
            self.held += [(self.levels.index(0.0), X), (self.levels.index(0.0), Y)]
        self.tips: dict[str, tuple[int, ...]] = {}
        self.junctions: list[tuple[Point, tuple[int, ...]]] = []

    def model(self) -> Model:
        struts = [strut for strut in self.struts if self._can_swing(strut)]
        arms = [arm for strut in struts for arm in self._arms(strut)]
        cables = [cable for wire in self.rig.wires for cable in self._cables(wire)]
        named = [panel for panel in (*self.rig.panels, self.rig.top) if panel]
        tops = [panel.top for panel in named[:-1]]
        panels = [named[bisect(tops, middle)].name for middle in self.between]
        spans = [self._span(self.parts.sections[name]) for name in panels]
        return Model(
            self.rig,
            self.parts,
            Frame(self.points, spans, arms, cables, self.held),
            [(wire, side) for wire in self.rig.wires for side in _SIDES[wire.paired]],
            [(strut, side) for strut in struts for side in _SIDES[strut.paired]],
            panels,
        )

    def _can_swing(self, strut: Strut) -> bool:
        """A bowsprit with no bobstay is built in, and counts as part of the hull."""
        return strut.role != BOWSPRIT or any(wire.upper_on == strut.name for wire in self.rig.wires)

    def _span(self, section: SectionPart) -> Span:
        material = self.parts.mast_material
        modulus, athwart, fore_aft = material.youngs_modulus, section.inertia_athwart, section.inertia_fore_aft
        assert section.area and athwart and fore_aft
        torsion = 4 * athwart * fore_aft / (athwart + fore_aft)  # exact for an ellipse, hollow or solid
        mass = section.mass_per_length or section.area * material.density
        return Span(
            modulus * section.area, modulus * fore_aft, modulus * athwart, material.shear_modulus * torsion, mass
        )

    def _arms(self, strut: Strut) -> list[Arm]:
        tips = self.tips[strut.name] = self._add(strut.tip, strut.paired)
        if strut.role == BOWSPRIT:  # its section is not an input, so it is as stiff as the mast
            span, roots = self._span(self.parts.sections["panel1"]), self._nodes(strut.root, ON_DECK, strut.paired)
            return [Arm(root, tip, span.axial, span.bending_x) for root, tip in zip(roots, tips)]
        section, material = self.parts.sections[strut.name], self.parts.spreader_material
        assert section.area and section.inertia_fore_aft
        modulus, mass = material.youngs_modulus, section.mass_per_length or section.area * material.density
        root = bisect(self.between, self._height(strut.root))
        return [Arm(root, tip, modulus * section.area, modulus * section.inertia_fore_aft, mass) for tip in tips]

    def _cables(self, wire: Wire) -> list[Cable]:
        part, paired = self.parts.wires[wire.name], wire.paired
        assert part.stiffness
        starts, ends = self._nodes(wire.upper, wire.upper_on, paired), self._nodes(wire.lower, wire.lower_on, paired)
        if starts[0] == ends[0]:
            raise NotApplicable(f"cannot place {part_title(wire.name)}: both its ends are at one point")
        mass = part.mass_per_length or 0.0
        return [Cable(starts[side], ends[side], part.stiffness, mass) for side in ((0, -1) if paired else (0,))]

    def _nodes(self, point: Point, fixed_to: str, paired: bool) -> tuple[int, ...]:
        """To port and to starboard, or the one that serves for both."""
        if fixed_to == ON_MAST:
            return (bisect(self.between, self._height(point)),)
        if fixed_to in self.tips:
            return self.tips[fixed_to]
        if fixed_to == ON_JUNCTION:
            return self._junction(point)
        anchors = self._add(point, paired)
        for node in anchors:
            self.held += ((node, X), (node, Y), (node, Z))
        return anchors

    def _junction(self, point: Point) -> tuple[int, ...]:
        near = SAME_LEVEL * self.levels[-1]
        for known, nodes in self.junctions:
            if math.dist(known, point) < near:
                return nodes
        self.junctions.append((point, self._add(point, point[1] > near)))
        return self.junctions[-1][1]

    def _add(self, point: Point, paired: bool) -> tuple[int, ...]:
        (x, y, z), node = point, len(self.points)
        ahead, height = x * self.rise - z * self.lean, x * self.lean + z * self.rise
        self.points += ((ahead, y, height), (ahead, -y, height)) if paired else ((ahead, y, height),)
        return (node, node + 1) if paired else (node,)

    def _height(self, point: Point) -> float:
        return point[0] * self.lean + point[2] * self.rise


def _levels(rig: Rig, fittings: list[float], refinement: int) -> list[float]:
    height = rig.mast_height
    near, kept = SAME_LEVEL * height, [0.0]
    for level in sorted(fittings):
        if kept[-1] + near < level < height - near:
            kept.append(level)
    if rig.bury > near:
        kept.insert(0, -rig.bury)
    levels = []
    for low, high in zip(kept, [*kept[1:], height]):
        count = refinement * math.ceil((high - low) / (LONGEST_SPAN * height))
        levels += [low + (high - low) * step / count for step in range(count)]
    return [*levels, height]

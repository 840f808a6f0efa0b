"""The rigs that a drawn one becomes as its spreaders and chainplates move.

Each spreader keeps its sweep and dihedral, and each chainplate its bearing from the mast, so every line stays in the
plane of its sketch. The stays and the top shroud's height stay as they are.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple, Sequence

from freecad_rig.core.layout import spreaders as proposals
from freecad_rig.core.layout.mast_layout import Stay
from freecad_rig.core.methods.nbs.formulas import Number
from freecad_rig.core.rig import DIAGONAL, ON_DECK, ON_MAST, SPREADER, VERTICAL, Point, Rig, Strut, Wire


class Variant(NamedTuple):
    """Each figure is a float, or an array with one entry a variant."""

    heights: Sequence[Number]
    lengths: Sequence[Number]
    half_width: Number


class Place(NamedTuple):
    """Along the mast, and square to it."""

    height: Number
    ahead: Number
    out: Number


class Family:
    def __init__(self, rig: Rig) -> None:
        self.rig, self.count = rig, len(rig.spreaders)
        self._levels = {strut.name: index for index, strut in enumerate(rig.spreaders)}
        heights = tuple(rig.height(strut.root) for strut in rig.spreaders)
        self.drawn = Variant(heights, tuple(strut.length for strut in rig.spreaders), rig.chainplate_half_width)

    def tip(self, variant: Variant, index: int) -> Place:
        drawn, share = self._place(self.rig.spreaders[index].tip), variant.lengths[index] / self.drawn.lengths[index]
        rise = drawn.height - self.drawn.heights[index]
        return Place(variant.heights[index] + share * rise, share * drawn.ahead, share * drawn.out)

    def ends(self, variant: Variant, shroud: Wire) -> tuple[Place, Place]:
        """Its upper end and its lower."""
        if shroud.upper_on != ON_MAST:
            upper = self.tip(variant, self._levels[shroud.upper_on])
        else:
            index = shroud.level - 1
            shift = variant.heights[index] - self.drawn.heights[index] if index < self.count else 0.0
            upper = Place(self.rig.height(shroud.upper) + shift, 0.0, 0.0)
        if shroud.lower_on != ON_DECK:
            return upper, self.tip(variant, self._levels[shroud.lower_on])
        drawn, share = self._place(shroud.lower), variant.half_width / self.drawn.half_width
        on_mast = shroud.lower[2] / math.cos(math.radians(self.rig.rake))  # level with the chainplate
        return upper, Place(on_mast + share * (drawn.height - on_mast), share * drawn.ahead, share * drawn.out)

    def rig_of(self, variant: Variant) -> Rig:
        rig = self.rig

        def moved(wire: Wire) -> Wire:
            upper, lower = (_point(rig, place) for place in self.ends(variant, wire))
            drawn = wire.drawn_length and wire.drawn_length + math.dist(upper, lower) - wire.length
            return replace(wire, upper=upper, lower=lower, drawn_length=drawn)

        struts = [
            replace(strut, root=rig.on_mast(variant.heights[index]), tip=_point(rig, self.tip(variant, index)))
            for index, strut in enumerate(rig.spreaders)
        ]
        return replace(
            rig,
            wires=tuple(moved(wire) if wire in rig.shrouds else wire for wire in rig.wires),
            struts=(*struts, *(strut for strut in rig.struts if strut.role != SPREADER)),
        )

    def _place(self, point: Point) -> Place:
        return Place(self.rig.height(point), self.rig.ahead(point), point[1])


def _point(rig: Rig, place: Place) -> Point:
    cosine, sine = math.cos(math.radians(rig.rake)), math.sin(math.radians(rig.rake))
    height, ahead, out = map(float, place)
    return (ahead * cosine - height * sine, out, ahead * sine + height * cosine)


def with_spreaders(rig: Rig, count: int) -> Rig:
    """On the same chainplates, with `count` spreaders that point at them, placed as for a new rig."""
    if count == len(rig.spreaders):
        return rig
    cap = (rig.wire("V1") or rig.diagonals(1)[0]).lower
    sweep, span = math.atan2(-rig.ahead(cap), cap[1]), Stay(rig.hounds, 0.0, cap[1])
    heights = proposals.heights(span, count, 11.0)
    lengths = proposals.lengths(span, heights, [0.0] * count, math.degrees(sweep), 11.0)
    dihedrals = proposals.dihedrals(span, heights, lengths, math.degrees(sweep), 0.0)
    struts = []
    for n, (height, length, up) in enumerate(zip(heights, lengths, map(math.radians, dihedrals)), 1):
        reach = length * math.cos(up)
        tip = Place(height + length * math.sin(up), -reach * math.sin(sweep), reach * math.cos(sweep))
        struts.append(Strut(f"spreader{n}", SPREADER, rig.on_mast(height), _point(rig, tip), paired=True))
    heads = [rig.on_mast(height) for height in (*heights, rig.hounds)]
    lowers = rig.diagonals(1) if count else (Wire("D1", DIAGONAL, heads[0], cap, paired=True, level=1),)
    diagonals, verticals = [replace(wire, upper=heads[0], drawn_length=None) for wire in lowers], []
    for n, strut in enumerate(struts, 1):
        foot, foot_on = (struts[n - 2].tip, struts[n - 2].name) if n > 1 else (cap, ON_DECK)
        diagonals.append(Wire(f"D{n + 1}", DIAGONAL, heads[n], strut.tip, ON_MAST, strut.name, True, n + 1))
        verticals.append(Wire(f"V{n}", VERTICAL, strut.tip, foot, strut.name, foot_on, True, n))
    return replace(
        rig,
        wires=(*diagonals, *verticals, *(wire for wire in rig.wires if wire not in rig.shrouds)),
        struts=(*struts, *(strut for strut in rig.struts if strut.role != SPREADER)),
    )

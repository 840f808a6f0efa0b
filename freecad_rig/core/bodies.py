"""Each member of a sized rig as a straight body with an outline at each end, ready to be made a solid."""

from __future__ import annotations

import math
from itertools import groupby
from typing import Iterator, NamedTuple

from freecad_rig.core.hardware.estimates import WIRE_DENSITY
from freecad_rig.core.hardware.parts import Outfit, SectionPart
from freecad_rig.core.hardware.thinning import outline, taper_of
from freecad_rig.core.job import Job
from freecad_rig.core.result import Result
from freecad_rig.core.rig import BOOM, Point, Rig, Strut, Wire, mirrored

_FORWARD, _UP = (1.0, 0.0, 0.0), (0.0, 0.0, 1.0)


class Outline(NamedTuple):
    shape: str  # oval, round or box
    width: float
    depth: float
    wall: float  # half the width, where it is solid


class Body(NamedTuple):
    """In boat axes. Its depth lies as near to `deep_way` as it can."""

    start: Point
    end: Point
    deep_way: Point
    at_start: Outline
    at_end: Outline


class Bodies:
    def __init__(self, result: Result) -> None:
        assert result.rig
        self.rig: Rig = result.rig
        self.found: list[Body] = []
        self.left_out: list[str] = []  # members with no size
        self.estimated: list[str] = []  # members whose part has figures, and no outside sizes
        self._outfit: Outfit = result.details.get("hardware") or Outfit()
        self._taper = taper_of(Job(self.rig, result.inputs))
        self._add_mast()
        for strut in self.rig.struts:
            self._add_strut(strut)
        for wire in self.rig.wires:
            self._add_wire(wire)

    def _outline(self, member: str, spar: str) -> Outline | None:
        section: SectionPart | None = self._outfit.as_made.get(member)
        if section is None:
            self.left_out.append(member)
            return None
        if not (section.width and section.depth and section.wall):
            self.estimated.append(member)
        return Outline(section.shape, *outline(section, spar))

    def _add_mast(self) -> None:
        rig = self.rig
        panels = [(panel, self._outline(panel.name, "mast")) for panel in (*rig.panels, rig.top) if panel]
        for section, alike in groupby(panels, key=lambda pair: pair[1]):
            run = [panel for panel, _ in alike]
            if section:
                self.found += self._mast_lengths(run[0].bottom or -rig.bury, run[-1].top, section)

    def _mast_lengths(self, bottom: float, top: float, section: Outline) -> Iterator[Body]:
        taper = self._taper

        def at(height: float) -> Outline:
            across, along = taper.shares(height) if taper else (1.0, 1.0)
            return section._replace(width=section.width * across, depth=section.depth * along)

        levels = [bottom, *([taper.start] if taper and bottom + 1e-3 < taper.start < top - 1e-3 else []), top]
        for low, high in zip(levels, levels[1:]):
            yield Body(self.rig.on_mast(low), self.rig.on_mast(high), _FORWARD, at(low), at(high))

    def _add_strut(self, strut: Strut) -> None:
        is_boom = strut.role == BOOM
        section = self._outline(strut.name, "boom" if is_boom else "spreaders")
        if section:
            # A spreader's depth is its chord, square to itself and to the mast.
            chord = (strut.tip[1] - strut.root[1], strut.root[0] - strut.tip[0], 0.0)
            self._add(Body(strut.root, strut.tip, _UP if is_boom else chord, section, section), strut.paired)

    def _add_wire(self, wire: Wire) -> None:
        """The wires of continuous rigging lie side by side, fore and aft."""
        sizes = [self._diameter(name) for name in self._outfit.runs_on.get(wire.name, (wire.name,))]
        if not all(sizes):
            self.left_out.append(wire.name)
            return
        for index, size in enumerate(sizes):
            shift = (index - (len(sizes) - 1) / 2) * 1.2 * max(sizes)
            lower, upper = ((point[0] + shift, point[1], point[2]) for point in (wire.lower, wire.upper))
            section = Outline("round", size, size, size / 2)
            self._add(Body(lower, upper, (0.0, 1.0, 0.0), section, section), wire.paired)

    def _diameter(self, name: str) -> float:
        part = self._outfit.wires.get(name)
        if part is None or part.diameter or not part.mass_per_length or part.material != "metal":
            return (part and part.diameter) or 0.0
        self.estimated.append(name)
        return math.sqrt(4 * part.mass_per_length / (math.pi * WIRE_DENSITY))

    def _add(self, body: Body, paired: bool) -> None:
        self.found.append(body)
        if paired:
            start, end, deep_way = map(mirrored, body[:3])
            self.found.append(body._replace(start=start, end=end, deep_way=deep_way))

"""Lays out the front and the side view: dimensions to the left and below, labels to the right."""

from __future__ import annotations

import math
from typing import Callable, Iterable, Sequence

from freecad_rig.core.result import FAIL, Result
from freecad_rig.core.rig import ON_DECK, ON_MAST, Point, Rig, mirrored
from freecad_rig.core.units import IMPERIAL
from freecad_rig.reports.blocks import ACCENT, INK, PAGE_WIDTH, QUIET_INK, RULE, STATUS_COLOURS, Picture, Pictures
from freecad_rig.reports.drawing.labels import length_text, loads, remarks, weak_parts
from freecad_rig.reports.drawing.sheet import LABEL_HEIGHT, Label, Sheet, Spot

_WIRE, _LOAD, _FAILS = "#3d6a99", "#a3246b", STATUS_COLOURS[FAIL][0]
_LABELS_LEFT = PAGE_WIDTH - 236
_RIG_LEFT, _RIG_RIGHT = 74, _LABELS_LEFT - 40
_ABOVE, _BELOW, _USUAL_HEIGHT, _LONGEST_ARROW = 50, 62, 470, 70
_LEADERS_APART = 22
_SAME_PLACE = 0.002  # features nearer than this share a dimension


def rig_views(result: Result, rig: Rig, boat: Sequence[Rig], system: str) -> list[Pictures]:
    """`boat` has every mast: the side view shows the others faintly."""
    drawn = loads(result)
    method = result.methods.get(drawn[0][1].method) if drawn else None
    front = [
        f"Lengths are in {'inches' if system == IMPERIAL else 'millimetres'}, and heights are along the mast.",
        "Wires are measured pin to pin, with their angle to the mast in each view." if rig.wires else "",
        "Labels give the working load, and the breaking load, inertia or modulus that is needed.",
        f"The arrows are by the {method} method, with all its cases drawn together." if method else "",
    ]
    side = "The mast's length is from heel to head. An inertia here is for bending fore and aft."
    return [
        Pictures([_View(result, rig, boat, system, is_front).picture()], caption)
        for is_front, caption in ((True, " ".join(filter(None, front))), (False, side))
    ]


class _View:
    def __init__(self, result: Result, rig: Rig, boat: Sequence[Rig], system: str, front: bool) -> None:
        self.result, self.rig, self.system, self.front = result, rig, system, front
        self.across = 1 if front else 0  # the boat axis that runs to the right
        self.remarks = [remark for remark in remarks(result, rig, system) if remark.in_front_view == front]
        self.weak = weak_parts(result, rig)
        self.loads = [load for load in loads(result) if (abs(load[0].direction[1]) > 0.5) == front]
        self.others = [
            [rig.frame.to_boat(other.frame.to_document(end)) for end in segment]
            for other in boat
            if other is not rig and not front
            for segments in other.members().values()
            for segment in segments
        ]
        stays = {wire.name for wire in rig.wires} - {remark.member for remark in self.remarks} if front else set()
        self.members = {name: segments for name, segments in rig.members().items() if name not in stays}
        own = [segment for segments in self.members.values() for segment in segments]
        points = [end for segment in (*own, *self.others) for end in segment]
        (left, right), (low, high) = (_range(point[axis] for point in points) for axis in (self.across, 2))
        for_labels = LABEL_HEIGHT * (len(self.remarks) + len(self.loads)) - _BELOW
        self.scale = min(
            max(_USUAL_HEIGHT, for_labels) / (high - low), (_RIG_RIGHT - _RIG_LEFT) / max(right - left, 1e-3)
        )
        height = max((high - low) * self.scale, for_labels)
        self.origin = ((_RIG_LEFT + _RIG_RIGHT - (left + right) * self.scale) / 2, _ABOVE + height + low * self.scale)
        self.sheet = Sheet(PAGE_WIDTH, math.ceil(_ABOVE + height + _BELOW))
        self.left, self.right = (self.origin[0] + edge * self.scale for edge in (left, right))

    def spot(self, point: Point) -> Spot:
        return (self.origin[0] + point[self.across] * self.scale, self.origin[1] - point[2] * self.scale)

    def picture(self) -> Picture:
        title = "Front view, looking aft" if self.front else "Side view, bow to the right"
        self.sheet.text((0, 11), title, ACCENT, bold=True)
        self._draw_heights()
        self._draw_widths()
        self._draw_members()
        self.sheet.labels(self._with_member_labels(self._draw_loads()), _LABELS_LEFT, _ABOVE - LABEL_HEIGHT)
        return Picture(self.sheet.svg(), title, PAGE_WIDTH)

    def _draw_members(self) -> None:
        sheet, rig, deck = self.sheet, self.rig, self.origin[1]
        sheet.line([(self.left - 14, deck), (self.right + 14, deck)], QUIET_INK, 0.8, "8,3,2,3")
        for segment in self.others:
            sheet.line([self.spot(end) for end in segment], RULE, 1.2)
        weak = {member for part in self.weak for member in rig.members_of(part)}
        labelled = {remark.member for remark in self.remarks}
        for name, segments in reversed(list(self.members.items())):
            is_wire, is_weak = rig.wire(name) is not None, name in weak
            is_strut = any(strut.name == name for strut in rig.struts)
            colour = _FAILS if is_weak else _WIRE if is_wire else INK
            width = (1.2 if name in labelled else 0.5) if is_wire else 2.2 if is_strut else 3.6
            for ends in dict.fromkeys(tuple(map(self.spot, ends)) for ends in segments):
                sheet.line(ends, colour, width, "6,3" if is_weak else "")

    def _with_member_labels(self, labels: list[Label]) -> list[Label]:
        """Each leader takes a level of its own, so that no two can be mistaken for each other."""

        def clearance(spot: Spot) -> float:
            return min([_LEADERS_APART, *(abs(spot[1] - label.anchor[1]) for label in labels)])

        for remark in self.remarks:
            is_weak = remark.member in self.weak
            title = f"{remark.title} FAILS" if is_weak else remark.title
            anchor = max(map(self.spot, remark.anchors), key=clearance)
            labels.append(Label(anchor, title, remark.measures, remark.figures, _FAILS if is_weak else INK))
        return labels

    def _draw_loads(self) -> list[Label]:
        labels = []
        for arrow, value in self.loads:
            length = _LONGEST_ARROW * (0.4 + 0.6 * value.value / max(other.value for _, other in self.loads))
            along, up = arrow.direction[self.across], arrow.direction[2]
            size, at = math.hypot(along, up), self.spot(arrow.at)
            # One that would run into the dimensions below, or off the top, points at its place instead of from it.
            level = at[1] - length * up / size
            sense = 1 if _ABOVE - 15 <= level <= max(self.origin[1], at[1]) else -1
            end = (at[0] + sense * length * along / size, at[1] - sense * length * up / size)
            tail, head = (at, end) if sense > 0 else (end, at)
            self.sheet.arrow(tail, head, _LOAD)
            labels.append(Label(end, value.text(self.system), "", value.name, _LOAD, has_dot=False))
        return labels

    def _draw_heights(self) -> None:
        rig, shown = self.rig, {remark.member for remark in self.remarks}
        fittings = [strut.root for strut in rig.struts if strut.name in shown and abs(rig.ahead(strut.root)) < 0.3]
        for wire in rig.wires:
            ends = ((wire.upper, wire.upper_on), (wire.lower, wire.lower_on))
            fittings += [end for end, fixed_to in ends if fixed_to == ON_MAST and wire.name in shown]
        whole = [rig.masthead, rig.on_mast(0)]
        chain = [*whole, rig.heel, *(rig.on_mast(rig.height(point)) for point in fittings)]
        self._draw_chains(chain, whole, lambda point: -rig.height(point), (self.left - 28, self.left - 54))

    def _draw_widths(self) -> None:
        rig, low = self.rig, self.sheet.height - _BELOW
        if self.front:
            feet = list(rig.chainplates)
            whole = [max(feet, key=lambda foot: foot[1])] if feet else []
            whole += [mirrored(foot) for foot in whole]
        else:
            feet = [wire.lower for wire in rig.wires if wire.lower_on in (ON_DECK, "bowsprit")]
            whole = [extreme(feet) for extreme in (min, max)] if feet else []
        self._draw_chains([rig.on_mast(0), *feet], whole, lambda point: point[self.across], (low + 16, low + 42))

    def _draw_chains(
        self, chain: list[Point], whole: list[Point], measure: Callable[[Point], float], lanes: tuple[float, float]
    ) -> None:
        """The steps from feature to feature and, where it says something more, the whole."""
        upright = self.rig.masthead in whole
        drawn: list[str] = []
        for points, lane in zip((chain, whole), lanes):
            kept: list[Point] = []
            for point in sorted(points, key=measure):
                if not kept or measure(point) - measure(kept[-1]) > _SAME_PLACE:
                    kept.append(point)
            texts = [length_text(measure(end) - measure(start), self.system) for start, end in zip(kept, kept[1:])]
            if not set(texts) <= set(drawn):
                self.sheet.dimensions([self.spot(point) for point in kept], texts, lane, upright)
            drawn = texts


def _range(values: Iterable[float]) -> tuple[float, float]:
    found = [0.0, *values]
    return min(found), max(found)

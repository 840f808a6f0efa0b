"""What the drawings say of each member and load."""

from __future__ import annotations

from typing import NamedTuple, Sequence

from freecad_rig.core.result import Arrow, Result, Value
from freecad_rig.core.rig import BOOM, BOWSPRIT, DIAGONAL, DIAMOND, Point, Rig, Wire, part_title
from freecad_rig.core.rigging_list import requirement_of
from freecad_rig.core.summary import summary
from freecad_rig.core.units import ANGLE, IMPERIAL, INCH, SIZE, format_quantity
from freecad_rig.reports.cells import number_text


class Remark(NamedTuple):
    member: str
    anchors: Sequence[Point]  # where its leader may start, the best first
    in_front_view: bool
    title: str
    measures: str
    figures: str


def length_text(length: float, system: str) -> str:
    step = INCH / 100 if system == IMPERIAL else 0.001
    return number_text(round(length / step) * step, SIZE, system)


def weak_parts(result: Result, rig: Rig) -> set[str]:
    """With both lowers for D1. A mast that is weak fore and aft is named, and its panels are not."""
    parts = {verdict.part for verdict in result.verdicts if not verdict.passes}
    return parts | {member for part in parts - {"mast"} for member in rig.members_of(part)}


def remarks(result: Result, rig: Rig, system: str) -> list[Remark]:
    """One for each member. The struts come first, since their leaders have the least choice of level."""
    rows, found = summary(result), []

    def add(member: str, anchors: list[Point], in_front_view: bool, length: float, angle: str = "") -> None:
        wire = rig.wire(member)
        in_this_plane = (
            row for row in rows if row.part == member and not (in_front_view and "fore_aft" in row.quantity)
        )
        row = requirement_of(result, rows, wire) if wire else next(in_this_plane, None)
        figures = [f"load {_short(row.load, system)}"] if row and row.load else []
        figures += [f"needs {_short(row.required, system)}"] if row else []
        measures = ", ".join(filter(None, (length_text(length, system), angle)))
        found.append(Remark(member, anchors, in_front_view, part_title(member), measures, ", ".join(figures)))

    for strut in rig.struts:
        athwart = strut.paired and strut.role not in (BOOM, BOWSPRIT)
        sweep = rig.sweep(strut) if athwart else 0.0
        swept = f"{_degrees(abs(sweep))} {'aft' if sweep > 0 else 'forward'}" if abs(sweep) >= 0.05 else ""
        add(strut.name, _along(strut.root, strut.tip, 0.6), athwart, strut.length, swept)
    for wire in rig.wires:
        athwart = wire in rig.shrouds or (wire.role == DIAMOND and wire.paired)
        angle = abs(rig.angle_athwart(wire) if athwart else rig.angle_fore_aft(wire))
        anchors = _along(wire.lower, wire.upper, _share(wire))
        add(wire.name, anchors, athwart, wire.pin_to_pin, _degrees(min(angle, 180 - angle)))
    for panel in filter(None, (*rig.panels, rig.top)):
        add(panel.name, _along(rig.on_mast(panel.bottom), rig.on_mast(panel.top), 0.6), True, panel.length)
    rake = f"rake {_degrees(rig.rake)}" if abs(rig.rake) >= 0.05 else ""
    add("mast", _along(rig.on_mast(0), rig.masthead, 0.35), False, rig.mast_height + rig.bury, rake)
    return found


def loads(result: Result) -> list[tuple[Arrow, Value]]:
    """Those of one method: the first that has any, of the governing ones and then of the rest."""
    drawn = [(arrow, result.traced[arrow.key]) for arrow in result.arrows if result.traced[arrow.key].value > 0]
    methods = {value.method for _, value in drawn}
    chosen = next((name for name in (*result.governing, *result.methods) if name in methods), "")
    return [(arrow, value) for arrow, value in drawn if value.method == chosen]


def _share(wire: Wire) -> float:
    if wire.role == DIAGONAL:
        return 0.3
    return 0.8 if wire.level else 0.55


def _along(start: Point, end: Point, best: float) -> list[Point]:
    shares = sorted((step / 20 for step in range(4, 18)), key=lambda share: abs(share - best))
    points = ([first + share * (last - first) for first, last in zip(start, end)] for share in shares)
    return [(x, y, z) for x, y, z in points]


def _short(value: Value, system: str) -> str:
    return format_quantity(value.value, value.kind, system, 3)


def _degrees(angle: float) -> str:
    return format_quantity(round(angle, 1), ANGLE)

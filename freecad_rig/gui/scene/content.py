"""Decides what the model shows of a result: each member's colour, the labels, the arrows and the legend."""

from __future__ import annotations

from typing import Any, NamedTuple, Sequence

import numpy as np

from freecad_rig.core.result import Result
from freecad_rig.core.rig import TRIATIC, Point, Rig, part_title
from freecad_rig.core.summary import Row, summary, utilisation
from freecad_rig.core.units import FORCE, SHARE, format_quantity
from freecad_rig.gui.qt import tr
from freecad_rig.gui.scene.nodes import Colour

WIRE_LABELS, SPAR_LABELS, ARROWS = "ShowWireLabels", "ShowSparLabels", "ShowLoadArrows"

# Rises in lightness from end to end, so it reads without colour vision too.
_SCALE = np.array([(0.27, 0.25, 0.72), (0.13, 0.53, 0.74), (0.2, 0.73, 0.55), (0.66, 0.86, 0.25), (1.0, 0.92, 0.2)])
GREY: Colour = (0.72, 0.74, 0.77)
PASSES: Colour = (0.16, 0.53, 0.88)
FAILS: Colour = (1.0, 0.52, 0.05)
LOAD: Colour = (0.95, 0.35, 0.62)
ARROW_LENGTH = 0.13  # of the mast's height, for the largest load


class Stroke(NamedTuple):
    member: tuple[str, str]  # the mast's name and the member's
    segments: Sequence[Sequence[Point]]
    colour: Colour
    width: float
    dashed: bool


class Label(NamedTuple):
    member: tuple[str, str]
    switch: str  # the view property that shows it
    title: str
    text: str
    colour: Colour
    anchors: Sequence[Point]  # it points to whichever is nearest to it
    alert: bool = False


class Content:
    def __init__(self, results: Sequence[Result], system: str, method: str, by_utilisation: bool) -> None:
        self._system, self._by_utilisation = system, by_utilisation
        self.strokes: list[Stroke] = []
        self.labels: list[Label] = []
        self.arrows: list[list[Any]] = []
        rows = [summary(result, method) for result in results]
        self._largest = max((_colouring_load(row) or 0.0 for found in rows for row in found), default=0.0)
        for result, found in zip(results, rows):
            if result.rig:
                self._add_members(result, result.rig, found)
                self._add_arrows(result, result.rig, (method,) if method else result.governing)

    def legend(self) -> tuple[str, list[tuple[Colour, str]]] | None:
        if self._by_utilisation:
            return tr("Parts that were given"), [
                (PASSES, tr("pass")),
                (FAILS, tr("fail (dashed)")),
                (GREY, tr("not judged")),
            ]
        if not self._largest:
            return None
        steps = [
            (_on_scale(share), format_quantity(share * self._largest, FORCE, self._system, 2))
            for share in np.linspace(0, 1, 5)
        ]
        return tr("Wires by required breaking load, spars by compression"), steps

    def _add_members(self, result: Result, rig: Rig, rows: list[Row]) -> None:
        members = {
            name: [[rig.frame.to_document(end) for end in ends] for ends in segments]
            for name, segments in rig.members().items()
        }
        loads = {
            member: _colouring_load(row)
            for row in reversed(rows)
            if _colouring_load(row)
            for member in rig.members_of(row.part)
        }
        wires = {wire.name for wire in rig.wires}
        colours = {}
        for name, segments in members.items():
            wire = rig.wire(name)
            groups = (name, wire.group) if wire else (name, "mast") if name.startswith("panel") else (name,)
            used = max((verdict.utilisation for verdict in result.verdicts if verdict.part in groups), default=None)
            fails = used is not None and used > 1
            if self._by_utilisation:
                colours[name] = GREY if used is None else FAILS if fails else PASSES
            else:
                colours[name] = _on_scale((loads[name] or 0.0) / self._largest) if name in loads else GREY
            self.strokes.append(
                Stroke((rig.mast_name, name), segments, colours[name], 2.5 if name in wires else 5, fails)
            )
        for part in dict.fromkeys(row.part for row in rows):
            names = rig.members_of(part)
            if names and not self._is_labelled_already(part):
                name, share = (names[len(names) // 2], 0.2) if part == "mast" else (names[0], 0.55)
                anchors = [tuple(np.add(start, share * np.subtract(end, start))) for start, end in members[name]]
                used = utilisation(result, part)
                text = self._text([row for row in rows if row.part == part], used)
                title = part_title(part if rig.mast_name == "main" else f"{rig.mast_name} {part}")
                switch = WIRE_LABELS if name in wires else SPAR_LABELS
                colour = GREY if part == "mast" and not self._by_utilisation else colours[name]
                self.labels.append(Label((rig.mast_name, part), switch, title, text, colour, anchors, (used or 0) > 1))

    def _is_labelled_already(self, part: str) -> bool:
        """A triatic is in both masts' results, with the same figures."""
        return part == TRIATIC and any(label.member[1] == part for label in self.labels)

    def _text(self, rows: list[Row], used: float | None) -> str:
        row = rows[0]
        words = [format_quantity(row.load.value, row.load.kind, self._system, 3)] if row.load else []
        needs = tr("needs {} fore and aft") if row.quantity == "inertia_fore_aft" else tr("needs {}")
        words.append(needs.format(format_quantity(row.required.value, row.required.kind, self._system, 3)))
        if used is not None:
            words.append(f"{format_quantity(used, SHARE)} {tr('FAIL') if used > 1 else tr('pass')}")
        return ", ".join(words)

    def _add_arrows(self, result: Result, rig: Rig, methods: Sequence[str]) -> None:
        with_values = [(arrow, result.traced[arrow.key]) for arrow in result.arrows]
        method = next(
            (name for name in (*methods, *result.methods) if any(value.method == name for _, value in with_values)), ""
        )
        shown = [(arrow, value) for arrow, value in with_values if value.method == method and value.value > 0]
        for arrow, value in shown:
            share = 0.35 + 0.65 * value.value / max(other.value for _, other in shown)
            along = np.array(arrow.direction) * rig.mast_height
            barb = np.cross(along, (1.0, 0.0, 0.0) if abs(arrow.direction[0]) < 0.9 else (0.0, 1.0, 0.0)) * 0.008
            tail = np.array(arrow.at)
            head = tail + along * ARROW_LENGTH * share
            lines = [(tail, head), (head - along * 0.02 + barb, head, head - along * 0.02 - barb)]
            self.arrows += [[rig.frame.to_document(tuple(point)) for point in line] for line in lines]
            text = format_quantity(value.value, value.kind, self._system, 3)
            title = value.name if rig.mast_name == "main" else f"{part_title(rig.mast_name)}: {value.name}"
            self.labels.append(
                Label((rig.mast_name, arrow.key), ARROWS, title, text, LOAD, [rig.frame.to_document(tuple(head))])
            )


def _colouring_load(row: Row) -> float | None:
    """NBS gives stays no working load, so every wire is coloured by the strength it needs."""
    if row.quantity == "strength":
        return row.required.value if row.part != "chainplate" else None
    return row.load.value if row.load else None


def _on_scale(share: float) -> Colour:
    red, green, blue = (float(np.interp(share, np.linspace(0, 1, len(_SCALE)), channel)) for channel in _SCALE.T)
    return (red, green, blue)

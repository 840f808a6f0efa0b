"""A drawing sheet in pixels: lines, arrows, chains of dimensions, and labels that keep clear of each other."""

from __future__ import annotations

import math
from html import escape
from typing import NamedTuple, Sequence, Tuple

from freecad_rig.reports.blocks import INK, QUIET_INK

Spot = Tuple[float, float]

FONT_SIZE, LINE_HEIGHT = 10, 12
LABEL_HEIGHT = 2 * LINE_HEIGHT + 4
_LETTER = 0.62 * FONT_SIZE  # wide enough for DejaVu Sans and Verdana, the widest of the usual fonts
_MIXED_LETTER = 0.57 * FONT_SIZE  # in running text
_FAINT = "#aab2bd"


class Label(NamedTuple):
    anchor: Spot
    title: str
    beside: str  # after the title
    below: str
    colour: str = INK
    has_dot: bool = True


def spread(wanted: Sequence[float], sizes: Sequence[float], low: float, high: float) -> list[float]:
    """Centres for things in a row, in their order, as near to `wanted` as they can be without overlapping."""
    # Less the room that those before it take, the centres need only be in order: pool neighbours that are not.
    offsets = [sum(sizes[:index]) + size / 2 for index, size in enumerate(sizes)]
    pools: list[list[float]] = []
    for centre, offset in zip(wanted, offsets):
        pools.append([centre - offset])
        while len(pools) > 1 and _mean(pools[-2]) > _mean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    starts = [max(low, min(_mean(pool), high - sum(sizes))) for pool in pools for _ in pool]
    return [start + offset for start, offset in zip(starts, offsets)]


def _mean(values: Sequence[float]) -> float:
    return sum(values) / len(values)


def text_width(text: str) -> float:
    return _LETTER * len(text)


class Sheet:
    """Keeps to SVG Tiny, which is all that Qt draws."""

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self._guides: list[str] = []  # leaders and extension lines, which lie under the rest
        self._lines: list[str] = []
        self._texts: list[str] = []

    def svg(self) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{self.width}" height="{self.height}" '
            f'viewBox="0 0 {self.width} {self.height}" font-family="sans-serif" font-size="{FONT_SIZE}">'
            f"{''.join(self._guides + self._lines + self._texts)}</svg>"
        )

    def line(self, spots: Sequence[Spot], colour: str, width: float, dashes: str = "") -> None:
        dashed = f' stroke-dasharray="{dashes}"' if dashes else ""
        (self._guides if colour == _FAINT else self._lines).append(
            f'<polyline points="{_listed(spots)}" fill="none" stroke="{colour}" stroke-width="{width}"{dashed}/>'
        )

    def text(
        self, spot: Spot, text: str, colour: str = INK, anchor: str = "start", bold: bool = False, upright: bool = False
    ) -> None:
        x, y = (f"{value:.1f}" for value in spot)
        style = ' font-weight="bold"' * bold + f' transform="rotate(-90 {x} {y})"' * upright
        self._texts.append(f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{colour}"{style}>{escape(text)}</text>')

    def arrow(self, tail: Spot, head: Spot, colour: str) -> None:
        length = math.dist(tail, head)
        along, up = (head[0] - tail[0]) / length, (head[1] - tail[1]) / length
        neck = (head[0] - 9 * along, head[1] - 9 * up)
        barbs = [(neck[0] + side * up, neck[1] - side * along) for side in (-3.5, 3.5)]
        self.line([tail, neck], colour, 2)
        self._lines.append(f'<polygon points="{_listed([head, *barbs])}" fill="{colour}"/>')

    def labels(self, labels: Sequence[Label], left: float, top: float) -> None:
        """In a column from `left` to the sheet's edge, each with a leader to its anchor."""
        ordered = sorted(labels, key=lambda label: label.anchor[1])
        centres = spread([label.anchor[1] for label in ordered], [LABEL_HEIGHT] * len(ordered), top, self.height)
        for label, y in zip(ordered, centres):
            x, level = label.anchor
            self.line([label.anchor, (max(x, left - 34), level), (left - 10, y), (left - 4, y)], _FAINT, 0.7)
            if label.has_dot:
                self._lines.append(
                    f'<circle cx="{x:.1f}" cy="{level:.1f}" r="2.4" fill="#fff" stroke="{label.colour}"/>'
                )
            first = ": ".join(filter(None, (label.title, label.beside)))
            self.text((left, y - 2 if label.below else y + 3.5), first, label.colour, bold=True)
            if label.below:
                self.text((left, y - 2 + LINE_HEIGHT), self._fitted(label.below, left), label.colour)

    def _fitted(self, text: str, left: float) -> str:
        most = int((self.width - left) / _MIXED_LETTER)
        return text if len(text) <= most else text[: most - 1] + "…"

    def dimensions(self, features: Sequence[Spot], texts: Sequence[str], lane: float, upright: bool) -> None:
        """A chain between features, which are in the sheet's order. `lane` is its x where it is upright, else its y."""

        def spot(along: float, across: float) -> Spot:
            return (across, along) if upright else (along, across)

        marks = [feature[upright] for feature in features]
        self.line([spot(marks[0], lane), spot(marks[-1], lane)], QUIET_INK, 0.7)
        for feature, mark in zip(features, marks):
            self.line([feature, spot(mark, lane + (-3 if upright else 3))], _FAINT, 0.5)
            self.line([spot(mark - 3, lane + 3), spot(mark + 3, lane - 3)], INK, 1)
        middles = [(start + end) / 2 for start, end in zip(marks, marks[1:])]
        sizes = [text_width(text) + 6 for text in texts]
        for end, outward in ((0, -1), (-1, 1)) if len(texts) > 1 else ():
            if 2 * abs(marks[end] - middles[end]) < sizes[end]:  # too short for its figure, which goes beyond it
                middles[end] = marks[end] + outward * (sizes[end] / 2 + 1)
        for text, middle in zip(texts, spread(middles, sizes, LINE_HEIGHT + 2, self.height if upright else self.width)):
            self.text(spot(middle, lane + (-5 if upright else 14)), text, anchor="middle", upright=upright)


def _listed(spots: Sequence[Spot]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in spots)

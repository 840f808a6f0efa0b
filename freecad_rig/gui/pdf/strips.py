"""Cuts the report's blocks into strips as wide as the page, each of which is kept whole."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Callable, Sequence

from freecad_rig.core.result import FAIL, PASS
from freecad_rig.gui.pdf.pen import Pen, Type, svg_renderer
from freecad_rig.reports.blocks import (
    ACCENT,
    INK,
    PAGE_WIDTH,
    QUIET,
    QUIET_INK,
    RULE,
    SHADE,
    STATUS_COLOURS,
    STRONG,
    Block,
    Bullets,
    Cell,
    Grid,
    Heading,
    Notice,
    Paragraph,
    Pictures,
)

_BODY, _SMALL = Type(11.5), Type(9.5, QUIET_INK)
_HEADINGS = {1: (23, 0), 2: (16, 20), 3: (13.5, 14), 4: (11.5, 11)}  # the type's size, and the space above
_CELL_INKS = {QUIET: QUIET_INK, PASS: STATUS_COLOURS[PASS][0], FAIL: STATUS_COLOURS[FAIL][0]}
_CELL_SIZES = (10.3, 9.2, 8.2, 7.2)  # the first at which a table's words fit is taken
_PAD_X, _PAD_Y = 5, 3


@dataclass(frozen=True)
class Strip:
    height: float
    paint: Callable[[float], None]  # takes its top
    keeps_with_next: bool = False
    chapter: str = ""  # the one that it heads
    continues_under: Strip | None = None  # its table's headings


def strips_of(blocks: Sequence[Block], pen: Pen) -> list[Strip]:
    strips: list[Strip] = []
    for block in blocks:
        if strips and isinstance(block, Paragraph) and block.quiet:  # a note stays under what it is about
            strips[-1] = replace(strips[-1], keeps_with_next=True)
        strips += _cut(block, pen)
    return strips


def _cut(block: Block, pen: Pen) -> list[Strip]:
    if isinstance(block, Heading):
        size, above = _HEADINGS[block.level]
        words = _words(pen, block.text, Type(size, ACCENT, True), above)
        rule = Strip(6, lambda top: pen.fill(ACCENT, 0, top, PAGE_WIDTH, 1.5), chapter=block.text)
        return [replace(strip, keeps_with_next=True) for strip in ([words, rule] if block.level == 2 else [words])]
    if isinstance(block, Paragraph):
        return [_words(pen, block.text, _SMALL if block.quiet else _BODY)]
    if isinstance(block, Bullets):
        return [_words(pen, item, _BODY, left=14, mark="•") for item in block.items]
    if isinstance(block, Notice):
        return _notice(pen, block)
    return _grid(pen, block) if isinstance(block, Grid) else _pictures(pen, block)


def _words(pen: Pen, text: str, style: Type, above: float = 3, left: float = 0, mark: str = "") -> Strip:
    width = PAGE_WIDTH - 2 * left

    def paint(top: float) -> None:
        pen.text(mark, style, 2, top + above, width)
        pen.text(text, style, left, top + above, width)

    return Strip(above + pen.size(text, style, width)[1] + 3, paint)


def _notice(pen: Pen, notice: Notice) -> list[Strip]:
    ink, ground = STATUS_COLOURS[notice.status]

    def boxed(strip: Strip) -> Strip:
        def paint(top: float) -> None:
            pen.fill(ground, 0, top, PAGE_WIDTH, strip.height + 0.5)
            pen.fill(ink, 0, top, 6, strip.height + 0.5)
            strip.paint(top)

        return Strip(strip.height, paint)

    lines = [_words(pen, line, _BODY, 1, left=18) for line in notice.lines]
    title = replace(boxed(_words(pen, notice.title, Type(15, ink, True), 9, left=18)), keeps_with_next=True)
    return [_gap(8), title, *map(boxed, [*lines, _gap(6)]), _gap(6)]


def _gap(height: float) -> Strip:
    return Strip(height, lambda top: None)


def _pictures(pen: Pen, pictures: Pictures) -> list[Strip]:
    renderers = [svg_renderer(picture.svg) for picture in pictures.items]

    def paint(top: float) -> None:
        for place, (renderer, picture) in enumerate(zip(renderers, pictures.items)):
            pen.picture(renderer, place * picture.width, top + 6)

    strip = Strip(8 + max(renderer.defaultSize().height() for renderer in renderers), paint, bool(pictures.caption))
    return [strip, _words(pen, pictures.caption, _SMALL)] if pictures.caption else [strip]


def _grid(pen: Pen, grid: Grid) -> list[Strip]:
    headings = [Cell(text, STRONG) for text in grid.headings]
    size, widths = _CELL_SIZES[0], [share * PAGE_WIDTH for share in grid.shares]
    if not widths:
        size, widths = _fitted(pen, headings, grid.rows)
    head = _row(pen, headings, widths, grid.numeric, size, is_head=True) if headings else None
    rows = [replace(_row(pen, row, widths, grid.numeric, size), continues_under=head) for row in grid.rows]
    for lonely in {0, len(rows) - 2} if len(rows) > 1 else ():
        rows[lonely] = replace(rows[lonely], keeps_with_next=True)
    return [replace(head, keeps_with_next=True), *rows] if head else rows


def _fitted(pen: Pen, headings: Sequence[Cell], rows: Sequence[Sequence[Cell]]) -> tuple[float, list[float]]:
    """The type's size and the columns' widths. Headings wrap first, then cells, and words only at the smallest type."""

    def widest(cells: Sequence[Cell], size: float, by_word: bool) -> float:
        texts = {(text, cell.style) for cell in cells for text in (cell.text.split(" ") if by_word else [cell.text])}
        return 2 * _PAD_X + 1 + max((pen.size(text, _type(style, size))[0] for text, style in texts), default=0)

    columns = list(zip(headings, zip(*rows)))
    for size in _CELL_SIZES:
        words = [
            max(widest([heading, *cells], size, True), 0.45 * widest([heading], size, False))
            for heading, cells in columns
        ]
        if sum(words) <= PAGE_WIDTH * (1 if size == _CELL_SIZES[-1] else 0.85):
            break
    unwrapped = [max(least, widest(cells, size, False)) for least, (_, cells) in zip(words, columns)]
    whole = [max(least, widest([heading], size, False)) for least, (heading, _) in zip(unwrapped, columns)]
    for narrow, wide in (([0.0] * len(words), words), (words, unwrapped), (unwrapped, whole)):
        if sum(wide) > PAGE_WIDTH:
            share = (PAGE_WIDTH - sum(narrow)) / (sum(wide) - sum(narrow))
            return size, [least + share * (most - least) for least, most in zip(narrow, wide)]
    return size, [width * PAGE_WIDTH / sum(whole) for width in whole]


def _type(style: str, size: float) -> Type:
    return Type(size, _CELL_INKS.get(style, INK), style in (STRONG, PASS, FAIL))


def _row(
    pen: Pen, cells: Sequence[Cell], widths: Sequence[float], numeric: Sequence[int], size: float, is_head: bool = False
) -> Strip:
    small, rooms = Type(size - 1, QUIET_INK), [width - 2 * _PAD_X for width in widths]
    tall = [pen.size(cell.text, _type(cell.style, size), room)[1] for cell, room in zip(cells, rooms)]
    height = 2 * _PAD_Y + max(own + pen.size(cell.below, small, room)[1] for own, cell, room in zip(tall, cells, rooms))

    def paint(top: float) -> None:
        if is_head:
            pen.fill(SHADE, 0, top, PAGE_WIDTH, height)
        for index, (cell, room, own) in enumerate(zip(cells, rooms, tall)):
            left, start = sum(widths[:index]), top + (height - _PAD_Y - own if is_head else _PAD_Y)
            if cell.style == FAIL:
                pen.fill(STATUS_COLOURS[FAIL][1], left, top, widths[index], height)
            pen.text(cell.text, _type(cell.style, size), left + _PAD_X, start, room, index in numeric)
            pen.text(cell.below, small, left + _PAD_X, start + own, room, index in numeric)
        pen.fill(RULE, 0, top + height - 0.6, PAGE_WIDTH, 0.6)

    return Strip(height, paint)

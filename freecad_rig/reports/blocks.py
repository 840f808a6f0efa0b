"""What a report is made of. The HTML file and the PDF draw the same blocks, and all their text is plain text."""

from __future__ import annotations

from typing import NamedTuple, Sequence, Union

from freecad_rig.core.result import ERROR, FAIL, PASS, SIZED, Table
from freecad_rig.reports.cells import cell_text, heading_text

PAGE_WIDTH = 680  # in CSS pixels: 180 mm, which fits A4 and Letter

INK, QUIET_INK, ACCENT, RULE, SHADE = "#1c2430", "#566070", "#0b2545", "#d3d8df", "#eef1f5"
# Ink and ground. Blue against orange, and always with a word, so that no verdict hangs on colour.
STATUS_COLOURS = {
    SIZED: (ACCENT, SHADE),
    PASS: ("#0b5cad", "#e5f0fb"),
    FAIL: ("#b23c00", "#fdeee3"),
    ERROR: ("#b23c00", "#fdeee3"),
}
STRONG, QUIET = "strong", "quiet"
_VERDICT_WORDS = {"pass": PASS, "FAIL": FAIL, "TOO WEAK": FAIL}


class Heading(NamedTuple):
    text: str
    level: int  # 1 for the report's title, down to 4 for a table's


class Paragraph(NamedTuple):
    text: str
    quiet: bool = False


class Bullets(NamedTuple):
    items: Sequence[str]


class Notice(NamedTuple):
    """A verdict in a box."""

    status: str
    title: str
    lines: Sequence[str]


class Cell(NamedTuple):
    text: str
    style: str = ""  # STRONG, QUIET, PASS or FAIL
    below: str = ""  # in small print


class Grid(NamedTuple):
    headings: Sequence[str]  # none, or one for each column
    rows: Sequence[Sequence[Cell]]
    numeric: Sequence[int] = ()  # the columns that are set to the right
    shares: Sequence[float] = ()  # of the page's width; with none, each column is as wide as it needs


class Picture(NamedTuple):
    svg: str
    description: str
    width: int


class Pictures(NamedTuple):
    """Side by side."""

    items: Sequence[Picture]
    caption: str = ""


Block = Union[Heading, Paragraph, Bullets, Notice, Grid, Pictures]


def without_empty_columns(grid: Grid) -> Grid:
    kept = [index for index in range(len(grid.headings)) if any(row[index].text for row in grid.rows)]
    return Grid(
        [grid.headings[index] for index in kept],
        [[row[index] for index in kept] for row in grid.rows],
        [place for place, index in enumerate(kept) if index in grid.numeric],
    )


def grid_of(table: Table, system: str) -> Grid:
    columns = table.columns
    return Grid(
        [heading_text(column, system) for column in columns],
        [[_marked(cell_text(cell, column, system)) for cell, column in zip(row, columns)] for row in table.rows],
        [index for index, column in enumerate(columns) if column.kind],
    )


def _marked(text: str) -> Cell:
    return Cell(text, _VERDICT_WORDS.get(text, ""))


def table_blocks(table: Table, system: str) -> list[Block]:
    body = without_empty_columns(grid_of(table, system)) if table.rows else Paragraph("None.")
    return [Heading(table.title, 4), body, *([Paragraph(table.note, quiet=True)] if table.note else [])]

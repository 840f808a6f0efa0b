"""The report's calculations: each value as formula, numbers and result, and each method's tables and charts."""

from __future__ import annotations

import re
from itertools import groupby
from typing import Sequence

from freecad_rig.core.result import Chart, Result, Table, Value
from freecad_rig.reports.blocks import (
    PAGE_WIDTH,
    STRONG,
    Block,
    Cell,
    Grid,
    Heading,
    Paragraph,
    Picture,
    Pictures,
    table_blocks,
)
from freecad_rig.reports.chart import chart_svg

_MANY_PLAIN_VALUES = 4
_ONE_LINE = 64  # letters of working; with more, the numbers go under the formula
_NUMBER_AND_UNIT = re.compile(r"(\d) (?=[A-Za-z%])")


def working_blocks(result: Result, system: str, shown_already: Sequence[Table]) -> list[Block]:
    tables = [table for table in result.tables if table.key not in {shown.key for shown in shown_already}]
    everything: list[Value | Table | Chart] = [*result.traced.values(), *tables, *result.charts]
    blocks: list[Block] = []
    for method in dict.fromkeys([*result.methods, *(item.method for item in everything)]):
        own = _values([value for value in result.traced.values() if value.method == method], system)
        own += _charts([chart for chart in result.charts if chart.method == method], system)
        own += [block for table in tables if table.method == method for block in table_blocks(table, system)]
        if own:
            blocks += [Heading(result.methods.get(method, method), 3), *own]
    return blocks


def _values(values: list[Value], system: str) -> list[Block]:
    blocks: list[Block] = []
    for heading, group in groupby(values, lambda value: value.heading):
        own = list(group)
        is_plain = len(own) >= _MANY_PLAIN_VALUES and not any(value.formula for value in own)
        blocks += [Heading(heading, 4)] if heading else []
        blocks += _listed(own, system) if is_plain else [_worked(own, system)]
    return blocks


def _worked(values: list[Value], system: str) -> Grid:
    rows = []
    for value in values:
        steps = [step for step in (value.symbols(), value.numbers(system)) if step and step != value.text(system)]
        joint = " = " if len("".join(steps)) < _ONE_LINE else "\n= "
        working = Cell(_NUMBER_AND_UNIT.sub("\\1\u00a0", joint.join(dict.fromkeys(steps))), below=value.note)
        rows.append([Cell(value.name), working, Cell(value.text(system), STRONG)])
    return Grid((), rows, numeric=(2,), shares=(0.27, 0.58, 0.15))


def _listed(values: list[Value], system: str) -> list[Block]:
    """Values with no formula, in two columns, with each note once beneath them."""
    notes = list(dict.fromkeys(value.note for value in values))
    marks = {note: f"[{number}]" for number, note in enumerate(filter(None, notes), 1) if notes[1:]}
    pairs = [
        [Cell(f"{value.name} {marks.get(value.note, '')}".strip()), Cell(value.text(system), STRONG)]
        for value in values
    ]
    half = (len(pairs) + 1) // 2
    rows = [[*left, Cell(""), *right] for left, right in zip(pairs[:half], [*pairs[half:], [Cell(""), Cell("")]])]
    footnote = " ".join(f"{marks.get(note, '')} {note}".strip() for note in notes if note)
    grid = Grid((), rows, numeric=(1, 4), shares=(0.33, 0.15, 0.04, 0.33, 0.15))
    return [grid, Paragraph(footnote, quiet=True)] if footnote else [grid]


def _charts(charts: list[Chart], system: str) -> list[Block]:
    width = PAGE_WIDTH // 2 if len(charts) > 1 else PAGE_WIDTH
    pictures = [Picture(chart_svg(chart, system, width), chart.title, width) for chart in charts]
    return [Pictures(pictures[first : first + 2]) for first in range(0, len(pictures), 2)]

"""The report's calculations: each value as formula, numbers and result, and each method's tables and charts."""

from __future__ import annotations

import re
from collections import Counter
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
_ONE_LINE = 68  # letters of working; with more, the numbers go under the formula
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
    """A note that several values under a heading share is given once, beneath them."""
    blocks: list[Block] = []
    for heading, group in groupby(values, lambda value: value.heading):
        own = list(group)
        is_plain = len(own) >= _MANY_PLAIN_VALUES and not any(value.formula for value in own)
        counts = Counter(value.note for value in own)
        shared = [note for note, count in counts.items() if note and (is_plain or count > 1)]
        marks = {note: f"[{number}]" if len(counts) > 1 else "" for number, note in enumerate(shared, 1)}
        blocks += [Heading(heading, 4)] if heading else []
        blocks.append((_listed if is_plain else _worked)(own, marks, system))
        if marks:
            blocks.append(Paragraph(" ".join(f"{mark} {note}" for note, mark in marks.items()).strip(), quiet=True))
    return blocks


def _worked(values: list[Value], marks: dict[str, str], system: str) -> Grid:
    rows = []
    for value in values:
        steps = [step for step in (value.symbols(), value.numbers(system)) if step and step != value.text(system)]
        joint = " = " if len("".join(steps)) < _ONE_LINE else "\n= "
        text = _NUMBER_AND_UNIT.sub("\\1\u00a0", joint.join(dict.fromkeys(steps)))
        working = Cell(text, below="" if value.note in marks else value.note)
        rows.append([_name(value, marks), working, Cell(value.text(system), STRONG)])
    return Grid((), rows, numeric=(2,), shares=(0.3, 0.57, 0.13))


def _listed(values: list[Value], marks: dict[str, str], system: str) -> Grid:
    """Values with no formula, in two columns."""
    pairs = [[_name(value, marks), Cell(value.text(system), STRONG)] for value in values]
    half = (len(pairs) + 1) // 2
    rows = [[*left, Cell(""), *right] for left, right in zip(pairs[:half], [*pairs[half:], [Cell(""), Cell("")]])]
    return Grid((), rows, numeric=(1, 4), shares=(0.35, 0.135, 0.03, 0.35, 0.135))


def _name(value: Value, marks: dict[str, str]) -> Cell:
    return Cell(f"{value.name}\u00a0{marks.get(value.note, '')}".strip())


def _charts(charts: list[Chart], system: str) -> list[Block]:
    width = PAGE_WIDTH // 2 if len(charts) > 1 else PAGE_WIDTH
    pictures = [Picture(chart_svg(chart, system, width), chart.title, width) for chart in charts]
    return [Pictures(pictures[first : first + 2]) for first in range(0, len(pictures), 2)]

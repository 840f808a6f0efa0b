"""The report's calculations: each value as formula, numbers and result, and each method's tables and charts."""

from __future__ import annotations

import math
import re
from collections import Counter
from itertools import groupby
from typing import Sequence

from freecad_rig.core.result import Chart, Result, Table, Value
from freecad_rig.reports.blocks import (
    PAGE_WIDTH,
    QUIET,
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
from freecad_rig.reports.cells import number_text
from freecad_rig.reports.chart import chart_svg

_MANY_PLAIN_VALUES = 4
_MOST_CASES = 7  # across a page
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
    groups = [list(group) for _, group in groupby(values, lambda value: value.heading)]
    for _, run in groupby(groups, _likeness):
        alike = list(run)
        first, is_plain = alike[0], _is_plain(alike[0])
        counts = Counter(value.note for value in first)
        shared = [note for note, count in counts.items() if note and (is_plain or count > 1)]
        marks = {note: f"[{number}]" if len(counts) > 1 else "" for number, note in enumerate(shared, 1)}
        if len(alike) > 1:
            blocks += [Heading("Case by case", 4), *_side_by_side(alike, marks, system)]
        else:
            blocks += [Heading(first[0].heading, 4)] if first[0].heading else []
            blocks.append((_listed if is_plain else _worked)(first, marks, system))
        if marks:
            blocks.append(Paragraph(" ".join(f"{mark} {note}" for note, mark in marks.items()).strip(), quiet=True))
    return blocks


def _is_plain(values: list[Value]) -> bool:
    return len(values) >= _MANY_PLAIN_VALUES and not any(value.formula for value in values)


def _likeness(values: list[Value]) -> object:
    """The same for headings that hold the same quantities with no formula, as a solver's load cases do."""
    return [(value.name, value.kind, value.note) for value in values] if _is_plain(values) else values[0].key


def _side_by_side(cases: list[list[Value]], marks: dict[str, str], system: str) -> list[Grid]:
    grids = []
    across = math.ceil(len(cases) / math.ceil(len(cases) / _MOST_CASES))
    for first in range(0, len(cases), across):
        some = cases[first : first + across]
        rows = [
            [
                _name(row[0], marks),
                Cell(row[0].kind.unit(system), QUIET),
                *(Cell(number_text(value.value, value.kind, system)) for value in row),
            ]
            for row in zip(*some)
        ]
        grids.append(Grid(["", "", *(case[0].heading for case in some)], rows, range(2, 2 + len(some))))
    return grids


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

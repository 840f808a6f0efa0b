"""A result's table for the terminal."""

from __future__ import annotations

import textwrap

from freecad_rig.core.result import Table
from freecad_rig.reports.cells import cell_text, heading_text
from freecad_rig.reports.columns import aligned

NOTE_WIDTH = 100


def table_lines(table: Table, system: str) -> list[str]:
    rows = [[heading_text(column, system) for column in table.columns]]
    rows += [[cell_text(cell, column, system) for cell, column in zip(row, table.columns)] for row in table.rows]
    right = [index for index, column in enumerate(table.columns) if column.kind]
    return [table.title, *aligned(rows, right), *textwrap.wrap(table.note, NOTE_WIDTH), ""]

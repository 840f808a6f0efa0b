"""A Table's headings and cells as text."""

from __future__ import annotations

from typing import Any

from freecad_rig.core.result import Column
from freecad_rig.core.units import format_number, to_unit


def heading_text(column: Column, system: str) -> str:
    unit = column.kind.unit(system) if column.kind else ""
    return f"{column.title}, {unit}" if unit else column.title


def cell_text(cell: Any, column: Column, system: str) -> str:
    if cell is None:
        return ""
    if isinstance(cell, str) or column.kind is None:
        return str(cell)
    return format_number(to_unit(cell, column.kind.unit(system)))

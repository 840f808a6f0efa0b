"""A Table's headings and cells as text."""

from __future__ import annotations

from typing import Any

from freecad_rig.core.result import Column
from freecad_rig.core.units import ANGLE, IMPERIAL, SHARE, SIZE, Kind, format_number, to_unit


def heading_text(column: Column, system: str) -> str:
    unit = column.kind.unit(system) if column.kind else ""
    return f"{column.title}, {unit}" if unit else column.title


def cell_text(cell: Any, column: Column, system: str) -> str:
    if cell is None:
        return ""
    if isinstance(cell, str) or column.kind is None:
        return str(cell)
    return number_text(cell, column.kind, system)


def number_text(value: float, kind: Kind, system: str) -> str:
    """Without its unit. A long length keeps the millimetre or the hundredth of an inch that a wire is cut to."""
    number = to_unit(value, kind.unit(system))
    if kind == SHARE and 1 < value < 1.001:  # a part that fails must not show 100 %
        return "100.1"
    if kind == SIZE and system == IMPERIAL and abs(number) >= 100:
        return format_number(round(number, 2), 6)
    return format_number(number, 3 if kind in (ANGLE, SHARE) and abs(number) < 99 else 4)

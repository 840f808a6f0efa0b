"""Reads a spreadsheet's cells as text."""

from __future__ import annotations

import re
from typing import Any, Sequence

from freecad_rig.core.errors import RigError

_ADDRESS = re.compile(r"([A-Z]{1,2})([1-9]\d*)")
# By FreeCAD's exponents of length, mass, time and angle: the unit, and the size in it of FreeCAD's own.
_UNITS = {
    (0, 0, 0, 0): ("", 1.0),
    (0, 0, 0, 1): ("deg", 1.0),
    (1, 0, 0, 0): ("m", 1e-3),
    (1, 1, 0, 0): ("kg·m", 1e-3),
    (2, 1, -2, 0): ("N·m", 1e-6),
}


def read(objects: Sequence[Any]) -> tuple[str, list[tuple[int, list[str]]]]:
    """The sheet's label, and each row that holds anything with its number. Formulas give their results."""
    sheet = objects[0].getLinkedObject(True)
    if len(objects) > 1 or not sheet.isDerivedFrom("Spreadsheet::Sheet"):
        raise RigError(f"give one spreadsheet, not {' and '.join(item.Label for item in objects)}")
    if "Invalid" in sheet.State:
        raise RigError(f"{sheet.Label} has a cell that fails to compute. Mend it first")
    rows: dict[int, dict[int, str]] = {}
    for address in filter(None, map(_ADDRESS.fullmatch, sheet.PropertiesList)):
        column = sum(26**place * (ord(letter) - 64) for place, letter in enumerate(reversed(address[1]))) - 1
        rows.setdefault(int(address[2]), {})[column] = _text(getattr(sheet, address[0]))
    width = max((max(cells) for cells in rows.values()), default=0) + 1
    return sheet.Label, [(row, [rows[row].get(column, "") for column in range(width)]) for row in sorted(rows)]


def _text(value: Any) -> str:
    if not hasattr(value, "Unit"):
        return _number(value) if isinstance(value, float) else str(value).strip()
    length, mass, time, *_, angle = value.Unit.Signature
    unit, size = _UNITS.get((length, mass, time, angle), (str(value.Unit.Type), 1.0))
    return f"{_number(value.Value * size)} {unit}".strip()


def _number(value: float) -> str:
    """Never with just three decimals, which a table of mixed marks could take for thousands."""
    return re.sub(r"(\.\d{3})$", r"\g<1>0", f"{value:.12g}")

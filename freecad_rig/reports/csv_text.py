"""CSV in which users' text stays text when a spreadsheet opens it."""

from __future__ import annotations

import csv
import io
from typing import Any, Iterable

_STARTS_A_FORMULA = ("=", "+", "-", "@")


def as_csv(rows: Iterable[Iterable[Any]]) -> str:
    """Give numbers as numbers: a string is always text."""
    text = io.StringIO()
    csv.writer(text).writerows([_as_text(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    return text.getvalue()


def _as_text(cell: str) -> str:
    return f"'{cell}" if cell.lstrip().startswith(_STARTS_A_FORMULA) else cell

"""Rows of text as columns, for the terminal."""

from __future__ import annotations

from typing import Sequence


def aligned(rows: Sequence[Sequence[str]], right: Sequence[int] = ()) -> list[str]:
    """Columns under a heading row, with those that hold nothing left out."""
    shown = [column for column in range(len(rows[0])) if any(row[column] for row in rows[1:])]
    widths = {column: max(len(row[column]) for row in rows) for column in shown}
    ruled = [rows[0], ["-" * widths.get(column, 0) for column in range(len(rows[0]))], *rows[1:]]
    return [
        "  ".join((row[c].rjust if c in right else row[c].ljust)(widths[c]) for c in shown).rstrip() for row in ruled
    ]

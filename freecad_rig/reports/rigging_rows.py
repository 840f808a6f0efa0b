"""The rigging list as rows of text and numbers, for the CSV file and the spreadsheet."""

from __future__ import annotations

from typing import Any, NamedTuple, Sequence

from freecad_rig.core.analysis import LEFT_FOR_LATER
from freecad_rig.core.result import Column, Result, Table
from freecad_rig.core.rigging_list import CHAINPLATES, WIRES
from freecad_rig.reports.cells import heading_text, number_text
from freecad_rig.reports.imperial import worded_for
from freecad_rig.reports.verdict import boat_name, mast_title, verdict_notice


class SheetRow(NamedTuple):
    cells: Sequence[Any]  # text, numbers in the units of their headings, or None
    is_heading: bool = False
    is_message: bool = False  # a word, and a text that may be long


def rigging_rows(results: Sequence[Result], system: str) -> list[SheetRow]:
    """The tables come first and the messages last, so that a new warning moves no figure to another cell."""
    results = [worded_for(result, system) for result in results]
    verdicts = [
        (f"{mast_title(result, results)}: " if len(results) > 1 else "", verdict_notice(result)) for result in results
    ]
    rows = [
        SheetRow(["Rigging list", boat_name(results)], is_heading=True, is_message=True),
        SheetRow(["Verdict", "; ".join(mast + notice.title for mast, notice in verdicts)], is_message=True),
    ]
    notes = []
    for key in (WIRES, CHAINPLATES):
        found = [
            (mast_title(result, results), table) for result in results for table in result.tables if table.key == key
        ]
        if found:
            table = _joined(found) if len(results) > 1 else found[0][1]
            rows += [SheetRow([]), SheetRow([heading_text(column, system) for column in table.columns], True)]
            rows += [
                SheetRow([_plain(cell, column, system) for cell, column in zip(row, table.columns)])
                for row in table.rows
            ]
            notes += [(table.title, table.note) for _, table in found]
    messages = [("Verdict", mast + line) for mast, notice in verdicts for line in notice.lines]
    messages += [
        ("Warning", mast + text)
        for (mast, notice), result in zip(verdicts, results)
        for text in result.warnings
        if not result.error and text not in notice.lines
    ]
    if any(item.reason == LEFT_FOR_LATER for result in results if not result.error for item in result.skipped):
        messages.append(("Not run", "The slow methods change nothing here, but may add warnings: see the report."))
    return [*rows, SheetRow([]), *(SheetRow(cells, is_message=True) for cells in dict.fromkeys(messages + notes))]


def _joined(found: Sequence[tuple[str, Table]]) -> Table:
    """Several masts' tables as one. A wire between two masts is listed once, as the more demanding has it."""
    titles = [column.title for column in found[0][1].columns]
    rows: dict[Any, list[Any]] = {}
    for mast, table in found:
        for row in table.rows:
            cells = dict(zip(titles, row))
            is_shared = cells.get("To") == "other mast"
            key = round(cells["Pin to pin"], 2) if is_shared else len(rows), is_shared
            rival = dict(zip(titles, rows[key][1:])) if key in rows else None
            if rival is None or (cells["Required breaking load"] or 0) > (rival["Required breaking load"] or 0):
                rows[key] = [mast, *row]
    return found[0][1]._replace(columns=[Column("Mast"), *found[0][1].columns], rows=list(rows.values()))


def _plain(cell: Any, column: Column, system: str) -> Any:
    if cell is None or isinstance(cell, str) or column.kind is None:
        return cell
    number = float(number_text(cell, column.kind, system))
    return int(number) if number.is_integer() else number

"""The tuning sheet alone, to take to the boat: a page to print, CSV, or text."""

from __future__ import annotations

from html import escape
from pathlib import Path
from typing import Sequence

from freecad_rig.core.errors import RigError
from freecad_rig.core.result import Result, Table
from freecad_rig.core.units import to_unit
from freecad_rig.reports.cells import cell_text, heading_text
from freecad_rig.reports.csv_text import as_csv
from freecad_rig.reports.files import write_whole
from freecad_rig.reports.imperial import with_imperial
from freecad_rig.reports.opensees_model import analysis_of
from freecad_rig.reports.rigging_csv import CSV_ENCODING
from freecad_rig.reports.table_text import table_lines

_STYLE = (
    "body { font: 11pt sans-serif; margin: 2em } table { border-collapse: collapse } "
    "th, td { border: 1px solid #888; padding: .4em .7em; text-align: right } :is(th, "
    "td):first-child { text-align: left }"
)


def write_tuning_sheet(path: Path, results: Sequence[Result], system: str) -> None:
    """In the format that the file's ending names."""
    layouts = {".html": as_html, ".htm": as_html, ".csv": _as_csv, ".txt": as_text}
    suffix = path.suffix.lower()
    if suffix not in layouts:
        raise RigError(f"the tuning sheet's name must end in .html, .csv or .txt, and {path.name} does not")
    write_whole(path, layouts[suffix](results, system), CSV_ENCODING if suffix == ".csv" else "utf-8")


def as_text(results: Sequence[Result], system: str) -> str:
    return "\n".join(line for sheet in _sheets(results, system) for line in table_lines(sheet, system))


def as_html(results: Sequence[Result], system: str) -> str:
    parts = [f'<!DOCTYPE html>\n<meta charset="utf-8">\n<title>Tuning sheet</title>\n<style>{_STYLE}</style>']
    for sheet in _sheets(results, system):
        rows = ["".join(f"<th>{escape(heading_text(column, system))}</th>" for column in sheet.columns)]
        rows += [
            "".join(f"<td>{escape(cell_text(cell, column, system))}</td>" for cell, column in zip(row, sheet.columns))
            for row in sheet.rows
        ]
        parts += [f"<h2>{escape(sheet.title)}</h2>", "<table>", *(f"<tr>{row}</tr>" for row in rows), "</table>"]
        parts.append(f"<p>{escape(sheet.note)}</p>")
    return "\n".join(parts) + "\n"


def _as_csv(results: Sequence[Result], system: str) -> str:
    rows: list[Sequence[object]] = []
    for sheet in _sheets(results, system):
        rows += [[sheet.title], [heading_text(column, system) for column in sheet.columns]]
        rows += [
            [
                round(to_unit(cell, column.kind.unit(system)), 3) if column.kind else cell
                for cell, column in zip(row, sheet.columns)
            ]
            for row in sheet.rows
        ]
        rows += [[sheet.note], []]
    return as_csv(rows)


def _sheets(results: Sequence[Result], system: str) -> list[Table]:
    """What fails, and what the analysis warns of, goes with the sheet."""
    sheets = []
    for result in results:
        analysis_of(result)
        sheet = next((table for table in result.tables if table.key == "nonlinear.tuning"), None)
        if sheet is None:
            raise RigError(f"{result.name} has no tuning sheet, since it does not stand up at the dock")
        note = with_imperial(
            " ".join([sheet.note, *result.reasons_for_failing, *result.warnings_on("nonlinear")]), system
        )
        sheets.append(sheet._replace(title=f"{sheet.title}: {Path(result.file).stem} {result.name}", note=note))
    return sheets

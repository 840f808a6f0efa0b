"""What the report says, and in what order."""

from __future__ import annotations

import datetime
from typing import Sequence

from freecad_rig import __version__
from freecad_rig.core.analysis import all_methods
from freecad_rig.core.comparison import comparison_table
from freecad_rig.core.result import FAIL, PASS, Result, Table
from freecad_rig.core.rig import Rig, part_title
from freecad_rig.core.summary import describe, summary
from freecad_rig.core.units import LENGTH, format_quantity
from freecad_rig.reports.blocks import (
    QUIET,
    STRONG,
    Block,
    Bullets,
    Cell,
    Grid,
    Heading,
    Paragraph,
    grid_of,
    table_blocks,
    without_empty_columns,
)
from freecad_rig.reports.drawing.views import rig_views
from freecad_rig.reports.imperial import worded_for
from freecad_rig.reports.inputs_table import input_blocks, with_labels
from freecad_rig.reports.verdict import boat_name, file_name, mast_title, verdict_notice
from freecad_rig.reports.working import working_blocks

LIMITS = (
    "This report is a design aid. It is not a certificate, and it claims compliance with no standard and no class "
    "rule. Have a qualified rig designer or spar maker check it before anything is built or sailed.",
    "The figures are only as good as the drawing and the inputs, the righting moment above all. Check the defaults "
    "that were taken.",
    "The loads are static. Knockdowns, slamming, accidental gybes and fatigue are covered only so far as each "
    "method's safety factors cover them.",
    "Terminals, tangs, pins, welds, holes and slots in the spars, and the hull and deck that carry the rig are not "
    "checked. Nor is the condition of a part: it is taken as sound, but for any loss of wall given in the inputs.",
    "Catalogue figures are a guide. Confirm each with the supplier of the part that is bought.",
)
_PART_LISTS = ("hardware", "rigging_list")  # the steps whose tables stand under Parts


def report_title(results: Sequence[Result]) -> str:
    return f"Rig report: {boat_name(results)}"


def report_blocks(results: Sequence[Result], system: str) -> list[Block]:
    results = [worded_for(result, system) for result in results]
    made = f"Made on {datetime.date.today().isoformat()} by FreeCAD Rig {__version__}"
    source = f" from {file_name(results)}" if file_name(results) else ""
    blocks: list[Block] = [
        Heading(report_title(results), 1),
        Paragraph(f"{made}{source}, in {system} units. A design aid, not a certificate.", quiet=True),
    ]
    several = len(results) > 1
    for result in results:
        notice = verdict_notice(result)
        blocks.append(notice._replace(title=f"{mast_title(result, results)}. {notice.title}") if several else notice)
        if result.rig and not result.error:
            blocks += _first_warnings([text for text in result.warnings if text not in notice.lines])
            blocks.append(_key_facts(result, result.rig, system))
    for result in results:
        if result.rig and not result.error:
            for title, body in _chapters(result, result.rig, _masts_beside(result, results), system).items():
                blocks += (
                    [Heading(f"{mast_title(result, results)}: {title}" if several else title, 2), *body] if body else []
                )
    return [*blocks, Heading("Limits", 2), Bullets(LIMITS)]


def _first_warnings(warnings: list[str]) -> list[Block]:
    """Under the verdict too, for the reader who stops at the first page. That reader knows no input by its key."""
    return [Bullets([f"Warning: {with_labels(text)}" for text in warnings])] if warnings else []


def _masts_beside(result: Result, results: Sequence[Result]) -> list[Rig]:
    """The masts of one Rig are named “Label (main)”, “Label (mizzen)”; a document may hold other Rigs too."""
    label = result.name.rpartition(" (")[0]
    return [other.rig for other in results if other.rig and other.name == f"{label} ({other.rig.mast_name})"]


def _key_facts(result: Result, rig: Rig, system: str) -> Grid:
    governing = [result.methods[method] for method in result.governing if method in result.methods]
    facts = {
        "Rig": f"{describe(rig)}; {format_quantity(rig.mast_height, LENGTH, system)} above the deck",
        "Design righting moment": result.traced["righting_moment"].text(system)
        if "righting_moment" in result.traced
        else "",
        "Governing method": ", ".join(governing),
        "Also used" if governing else "Sized by": _stand_ins(result),
    }
    return Grid((), [[Cell(name, QUIET), Cell(text)] for name, text in facts.items() if text], shares=(0.25, 0.75))


def _stand_ins(result: Result) -> str:
    """The methods that size what no governing method does."""
    parts: dict[str, dict[str, None]] = {}
    for row in summary(result):
        if row.required.method not in result.governing:
            parts.setdefault(result.methods[row.required.method], {})[part_title(row.part)] = None
    if len(parts) == 1 and not any(method in result.methods for method in result.governing):
        return next(iter(parts))
    return "; ".join(f"{method}, for {', '.join(names)}" for method, names in parts.items())


def _chapters(result: Result, rig: Rig, boat: Sequence[Rig], system: str) -> dict[str, Sequence[Block]]:
    lists = {step: [table for table in result.tables if table.method == step] for step in _PART_LISTS}
    hardware, rigging = ([block for table in lists[step] for block in table_blocks(table, system)] for step in lists)
    return {
        "Drawings": rig_views(result, rig, boat, system),
        "Parts": [*_verdicts(result, lists["hardware"]), *hardware, *_requirements(result, system)],
        "Rigging list": rigging,
        "Inputs": input_blocks(result.inputs, system),
        "The methods compared": _comparison(result, system),
        "Calculations": working_blocks(result, system, [table for tables in lists.values() for table in tables]),
        "Not run": _not_run(result),
        "Warnings": [Bullets(result.warnings) if result.warnings else Paragraph("None.")],
    }


def _requirements(result: Result, system: str) -> list[Block]:
    rows = [
        [
            Cell(part_title(row.part), STRONG),
            Cell(row.load.text(system) if row.load else ""),
            Cell(row.required.text(system), STRONG),
            Cell(row.requirement),
            Cell(result.methods[row.required.method], QUIET),
        ]
        for row in summary(result)
    ]
    grid = Grid(["Part", "Working load", "Required", "", "Method"], rows, (1, 2))
    return [Heading("What each part must have", 4), without_empty_columns(grid)] if rows else []


def _verdicts(result: Result, tables: Sequence[Table]) -> list[Block]:
    """Those that are not in the tables of parts."""
    rows = [
        [
            Cell(part_title(verdict.part), STRONG),
            Cell(verdict.what),
            Cell(result.methods.get(verdict.method, verdict.method), QUIET),
            Cell(verdict.utilisation_text),
            Cell("pass", PASS) if verdict.passes else Cell("FAIL", FAIL),
        ]
        for verdict in result.verdicts
        if not any(verdict.utilisation in row and verdict.what in row for table in tables for row in table.rows)
    ]
    return (
        [Heading("Verdicts", 4), Grid(["Part", "Judged by", "Method", "Used", "Verdict"], rows, (3,))] if rows else []
    )


def _comparison(result: Result, system: str) -> list[Block]:
    table = comparison_table(result, system)
    grid = grid_of(table, system)._replace(numeric=range(2, len(table.columns) - 1))
    return [grid, Paragraph(table.note, quiet=True)] if table.rows else []


def _not_run(result: Result) -> list[Block]:
    titles = {name: method.title for name, method in all_methods().items()}
    rows = [
        [Cell(", ".join(filter(None, (titles.get(item.method, item.method), item.heading)))), Cell(item.reason)]
        for item in result.skipped
    ]
    return [Grid(["Method", "Why"], rows, shares=(0.32, 0.68)) if rows else Paragraph("Every method ran in full.")]

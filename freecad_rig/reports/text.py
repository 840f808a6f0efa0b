"""A result as a table for the terminal."""

from __future__ import annotations

import textwrap
from typing import Sequence

from freecad_rig.core.analysis import NOT_ASKED_FOR, all_methods
from freecad_rig.core.comparison import comparison_table
from freecad_rig.core.reservations import reservations
from freecad_rig.core.result import FAIL, PASS, SIZED, Result
from freecad_rig.core.rig import part_title
from freecad_rig.core.summary import describe, summary
from freecad_rig.core.units import METRIC, SHARE, format_quantity
from freecad_rig.reports.columns import aligned
from freecad_rig.reports.imperial import worded_for
from freecad_rig.reports.table_text import table_lines

WIDTH = 110
STATUS_WORDS = {
    SIZED: "Sized. No hardware was given to judge.",
    PASS: "Pass. Every part that was given is strong enough.",
    FAIL: "Fail.",
}


def as_text(result: Result, system: str = METRIC, working: bool = False, comparison: bool = False) -> str:
    result = worded_for(result, system)
    lines = [f"{result.file}: {result.name}" + (f" ({describe(result.rig)})" if result.rig else "")]
    if result.error:
        return "\n".join(lines + _labelled("Error", [result.error]))
    if "righting_moment" in result.traced:
        lines.append(f"Design righting moment: {result.traced['righting_moment'].text(system)}")
    lines += ["", *_summary_table(result, system), ""]
    if comparison:
        lines += _comparison(result, system)
    if working:
        lines += _working(result, system)
    for table in result.tables:
        if working or (table.method == "nonlinear" and table.method in result.governing):
            lines += table_lines(table, system)
    titles = {name: method.title for name, method in all_methods().items()}
    skipped = [
        f"{titles[item.method]}{f' ({item.heading})' if item.heading else ''}: {item.reason}"
        for item in result.skipped
        if item.reason != NOT_ASKED_FOR
    ]
    beside_verdict = [textwrap.fill(text, WIDTH) for text in reservations(result)]
    lines += _labelled("Not run", skipped) + _labelled("Warning", result.warnings)
    return "\n".join(
        [*lines, STATUS_WORDS[result.status], *_labelled("Fails", result.reasons_for_failing), *beside_verdict]
    )


def _summary_table(result: Result, system: str) -> list[str]:
    outfit = result.details.get("hardware")
    parts = {**outfit.wires, **outfit.sections} if outfit else {}
    rows = [["Part", "Load", "Required", "", "Method", "Size", "Utilisation"]]
    last_part = ""
    for row in summary(result):
        load = row.load.text(system) if row.load else ""
        demand = [row.required.text(system), row.requirement, result.methods[row.required.method]]
        if row.part == last_part:  # its size and its highest utilisation stand once
            rows.append(["", "", *demand, "", ""])
            continue
        last_part = row.part
        member = next(iter(result.rig.members_of(row.part)), "") if result.rig else ""
        size = parts[member].name + (" (given)" if outfit and member in outfit.given else "") if member in parts else ""
        rows.append([part_title(row.part), load, *demand, size, _verdict(row.utilisation)])
    return aligned(rows, right=(1, 2, 6)) if rows[1:] else []


def _verdict(utilisation: float | None) -> str:
    if utilisation is None:
        return ""
    return format_quantity(utilisation, SHARE) + (" pass" if utilisation <= 1 else " FAIL")


def _comparison(result: Result, system: str) -> list[str]:
    table = comparison_table(result, system)
    rows = [[column.title for column in table.columns], *([cell or "" for cell in row] for row in table.rows)]
    return [table.title, *aligned(rows), *textwrap.wrap(table.note, WIDTH), ""]


def _working(result: Result, system: str) -> list[str]:
    lines, last = [], None
    for value in result.traced.values():
        heading = ": ".join(filter(None, (result.methods.get(value.method, value.method), value.heading)))
        if heading != last:
            lines.append(heading)
            last = heading
        lines.append(f"  {value.name}: {value.working(system)}" + (f"  [{value.note}]" if value.note else ""))
    return [*lines, ""]


def _labelled(label: str, messages: Sequence[str]) -> list[str]:
    return [wrapped(f"{label}: {message}") for message in messages]


def wrapped(text: str) -> str:
    return textwrap.fill(text, WIDTH, subsequent_indent="  ", break_on_hyphens=False, break_long_words=False)

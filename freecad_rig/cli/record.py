"""What a worker sends back for each file: plain data, with everything for people already put into words."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, Sequence

from freecad_rig.options import Typed, as_unicode, read_once

if TYPE_CHECKING:
    from freecad_rig.core.result import Result


class Wanted(NamedTuple):
    units: str
    text: bool = False
    working: bool = False
    comparison: bool = False
    reports: bool = False


class Record(NamedTuple):
    results: list[dict[str, Any]]  # as in the JSON
    text: str
    html: str
    rigging_list: str


def verify(typed: Typed) -> None:
    read_once(typed)


def checked(files: Sequence[tuple[str, Wanted]], typed: Typed) -> list[Record]:
    from freecad_rig.checking import check_files

    wants_figures = any(wanted.text or wanted.reports for _, wanted in files)
    found = check_files([Path(path) for path, _ in files], read_once(typed), wants_figures)
    records = {index: _record(results, files[index][1]) for index, results in found}
    return [records[index] for index in range(len(files))]


def not_checked(path: str, reason: str, wanted: Wanted) -> Record:
    from freecad_rig.core.result import Result

    return _record([Result(file=path, error=reason)], wanted)


def _record(results: list[Result], wanted: Wanted) -> Record:
    from freecad_rig.reports.json_result import as_data

    for result in results:
        result.file = as_unicode(result.file)
    text = html = rigging_list = ""
    if wanted.text:
        from freecad_rig.reports.text import as_text

        text = "\n\n".join(as_text(result, wanted.units, wanted.working, wanted.comparison) for result in results)
    if wanted.reports:
        from freecad_rig.reports.html_report import as_html
        from freecad_rig.reports.rigging_csv import rigging_csv

        html, rigging_list = as_html(results, wanted.units), rigging_csv(results, wanted.units)
    return Record([as_data(result) for result in results], text, html, rigging_list)

"""The report and the rigging list."""

from __future__ import annotations

from pathlib import Path

import FreeCADGui

from freecad_rig.core.result import Result
from freecad_rig.document.rigging_sheet import lists_of
from freecad_rig.gui.command import Command, current_rig, reference, transaction
from freecad_rig.gui.preferences import unit_system
from freecad_rig.gui.qt import marked, tr
from freecad_rig.gui.saving import ask_and_save
from freecad_rig.reports.files import replacing, write_whole


def save_report() -> None:
    ask_and_save(current_rig(), tr("Save report"), "report", {tr("PDF"): "pdf", tr("Web page"): "html"}, _write_report)


def save_rigging_list() -> None:
    ask_and_save(current_rig(), tr("Save rigging list"), "rigging-list", {tr("CSV"): "csv"}, _write_rigging_list)


def show_rigging_list() -> None:
    """Opens the Rig's list, and makes it first if it has none."""
    rig = current_rig()
    if not lists_of(rig):
        with transaction(rig.Document, tr("Rigging list")):
            FreeCADGui.doCommand("from freecad_rig.document.rigging_sheet import make_rigging_list")
            FreeCADGui.doCommand(f"make_rigging_list({reference(rig)}, {unit_system()!r})")
    view_object = lists_of(rig)[0].ViewObject
    # A double click would leave this workbench on 1.1, and is the only way on 0.20.
    getattr(view_object, "showSheetMdi", view_object.doubleClicked)()


def _write_report(path: Path, results: list[Result]) -> None:
    from freecad_rig.gui.pdf import as_pdf
    from freecad_rig.reports.html_report import as_html

    if path.suffix.lower() in (".html", ".htm"):
        write_whole(path, as_html(results, unit_system()))
    else:
        with replacing(path) as draft:
            draft.write_bytes(as_pdf(results, unit_system()))


def _write_rigging_list(path: Path, results: list[Result]) -> None:
    from freecad_rig.reports.rigging_csv import CSV_ENCODING, rigging_csv

    write_whole(path, rigging_csv(results, unit_system()), CSV_ENCODING)


COMMANDS = (
    Command(
        "Rig_Report",
        marked("Save report…"),
        marked("Save the verdict, the drawings and every calculation as a PDF or a web page"),
        "report.svg",
        save_report,
        order=60,
    ),
    Command(
        "Rig_RiggingList",
        marked("Rigging list"),
        marked("Show the wires and the chainplate loads in a spreadsheet that follows the model"),
        "rigging-list.svg",
        show_rigging_list,
        order=61,
    ),
    Command(
        "Rig_SaveRiggingList",
        marked("Save rigging list…"),
        marked("Save the wires and the chainplate loads as CSV"),
        "rigging-list.svg",
        save_rigging_list,
        order=62,
        on_toolbar=False,
    ),
)

"""The nonlinear analysis's model, and the tuning sheet."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from freecad_rig.core.result import Result
from freecad_rig.gui.command import Command, current_rig
from freecad_rig.gui.preferences import unit_system
from freecad_rig.gui.qt import marked, tr
from freecad_rig.gui.saving import ask_and_save
from freecad_rig.reports.files import write_whole


def export_opensees(rig: Any) -> None:
    ask_and_save(rig, tr("Export for OpenSees"), "opensees", {tr("OpenSeesPy script"): "py"}, _write_script)


def save_tuning_sheet(rig: Any) -> None:
    kinds = {tr("Page to print"): "html", tr("CSV"): "csv", tr("Text"): "txt"}
    ask_and_save(rig, tr("Save tuning sheet"), "tuning", kinds, _write_sheet)


def _write_script(path: Path, results: list[Result]) -> None:
    from freecad_rig.reports.opensees_model import opensees_script

    write_whole(path, opensees_script(results))


def _write_sheet(path: Path, results: list[Result]) -> None:
    from freecad_rig.reports.tuning_sheet import write_tuning_sheet

    write_tuning_sheet(path, results, unit_system())


COMMANDS = (
    Command(
        "Rig_TuningSheet",
        marked("Save tuning sheet…"),
        marked("Save what to take up on each turnbuckle, in length and in turns"),
        "tuning-sheet.svg",
        lambda: save_tuning_sheet(current_rig()),
        order=63,
        on_toolbar=False,
    ),
    Command(
        "Rig_ExportOpenSees",
        marked("Export for OpenSees…"),
        marked("Save the nonlinear analysis's model and cases as a script that OpenSeesPy runs"),
        "export-model.svg",
        lambda: export_opensees(current_rig()),
        order=70,
        on_toolbar=False,
    ),
)

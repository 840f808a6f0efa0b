"""`export`: the nonlinear analysis's model and the tuning sheet."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from freecad_rig.cli.commands.check import add_input_arguments, options_from
from freecad_rig.cli.main import ALL_WELL, Subcommand


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("path", type=Path, metavar="PATH", help="a FreeCAD document or a rig file")
    add("--opensees", type=Path, metavar="FILE", help="writes the model and its cases as an OpenSeesPy script")
    add("--tuning-sheet", type=Path, metavar="FILE", help="writes the tuning sheet, as .html, .csv or .txt")
    add_input_arguments(parser)
    parser.epilog = "With neither file named, it prints the tuning sheet."


def run(arguments: argparse.Namespace) -> int:
    from freecad_rig.checking import results_for
    from freecad_rig.optimising import require_new_files
    from freecad_rig.reports.files import write_whole
    from freecad_rig.reports.json_result import as_json
    from freecad_rig.reports.opensees_model import opensees_script
    from freecad_rig.reports.tuning_sheet import as_text, write_tuning_sheet

    written = (arguments.opensees, arguments.tuning_sheet, arguments.json)
    require_new_files(arguments.path, arguments.boat, written=written)
    results = results_for(arguments.path, options_from(arguments))
    if arguments.opensees:
        write_whole(arguments.opensees, opensees_script(results))
    if arguments.tuning_sheet:
        write_tuning_sheet(arguments.tuning_sheet, results, arguments.units)
    if arguments.json:
        write_whole(arguments.json, as_json(results))
    if not (arguments.opensees or arguments.tuning_sheet):
        print(as_text(results, arguments.units))
        return ALL_WELL
    for result in results:
        for reason in result.reasons_for_failing:
            print(f"note: {result.name}: {reason}", file=sys.stderr)
    return ALL_WELL


SUBCOMMAND = Subcommand("export", "Write the rig as an OpenSees model, or its tuning sheet.", add_arguments, run)

"""`optimise`: finds the lightest rig, and leaves the model alone."""

from __future__ import annotations

import argparse
from pathlib import Path

from freecad_rig.cli.commands.check import add_input_arguments, options_from
from freecad_rig.cli.main import ALL_WELL, NOT_CHECKED, Subcommand
from freecad_rig.core.errors import RigError
from freecad_rig.options import is_yaml


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", type=Path, metavar="PATH", help="a FreeCAD document or a rig file")
    add_input_arguments(parser)
    parser.add_argument("--save", type=Path, metavar="FILE", help="writes the lightest rig as a new rig file")


def run(arguments: argparse.Namespace) -> int:
    from freecad_rig.core.result import Result
    from freecad_rig.optimising import Outcome, optimise_file, require_new_files, save_rig_file
    from freecad_rig.reports.files import STANDARD_OUTPUT, write_whole
    from freecad_rig.reports.json_result import as_json
    from freecad_rig.reports.optimum_text import optimum_text

    require_new_files(arguments.path, arguments.boat, written=(arguments.json, arguments.save))
    try:
        if arguments.save and not is_yaml(arguments.save):
            raise RigError("--save takes a name that ends in .yaml")
        outcomes = optimise_file(arguments.path, options_from(arguments))
    except RigError as error:  # an earlier run's JSON must not be left to stand for this one
        outcomes = [Outcome(Result(file=str(arguments.path), error=str(error)))]
    if arguments.json not in STANDARD_OUTPUT:
        print("\n\n".join(optimum_text(outcome.result, outcome.optimum, arguments.units) for outcome in outcomes))
    if arguments.json:
        write_whole(arguments.json, as_json(outcome.result for outcome in outcomes))
    if any(outcome.result.error for outcome in outcomes):
        return NOT_CHECKED
    if arguments.save:
        save_rig_file(outcomes, arguments.save)
    return ALL_WELL


SUBCOMMAND = Subcommand("optimise", "Find the spreaders that give the lightest rig that passes.", add_arguments, run)

"""`check`: sizes and judges the rigs in documents and rig files."""

from __future__ import annotations

import argparse
from pathlib import Path

from freecad_rig.checking import Options, check_file
from freecad_rig.cli.main import ALL_WELL, NOT_CHECKED, TOO_WEAK, Subcommand
from freecad_rig.core.analysis import method_names
from freecad_rig.core.errors import RigError
from freecad_rig.core.inputs.boat_file import read_boat_file, read_settings
from freecad_rig.core.result import ERROR, FAIL
from freecad_rig.core.units import METRIC, SYSTEMS
from freecad_rig.reports.files import write_whole
from freecad_rig.reports.json_result import as_json
from freecad_rig.reports.text import as_text


def add_input_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--boat", type=Path, metavar="FILE", help="a boat file that overrides the model's inputs")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE", help="overrides one input")
    parser.add_argument("--method", action="append", default=[], metavar="NAME", help="runs only the methods named")
    parser.add_argument("--json", type=Path, metavar="FILE", help="writes the results as JSON")
    parser.add_argument("--units", choices=SYSTEMS, default=METRIC, help="for what people read; JSON is always in SI")


def options_from(arguments: argparse.Namespace) -> Options:
    overrides = [read_boat_file(arguments.boat)] if arguments.boat else []
    try:
        return Options([*overrides, read_settings(arguments.set)], method_names(arguments.method))
    except ValueError as error:
        raise RigError(f"--method: {error}") from None


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="a FreeCAD document or a rig file")
    add_input_arguments(parser)
    parser.add_argument("--working", action="store_true", help="prints every value with its formula and numbers")


def run(arguments: argparse.Namespace) -> int:
    options = options_from(arguments)
    results = [result for path in arguments.paths for found in check_file(path, options) for result in found.results]
    print("\n\n".join(as_text(result, arguments.units, arguments.working) for result in results))
    if arguments.json:
        write_whole(arguments.json, as_json(results))
    statuses = {result.status for result in results}
    return NOT_CHECKED if ERROR in statuses else TOO_WEAK if FAIL in statuses else ALL_WELL


SUBCOMMAND = Subcommand("check", "Size and judge the rigs in FreeCAD documents and rig files.", add_arguments, run)

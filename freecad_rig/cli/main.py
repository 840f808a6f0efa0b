"""Parses the arguments and turns every outcome into an exit status."""

from __future__ import annotations

import argparse
import sys
import traceback
from typing import Callable, NamedTuple, NoReturn, Sequence

from freecad_rig import __version__
from freecad_rig.core.errors import RigError
from freecad_rig.discovery import discover

ALL_WELL, TOO_WEAK, NOT_CHECKED = 0, 1, 2


class Subcommand(NamedTuple):
    name: str
    help: str
    add_arguments: Callable[[argparse.ArgumentParser], None]
    run: Callable[[argparse.Namespace], int]


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="freecad-rig", description="Sizes a sailing boat's mast and rigging.")
    parser.add_argument("--version", action="version", version=f"FreeCAD Rig {__version__}")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    for command in discover("freecad_rig.cli.commands", "SUBCOMMAND"):
        subparser = subparsers.add_parser(command.name, help=command.help, description=command.help)
        command.add_arguments(subparser)
        subparser.set_defaults(run=command.run)
    options = parser.parse_args(arguments)
    try:
        return int(options.run(options))
    except RigError as error:
        print(f"error: {error}", file=sys.stderr)
    except Exception:  # Python's own status of 1 would say that a part is too weak
        traceback.print_exc()
    return NOT_CHECKED


def run(arguments: Sequence[str] | None = None) -> NoReturn:
    status = main(arguments)
    sys.stdout.flush()
    sys.stderr.flush()
    sys.exit(status)

"""Parses the arguments and turns every outcome into an exit status."""

from __future__ import annotations

import argparse
import importlib
import os
import signal
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Callable, NamedTuple, NoReturn, Sequence, TextIO, cast

from freecad_rig import __version__
from freecad_rig.cli.terminal import Terminal
from freecad_rig.core.errors import RigError
from freecad_rig.options import is_document

ALL_WELL, TOO_WEAK, NOT_CHECKED, INTERRUPTED = 0, 1, 2, 130
_COMMANDS = "freecad_rig.cli.commands"


class Subcommand(NamedTuple):
    name: str
    help: str
    add_arguments: Callable[[argparse.ArgumentParser], None]
    run: Callable[[argparse.Namespace], int]
    has_own_workers: bool = False  # otherwise it is run inside FreeCAD whenever an argument names a document


def main(arguments: Sequence[str] | None = None) -> int:
    output, errors = Terminal(sys.stdout), Terminal(sys.stderr)
    with redirect_stdout(cast(TextIO, output)), redirect_stderr(cast(TextIO, errors)):
        try:
            status = _dispatch(list(_own_arguments() if arguments is None else arguments))
            if output.fault:
                raise RigError(f"cannot write the output: {output.fault}")
            return status
        except RigError as error:
            print(f"error: {error}", file=sys.stderr)
        except KeyboardInterrupt:
            print("\nStopped.", file=sys.stderr)
            return INTERRUPTED
        except Exception:  # Python's own status of 1 would say that a part is too weak
            import traceback

            traceback.print_exc()
    return NOT_CHECKED


def run(arguments: Sequence[str] | None = None) -> NoReturn:
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that workers and drafts are cleared away
    try:
        status = main(arguments)
    except SystemExit as stop:  # from argparse
        status = int(stop.code or 0)
    if "FreeCAD" in sys.modules:
        os._exit(status)  # FreeCAD would print its banner, which it has held back until now
    sys.exit(status)


def run_in_this_process(arguments: Sequence[str]) -> int:
    options = _parse(arguments)
    return int(options.command.run(options))


def _dispatch(arguments: list[str]) -> int:
    options = _parse(arguments)
    paths = [Path(value) for value in vars(options).values() if isinstance(value, (str, Path))]
    if options.command.has_own_workers or not any(map(is_document, paths)):
        return int(options.command.run(options))
    from freecad_rig.workers.crew import Crew

    crew = Crew(getattr(options, "freecad", None))
    try:
        return int(crew.freecad().call(f"{__name__}.run_in_this_process", arguments, prints=True))
    finally:
        crew.release()


def _own_arguments() -> list[str]:
    """FreeCADCmd keeps its own arguments before `--`."""
    if "FreeCAD" in sys.modules and "--" in sys.argv:
        return sys.argv[sys.argv.index("--") + 1 :]
    return [] if Path(sys.executable).name.lower().startswith("freecadcmd") else sys.argv[1:]


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="freecad-rig", description="Sizes a sailing boat's mast and rigging.")
    parser.add_argument("--version", action="version", version=f"FreeCAD Rig {__version__}")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    for command in _subcommands(arguments[0] if arguments else ""):
        subparser = subparsers.add_parser(command.name, help=command.help, description=command.help)
        command.add_arguments(subparser)
        subparser.set_defaults(command=command)
    if not arguments:
        parser.print_help(sys.stderr)
        parser.exit(NOT_CHECKED)
    return parser.parse_args(arguments)


def _subcommands(name: str) -> list[Subcommand]:
    """The one that is named, so that it does not wait for the others' imports; else all."""
    if name.isalpha() and name.islower() and (Path(__file__).parent / "commands" / f"{name}.py").exists():
        return [importlib.import_module(f"{_COMMANDS}.{name}").SUBCOMMAND]
    from freecad_rig.discovery import discover

    return discover(_COMMANDS, "SUBCOMMAND")

"""`check`: sizes and judges the rigs in documents, rig files and folders of them."""

from __future__ import annotations

import argparse
import sys
from contextlib import closing
from pathlib import Path
from typing import Iterator, Sequence

from freecad_rig.cli.batch import Batch
from freecad_rig.cli.finding import Found, find_files
from freecad_rig.cli.main import NOT_CHECKED, Subcommand
from freecad_rig.cli.outputs import FORMATS, Outputs
from freecad_rig.cli.record import Record, Wanted, not_checked
from freecad_rig.cli.tally import Tally
from freecad_rig.cli.terminal import Progress
from freecad_rig.core.errors import RigError
from freecad_rig.core.units import METRIC, SYSTEMS
from freecad_rig.options import TIMEOUT, Options, Typed, read

LONGEST_TIMEOUT = 86_400


def add_input_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--boat", type=Path, metavar="FILE", help="a boat file that overrides the model's inputs")
    add("--set", action="append", default=[], metavar="KEY=VALUE", help="overrides one input")
    add("--method", action="append", default=[], metavar="NAME", help="runs only the methods named")
    add("--units", type=str.lower, choices=SYSTEMS, default=METRIC, help="for what people read; data is always in SI")
    add("--freecad", type=Path, metavar="PATH", help="FreeCADCmd, FreeCAD's folder or its AppImage")
    add("--json", type=Path, metavar="FILE", help="writes the results as JSON")


def options_from(arguments: argparse.Namespace) -> Options:
    return read(_typed(arguments))


def _typed(arguments: argparse.Namespace) -> Typed:
    return Typed(arguments.boat, tuple(arguments.set), tuple(arguments.method))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="+", type=Path, metavar="PATH", help="a FreeCAD document, a rig file or a folder of them")
    add_input_arguments(parser)
    add("--csv", type=Path, metavar="FILE", help="writes the results as CSV, a row for each mast")
    add("--junit", type=Path, metavar="FILE", help="writes the results as JUnit XML, a test for each mast")
    add("--report", type=Path, metavar="DIR", help="writes each model's HTML report and rigging list there")
    add("--details", action="store_true", help="prints the files found in folders in full, as it does those named")
    add("--compare", action="store_true", help="prints the methods side by side")
    add("--working", action="store_true", help="prints every value with its formula and numbers")
    add("--timeout", type=_seconds, default=TIMEOUT, metavar="SECONDS", help=f"for one file; {TIMEOUT:g} unless given")
    add("--jobs", type=_count, metavar="N", help="files checked at once; one for each core in a large batch")
    parser.epilog = "Exit status: 0 all is well, 1 a part is too weak, 2 a file could not be checked."


def _seconds(text: str) -> float:
    digits = text.strip().rstrip("s ").replace(",", ".")
    if not digits.replace(".", "", 1).isdecimal() or not 0 < float(digits) <= LONGEST_TIMEOUT:
        raise argparse.ArgumentTypeError(f"give a number of seconds above 0 and at most {LONGEST_TIMEOUT}")
    return float(digits)


def _count(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) <= 64:
        raise argparse.ArgumentTypeError("give a whole number from 1 to 64")
    return int(text)


def run(arguments: argparse.Namespace) -> int:
    files = find_files(arguments.paths)
    outputs = Outputs({option: getattr(arguments, option) for option in FORMATS}, arguments.report)
    with closing(Batch(files, _typed(arguments), arguments.timeout, arguments.freecad, arguments.jobs)) as batch:
        try:
            batch.verify_options()
        except RigError as error:
            outputs.faults.insert(0, str(error))
        status = _refuse(files, outputs, arguments) if outputs.faults else _check(batch, outputs, arguments)
        batch.dismiss()
        outputs.finish()
    for fault in outputs.faults:
        print(f"error: {fault}", file=sys.stderr)
    return NOT_CHECKED if outputs.faults else status


def _refuse(files: Sequence[Found], outputs: Outputs, arguments: argparse.Namespace) -> int:
    """The outputs are written all the same, so that no script goes on to read those of an earlier run."""
    wanted = Wanted(arguments.units, reports=bool(arguments.report))
    for file in files:
        outputs.add(file, not_checked(file.path, outputs.faults[0], wanted))
    return NOT_CHECKED


def _check(batch: Batch, outputs: Outputs, arguments: argparse.Namespace) -> int:
    files, prints = batch.files, not outputs.takes_standard_output
    all_in_full = arguments.details or arguments.working or arguments.compare

    def wanted(file: Found) -> Wanted:
        text = prints and (all_in_full or file.was_named)
        return Wanted(arguments.units, text, arguments.working, arguments.compare, bool(arguments.report))

    tally, progress = Tally(arguments.units), Progress(len(files))
    has_summary = prints and (len(files) > 1 or not files[0].was_named)
    with closing(batch.records(wanted)) as records:
        for file, record in _with_progress(files, records, progress):
            outputs.add(file, record)
            for result in record.results:
                tally.add(result, is_shown=bool(record.text))
            if record.text:
                progress.clear()
                print(record.text, end="\n\n" if has_summary else "\n")
    if has_summary:
        print("\n".join(tally.lines()))
    return tally.exit_status


def _with_progress(
    files: Sequence[Found], records: Iterator[Record], progress: Progress
) -> Iterator[tuple[Found, Record]]:
    for done, file in enumerate(files):
        progress.show(done, file.name)
        yield file, next(records)
    progress.clear()


SUBCOMMAND = Subcommand(
    "check", "Size and judge the rigs in FreeCAD documents and rig files.", add_arguments, run, has_own_workers=True
)

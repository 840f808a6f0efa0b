"""From lines and inputs to one result a mast: the one way through, for the panel and the command line alike."""

from __future__ import annotations

from typing import NamedTuple, Sequence

from freecad_rig.core.analysis import analyse
from freecad_rig.core.errors import DrawingError, InputError, RigError
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.job import Progress, Source
from freecad_rig.core.recognition import recognise
from freecad_rig.core.recognition.lines import Line, Recognition
from freecad_rig.core.result import Result


class Evaluation(NamedTuple):
    results: list[Result]  # never empty; the main mast's first
    lines: Sequence[Line] = ()
    recognition: Recognition | None = None
    faulty_lines: tuple[int, ...] = ()

    def named(self, file: str, name: str) -> Evaluation:
        for result in self.results:
            result.file = file
            result.name = f"{name} ({result.rig.mast_name})" if result.rig and len(self.results) > 1 else name
        return self


def failed(error: RigError, lines: Sequence[Line] = (), inputs: Inputs | None = None) -> Evaluation:
    keys = (error.key,) if isinstance(error, InputError) else ()
    result = Result(inputs=inputs or Inputs(), error=str(error), error_keys=keys)
    return Evaluation([result], lines, None, error.lines if isinstance(error, DrawingError) else ())


def evaluate(
    lines: Sequence[Line],
    inputs: Inputs,
    *,
    only: Sequence[str] = (),
    source: Source | None = None,
    live: bool = False,
    progress: Progress | None = None,
    warnings: Sequence[str] = (),
) -> Evaluation:
    """`warnings` are those from reading the lines. A RigError becomes a result's error."""
    try:
        recognition = recognise(lines, inputs)
        _refuse_inputs_for_absent_masts(inputs, [rig.mast_name for rig in recognition.rigs])
    except RigError as error:
        return failed(error, lines, inputs)
    results = [
        analyse(rig, inputs, only=only, source=source, live=live, progress=progress, boat=recognition.rigs)
        for rig in recognition.rigs
    ]
    for result in results:
        result.warnings[:0] = [*warnings, *recognition.warnings]
    return Evaluation(results, lines, recognition)


def _refuse_inputs_for_absent_masts(inputs: Inputs, masts: list[str]) -> None:
    for given in inputs:
        mast = given.match.prefix.rstrip(".")
        if mast and mast not in masts:
            raise InputError(given.match.key, f"no {mast} is drawn", given.origin)

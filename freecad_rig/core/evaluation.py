"""From lines and inputs to one result a mast: the one way through, for the panel and the command line alike."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple, Sequence

from freecad_rig.core.analysis import analyse
from freecad_rig.core.demands import demands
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
    check = partial(
        analyse, inputs=inputs, only=only, source=source, live=live, progress=progress, boat=recognition.rigs
    )
    results = [check(rig) for rig in recognition.rigs]
    for index, asked in enumerate(_asked_of_shared_wires(recognition, results)):
        if asked:
            results[index] = check(recognition.rigs[index], asked_by_other_masts=asked)
    for result in results:
        result.warnings[:0] = [*warnings, *recognition.warnings]
    return Evaluation(results, lines, recognition)


def _asked_of_shared_wires(recognition: Recognition, results: list[Result]) -> list[dict[str, tuple[str, float]]]:
    """For each mast, the wires that it shares with a mast that asks more of them."""
    masts = [rig.mast_name for rig in recognition.rigs]
    asked: list[dict[str, tuple[str, float]]] = [{} for _ in masts]
    for uses in recognition.taken_for.values():
        if len({mast for mast, _ in uses}) > 1:
            found = {use: demands(results[masts.index(use[0])]).get((use[1], "strength")) for use in uses}
            strengths = {use: demand.governing.value if demand else 0.0 for use, demand in found.items()}
            most = max(strengths, key=strengths.__getitem__)
            for (mast, wire), strength in strengths.items():
                if strength < strengths[most]:
                    asked[masts.index(mast)][wire] = (most[0], strengths[most])
    return asked


def _refuse_inputs_for_absent_masts(inputs: Inputs, masts: list[str]) -> None:
    for given in inputs:
        mast = given.match.prefix.rstrip(".")
        if mast and mast not in masts:
            raise InputError(given.match.key, f"no {mast} is drawn", given.origin)

"""From lines and inputs to one result a mast: the one way through, for the panel and the command line alike."""

from __future__ import annotations

from typing import NamedTuple, Sequence

from freecad_rig.core.analysis import analyse_jobs
from freecad_rig.core.curves import Curve, mention_curves
from freecad_rig.core.demands import demands
from freecad_rig.core.errors import DrawingError, InputError, RigError
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.job import Job, Progress, Source
from freecad_rig.core.recognition import recognise
from freecad_rig.core.recognition.lines import Line, Recognition
from freecad_rig.core.result import Result
from freecad_rig.core.rig import Rig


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


class Subject(NamedTuple):
    """A rig as it was read from a file or a Rig object."""

    lines: Sequence[Line]
    inputs: Inputs
    source: Source | None = None
    warnings: Sequence[str] = ()  # from reading the lines
    curves: Sequence[Curve] = ()
    file: str = ""
    name: str = "Rig"
    fault: RigError | None = None  # why it could not be read


def evaluate(lines: Sequence[Line], inputs: Inputs, *, only: Sequence[str] = (), live: bool = False) -> Evaluation:
    return evaluate_all([Subject(lines, inputs)], only, live=live)[0]


def evaluate_all(
    subjects: Sequence[Subject],
    only: Sequence[str] = (),
    *,
    live: bool = False,
    progress: Progress | None = None,
    wants_figures: bool = True,
) -> list[Evaluation]:
    """Each has the results that it would have alone. A RigError becomes a result's error."""

    def job_for(subject: Subject, rig: Rig, boat: Sequence[Rig]) -> Job:
        job = Job(rig, subject.inputs.for_mast(rig.mast_name), subject.source, progress, boat)
        job.wants_figures = wants_figures
        return job

    drawings = [_recognised(subject) for subject in subjects]
    boats = [drawing.recognition.rigs if drawing.recognition else () for drawing in drawings]
    jobs = [[job_for(subject, rig, boat) for rig in boat] for subject, boat in zip(subjects, boats)]
    analyse_jobs([job for masts in jobs for job in masts], only, live)
    for subject, drawing, masts in zip(subjects, drawings, jobs):
        if drawing.recognition:
            for index, asked in enumerate(_asked_of_shared_wires(drawing.recognition, [job.result for job in masts])):
                if asked:
                    masts[index] = job_for(subject, masts[index].rig, masts[index].boat)
                    masts[index].asked_by_other_masts = asked
                    analyse_jobs([masts[index]], only, live)
            for job in masts:
                job.result.warnings[:0] = [*subject.warnings, *drawing.recognition.warnings]
                drawing.results.append(job.result)
        for result in drawing.results:
            mention_curves(result, subject.curves)
    return [drawing.named(subject.file, subject.name) for subject, drawing in zip(subjects, drawings)]


def _recognised(subject: Subject) -> Evaluation:
    """With no results yet, unless it has failed."""
    if subject.fault:
        return failed(subject.fault, subject.lines)
    try:
        recognition = recognise(subject.lines, subject.inputs)
        _refuse_inputs_for_absent_masts(subject.inputs, [rig.mast_name for rig in recognition.rigs])
    except RigError as error:
        return failed(error, subject.lines, subject.inputs)
    return Evaluation([], subject.lines, recognition)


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

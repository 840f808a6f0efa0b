"""Optimises one file, in this process."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple, Sequence

from freecad_rig.checking import opened
from freecad_rig.core.errors import RigError
from freecad_rig.core.evaluation import Evaluation, evaluate, failed
from freecad_rig.core.inputs.boat_file import read_boat_file
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.job import Source
from freecad_rig.core.optimiser.lightest import Optimum, optimise
from freecad_rig.core.optimiser.outcome import as_result
from freecad_rig.core.optimiser.parts import changed
from freecad_rig.core.optimiser.redrawing import redrawn
from freecad_rig.core.result import Result
from freecad_rig.core.rig_export import rig_file_text
from freecad_rig.core.rig_file import geometry_keys, rig_inputs, rig_lines
from freecad_rig.options import Options, is_yaml
from freecad_rig.reports.files import write_whole


class Outcome(NamedTuple):
    result: Result  # of the lightest rig, or with the error
    optimum: Optimum | None = None
    drawing: Evaluation | None = None
    inputs: Inputs | None = None


def optimise_file(path: Path, options: Options) -> list[Outcome]:
    """One for each Rig. A fault is its result's error."""
    try:
        if is_yaml(path):
            inputs = rig_inputs(read_boat_file(path).overridden_by(*options.overrides))
            drawing = evaluate(rig_lines(inputs), inputs, only=("geometry",)).named(str(path), "Rig")
            found = [_outcome(drawing, inputs, options, None)]
        else:
            found = _optimise_document(path, options)
    except RigError as error:
        found = [Outcome(failed(error).results[0])]
    for outcome in found:
        outcome.result.file = str(path)
    return found


def _optimise_document(path: Path, options: Options) -> list[Outcome]:
    with opened(path) as document:
        from freecad_rig.document.evaluation import boat_file_beside, evaluate_document, rigs_in
        from freecad_rig.document.properties import linked_objects, read_inputs
        from freecad_rig.document.source import DocumentSource

        found = []
        drawings = evaluate_document(document, options.overrides, ("geometry",))
        for rig, drawing in zip(rigs_in(document) or [None], drawings):
            if drawing.recognition is None:
                found.append(Outcome(drawing.results[0]))
                continue
            boat_file = boat_file_beside(document)
            stored = read_inputs(rig) if rig else read_boat_file(boat_file) if boat_file else Inputs()
            source = DocumentSource(document, linked_objects(rig) if rig else ())
            found.append(_outcome(drawing, stored.overridden_by(*options.overrides), options, source))
        return found


def _outcome(drawing: Evaluation, inputs: Inputs, options: Options, source: Source | None) -> Outcome:
    first = drawing.results[0]
    if drawing.recognition is None:
        return Outcome(first)
    try:
        optimum = optimise(drawing.recognition.rigs, inputs, only=options.methods, source=source)
    except RigError as error:
        return Outcome(Result(name=first.name, rig=first.rig, error=str(error)))
    result = as_result(optimum)
    result.name = first.name
    result.warnings[:0] = drawing.recognition.warnings
    result.warnings += [f"The {rig.mast_name} is left as it is." for rig in drawing.recognition.rigs[1:]]
    return Outcome(result, optimum, drawing, inputs)


def require_new_files(*read: Path | None, written: Sequence[Path | None]) -> None:
    for path in filter(None, written):
        if path.exists() and any(other.exists() and path.samefile(other) for other in filter(None, read)):
            raise RigError(f"{path} is a file that is being read; name another to write to")


def save_rig_file(outcomes: Sequence[Outcome], path: Path) -> None:
    if len(outcomes) > 1:
        raise RigError("--save writes one rig, and this model has several Rigs")
    _, optimum, drawing, inputs = outcomes[0]
    assert optimum and drawing and drawing.recognition and inputs
    lines = redrawn(drawing.lines, drawing.recognition, optimum.best.rig)
    kept = changed(inputs, {**dict.fromkeys(geometry_keys(inputs)), **optimum.best.changes})
    write_whole(path, rig_file_text(lines, kept, path.parent))

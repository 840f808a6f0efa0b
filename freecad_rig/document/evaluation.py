"""Checks a document: each Rig object as stored or, where there is none, whatever the document shows."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Iterable, Sequence

from freecad_rig.core.curves import Curve
from freecad_rig.core.errors import DrawingError, RigError
from freecad_rig.core.evaluation import Evaluation, Subject, evaluate_all
from freecad_rig.core.inputs.boat_file import read_boat_file
from freecad_rig.core.inputs.forms import DocumentObjects
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.job import Progress
from freecad_rig.core.recognition import recognise
from freecad_rig.core.recognition.lines import Line
from freecad_rig.core.rig_file import refuse_geometry
from freecad_rig.document import properties
from freecad_rig.document.corrections import corrected_lines
from freecad_rig.document.shapes import Drawn, read_drawn, shown_objects
from freecad_rig.document.source import DocumentSource

FORMAT = 1
BOAT_FILE_ENDINGS = (".boat.yaml", ".boat.yml")


def is_rig(item: Any) -> bool:
    """By its properties, so that one whose proxy was lost is found too."""
    return bool(item.isDerivedFrom("App::FeaturePython") and "RigFormat" in item.PropertiesList)


def rigs_in(document: Any) -> list[Any]:
    return [item for item in document.findObjects("App::FeaturePython") if is_rig(item)]


def boat_file_beside(document: Any) -> Path | None:
    path = Path(document.FileName)
    beside = (path.with_name(path.stem + ending) for ending in BOAT_FILE_ENDINGS if document.FileName)
    return next((found for found in beside if found.exists()), None)


def drawn_as_shown(document: Any) -> list[Drawn]:
    """What the document shows. A rig that shows twice, as a Link and its original, is read where the Link puts it."""
    shown = shown_objects(document)
    drawn = read_drawn(shown)
    originals = {found for item in shown if item.getLinkedObject(True) is not item for found in item.OutListRecursive}
    if originals.intersection(shown):
        try:
            recognise([line for item in drawn for line in item.lines])
        except DrawingError:
            return [item for item in drawn if item.source not in originals]
    return drawn


def evaluate_document(document: Any, overrides: Sequence[Inputs] = (), only: Sequence[str] = ()) -> list[Evaluation]:
    return evaluate_all(subjects_in(document, overrides), only)


def evaluate_rig(
    rig: Any,
    overrides: Sequence[Inputs] = (),
    only: Sequence[str] = (),
    *,
    live: bool = False,
    progress: Progress | None = None,
) -> Evaluation:
    """From the object's properties and its sketches as they stand. Changes nothing."""
    return evaluate_all([_subject_of(rig, overrides)], only, live=live, progress=progress)[0]


def subjects_in(document: Any, overrides: Sequence[Inputs]) -> list[Subject]:
    return [_subject_of(rig, overrides) for rig in rigs_in(document)] or [_subject_shown(document, overrides)]


def _subject_shown(document: Any, overrides: Sequence[Inputs]) -> Subject:
    try:
        boat_file = boat_file_beside(document)
        inputs = (read_boat_file(boat_file) if boat_file else Inputs()).overridden_by(*overrides)
        refuse_geometry(inputs)
        drawn = drawn_as_shown(document)
        _refuse_broken([item.source for item in drawn])
    except RigError as error:
        return Subject((), Inputs(), file=document.FileName, fault=error)
    lines = [line for item in drawn for line in item.lines]
    return Subject(lines, inputs, _source(document, inputs), (), _curves(drawn), document.FileName)


def _subject_of(rig: Any, overrides: Sequence[Inputs]) -> Subject:
    lines: list[Line] = []
    try:
        if rig.RigFormat > FORMAT:
            raise RigError(
                f"{rig.Label} is in Rig format {rig.RigFormat}, and this version reads format {FORMAT}; "
                "update FreeCAD Rig"
            )
        linked = properties.linked_objects(rig)
        _refuse_broken(rig.OutListRecursive)
        drawn = read_drawn(rig.Sources)
        lines, warnings = corrected_lines(drawn, rig.Corrections)
        inputs = properties.read_inputs(rig).overridden_by(*overrides)
        refuse_geometry(inputs)
    except RigError as error:
        return Subject(lines, Inputs(), file=rig.Document.FileName, name=rig.Label, fault=error)
    source = _source(rig.Document, inputs, linked)
    return Subject(lines, inputs, source, warnings, _curves(drawn), rig.Document.FileName, rig.Label)


def _source(document: Any, inputs: Inputs, linked: Iterable[Any] = ()) -> DocumentSource | None:
    """None where no input names an object, so that the document may be closed before the rig is evaluated."""
    names_an_object = any(isinstance(given.match.declared.form, DocumentObjects) for given in inputs)
    return DocumentSource(document, linked) if names_an_object else None


def _curves(drawn: Sequence[Drawn]) -> list[Curve]:
    return [Curve(chord, item.source.Label) for item in drawn for chord in item.curves]


def _refuse_broken(items: Sequence[Any]) -> None:
    """An object that fails to recompute keeps its last shape, which is no longer what the user drew."""
    for item in items:
        if "Invalid" in item.State:
            raise RigError(f"{item.Label} failed to recompute, so the rig cannot be checked. Mend it first.")

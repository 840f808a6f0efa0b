"""Checks a document: each Rig object as stored or, where there is none, whatever the document shows."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any, Sequence

from freecad_rig.core.errors import DrawingError, RigError
from freecad_rig.core.evaluation import Evaluation, evaluate, failed
from freecad_rig.core.inputs.boat_file import read_boat_file
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.job import Progress
from freecad_rig.core.recognition import recognise
from freecad_rig.core.recognition.lines import Line
from freecad_rig.core.rig import Rig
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
    rigs = rigs_in(document)
    if rigs:
        return [evaluate_rig(rig, overrides, only) for rig in rigs]
    try:
        boat_file = boat_file_beside(document)
        inputs = (read_boat_file(boat_file) if boat_file else Inputs()).overridden_by(*overrides)
        refuse_geometry(inputs)
        drawn = drawn_as_shown(document)
        _refuse_broken([item.source for item in drawn])
    except RigError as error:
        return [failed(error).named(document.FileName, "Rig")]
    lines = [line for item in drawn for line in item.lines]
    found = evaluate(lines, inputs, only=only, source=DocumentSource(document))
    return [_mentioning_curves(found, drawn).named(document.FileName, "Rig")]


def evaluate_rig(
    rig: Any,
    overrides: Sequence[Inputs] = (),
    only: Sequence[str] = (),
    *,
    live: bool = False,
    progress: Progress | None = None,
) -> Evaluation:
    """From the object's properties and its sketches as they stand. Changes nothing."""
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
        return failed(error, lines).named(rig.Document.FileName, rig.Label)
    source = DocumentSource(rig.Document, linked)
    found = evaluate(lines, inputs, only=only, source=source, live=live, progress=progress, warnings=warnings)
    return _mentioning_curves(found, drawn).named(rig.Document.FileName, rig.Label)


def _refuse_broken(items: Sequence[Any]) -> None:
    """An object that fails to recompute keeps its last shape, which is no longer what the user drew."""
    for item in items:
        if "Invalid" in item.State:
            raise RigError(f"{item.Label} failed to recompute, so the rig cannot be checked. Mend it first.")


def _mentioning_curves(found: Evaluation, drawn: Sequence[Drawn]) -> Evaluation:
    curved = ", ".join(list(dict.fromkeys(item.source.Label for item in drawn if item.curves))[:3])
    for result in found.results if curved else ():
        if result.rig is None:
            result.error = f"{result.error} (Only straight lines are read: curves in {curved} are left out.)"
            continue
        for curve in (curve for item in drawn for curve in item.curves if _runs_like_a_wire(result.rig, curve)):
            result.warnings.append(f"{curve.name} is curved, so it is left out. If it is a wire, draw it straight.")
    return found


def _runs_like_a_wire(rig: Rig, chord: Line) -> bool:
    """From aloft on the mast down to the deck."""
    foot, head = sorted(map(rig.frame.to_boat, (chord.start, chord.end)), key=rig.height)
    near = 0.04 * rig.mast_height
    is_on_mast = math.hypot(rig.ahead(head), head[1]) < near
    return is_on_mast and rig.height(head) > 5 * near and foot[2] < rig.chainplate_height + near

"""A rig file into a document, and a Rig out to one."""

from __future__ import annotations

import os
from itertools import islice
from pathlib import Path
from typing import Any, Mapping, Sequence

from freecad_rig.core.errors import RigError
from freecad_rig.core.inputs.boat_file import read_boat_file
from freecad_rig.core.inputs.forms import DocumentObjects
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.layout.mast_layout import MastLayout
from freecad_rig.core.layout.proposal import layouts_from
from freecad_rig.core.recognition.lines import Line
from freecad_rig.core.rig import FORESTAY
from freecad_rig.core.rig_export import rig_file_text, with_paths_from
from freecad_rig.core.rig_file import LINES, is_geometry, rig_inputs, rig_lines, same_place
from freecad_rig.document import properties
from freecad_rig.document.corrections import stored_form
from freecad_rig.document.evaluation import evaluate_rig
from freecad_rig.document.rig_object import make_rig
from freecad_rig.document.shapes import read_drawn
from freecad_rig.document.sketching.dimensioned import draw_layouts
from freecad_rig.document.sketching.freehand import draw_lines
from freecad_rig.document.source import document_folder, find_object
from freecad_rig.reports.files import write_whole


def new_rig(document: Any, inputs: Mapping[str, Any]) -> Any:
    """Draws the rig that a rig file with these keys would hold, and gives the Rig on it. Recompute afterwards."""
    return _build(document, Inputs.read(inputs))


def import_rig_file(document: Any, path: str | os.PathLike[str]) -> Any:
    """As `new_rig`, from a file. An input that names an object which the document lacks is left out."""
    inputs = read_boat_file(Path(path))
    return _build(document, with_paths_from(inputs, document_folder(document) if document.FileName else None))


def export_rig_file(rig: Any, path: str | os.PathLike[str]) -> None:
    """Also for a Rig that cannot be sized, so long as its lines and inputs can be read."""
    found = evaluate_rig(rig, live=True)
    if not found.lines:
        raise RigError(found.results[0].error or "The Rig has no lines.")
    write_whole(Path(path), rig_file_text(found.lines, properties.read_inputs(rig), Path(path).parent))


def keys_naming_objects(inputs: Inputs, missing_from: Any = None) -> list[str]:
    """The inputs that name objects of a document; with `missing_from`, only objects that this document lacks."""
    return [
        given.match.key
        for given in inputs
        if isinstance(given.match.declared.form, DocumentObjects)
        and (missing_from is None or not all(_holds(missing_from, label) for label in given.value))
    ]


def draw(document: Any, inputs: Inputs) -> tuple[list[Any], str]:
    """Draws the geometry of the inputs. Gives the objects that hold its lines, and their corrections as stored."""
    lines = rig_lines(inputs)
    if inputs.is_given(LINES):
        sources = draw_lines(document, lines)
    else:
        sources, _ = draw_layouts(document, layouts_from(inputs))
    document.recompute()
    return sources, _corrections(sources, lines)


def _build(document: Any, inputs: Inputs) -> Any:
    left_out = set(keys_naming_objects(inputs, missing_from=document))
    sources, corrections = draw(document, inputs)
    if not sources:
        raise inputs.error(LINES, "there is no line in it")
    if not inputs.is_given(LINES):
        left_out.update(_drawn_sail_keys(layouts_from(inputs)))
    rig = make_rig(document, sources)
    rig.Corrections = corrections
    for given in rig_inputs(inputs):
        if given.match.key not in left_out and not is_geometry(given.match.key):
            properties.set_input(rig, given.match.key, given.raw)
    return rig


def _drawn_sail_keys(masts: Sequence[MastLayout]) -> list[str]:
    """These became dimensions. Kept as inputs too, they would not follow the sketch."""
    return [
        f"{'' if mast is masts[0] else f'{mast.name}.'}sails.{name}"
        for mast in masts
        for name in ("E", "boom_height", *(("I", "J") if FORESTAY in mast.stays else ()))
    ]


def _corrections(sources: Sequence[Any], wanted: Sequence[Line]) -> str:
    drawn, marked = read_drawn(sources), [line for line in wanted if line.correction]
    lines = [line for item in drawn for line in item.lines]
    for mark in marked:
        free = (index for index, line in enumerate(lines) if not line.correction and same_place(line, mark))
        for index in islice(free, 1):
            lines[index] = lines[index]._replace(correction=mark.correction)
    return stored_form(drawn, lines)


def _holds(document: Any, label: str) -> bool:
    try:
        return bool(find_object(document, label))
    except RigError:
        return False

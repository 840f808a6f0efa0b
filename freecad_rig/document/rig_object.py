"""The Rig object. This module's name and the class's are stored in users' documents."""

from __future__ import annotations

import os
import traceback
from contextlib import suppress
from functools import lru_cache
from typing import Any, Iterable, Mapping

import FreeCAD

from freecad_rig.core.analysis import LEFT_FOR_LATER
from freecad_rig.core.errors import DrawingError, RigError
from freecad_rig.core.evaluation import Evaluation, failed
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.job import Progress
from freecad_rig.core.recognition import recognise
from freecad_rig.core.recognition.lines import CORRECTIONS
from freecad_rig.core.result import ERROR, FAIL, PASS, SIZED
from freecad_rig.document import properties, rigging_sheet
from freecad_rig.document.corrections import corrected_lines, stored_form
from freecad_rig.document.evaluation import FORMAT, drawn_as_shown, evaluate_rig, rigs_in
from freecad_rig.document.kept_parts import keep_parts
from freecad_rig.document.proxy import Proxy
from freecad_rig.document.shapes import read_drawn

_READ_ONLY, _HIDDEN, _OUTPUT = 1, 4, 8
_PROPERTIES = (
    ("LinkListGlobal", "Sources", "Rig", "The sketches and wires that the rig is read from.", 0),
    ("Integer", "RigFormat", "Rig", "The version of the format that this object is stored in.", _HIDDEN),
    ("Map", "InputKeys", "Rig", "The key and unit of each input's property.", _HIDDEN),
    ("String", "Corrections", "Rig", "What the user has said that lines are.", _HIDDEN),
    ("String", "Status", "Result", "sized, pass, fail or error.", _READ_ONLY | _OUTPUT),
    ("String", "RigType", "Result", "The type of rig, as NBS names it.", _READ_ONLY | _OUTPUT),
    ("String", "Message", "Result", "The error, or else the warnings.", _READ_ONLY | _OUTPUT),
    ("String", "Stamp", "Result", "Changes with each result, so that undo and redo are noticed.", _HIDDEN | _OUTPUT),
)
FEW_LINES = 500


class Rig(Proxy):
    """Keeps the last evaluation, under the stamp that it was made with."""

    _kept: tuple[str, Evaluation] | None = None

    def execute(self, rig: Any) -> None:
        """Never raises for a fault of the rig's: what depends on it must be recomputed, to show the error too."""
        found = _evaluate_live(rig)
        if rig.RigFormat <= FORMAT:
            with suppress(RigError):  # the evaluation reports it
                properties.show_expression_results(rig)
            keep_parts(rig, found.results)
            if rig.Corrections and found.lines:
                rig.Corrections = stored_form(read_drawn(rig.Sources), found.lines)
        self.publish(rig, found)

    def publish(self, rig: Any, found: Evaluation) -> None:
        results, stamp = found.results, os.urandom(8).hex()
        self._kept = (stamp, found)
        rig.Status = max((result.status for result in results), key=(SIZED, PASS, FAIL, ERROR).index)
        rig.RigType = ", ".join(result.type or "" for result in results)
        errors = [result.error for result in results if result.error]
        rig.Message = "\n".join(
            dict.fromkeys(
                errors or [text for result in results for text in result.reasons_for_failing + result.warnings]
            )
        )
        rig.Stamp = stamp
        rigging_sheet.follow(rig, results)

    def evaluation(self, rig: Any, whole: bool, progress: Progress | None) -> Evaluation:
        found = self._kept[1] if self._kept and self._kept[0] == rig.Stamp else None
        if found is None or (
            whole and any(item.reason == LEFT_FOR_LATER for result in found.results for item in result.skipped)
        ):
            found = evaluate_rig(rig, progress=progress) if whole else _evaluate_live(rig)
            self._kept = (rig.Stamp, found)
        return found

    def onDocumentRestored(self, rig: Any) -> None:
        _watch_documents()


def _evaluate_live(rig: Any) -> Evaluation:
    try:
        return evaluate_rig(rig, live=True)
    except Exception as error:  # even after a fault of ours, the last figures must not stay on show
        FreeCAD.Console.PrintError(traceback.format_exc())
        return failed(RigError(f"FreeCAD Rig met a fault of its own ({error!r}). The report view has the details."))


def evaluation_of(rig: Any, whole: bool = False, progress: Progress | None = None) -> Evaluation:
    """The Rig's results as of its last recompute. `whole` adds the slow methods that a recompute leaves for later."""
    if isinstance(rig.Proxy, Rig):
        return rig.Proxy.evaluation(rig, whole, progress)
    return evaluate_rig(rig, live=not whole, progress=progress)


def make_rig(document: Any, sources: Iterable[Any] = (), inputs: Mapping[str, Any] | None = None) -> Any:
    """Adds a Rig on `sources`, or else on the lines that the document shows. Recompute the document afterwards."""
    read = Inputs.read(inputs or {})
    chosen = list(sources) or likely_sources(document)
    rig = document.addObject("App::FeaturePython", "Rig")
    for kind, name, group, text, flags in _PROPERTIES:
        rig.addProperty(f"App::Property{kind}", name, group, text, flags)
    rig.RigFormat, rig.Sources = FORMAT, chosen
    attach(rig)
    properties.set_inputs(rig, read)
    return rig


def attach(rig: Any) -> None:
    """Gives the object its behaviour: when it is new, or when a FreeCAD without the workbench has saved it."""
    rig.Proxy = Rig()
    _watch_documents()


def likely_sources(document: Any) -> list[Any]:
    """All that show lines; in a crowded document, those that the rig is found in."""
    drawn = [item for item in drawn_as_shown(document) if item.lines]
    owners = [item.source for item in drawn for _ in item.lines]
    if len(owners) > FEW_LINES:
        with suppress(DrawingError):
            owners = [owners[index] for index in recognise([line for item in drawn for line in item.lines]).taken_for]
    return list(dict.fromkeys(owners))


def correct_line(rig: Any, index: int, role: str) -> None:
    """Says what line `index` of the Rig's evaluation is: one of CORRECTIONS, or "" to leave it to recognition."""
    if role and role not in CORRECTIONS:
        raise RigError(f"“{role}” is not one of {', '.join(CORRECTIONS)}")
    drawn = read_drawn(rig.Sources)
    lines, _ = corrected_lines(drawn, rig.Corrections)
    # A line drawn twice is one line to the user.
    ends = sorted(lines[index][:2])
    rig.Corrections = stored_form(
        drawn, [line._replace(correction=role) if sorted(line[:2]) == ends else line for line in lines]
    )


class _Watcher:
    """Covers the changes after which FreeCAD does not recompute a Rig."""

    def slotRecomputedDocument(self, document: Any) -> None:
        for rig in rigs_in(document):
            was_passed_over = any("Invalid" in item.State for item in (rig, *rig.OutListRecursive))
            if was_passed_over and isinstance(rig.Proxy, Rig):
                rig.Proxy.publish(rig, _evaluate_live(rig))
        rigging_sheet.catch_up(document, lambda rig: evaluation_of(rig).results)

    def slotChangedObject(self, item: Any, name: str) -> None:
        if name not in ("Placement", "Group", "Mesh", "Visibility") or item.Document.Restoring:
            return
        for rig in rigs_in(item.Document):
            if _is_changed_by(rig, item, name):
                rig.touch()


def _is_changed_by(rig: Any, item: Any, name: str) -> bool:
    if name == "Mesh":
        return item in rig.OutListRecursive
    if name == "Visibility":  # what a linked container shows is what is read of it
        return item not in rig.OutList and item in rig.OutListRecursive
    is_container = item.hasExtension("App::GeoFeatureGroupExtension")
    return bool(is_container and set(item.OutListRecursive).intersection((rig, *rig.OutList)))


@lru_cache(maxsize=None)
def _watch_documents() -> None:
    FreeCAD.addDocumentObserver(_Watcher())

"""Gives a document an optimiser's design, as one step of undo or not at all."""

from __future__ import annotations

from contextlib import contextmanager
from typing import Any, Iterator, Mapping, Sequence

from freecad_rig.core.errors import RigError
from freecad_rig.core.evaluation import Evaluation
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.optimiser.family import Family, Variant, with_spreaders
from freecad_rig.core.optimiser.redrawing import is_same_rig, redrawn
from freecad_rig.core.result import FAIL
from freecad_rig.core.rig import Rig
from freecad_rig.core.rig_export import with_geometry
from freecad_rig.document import properties
from freecad_rig.document.evaluation import evaluate_rig
from freecad_rig.document.rig_files import draw
from freecad_rig.document.rig_object import evaluation_of
from freecad_rig.document.sketching.reshaping import NotAllowed, reshape


def apply_design(
    rig_object: Any,
    heights: Sequence[float],
    lengths: Sequence[float],
    half_width: float,
    inputs: Mapping[str, Any],
    redraw: bool = False,
) -> None:
    """The spreaders and chainplates in metres, and inputs as `set_input` takes them.

    With `redraw`, or another number of spreaders, the Rig is given new sketches and the old ones are hidden.
    """
    rig_object.Document.recompute()
    found = evaluate_rig(rig_object, live=True)
    if found.recognition is None:
        raise RigError(str(found.results[0].error))
    drawn = found.recognition.rigs[0]
    rig = Family(with_spreaders(drawn, len(heights))).rig_of(Variant(heights, lengths, half_width))
    try:
        with _one_step(rig_object.Document):
            if redraw or len(heights) != len(drawn.spreaders):
                _redraw(rig_object, found, rig)
            else:
                reshape(rig_object, found, rig)
            for key, value in sorted(inputs.items(), key=lambda item: item[1] is not None):
                properties.set_input(rig_object, key, value)
            rig_object.Document.recompute()
            _require_as_meant(evaluation_of(rig_object), rig)
    except NotAllowed as reason:
        advice = "" if redraw else " Loosen the sketch, or draw the design as new sketches."
        raise RigError(f"The design cannot be applied: {reason}. Nothing was changed.{advice}") from None


@contextmanager
def _one_step(document: Any) -> Iterator[None]:
    """Undo is switched on for it, since a script's document may have it off."""
    undo_mode, document.UndoMode = document.UndoMode, 1
    document.openTransaction("Optimise rig")
    try:
        yield
    except BaseException:
        document.abortTransaction()
        document.recompute()
        raise
    else:
        document.commitTransaction()
    finally:
        if not undo_mode:
            document.UndoMode = 0


def _redraw(rig_object: Any, found: Evaluation, rig: Rig) -> None:
    assert found.recognition
    geometry = with_geometry(redrawn(found.lines, found.recognition, rig), Inputs())
    old = rig_object.Sources
    rig_object.Sources, rig_object.Corrections = draw(rig_object.Document, geometry)
    for source in old:  # last, since hiding alone would not begin the step of undo
        source.Visibility = False


def _require_as_meant(found: Evaluation, rig: Rig) -> None:
    result = found.results[0]
    if found.recognition is None or not is_same_rig(found.recognition.rigs[0], rig):
        raise NotAllowed("its lines are not all in sketches that can take the new shape")
    if result.error or result.status == FAIL:
        raise NotAllowed(f"it would not pass ({(result.error or result.reasons_for_failing[0]).rstrip('.')})")

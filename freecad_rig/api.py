"""The public API. Import these names from `freecad_rig`."""

from __future__ import annotations

import atexit
import os
import sys
import threading
from functools import lru_cache
from pathlib import Path
from typing import Any, Iterable, Mapping

from freecad_rig.checking import results_for
from freecad_rig.core.analysis import method_names
from freecad_rig.core.errors import RigError
from freecad_rig.core.inputs.boat_file import read_boat_file
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.result import Result
from freecad_rig.locate import SETTING
from freecad_rig.options import TIMEOUT, Options, is_yaml
from freecad_rig.workers.crew import Crew

__all__ = ["Result", "RigError", "check", "make_rig", "results_of", "set_input"]


def check(
    model: Any,
    *,
    boat: str | os.PathLike[str] | None = None,
    settings: Mapping[str, Any] | None = None,
    methods: Iterable[str] = (),
) -> list[Result]:
    """One result a mast, for the path of a document or rig file, or for an open document. Changes nothing.

    A fault in the model is its result's `error`. A fault in `boat`, `settings` or `methods` raises RigError.
    """
    overrides = [read_boat_file(Path(boat))] if boat else []
    overrides.append(Inputs.read(settings or {}, "settings"))
    try:
        options = Options(overrides, method_names([methods] if isinstance(methods, str) else list(methods)))
    except ValueError as error:
        raise RigError(f"methods: {error}") from None
    if isinstance(model, (str, os.PathLike)):
        path = Path(model)
        return results_for(path, options) if is_yaml(path) or "FreeCAD" in sys.modules else _from_worker(path, options)
    if not hasattr(model, "FileName"):
        raise RigError(f"check takes a path or a FreeCAD document, not {type(model).__name__}")
    from freecad_rig.document.evaluation import evaluate_document

    return [result for evaluation in evaluate_document(model, *options) for result in evaluation.results]


def _from_worker(path: Path, options: Options) -> list[Result]:
    crew, lock = _crew_of(os.getpid(), os.environ.get(SETTING))
    try:
        with lock:
            return list(crew.worker_for(path).call("freecad_rig.checking.results_for", path, options, timeout=TIMEOUT))
    except RigError as error:
        return [Result(file=str(path), error=str(error))]


@lru_cache(maxsize=None)
def _crew_of(process: int, setting: str | None) -> tuple[Crew, threading.Lock]:
    """Kept, so that a loop over files starts FreeCAD once. A forked process must not share its parent's."""
    crew = Crew()
    atexit.register(lambda: crew.release() if os.getpid() == process else None)
    return crew, threading.Lock()


def make_rig(document: Any, sources: Iterable[Any] = (), inputs: Mapping[str, Any] | None = None) -> Any:
    """Adds a Rig object on `sources`, or else on the lines that the document shows. Recompute afterwards."""
    from freecad_rig.document import rig_object

    return rig_object.make_rig(document, sources, inputs)


def set_input(rig: Any, key: str, value: Any) -> None:
    """Gives a Rig object an input as it would be typed, an expression after "=", or None to clear it."""
    from freecad_rig.document import properties

    properties.set_input(rig, key, value)


def results_of(rig: Any) -> list[Result]:
    """A Rig object's results as of its last recompute, one a mast."""
    from freecad_rig.document.rig_object import evaluation_of

    return list(evaluation_of(rig, whole=True).results)

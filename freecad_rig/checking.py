"""Checks one file, in this process."""

from __future__ import annotations

from contextlib import contextmanager
from pathlib import Path
from typing import Any, Iterator, NamedTuple, Sequence

from freecad_rig.core.errors import RigError
from freecad_rig.core.evaluation import Evaluation, evaluate, failed
from freecad_rig.core.inputs.boat_file import read_boat_file
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.rig_file import rig_lines
from freecad_rig.locate import import_freecad

RIG_FILE_SUFFIXES = (".yaml", ".yml")


class Options(NamedTuple):
    overrides: Sequence[Inputs] = ()  # each over the ones before it
    methods: Sequence[str] = ()


def check_file(path: Path, options: Options) -> list[Evaluation]:
    """A FreeCAD document or a rig file. A fault in it is its result's error."""
    try:
        if path.suffix.lower() in RIG_FILE_SUFFIXES:
            inputs = read_boat_file(path).overridden_by(*options.overrides)
            found = [evaluate(rig_lines(inputs), inputs, only=options.methods).named(str(path), "Rig")]
        else:
            with opened(path) as document:
                from freecad_rig.document.evaluation import evaluate_document

                found = evaluate_document(document, options.overrides, options.methods)
    except RigError as error:
        found = [failed(error)]
    for evaluation in found:
        for result in evaluation.results:
            result.file = str(path)
    return found


@contextmanager
def opened(path: Path) -> Iterator[Any]:
    """The document, closed afterwards unless it was open already."""
    if not path.is_file():
        raise RigError("there is no such file")
    freecad = import_freecad()
    # FreeCAD restores a proxy only if its module is loaded.
    import freecad_rig.document.rig_object  # noqa: F401

    open_before = set(freecad.listDocuments())
    try:
        try:
            document = freecad.openDocument(str(path.resolve()), True)
        except OSError as error:
            raise RigError(f"FreeCAD cannot open it: {error}") from None
        yield document
    finally:
        for name in set(freecad.listDocuments()) - open_before:
            freecad.closeDocument(name)

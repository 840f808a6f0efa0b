"""Checks files, in this process."""

from __future__ import annotations

import importlib
import os
from contextlib import contextmanager, suppress
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any, Iterable, Iterator, Sequence

from freecad_rig.core.errors import RigError
from freecad_rig.core.evaluation import Evaluation, Subject, evaluate_all, failed
from freecad_rig.core.inputs.boat_file import read_boat_file
from freecad_rig.core.result import Result
from freecad_rig.document.archive import Contents, require_restored, whole_contents
from freecad_rig.locate import import_freecad
from freecad_rig.options import Options, as_unicode, is_yaml

__all__ = ["Options", "check_files", "opened", "results_for"]

FEW_CASE_KEYS = 12
_PROXY_MODULES = ("rig_object", "solids")  # FreeCAD restores a proxy only if its module is loaded


def check_files(
    paths: Sequence[Path], options: Options, wants_figures: bool = True
) -> Iterator[tuple[int, list[Result]]]:
    """Each document's or rig file's index with its results, in any order. A fault in one is its result's error.

    Only one document is open at a time. Most rigs are read first and then evaluated together, which is quicker.
    """
    evaluate = partial(evaluate_all, only=options.methods, wants_figures=wants_figures)
    waiting: dict[int, list[Subject]] = {}
    for index, (path, contents) in enumerate(zip(paths, [_contents_if_whole(path) for path in paths])):
        try:
            with _subjects_in(path, contents, options) as subjects:
                if all(map(_can_wait, subjects)):
                    waiting[index] = subjects
                    continue
                found = evaluate(subjects)
        except RigError as error:
            found = [failed(error)]
        yield index, _results(found, path)
    evaluations = iter(evaluate([subject for subjects in waiting.values() for subject in subjects]))
    for index, subjects in waiting.items():
        yield index, _results(islice(evaluations, len(subjects)), paths[index])


def results_for(path: Path, options: Options) -> list[Result]:
    return dict(check_files([path], options))[0]


def _can_wait(subject: Subject) -> bool:
    """Not one that needs its document open, nor one whose results may take tens of megabytes."""
    keys = [given.match.declared.key for given in subject.inputs]
    is_large = "nonlinear.cases_file" in keys or sum(key.startswith("nonlinear.cases.") for key in keys) > FEW_CASE_KEYS
    return subject.source is None and not is_large


def _results(evaluations: Iterable[Evaluation], path: Path) -> list[Result]:
    results = [result for evaluation in evaluations for result in evaluation.results]
    for result in results:
        result.file = str(path)
    return results


def _contents_if_whole(path: Path) -> Contents | None:
    """Where it is not, `opened` will say why."""
    with suppress(RigError):
        return whole_contents(path) if os.path.isfile(path) and not is_yaml(path) else None
    return None


@contextmanager
def _subjects_in(path: Path, contents: Contents | None, options: Options) -> Iterator[list[Subject]]:
    if is_yaml(path):
        from freecad_rig.core.rig_file import rig_inputs, rig_lines

        inputs = read_boat_file(path).overridden_by(*options.overrides)
        yield [Subject(rig_lines(inputs), rig_inputs(inputs))]
    else:
        with opened(path, contents) as document:
            from freecad_rig.document.evaluation import subjects_in

            yield subjects_in(document, options.overrides)


@contextmanager
def opened(path: Path, contents: Contents | None = None) -> Iterator[Any]:
    """The document, closed afterwards unless it was open already. One that is damaged is refused."""
    if not os.path.isfile(path):
        raise RigError("it is not a file" if os.path.exists(path) else "there is no such file")
    contents = contents or whole_contents(path)
    freecad = import_freecad()
    for name in _PROXY_MODULES:
        importlib.import_module(f"freecad_rig.document.{name}")
    open_before, active = set(freecad.listDocuments()), freecad.ActiveDocument
    try:
        document = _open(freecad, path)
        for name, other in freecad.listDocuments().items():
            if name == document.Name and name not in open_before:
                require_restored(document, contents)
            elif name not in open_before:
                _require_linked_file(other)
        yield document
    finally:
        for name in set(freecad.listDocuments()) - open_before:
            freecad.closeDocument(name)
        if active:
            freecad.setActiveDocument(active.Name)


def _open(freecad: Any, path: Path) -> Any:
    try:
        # Not resolved: the boat file and linked documents stand beside the name that the user gave.
        return freecad.openDocument(as_unicode(str(path.parent.resolve() / path.name)), True)
    except UnicodeError:
        raise RigError("FreeCAD cannot open a file whose path is not valid Unicode; rename it") from None
    except (OSError, RuntimeError) as error:
        raise RigError(f"FreeCAD cannot open it: {error}") from None


def _require_linked_file(document: Any) -> None:
    path = Path(document.FileName)
    try:
        require_restored(document, whole_contents(path))
    except RigError as error:
        raise RigError(f"it links to {path.name}: {error}") from None

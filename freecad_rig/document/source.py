"""Gives the core what its inputs name in a document."""

from __future__ import annotations

import importlib
from pathlib import Path
from typing import Any, Iterable

from freecad_rig.core.errors import RigError
from freecad_rig.core.inputs.forms import suggestion
from freecad_rig.core.job import Source


class DocumentSource(Source):
    def __init__(self, document: Any, linked: Iterable[Any] = ()) -> None:
        """`linked` objects come first, since two objects can share a label."""
        self._document = document
        self._linked = {item.Label: item for item in linked}

    def read(self, what: str, labels: tuple[str, ...]) -> Any:
        reader = importlib.import_module(f"freecad_rig.document.readers.{what}")
        return reader.read([self._linked.get(label) or find_object(self._document, label) for label in labels])


def document_folder(document: Any) -> Path:
    return Path(document.FileName).parent


def find_object(document: Any, label: str) -> Any:
    """By label, else by internal name, else by label in any case."""
    found = document.getObjectsByLabel(label) or [item for item in document.Objects if item.Name == label]
    found = found or [item for item in document.Objects if item.Label.lower() == label.lower()]
    if len(found) > 1:
        raise RigError(f"{len(found)} objects are labelled “{label}”; rename all but one")
    if not found:
        near = suggestion(label, (item.Label for item in document.Objects))
        raise RigError(f"the document has no object labelled “{label}”{near}")
    return found[0]

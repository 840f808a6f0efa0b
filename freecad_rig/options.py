"""What a check is asked for. Light to import: the command line starts FreeCAD before it loads anything heavy."""

from __future__ import annotations

from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Sequence

from freecad_rig.core.errors import RigError

if TYPE_CHECKING:
    from freecad_rig.core.inputs.values import Inputs

DOCUMENT_SUFFIX = ".fcstd"
BACKUP_SUFFIXES = (".fcstd1", ".fcbak")
YAML_SUFFIXES = (".yaml", ".yml")
TIMEOUT = 300.0  # seconds for one file


class Options(NamedTuple):
    overrides: Sequence[Inputs] = ()  # each over the ones before it
    methods: Sequence[str] = ()


class Typed(NamedTuple):
    """The options as they stand on the command line."""

    boat: Path | None
    settings: tuple[str, ...]
    methods: tuple[str, ...]


@lru_cache(maxsize=1)
def read_once(typed: Typed) -> Options:
    """For a worker, which serves one command."""
    return read(typed)


def read(typed: Typed) -> Options:
    from freecad_rig.core.analysis import method_names
    from freecad_rig.core.inputs.boat_file import read_boat_file, read_settings

    overrides = [*([read_boat_file(typed.boat)] if typed.boat else []), read_settings(map(as_unicode, typed.settings))]
    try:
        return Options(overrides, method_names(typed.methods))
    except ValueError as error:
        raise RigError(f"--method: {error}") from None


def as_unicode(argument: str) -> str:
    """In the plain C locale, FreeCADCmd leaves the UTF-8 of its arguments undecoded."""
    try:
        return argument.encode("utf-8", "surrogateescape").decode("utf-8")
    except UnicodeError:
        return argument


def is_yaml(path: Path) -> bool:
    return path.suffix.lower() in YAML_SUFFIXES


def is_document(path: Path) -> bool:
    return path.suffix.lower() in (DOCUMENT_SUFFIX, *BACKUP_SUFFIXES)

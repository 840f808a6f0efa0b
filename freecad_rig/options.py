"""What a check is asked for. Light to import: the command line starts FreeCAD before it loads anything heavy."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Sequence

if TYPE_CHECKING:
    from freecad_rig.core.inputs.values import Inputs

DOCUMENT_SUFFIX = ".fcstd"
BACKUP_SUFFIXES = (".fcstd1", ".fcbak")
YAML_SUFFIXES = (".yaml", ".yml")
TIMEOUT = 300.0  # seconds for one file


class Options(NamedTuple):
    overrides: Sequence[Inputs] = ()  # each over the ones before it
    methods: Sequence[str] = ()


def is_yaml(path: Path) -> bool:
    return path.suffix.lower() in YAML_SUFFIXES


def is_document(path: Path) -> bool:
    return path.suffix.lower() in (DOCUMENT_SUFFIX, *BACKUP_SUFFIXES)

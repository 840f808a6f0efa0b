"""Turns the paths on the command line into the files to check."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import Iterable, Iterator, NamedTuple

from freecad_rig.core.errors import RigError
from freecad_rig.options import DOCUMENT_SUFFIX, is_yaml


class Found(NamedTuple):
    path: str
    name: str  # its path within the folder that was given, or else its own name
    was_named: bool = False
    fault: str = ""  # why it cannot be checked, where that is known already


def find_files(paths: Iterable[Path]) -> list[Found]:
    found: dict[str, Found] = {}
    for path in (match for given in paths for match in _expanded(given)):
        for item in _in_folder(path) if os.path.isdir(path) else [Found(str(path), path.name, was_named=True)]:
            found.setdefault(item.path, item)
    return list(found.values())


def _expanded(path: Path) -> list[Path]:
    """Windows' shells leave `*.FCStd` to the program."""
    if os.path.lexists(path) or not re.search(r"[*?]", str(path)):
        return [path]
    import glob

    return [Path(match) for match in sorted(glob.glob(str(path)))] or [path]


def _in_folder(top: Path) -> list[Found]:
    found = list(_walk(top, top, set()))
    return found or [Found(str(top), top.resolve().name, True, "the folder holds no FreeCAD document and no rig file")]


def _walk(top: Path, folder: Path, seen: set[Path]) -> Iterator[Found]:
    if folder.resolve() in seen:  # by way of a link
        return
    seen.add(folder.resolve())
    try:
        names = sorted((name for name in os.listdir(folder) if not name.startswith(".")), key=_naturally)
    except OSError as error:
        yield Found(str(folder), folder.name, fault=f"the folder cannot be read: {error.strerror}")
        return
    beside = {f"{name[: -len(DOCUMENT_SUFFIX)]}.boat" for name in names if name.lower().endswith(DOCUMENT_SUFFIX)}
    for path in map(folder.joinpath, names):
        if os.path.isdir(path):
            yield from _walk(top, path, seen)
        elif path.suffix.lower() == DOCUMENT_SUFFIX or (is_yaml(path) and path.stem not in beside and _is_rig(path)):
            yield Found(str(path), str(path.relative_to(top)))


def _is_rig(path: Path) -> bool:
    """A file that cannot be read may be a rig file, so it is checked, and its fault is reported."""
    if path.stem.lower().endswith(".rig"):
        return True
    from freecad_rig.core.inputs.boat_file import NotABoatFile, load
    from freecad_rig.core.rig_file import holds_geometry

    try:
        return holds_geometry(load(path))
    except NotABoatFile:
        return False
    except RigError:
        return True


def _naturally(name: str) -> tuple[str, str]:
    """So that boat2 comes before boat10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), name.casefold()), name

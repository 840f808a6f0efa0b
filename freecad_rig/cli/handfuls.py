"""Deals a batch out in handfuls, since a worker checks several small files quicker together than one by one."""

from __future__ import annotations

import os
import stat
from pathlib import Path
from typing import Iterator, Sequence

from freecad_rig.cli.finding import Found
from freecad_rig.options import is_yaml

MOST_FILES, FEW_FILES = 40, 5
LEAST_TURNS = 4  # for each worker, so that progress shows
SMALL_FILE = 200_000  # bytes


def in_handfuls(files: Sequence[Found], workers: int) -> Iterator[list[Found]]:
    """In order. They shrink towards the end, so that the workers finish together."""
    handful: list[Found] = []
    sort, largest = None, min(MOST_FILES, len(files) // (LEAST_TURNS * workers))
    for number, file in enumerate(files):
        before, sort = sort, _sort_of(file)
        most = min(largest, max(FEW_FILES, (len(files) - number + len(handful)) // workers))
        if handful and (sort is None or sort != before or len(handful) >= most):
            yield handful
            handful = []
        handful.append(file)
    if handful:
        yield handful


def _sort_of(file: Found) -> str | None:
    """Files of one sort go to one kind of worker. None for a file that goes alone."""
    try:
        status = os.stat(file.path)
    except (OSError, ValueError):
        return None
    if file.fault or not stat.S_ISREG(status.st_mode) or status.st_size > SMALL_FILE:
        return None
    return "rig file" if is_yaml(Path(file.path)) else "document"

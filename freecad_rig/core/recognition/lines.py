"""What recognition takes and gives."""

from __future__ import annotations

from typing import Iterable, NamedTuple, Sequence

from freecad_rig.core.rig import (
    BACKSTAY,
    BOBSTAY,
    BOOM,
    BOWSPRIT,
    CHECKSTAY,
    FORESTAY,
    INNER_FORESTAY,
    RUNNER,
    SHROUD,
    SPREADER,
    Point,
    Rig,
)

LEFT_OUT = "left_out"
MAST = "mast"
# What a user can say that a line is.
CORRECTIONS = (
    LEFT_OUT,
    MAST,
    SPREADER,
    SHROUD,
    FORESTAY,
    INNER_FORESTAY,
    BACKSTAY,
    RUNNER,
    CHECKSTAY,
    BOOM,
    BOWSPRIT,
    BOBSTAY,
)


class Line(NamedTuple):
    """A straight line in the document's coordinates, in metres."""

    start: Point
    end: Point
    name: str = ""  # as the user can find it: "Sketch Edge3"
    correction: str = ""  # one of CORRECTIONS, where the user has said what it is


class Recognition(NamedTuple):
    rigs: tuple[Rig, ...]  # the main mast's first
    taken_for: dict[int, tuple[tuple[str, str], ...]]  # by line: (mast, member) pairs; a line left out has none
    warnings: tuple[str, ...]


def line_names(lines: Sequence[Line], indices: Iterable[int], most: int = 3) -> str:
    names = list(dict.fromkeys(lines[index].name or f"line {index + 1}" for index in indices))
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more

"""The user's word on what a line is, kept with the lines around it so that it can follow them through edits.

Stored as JSON: {path: {"lines": [[start, end], …] in the object's own coordinates, "marks": {index: role}}}.
"""

from __future__ import annotations

import json
from typing import Sequence

import numpy as np

from freecad_rig.core.errors import RigError
from freecad_rig.core.recognition.following import follow
from freecad_rig.core.recognition.lines import CORRECTIONS, Line
from freecad_rig.document.shapes import MILLIMETRE, Drawn


def corrected_lines(drawn: Sequence[Drawn], stored: str) -> tuple[list[Line], list[str]]:
    """All the lines, with their corrections, and a warning for each correction whose line is gone."""
    try:
        kept = {
            path: (
                np.array(entry["lines"], dtype=float).reshape(-1, 2, 3),
                {int(i): role for i, role in entry["marks"].items()},
            )
            for path, entry in json.loads(stored or "{}").items()
        }
    except (ValueError, KeyError, TypeError, AttributeError):
        raise RigError("the Rig's Corrections property is damaged; clear it and mark the lines again") from None
    lines: list[Line] = []
    lost: list[str] = []
    for item in drawn:
        own = list(item.lines)
        if item.path in kept:
            before, marks = kept.pop(item.path)
            moved_to = follow(before, _own_coordinates(item))
            for index, role in marks.items():
                if index in moved_to and role in CORRECTIONS:
                    own[moved_to[index]] = own[moved_to[index]]._replace(correction=role)
                else:
                    lost.append(role)
        lines += own
    lost += [role for _, marks in kept.values() for role in marks.values()]
    return lines, [f"A line marked “{role.replace('_', ' ')}” is gone, and its mark with it." for role in lost]


def stored_form(drawn: Sequence[Drawn], lines: Sequence[Line]) -> str:
    """`lines` are those of `drawn`, in order, with their corrections."""
    stored, first = {}, 0
    for item in drawn:
        own = lines[first : first + len(item.lines)]
        first += len(own)
        marks = {index: line.correction for index, line in enumerate(own) if line.correction}
        if marks:
            stored[item.path] = {"lines": _own_coordinates(item).tolist(), "marks": marks}
    return json.dumps(stored) if stored else ""


def _own_coordinates(item: Drawn) -> np.ndarray:
    inverse = np.array(item.placement.inverse().toMatrix().A).reshape(4, 4)
    ends = np.array([line[:2] for line in item.lines], dtype=float).reshape(-1, 2, 3)
    return np.asarray(np.round(ends @ inverse[:3, :3].T + inverse[:3, 3] * MILLIMETRE, 6))

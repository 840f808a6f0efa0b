"""Tells the user of edges that were left out for being curved, where they may have been meant as wires."""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

from freecad_rig.core.recognition.lines import Line
from freecad_rig.core.result import Result
from freecad_rig.core.rig import Rig


class Curve(NamedTuple):
    chord: Line
    owner: str  # the label of the object that holds it


def mention_curves(result: Result, curves: Sequence[Curve]) -> None:
    if result.rig:
        result.warnings += [
            f"{chord.name} is curved, so it is left out. If it is a wire, draw it straight."
            for chord, _ in curves
            if _runs_like_a_wire(result.rig, chord)
        ]
    elif curves:
        owners = ", ".join(list(dict.fromkeys(curve.owner for curve in curves))[:3])
        result.error = f"{result.error} (Only straight lines are read: curves in {owners} are left out.)"


def _runs_like_a_wire(rig: Rig, chord: Line) -> bool:
    """From aloft on the mast down to the deck."""
    foot, head = sorted(map(rig.frame.to_boat, (chord.start, chord.end)), key=rig.height)
    near = 0.04 * rig.mast_height
    is_on_mast = math.hypot(rig.ahead(head), head[1]) < near
    return is_on_mast and rig.height(head) > 5 * near and foot[2] < rig.chainplate_height + near

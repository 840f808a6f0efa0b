"""Finds a bowsprit and its bobstay at the forestay's foot."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Sequence

import numpy as np

from freecad_rig.core.recognition.lines import Line
from freecad_rig.core.recognition.segments import distance_to_segments, tolerance
from freecad_rig.core.rig import BOBSTAY, BOWSPRIT, FORESTAY, ON_DECK, Point, Rig, Strut, Wire

STEEPEST_BOWSPRIT = 25.0  # degrees
BOBSTAY_ANGLES = (6.0, 55.0)  # to the bowsprit


def with_bowsprit(rig: Rig, ends: np.ndarray, unused: np.ndarray, lines: Sequence[Line]) -> tuple[Rig, dict[str, int]]:
    """The rig, with a bowsprit where one is drawn, and the lines of the two new members."""
    forestay = next((wire for wire in rig.with_role(FORESTAY) if wire.lower_on == ON_DECK), None)
    if forestay is None or not unused.any():
        return rig, {}
    indices, near = np.flatnonzero(unused), tolerance(rig.mast_height)
    spare = (ends[indices] - rig.frame.origin) @ np.array(rig.frame[1:]).T
    tip = (forestay.lower[0], 0.0, forestay.lower[2])
    leading_aft: dict[int, Point] = {}
    for row, end in zip(*np.nonzero(np.linalg.norm(spare - tip, axis=2) <= near)):
        x, y, z = spare[row, 1 - end].tolist()
        if abs(y) <= near and x < tip[0] - near:
            leading_aft[int(indices[row])] = (x, 0.0, z)
    slopes = {index: math.degrees(math.atan2(tip[2] - z, tip[0] - x)) for index, (x, _, z) in leading_aft.items()}
    for sprit, root in leading_aft.items():
        for stay, foot in leading_aft.items():
            marks = (lines[sprit].correction, lines[stay].correction)
            if slopes[stay] <= slopes[sprit] + 1 or marks[0] not in ("", BOWSPRIT) or marks[1] not in ("", BOBSTAY):
                continue
            is_likely = (
                abs(slopes[sprit]) <= STEEPEST_BOWSPRIT
                and root[0] > tip[0] / 4
                and BOBSTAY_ANGLES[0] <= slopes[stay] - slopes[sprit] <= BOBSTAY_ANGLES[1]
                and not _is_stem(foot, (root, tip), spare, near)
            )
            if any(marks) or is_likely:
                wires = [replace(wire, lower_on=BOWSPRIT) if wire == forestay else wire for wire in rig.wires]
                wires.append(Wire(BOBSTAY, BOBSTAY, forestay.lower, foot, upper_on=BOWSPRIT))
                struts = (*rig.struts, Strut(BOWSPRIT, BOWSPRIT, root, forestay.lower))
                return replace(rig, wires=tuple(wires), struts=struts), {BOWSPRIT: sprit, BOBSTAY: stay}
    return rig, {}


def _is_stem(foot: Point, sprit: tuple[Point, Point], spare: np.ndarray, near: float) -> bool:
    """A deck line and a stem meet at the forestay too. But a stem runs on into the keel, and no second line rises."""
    away_from_tip = spare[np.linalg.norm(spare - sprit[1], axis=2).min(axis=1) > near]
    touching = away_from_tip[distance_to_segments(np.array(foot), away_from_tip) <= near]
    return bool(len(touching)) and touching[..., 2].max() < (foot[2] + min(sprit[0][2], sprit[1][2])) / 2

"""Finds each time that one mast is drawn, as in a front and a side sketch."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from freecad_rig.core.recognition.masts import COLLINEAR, Axis
from freecad_rig.core.recognition.segments import tolerance
from freecad_rig.core.rig import Point

MOST_RAKE = 0.2  # in radians

# Shares of the mast's length.
WHOLE = 0.7
FEET_APART = 0.06  # further out, a line that leans to the mast is a shroud
SIDE_BY_SIDE = 0.12  # and one that stands beside it is another mast


class _Stretch(NamedTuple):
    foot: Point
    head: Point
    lines: tuple[int, ...]

    @property
    def length(self) -> float:
        return math.dist(self.foot, self.head)


def copies_of(mast: Axis, found: list[Axis], ends: np.ndarray) -> list[Axis]:
    """The likeliest first. A run takes in lines that are some centimetres apart, so it may hold several."""
    runs = [run for run in found if run.length > WHOLE * mast.length and (run is mast or _stands_with(run, mast))]
    copies = {chain.lines: chain for run in runs for chain in _chains(run, ends) if chain.length > WHOLE * mast.length}
    return [
        Axis(np.array(chain.foot), np.subtract(chain.head, chain.foot) / chain.length, chain.length, chain.lines)
        for chain in copies.values()
    ]


def _stands_with(run: Axis, mast: Axis) -> bool:
    lean = math.dist(run.up.tolist(), mast.up.tolist())
    if lean > MOST_RAKE:
        return False
    is_twin = lean < COLLINEAR and abs(run.length / mast.length - 1) < 0.02
    return bool(mast.locate(run.foot)[1] < (SIDE_BY_SIDE if is_twin else FEET_APART) * mast.length)


def _chains(run: Axis, ends: np.ndarray) -> list[_Stretch]:
    """Its lines joined end to end, each to the one that starts nearest."""
    drawn = ends[list(run.lines)]
    pieces = [
        _Stretch(*((start, end) if rise > 0 else (end, start)), (index,))
        for index, (start, end), rise in zip(run.lines, drawn.tolist(), ((drawn[:, 1] - drawn[:, 0]) @ run.up).tolist())
    ]
    x, y, z = run.up.tolist()
    pieces.sort(key=lambda piece: piece.foot[0] * x + piece.foot[1] * y + piece.foot[2] * z)
    chains = []
    while pieces:
        chain = pieces.pop(0)
        while pieces:
            gaps = [math.dist(chain.head, piece.foot) for piece in pieces]
            if min(gaps) > tolerance(run.length):
                break
            above = pieces.pop(gaps.index(min(gaps)))
            chain = _Stretch(chain.foot, above.head, chain.lines + above.lines)
        chains.append(chain)
    return sorted(chains, key=lambda chain: (len(chain.lines), -chain.length))

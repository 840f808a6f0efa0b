"""Puts the named pieces into a Rig, with its origin at the deck and z up."""

from __future__ import annotations

import math

import numpy as np

from freecad_rig.core.recognition.masts import UPRIGHT, Axis
from freecad_rig.core.recognition.naming import Namer
from freecad_rig.core.recognition.segments import cross
from freecad_rig.core.recognition.sides import side
from freecad_rig.core.recognition.sorting import Sorted
from freecad_rig.core.rig import (
    BACKSTAY,
    CHECKSTAY,
    DIAGONAL,
    FORESTAY,
    INNER_FORESTAY,
    ON_DECK,
    ON_MAST,
    RUNNER,
    SHROUD,
    VERTICAL,
    Frame,
    Point,
    Rig,
    Strut,
    Wire,
)

LEAST_BURY = 0.025  # of the mast's length: with less below the chainplates it counts as deck-stepped
_STAYS = (FORESTAY, INNER_FORESTAY, BACKSTAY, RUNNER, CHECKSTAY)


def assemble(axis: Axis, forward: np.ndarray, pieces: Sorted, namer: Namer, mast_name: str, has_partners: bool) -> Rig:
    """`forward` is square to the mast, in the document's coordinates."""
    rake = _rake(axis, forward)
    cosine, sine = math.cos(rake), math.sin(rake)
    deck = _deck_height(pieces, namer, rake) if has_partners else 0.0

    def place(point: Point) -> Point:
        height = point[2] - deck
        return (point[0] * cosine - height * sine, abs(point[1]), point[0] * sine + height * cosine)

    wires = []
    for name, role, piece, level in namer.wires:
        upper_on, lower_on = namer.fixed_to(piece)
        is_off_axis = abs(piece.drawn_length - piece.length) > 1e-3
        top = piece.drawn_top if role in _STAYS and upper_on == ON_MAST else None
        wires.append(
            Wire(
                name,
                role,
                place(piece.start),
                place(piece.end),
                upper_on,
                lower_on,
                bool(side(piece)),
                level,
                piece.drawn_length if is_off_axis else None,
                place((top[0], 0.0, top[2])) if top else None,
            )
        )
    struts = [
        Strut(name, role, place(piece.start), place(piece.end), role != "boom" and bool(side(piece)))
        for name, role, piece, _ in namer.struts
    ]
    axes = (
        axis.foot + deck * axis.up,
        forward * cosine - axis.up * sine,
        cross(axis.up, forward),
        forward * sine + axis.up * cosine,
    )
    return Rig(
        heel=place((0.0, 0.0, 0.0)),
        masthead=place((0.0, 0.0, axis.length)),
        wires=tuple(sorted(wires, key=lambda wire: (wire.role != DIAGONAL, wire.role != VERTICAL, wire.level))),
        struts=tuple(struts),
        mast_name=mast_name,
        frame=Frame(*(tuple(vector.tolist()) for vector in axes)),
        irregular=tuple(namer.irregular),
    )


def _rake(axis: Axis, forward: np.ndarray) -> float:
    """Against the document's axis that is nearest the mast; 0 where none is near."""
    nearest = int(np.abs(axis.up).argmax())
    if abs(axis.up[nearest]) < math.cos(UPRIGHT):
        return 0.0
    return math.atan(forward[nearest] / axis.up[nearest])


def _deck_height(pieces: Sorted, namer: Namer, rake: float) -> float:
    """Along the mast from its foot: the chainplates' level or, with no shrouds, that of a deck line across the mast."""
    chainplates = [
        named.piece.end
        for named in namer.wires
        if named.role in (DIAGONAL, VERTICAL, SHROUD) and namer.fixed_to(named.piece)[1] == ON_DECK
    ]
    if chainplates:
        level = sum(point[2] + point[0] * math.tan(rake) for point in chainplates) / len(chainplates)
    else:
        deck_lines = [strut.start[2] for strut in pieces.low_struts if strut.crosses_mast]
        level = max((height for height in deck_lines if height < 0.25 * pieces.mast_length), default=0.0)
    return level if level > LEAST_BURY * pieces.mast_length else 0.0

"""Sorts a mast's pieces by what they join, before it is known which way the bow is."""

from __future__ import annotations

import math
from typing import NamedTuple

from freecad_rig.core.recognition.pieces import Piece
from freecad_rig.core.recognition.segments import distance_to_segment, tolerance
from freecad_rig.core.rig import BOOM, ON_MAST, SPREADER

DECK_ZONE = 0.12  # of the mast's length: a wire that ends this near the deck's level ends on deck
ON_BOOM = 0.015  # and one that ends this near the boom is made fast to it


class Sorted(NamedTuple):
    mast_length: float
    deck_level: float
    high_struts: list[Piece]  # short for their height: spreaders and jumpers
    low_struts: list[Piece]  # booms and deck lines
    wires: list[Piece]

    def ends_on_deck(self, wire: Piece) -> bool:
        is_low = not wire.end_on and wire.end[2] <= self.deck_level + DECK_ZONE * self.mast_length
        return is_low and not any(wire.end == strut.end for strut in self.high_struts) and not self.below(wire)

    def below(self, piece: Piece) -> list[Piece]:
        """The wires that hang from its end."""
        return [wire for wire in self.wires if wire.start == piece.end and not wire.start_on]

    def above(self, piece: Piece) -> list[Piece]:
        """The wires that come down to its end."""
        return [wire for wire in self.wires if wire.end == piece.end and not wire.end_on]

    @property
    def mast_to_deck(self) -> list[Piece]:
        return [wire for wire in self.wires if wire.start_on == ON_MAST and self.ends_on_deck(wire)]

    @property
    def booms(self) -> list[Piece]:
        """The likeliest first."""
        found = [
            strut
            for strut in self.low_struts
            if strut.correction == BOOM
            or (
                not strut.crosses_mast
                and strut.length > 0.12 * self.mast_length
                and 0.03 < (strut.start[2] - self.deck_level) / self.mast_length < 0.35
                and strut.end[2] - self.deck_level > 0.015 * self.mast_length
            )
        ]
        # Of a boom drawn in outline, the top edge: a sail plan's heights are taken to it.
        longest = max((strut.length for strut in found), default=0.0)
        return sorted(
            found, key=lambda strut: (strut.correction != BOOM, -min(strut.length, 0.97 * longest), -strut.start[2])
        )


def sort_pieces(struts: list[Piece], wires: list[Piece], mast_length: float, deck_level: float) -> Sorted:
    def is_high(strut: Piece) -> bool:
        if strut.correction:
            return strut.correction == SPREADER
        if strut.crosses_mast and not wires:  # a free-standing mast's deck
            return False
        is_rigged = any(wire.start == strut.end for wire in wires) and any(wire.end == strut.end for wire in wires)
        return strut.start[2] - deck_level > max((0.8 if is_rigged else 1.2) * strut.length, 0.08 * mast_length)

    high = sorted(filter(is_high, struts), key=lambda strut: strut.start[2])
    found = Sorted(mast_length, deck_level, high, [strut for strut in struts if not is_high(strut)], wires)
    running = _running_rigging(found)
    # A line that starts low is a vang or part of the hull.
    aloft = [wire for wire in wires if wire.start[2] > deck_level + DECK_ZONE * mast_length]
    tips, wire_ends = {strut.end for strut in high}, {wire.end for wire in aloft}

    def hangs_on(wire: Piece) -> bool:
        """As a vertical or the leg of a split backstay does. A stem, a transom or a sheer line does not."""
        if wire.start[2] <= deck_level + 0.04 * mast_length or wire.start not in tips | wire_ends:
            return False
        (x, y, top), (end_x, end_y, bottom) = wire.start, wire.end
        splays = abs(x * end_y - y * end_x) > 2 * tolerance(mast_length) * math.hypot(x, y)
        return wire.start in tips or (splays and top - bottom > 0.3 * wire.length)

    standing = [
        wire for wire in wires if wire.correction or (wire not in running and (wire in aloft or hangs_on(wire)))
    ]
    return found._replace(wires=standing)


def _running_rigging(pieces: Sorted) -> set[Piece]:
    """What hangs from a boom's end or leads down to a boom: a sheet, a topping lift, lazy jacks or a sail's leech."""
    booms, near = pieces.booms, ON_BOOM * pieces.mast_length
    running: set[Piece] = set()
    for wire in sorted(pieces.wires, key=lambda wire: wire.end[2]):
        below = [] if wire.end_on else pieces.below(wire)
        meets_boom = not wire.end_on and any(
            wire.start == boom.end or distance_to_segment(wire.end, boom.start, boom.end) <= near for boom in booms
        )
        if meets_boom or (below and running.issuperset(below)):
            running.add(wire)
    return running

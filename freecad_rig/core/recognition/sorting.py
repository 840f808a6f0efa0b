"""Sorts a mast's pieces by what they join, before it is known which way the bow is."""

from __future__ import annotations

from typing import NamedTuple

from freecad_rig.core.recognition.pieces import Piece
from freecad_rig.core.rig import BOOM, ON_MAST, SPREADER

DECK_ZONE = 0.12  # of the mast's length: a wire that ends this near the deck's level ends on deck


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
            )
        ]
        return sorted(found, key=lambda strut: (strut.correction != BOOM, -strut.length))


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
    # What meets a boom's end is a topping lift, a sheet or a sail's leech, and a line that starts low is a vang or
    # part of the hull.
    running = {boom.end for boom in found.booms}
    aloft = [wire for wire in wires if wire.start[2] > deck_level + DECK_ZONE * mast_length]
    joints = {piece.end for piece in aloft + high}

    def hangs_on(wire: Piece) -> bool:
        return wire.start in joints and wire.start[2] > deck_level + 0.04 * mast_length

    standing = [
        wire
        for wire in wires
        if wire.correction or (not running & {wire.start, wire.end} and (wire in aloft or hangs_on(wire)))
    ]
    return found._replace(wires=standing)

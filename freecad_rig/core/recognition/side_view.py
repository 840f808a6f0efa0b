"""A front sketch cannot show sweep. It is taken from the side sketch, where that draws the same members again."""

from __future__ import annotations

from itertools import product
from typing import Sequence

from freecad_rig.core.recognition.lines import Line, line_names
from freecad_rig.core.recognition.pieces import Piece
from freecad_rig.core.recognition.segments import tolerance
from freecad_rig.core.recognition.sides import side
from freecad_rig.core.recognition.sorting import Sorted
from freecad_rig.core.rig import ON_MAST, Point

DECK_SLOPE = 0.15  # to a line square to the mast, from rake and sheer
MISPLACED = 0.04  # of the mast's length: a strut this near a spreader's height may be meant for it
FROM_SIDE_VIEW = "The fore-and-aft lead of the spreaders and shrouds is taken from their lines in the side view."


def with_side_view(pieces: Sorted, lines: Sequence[Line]) -> tuple[Sorted, list[str]]:
    """The pieces must be folded. Each line of the side view joins the member that it shows."""
    near = tolerance(pieces.mast_length)
    everything = pieces.high_struts + pieces.wires
    front = [piece for piece in everything if side(piece) and max(abs(piece.start[0]), abs(piece.end[0])) <= near]
    central = [piece for piece in everything if not side(piece) and not piece.correction]

    def views_of(piece: Piece) -> list[Piece]:
        slope = DECK_SLOPE if pieces.ends_on_deck(piece) else 0.0
        found = [
            other
            for other in central
            if abs(other.start[2] - piece.start[2]) <= 2 * near
            and abs(other.end[2] - piece.end[2]) <= 2 * near + slope * abs(other.end[0])
            and (other.start_on, other.end_on) == (piece.start_on, piece.end_on)
            and abs(other.end[0]) < 0.9 * piece.end[1]
        ]
        # One line that leads forward from the mast is a baby stay.
        return found if any(other.end[0] < 0 for other in found) or piece.start_on != ON_MAST else []

    views = {piece: views_of(piece) for piece in front}
    seen_twice = {other for found in views.values() for other in found}
    unseen = [strut for strut in pieces.high_struts if views.get(strut) == []]
    warnings = _check_heights(unseen, [piece for piece in central if piece not in seen_twice], pieces, lines)
    if not seen_twice:
        return pieces, warnings
    leads: dict[Point, float] = {}
    for piece, found in views.items():  # spreaders come first, and verticals settle a chainplate that lowers share
        if len(found) == 1 and (piece.end not in leads or (not piece.start_on and pieces.ends_on_deck(piece))):
            leads[piece.end] = found[0].end[0]

    def led(point: Point) -> Point:
        return (leads.get(point, point[0]), point[1], point[2])

    def moved(piece: Piece) -> list[Piece]:
        is_lower = piece.start_on == ON_MAST and pieces.ends_on_deck(piece) and piece in pieces.wires
        found = views.get(piece, [])
        if is_lower and found:  # each view is a wire of its own
            copies = [((other.end[0], piece.end[1], other.end[2]), other.lines) for other in found]
        else:
            copies = [(led(piece.end), tuple(index for other in found for index in other.lines))]
        led_pieces = [piece._replace(start=led(piece.start), end=end, lines=piece.lines + seen) for end, seen in copies]
        return [new._replace(drawn_length=piece.drawn_length + new.length - piece.length) for new in led_pieces]

    struts, wires = (
        [new for piece in group if piece not in seen_twice for new in moved(piece)]
        for group in (pieces.high_struts, pieces.wires)
    )
    return pieces._replace(high_struts=struts, wires=wires), [FROM_SIDE_VIEW, *warnings]


def _check_heights(spreaders: list[Piece], spare: list[Piece], pieces: Sorted, lines: Sequence[Line]) -> list[str]:
    """A spreader that the two views show at different heights would lose its sweep."""
    warnings = []
    for spreader, other in product(spreaders, spare):
        gap = max(abs(other.start[2] - spreader.start[2]), abs(other.end[2] - spreader.end[2]))
        if (
            other in pieces.high_struts
            and gap < MISPLACED * pieces.mast_length
            and 0 < -other.end[0] < 0.9 * spreader.end[1]
        ):
            warnings.append(
                f"{line_names(lines, other.lines)} looks like the spreader {line_names(lines, spreader.lines)} seen "
                f"from the side, but their heights differ by {gap * 1000:.0f} mm, so the spreader is taken as not "
                "swept. Make the heights agree, or mark the line as left out."
            )
    return warnings

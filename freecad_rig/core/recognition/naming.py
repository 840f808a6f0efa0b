"""Names the folded pieces: spreaders, diagonals, verticals, stays and the boom."""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

from freecad_rig.core import rig as roles
from freecad_rig.core.errors import DrawingError
from freecad_rig.core.recognition.lines import Line, line_names
from freecad_rig.core.recognition.pieces import Piece
from freecad_rig.core.recognition.sides import side
from freecad_rig.core.recognition.sorting import Sorted
from freecad_rig.core.rig import ON_DECK, ON_JUNCTION, ON_MAST, ON_OTHER_MAST

MOST_SPREADERS = 5
NEAR_ROOT = 0.2  # of the height from the level below: how far from its spreader's root a diagonal may meet the mast


class Named(NamedTuple):
    name: str
    role: str
    piece: Piece
    level: int = 0


class Namer:
    def __init__(self, pieces: Sorted, lines: Sequence[Line], allow_missing_diagonals: bool) -> None:
        self._pieces, self._lines = pieces, lines
        self._allow_missing_diagonals = allow_missing_diagonals
        self.struts: list[Named] = []
        self.wires: list[Named] = []
        self.irregular: list[str] = []
        self.warnings: list[str] = []

    def name_all(self) -> None:
        pieces = self._pieces
        self._refuse_loose_ends()
        # In the centre plane only a jumper is rigged. What leads aft is a gaff, a halyard or a batten.
        rigged = [
            strut for strut in pieces.high_struts if side(strut) or (strut.end[0] > 0 and self._is_diamond(strut))
        ]
        direct = [wire for wire in pieces.mast_to_deck if self._is_shroud(wire)]
        self._name_shrouds([strut for strut in rigged if not self._is_diamond(strut)], direct)
        self._name_diamonds([strut for strut in rigged if self._is_diamond(strut)])
        self._name_stays([wire for wire in pieces.mast_to_deck if wire not in direct])
        for wire in pieces.wires:
            if {wire.start_on, wire.end_on} == {ON_MAST, ON_OTHER_MAST}:
                self._add_numbered(roles.TRIATIC, wire if wire.start_on == ON_MAST else wire.reversed())
        booms = [boom for boom in pieces.booms if boom.correction or boom.end[0] < -boom.reach / 2]
        self.struts += [Named(roles.BOOM, roles.BOOM, boom) for boom in booms[:1]]

    def fixed_to(self, piece: Piece) -> tuple[str, str]:
        """What a wire's two ends are fixed to."""
        tips = {strut.piece.end: strut.name for strut in self.struts}
        free_end = ON_DECK if self._pieces.ends_on_deck(piece) else ON_JUNCTION
        return piece.start_on or tips.get(piece.start, ON_JUNCTION), piece.end_on or tips.get(piece.end, free_end)

    def _error(self, message: str, *pieces: Piece) -> DrawingError:
        indices = [index for piece in pieces for index in piece.lines]
        return DrawingError(message.replace("{}", line_names(self._lines, pieces[0].lines)), indices)

    def _refuse_loose_ends(self) -> None:
        pieces = self._pieces
        for strut in filter(side, pieces.high_struts):
            for wires, way in ((pieces.above(strut), "up"), (pieces.below(strut), "down")):
                if not wires:
                    raise self._error(
                        f"The spreader {{}} has no shroud leading {way} from its tip{self._nearest_miss(strut)}.", strut
                    )
        tips = {strut.end for strut in pieces.high_struts}
        for wire in filter(side, pieces.wires):
            if not (wire.end_on or wire.end in tips or pieces.ends_on_deck(wire)):
                raise self._error(
                    "The shroud {} ends in mid-air, with no spreader there. Draw the spreader, or take it to the deck.",
                    wire,
                )
            if not (wire.start_on or wire.start in tips or any(other.end == wire.start for other in pieces.wires)):
                raise self._error("The shroud {} starts in mid-air. Take it to the mast or to a spreader's tip.", wire)

    def _nearest_miss(self, strut: Piece) -> str:
        gaps = [math.dist(strut.end, point) for wire in self._pieces.wires for point in (wire.start, wire.end)]
        gap = min((gap for gap in gaps if gap), default=math.inf)
        return f"; the nearest line ends {gap * 1000:.0f} mm from it" if gap < strut.length / 2 else ""

    def _is_diamond(self, strut: Piece) -> bool:
        """Whether its wire comes back to the mast, not to the deck."""
        piece = strut
        while self._pieces.below(piece):
            piece = max(self._pieces.below(piece), key=lambda wire: wire.reach)
        return piece.end_on == ON_MAST and bool(self._pieces.above(strut))

    def _is_shroud(self, wire: Piece) -> bool:
        if wire.correction:
            return wire.correction == roles.SHROUD and bool(side(wire))
        lead, out = abs(wire.end[0]), wire.end[1]
        # With no spreaders the shrouds may lead well aft. With them, a wire that does is a runner or a checkstay.
        has_spreaders = any(side(strut) and not self._is_diamond(strut) for strut in self._pieces.high_struts)
        is_runner = has_spreaders and lead > max(1.25 * out, 0.14 * self._pieces.mast_length)
        return out > 0 and not is_runner and (lead < 2 * out or lead < 0.08 * wire.start[2])

    def _name_shrouds(self, spreaders: list[Piece], direct: list[Piece]) -> None:
        if len(spreaders) > MOST_SPREADERS:
            raise self._error(
                f"There are {len(spreaders)} spreaders a side, up to {{}}. The limit is {MOST_SPREADERS}.",
                spreaders[-1],
            )
        self.struts += [Named(f"spreader{n}", roles.SPREADER, strut) for n, strut in enumerate(spreaders, 1)]
        if not spreaders:
            if len(direct) == 1:
                self.wires.append(Named("D1", roles.DIAGONAL, direct[0], 1))
            else:
                self._add_extra_shrouds(direct, "several shrouds run straight from the mast to the deck")
            return
        extra = self._name_diagonals(1, direct, spreaders)
        for level, spreader in enumerate(spreaders, 1):
            extra += self._name_vertical(level, spreaders)
            extra += self._name_diagonals(
                level + 1, [wire for wire in self._pieces.above(spreader) if wire.start_on == ON_MAST], spreaders
            )
        self._add_extra_shrouds(
            extra, "a shroud lies outside the pattern of one diagonal and one vertical to each spreader"
        )

    def _name_diagonals(self, level: int, wires: list[Piece], spreaders: list[Piece]) -> list[Piece]:
        """Names those that meet the mast at this level, and returns the rest."""
        if level > len(spreaders):
            fitting = sorted(wires, key=lambda wire: -wire.start[2])[:1]
        else:
            root = spreaders[level - 1].start[2]
            span = root - (spreaders[level - 2].start[2] if level > 1 else self._pieces.deck_level)
            near = [wire for wire in wires if abs(wire.start[2] - root) <= NEAR_ROOT * span]
            fitting = sorted(near, key=lambda wire: -wire.end[0])[: 2 if level == 1 else 1]
        if not wires:
            spreader = spreaders[min(level, len(spreaders)) - 1]
            if not self._allow_missing_diagonals:
                raise self._error(
                    f"No diagonal shroud (D{level}) holds the mast at the spreader {{}}. Draw it or, "
                    "if the rig really has none, set drawing.missing_diagonals to yes.",
                    spreader,
                )
            self.irregular.append(f"it has no D{level}")
        if len(fitting) == 2 and fitting[0].end[0] - fitting[1].end[0] < 0.005 * self._pieces.mast_length:
            both = line_names(self._lines, (wire.lines[0] for wire in fitting))
            self.warnings.append(
                f"{both} are taken for double lowers, though neither leads aft of the other. "
                "If there is one lower, mark the other line as left out."
            )
        names = ["D1_forward", "D1_aft"] if len(fitting) == 2 else [f"D{level}"]
        self.wires += [Named(name, roles.DIAGONAL, wire, level) for name, wire in zip(names, fitting)]
        return [wire for wire in wires if wire not in fitting]

    def _name_vertical(self, level: int, spreaders: list[Piece]) -> list[Piece]:
        below = self._pieces.below(spreaders[level - 1])
        if level > 1:
            fitting = [wire for wire in below if wire.end == spreaders[level - 2].end]
        else:
            inmost = min(below, key=lambda wire: wire.end[1])
            fitting = [wire for wire in below if math.dist(wire.end, inmost.end) < 0.03 * self._pieces.mast_length]
        if len(fitting) > 1:
            self.warnings.append(
                "Wires that run side by side to the deck are taken together as V1, at the innermost chainplate."
            )
        if fitting:
            wire = min(fitting, key=lambda wire: wire.end[1])
            lines = tuple(index for piece in fitting for index in piece.lines)
            self.wires.append(Named(f"V{level}", roles.VERTICAL, wire._replace(lines=lines), level))
        return [wire for wire in below if wire not in fitting]

    def _add_extra_shrouds(self, wires: list[Piece], reason: str) -> None:
        for number, wire in enumerate(sorted(wires, key=lambda wire: (round(wire.start[2], 2), -wire.end[0])), 1):
            self.wires.append(Named(f"shroud{number}", roles.SHROUD, wire))
        if wires:
            self.irregular.append(f"{reason} ({line_names(self._lines, (wire.lines[0] for wire in wires))})")

    def _name_diamonds(self, struts: list[Piece]) -> None:
        jumpers = [strut for strut in struts if strut.end[0] > strut.end[1] / 2]
        diamonds = [strut for strut in struts if strut not in jumpers]
        for group, role, wire_name in ((diamonds, roles.SPREADER, "diamond"), (jumpers, roles.JUMPER, "jumper_stay")):
            first = sum(strut.role == role for strut in self.struts) + 1
            self.struts += [Named(f"{role}{n}", role, strut) for n, strut in enumerate(group, first)]
            wires = {wire for strut in group for wire in self._pieces.above(strut) + self._pieces.below(strut)}
            for number, wire in enumerate(sorted(wires, key=lambda wire: (wire.start[2], wire.end[2])), 1):
                self.wires.append(Named(f"{wire_name}{number}", roles.DIAMOND, wire))
        if struts:
            self.irregular.append("it has diamonds" if diamonds else "it has jumper struts")

    def _name_stays(self, stays: list[Piece]) -> None:
        pieces = self._pieces
        splits = [
            wire
            for wire in pieces.wires
            if wire.start_on == ON_MAST
            and not side(wire)
            and any(side(leg) and pieces.ends_on_deck(leg) for leg in pieces.below(wire))
        ]
        stays = sorted(
            self._likely_stays(stays) + splits,
            key=lambda wire: (-round(wire.start[2], 2), bool(side(wire)), -wire.reach),
        )
        forward, aft = [wire for wire in stays if wire.end[0] > 0], [wire for wire in stays if wire.end[0] < 0]
        for wire in forward:
            self._add_numbered(
                wire.correction or (roles.INNER_FORESTAY if self._has(roles.FORESTAY) else roles.FORESTAY), wire
            )
        forestay_height = forward[0].start[2] if forward else 0.0
        for wire in aft:
            # A pair of stays is twin backstays only at the masthead; lower down it is runners.
            masthead = 0.94 * pieces.mast_length
            lowest = masthead if side(wire) else min(masthead, forestay_height - 0.02 * pieces.mast_length)
            if wire.start[2] >= lowest and not self._has(roles.BACKSTAY):
                role = roles.BACKSTAY
            else:
                role = roles.CHECKSTAY if self._has(roles.RUNNER) else roles.RUNNER
            self._add_numbered(wire.correction or role, wire)
        for wire in splits:
            parent = next(named for named in self.wires if named.piece == wire)
            self.wires += [Named(f"{parent.name}_leg", parent.role, leg) for leg in pieces.below(wire)[:1]]

    def _likely_stays(self, wires: list[Piece]) -> list[Piece]:
        """Not a shroud seen from the side, close to the mast, nor a genoa's leech, which ends short of the stern."""

        def is_stay(wire: Piece) -> bool:
            if wire.correction or side(wire):
                return wire.correction != roles.SHROUD
            if wire.end[0] > 0:
                return wire.reach > 0.06 * wire.start[2]
            furthest_aft = max(other.reach for other in wires if other.end[0] < 0)
            return wire.reach > max(0.12 * wire.start[2], 0.5 * furthest_aft)

        return list(filter(is_stay, wires))

    def _has(self, role: str) -> bool:
        return any(named.role == role for named in self.wires)

    def _add_numbered(self, role: str, wire: Piece) -> None:
        count = sum(named.role == role for named in self.wires)
        self.wires.append(Named(f"{role}{count + 1}" if count else role, role, wire))

"""Where the drawn wires hold the mast fore and aft."""

from __future__ import annotations

import math
from typing import NamedTuple

from freecad_rig.core.rig import (
    BACKSTAY,
    CHECKSTAY,
    DIAGONAL,
    FORESTAY,
    INNER_FORESTAY,
    MASTHEAD_SHARE,
    ON_MAST,
    RUNNER,
    TRIATIC,
    Rig,
    Wire,
)

LEAST_LEAD = math.radians(3)  # a wire nearer than this to the mast's transverse plane holds nothing fore and aft
SWEPT = math.radians(10)


class Level(NamedTuple):
    """Wires that reach the mast at about one height."""

    height: float
    forward: tuple[Wire, ...]  # those that lead forward, and so hold the mast against a pull aft
    aft: tuple[Wire, ...]
    braces: bool  # whether it counts as a support against buckling

    @property
    def words(self) -> str:
        wire = (*self.forward, *self.aft)[0]
        return wire.group if wire.role == DIAGONAL else f"the {wire.name.replace('_', ' ')}"


def lead(rig: Rig, wire: Wire) -> float:
    """The wire's angle out of the mast's transverse plane, in radians, forward."""
    return math.asin((rig.ahead(wire.lower) - rig.ahead(wire.upper)) / wire.length)


def sweep(rig: Rig) -> float:
    """Of the top shroud, seen from above, in radians aft: the lesser of its spreader's and its chainplate's."""
    outer = rig.wire("V1") or rig.diagonals(1)[0]
    ends = (outer.lower, rig.diagonals(len(rig.panels))[0].lower)
    angles = [math.atan2(-rig.ahead(end), end[1]) for end in ends]
    return min(angles, key=abs) if angles[0] * angles[1] > 0 else 0.0


def is_top_shroud(rig: Rig, wire: Wire) -> bool:
    return wire.role == DIAGONAL and wire.level == len(rig.panels) and len(rig.diagonals(wire.level)) == 1


def base(rig: Rig) -> list[float]:
    """The heights at which the hull holds the mast."""
    return [-rig.bury, 0.0] if rig.keel_stepped else [0.0]


def levels(rig: Rig) -> list[Level]:
    """From the deck up."""
    leads = {wire: lead(rig, wire) for wire in _holding_wires(rig)}
    top_shroud = rig.diagonals(len(rig.panels))[0]
    if is_top_shroud(rig, top_shroud):
        leads.pop(top_shroud, None)
        if abs(sweep(rig)) >= (SWEPT if rig.with_role(BACKSTAY, RUNNER) else LEAST_LEAD) - 1e-6:
            leads[top_shroud] = -sweep(rig)
    groups: list[list[tuple[float, Wire]]] = []
    for height, wire in sorted(((rig.height(wire.upper), wire) for wire in leads), key=lambda pair: -pair[0]):
        if groups and groups[-1][0][0] - height < MASTHEAD_SHARE * rig.hounds:
            groups[-1].append((height, wire))
        else:
            groups.append([(height, wire)])
    return [_level(rig, group[0][0], {wire: leads[wire] for _, wire in group}) for group in reversed(groups)]


def _holding_wires(rig: Rig) -> list[Wire]:
    """A triatic is counted for the mizzen, which hangs on it, and not for the main mast."""
    wires = (*rig.with_role(FORESTAY, INNER_FORESTAY, BACKSTAY, RUNNER, CHECKSTAY, TRIATIC), *rig.diagonals(1))
    return [
        wire
        for wire in wires
        if wire.upper_on == ON_MAST
        and (lead(rig, wire) if wire.role == TRIATIC else abs(lead(rig, wire))) >= LEAST_LEAD
        and rig.height(wire.upper) > MASTHEAD_SHARE * rig.hounds
    ]


def _level(rig: Rig, height: float, leads: dict[Wire, float]) -> Level:
    def leading(way: int) -> tuple[Wire, ...]:
        """Shrouds take the load only where no stay does."""
        wires = tuple(wire for wire, angle in leads.items() if angle * way > 0)
        return tuple(wire for wire in wires if wire.role != DIAGONAL) or wires

    forward, aft = leading(1), leading(-1)
    # A swept spreader pushes forward where its lower pulls aft.
    by_lowers = any(wire.level == 1 for wire in aft) and bool(rig.spreaders) and (rig.double_lowers or _is_swept(rig))
    return Level(height, forward, aft, bool(forward) or any(wire.role != DIAGONAL for wire in aft) or by_lowers)


def _is_swept(rig: Rig) -> bool:
    return math.radians(rig.sweep(rig.spreaders[0])) >= SWEPT - 1e-6

"""Finds the boat's centre plane, and which end of it is the bow."""

from __future__ import annotations

import math
from itertools import combinations
from typing import Tuple

from freecad_rig.core.recognition.pieces import Piece
from freecad_rig.core.recognition.segments import tolerance
from freecad_rig.core.recognition.sorting import Sorted
from freecad_rig.core.rig import BACKSTAY, BOOM, CHECKSTAY, FORESTAY, INNER_FORESTAY, RUNNER, SHROUD, Point

Heading = Tuple[float, float]  # a unit vector square to the mast

_LEADS = {FORESTAY: 1, INNER_FORESTAY: 1, BACKSTAY: -1, RUNNER: -1, CHECKSTAY: -1, BOOM: -1}
_IS_CENTRAL = {FORESTAY: 100, INNER_FORESTAY: 100, BOOM: 100, SHROUD: -100}
GUESSED_BOW = (
    "No boom is drawn, so the bow is taken to be at the stay that lands nearer the mast. "
    "If that is wrong, say which line is the forestay."
)
ODD_BOW = (
    "No boom is drawn, and the stay taken for the forestay lands further from the mast than the one opposite. "
    "If that is wrong, say which line is the forestay."
)


def along(point: Point, heading: Heading) -> float:
    return point[0] * heading[0] + point[1] * heading[1]


def across(point: Point, heading: Heading) -> float:
    return point[1] * heading[0] - point[0] * heading[1]


def is_central(point: Point, heading: Heading, mast_length: float) -> bool:
    return abs(across(point, heading)) <= max(tolerance(mast_length), 0.015 * abs(along(point, heading)))


def find_bow(pieces: Sorted, usual: Heading) -> tuple[Heading, list[str]]:
    """The heading, and a warning where it is a guess. `usual` settles it where the drawing cannot."""
    heading = _centre_plane(pieces, usual)
    sign, warnings = _bow_sign(pieces, heading, usual)
    return (sign * heading[0], sign * heading[1]), warnings


def unit(x: float, y: float) -> Heading:
    size = math.hypot(x, y)
    return (x / size, y / size)


def _centre_plane(pieces: Sorted, usual: Heading) -> Heading:
    tips = [strut for strut in pieces.high_struts if pieces.above(strut) and pieces.below(strut)]
    tips = tips or [strut for strut in pieces.high_struts if pieces.above(strut) or pieces.below(strut)]
    on_deck = [wire for wire in pieces.wires if pieces.ends_on_deck(wire)]
    centred = [wire for wire in pieces.wires if wire.start_on and not any(wire.end == tip.end for tip in tips)]
    boom = next(iter(pieces.booms), None)
    centred += [boom] if boom else []
    outlying = tips + on_deck
    pairs = [
        (a.end, b.end)
        for a, b in combinations(outlying, 2)
        if max(abs(a.end[2] - b.end[2]), abs(a.reach - b.reach), abs(a.start[2] - b.start[2]))
        <= tolerance(pieces.mast_length)
        and math.dist(a.end, b.end) > a.reach / 4
    ]
    square_to = [unit(-piece.end[1], piece.end[0]) for piece in tips + on_deck if piece.reach]
    if not tips and not boom and len(on_deck) == 1 and not on_deck[0].correction:
        return square_to[0]  # a lone wire is a shroud
    options = [unit(*piece.end[:2]) for piece in sorted(centred, key=lambda piece: -piece.reach) if piece.reach]
    options += [unit(b[1] - a[1], a[0] - b[0]) for a, b in pairs] + square_to + [usual]
    # Lowers land about as far out as the cap shrouds do, so only what lands well beyond them marks the centreline.
    shroud_reach = 1.3 * max(
        (
            wire.reach
            for wire in on_deck
            if not wire.start_on
            and wire.start[2] > pieces.mast_length / 8
            and any(wire.start == tip.end for tip in tips)
        ),
        default=0.0,
    )

    # A side view may show a spreader again, so it is enough that one strut at each level points outboard.
    near = 2 * tolerance(pieces.mast_length)
    levels = [[other for other in tips if abs(other.start[2] - tip.start[2]) <= near] for tip in tips]
    reaches = [max(tip.reach for tip in level) for level in levels]

    def merit(heading: Heading) -> float:
        central = [piece for piece in centred if is_central(piece.end, heading, pieces.mast_length)]
        total = sum([max(0.0, math.hypot(x, y) - shroud_reach) for x, y, _ in {piece.end for piece in central}])
        has_boom = boom in central
        if boom and has_boom:  # it may be drawn eased, so it counts for less than a stay
            total -= 0.75 * max(0.0, boom.reach - shroud_reach)
        # A runner drawn on one side reaches as far as a stay, but is neither square to a spreader nor opposite a boom.
        if any(abs(along(tip.end, heading)) <= near / 2 for tip in tips):
            total *= 2
        if has_boom and len({along(piece.end, heading) > 0 for piece in central}) == 2:
            total *= 2
        total += sum([_IS_CENTRAL.get(piece.correction, 0) for piece in central])
        for a, b in pairs:
            if math.hypot(along(a, heading) - along(b, heading), across(a, heading) + across(b, heading)) <= near:
                total += 2.1 * math.hypot(*a[:2])
        for level, reach in zip(levels, reaches):
            leads = [(abs(across(tip.end, heading)), abs(along(tip.end, heading))) for tip in level]
            total += 10 * reach * any(out > 0.6 * aft for out, aft in leads)
            total -= 1e-3 * sum(aft for _, aft in leads)
        return total

    # Of the headings that are as good as the best, the one from the longest line is the most exact.
    options = list({(round(x, 9), round(y, 9)): (x, y) for x, y in options}.values())
    merits = [merit(heading) for heading in options]
    return next(heading for heading, found in zip(options, merits) if found >= max(merits) - 1e-4)


def _bow_sign(pieces: Sorted, heading: Heading, usual: Heading) -> tuple[int, list[str]]:
    def side(piece: Piece) -> int:
        return 1 if along(piece.end, heading) > 0 else -1

    said = sum(_LEADS.get(piece.correction, 0) * side(piece) for piece in pieces.wires + pieces.low_struts)
    stays = [
        wire
        for wire in pieces.wires
        if wire.start_on
        and not wire.end_on
        and abs(along(wire.end, heading)) > max(2 * abs(across(wire.end, heading)), 0.06 * pieces.mast_length)
    ]
    central = [
        wire for wire in stays if is_central(wire.end, heading, pieces.mast_length) and pieces.ends_on_deck(wire)
    ]
    top = {sign: max((wire.start[2] for wire in stays if side(wire) == sign), default=0.0) for sign in (1, -1)}
    booms = [boom for boom in pieces.booms if abs(along(boom.end, heading)) > boom.reach / 2]
    sweep = sum(
        along(tip.end, heading) / tip.reach
        for tip in pieces.high_struts[:2]
        if not is_central(tip.end, heading, pieces.mast_length)
    )
    evidence = (
        said,
        -side(booms[0]) if len({side(boom) for boom in booms}) == 1 else 0,
        # A backstay is never below the forestay, and only stays that lead aft are doubled or split.
        sum(map(side, central)) if len({side(wire) for wire in central}) == 1 else 0,
        top[-1] - top[1] if abs(top[-1] - top[1]) > 0.02 * pieces.mast_length else 0,
        -sweep if abs(sweep) > 0.08 else 0,
        sum(map(side, central)),
    )
    furthest = max(stays, key=lambda wire: wire.reach, default=None)
    for vote in evidence:
        if vote:
            sign = 1 if vote > 0 else -1
            is_odd = not (said or booms) and furthest and side(furthest) == sign and top[-sign]
            return sign, [ODD_BOW] if is_odd else []
    if furthest:
        return -side(furthest), [GUESSED_BOW]
    return (1 if heading[0] * usual[0] + heading[1] * usual[1] > -1e-9 else -1), []

"""Looks over what was recognised, so that half a rig is never sized as a whole one."""

from __future__ import annotations

import math
from typing import Sequence

import numpy as np

from freecad_rig.core.errors import DrawingError
from freecad_rig.core.recognition.lines import LEFT_OUT, Line, line_names
from freecad_rig.core.recognition.masts import STEEP, WALL_REACH, Axis
from freecad_rig.core.recognition.segments import tolerance
from freecad_rig.core.recognition.surroundings import CRANE_REACH, STAY_OR_BOOM
from freecad_rig.core.rig import BACKSTAY, DIAGONAL, FORESTAY, INNER_FORESTAY, TRIATIC, Rig, part_title

SHORTEST_MAST, TALLEST_MAST = 0.8, 150.0
NEAR_MISS = 0.06  # of the mast's length


def check_scale(axis: Axis, lines: Sequence[Line]) -> None:
    if SHORTEST_MAST <= axis.length <= TALLEST_MAST:
        return
    length = f"{axis.length:.0f} m" if axis.length > 1 else f"{axis.length * 1000:.4g} mm"
    mast = f"The mast ({line_names(lines, axis.lines)}) is {length} long"
    if axis.length > TALLEST_MAST:
        problem = f"{mast}: the drawing seems 1,000 times too large"
    elif axis.length < 0.1:
        problem = f"{mast}: the drawing seems 1,000 times too small, as when metres are typed as millimetres"
    else:
        problem = f"{mast}: the drawing is too small, as when inches are typed as millimetres"
    raise DrawingError(f"{problem}. Draw the rig at full size.", axis.lines)


def check_is_mast(axis: Axis, ends: np.ndarray, lines: Sequence[Line], has_failed: bool = False) -> None:
    """With the mast missing, the likeliest line is a wire or a spreader. Less doubt is needed once it `has_failed`."""
    leans = max(map(abs, axis.up.tolist())) < math.cos(math.radians(4))
    if not (leans or has_failed) or any(lines[index].correction for index in axis.lines):
        return
    on_axis = axis.touches(ends)
    is_attached = on_axis.sum(axis=1) == 1
    share, distance = (found / axis.length for found in axis.locate(ends[is_attached]))
    has_junction = ((share > 0.03) & (share < 0.97) & on_axis[is_attached]).any()
    is_outgrown = (share > 1.15).any() or (distance > 1).any()
    if (leans and not has_junction) or (has_failed and (is_outgrown or axis.up[2] < -0.9)):
        raise DrawingError(
            "No mast was found: no upright line has the shrouds hanging from it. "
            f"Draw the mast or, if it is {line_names(lines, axis.lines)}, mark that as the mast.",
            axis.lines,
        )


def check_unbroken(axis: Axis, ends: np.ndarray, usable: np.ndarray, lines: Sequence[Line]) -> None:
    height, distance = axis.locate(ends)
    (in_line,) = (usable & (distance.max(axis=1) < WALL_REACH * axis.length)).nonzero()
    for index, (low, high) in zip(in_line.tolist(), map(sorted, height[in_line].tolist())):
        gap = max(low - axis.length, -high)
        if high - low > 0.05 * axis.length and -WALL_REACH * axis.length < gap < NEAR_MISS * axis.length:
            raise DrawingError(
                f"{line_names(lines, [index])} looks like a piece of the mast, but does not meet it. "
                "Join it to the mast, or mark it as left out.",
                [index],
            )


def check_whole(
    rig: Rig, axis: Axis, members: dict[str, tuple[int, ...]], lines: Sequence[Line], free_standing: bool
) -> list[str]:
    """Raises where the rig cannot stand as drawn; returns warnings."""
    mast = line_names(lines, axis.lines)
    if not rig.shrouds and not free_standing:
        raise DrawingError(
            f"No shroud holds the mast ({mast}). Draw the shrouds out to the side or, "
            "if it stands without them, set mast.free_standing to yes.",
            axis.lines,
        )
    for wire in rig.with_role(DIAGONAL):
        if not 1 < rig.angle_athwart(wire) < 75:
            name = line_names(lines, members[wire.name])
            raise DrawingError(
                f"{part_title(wire.name)} ({name}) meets the mast at {rig.angle_athwart(wire):.1f}°, "
                "so it cannot hold it.",
                members[wire.name],
            )
    if rig.chainplate_height < -0.2 * axis.length:
        drop = -rig.chainplate_height
        raise DrawingError(
            f"The mast ({mast}) stops {drop:.1f} m above the chainplates. Draw it down to its step.", axis.lines
        )
    backstays = rig.with_role(BACKSTAY)
    if backstays and rig.mast_name == "main" and not rig.with_role(FORESTAY, INNER_FORESTAY, TRIATIC):
        drawn = members[backstays[0].name]
        raise DrawingError(
            f"There is a backstay ({line_names(lines, drawn)}) and no forestay. Draw the forestay.", drawn
        )
    warnings = []
    if rig.shrouds and free_standing and rig.mast_name == "main":
        warnings.append("mast.free_standing is set, but shrouds are drawn. The mast is sized with its shrouds.")
    if rig.chainplate_height < -0.09 * axis.length:
        warnings.append(
            f"The mast's foot is {-rig.chainplate_height:.2f} m above the chainplates. "
            "Check that it is drawn to its step."
        )
    levels = [point[2] for point in rig.chainplates]
    if levels and max(levels) - min(levels) > 0.03 * axis.length:
        warnings.append(
            f"The chainplates differ in height by {max(levels) - min(levels):.2f} m. "
            "Check that each shroud reaches the deck."
        )
    return (
        warnings + _doubtful_ends(rig, axis, lines) + _doubtful_forestay(rig, members, lines)
        if rig.shrouds
        else warnings
    )


def _doubtful_forestay(rig: Rig, members: dict[str, tuple[int, ...]], lines: Sequence[Line]) -> list[str]:
    """A spinnaker's halyard or luff would pass for the forestay, and the real one be sized as an inner forestay."""
    outer, inner = rig.wire(FORESTAY), rig.wire(INNER_FORESTAY)
    if not (outer and inner) or rig.height(inner.upper) < 0.99 * rig.hounds:
        return []
    if any(lines[index].correction for index in members[outer.name] + members[inner.name]):
        return []
    return [
        f"{line_names(lines, members[outer.name])} is taken for the forestay, and "
        f"{line_names(lines, members[inner.name])} for an inner forestay, though it reaches the top shroud. "
        "Say which line is the forestay, or mark a halyard as left out."
    ]


def _doubtful_ends(rig: Rig, axis: Axis, lines: Sequence[Line]) -> list[str]:
    """A pillar, a centreline or an aerial is in line with the mast, and lengthens it."""
    heights = axis.locate(np.array([lines[index][:2] for index in axis.lines]))[0] - rig.bury
    spans = {index: (max(min(pair), -rig.bury), max(pair)) for index, pair in zip(axis.lines, heights.tolist())}
    slack, warnings = 0.02 * axis.length, []
    # A line that starts at the boom is the mainsail's luff.
    below_boom = rig.height(rig.boom.root) - slack / 2 if rig.boom else 3 * slack
    feet = [low for low, high in spans.values() if high > 0.9 * rig.hounds and low < below_boom]
    lower = [
        index
        for index, (low, high) in spans.items()
        if low < max(feet, default=-math.inf) - slack or (low < -slack and high < 2.5 * slack)
    ]
    if lower:
        effect = "makes the mast keel-stepped" if rig.keel_stepped else "takes the mast below the foot of its own line"
        warnings.append(f"{line_names(lines, lower)} {effect}. If it is not the mast, mark it as left out.")
    backstay = max((rig.height(wire.upper) for wire in rig.with_role(BACKSTAY)), default=math.inf)
    higher = [index for index, (_, high) in spans.items() if high > backstay + slack]
    if higher and any(abs(high - backstay) < slack for _, high in spans.values()):
        warnings.append(
            f"{line_names(lines, higher)} takes the mast {rig.mast_height - backstay:.2f} m above the backstay. "
            "If it is an aerial or a centreline, mark it as left out."
        )
    return warnings


def check_centred(axis: Axis, ends: np.ndarray, members: list[int], lines: Sequence[Line]) -> list[str]:
    """An end on a wall or a crane stands off the way that its line leads. Those of a misplaced sketch do not."""
    offsets = ends[members] - axis.foot
    heights = offsets @ axis.up
    offsets -= heights[..., None] * axis.up
    least, most, misses = tolerance(axis.length), CRANE_REACH * axis.length, {}
    for index, (near, far), levels in zip(members, offsets.tolist(), heights.tolist()):
        if math.hypot(*near) > math.hypot(*far):
            near, far, levels = far, near, levels[::-1]
        miss, reach = math.hypot(*near), math.dist(near, far)
        if least < miss < most < min(reach, levels[0]):
            cosine = sum(a * (b - a) for a, b in zip(near, far)) / (miss * reach)
            # A runner leads aft from the mast's side.
            if cosine < (-0.5 if reach > STAY_OR_BOOM * axis.length else 0.5):
                misses[index] = miss
    if len(misses) < 2:
        return []
    return [
        f"{line_names(lines, misses)} end up to {max(misses.values()) * 1000:.0f} mm from the mast "
        f"({line_names(lines, axis.lines)}), and not on the side that they lead to. "
        "Check that the sketches cross at the mast, and that its centreline is drawn."
    ]


def check_near_misses(axis: Axis, deck: float, ends: np.ndarray, unused: np.ndarray, lines: Sequence[Line]) -> None:
    """Raises for a wire that comes up from the deck and just misses the mast."""
    for index, (low, top), (foot_distance, top_distance) in _aloft(axis, deck, ends, unused):
        drop, run_out = top - low, foot_distance - top_distance
        hangs = drop > max(0.15 * axis.length, STEEP * run_out) and run_out > 0.04 * drop
        gap = math.hypot(top_distance, max(top - axis.length, 0))
        if hangs and low < deck + 0.04 * axis.length and WALL_REACH < gap / axis.length < NEAR_MISS:
            raise DrawingError(
                f"{line_names(lines, [index])} looks like a wire, and ends {gap * 1000:.0f} mm from the mast. "
                "Join it to the mast, or mark it as left out.",
                [index],
            )


def check_left_out(axis: Axis, deck: float, ends: np.ndarray, unused: np.ndarray, lines: Sequence[Line]) -> list[str]:
    strays = [index for index, _, distances in _aloft(axis, deck, ends, unused) if max(distances) > 0.03 * axis.length]
    if not strays:
        return []
    return [f"Left out, though aloft: {line_names(lines, strays)}. Say what each line is, or mark it as left out."]


def _aloft(axis: Axis, deck: float, ends: np.ndarray, chosen: np.ndarray) -> list[tuple[int, list[float], list[float]]]:
    """The lines that end high up near the mast, with their ends' heights and distances from it, the lower end first."""
    (indices,) = chosen.nonzero()
    if not len(indices):
        return []
    height, distance = axis.locate(ends[indices])
    order = height.argsort(axis=1)
    height, distance = np.take_along_axis(height, order, 1), np.take_along_axis(distance, order, 1)
    top = height[:, 1]
    aloft = (top > deck + 0.2 * axis.length) & (top < 1.2 * axis.length) & (distance[:, 1] < 0.25 * axis.length)
    return list(zip(indices[aloft].tolist(), height[aloft].tolist(), distance[aloft].tolist()))


def check_corrections(lines: Sequence[Line], roles_by_line: dict[int, set[str]]) -> None:
    """A correction that cannot be followed is an error, never dropped."""
    for index, line in enumerate(lines):
        if line.correction not in ("", LEFT_OUT) and line.correction not in roles_by_line.get(index, ()):
            what = line.correction.replace("_", " ")
            raise DrawingError(
                f"{line_names(lines, [index])} is marked as a {what}, but does not lie where one can. Move it, "
                "or clear the mark.",
                [index],
            )

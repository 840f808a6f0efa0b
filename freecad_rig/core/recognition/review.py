"""Looks over what was recognised, so that half a rig is never sized as a whole one."""

from __future__ import annotations

import math
from typing import Sequence

import numpy as np

from freecad_rig.core.errors import DrawingError
from freecad_rig.core.recognition.lines import LEFT_OUT, Line, line_names
from freecad_rig.core.recognition.masts import STEEP, WALL_REACH, Axis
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
    if any(lines[index].correction for index in axis.lines):
        return
    on_axis = axis.touches(ends)
    is_attached = on_axis.sum(axis=1) == 1
    share, distance = (found / axis.length for found in axis.locate(ends[is_attached]))
    has_junction = ((share > 0.03) & (share < 0.97) & on_axis[is_attached]).any()
    leans = np.abs(axis.up).max() < math.cos(math.radians(4))
    is_outgrown = (share > 1.15).any() or (distance > 1).any()
    if (leans and not has_junction) or (has_failed and (is_outgrown or axis.up[2] < -0.9)):
        raise DrawingError(
            "No mast was found: no upright line has the shrouds hanging from it. "
            f"Draw the mast or, if it is {line_names(lines, axis.lines)}, mark that as the mast.",
            axis.lines,
        )


def check_unbroken(axis: Axis, ends: np.ndarray, usable: np.ndarray, lines: Sequence[Line]) -> None:
    indices = np.flatnonzero(usable)
    height, distance = axis.locate(ends[indices])
    gaps = np.maximum(height.min(axis=1) - axis.length, -height.max(axis=1))
    in_line = (distance.max(axis=1) < WALL_REACH * axis.length) & (np.ptp(height, axis=1) > 0.05 * axis.length)
    for row in np.flatnonzero(in_line & (gaps > -WALL_REACH * axis.length) & (gaps < NEAR_MISS * axis.length)):
        raise DrawingError(
            f"{line_names(lines, [indices[row]])} looks like a piece of the mast, but does not meet it. "
            "Join it to the mast, or mark it as left out.",
            [int(indices[row])],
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
    if rig.keel_stepped and rig.shrouds:
        below = [
            index
            for index in axis.lines
            if axis.locate(np.array(lines[index][:2]))[0].max() < rig.bury + 0.05 * axis.length
        ]
        if below:
            warnings.append(
                f"{line_names(lines, below)} makes the mast keel-stepped. If it is a pillar or a centreline, "
                "mark it as left out."
            )
    return warnings


def check_left_out(
    axis: Axis, deck: float, ends: np.ndarray, unused: np.ndarray, lines: Sequence[Line], has_wires: bool
) -> list[str]:
    """Raises for a wire that just misses the mast, and warns of other lines aloft that were not used."""
    indices = np.flatnonzero(unused)
    height, distance = axis.locate(ends[indices])
    rows, upper = np.arange(len(indices)), height.argmax(axis=1)
    top, top_distance = height[rows, upper], distance[rows, upper]
    drop, run_out = np.ptp(height, axis=1), distance[rows, 1 - upper] - top_distance
    aloft = (top > deck + 0.2 * axis.length) & (top < 1.2 * axis.length) & (top_distance < 0.25 * axis.length)
    gap = np.hypot(top_distance, np.maximum(top - axis.length, 0))
    hangs = aloft & (drop > 0.15 * axis.length) & (drop > STEEP * run_out) & (run_out > 0.04 * drop)
    misses = np.flatnonzero(
        hangs
        & (gap > WALL_REACH * axis.length)
        & (gap < NEAR_MISS * axis.length)
        & (height.min(axis=1) < deck + 0.04 * axis.length)
    )
    if len(misses) and has_wires:
        index = int(indices[misses[0]])
        raise DrawingError(
            f"{line_names(lines, [index])} looks like a wire, and ends {gap[misses[0]] * 1000:.0f} mm from the mast. "
            "Join it to the mast, or mark it as left out.",
            [index],
        )
    noticeable = aloft & (distance.max(axis=1) > 0.03 * axis.length)
    strays = [int(index) for index in indices[noticeable]]
    if not strays:
        return []
    return [f"Left out, though aloft: {line_names(lines, strays)}. Say what each line is, or mark it as left out."]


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

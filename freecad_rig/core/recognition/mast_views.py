"""Reconciles the mast as a front and a side sketch show it."""

from __future__ import annotations

import numpy as np

from freecad_rig.core.recognition.masts import COLLINEAR, WALL_REACH, Axis


def join_views(found: list[Axis], ends: np.ndarray) -> np.ndarray | None:
    """Where a side view rakes the mast and a front view cannot, the lines with the front view leant onto that mast."""
    first = found[0]
    for other in found[1:]:
        apart, feet_apart = other.head - first.head, np.linalg.norm(other.foot - first.foot)
        # Views of one mast cross at the deck. A halyard or a stay meets it aloft.
        cross_low = feet_apart < min(0.03 * first.length, float(np.linalg.norm(apart)))
        same_extent = cross_low and abs(apart @ first.up) < 0.02 * first.length
        if not (same_extent and other.wire_length and COLLINEAR < np.linalg.norm(other.up - first.up) < 0.2):
            continue
        for front, side in ((first, other), (other, first)):
            lean = side.up - front.up * (side.up @ front.up)
            lean /= np.linalg.norm(lean)
            in_front_view = (np.abs((ends - front.foot) @ lean) < COLLINEAR * front.length).all(axis=1)
            if _count_hanging(front, ends[in_front_view]) > _count_hanging(side, ends[in_front_view]):
                height = front.locate(ends)[0] - front.locate(side.foot)[0]
                shift = (side.foot - front.foot) @ lean + height * (side.up @ lean) / (side.up @ front.up)
                return np.asarray(ends + in_front_view[:, None, None] * shift[..., None] * lean)
    return None


def _count_hanging(axis: Axis, ends: np.ndarray) -> int:
    """The lines that lead away from its upper part."""
    height, distance = axis.locate(ends)
    starts_aloft = (distance < WALL_REACH * axis.length) & (height > 0.25 * axis.length)
    return int((starts_aloft & (distance[:, ::-1] > 0.04 * axis.length)).sum())


def standing_on_its_step(axis: Axis, ends: np.ndarray) -> Axis:
    """Seen from the side, a shroud lies along the mast, and goes on below one that stands on a cabin top."""
    height, distance = (found / axis.length for found in axis.locate(ends))
    low, high = height.min(axis=1), height.max(axis=1)
    own = list(axis.lines)
    step = min((low[line] for line in own if high[line] > 1 - COLLINEAR), default=0.0)
    if not COLLINEAR < step < 0.09:
        return axis
    # Else the line from the step up is a mainsail's luff, or what is below it is a piece of the mast.
    is_boom = ((distance < WALL_REACH) & (abs(height - step) < 0.02) & (distance[:, ::-1] > 0.15)).any(axis=1)
    is_shroud = (high - low > 0.12) & (abs(low) < COLLINEAR) & (distance.min(axis=1) > 0.03)
    all_overlap = all(high[line] > step + 0.05 for line in own)
    if (is_boom & (high - low < 0.08) & (low > step / 2)).any() or not (is_shroud.any() and all_overlap):
        return axis
    return axis._replace(foot=axis.foot + axis.up * step * axis.length, length=float((1 - step) * axis.length))

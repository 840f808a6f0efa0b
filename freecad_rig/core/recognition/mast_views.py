"""Reconciles the mast as a front and a side sketch show it."""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

import numpy as np

from freecad_rig.core.errors import DrawingError
from freecad_rig.core.recognition.lines import Line, line_names
from freecad_rig.core.recognition.masts import COLLINEAR, WALL_REACH, Axis, are_closed_at_the_head
from freecad_rig.core.recognition.segments import tolerance
from freecad_rig.core.recognition.surroundings import CRANE_REACH, STAY_OR_BOOM

LEANT = "The mast is raked in the side view only, so the front view is leant to match it."
MEND = "Move the sketches until they agree or, if one line is not the mast, mark it as left out."

# Shares of the mast's length.
SAME_PLACE = 0.0002  # views this near each other move no figure by over 0.5 %
LEVEL = 0.0005  # nor do views this near in height
MOST_RISE = 0.01
MOST_OFFSET = 0.03
SAME_EXTENT = 0.02
FRONT_VIEW_DEPTH = 0.2  # shrouds and spreaders lie within this of the mast, fore and aft


class _Views(NamedTuple):
    front: Axis  # the copy of the mast that the shrouds hang from
    side: Axis  # and the one that the stays hang from
    abeam: np.ndarray  # a unit vector square to the side view


def join_views(copies: list[Axis], ends: np.ndarray, lines: Sequence[Line]) -> tuple[np.ndarray, list[str]]:
    """The lines with the front view moved onto the side view's mast, and warnings. `ends` itself if nothing moves."""
    if len(copies) < 2:
        return ends, []
    places: list[Axis] = []
    for copy in copies:
        if not any(_coincide(copy, other) for other in places):
            places.append(copy)
    views = _views(places, ends) if len(places) > 1 else None
    if views is None:
        # Seen from the side, shrouds lie along the mast too, but in pieces.
        first, second = sorted(copies, key=lambda copy: len(copy.lines))[:2]
        return ends, _check_level(first, second, lines) + _check_twins(places, ends, lines)
    front, side, _ = views
    warnings = _check_level(front, side, lines)
    offset = _offset(front, side)
    apart = f"{_both(front, side, lines)}, but they are {offset * 1000:.0f} mm apart."
    if offset > MOST_OFFSET * front.length:
        raise DrawingError(f"{apart} {MEND}", front.lines + side.lines)
    if offset > tolerance(front.length):
        warnings.append(f"{apart} The front view is moved onto the side view's mast.")
    if not _are_parallel(front, side):
        warnings.append(LEANT)
    moves = _in_front_view(views, ends)
    moves[[index for copy in copies if _coincide(copy, front) for index in copy.lines]] = True
    return ends + moves[:, None, None] * _shift(front, side, front.locate(ends)[0]), warnings


def _both(first: Axis, second: Axis, lines: Sequence[Line]) -> str:
    return f"{line_names(lines, first.lines)} and {line_names(lines, second.lines)} both look like the mast"


def _shift(front: Axis, side: Axis, heights: np.ndarray) -> np.ndarray:
    """From one to the other, square to the first, at these heights along it."""
    slope = side.up / (side.up @ front.up)
    at_foot = side.foot - front.foot - slope * ((side.foot - front.foot) @ front.up)
    return np.asarray(at_foot + heights[..., None] * (slope - front.up))


def _coincide(first: Axis, second: Axis) -> bool:
    return bool(first.locate(np.array([second.foot, second.head]))[1].max() < SAME_PLACE * first.length)


def _are_parallel(first: Axis, second: Axis) -> bool:
    return math.dist(first.up, second.up) < COLLINEAR


def _rises(first: Axis, second: Axis) -> tuple[float, float]:
    """Of the second's foot and head above the first's."""
    return float((second.foot - first.foot) @ first.up), float((second.head - first.head) @ first.up)


def _offset(front: Axis, side: Axis) -> float:
    """Where they are nearest, at any height that the deck may have: a raked mast crosses an upright one there."""
    return float(np.linalg.norm(_shift(front, side, np.linspace(0, 0.2 * front.length, 200)), axis=1).min())


def _views(places: list[Axis], ends: np.ndarray) -> _Views | None:
    """Which mast is whose, where the shrouds hang from one and the stays from another."""
    length, up = places[0].length, places[0].up
    along = ends[:, 1] - ends[:, 0]
    outward = along - (along @ up)[:, None] * up
    reach = np.linalg.norm(outward, axis=1)
    misses = np.array([_misses(place, ends) for place in places])
    is_attached = (misses.min(axis=0) < CRANE_REACH * length) & (reach > 0.04 * length)
    is_attached[[index for place in places for index in place.lines]] = False
    outward, reach, misses = outward[is_attached], reach[is_attached], misses[:, is_attached]
    is_long = reach > STAY_OR_BOOM * length
    if not is_long.any():
        return None
    normals = np.cross(up, outward[is_long] / reach[is_long, None])
    in_plane = np.abs(normals @ outward.T) < tolerance(length)
    centre = int((in_plane @ reach).argmax())
    fore_aft = in_plane[centre]
    athwart = np.abs(outward @ normals[centre]) > reach / 2
    if not athwart.any():
        return None
    front, side = (_nearest(misses[:, group], length) for group in (athwart, fore_aft))
    if front == side:
        return None
    nearer_side = misses[side] < misses[front]
    is_plain = nearer_side[fore_aft].all() and not nearer_side[athwart].any()
    views = _Views(places[front], places[side], normals[centre])
    return views if not _has_walls(places) and (is_plain or _are_alike(views.front, views.side)) else None


def _misses(axis: Axis, ends: np.ndarray) -> np.ndarray:
    """How near each line ends to it, above the deck."""
    height, distance = axis.locate(ends)
    return np.asarray(np.where(height > 0.03 * axis.length, distance, axis.length).min(axis=1))


def _nearest(misses: np.ndarray, length: float) -> int:
    """Of those that these lines end about equally near, the likeliest."""
    mean = misses.mean(axis=1)
    return int((mean <= mean.min() + SAME_PLACE * length / 4).argmax())


def _are_alike(first: Axis, second: Axis) -> bool:
    """Views of one mast stand side by side or cross at the deck. A halyard meets it aloft, and a luff is shorter."""
    crosses_low = math.dist(first.foot, second.foot) < math.dist(first.head, second.head)
    foot, head = _rises(first, second)
    return (crosses_low or _are_parallel(first, second)) and abs(head - foot) < SAME_EXTENT * first.length


def _twins(places: list[Axis]) -> list[Axis]:
    return [place for place in places if _are_parallel(places[0], place) and _are_alike(places[0], place)]


def _has_walls(places: list[Axis]) -> bool:
    return len(_twins(places)) > 2


def _in_front_view(views: _Views, ends: np.ndarray) -> np.ndarray:
    front, side, abeam = views
    off_centre = (np.abs((ends - side.foot) @ abeam) > tolerance(front.length)).any(axis=1)
    abreast = (np.abs((ends - front.foot) @ np.cross(abeam, front.up)) < FRONT_VIEW_DEPTH * front.length).all(axis=1)
    on_side_mast = _misses(side, ends) < np.minimum(_misses(front, ends) / 4, tolerance(front.length))
    return np.asarray(off_centre & abreast & ~on_side_mast)


def _check_level(first: Axis, second: Axis, lines: Sequence[Line]) -> list[str]:
    """Nothing tells which of two masts in one line is the front view's, so a difference in height is only named."""
    rise, head_rise = _rises(first, second)
    # A front view may give a raked mast its length or its height.
    slack = (0.001 + 1 - first.up @ second.up) * first.length
    if min(abs(rise), abs(head_rise)) <= LEVEL * first.length or abs(head_rise - rise) > slack:
        return []
    message = f"{_both(first, second, lines)}, but one is {abs(rise) * 1000:.0f} mm higher. {MEND}"
    if abs(rise) > MOST_RISE * first.length:
        raise DrawingError(message, first.lines + second.lines)
    return [message]


def _check_twins(places: list[Axis], ends: np.ndarray, lines: Sequence[Line]) -> list[str]:
    """Two masts side by side that are neither plainly two views nor an outline."""
    twins = _twins(places) if len(places) > 1 else []
    if len(twins) != 2 or are_closed_at_the_head(twins, ends) or _offset(*twins) < LEVEL * twins[0].length:
        return []
    return [f"{_both(twins[0], twins[1], lines)}, but they are {_offset(*twins) * 1000:.0f} mm apart. {MEND}"]


def standing_on_its_step(axis: Axis, ends: np.ndarray) -> Axis:
    """Seen from the side, a shroud lies along the mast, and goes on below one that stands on a cabin top."""
    own = ((ends[list(axis.lines)] - axis.foot) @ axis.up / axis.length).tolist()
    step = min((min(span) for span in own if max(span) > 1 - COLLINEAR), default=0.0)
    if not COLLINEAR < step < 0.09:
        return axis
    height, distance = (found / axis.length for found in axis.locate(ends))
    low, high = height.min(axis=1), height.max(axis=1)
    # Else the line from the step up is a mainsail's luff, or what is below it is a piece of the mast.
    is_boom = ((distance < WALL_REACH) & (abs(height - step) < 0.02) & (distance[:, ::-1] > 0.15)).any(axis=1)
    is_shroud = (high - low > 0.12) & (abs(low) < COLLINEAR) & (distance.min(axis=1) > 0.03)
    all_overlap = all(max(span) > step + 0.05 for span in own)
    if (is_boom & (high - low < 0.08) & (low > step / 2)).any() or not (is_shroud.any() and all_overlap):
        return axis
    return axis._replace(foot=axis.foot + axis.up * step * axis.length, length=float((1 - step) * axis.length))

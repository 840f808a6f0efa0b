"""Picks out the lines that belong to one mast. Points here are in mast axes."""

from __future__ import annotations

import math

import numpy as np

from freecad_rig.core.errors import DrawingError
from freecad_rig.core.recognition.masts import WALL_REACH
from freecad_rig.core.recognition.segments import (
    distance_to_segment,
    distance_to_segments,
    nearest_on_segments,
    straight_span,
    tolerance,
)
from freecad_rig.core.rig import Point

MAX_JOINED_LINES = 600
AXIS = np.zeros(2)
STRUT_SLOPE = math.tan(math.radians(32))

# Shares of the mast's length.
CRANE_REACH = 0.03  # how far from the masthead a stay may hang
GOOSENECK_REACH = 0.025  # how far from the axis a boom may start
STAY_OR_BOOM = 0.15  # they reach at least this far from the mast
NEAR_MISS = 0.015  # lines that miss by this much are taken in, so that the error can name them


class Surroundings:
    def __init__(self, ends: np.ndarray, usable: np.ndarray, mast_length: float, on_other_mast: np.ndarray) -> None:
        self.ends, self.mast_length = _with_booms_on_the_mast(ends, mast_length), mast_length
        self.points_on_other_mast = {tuple(point) for point in ends[on_other_mast].tolist()}
        self._tips_near_mast = _tips_seen_end_on(ends[usable], mast_length)
        self._on_mast = self.on_mast(self.ends)
        self._usable = usable & ~self._on_mast.all(axis=1)
        low, high = np.sort(ends[..., 2]).T
        hangs = self._on_mast.any(axis=1) & self._usable & (high - low > 0.15 * mast_length)
        # Near enough to tell spreaders from deck lines before the chainplates are known.
        self.deck_level = max(0.0, float(min(low[hangs & (low < 0.25 * mast_length)], default=0.0)))

    def on_mast(self, ends: np.ndarray) -> np.ndarray:
        """Which ends of these lines are on the mast's axis, its wall or its crane."""
        radius, height = np.hypot(ends[..., 0], ends[..., 1]) / self.mast_length, ends[..., 2] / self.mast_length
        on_wall = (radius <= WALL_REACH) & (height >= -WALL_REACH) & (height <= 1 + WALL_REACH)
        at_head = (radius <= CRANE_REACH) & (height >= 1 - CRANE_REACH) & (height <= 1 + WALL_REACH)
        found = on_wall | (at_head & (at_head[:, ::-1] | (radius[:, ::-1] > STAY_OR_BOOM)))
        for tip in self._tips_near_mast:
            found &= np.linalg.norm(ends - tip, axis=2) > tolerance(self.mast_length) / 2
        return np.asarray(found)

    def leave_out(self, indices: set[int]) -> None:
        for index in indices:
            self._usable[index] = False

    def connected(self) -> list[int]:
        """The lines that touch the mast, and those that carry on from them above the deck."""
        ends, length = self.ends, self.mast_length
        low, reach, near_miss = self.deck_level + 0.04 * length, WALL_REACH * length, NEAR_MISS * length
        lowest, highest, along = ends.min(axis=1), ends.max(axis=1), ends[:, 1] - ends[:, 0]
        crossing = np.hypot(*nearest_on_segments(AXIS, ends).T[:2]) <= reach
        level = np.abs(along[:, 2]) <= STRUT_SLOPE * np.hypot(along[:, 0], along[:, 1])
        within = (lowest[:, 2] >= -reach) & (highest[:, 2] <= length + reach)
        found = self._usable & (self._on_mast.any(axis=1) | (crossing & level & within))
        waiting, spare = np.flatnonzero(found).tolist(), self._usable & ~found
        joined, aftmost, foremost = list(waiting), lowest[:, 0] - near_miss, highest[:, 0] + near_miss
        while waiting:
            if len(joined) > MAX_JOINED_LINES:
                raise DrawingError(
                    f"Over {MAX_JOINED_LINES} lines are joined to the mast. Select the rig's own sketches, "
                    "or hide the rest."
                )
            index = waiting.pop()
            is_aloft = highest[index, 2] > self.deck_level + 0.1 * length
            for point, on_mast in zip(ends[index].tolist(), self._on_mast[index].tolist()):
                if on_mast or tuple(point) in self.points_on_other_mast or (point[2] < low and level[index]):
                    continue
                (near,) = (spare & (aftmost <= point[0]) & (point[0] <= foremost)).nonzero()
                for other in (
                    near[distance_to_segments(np.array(point), ends[near]) <= near_miss].tolist() if len(near) else ()
                ):
                    if (is_aloft and point[2] >= low) or self._carries_on(index, other, point):
                        spare[other] = False
                        joined.append(other)
                        waiting.append(other)
        return sorted(joined)

    def _carries_on(self, index: int, other: int, joint: list[float]) -> bool:
        """As a turnbuckle does. Where a third line ends at the joint, it is a chainplate with the hull's side below."""
        near = tolerance(self.mast_length)
        span = straight_span(self.ends[index].tolist() + self.ends[other].tolist(), near / 2)
        if not span:
            return False
        meeting = self._usable & (np.abs(self.ends - joint).max(axis=2).min(axis=1) <= near)
        return all(
            distance_to_segment(point, *span) <= 2 * near for point in self.ends[meeting].reshape(-1, 3).tolist()
        )


def _with_booms_on_the_mast(ends: np.ndarray, mast_length: float) -> np.ndarray:
    """A boom starts at its gooseneck, which stands off the mast's wall."""
    radius, height = np.hypot(ends[..., 0], ends[..., 1]) / mast_length, ends[..., 2] / mast_length
    outer = radius[:, ::-1]
    is_level = np.abs(height - height[:, ::-1]) < 0.2 * outer
    at_gooseneck = (radius > WALL_REACH) & (radius <= GOOSENECK_REACH) & (outer > STAY_OR_BOOM) & is_level
    at_gooseneck &= (height > 0.03) & (height < 0.35)
    return np.where(at_gooseneck[..., None], ends * (0, 0, 1), ends) if at_gooseneck.any() else ends


def _tips_seen_end_on(ends: np.ndarray, mast_length: float) -> list[Point]:
    """In a side view, a spreader with little sweep ends so near the mast that its tip would pass for the wall."""
    near = tolerance(mast_length)
    radius = np.hypot(ends[..., 0], ends[..., 1])
    from_axis = (radius.min(axis=1) <= WALL_REACH * mast_length) & (ends[:, 0, 2] > 0.15 * mast_length)
    from_axis &= np.abs(ends[:, 0, 2] - ends[:, 1, 2]) < 0.04 * mast_length
    struts = [sorted(line, key=lambda point: math.hypot(*point[:2])) for line in ends[from_axis].tolist()]
    in_front_view = [tip for _, tip in struts if math.hypot(*tip[:2]) > CRANE_REACH * mast_length]
    return [
        (x, y, z)
        for root, (x, y, z) in struts
        if math.hypot(*root[:2]) < near < math.hypot(x, y) <= WALL_REACH * mast_length
        and any(
            abs(tip[2] - z) <= near and abs(tip[0] * x + tip[1] * y) < near * math.hypot(*tip[:2])
            for tip in in_front_view
        )
    ]

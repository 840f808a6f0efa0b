"""A straight stretch of the drawing, in mast axes: two square to the mast, and the third along it from its foot."""

from __future__ import annotations

import math
from typing import NamedTuple

from freecad_rig.core.rig import Point


class Piece(NamedTuple):
    """A strut from its root to its tip, or a wire from its upper end to its lower."""

    start: Point
    end: Point
    lines: tuple[int, ...]
    correction: str = ""
    start_on: str = ""  # ON_MAST, ON_OTHER_MAST, or "" for a free end
    end_on: str = ""
    drawn_length: float = 0.0
    crosses_mast: bool = False
    drawn_top: Point | None = None  # where its upper end was before it moved to the axis

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def reach(self) -> float:
        """The end's distance from the mast."""
        return math.hypot(self.end[0], self.end[1])

    def reversed(self) -> Piece:
        return self._replace(start=self.end, end=self.start, start_on=self.end_on, end_on=self.start_on)

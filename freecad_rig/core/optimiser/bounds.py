"""What the user allows."""

from __future__ import annotations

import math

import numpy as np

from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.methods.nbs.formulas import Number
from freecad_rig.core.optimiser.family import Family, Variant
from freecad_rig.core.optimiser.loads import Loads
from freecad_rig.core.rig import DIAGONAL, Rig

STEP = 0.01  # every dimension that is changed is a whole number of these
SHORTEST = 0.1  # spreader, unless the user says
EVEN_SHARE = 0.6  # of an even panel: the shortest, unless the user says or has drawn a shorter one
AMPLE_ANGLE = 11.0
SLACK = 1e-9


class Bounds:
    def __init__(self, family: Family, drawn: Rig, inputs: Inputs) -> None:
        """`drawn` is the user's rig, whose number of spreaders may not be the family's."""
        self._family, self._inputs, hounds = family, inputs, drawn.hounds
        self._least_angle = math.radians(inputs["optimise.least_shroud_angle"])
        usual = min(EVEN_SHARE * hounds / (family.count + 1), *(panel.length for panel in drawn.panels))
        self._panel = inputs.get("optimise.shortest_panel", usual)
        self._heights = self._range("lowest_spreader", "highest_spreader", 0.0, hounds)
        self._drawn_out = max((strut.tip[1] for strut in drawn.spreaders), default=0.0)
        self._cap_out = max(point[1] for point in drawn.chainplates)
        width = drawn.chainplate_half_width
        self._widths = self._range("narrowest_chainplates", "widest_chainplates", width, width)
        furthest = max(self._drawn_out, self._cap_out * self._widths[1] / width)
        reaches = [furthest * strut.length / strut.tip[1] for strut in family.rig.spreaders]
        self._lengths = self._range("shortest_spreader", "longest_spreader", SHORTEST, max(reaches, default=furthest))
        self._floors = [0.0] * family.count
        self.frees_chainplates = self._widths != (width, width)

    def _range(self, least_name: str, most_name: str, least: float, most: float) -> tuple[float, float]:
        low, high = self._inputs.get(f"optimise.{least_name}"), self._inputs.get(f"optimise.{most_name}")
        if low and high and low > high:
            raise self._inputs.error(f"optimise.{least_name}", f"it is more than optimise.{most_name}")
        return low or min(least, high or least), high or max(most, low or most)

    def keep_to_the_drawing(self) -> None:
        """No shroud at a smaller angle and no spreader shorter than the family's own, where the user's bounds allow."""
        rig = self._family.rig
        drawn = math.radians(min(map(rig.angle_athwart, rig.with_role(DIAGONAL))))
        self._least_angle = max(self._least_angle, min(drawn, math.radians(AMPLE_ANGLE)))
        self._floors = [min(length, self._lengths[1]) for length in self._family.drawn.lengths]

    def grids(self) -> list[np.ndarray]:
        """The values to try for each height, then each length, then the half width."""
        count, (lowest, highest), hounds = self._family.count, self._heights, self._family.rig.hounds
        first, last = max(lowest, self._panel), min(highest, hounds - self._panel)
        heights = [(first + n * self._panel, last - (count - 1 - n) * self._panel) for n in range(count)]
        lengths = [(max(self._lengths[0], floor), self._lengths[1]) for floor in self._floors]
        return [_grid(*limits) for limits in (*heights, *lengths, self._widths)]

    def breach(self, variant: Variant, loads: Loads) -> Number:
        """0 within the bounds, and outside them a measure of how far."""
        family = self._family
        levels = [0.0, *variant.heights, family.rig.hounds]
        lacking = [self._panel - (high - low) for low, high in zip(levels, levels[1:])]
        lacking += [10 * (self._least_angle - angle) for angle in loads.truss.beta]
        lacking.append(-loads.least_force / 1e4)
        limited = (
            (variant.heights, self._heights),
            (variant.lengths, self._lengths),
            ([variant.half_width], self._widths),
        )
        lacking += [np.maximum(low - value, value - high) for values, (low, high) in limited for value in values]
        if not self._inputs.is_given("optimise.longest_spreader"):
            furthest = np.maximum(self._drawn_out, self._cap_out * variant.half_width / family.drawn.half_width)
            lacking += [family.tip(variant, index).out - furthest for index in range(family.count)]
        return sum(np.maximum(amount - SLACK, 0.0) for amount in lacking)


def _grid(least: float, most: float) -> np.ndarray:
    steps = np.arange(math.ceil(least / STEP - 1e-7), math.floor(most / STEP + 1e-7) + 1)
    return np.round(steps * STEP, 9) if len(steps) else np.array([least])

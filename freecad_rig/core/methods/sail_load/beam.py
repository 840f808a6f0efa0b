"""The mast in one plane as a beam of even section on rigid supports. It may overhang the top one."""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

from freecad_rig.core.methods.sail_load.loads import Load, Luff

# Three forces that load a span's supports exactly as a linear load on the same stretch does.
_GAUSS = ((0.5 - math.sqrt(0.15), 5 / 18), (0.5, 8 / 18), (0.5 + math.sqrt(0.15), 5 / 18))
_STATIONS = 20  # along a span, where its largest moment is looked for


class Beam(NamedTuple):
    supports: Sequence[float]  # heights, from the lowest up; two or more
    forces: Sequence[tuple[float, float]]  # each with its height first
    ramp: tuple[float, float, float] | None = (
        None  # a load that grows from 0 at the first height to a peak at the second
    )

    def hinged_loads(self) -> list[float]:
        """On each support from the spans beside it, were the mast hinged at every one."""
        loads = [0.0] * len(self.supports)
        for span, below, above, force in self._in_spans():
            loads[span] += force * above / (below + above)
            loads[span + 1] += force * below / (below + above)
        return loads

    def support_loads(self) -> list[float]:
        """On each support of the continuous mast, in the direction of the forces."""
        heights, loads, moments = self.supports, self.hinged_loads(), self._support_moments()
        loads[-1] += sum(force for height, force in self._as_forces() if height > heights[-1])
        for span in range(len(heights) - 1):
            shear = (moments[span + 1] - moments[span]) / (heights[span + 1] - heights[span])
            loads[span] -= shear
            loads[span + 1] += shear
        return loads

    def largest_moment(self, bottom: float, top: float) -> float:
        """Between two heights, with the mast hinged at every support that an overhang does not stand on."""
        heights = self.supports
        largest = abs(self._moment_above(max(bottom, heights[-1]))) if top > heights[-1] else 0.0
        for low, high in zip(heights, heights[1:]):
            start, end = max(low, bottom), min(high, top)
            if start >= end:
                continue
            at_low, at_high = self._moment_above(low), self._moment_above(high) if high < heights[-1] else 0.0
            steps = _STATIONS if self.ramp else 1
            stations = [start + (end - start) * step / steps for step in range(steps + 1)]
            for height in stations + [height for height, _ in self.forces if start < height < end]:
                chord = at_low + (at_high - at_low) * (height - low) / (high - low)
                largest = max(largest, abs(self._moment_above(height) - chord))
        return largest

    def _moment_above(self, level: float) -> float:
        """Of every load above `level`, about it."""
        moment = 0.0
        for height, force in self.forces:
            if height > level:
                moment += force * (height - level)
        if self.ramp and level < self.ramp[1]:
            tack, head, peak = self.ramp
            luff, above = head - tack, head - level
            if level < tack:
                return moment + peak * luff / 2 * (above - luff / 3)
            moment += peak * above * above * (0.5 - above / (6 * luff))
        return moment

    def _as_forces(self) -> list[tuple[float, float]]:
        forces = list(self.forces)
        if self.ramp:
            tack, head, peak = self.ramp
            cuts = [tack, *(height for height in self.supports if tack < height < head), head]
            for low, high in zip(cuts, cuts[1:]):
                for share, weight in _GAUSS:
                    height = low + share * (high - low)
                    forces.append((height, peak * (height - tack) / (head - tack) * weight * (high - low)))
        return forces

    def _in_spans(self) -> list[tuple[int, float, float, float]]:
        """Each force short of the overhang: its span, its distances from the span's foot and head, and its size."""
        heights, found = self.supports, []
        for height, force in self._as_forces():
            for span in range(len(heights) - 1):
                if height <= heights[span + 1]:
                    found.append((span, height - heights[span], heights[span + 1] - height, force))
                    break
        return found

    def _support_moments(self) -> list[float]:
        """The three-moment equations, solved down their diagonal and back."""
        heights = self.supports
        lengths = [high - low for low, high in zip(heights, heights[1:])]
        loading = [0.0] * len(heights)
        for span, below, above, force in self._in_spans():
            common = force * below * above / lengths[span]
            loading[span] += common * (lengths[span] + above)
            loading[span + 1] += common * (lengths[span] + below)
        moments, carry_over = [0.0], [0.0]
        for n in range(1, len(lengths)):
            pivot = 2 * (lengths[n - 1] + lengths[n]) - lengths[n - 1] * carry_over[-1]
            moments.append((loading[n] - lengths[n - 1] * moments[-1]) / pivot)
            carry_over.append(lengths[n] / pivot)
        moments.append(self._moment_above(heights[-1]))
        for n in reversed(range(1, len(lengths))):
            moments[n] -= carry_over[n] * moments[n + 1]
        return moments


def loaded_beam(supports: Sequence[float], loads: Sequence[Load], luff: Luff | None, direction: str) -> Beam:
    """Under the loads' parts that are `forward`, or `leeward`."""
    forces = [(load.height, float(getattr(load, direction))) for load in loads if getattr(load, direction)]
    return Beam(supports, forces, (float(luff.tack), float(luff.head), getattr(luff, direction)) if luff else None)

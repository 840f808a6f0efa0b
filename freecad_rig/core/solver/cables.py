"""A cable that carries only tension, and sags under the load across it.

With W the whole load across it, its tension T along the chord solves T = EA·strain + EA·W² / (24·T² + 2.7·W²). The
first term below the line is the parabola's, and the second makes it agree with the catenary up to W⁴.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

_TINY = 1e-30


class Sag(NamedTuple):
    """T = EA·strain + pull / (T² + easing)."""

    pull: np.ndarray
    easing: np.ndarray

    @classmethod
    def of(cls, axial: np.ndarray, across: np.ndarray) -> Sag | None:
        """None where no cable sags."""
        squares = (across * across).sum(axis=-1) / 24
        return cls(axial * squares + _TINY, 2.7 * squares) if squares.any() else None

    def take(self, rows: np.ndarray) -> Sag:
        return Sag(self.pull[rows], self.easing[rows])


def tensions(straight: np.ndarray, sag: Sag | None) -> tuple[np.ndarray, np.ndarray]:
    """The tension, and its rate of change with `straight`, which is EA times the chord's strain."""
    taut = np.maximum(straight, 0)
    if sag is None:
        return taut, straight >= 0
    # From this first guess, three of Newton's steps leave less than a part in a million.
    root = np.cbrt(sag.pull)
    tension = taut + sag.pull / ((taut + root) ** 2 * np.sqrt(1 + (taut - straight) / root))
    for _ in range(3):
        over, below = tension - straight, tension * tension + sag.easing
        slope = below + 2 * tension * over
        tension = tension - (over * below - sag.pull) / slope
    return tension, below / slope


def shortening_for(
    tension: np.ndarray, chord: np.ndarray, drawn: np.ndarray, axial: np.ndarray, sag: Sag | None
) -> np.ndarray:
    """What to take off the drawn length for this tension at this chord."""
    straight = tension - sag.pull / (tension**2 + sag.easing) if sag else tension
    return np.asarray(drawn - chord + drawn * straight / axial)

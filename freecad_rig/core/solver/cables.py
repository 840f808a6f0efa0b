"""A cable that carries only tension, and hangs in a parabola under the load across it.

With W the whole load across it, its tension T along the chord solves T = EA·strain + EA·W² / (24·T²).
"""

from __future__ import annotations

import numpy as np

_TINY = 1e-30


def sag_terms(axial: np.ndarray, across: np.ndarray) -> np.ndarray:
    return np.asarray(axial * (across**2).sum(axis=-1) / 24)


def tensions(straight: np.ndarray, sag: np.ndarray | None) -> tuple[np.ndarray, np.ndarray]:
    """The tension, and its rate of change with `straight`, which is EA times the chord's strain."""
    taut = np.maximum(straight, 0)
    if sag is None:
        return taut, straight >= 0
    sag = sag + _TINY
    # From this first guess, three of Newton's steps leave less than a part in a million.
    root = np.cbrt(sag)
    slack = taut - straight
    tension = taut + root * np.sqrt(root / (slack + root)) * (root / (taut + root)) ** 2
    for _ in range(3):
        twice_over = 2 * (tension - straight)
        tension = (tension * tension * (twice_over + straight) + sag) / (tension * (tension + twice_over))
    return tension, tension / (3 * tension - 2 * straight)


def shortening_for(
    tension: np.ndarray, chord: np.ndarray, drawn: np.ndarray, axial: np.ndarray, sag: np.ndarray
) -> np.ndarray:
    """What to take off the drawn length for this tension at this chord."""
    return np.asarray(drawn - chord + drawn * (tension - sag / tension**2) / axial)

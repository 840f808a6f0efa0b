"""The buckling of the mast as one continuous column, which stands in for the source's charts of fixity."""

from __future__ import annotations

from functools import lru_cache
from typing import Sequence

import numpy as np

_ELEMENTS = 4  # to a span: the critical load is then within 0.2 % for a mast, and 0.8 % for a span fixed at both ends
# A cubic beam element of length 1, by each end's deflection and slope.
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]], float)
_SWAYING = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]], float) / 30
_IS_SLOPE = np.array([False, True, False, True])


def least_rigidity(supports: Sequence[float], top: float, loads: Sequence[tuple[float, float]]) -> float:
    """The EI at which an even column buckles. It is pinned at `supports`, and free from the last of them to `top`.

    Each of `loads` is a height and the force that enters there, down the column.
    """
    ends = [*supports, top] if top > supports[-1] * 1.002 else list(supports)
    spans = list(zip(ends, ends[1:]))
    tops = np.array([low + (high - low) * (n + 1) / _ELEMENTS for low, high in spans for n in range(_ELEMENTS)])
    lengths = np.array([(high - low) / _ELEMENTS for low, high in spans for _ in range(_ELEMENTS)])[:, None]
    heights, forces = np.array(loads).T
    compressions = np.minimum(np.maximum(1 + (heights - tops[:, None]) / lengths, 0), 1) @ forces
    moves = _freedoms(len(tops), len(supports)) * np.where(_IS_SLOPE, lengths, 1)[..., None]
    bending = _summed(moves, _BENDING / lengths[..., None] ** 3)
    swaying = _summed(moves, _SWAYING * (compressions[:, None] / lengths)[..., None])
    inverse = np.linalg.inv(np.linalg.cholesky(bending))
    return float(np.linalg.eigvalsh(inverse @ swaying @ inverse.T)[-1])


@lru_cache(maxsize=None)
def _freedoms(elements: int, supports: int) -> np.ndarray:
    """Elements × their four freedoms × the column's unknowns: 1 where they are the same."""
    held = range(0, 2 * _ELEMENTS * supports, 2 * _ELEMENTS)
    free = np.delete(np.eye(2 * elements + 2), held, axis=1)
    return np.array([free[2 * element : 2 * element + 4] for element in range(elements)])


def _summed(moves: np.ndarray, elements: np.ndarray) -> np.ndarray:
    size = moves.shape[2]
    return np.asarray(moves.reshape(-1, size).T @ (elements @ moves).reshape(-1, size))

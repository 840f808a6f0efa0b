"""A span's deflected shape: the cubic through its ends, and two inner shapes that make it a quintic.

One such element gives a pinned column's Euler load within 0.06 %, where a cubic alone is 22 % too high.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from freecad_rig.core.solver.layout import Layout, scatter

# A row for each shape, in rising powers of the share of the span.
_SHAPES = np.array(
    [
        [1, 0, -3, 2, 0, 0],
        [0, 1, -2, 1, 0, 0],
        [0, 0, 3, -2, 0, 0],
        [0, 0, -1, 1, 0, 0],
        [0, 0, 1, -2, 1, 0],
        [0, 0, 1, -4, 5, -2],
    ],
    float,
)
_POWERS = np.arange(6)
IS_SLOPE = np.array([False, True, False, True, False, False])


def _integrated_products(derivative: int) -> np.ndarray:
    shapes = _SHAPES
    for _ in range(derivative):
        shapes = np.roll(shapes * _POWERS, -1, axis=1)
    return np.asarray((shapes @ (1 / (_POWERS[:, None] + _POWERS + 1)) @ shapes.T).round(12))


SLOPE_PRODUCTS = _integrated_products(1)
CURVATURE_PRODUCTS = _integrated_products(2)


class Stations(NamedTuple):
    """Heights on the mast, and how the unknowns move them. Each array starts with states × stations."""

    heights: np.ndarray
    freedoms: np.ndarray  # … × 14: six along x, six along y, two along z
    weights: np.ndarray

    def movements(self, unknowns: np.ndarray) -> np.ndarray:
        padded = with_held(unknowns)
        terms = padded[np.arange(len(padded))[:, None, None], self.freedoms] * self.weights
        return np.asarray(terms @ _DIRECTIONS)

    def work(self, forces: np.ndarray, size: int) -> np.ndarray:
        """The load on each unknown from forces at the stations."""
        return scatter(self.freedoms, (forces @ _DIRECTIONS.T) * self.weights, size + 1)[:, :size]


_DIRECTIONS = np.repeat(np.eye(3), (6, 6, 2), axis=0)


def stations(layout: Layout, levels: np.ndarray, heights: np.ndarray) -> Stations:
    """`levels` are the heights of the mast's nodes, in one row or in a row for each row of `heights`."""
    span = (heights[:, :, None] > levels[:, None, 1:-1]).sum(axis=2)
    row = np.arange(len(levels))[:, None]
    bottom = levels[row, span]
    length = levels[row, span + 1] - bottom
    share = (heights - bottom) / length
    powers = np.empty((*share.shape, 6))
    powers[..., 0], powers[..., 1:] = 1, share[..., None]
    across = powers.cumprod(axis=2) @ _SHAPES.T
    across[..., 1:4:2] *= length[..., None]
    weights = np.concatenate([across, across, 1 - share[..., None], share[..., None]], axis=2)
    return Stations(heights, np.hstack([*layout.bending, layout.stretching])[span], weights)


def with_held(unknowns: np.ndarray) -> np.ndarray:
    """With a last column of zeros, which the held freedoms' number points to."""
    return np.concatenate([unknowns, np.zeros((len(unknowns), 1))], axis=1)

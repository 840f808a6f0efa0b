"""A span's deflected shape: the cubic through its ends, and two inner shapes that make it a quintic.

One such element gives a pinned column's Euler load within 0.06 %, where a cubic alone is 22 % too high.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from freecad_rig.core.solver.layout import BENDS, Layout, scatter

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


def _derived(polynomials: np.ndarray) -> np.ndarray:
    return np.roll(polynomials * _POWERS, -1, axis=1)


def _products(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Of each polynomial in one with each in the other, integrated over the span."""
    integrals = 1 / (np.arange(first.shape[1])[:, None] + np.arange(second.shape[1]) + 1)
    return np.asarray((first @ integrals @ second.T).round(12))


_SLOPES = _derived(_SHAPES)
_CURVATURES = _derived(_SLOPES)
_LEGENDRE = np.array([[1, 0], [-1, 2]]) * np.sqrt([[1], [3]])
_BY_TWIST = np.array([np.convolve(part, twist) for part in _LEGENDRE for twist in ([1, -1], [0, 1])])

# In rising powers of the share of the span: twice what bowing lowers a point by, beyond its share of the whole span's.
_SLOPE_SQUARES = np.array([np.convolve(first, second)[:9] for first in _SLOPES for second in _SLOPES]).T
_SINKING = np.vstack([np.zeros(36), _SLOPE_SQUARES / np.arange(1, 10)[:, None]])
_SINKING[1] -= _SINKING.sum(axis=0)

SLOPE_PRODUCTS = _products(_SLOPES, _SLOPES)
CURVATURE_PRODUCTS = _products(_CURVATURES, _CURVATURES)
# A mast that is bent both ways twists by ½∫(u″v′ − u′v″), and one that is twisted by φ is bent by u″ + φv″.
WRITHE = (_products(_CURVATURES, _SLOPES) - _products(_SLOPES, _CURVATURES)) / 2
BEND_PARTS = _products(_LEGENDRE, _CURVATURES)
TWISTED_BEND_PARTS = _products(_BY_TWIST, _CURVATURES).reshape(BENDS, 2, 6)


class Stations(NamedTuple):
    """Heights on the mast, and how the unknowns move them. Each array starts with states × stations."""

    heights: np.ndarray
    spans: np.ndarray
    powers: np.ndarray  # of its share of its span, from 0 to 9
    freedoms: np.ndarray  # … × 14: six along x, six along y, two along z
    weights: np.ndarray

    def movements(self, unknowns: np.ndarray) -> np.ndarray:
        padded = with_held(unknowns)
        terms = padded[np.arange(len(padded))[:, None, None], self.freedoms] * self.weights
        return np.asarray(terms @ _DIRECTIONS)

    def work(self, forces: np.ndarray, size: int) -> np.ndarray:
        """The load on each unknown from forces at the stations."""
        return scatter(self.freedoms, (forces @ _DIRECTIONS.T) * self.weights, size + 1)[:, :size]

    def softening(self, layout: Layout, levels: np.ndarray, downward: np.ndarray) -> np.ndarray:
        """The stiffness that loads along the mast take away by acting inside a span, and not at its ends."""
        in_span = (self.spans[:, None] == np.arange(layout.spans)[:, None]) * downward[:, None]
        lengths = (levels[:, 1:] - levels[:, :-1])[..., None]
        scale = np.where(IS_SLOPE, lengths, 1.0)
        scales = (scale[..., :, None] * scale[..., None, :]).reshape(len(levels), -1, 36) / lengths
        terms = (in_span @ self.powers @ _SINKING * scales).reshape(len(downward), -1)
        both_planes, size = np.concatenate([terms, terms], axis=1), layout.size + 1
        return scatter(layout.elastic_places, both_planes, size * size).reshape(-1, size, size)[:, :-1, :-1]


_DIRECTIONS = np.repeat(np.eye(3), (6, 6, 2), axis=0)


def stations(layout: Layout, levels: np.ndarray, heights: np.ndarray) -> Stations:
    """`levels` are the heights of the mast's nodes, in one row or in a row for each row of `heights`."""
    span = (heights[:, :, None] > levels[:, None, 1:-1]).sum(axis=2)
    row = np.arange(len(levels))[:, None]
    bottom = levels[row, span]
    length = levels[row, span + 1] - bottom
    share = (heights - bottom) / length
    powers = np.empty((*share.shape, len(_SINKING)))
    powers[..., 0], powers[..., 1:] = 1, share[..., None]
    powers = powers.cumprod(axis=2)
    across = powers[..., :6] @ _SHAPES.T
    across[..., 1:4:2] *= length[..., None]
    weights = np.concatenate([across, across, 1 - share[..., None], share[..., None]], axis=2)
    return Stations(heights, span, powers, layout.span_freedoms[span], weights)


def with_held(unknowns: np.ndarray) -> np.ndarray:
    """With a last column of zeros, which the held freedoms' number points to."""
    return np.concatenate([unknowns, np.zeros((len(unknowns), 1))], axis=1)

"""Where the terms of the measures' curvature go, leaving out those that are nothing in every frame of a stack."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from freecad_rig.core.solver.layout import Layout


class Terms:
    def __init__(self, layout: Layout, is_kept: np.ndarray) -> None:
        size, rows = layout.size, layout.term_rows[is_kept]
        self.measures, self.columns = layout.term_measures[is_kept], layout.term_columns[is_kept]
        self.as_jacobian = _Summing(self.measures, rows, (layout.measures, size))
        self.as_stiffness = _Summing(rows, self.columns, (size, size))


def terms_of(layout: Layout, is_kept: np.ndarray) -> Terms:
    """The same object for the same terms, so that stacks which have it can be joined."""
    return _terms(layout, is_kept.tobytes())


@lru_cache(maxsize=16)
def _terms(layout: Layout, is_kept: bytes) -> Terms:
    return Terms(layout, np.frombuffer(is_kept, bool))


class _Summing:
    """Sums each state's terms into a matrix. It keeps their places for the largest stack so far."""

    def __init__(self, rows: np.ndarray, columns: np.ndarray, shape: tuple[int, int]) -> None:
        self._shape, self._size = shape, shape[0] * shape[1]
        self._in_one = self._in_stack = rows * shape[1] + columns

    def __call__(self, terms: np.ndarray) -> np.ndarray:
        count, places = len(terms), self._in_stack
        if len(places) < terms.size:
            places = self._in_stack = (self._in_one + self._size * np.arange(count)[:, None]).ravel()
        return np.bincount(places[: terms.size], terms.ravel(), count * self._size).reshape(count, *self._shape)

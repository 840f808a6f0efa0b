"""The buckling of the mast as one continuous column, which stands in for the source's charts of fixity."""

from __future__ import annotations

from typing import Sequence

import numpy as np

_ELEMENTS = 4  # to a span: the critical load is then within 0.2 % for a mast, and 0.8 % for a span fixed at both ends
# A cubic beam element of length 1, by each end's deflection and slope.
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]], float)
_SWAYING = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]], float) / 30


def least_rigidity(supports: Sequence[float], top: float, loads: Sequence[tuple[float, float]]) -> float:
    """The EI at which an even column buckles. It is pinned at `supports`, and free from the last of them to `top`.

    Each of `loads` is a height and the force that enters there, down the column.
    """
    ends = [*supports, top] if top > supports[-1] * 1.002 else list(supports)
    nodes = np.array(
        [low + (high - low) * n / _ELEMENTS for low, high in zip(ends, ends[1:]) for n in range(_ELEMENTS)]
    )
    lengths = np.diff(nodes, append=ends[-1])
    heights, forces = np.array(loads).T
    compressions = np.clip((heights - nodes[:, None]) / lengths[:, None], 0, 1) @ forces
    scale = np.ones((len(nodes), 4))
    scale[:, 1::2] = lengths[:, None]
    shapes = scale[:, :, None] * scale[:, None, :]
    elements = np.stack([_BENDING / lengths[:, None, None] ** 3, _SWAYING * (compressions / lengths)[:, None, None]])
    elements *= shapes
    whole = np.zeros((2, 2 * len(nodes) + 2, 2 * len(nodes) + 2))
    for n in range(len(nodes)):
        whole[:, 2 * n : 2 * n + 4, 2 * n : 2 * n + 4] += elements[:, n]
    free = np.ones(whole.shape[1], bool)
    free[: 2 * _ELEMENTS * len(supports) : 2 * _ELEMENTS] = False
    bending, swaying = whole[:, free][:, :, free]
    stiffnesses, modes = np.linalg.eigh(bending)
    modes /= np.sqrt(stiffnesses)
    return float(np.linalg.eigvalsh(modes.T @ swaying @ modes)[-1])

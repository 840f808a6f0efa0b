"""Frames of one topology as stacked arrays.

Most of the mast's bending is linear in the unknowns q. All else is a *measure* that is quadratic in them,
e = gradient·q + ½ q·curvature·q, with a force that depends on that measure alone. So one routine serves every element.
"""

from __future__ import annotations

from itertools import chain
from typing import Iterable, NamedTuple, Sequence

import numpy as np

from freecad_rig.core.solver.frame import Frame
from freecad_rig.core.solver.layout import BENDS, Layout, layout_of, scatter
from freecad_rig.core.solver.shapes import (
    BEND_PARTS,
    CURVATURE_PRODUCTS,
    IS_SLOPE,
    SLOPE_PRODUCTS,
    TWISTED_BEND_PARTS,
    WRITHE,
    with_held,
)
from freecad_rig.core.solver.terms import Terms, terms_of

# A tip or a junction whose cables are all slack is adrift, and would make the tangent singular. This share of the
# softest cable's stiffness keeps it where it is. It is in the tangent alone, and carries no force.
TETHER = 1e-4

_REST_OF_CURVATURE = CURVATURE_PRODUCTS - BEND_PARTS.T @ BEND_PARTS
_PAIR = np.array([[1.0, -1.0], [-1.0, 1.0]])
_BAR = np.kron(_PAIR, np.eye(3))
# From an arm's nine freedoms: its tip's movement from its root, and its root's rotation.
_REACH = np.hstack([-np.eye(3), np.zeros((3, 3)), np.eye(3)])
_TURN = np.hstack([np.zeros((3, 3)), [[0, -1, 0], [1, 0, 0], [0, 0, 1]], np.zeros((3, 3))])
_ARM_BAR = _REACH.T @ _REACH
_CROSS = np.cross(np.eye(3)[:, None], np.eye(3)).transpose(0, 2, 1)  # a × b is (a·_CROSS)·b
_TURN_BY_REACH = (_TURN.T @ _CROSS @ _REACH).reshape(3, 81)


class Structure(NamedTuple):
    """Each array from `points` on has a row for each frame. A single frame serves any number of states."""

    layout: Layout
    terms: Terms  # of `curvature`
    points: np.ndarray
    elastic: np.ndarray  # the linear stiffness matrix, with the tethers
    tether: np.ndarray
    gradient: np.ndarray  # measures × unknowns
    curvature: np.ndarray
    springs: np.ndarray  # the stiffness of each measure but the cables'
    chords: np.ndarray  # of the cables, as drawn
    cable_lengths: np.ndarray
    cable_axial: np.ndarray
    cable_masses: np.ndarray
    span_masses: np.ndarray
    node_masses: np.ndarray  # the arms'

    @property
    def levels(self) -> np.ndarray:
        return self.points[:, : self.layout.spans + 1, 2]

    def take(self, rows: np.ndarray | slice) -> Structure:
        if len(self.points) == 1:
            return self
        return Structure(self.layout, self.terms, *[array[rows] for array in self[2:]])

    def movements(self, unknowns: np.ndarray) -> np.ndarray:
        """States × nodes × 3."""
        return with_held(unknowns)[:, self.layout.nodes[:, :3]]


def assemble(frames: Sequence[Frame]) -> Structure:
    """The frames must share their topology."""
    layout, count = layout_of(frames[0].topology), len(frames)
    size = layout.size
    points = _stacked((frame.points for frame in frames), count, 3)
    spans = _stacked((frame.spans for frame in frames), count, 5)
    arms = _stacked((frame.arms for frame in frames), count, 5)[..., 2:]
    cables = _stacked((frame.cables for frame in frames), count, 4)[..., 2:]

    heights = points[:, 1 : layout.spans + 1, 2] - points[:, : layout.spans, 2]
    length = heights[..., None, None]
    scale = np.where(IS_SLOPE, heights[..., None], 1.0)
    scales = scale[..., :, None] * scale[..., None, :] / length
    bowing = scales * SLOPE_PRODUCTS

    reach, arm_lengths = _chords(points, layout.arms)
    thrust, bend, thrust_curvature, bend_curvature = _arm_measures(reach, arm_lengths)
    chords, cable_lengths = _chords(points, layout.cables)
    along = chords / cable_lengths[..., None]
    tether = TETHER * (cables[..., 0] / cable_lengths).min(axis=1, initial=1e9)[:, None]

    # Bending that is alike in every direction does not feel the twist, so only what x has over y needs measures.
    stiffer = spans[..., 1] - spans[..., 2]
    per_length = (scale / heights[..., None] ** 2)[:, :, None]
    writhe, twisted = scales * WRITHE / length, per_length[:, :, None] * TWISTED_BEND_PARTS
    ends = np.tile(_PAIR[1], (count, layout.spans))
    gradients = _joined(ends, thrust, bend, np.concatenate([-along, along], axis=2), ends, per_length * BEND_PARTS)
    curvature = _joined(
        *(bowing, bowing, _PAIR / length, thrust_curvature, bend_curvature, _BAR / cable_lengths[..., None, None]),
        *(writhe, writhe.swapaxes(-1, -2), twisted, twisted.swapaxes(-1, -2)),
    )
    bending = scales * CURVATURE_PRODUCTS * spans[..., 2, None, None] / length**2
    elastic = _joined(bending + scales * _REST_OF_CURVATURE * stiffer[..., None, None] / length**2, bending)
    springs = _joined(
        *(spans[..., 0] / heights, spans[..., 3] / heights, np.repeat(stiffer * heights, BENDS, axis=1)),
        *(arms[..., 0] / arm_lengths, 3 * arms[..., 1] / arm_lengths**3),
    )
    is_kept = layout.term_is_free & curvature.any(axis=0)
    return Structure(
        layout,
        terms_of(layout, is_kept),
        points,
        _matrices(layout.elastic_places, elastic, size + 1, size)[:, :size] + tether[..., None] * layout.tethers,
        tether,
        _matrices(layout.gradient_places, gradients, layout.measures, size).copy(),
        curvature.compress(is_kept, axis=1),
        springs,
        chords,
        cable_lengths,
        cables[..., 0],
        cables[..., 1] * cable_lengths,
        spans[..., 4] * heights,
        (arms[..., 2] * arm_lengths / 2) @ layout.arm_ends,
    )


def stacked(structures: Sequence[Structure]) -> Structure:
    """They must share their `terms`."""
    first = structures[0]
    if len(structures) == 1:
        return first
    return Structure(first.layout, first.terms, *map(np.concatenate, zip(*(each[2:] for each in structures))))


def _arm_measures(reach: np.ndarray, lengths: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """The gradients and curvatures of each arm's stretch, and of its tip's distance from its plane of swing."""
    hinge = reach @ _CROSS[2].T
    hinge /= np.sqrt((hinge**2).sum(axis=2, keepdims=True))
    bend = hinge @ _REACH + cross(hinge, reach) @ _TURN
    # The root tilts and then twists, which doubles the part that the arm's rise plays.
    half = 0.5 * ((reach * (1, 1, 2)) @ _TURN)[..., :, None] * (hinge @ _TURN)[..., None, :]
    half += (hinge @ _TURN_BY_REACH).reshape(half.shape)
    # A bent cantilever is longer than its chord, which is what makes the arm a beam-column.
    bowing = bend[..., :, None] * bend[..., None, :] / 5
    thrust = reach @ _REACH / lengths[..., None]
    return thrust, bend, (_ARM_BAR + bowing) / lengths[..., None, None], half + half.swapaxes(2, 3)


def cross(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """As numpy's, which spends far longer on its arguments than on small arrays."""
    after, before = [1, 2, 0], [2, 0, 1]
    return np.asarray(first[..., after] * second[..., before] - first[..., before] * second[..., after])


def _stacked(groups: Iterable[Iterable[Sequence[float]]], count: int, width: int) -> np.ndarray:
    numbers = np.fromiter(chain.from_iterable(chain.from_iterable(groups)), float)
    return numbers.reshape(count, len(numbers) // (count * width), width)


def _chords(points: np.ndarray, ends: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    chords = points[:, ends[:, 1]] - points[:, ends[:, 0]]
    return chords, np.sqrt((chords**2).sum(axis=2))


def _joined(*blocks: np.ndarray) -> np.ndarray:
    return np.concatenate([block.reshape(len(block), block.size // len(block)) for block in blocks], axis=1)


def _matrices(places: np.ndarray, values: np.ndarray, rows: int, size: int) -> np.ndarray:
    return scatter(places, values, rows * (size + 1)).reshape(-1, rows, size + 1)[..., :size]

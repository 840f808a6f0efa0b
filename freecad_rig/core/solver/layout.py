"""Numbers the unknowns, and says where each element's terms go. It is worked out once for each topology."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from freecad_rig.core.solver.frame import SLOPE_X, SLOPE_Y, TWIST, Topology, X, Y, Z

BENDS = 2  # the parts of a span's curvature that turn with its twist: the even and the sloping


class Layout:
    """A freedom that is held has the number `size`, one past the last unknown.

    The measures, in order: the spans' stretch, twist and bends; the arms' stretch and bend; the cables' stretch.
    """

    def __init__(self, topology: Topology) -> None:
        spans = self.spans = topology.spans
        free = np.ones((topology.nodes, 6), bool)
        free[spans + 1 :, SLOPE_X:] = False
        for node, freedom in topology.held:
            free[node, freedom] = False
        at_nodes = int(free.sum())
        size = self.size = at_nodes + 4 * spans
        nodes = self.nodes = np.full(free.shape, size)
        nodes[free] = np.arange(at_nodes)
        inner = np.arange(at_nodes, size).reshape(2, spans, 2)
        below, above = nodes[:spans], nodes[1 : spans + 1]
        # By plane and span: the lower end's movement and slope, the upper end's, and the two inner shapes.
        self.bending = np.stack(
            [
                np.column_stack([below[:, move], below[:, slope], above[:, move], above[:, slope], inner[move]])
                for move, slope in ((X, SLOPE_X), (Y, SLOPE_Y))
            ]
        )
        self.stretching = np.column_stack([below[:, Z], above[:, Z]])
        self.span_freedoms = np.hstack([*self.bending, self.stretching])
        twisting = np.column_stack([below[:, TWIST], above[:, TWIST]])

        self.arms = np.array(topology.arms, int).reshape(-1, 2)
        self.cables = np.array(topology.cables, int).reshape(-1, 2)
        arms = np.hstack([nodes[self.arms[:, 0]], nodes[self.arms[:, 1], :3]])
        cables = nodes[self.cables, :3].reshape(-1, 6)
        counts = np.cumsum([spans, spans, BENDS * spans, len(arms), len(arms), len(cables)])
        of_spans, of_twists, of_bends, of_thrusts, of_swings, of_cables = np.split(np.arange(counts[-1]), counts[:-1])
        self.first_arm, self.first_cable, self.measures = int(counts[2]), int(counts[4]), int(counts[5])

        along_x, along_y, twists = (np.repeat(block, BENDS, axis=0) for block in (*self.bending, twisting))
        stretched = [(of_spans, self.stretching), (of_thrusts, arms), (of_swings, arms), (of_cables, cables)]
        linear = [*stretched, (of_twists, twisting), (of_bends, along_x)]
        self.gradient_places = np.concatenate(
            [(measures[:, None] * (size + 1) + freedoms).ravel() for measures, freedoms in linear]
        )
        squares = [(of_spans, self.bending[X]), (of_spans, self.bending[Y]), *stretched]
        curved = [(owner, block, block) for owner, block in squares]
        for owner, first, second in ((of_twists, *self.bending), (of_bends, twists, along_y)):
            curved += [(owner, first, second), (owner, second, first)]
        self.term_measures = np.concatenate([np.repeat(owner, a.shape[1] * b.shape[1]) for owner, a, b in curved])
        self.term_rows, self.term_columns = _places([(first, second) for _, first, second in curved])
        self.term_is_free = (self.term_rows < size) & (self.term_columns < size)

        rows, columns = _places([(block, block) for block in self.bending])
        self.elastic_places = rows * (size + 1) + columns

        unit, tips = np.eye(size + 1, size), {tip for _, tip in topology.arms}
        others = [node for node in range(spans + 1, topology.nodes) if node not in tips]
        swings = unit[nodes[self.arms[:, 1], Z]] - unit[nodes[self.arms[:, 0], Z]]
        adrift = np.concatenate([swings, unit[nodes[others, :3].ravel()]])
        self.tethers = adrift.T @ adrift

        self.cable_ends = np.zeros((2, topology.nodes, len(cables)))  # 1 where a cable starts, and where it ends
        self.cable_ends[[0, 1], self.cables, np.arange(len(cables))[:, None]] = 1
        self.arm_ends = np.zeros((len(arms), topology.nodes))
        self.arm_ends[np.arange(len(arms))[:, None], self.arms] = 1


@lru_cache(maxsize=64)
def layout_of(topology: Topology) -> Layout:
    return Layout(topology)


def _places(blocks: list[tuple[np.ndarray, np.ndarray]]) -> tuple[np.ndarray, np.ndarray]:
    """The row and the column of every term of the elements' matrices."""
    rows = [np.repeat(first, second.shape[1], axis=1).ravel() for first, second in blocks]
    columns = [np.tile(second, first.shape[1]).ravel() for first, second in blocks]
    return np.concatenate(rows), np.concatenate(columns)


def scatter(places: np.ndarray, values: np.ndarray, size: int) -> np.ndarray:
    """Sums each row of `values` into a row of `size`. The rows may share their `places`."""
    count = len(values)
    spread = places + np.arange(0, count * size, size).reshape(-1, *[1] * (values.ndim - 1))
    return np.bincount(spread.ravel(), values.ravel(), count * size).reshape(count, size)

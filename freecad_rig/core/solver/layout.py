"""Numbers the unknowns, and says where each element's terms go. It is worked out once for each topology."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from freecad_rig.core.solver.frame import SLOPE_X, SLOPE_Y, TWIST, Topology, X, Y, Z


class Layout:
    """A freedom that is held has the number `size`, one past the last unknown.

    The measures come in this order: the spans' stretch, the arms' stretch, the arms' bend, the cables' stretch.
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
        twisting = np.column_stack([below[:, TWIST], above[:, TWIST]])

        self.arms = np.array(topology.arms, int).reshape(-1, 2)
        self.cables = np.array(topology.cables, int).reshape(-1, 2)
        arms = np.hstack([nodes[self.arms[:, 0]], nodes[self.arms[:, 1], :3]])
        cables = nodes[self.cables, :3].reshape(-1, 6)
        counts = np.cumsum([spans, len(arms), len(arms), len(cables)])
        of_spans, of_thrusts, of_bends, of_cables = np.split(np.arange(counts[-1]), counts[:-1])
        self.first_cable, self.measures = int(counts[2]), int(counts[3])

        stretched = [(of_spans, self.stretching), (of_thrusts, arms), (of_bends, arms), (of_cables, cables)]
        self.gradient_places = np.concatenate(
            [(measures[:, None] * (size + 1) + freedoms).ravel() for measures, freedoms in stretched]
        )
        curved = [(of_spans, self.bending[X]), (of_spans, self.bending[Y]), *stretched]
        self.term_measures = np.concatenate([np.repeat(owner, block.shape[1] ** 2) for owner, block in curved])
        self.term_rows, self.term_columns = _places([block for _, block in curved])
        self.term_is_free = (self.term_rows < size) & (self.term_columns < size)

        rows, columns = _places([self.bending[X], self.bending[Y], twisting])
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


def _places(blocks: list[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """The row and the column of every term of the elements' square matrices."""
    rows = [np.repeat(block, block.shape[1], axis=1).ravel() for block in blocks]
    columns = [np.tile(block, block.shape[1]).ravel() for block in blocks]
    return np.concatenate(rows), np.concatenate(columns)


def scatter(places: np.ndarray, values: np.ndarray, size: int) -> np.ndarray:
    """Sums each row of `values` into a row of `size`. The rows may share their `places`."""
    count = len(values)
    spread = places + np.arange(0, count * size, size).reshape(-1, *[1] * (values.ndim - 1))
    return np.bincount(spread.ravel(), values.ravel(), count * size).reshape(count, size)

"""Reactions and the mast's internal forces, by statics on the deflected shape.

That keeps the peak of the moment under a point load, which the spans' smooth curvature would round off.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from freecad_rig.core.solver.frame import X
from freecad_rig.core.solver.loads import Loads
from freecad_rig.core.solver.newton import Response
from freecad_rig.core.solver.shapes import stations
from freecad_rig.core.solver.structure import Structure, cross

_JUST = 1e-9


class MastForces(NamedTuple):
    """By state. The forces and moments are those of all that is above each station."""

    movements: np.ndarray  # stations × 3
    compression: np.ndarray
    moments: np.ndarray  # stations × 3
    on_step: np.ndarray  # the force that the heel puts on its step
    on_partners: np.ndarray
    on_nodes: np.ndarray  # nodes × 3: from the cables and the loads, so at an anchor it is what the anchor holds


def mast_forces(structure: Structure, loads: Loads, response: Response, heights: np.ndarray) -> MastForces:
    """For a single frame whose heel is pinned, and whose mast may be held sideways at one more node."""
    layout, levels, unknowns = structure.layout, structure.levels[0], response.unknowns
    nodes = structure.points + structure.movements(unknowns)
    starts, ends = layout.cable_ends
    pulls = ((ends - starts).T @ nodes) * (response.tensions / response.chords)[..., None]
    on_nodes = loads.at_nodes + (starts - ends) @ pulls

    on_mast = layout.arms[layout.arms[:, 0] <= layout.spans]
    carried = np.concatenate([np.arange(len(levels)), on_mast[:, 1]])
    loaded = loads.stations.movements(unknowns)
    loaded[..., 2] += loads.stations.heights
    places = np.concatenate([nodes[:, carried], loaded], axis=1)
    forces = np.concatenate([on_nodes[:, carried], loads.at_stations], axis=1)
    node_heights = np.concatenate([levels, levels[on_mast[:, 0]]]) * np.ones((len(nodes), 1))
    force_heights = np.concatenate([node_heights, loads.stations.heights], axis=1)

    on_partners = np.zeros((len(nodes), 3))
    for partners in np.flatnonzero(layout.nodes[1 : len(levels), X] == layout.size) + 1:
        about_heel = cross(places - nodes[:, :1], forces).sum(axis=1)
        on_partners = about_heel[:, [1, 0, 2]] * (1, -1, 0) / (nodes[:, partners, 2:] - levels[0])
        forces[:, partners] -= on_partners

    above = (force_heights[:, None, :] > heights[:, None] + _JUST).astype(float)
    sums = above @ np.concatenate([forces, cross(places, forces)], axis=2)
    movements = stations(layout, structure.levels, heights[None]).movements(unknowns)
    moments = sums[..., 3:] - cross(movements + heights[:, None] * (0, 0, 1), sums[..., :3])
    return MastForces(movements, -sums[..., 2], moments, forces.sum(axis=1), on_partners, on_nodes)

"""Loadings as stacked arrays, one row for each state."""

from __future__ import annotations

from typing import NamedTuple, Sequence

import numpy as np

from freecad_rig.core.solver.frame import Loading
from freecad_rig.core.solver.layout import scatter
from freecad_rig.core.solver.shapes import Stations, stations
from freecad_rig.core.solver.structure import Structure

_GAUSS_POINTS = 0.5 + np.sqrt(0.15) * np.array([-1, 0, 1])
_GAUSS_WEIGHTS = np.array([5, 8, 5]) / 18


class Actions(NamedTuple):
    """All that drives a state."""

    vector: np.ndarray  # the load on each unknown
    softening: np.ndarray  # and what is added to it for each unit of the unknowns; empty where there is none
    across: np.ndarray  # the whole load across each cable
    shortening: np.ndarray
    axial: np.ndarray  # the cables' EA: nothing where one is cast off

    def take(self, rows: np.ndarray | slice) -> Actions:
        return Actions(*(array[rows] for array in self))

    def then(self, more: Actions) -> Actions:
        return Actions(*map(np.concatenate, zip(self, more)))

    def part_way_from(self, start: Actions, shares: np.ndarray) -> Actions:
        """Both must be from one stack of loads."""
        share = shares[:, None]
        return Actions(
            start.vector + share * (self.vector - start.vector),
            start.softening + share[..., None] * (self.softening - start.softening),
            start.across + share[..., None] * (self.across - start.across),
            start.shortening + share * (self.shortening - start.shortening),
            self.axial,
        )


class Loads(NamedTuple):
    actions: Actions
    at_nodes: np.ndarray
    stations: Stations
    at_stations: np.ndarray

    def take(self, rows: np.ndarray) -> Loads:
        picked = Stations(*(array[rows] for array in self.stations))
        return Loads(self.actions.take(rows), self.at_nodes[rows], picked, self.at_stations[rows])

    def shortened(self, shortening: np.ndarray) -> Loads:
        rows = np.broadcast_to(shortening, self.actions.axial.shape)
        return self._replace(actions=self.actions._replace(shortening=rows))


def stack_loads(structure: Structure, loadings: Sequence[Loading]) -> Loads:
    """One loading for each frame, or any number on a single frame. No cable is shortened yet."""
    layout, count = structure.layout, len(loadings)
    on_mast = np.zeros((count, max(len(loading.on_mast) for loading in loadings), 4))
    on_cables = np.zeros((count, len(layout.cables), 3))
    axial = structure.cable_axial * np.ones((count, 1))
    for row, loading in enumerate(loadings):
        if loading.on_mast:
            on_mast[row, : len(loading.on_mast)] = loading.on_mast
        for cable, force in loading.on_cables:
            on_cables[row, cable] += force
        for cable in loading.cast_off:
            axial[row, cable] = 0
    heights, forces = on_mast[..., 0], on_mast[..., 1:]
    at_nodes = np.zeros((count, len(layout.nodes), 3))
    fields = np.array([(*loading.gravity, loading.pitching, 0, 0) for loading in loadings])[:, None]
    if fields.any():

        def weight(masses: np.ndarray, height: np.ndarray) -> np.ndarray:
            return np.asarray(masses[..., None] * (fields[..., :3] + fields[..., 3:] * height[..., None]))

        levels, node_heights = structure.levels, structure.points[..., 2]
        lumps = (levels[:, :-1, None] + np.diff(levels)[..., None] * _GAUSS_POINTS).reshape(len(levels), -1)
        masses = (structure.span_masses[..., None] * _GAUSS_WEIGHTS).reshape(lumps.shape)
        heights = np.concatenate([heights, lumps * np.ones((count, 1))], axis=1)
        forces = np.concatenate([forces, weight(masses, lumps)], axis=1)
        on_cables += weight(structure.cable_masses, node_heights[:, layout.cables].sum(axis=2) / 2)
        at_nodes += weight(structure.node_masses, node_heights)
    at_nodes += (layout.cable_ends[0] + layout.cable_ends[1]) @ on_cables / 2
    along = structure.chords / structure.cable_lengths[..., None]
    across = on_cables - along * (on_cables * along).sum(axis=2, keepdims=True)
    loaded = stations(layout, structure.levels, heights)
    vector = loaded.work(forces, layout.size) + scatter(layout.nodes[:, :3], at_nodes, layout.size + 1)[:, :-1]
    is_pressed = forces[..., 2].any()
    softening = loaded.softening(layout, structure.levels, -forces[..., 2]) if is_pressed else np.zeros((count, 0, 0))
    return Loads(Actions(vector, softening, across, np.zeros(axial.shape), axial), at_nodes, loaded, forces)

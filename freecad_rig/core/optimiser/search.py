"""Finds the least of a function on a grid. Parts come in sizes, so the function has steps and many hollows.

Differential evolution on separate islands finds the hollows, and a descent finds the floor of each. It is seeded, so
the same rig always gives the same answer.
"""

from __future__ import annotations

from typing import Callable, Sequence

import numpy as np

ISLANDS, ISLANDERS = 16, 32
GENERATIONS = 40  # and as many again for each two dimensions
CROSSOVER = 0.9
NEIGHBOURS, REACHES = 60, (12, 6, 3, 3, 2, 2, 1, 1, 1, 1)


def least_on_grid(
    function: Callable[[list[np.ndarray]], np.ndarray], grids: Sequence[np.ndarray], tick: Callable[[float], None]
) -> list[tuple[float, list[float]]]:
    """Each island's best value and its point, the least first. `function` takes an array for each dimension."""
    random, last = np.random.default_rng(0), np.array([len(grid) - 1 for grid in grids])

    def values_at(places: np.ndarray) -> np.ndarray:
        """`places` are indices into the grids, by island and member."""
        columns = np.rint(places).astype(int).reshape(-1, len(grids)).T
        return np.asarray(function([grid[column] for grid, column in zip(grids, columns)])).reshape(places.shape[:2])

    places = random.random((ISLANDS, ISLANDERS, len(grids))) * last
    values, islands = values_at(places), np.arange(ISLANDS)[:, None]
    generations = GENERATIONS * (1 + int((last > 0).sum()) // 2)
    for generation in range(generations):
        tick(generation / generations)
        base, one, other = places[islands, random.integers(0, ISLANDERS, (3, ISLANDS, ISLANDERS))]
        mutants = base + random.uniform(0.3, 0.9, (ISLANDS, ISLANDERS, 1)) * (one - other)
        trials = np.where(random.random(places.shape) < CROSSOVER, mutants, places).clip(0, last)
        trial_values = values_at(trials)
        better = trial_values <= values
        places[better], values[better] = trials[better], trial_values[better]
    for reach in REACHES:
        best = np.rint(places[islands, values.argmin(axis=1)[:, None]])
        steps = random.integers(-reach, reach + 1, (ISLANDS, NEIGHBOURS, len(grids)))
        steps[:, 0] = 0
        places = (best + steps * (random.random(steps.shape) < 0.6)).clip(0, last)
        values = values_at(places)
    found = {
        tuple(float(grid[int(index)]) for grid, index in zip(grids, island[row.argmin()])): float(row.min())
        for island, row in zip(places, values)
    }
    return sorted((value, list(point)) for point, value in found.items())

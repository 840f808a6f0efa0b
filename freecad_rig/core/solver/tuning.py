"""The shortenings that come nearest to wanted tensions and a wanted shape, by weighted least squares.

Each step is Newton's for the balance and Gauss's for the wishes, both from one factorisation.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from freecad_rig.core.solver import cables
from freecad_rig.core.solver.loads import Actions
from freecad_rig.core.solver.newton import respond, sag_of, solve, tangent
from freecad_rig.core.solver.structure import Structure

MOST_STEPS = 20
SETTLED = 2e-3  # of the largest tension: the step after one so small would change nothing that a gauge shows
_FIRM = 1e4  # a limit's weight, over one part in its upper value


class Wishes(NamedTuple):
    """Each miss is divided by its tolerance, and the squares are summed."""

    screws: np.ndarray  # cables × adjustments: 1 where an adjustment shortens a cable
    tensions: np.ndarray  # this and the next three have a value for each adjustment
    tension_tolerances: np.ndarray
    least: np.ndarray
    most: np.ndarray
    shape_rows: np.ndarray  # each a linear function of the unknowns
    shape: np.ndarray
    shape_tolerances: np.ndarray


class Tuning(NamedTuple):
    shortenings: np.ndarray  # by cable
    unknowns: np.ndarray  # nearly in balance with them, and perhaps not stable
    is_settled: bool  # where it is not, the shortenings are those of a frame that does not give


def tune(structure: Structure, actions: Actions, wishes: Wishes) -> Tuning:
    """For one state. Cables with no adjustment keep the shortening in `actions`."""
    screws, first = wishes.screws, structure.layout.first_cable
    tuned, mean = screws.any(axis=1), (screws / screws.sum(axis=0)).T
    drawn, sag = structure.cable_lengths, sag_of(actions)
    shape_rows = wishes.shape_rows / wishes.shape_tolerances[:, None]
    shape = wishes.shape / wishes.shape_tolerances

    def shortened(tensions: np.ndarray, chords: np.ndarray) -> Actions:
        wanted = np.where(tuned, screws @ tensions, 1)
        needed = cables.shortening_for(wanted, chords, drawn, actions.axial, sag)
        return actions._replace(shortening=np.where(tuned, needed, actions.shortening))

    tensions = np.clip(wishes.tensions, wishes.least, wishes.most)
    unknowns = np.zeros((1, structure.layout.size))
    now = shortened(tensions, drawn)
    unsettled = Tuning(now.shortening[0], unknowns[0], False)
    expected = np.zeros((1, structure.layout.measures))
    with np.errstate(all="ignore"):
        for step in range(MOST_STEPS):
            response = respond(structure, now, sag, unknowns)
            pulls, rates = response.jacobian[0, first:], response.rates[0, first:, None]
            sides = np.column_stack([response.residual[0], -pulls.T @ (rates * screws)])
            moves = solve(tangent(structure, response, expected), sides[None])[0]
            if not np.isfinite(moves).all():
                break
            # In each of these the first column is what happens with no adjustment, and the rest are rates.
            changes = rates * (pulls @ moves)
            changes[:, 0] += response.tensions[0]
            changes[:, 1:] += rates * screws
            reach = mean @ changes
            turns = _nearest(wishes, reach, shape_rows @ moves, shape - shape_rows @ unknowns[0])
            move, before = moves @ turns, tensions
            tensions = np.clip(reach @ turns, wishes.least, None)
            expected = response.forces + response.rates * (response.jacobian @ move)
            expected[0, first:] = np.maximum(changes @ turns, 0)
            unknowns = unknowns + move
            nodes = structure.points + structure.movements(unknowns)
            chords = np.diff(nodes[:, structure.layout.cables], axis=2)[:, :, 0]
            now = shortened(tensions, np.sqrt((chords**2).sum(axis=2)))
            if step and np.abs(tensions - before).max() < SETTLED * tensions.max():
                return Tuning(now.shortening[0], unknowns[0], True)
    return unsettled


def _nearest(wishes: Wishes, reach: np.ndarray, shaping: np.ndarray, shape: np.ndarray) -> np.ndarray:
    """1, then the adjustments. A tension that would pass a limit is held at it, the worst first."""
    aims, weights = wishes.tensions.copy(), 1 / wishes.tension_tolerances
    limited = np.zeros(len(aims), bool)
    while True:
        rows = np.concatenate([reach * weights[:, None], shaping])
        misses = np.concatenate([aims * weights, shape]) - rows[:, 0]
        turns = np.concatenate([[1.0], np.linalg.lstsq(rows[:, 1:], misses, rcond=None)[0]])
        tensions = reach @ turns
        within = np.clip(tensions, wishes.least, wishes.most)
        beyond = np.where(limited, 0, np.abs(tensions - within) / wishes.most)
        worst = beyond.argmax()
        if not beyond[worst] > 0:
            return turns
        aims[worst], weights[worst], limited[worst] = within[worst], _FIRM / wishes.most[worst], True

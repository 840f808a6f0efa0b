"""The shortenings that come nearest to wanted tensions and a wanted shape, by weighted least squares.

Each step is Newton's for the balance and Gauss's for the wishes, both from one factorisation.
"""

from __future__ import annotations

from typing import NamedTuple, Sequence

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


def tune(structure: Structure, actions: Actions, each: Sequence[Wishes]) -> list[Tuning]:
    """For a state of each frame. Their wishes must be alike in shape.

    Cables with no adjustment keep the shortening in `actions`.
    """
    wishes, layout = Wishes(*map(np.array, zip(*each))), structure.layout
    screws, first = wishes.screws, layout.first_cable
    tuned, mean = screws.any(axis=2), (screws / screws.sum(axis=1, keepdims=True)).transpose(0, 2, 1)
    drawn, sag = structure.cable_lengths, sag_of(actions)
    shape_rows = wishes.shape_rows / wishes.shape_tolerances[..., None]
    shape = wishes.shape / wishes.shape_tolerances

    def shortened(tensions: np.ndarray, chords: np.ndarray) -> Actions:
        wanted = np.where(tuned, _times(screws, tensions), 1)
        needed = cables.shortening_for(wanted, chords, drawn, actions.axial, sag)
        return actions._replace(shortening=np.where(tuned, needed, actions.shortening))

    tensions = np.minimum(np.maximum(wishes.tensions, wishes.least), wishes.most)
    unknowns, expected = np.zeros((len(each), layout.size)), np.zeros((len(each), layout.measures))
    now = shortened(tensions, drawn)
    found = [Tuning(*pair, False) for pair in zip(now.shortening, unknowns)]
    going = np.ones(len(each), bool)
    with np.errstate(all="ignore"):
        for step in range(MOST_STEPS):
            response = respond(structure, now, sag, unknowns)
            pulls, rates = response.jacobian[:, first:], response.rates[:, first:, None]
            pulling = rates * screws
            sides = np.concatenate([response.residual[..., None], -pulls.transpose(0, 2, 1) @ pulling], axis=2)
            moves = solve(tangent(structure, response, expected), sides)
            # In each of these the first column is what happens with no adjustment, and the rest are rates.
            changes = rates * (pulls @ moves)
            changes[..., 0] += response.tensions
            changes[..., 1:] += pulling
            reach, shaping = mean @ changes, shape_rows @ moves
            going &= np.isfinite(reach.sum(axis=(1, 2)) + shaping.sum(axis=(1, 2)))
            reach[~going], shaping[~going] = 0, 0
            turns = _nearest(wishes, reach, shaping, shape - _times(shape_rows, unknowns), going)
            move, before = _times(moves, turns), tensions
            tensions = np.maximum(_times(reach, turns), wishes.least)
            expected = response.forces + response.rates * _times(response.jacobian, move)
            expected[:, first:] = np.maximum(_times(changes, turns), 0)
            unknowns = unknowns + move
            nodes = structure.points + structure.movements(unknowns)
            chords = nodes[:, layout.cables[:, 1]] - nodes[:, layout.cables[:, 0]]
            now = shortened(tensions, np.sqrt((chords * chords).sum(axis=2)))
            is_settled = np.abs(tensions - before).max(axis=1) < SETTLED * tensions.max(axis=1)
            for row in np.flatnonzero(going & is_settled) if step else ():
                found[row], going[row] = Tuning(now.shortening[row], unknowns[row], True), False
            if not going.any():
                break
    return found


def _nearest(
    wishes: Wishes, reach: np.ndarray, shaping: np.ndarray, shape: np.ndarray, going: np.ndarray
) -> np.ndarray:
    """1, then the adjustments. A tension that would pass a limit is held at it, the worst first."""
    aims, weights = wishes.tensions.copy(), 1 / wishes.tension_tolerances
    limited, turns = np.zeros(aims.shape, bool), np.zeros((len(aims), reach.shape[2]))
    turns[:, 0], states = 1, np.flatnonzero(going)
    while states.size:
        rows = np.concatenate([reach * weights[..., None], shaping], axis=1)
        misses = np.concatenate([aims * weights, shape], axis=1) - rows[..., 0]
        for state in states:
            turns[state, 1:] = np.linalg.lstsq(rows[state, :, 1:], misses[state], rcond=None)[0]
        tensions = _times(reach, turns)
        within = np.minimum(np.maximum(tensions, wishes.least), wishes.most)
        beyond = np.where(limited, 0, np.abs(tensions - within) / wishes.most)
        states = np.flatnonzero(going & (beyond.max(axis=1) > 0))
        worst = states, beyond.argmax(axis=1)[states]
        aims[worst], weights[worst], limited[worst] = within[worst], _FIRM / wishes.most[worst], True
    return turns


def _times(matrices: np.ndarray, vectors: np.ndarray) -> np.ndarray:
    product: np.ndarray = matrices @ vectors[..., None]
    return product[..., 0]

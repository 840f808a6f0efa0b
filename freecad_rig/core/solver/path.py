"""From one stable state to another: in one step where that works, else in small ones up to where it gives way."""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from freecad_rig.core.solver.frame import SLOPE_X, TWIST
from freecad_rig.core.solver.loads import Actions
from freecad_rig.core.solver.newton import TOLERANCE, Response, are_positive, balance, respond, sag_of, tangent
from freecad_rig.core.solver.shapes import with_held
from freecad_rig.core.solver.structure import Structure

HOLDS, BUCKLES, DIVERGES, FOLDS = range(4)

STEEPEST_SLOPE = 0.35  # 20°. The spans' bending law is not meant for more, and nor is a stayed mast.
FINEST_STEP = 1 / 64
_TRIED_TOGETHER = 4
_LARGE_STACK = 8


class Stepping(NamedTuple):
    finest: float = FINEST_STEP
    tick: Callable[[], None] = lambda: None  # called at each step, so that the user can cancel


FINELY = Stepping()


class Outcome(NamedTuple):
    response: Response  # where a state does not hold, this is not to be shown
    shares: np.ndarray  # of the way that each state got: 1 where it holds
    endings: np.ndarray  # HOLDS, or why it got no further

    def put(self, rows: np.ndarray, other: Outcome) -> None:
        self.response.put(rows, other.response)
        self.shares[rows], self.endings[rows] = other.shares, other.endings


def leap(structure: Structure, actions: Actions, guess: np.ndarray) -> Outcome:
    """The whole way in one step."""
    response, gives_way = balance(structure, actions, guess)
    endings = _endings(structure, response)
    endings[gives_way & (endings == DIVERGES)] = BUCKLES
    return Outcome(response, (endings == HOLDS).astype(float), endings)


def set_up(structure: Structure, actions: Actions, stepping: Stepping = FINELY) -> Outcome:
    """In steps, from the frame as drawn."""
    nothing = Actions(*(np.zeros(array.shape) for array in actions))
    return step_along(structure, nothing, np.zeros(actions.vector.shape), actions, stepping)


def step_along(
    structure: Structure,
    start: Actions,
    unknowns: np.ndarray,
    end: Actions,
    stepping: Stepping = FINELY,
    held_to: np.ndarray | None = None,
) -> Outcome:
    """`unknowns` are in balance under `start`, or else at the shares `held_to` of the way.

    Several steps are tried together from the last state that held. They are made finer once one of them fails.
    """
    count, multiples = len(unknowns), np.arange(1, _TRIED_TOGETHER + 1)
    shares, endings = np.zeros(count) if held_to is None else held_to.copy(), np.zeros(count, int)
    steps = (1 - shares) / _TRIED_TOGETHER
    last = respond(structure, end, sag_of(end), unknowns.copy())
    rows = np.arange(count)
    while rows.size:
        stepping.tick()
        aims = np.minimum(shares[rows, None] + steps[rows, None] * multiples, 1)
        origins, held = last.unknowns[rows], np.zeros(len(rows), int)
        # Steps past one that fails count for nothing, so a large stack saves them and takes one step at a time.
        width = _TRIED_TOGETHER if len(rows) < _LARGE_STACK else 1
        for done in range(0, _TRIED_TOGETHER, width):
            going = np.flatnonzero(held == done)
            if not going.size:
                break
            each, aimed = np.repeat(rows[going], width), aims[going, done : done + width].ravel()
            actions = end.take(each).part_way_from(start.take(each), aimed)
            tried = leap(structure.take(each), actions, np.repeat(origins[going], width, axis=0))
            more = np.logical_and.accumulate(tried.endings.reshape(-1, width) == HOLDS, axis=1).sum(axis=1)
            firsts = np.arange(0, len(each), width)
            farthest = (firsts + more - 1)[more > 0]
            last.put(each[farthest], tried.response.take(farthest))
            shares[each[farthest]] = aimed[farthest]
            endings[rows[going]] = tried.endings[firsts + np.minimum(more, width - 1)]
            held[going] += more
        # A failure to converge proves less than an unstable state does, so it is tried with finer steps still.
        finest = np.where(endings[rows] == DIVERGES, stepping.finest / 16, stepping.finest)
        is_over = (endings[rows] != HOLDS) & (steps[rows] <= finest)
        steps[rows] *= np.where(held == _TRIED_TOGETHER, 2, 1 / _TRIED_TOGETHER)
        rows = rows[(shares[rows] < 1) & ~is_over]
    return Outcome(last, shares, endings)


def _endings(structure: Structure, response: Response) -> np.ndarray:
    """A state holds if it is in balance and its tangent stiffness is positive definite."""
    with np.errstate(all="ignore"):
        balanced = response.imbalance <= TOLERANCE
        slopes = np.abs(with_held(response.unknowns)[:, structure.layout.nodes[:, SLOPE_X:TWIST]]).max(axis=(1, 2))
        endings = np.where(balanced, np.where(slopes > STEEPEST_SLOPE, FOLDS, HOLDS), DIVERGES)
    rows = np.flatnonzero(endings == HOLDS)
    if rows.size < len(endings):
        structure, response = structure.take(rows), response.take(rows)
    if rows.size:
        endings[rows[~are_positive(tangent(structure, response))]] = BUCKLES
    return endings

"""Newton's method on a stack of states."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from freecad_rig.core.solver import cables
from freecad_rig.core.solver.loads import Actions
from freecad_rig.core.solver.structure import Structure

TOLERANCE = 1e-5  # the largest force out of balance, as a share of the largest force in a member
MOST_ITERATIONS = 16
PATIENCE = 3  # iterations, after which an unstable state is not worth following


class Response(NamedTuple):
    """What the structure does at some displacements."""

    unknowns: np.ndarray
    jacobian: np.ndarray  # of the measures
    forces: np.ndarray  # one for each measure; tension is positive
    rates: np.ndarray  # of the forces with their measures
    tensions: np.ndarray
    straight: np.ndarray  # EA times the strain of each cable's chord: below nothing where it hangs loose
    chords: np.ndarray  # their lengths
    residual: np.ndarray

    def take(self, rows: np.ndarray) -> Response:
        return Response(*(array[rows] for array in self))

    def put(self, rows: np.ndarray, other: Response) -> None:
        for mine, theirs in zip(self, other):
            mine[rows] = theirs

    @property
    def imbalance(self) -> np.ndarray:
        return np.asarray(np.abs(self.residual).max(axis=1) / (np.abs(self.forces).max(axis=1) + 1))


def sag_of(actions: Actions) -> cables.Sag | None:
    return cables.Sag.of(actions.axial, actions.across)


def respond(structure: Structure, actions: Actions, sag: cables.Sag | None, unknowns: np.ndarray) -> Response:
    layout, column, terms = structure.layout, unknowns[:, :, None], structure.terms
    first = layout.first_cable
    jacobian = terms.as_jacobian(structure.curvature * unknowns.take(terms.columns, axis=1))
    jacobian += structure.gradient
    measures = (jacobian @ column + structure.gradient @ column)[..., 0] / 2

    # A cable's measure is (l² − L²) / 2L, which is quadratic where its length l is not.
    drawn = structure.cable_lengths
    chords = np.sqrt(drawn * (drawn + 2 * measures[:, first:]))
    stiffness = actions.axial / drawn
    straight = stiffness * (chords - drawn + actions.shortening)
    tensions, share = cables.tensions(straight, sag)
    ratio = drawn / chords
    forces = np.concatenate([structure.springs * measures[:, :first], tensions * ratio], axis=1)
    rates = np.empty(forces.shape)
    rates[:, :first] = structure.springs
    rates[:, first:] = (stiffness * share - tensions / chords) * ratio**2
    residual = actions.vector - (structure.elastic @ column)[..., 0] - (forces[:, None] @ jacobian)[:, 0]
    residual += structure.tether * (unknowns @ layout.tethers)
    if actions.softening.size:
        residual += (actions.softening @ column)[..., 0]
    return Response(unknowns, jacobian, forces, rates, tensions, straight, chords, residual)


def geometric_stiffness(structure: Structure, forces: np.ndarray) -> np.ndarray:
    terms = structure.terms
    return terms.as_stiffness(structure.curvature * forces.take(terms.measures, axis=1))


def tangent(structure: Structure, response: Response, forces: np.ndarray | None = None) -> np.ndarray:
    matrix: np.ndarray = response.jacobian.transpose(0, 2, 1) @ (response.jacobian * response.rates[..., None])
    matrix += structure.elastic
    matrix += geometric_stiffness(structure, response.forces if forces is None else forces)
    return matrix


def balance(structure: Structure, actions: Actions, start: np.ndarray) -> tuple[Response, np.ndarray]:
    """The last response of each state, whose `imbalance` says if it converged, and which were given up as unstable."""
    rows, sag = np.arange(len(start)), sag_of(actions)
    first, gives_way = structure.layout.first_cable, np.zeros(len(start), bool)
    with np.errstate(all="ignore"):
        found = response = respond(structure, actions, sag, start.copy())
        expected, going = response.forces, response.imbalance > TOLERANCE
        for iteration in range(MOST_ITERATIONS):
            if not going.any():
                break
            if not going.all():
                found.put(rows[~going], response.take(~going))
                kept = np.flatnonzero(going)
                rows, expected, sag = rows[kept], expected[kept], sag.take(kept) if sag else None
                structure, actions, response = structure.take(kept), actions.take(kept), response.take(kept)
            matrices = tangent(structure, response, expected)
            if actions.softening.size:
                matrices -= actions.softening
            step = solve(matrices, response.residual[..., None])
            # A step that turns a stiff member also stretches it, and the false force would spoil the next tangent.
            # The forces that the step was expected to give are far nearer the truth.
            expected = response.forces + response.rates * (response.jacobian @ step)[..., 0]
            np.maximum(expected[:, first:], 0, out=expected[:, first:])
            response = respond(structure, actions, sag, response.unknowns + step[..., 0])
            imbalance = response.imbalance
            going = imbalance > TOLERANCE
            unsettled = np.flatnonzero(~(imbalance <= TOLERANCE))  # with those that have come to NaN
            if iteration >= PATIENCE and unsettled.size:
                unstable = unsettled[~are_positive(matrices[unsettled])]
                gives_way[rows[unstable]], going[unstable] = True, False
    if len(rows) == len(start):
        return response, gives_way
    found.put(rows, response)
    return found, gives_way


def solve(matrices: np.ndarray, sides: np.ndarray) -> np.ndarray:
    """NaN for a matrix that is singular, where numpy would give up on the whole stack."""
    try:
        return np.asarray(np.linalg.solve(matrices, sides))
    except np.linalg.LinAlgError:
        if len(matrices) == 1:
            return np.full(sides.shape, np.nan)
        return np.concatenate([solve(matrix[None], side[None]) for matrix, side in zip(matrices, sides)])


def are_positive(matrices: np.ndarray) -> np.ndarray:
    """Whether each is positive definite."""
    try:
        np.linalg.cholesky(matrices)
    except np.linalg.LinAlgError:
        return (
            np.concatenate([are_positive(matrix[None]) for matrix in matrices])
            if matrices[1:].size
            else np.zeros(1, bool)
        )
    return np.ones(len(matrices), bool)

"""Buckling about a stable state: the factor on every member's force at which the stiffness vanishes."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from freecad_rig.core.solver.newton import Response, geometric_stiffness, tangent
from freecad_rig.core.solver.structure import Structure

HIGHEST_FACTOR = 100.0  # stands for any above it, as where nothing is in compression


class Modes(NamedTuple):
    factors: np.ndarray  # states × modes, the lowest first
    shapes: np.ndarray  # states × modes × unknowns


def buckling_factors(structure: Structure, response: Response) -> np.ndarray:
    """The lowest of each state."""
    return _factors(np.linalg.eigvalsh(_reduced(structure, response)[0])[:, 0])


def buckling_modes(structure: Structure, response: Response, count: int = 6) -> Modes:
    matrices, inverse = _reduced(structure, response)
    values, vectors = np.linalg.eigh(matrices)
    return Modes(_factors(values[:, :count]), vectors[..., :count].transpose(0, 2, 1) @ inverse)


def _reduced(structure: Structure, response: Response) -> tuple[np.ndarray, np.ndarray]:
    """With the tangent K = L·Lᵀ and the geometric stiffness G, these are L⁻¹·G·L⁻ᵀ and L⁻¹."""
    inverse = np.linalg.inv(np.linalg.cholesky(tangent(structure, response)))
    return inverse @ geometric_stiffness(structure, response.forces) @ inverse.transpose(0, 2, 1), inverse


def _factors(eigenvalues: np.ndarray) -> np.ndarray:
    """K + (factor − 1)·G is singular."""
    return np.asarray(1 + 1 / np.maximum(-eigenvalues, 1 / (HIGHEST_FACTOR - 1)))

"""NBS's formulas and tables. Each number may be a float or an array of variants, so the optimiser uses them too."""

from __future__ import annotations

from typing import Any, NamedTuple, Sequence

import numpy as np

Number = Any  # a float, or a numpy array with one entry a variant

REEF = 0.6  # the reefed luff, as a share of P
HEAD_SHARE = 0.40
BOOM_SHARE = 0.33
HEEL_ALLOWANCE = 1.5
REFERENCE_MODULUS = 70.5e9
MM3 = 1e-9
MM4 = 1e-12
LEAST_SHROUD_ANGLE = 9.0

# k1 for panel 1 (before k3) and for the others.
K1 = {
    "F-0": (2.4, 2.4),
    "M-1": (2.5, 3.5),
    "F-1": (2.4, 3.35),
    "M-2": (2.7, 3.8),
    "F-2": (2.6, 3.6),
    "M-3": (2.7, 3.8),
    "F-3": (2.6, 3.6),
}
K1_SHORT_SPREADERS = 1.6

K2 = {
    "double_lowers": {"M-1": 0.85, "F-1": 0.80, "M-2": 0.90, "F-2": 0.85, "M-3": 0.90, "F-3": 0.85},
    "single_lowers": {"M-1": 0.80, "F-1": 0.75, "M-2": 0.85, "F-2": 0.80, "M-3": 0.85, "F-3": 0.80},
    "runners_and_inner_forestay": {"F-1": 0.85, "M-2": 0.85, "F-2": 0.80, "M-3": 0.85, "F-3": 0.80},
    "runners_and_checkstay": {"M-1": 1.00, "F-1": 0.95, "M-2": 0.95, "F-2": 0.90, "M-3": 0.95, "F-3": 0.90},
    "swept_spreaders": {"F-1": 1.00, "F-2": 0.95, "F-3": 0.95},
    "short_spreaders": {"F-0": 1.05},
    "no_spreaders": {"F-0": 2.00},
}


def table_column(is_masthead: bool, spreaders: int) -> str:
    """The tables stop at three spreaders, and have one column for none."""
    return f"{'M' if is_masthead and spreaders else 'F'}-{min(spreaders, 3)}"


def k3(keel_stepped: bool) -> float:
    return 1.0 if keel_stepped else 1.35


def diagonal_safety_factor(level: int, spreaders: int, double_lowers: bool) -> float:
    if level == spreaders + 1:
        return 3.0
    if level > 1:
        return 2.3
    if spreaders < 3:
        return 2.5 if double_lowers else 2.8
    return 2.7 if double_lowers else 3.0


def vertical_safety_factor(level: int, spreaders: int) -> float:
    return 3.2 if level == 1 and spreaders > 1 else 3.0


def reefed_main_lever(deck_above_water: Number, boom_height: Number, luff: Number) -> Number:
    return deck_above_water + boom_height + REEF * luff / 3


def lever_shares(height: Number, supports: Sequence[Number]) -> list[Number]:
    """The share of a load at `height` that each support above the deck takes.

    A load above the top support pries on the panel below it, so the top one takes more than all of it. The support
    beneath is given no relief.
    """
    shares = []
    for index, level in enumerate(supports):
        below = supports[index - 1] if index else 0.0
        share = (height - below) / (level - below)
        if index + 1 < len(supports):
            above = supports[index + 1]
            share = np.minimum(share, (above - height) / (above - level))
        shares.append(np.maximum(share, 0.0))
    return shares


class Truss(NamedTuple):
    """The windward side in the transverse plane, from the deck up. Angles are in radians."""

    beta: Sequence[Number]  # each diagonal to the mast
    gamma: Sequence[Number]  # each vertical to the mast, positive where its foot is further out than its head
    delta: Sequence[Number]  # each spreader above square to the mast


class Tensions(NamedTuple):
    diagonals: list[Number]
    verticals: list[Number]
    thrusts: list[Number]  # along each spreader


def solve_joints(truss: Truss, forces: Sequence[Number]) -> Tensions:
    """The joints from the top down, for a transverse force at each level."""
    count = len(truss.delta)
    diagonals: list[Number] = [0.0] * (count + 1)
    verticals: list[Number] = [0.0] * count
    thrusts: list[Number] = [0.0] * count
    diagonals[count] = forces[count] / np.sin(truss.beta[count])
    for i in reversed(range(count)):
        beta, gamma, delta = truss.beta[i + 1], truss.gamma[i], truss.delta[i]
        # At the tip: resolve square to the spreader for V, then along it for the thrust C.
        lift = diagonals[i + 1] * np.cos(beta - delta)
        push = diagonals[i + 1] * np.sin(beta - delta)
        if i + 1 < count:
            lift = lift + verticals[i + 1] * np.cos(truss.gamma[i + 1] - delta)
            push = push + verticals[i + 1] * np.sin(truss.gamma[i + 1] - delta)
        verticals[i] = lift / np.cos(gamma - delta)
        thrusts[i] = push - verticals[i] * np.sin(gamma - delta)
        diagonals[i] = (forces[i] + thrusts[i] * np.cos(delta)) / np.sin(truss.beta[i])
    return Tensions(diagonals, verticals, thrusts)


def mast_load(moment: Number, half_width: Number) -> Number:
    """PT."""
    return HEEL_ALLOWANCE * moment / half_width


def panel_compression(below: Number, diagonal_below: Number, beta_below: Number) -> Number:
    return below - diagonal_below * np.cos(beta_below)


def required_inertia(factor: Number, material_factor: Number, compression: Number, length: Number) -> Number:
    """Ix with k1, or Iy with k2·k3. Newtons and metres give mm⁴."""
    return factor * material_factor * compression * length**2 * MM4


def forestay_strength(moment: Number, height_above_water: Number, inner: bool = False) -> Number:
    return (12 if inner else 15) * moment / height_above_water


def masthead_backstay_strength(forestay: Number, alpha: Number, beta: Number) -> Number:
    return forestay * np.sin(alpha) / np.sin(beta)


def fractional_backstay_strength(moment: Number, head_above_water: Number, beta: Number) -> Number:
    return 2.8 * moment / (head_above_water * np.sin(beta))


def top_modulus_athwart(moment: Number, above_shroud: Number, luff: Number) -> Number:
    """SMx. Newtons and metres give mm³."""
    return 8 * moment * above_shroud / luff * MM3


def top_modulus_fore_aft(moment: Number, above_forestay: Number, forestay_height: Number, strength: Number) -> Number:
    """SMy."""
    return 2.1 * moment * above_forestay / (strength * (above_forestay + forestay_height))


def spreader_load(truss: Truss, solved: Tensions, index: int) -> Number:
    """C for one load case: the thrust, or the transverse pull of the shrouds above the tip where that is larger."""
    pull = solved.diagonals[index + 1] * np.sin(truss.beta[index + 1])
    if index + 1 < len(solved.verticals):
        pull = pull + solved.verticals[index + 1] * np.sin(truss.gamma[index + 1])
    return np.maximum(solved.thrusts[index], pull)


def spreader_wire(level: int, spreaders: int) -> str:
    """The wire whose tension bends a spreader: the vertical below it, but the top shroud for the upper of several."""
    return f"D{level + 1}" if level == spreaders > 1 else f"V{level}"


def spreader_inertia(load: Number, length: Number, youngs_modulus: Number, sweep: Number) -> Number:
    return 0.8 * load * length**2 / (youngs_modulus * np.cos(sweep))


def spreader_root_moment(tension: Number, length: Number, sweep: Number) -> Number:
    """Over the yield strength, it is the root's modulus."""
    return 0.16 * length * tension * np.cos(sweep)


def gooseneck_force(moment: Number, foot: Number, centre_of_effort: Number, vang_lever: Number) -> Number:
    """Fv with d1, or Fh with d2."""
    return 0.5 * moment * foot / (centre_of_effort * vang_lever)


def boom_modulus(moment: Number, foot: Number, vang: Number, strength: Number, centre_of_effort: Number) -> Number:
    return 0.6 * moment * (foot - vang) / (strength * centre_of_effort)

"""What the solved states do to each member, and the share of its permissible load that this is."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from freecad_rig.core.hardware.parts import SectionPart
from freecad_rig.core.materials import Material
from freecad_rig.core.methods.nonlinear.cases import SURVIVAL
from freecad_rig.core.methods.nonlinear.solution import States
from freecad_rig.core.methods.nonlinear.tune import pre_bend_row
from freecad_rig.core.methods.nonlinear.tuned_rig import TunedRig
from freecad_rig.core.solver.statics import MastForces, mast_forces
from freecad_rig.core.solver.structure import Structure

# The permissible share of the failure stress, sailing and in survival. The source has no wood and no other fibre, so
# they take its lowest.
SPAR_SHARES = {"metal": (0.65, 0.80), "composite": (0.25, 0.33), "wood": (0.25, 0.33)}
WIRE_SHARES = {"metal": (0.53, 0.68), "carbon": (0.27, 0.34), "pbo": (0.37, 0.47), "fibre": (0.27, 0.34)}

STATIONS_IN_A_SPAN = 10
_INSIDE = 1e-6  # a span's ends are looked at from just inside it
_ALONG_A_SPAN = np.linspace(_INSIDE, 1 - _INSIDE, STATIONS_IN_A_SPAN + 1)


class Effects(NamedTuple):
    """Each array but `heights` and `spans` has a row for each state."""

    heights: np.ndarray  # of the stations along the mast
    spans: np.ndarray  # the span that each is in
    mast: MastForces
    axial_stress: np.ndarray
    bending_stress: np.ndarray
    bend: np.ndarray  # as the pre-bend is measured
    is_slack: np.ndarray  # by cable
    sags: np.ndarray
    end_tensions: np.ndarray  # more than the tension along the chord, by the sag
    thrusts: np.ndarray  # by arm
    root_moments: np.ndarray
    survival: np.ndarray  # 1 where the survival shares apply, else 0

    @property
    def stress(self) -> np.ndarray:
        return np.asarray(self.axial_stress + self.bending_stress)

    def shares(self, pair: tuple[float, float]) -> np.ndarray:
        return np.array(pair).take(self.survival)

    def permissible_stress(self, material: Material) -> np.ndarray:
        return np.asarray(self.shares(SPAR_SHARES[material.family]) * material.yield_strength)


def effects_of(tuned: TunedRig, states: States) -> Effects:
    structure, model, response = tuned.structure, tuned.model, states.response
    layout, levels = structure.layout, structure.levels[0]
    heights = _stations(levels, states)
    spans = np.searchsorted(levels[1:-1], heights)
    mast = mast_forces(structure, states.loads, response, heights)
    sections = [model.parts.sections[name] for name in model.panels]
    figures = np.array([(section.area, *moduli(section)) for section in sections])[spans]
    arms = len(layout.arms)
    arm_forces = response.forces[:, layout.first_arm : layout.first_cable]
    across = np.sqrt((states.loads.actions.across**2).sum(axis=2))
    slack = is_slack(structure, tuned.has_weight, response.tensions)
    return Effects(
        heights,
        spans,
        mast,
        np.abs(mast.compression) / figures[:, 0],
        (np.abs(mast.moments[..., :2]) / figures[:, 1:]).sum(axis=2),
        response.unknowns @ pre_bend_row(structure),
        slack,
        np.where(slack, 0, across * response.chords / (8 * np.maximum(response.tensions, 1e-9))),
        np.hypot(response.tensions, across / 2),
        -arm_forces[:, :arms],
        np.abs(arm_forces[:, arms:]) * [strut.length for strut, _ in model.struts],
        np.array([case.condition == SURVIVAL for case in states.cases], int),
    )


def is_slack(structure: Structure, has_weight: bool, tensions: np.ndarray) -> np.ndarray:
    """A wire with weight always has some tension. It is slack below what it has when level and just not stretched."""
    weights = 9.81 * structure.cable_masses * has_weight
    upright = np.abs(structure.chords[..., 2]) / structure.cable_lengths
    across = weights * np.sqrt(1 - 0.75 * upright**2)  # as if heeled by 30°
    return np.asarray(tensions <= np.maximum(np.cbrt(structure.cable_axial * across**2 / 24), 5.0))


def moduli(section: SectionPart) -> tuple[float, float]:
    """Athwartships and fore and aft. One that is not known is that of a thin tube with this area and inertia."""
    area = section.area or 0.0
    return (
        section.modulus_athwart or math.sqrt((section.inertia_athwart or 0.0) * area / 2),
        section.modulus_fore_aft or math.sqrt((section.inertia_fore_aft or 0.0) * area / 2),
    )


def _stations(levels: np.ndarray, states: States) -> np.ndarray:
    """Along each span, and under each state's three largest side loads, where the moment has its peaks."""
    even = levels[:-1, None] + (levels[1:] - levels[:-1])[:, None] * _ALONG_A_SPAN
    loads, rows = states.loads, np.arange(len(states.cases))[:, None]
    sizes = np.abs(loads.at_stations[..., :2]).sum(axis=2)
    largest = rows, np.argsort(-sizes, axis=1, kind="stable")[:, :3]
    nodes, loaded = levels.tolist(), set(loads.stations.heights[largest][sizes[largest] > 0].tolist())
    inside = [height for height in loaded if all(abs(node - height) > 1e-3 for node in nodes)]
    return np.sort(np.concatenate([even.ravel(), inside]))

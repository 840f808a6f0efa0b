"""What is wanted of the rig at the dock: the user's tune, and the default for the rest. See docs/tuning.md."""

from __future__ import annotations

from types import MappingProxyType
from typing import Mapping, NamedTuple

import numpy as np

from freecad_rig.core import rig as roles
from freecad_rig.core.hardware.estimates import WIRE_MODULUS, WIRE_STRENGTH
from freecad_rig.core.hardware.parts import WirePart
from freecad_rig.core.inputs.forms import plain
from freecad_rig.core.job import Job
from freecad_rig.core.methods.nonlinear.model import STARBOARD, Model
from freecad_rig.core.methods.nonlinear.scope import lead
from freecad_rig.core.rig import Rig, Wire
from freecad_rig.core.solver.frame import X, Z
from freecad_rig.core.solver.shapes import stations
from freecad_rig.core.solver.structure import Structure
from freecad_rig.core.solver.tuning import Wishes
from freecad_rig.core.units import SIZE, format_quantity

# A target and how far it may give, as shares of the breaking load.
CAP, LOWER, INTERMEDIATE = (0.18, 0.003), (0.12, 0.05), (0.08, 0.02)
FOLLOWS = (0.10, 0.5)  # a wire whose tension is set by the others' balance
_BY_ROLE = {
    roles.SHROUD: (0.12, 0.02),
    roles.DIAMOND: (0.12, 0.05),
    roles.FORESTAY: (0.15, 0.02),
    roles.INNER_FORESTAY: (0.08, 0.05),
    roles.RUNNER: (0.05, 0.05),
    roles.CHECKSTAY: (0.03, 0.05),
    roles.TRIATIC: (0.08, 0.03),
}
LEAST, MOST = 0.02, 0.22  # that the default tune gives any wire
OWN_TOLERANCE = 5e-4
BESIDE_OWN = 0.03  # the least tolerance of a default target, where the user has given any
# How far the shape may give, as shares of the mast's height.
FIRM, LOOSE = 1e-6, 2e-3
LARGEST_SHORTENING = 0.05  # of a wire's length


class Tune(NamedTuple):
    """The user's own part of it, by wire."""

    shortenings: Mapping[str, float] = MappingProxyType({})
    pretensions: Mapping[str, float] = MappingProxyType({})
    pre_bend: float | None = None


def tune_of(job: Job) -> Tune:
    shortenings, pretensions = {}, {}
    named = {plain(name) for name in job.inputs.names("rigging")}
    for wire in job.rig.wires:
        for name in (name for name in (wire.name, wire.group) if plain(name) in named):
            shortening, pretension = (job.inputs.get(f"rigging.{name}.{key}") for key in ("shortening", "pretension"))
            if shortening is not None and pretension is not None:
                raise job.inputs.error(f"rigging.{name}.pretension", "its shortening is given too; keep one")
            if shortening is not None:
                if abs(shortening) > LARGEST_SHORTENING * wire.length:
                    problem = f"{format_quantity(shortening, SIZE)} is over a twentieth of the wire; check its unit"
                    raise job.inputs.error(f"rigging.{name}.shortening", problem)
                shortenings[wire.name] = float(shortening)
                break
            if pretension is not None:
                pretensions[wire.name] = float(pretension)
                break
    return Tune(shortenings, pretensions, job.inputs.get("tuning.pre_bend"))


def strength_of(part: WirePart) -> float:
    """Its breaking load, else that of the 1x19 wire that is as stiff."""
    return part.breaking_load or (part.stiffness or 0.0) * WIRE_STRENGTH / WIRE_MODULUS


def default_target(rig: Rig, wire: Wire) -> tuple[float, float]:
    if wire.role != roles.DIAGONAL:
        return _BY_ROLE.get(wire.role, FOLLOWS)
    is_cap = not rig.diagonals(wire.level + 1) and rig.height(wire.upper) > 0.99 * rig.hounds
    return CAP if is_cap else LOWER if wire.lower_on == roles.ON_DECK else INTERMEDIATE


def wishes(model: Model, structure: Structure, tune: Tune) -> Wishes:
    """One adjustment for each wire with no shortening, the same on both sides."""
    rig = model.rig
    tuned = [wire for wire in rig.wires if wire.name not in tune.shortenings]
    screws = np.array([[wire is other for other in tuned] for wire, _ in model.wires], float)
    shares = [_shares(rig, wire, tune) for wire in tuned]
    tensions = np.array(shares).T * [strength_of(model.parts.wires[wire.name]) for wire in tuned]
    return Wishes(screws, *tensions, *_shape(model, structure, tune))  # type: ignore[call-arg]


def _shares(rig: Rig, wire: Wire, tune: Tune) -> tuple[float, float, float, float]:
    """Its target, tolerance, least and most."""
    if wire.name in tune.pretensions:
        return tune.pretensions[wire.name], OWN_TOLERANCE, 1e-4, 1.0
    target, tolerance = default_target(rig, wire)
    return (target, max(tolerance, BESIDE_OWN), LEAST, 1.0) if tune.pretensions else (target, tolerance, LEAST, MOST)


def pre_bend_row(structure: Structure) -> np.ndarray:
    """Times the unknowns: how far the mast is ahead of the line from the deck to the masthead, at half height."""
    points = stations(structure.layout, structure.levels, structure.levels[:, -1:] * (0.5, 1))
    return points.work(np.array([[(1, 0, 0), (-0.5, 0, 0)]]), structure.layout.size).ravel()


def _shape(model: Model, structure: Structure, tune: Tune) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The rake and the struts stay as drawn, and the mast stays near a fair curve."""
    rig, frame, size = model.rig, model.frame, structure.layout.size
    nodes, unit = structure.layout.nodes, np.eye(size + 1, size)
    height, levels = rig.mast_height, structure.levels[0].tolist()
    hounds = min(levels, key=lambda level: abs(level - rig.hounds))
    # Where a shortening is given, it may be what decides the rake, or a strut's swing.
    cut = [index for index, (wire, _) in enumerate(model.wires) if wire.name in tune.shortenings]
    settled = {node for index in cut for node in frame.cables[index][:2]}
    is_raked = any(lead(rig, model.wires[index][0]) for index in cut)
    found = [
        (
            unit[nodes[node, X]],
            4 * (tune.pre_bend or 0) * level * (hounds - level) / height**2,
            FIRM if level == hounds and not is_raked else LOOSE,
        )
        for node, level in enumerate(levels)
        if level > 0
    ]
    roots = {arm.tip: arm.root for arm in frame.arms}
    to_starboard = {arm.tip for arm, (_, side) in zip(frame.arms, model.struts) if side == STARBOARD}
    for node in range(len(levels), len(frame.points)):
        if nodes[node, Z] < size and node not in to_starboard:
            swing = unit[nodes[node, Z]] - (unit[nodes[roots[node], Z]] if node in roots else 0)
            found.append((swing, 0.0, LOOSE if node in settled else FIRM))
    if tune.pre_bend is not None:
        found.append((pre_bend_row(structure), tune.pre_bend, 10 * FIRM))
    rows, values, tolerances = zip(*found)
    return np.array(rows), np.array(values), np.array(tolerances) * height

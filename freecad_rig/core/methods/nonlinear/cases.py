"""The built-in load cases. Port is to leeward, and forces are in boat axes."""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence, Tuple

import numpy as np

from freecad_rig.core import sail_plan
from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.job import Job
from freecad_rig.core.methods.nbs import formulas
from freecad_rig.core.methods.nonlinear.model import PORT, STARBOARD, Model
from freecad_rig.core.methods.sail_load.spread_loads import full_sail_loads
from freecad_rig.core.rig import CHECKSTAY, RUNNER, Point
from freecad_rig.core.solver.frame import Loading
from freecad_rig.core.stability.design_moment import Stability, stability_of
from freecad_rig.core.units import GRAVITY

SAILING, SURVIVAL = "sailing", "survival"
DESIGN_HEEL = 30.0
MULTIHULL_HEEL = 8.0  # at which a hull is taken to lift, where no curve says
MIZZEN_SHARE = 1 / 3  # of the moment in NBS's cases: riggers take 0.5 · RM30 for a mizzen, against 1.5 for a main mast
PIECES = 12  # a spread load stands as two point loads in each

Force = Tuple[float, float, float, float]  # its height along the mast, then forward, to port and up


class Case(NamedTuple):
    name: str
    title: str
    forces: Sequence[Force] = ()
    on_stays: Sequence[tuple[str, Point]] = ()
    heel: float = 0.0
    pitching: float = 0.0  # the inertia force at the masthead, forward, in g
    condition: str = SAILING
    is_own: bool = False

    @property
    def lee(self) -> str:
        to_port = sum(force[2] for force in self.forces) + sum(force[1] for _, force in self.on_stays) or self.heel
        return PORT if to_port > 0 else STARBOARD if to_port < 0 else ""


DOCK = Case("dock", "Dock")


class Sailing(NamedTuple):
    """Full sail at any heel up to the peak of the righting moment."""

    at_peak: Case
    heels: Sequence[float]
    moments: Sequence[float]  # rising, to the peak

    def at_moment(self, moment: float, name: str = "heeled", title: str = "Heeled") -> Case:
        share, peak = moment / self.moments[-1], self.at_peak
        return Case(
            name,
            title,
            [(height, share * x, share * y, share * z) for height, x, y, z in peak.forces],
            [(stay, (share * x, share * y, share * z)) for stay, (x, y, z) in peak.on_stays],
            self.heel_at(moment),
        )

    def heel_at(self, moment: float) -> float:
        return float(np.interp(moment, self.moments, self.heels))

    def moment_at(self, heel: float) -> float:
        return float(np.interp(heel, self.heels, self.moments))


def built_in_cases(job: Job) -> tuple[list[Case], Sailing]:
    """Raises MissingInput without a righting moment."""
    stability = stability_of(job)
    at_peak, peak = _full_sail(job, stability)
    heels, moments = _rising_curve(stability, peak)
    sailing = Sailing(at_peak._replace(heel=heels[-1]), heels, moments)
    full = sailing.at_moment(min(stability.rm30, peak), "full_sail", "Full sail")
    moment = stability.design_moment * (MIZZEN_SHARE if job.rig.mast_name == "mizzen" else 1)
    deck, hounds = sail_plan.deck_above_water(job), job.rig.hounds
    cases = [Case("headsail", "Headsail", [(hounds, 0, moment / (deck + hounds), 0)], heel=full.heel)]
    with job.optional("Reefed main"):
        boom, luff = sail_plan.boom_height(job), sail_plan.luff(job)
        force = moment / formulas.reefed_main_lever(deck, boom, luff)
        head = min(boom + formulas.REEF * luff, job.rig.mast_height)
        forces = [(head, 0.0, formulas.HEAD_SHARE * force, 0.0), (float(boom), 0.0, formulas.BOOM_SHARE * force, 0.0)]
        cases.append(Case("reefed_main", "Reefed main", forces, heel=full.heel))
    cases += [full, sailing.at_peak]
    with job.optional("Pitching"):
        if not job.inputs["nonlinear.self_weight"]:
            raise NotApplicable("the rig has no mass while nonlinear.self_weight is off")
        pitching = job.inputs["nonlinear.pitching_acceleration"]
        cases += [
            full._replace(name=f"pitching_{way}", title=f"Pitching {way}", pitching=sign * pitching, condition=SURVIVAL)
            for way, sign in (("forward", 1), ("aft", -1))
            if pitching
        ]
    return cases, sailing


def spread(bottom: float, top: float, total: Point, grows: bool = False) -> list[Force]:
    """A force spread evenly, or growing from nothing at the bottom, as point loads at Gauss's points."""
    x, y, z = total
    shares = [(piece + 0.5 + side / math.sqrt(12)) / PIECES for piece in range(PIECES) for side in (-1, 1)]
    weights = [(2 * share if grows else 1) / len(shares) for share in shares]
    return [(bottom + share * (top - bottom), x * part, y * part, z * part) for share, part in zip(shares, weights)]


def loading(model: Model, case: Case, has_weight: bool) -> Loading:
    lean, _, rise = model.rig.on_mast(1.0)
    forces = case.forces
    if lean:
        forces = [(height, x * rise - z * lean, y, x * lean + z * rise) for height, x, y, z in forces]
    on_cables = [
        (index, model.in_mast_axes(force))
        for stay, force in case.on_stays
        for index, (wire, side) in enumerate(model.wires)
        if wire.name == stay and side != STARBOARD
    ]
    runners = [(index, side) for index, (wire, side) in enumerate(model.wires) if wire.role in (RUNNER, CHECKSTAY)]
    cast_off = [index for index, side in runners if side and side == case.lee]
    if not has_weight:
        return Loading(forces, on_cables, cast_off=cast_off)
    heel = math.radians(case.heel)
    gravity = model.in_mast_axes((0.0, GRAVITY * math.sin(heel), -GRAVITY * math.cos(heel)))
    return Loading(forces, on_cables, gravity, GRAVITY * case.pitching / model.rig.mast_height, cast_off)


def _full_sail(job: Job, stability: Stability) -> tuple[Case, float]:
    """At the peak moment, with that moment."""
    knockdown, top = Case("knockdown", "Knock-down", condition=SURVIVAL), job.rig.mast_height
    try:
        loads = full_sail_loads(job)
    except NotApplicable as reason:
        job.warn(
            "In the nonlinear analysis full sail is only a side force, with no halyards, "
            f"since the sail-load method {reason}."
        )
        peak = stability.peak or stability.rm30 * (1 if stability.multihull else formulas.HEEL_ALLOWANCE)
        return _side_force(job, knockdown, peak), peak
    luff = loads.luff
    x, y, z = (value * (luff.top - luff.bottom) / 2 for value in luff.at_top)
    forces = spread(luff.bottom, min(luff.top, top), (x, y, z), grows=True)
    forces += [(min(point.height, top), *point.force) for point in loads.points]
    on_stays = []
    if loads.stay:
        # The stay's head takes a third of the sail's load, and an even load on the stay would give it half.
        share = -1 / 6 if loads.stay.wire else 1 / 3
        x, y, z = loads.stay.force
        forces.append((min(loads.stay.height, top), share * x, share * y, share * z))
        on_stays = [(loads.stay.wire, loads.stay.force)] if loads.stay.wire else []
    return knockdown._replace(forces=forces, on_stays=on_stays), loads.moment


def _side_force(job: Job, case: Case, moment: float) -> Case:
    """At half height: half of it on the forestay, where there is one, and the rest along the mast."""
    rig, stay = job.rig, sail_plan.highest_forestay(job)
    force = moment / (sail_plan.deck_above_water(job) + rig.hounds / 2) / (2 if stay else 1)
    force *= MIZZEN_SHARE if rig.mast_name == "mizzen" else 1
    on_stays = [(stay.name, (0.0, force, 0.0))] if stay else []
    return case._replace(forces=spread(0, rig.hounds, (0, force, 0)), on_stays=on_stays)


def _rising_curve(stability: Stability, peak: float) -> tuple[list[float], list[float]]:
    """Heels and moments up to `peak`. Past what is known, the curve goes on as a line from upright."""
    heels, moments = [0.0], [0.0]
    for heel, moment in stability.curve or [(MULTIHULL_HEEL if stability.multihull else DESIGN_HEEL, stability.rm30)]:
        if heel > heels[-1] and moment > moments[-1] and moments[-1] < peak:
            heels.append(heels[-1] + (heel - heels[-1]) * min(1, (peak - moments[-1]) / (moment - moments[-1])))
            moments.append(min(moment, peak))
    if moments[-1] < peak * (1 - 1e-6):
        heels.append(max(min(90.0, heels[-1] * peak / moments[-1]), heels[-1] + 1))
        moments.append(peak)
    return heels, moments

"""NBS's demands on many variants at once, through the formulas that `check` uses."""

from __future__ import annotations

import math
from functools import reduce
from typing import Iterable, NamedTuple

import numpy as np

from freecad_rig.core import sail_plan
from freecad_rig.core.job import Job
from freecad_rig.core.materials import material_of
from freecad_rig.core.methods.nbs import formulas
from freecad_rig.core.methods.nbs.formulas import Number, Tensions, Truss
from freecad_rig.core.methods.nbs.mast import panel_factor
from freecad_rig.core.optimiser.family import Family, Variant
from freecad_rig.core.rig import VERTICAL, Wire


class Loads(NamedTuple):
    required: dict[str, Number]  # keyed as `check` keys them, less the method: D1.required_strength
    truss: Truss
    least_force: Number  # in any wire or spreader in any case: below 0, a wire would push or a spreader pull


def largest(values: Iterable[Number]) -> Number:
    return reduce(np.maximum, values)


def smallest(values: Iterable[Number]) -> Number:
    return reduce(np.minimum, values)


class Loader:
    """`job` has run NBS on the family's own rig, and gives all that no variant changes."""

    def __init__(self, family: Family, job: Job) -> None:
        self._family, self._job, self._rig = family, job, family.rig
        self._boom_height = sail_plan.boom_height(job)
        self._envelope = job.inputs["nbs.load_cases"] == "envelope"
        self._spreader_material = material_of(job.inputs, "spreaders")

    def loads(self, variant: Variant) -> Loads:
        truss = self._truss(variant)
        cases = [formulas.solve_joints(truss, forces) for forces in self._forces(variant)]
        count, double = self._family.count, self._rig.double_lowers
        tensions, required = {}, {}
        for n in range(1, count + 2):
            tensions[f"D{n}"] = largest(case.diagonals[n - 1] for case in cases)
            required[f"D{n}.required_strength"] = formulas.diagonal_safety_factor(n, count, double) * tensions[f"D{n}"]
        for n in range(1, count + 1):
            tensions[f"V{n}"] = largest(case.verticals[n - 1] for case in cases)
            required[f"V{n}.required_strength"] = formulas.vertical_safety_factor(n, count) * tensions[f"V{n}"]
        required.update(self._mast(variant, truss, tensions), **self._spreaders(variant, truss, cases, tensions))
        return Loads(required, truss, smallest(force for case in cases for forces in case for force in forces))

    def _truss(self, variant: Variant) -> Truss:
        rig, family = self._rig, self._family

        def angle(wire: Wire) -> Number:
            upper, lower = family.ends(variant, wire)
            return np.arctan2(lower.out - upper.out, upper.height - lower.height)

        tips = [family.tip(variant, index) for index in range(family.count)]
        return Truss(
            beta=[smallest(map(angle, rig.diagonals(level))) for level in range(1, family.count + 2)],
            gamma=[angle(wire) for wire in sorted(rig.with_role(VERTICAL), key=lambda wire: wire.level)],
            delta=[np.arctan2(tip.height - root, tip.out) for tip, root in zip(tips, variant.heights)],
        )

    def _forces(self, variant: Variant) -> list[list[Number]]:
        job, supports = self._job, [*variant.heights, self._rig.hounds]
        headsail = [0.0] * self._family.count + [job["nbs.headsail.force"]]
        head_shares = formulas.lever_shares(job["nbs.reefed_main.head_height"], supports)
        reefed_main = [
            head * job["nbs.reefed_main.head_force"] + boom * job["nbs.reefed_main.boom_force"]
            for head, boom in zip(head_shares, formulas.lever_shares(self._boom_height, supports))
        ]
        return [list(map(np.maximum, headsail, reefed_main))] if self._envelope else [headsail, reefed_main]

    def _mast(self, variant: Variant, truss: Truss, tensions: dict[str, Number]) -> dict[str, Number]:
        job, rig = self._job, self._rig
        levels, material = [0.0, *variant.heights, rig.hounds], job["nbs.mast.material_factor"]
        compression = formulas.mast_load(job["righting_moment"], variant.half_width)
        found, fore_aft = {}, "mast.required_inertia_fore_aft"
        if f"nbs.{fore_aft}" in job:
            found[fore_aft] = job[f"nbs.{fore_aft}"] * compression / job["nbs.panel1.compression"]
        carried = tensions[f"D{len(truss.beta)}"] * np.cos(truss.beta[-1])
        for n in range(1, len(levels)):
            if n > 1:
                below = formulas.panel_compression(compression, tensions[f"D{n - 1}"], truss.beta[n - 2])
                compression = np.maximum(below, carried)
            factor = panel_factor(job, n) * (formulas.k3(rig.keel_stepped) if n == 1 else 1.0)
            length = levels[n] - levels[n - 1]
            found[f"panel{n}.required_inertia"] = formulas.required_inertia(factor, material, compression, length)
        return found

    def _spreaders(
        self, variant: Variant, truss: Truss, cases: list[Tensions], tensions: dict[str, Number]
    ) -> dict[str, Number]:
        material, found = self._spreader_material, {}
        for index, (strut, length) in enumerate(zip(self._rig.spreaders, variant.lengths)):
            sweep = math.radians(self._rig.sweep(strut))
            load = largest(formulas.spreader_load(truss, case, index) for case in cases)
            inertia = formulas.spreader_inertia(load, length, material.youngs_modulus, sweep)
            tension = tensions[formulas.spreader_wire(index + 1, self._family.count)]
            modulus = formulas.spreader_root_moment(tension, length, sweep) / material.yield_strength
            found.update({f"{strut.name}.required_inertia": inertia, f"{strut.name}.required_modulus": modulus})
        return found

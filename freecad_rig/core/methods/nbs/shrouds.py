"""Tension and required strength of the shrouds, and the spreaders' thrust."""

from __future__ import annotations

import math
from typing import Sequence

from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.job import Job
from freecad_rig.core.methods.nbs import formulas
from freecad_rig.core.methods.nbs.formulas import Tensions, Truss
from freecad_rig.core.methods.nbs.loads import LevelForces
from freecad_rig.core.rig import VERTICAL, Rig, part_title
from freecad_rig.core.units import ANGLE, FORCE, Quantity


def truss_of(rig: Rig) -> Truss:
    """Of a pair of lowers, the one with the smaller angle: each must carry the whole load."""
    levels = range(1, len(rig.spreaders) + 2)
    return Truss(
        beta=[math.radians(min(map(rig.angle_athwart, rig.diagonals(level)))) for level in levels],
        gamma=[
            math.radians(rig.angle_athwart(wire)) for wire in sorted(rig.with_role(VERTICAL), key=lambda w: w.level)
        ],
        delta=[math.atan2(rig.height(strut.tip) - rig.height(strut.root), strut.tip[1]) for strut in rig.spreaders],
    )


def add_shrouds(job: Job, forces: LevelForces) -> dict[str, Tensions]:
    """Gives each load case's tensions, by the case's name."""
    truss = truss_of(job.rig)
    if job.inputs["nbs.load_cases"] == "envelope":
        with job.heading("Both cases as one"):
            larger = [
                job.add(
                    f"nbs.envelope.F{n}",
                    f"Force at level {n}",
                    max(a, b),
                    FORCE,
                    f"F{n} = max({{T1}}, {{T2}})",
                    T1=a,
                    T2=b,
                )
                for n, (a, b) in enumerate(zip(*forces), 1)
            ]
            cases = {"envelope": _add_case(job, "envelope", truss, larger)}
    else:
        cases = {}
        for case, title in (("headsail", "Case 1, headsail"), ("reefed_main", "Case 2, reefed main")):
            with job.heading(title):
                cases[case] = _add_case(job, case, truss, getattr(forces, case))
    with job.heading("Shrouds"):
        _add_governing(job, cases)
    return cases


def _add_case(job: Job, case: str, truss: Truss, forces: Sequence[Quantity]) -> Tensions:
    solved = formulas.solve_joints(truss, forces)
    terms: dict[str, float] = {f"F{n}": force for n, force in enumerate(forces, 1)}
    for symbol, angles in zip("βγδ", truss):
        terms.update({f"{symbol}{n}": Quantity(math.degrees(angle), ANGLE) for n, angle in enumerate(angles, 1)})

    def add(symbol: str, part: str, quantity: str, value: float, formula: str) -> None:
        used = {name: term for name, term in terms.items() if f"{{{name}}}" in formula}
        name = f"{part_title(part)} {quantity}"
        terms[symbol] = job.add(
            f"nbs.{case}.{part}.{quantity}", name, value, FORCE, f"{symbol} = {formula}", "", **used
        )

    top = len(forces)
    add(f"D{top}", f"D{top}", "tension", solved.diagonals[-1], f"{{F{top}}} / sin({{β{top}}})")
    for n in range(top - 1, 0, -1):
        vertical, thrust, diagonal = _joint_formulas(
            n, has_vertical_above=n + 1 < top, level=abs(truss.delta[n - 1]) < 1e-9
        )
        add(f"V{n}", f"V{n}", "tension", solved.verticals[n - 1], vertical)
        add(f"C{n}", f"spreader{n}", "thrust", solved.thrusts[n - 1], thrust)
        add(f"D{n}", f"D{n}", "tension", solved.diagonals[n - 1], diagonal)
    return solved


def _joint_formulas(n: int, has_vertical_above: bool, level: bool) -> tuple[str, str, str]:
    """V, C and D at spreader `n`. A level spreader gives the book's own equations."""
    less_dihedral = "" if level else f" − {{δ{n}}}"

    def pull(function: str) -> str:
        parts = [f"{{D{n + 1}}} · {function}({{β{n + 1}}}{less_dihedral})"]
        if has_vertical_above:
            parts.append(f"{{V{n + 1}}} · {function}({{γ{n + 1}}}{less_dihedral})")
        return " + ".join(parts)

    lift = f"({pull('cos')})" if has_vertical_above else pull("cos")
    across = f"{{C{n}}}" if level else f"{{C{n}}} · cos({{δ{n}}})"
    return (
        f"{lift} / cos({{γ{n}}}{less_dihedral})",
        f"{pull('sin')} − {{V{n}}} · sin({{γ{n}}}{less_dihedral})",
        f"({{F{n}}} + {across}) / sin({{β{n}}})",
    )


def _add_governing(job: Job, cases: dict[str, Tensions]) -> None:
    rig, count = job.rig, len(job.rig.spreaders)
    factors = {f"D{n}": formulas.diagonal_safety_factor(n, count, rig.double_lowers) for n in range(1, count + 2)}
    factors.update({f"V{n}": formulas.vertical_safety_factor(n, count) for n in range(1, count + 1)})
    for wire, factor in factors.items():
        by_case = [job[f"nbs.{case}.{wire}.tension"] for case in cases]
        if max(by_case) <= 0:
            raise NotApplicable(f"does not cover this rig: as drawn, {wire} would have to push. Lengthen the spreader")
        if min(by_case) < -1e-6:
            job.warn(
                f"{wire} goes slack in one load case, so NBS's tensions are not to be trusted. Lengthen the spreader."
            )
        tension = _add_larger(job, wire, "tension", by_case)
        job.add(
            f"nbs.{wire}.required_strength",
            f"{wire} required strength",
            factor * tension,
            FORCE,
            f"P{wire} = {{SF}} · {{{wire}}}",
            "Each of the two lowers must have this strength." if wire == "D1" and rig.double_lowers else "",
            **{"SF": factor, wire: tension},
        )
    for spreader in rig.spreaders:
        _add_larger(job, spreader.name, "thrust", [job[f"nbs.{case}.{spreader.name}.thrust"] for case in cases])


def _add_larger(job: Job, part: str, quantity: str, by_case: list[Quantity]) -> Quantity:
    key, name = f"nbs.{part}.{quantity}", f"{part_title(part)} {quantity}"
    if len(by_case) == 1:
        return job.add(key, name, by_case[0], FORCE, "{envelope}", envelope=by_case[0])
    return job.add(key, name, max(by_case), FORCE, "max({headsail}, {main})", headsail=by_case[0], main=by_case[1])

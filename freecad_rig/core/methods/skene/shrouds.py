"""Shares the chainplate load among the shrouds, and gives their strengths and the chainplates'."""

from __future__ import annotations

import math
from typing import Sequence

from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.job import Job
from freecad_rig.core.methods.nbs.formulas import Truss, solve_joints
from freecad_rig.core.methods.nbs.shrouds import truss_of
from freecad_rig.core.methods.skene.loads import is_mizzen
from freecad_rig.core.rig import Rig, Wire, part_title
from freecad_rig.core.units import ANGLE, FORCE, SHARE, Quantity, format_quantity

SAFETY_FACTOR, MIZZEN_SAFETY_FACTOR = 3.0, 1.5
CHAINPLATE_FACTOR, MIZZEN_CHAINPLATE_FACTOR = 4.0, 2.0
_SHARES_KEY = "skene.shroud_shares"


def add_shrouds(job: Job, load: Quantity) -> None:
    rig, given = job.rig, job.inputs.get(_SHARES_KEY)
    if given is None:
        shares, note = shares_by_statics(rig), "By statics: the larger under a headsail and under a mainsail."
    else:
        shares, note = _given_shares(job, given), "From the shares that were given."
    uppers = (f"D{len(rig.spreaders) + 1}", f"V{len(rig.spreaders)}") if rig.spreaders else ()
    with job.heading("Shrouds"):
        for name, share in shares.items():
            if share <= 0:
                raise NotApplicable(f"does not cover this rig: as drawn, {name} would have to push")
            tension = _add_tension(
                job, name, load, job.add(f"skene.{name}.share", f"{name} share", share, SHARE, "s", note)
            )
            factor = job.inputs["skene.upper_shroud_safety_factor"] if name in uppers else SAFETY_FACTOR
            add_strength(job, name, tension, MIZZEN_SAFETY_FACTOR if is_mizzen(rig) else factor)
        factor = MIZZEN_CHAINPLATE_FACTOR if is_mizzen(rig) else CHAINPLATE_FACTOR
        add_strength(job, "chainplate", load, factor, "All the shrouds' chainplates of one side, together.")


def add_strength(job: Job, part: str, load: Quantity, factor: float, note: str = "") -> None:
    key, name = f"skene.{part}.required_strength", f"{part_title(part)} required strength"
    job.add(key, name, factor * load, FORCE, "{SF} · {T}", note, SF=factor, T=load)


def angle_to_mast(rig: Rig, wire: Wire) -> Quantity:
    """In space, so with any lead fore or aft."""
    rise = abs(rig.height(wire.upper) - rig.height(wire.lower))
    return Quantity(math.degrees(math.acos(min(rise / wire.length, 1.0))), ANGLE)


def shares_by_statics(rig: Rig) -> dict[str, float]:
    """Each wire's pull down the mast over that at the chainplates, for the worse of two loads.

    A headsail pulls at the top shroud. A mainsail is spread evenly from the deck to the masthead.
    """
    truss, lengths = truss_of(rig), [panel.length for panel in rig.panels]
    overhang = rig.mast_height - rig.hounds
    mainsail = [(below + above) / 2 for below, above in zip(lengths, [*lengths[1:], 0.0])]
    mainsail[-1] += overhang + overhang**2 / (2 * lengths[-1])
    if len(lengths) > 1:
        mainsail[-2] -= overhang**2 / (2 * lengths[-1])
    cases = []
    for forces in ([0.0] * (len(lengths) - 1) + [1.0], mainsail):
        pulls = _pulls(truss, *solve_joints(truss, forces)[:2])
        at_chainplates = pulls["D1"] + pulls.get("V1", 0.0)
        cases.append({name: pull / at_chainplates for name, pull in pulls.items()})
    return {name: max(case[name] for case in cases) for name in cases[0]}


def _pulls(truss: Truss, diagonals: Sequence[float], verticals: Sequence[float]) -> dict[str, float]:
    return {
        f"{letter}{n}": tension * math.cos(angle)
        for letter, tensions, angles in (("D", diagonals, truss.beta), ("V", verticals, truss.gamma))
        for n, (tension, angle) in enumerate(zip(tensions, angles), 1)
    }


def _given_shares(job: Job, given: Sequence[float]) -> dict[str, float]:
    """The diagonals' as given, and the verticals' from the balance of each spreader's tip."""
    truss = truss_of(job.rig)
    if len(given) != len(truss.beta):
        problem = f"give one share for each diagonal from D1 up, which is {len(truss.beta)} and not {len(given)}"
        raise job.inputs.error(_SHARES_KEY, problem)
    if sum(given) < 0.995:
        problem = f"they add up to {format_quantity(sum(given), SHARE)}, and the shrouds must carry 100 % or more"
        raise job.inputs.error(_SHARES_KEY, problem)
    diagonals = [share / math.cos(beta) for share, beta in zip(given, truss.beta)]
    verticals, from_above = [], 0.0
    for i in reversed(range(len(truss.delta))):
        delta = truss.delta[i]
        lift = diagonals[i + 1] * math.cos(truss.beta[i + 1] - delta)
        if from_above:
            lift += from_above * math.cos(truss.gamma[i + 1] - delta)
        from_above = lift / math.cos(truss.gamma[i] - delta)
        verticals.append(from_above)
    return _pulls(truss, diagonals, verticals[::-1])


def _add_tension(job: Job, name: str, load: Quantity, share: Quantity) -> Quantity:
    wires = [wire for wire in job.rig.shrouds if wire.group == name]
    angle, is_pair = max(angle_to_mast(job.rig, wire) for wire in wires), len(wires) > 1
    return job.add(
        f"skene.{name}.tension",
        f"{name} tension",
        share * load / (len(wires) * math.cos(math.radians(angle))),
        FORCE,
        "T = {s} · {PT} / ({n} · cos({θ}))" if is_pair else "T = {s} · {PT} / cos({θ})",
        note="θ is the wire's angle to the mast." + (" The lowers share their load equally." if is_pair else ""),
        s=share,
        PT=load,
        θ=angle,
        n=len(wires),
    )

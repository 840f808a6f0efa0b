"""Stays that hold other stays: a split backstay's legs and the bobstay. By statics, for any method."""

from __future__ import annotations

import math

from freecad_rig.core.job import Job
from freecad_rig.core.rig import BOBSTAY, BOWSPRIT, ON_JUNCTION, Point, Wire, part_title
from freecad_rig.core.units import ANGLE, FORCE, LENGTH, Quantity

_LEAST_LEVER = 1e-3  # of a bobstay about the bowsprit's root, in metres


def add_secondary_stays(job: Job) -> None:
    """Each is made as strong as the stays that it holds, which the running method must have sized."""
    for leg in job.rig.wires:
        if leg.upper_on == ON_JUNCTION:
            _add_leg(job, leg)
    for stay in job.rig.with_role(BOBSTAY):
        _add_bobstay(job, stay)


def _key(job: Job, wire: Wire) -> str:
    return f"{job.method}.{wire.name}.required_strength"


def _add_leg(job: Job, leg: Wire) -> None:
    sized = [wire for wire in job.rig.wires if wire.lower_on == ON_JUNCTION and _key(job, wire) in job]
    stay = min(sized, key=lambda wire: math.dist(wire.lower, leg.upper), default=None)
    if stay is None:
        return
    stay = stay.as_drawn
    along = sum((a - b) * (c - d) for a, b, c, d in zip(stay.lower, stay.upper, leg.lower, leg.upper))
    cosine = min(along / (stay.length * leg.length), 1.0)
    if cosine <= 0:
        return
    count, strength = 2 if leg.paired and not stay.paired else 1, job[_key(job, stay)]
    job.add(
        _key(job, leg),
        f"{part_title(leg.name)} required strength",
        strength / (count * cosine),
        FORCE,
        "{Pa} / ({n} · cos({θ}))",
        note="By statics. The n legs share the stay's pull, and θ is a leg's angle to the stay's line.",
        Pa=strength,
        n=count,
        θ=Quantity(math.degrees(math.acos(cosine)), ANGLE),
    )


def _add_bobstay(job: Job, bobstay: Wire) -> None:
    sprit = next((strut for strut in job.rig.struts if strut.role == BOWSPRIT), None)
    held = [wire.as_drawn for wire in job.rig.wires if wire.lower_on == BOWSPRIT and _key(job, wire) in job]
    if sprit is None or not held or _lever(sprit.root, bobstay) < _LEAST_LEVER:
        return
    lever, moment = _lever(sprit.root, bobstay), 0.0
    terms = {"ab": lever}
    for n, stay in enumerate(held, 1):
        terms.update({f"Pf{n}": job[_key(job, stay)], f"af{n}": _lever(sprit.root, stay)})
        moment += terms[f"Pf{n}"] * terms[f"af{n}"]
    moments = " + ".join(f"{{Pf{n}}} · {{af{n}}}" for n in range(1, len(held) + 1))
    job.add(
        _key(job, bobstay),
        f"{part_title(bobstay.name)} required strength",
        moment / lever,
        FORCE,
        f"({moments}) / {{ab}}",
        "By statics. af and ab are the levers of the forestay and the bobstay about the bowsprit's root.",
        **terms,
    )


def _lever(pivot: Point, wire: Wire) -> Quantity:
    """The moment of a unit tension about an athwartships axis through `pivot`."""
    (x, _, z), (upper_x, _, upper_z), (lower_x, _, lower_z) = pivot, wire.upper, wire.lower
    return Quantity(abs((upper_x - x) * (lower_z - z) - (upper_z - z) * (lower_x - x)) / wire.length, LENGTH)

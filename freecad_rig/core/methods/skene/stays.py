"""The stays, which carry what the mast's compression has beyond the shrouds' pull."""

from __future__ import annotations

import math

from freecad_rig.core import sail_plan
from freecad_rig.core.job import Job
from freecad_rig.core.methods.nbs.secondary_stays import add_secondary_stays
from freecad_rig.core.methods.skene.loads import STAYING_FACTOR, is_mizzen
from freecad_rig.core.methods.skene.shrouds import SAFETY_FACTOR, add_strength, angle_to_mast
from freecad_rig.core.rig import (
    BACKSTAY,
    CHECKSTAY,
    FORESTAY,
    INNER_FORESTAY,
    ON_MAST,
    RUNNER,
    TRIATIC,
    Rig,
    Wire,
    part_title,
)
from freecad_rig.core.units import FORCE, LENGTH, Quantity

_AFT = (BACKSTAY, RUNNER, CHECKSTAY)


def add_stays(job: Job, load: Quantity) -> None:
    rig = job.rig
    stays = [wire for wire in rig.with_role(FORESTAY, INNER_FORESTAY, *_AFT, TRIATIC) if wire.upper_on == ON_MAST]
    if rig.mast_name == "main":  # a ketch's triatic is the mizzen's forestay, and is sized there
        stays = [wire for wire in stays if wire.role != TRIATIC or rig.ahead(wire.lower) > 0]
    forward = [wire for wire in stays if rig.ahead(wire.lower) > 0 and wire.role not in _AFT]
    aft = [wire for wire in stays if wire not in forward]
    with job.heading("Stays"):
        if is_mizzen(rig):
            for stay in stays:
                _add_as_top_shroud(job, stay)
        elif forward:
            _add_forward(job, load, forward, aft)
            for stay in aft:
                _add_aft(job, stay, forward)
        add_secondary_stays(job)
    if rig.mast_name == "foremast" and rig.with_role(TRIATIC):
        job.warn("The triatic is sized from each of its two masts. Take the larger figure.")


def _add_as_top_shroud(job: Job, stay: Wire) -> None:
    strength = job[f"skene.D{len(job.rig.panels)}.required_strength"]
    key, name = f"skene.{stay.name}.required_strength", f"{part_title(stay.name)} required strength"
    note = "The method has no load for a mizzen's stays. They are made as strong as its top shroud."
    job.add(key, name, strength, FORCE, "{Ptop}", note, Ptop=strength)


def _add_forward(job: Job, load: Quantity, forward: list[Wire], aft: list[Wire]) -> None:
    rig = job.rig
    head = sail_plan.highest_forestay(job) or forward[0]
    alpha, pull = angle_to_mast(rig, head), (STAYING_FACTOR - 1) * load
    terms: dict[str, float] = {"PT": load, "α": alpha}
    if aft:
        # Of stays at one height, the one with the longest lever leaves the most to the forestay.
        back = max(aft, key=lambda wire: (round(rig.height(wire.upper), 2), _lever(rig, wire)))
        beta, ahead, astern = angle_to_mast(rig, back), _lever(rig, head), _lever(rig, back)
        tension = pull / (math.cos(math.radians(alpha)) + math.cos(math.radians(beta)) * ahead / astern)
        formula = "Tf = 0.85 · {PT} / (cos({α}) + cos({β}) · {af} / {ab})"
        note = f"It and the {part_title(back.name).lower()} balance about the mast's foot, with levers af and ab."
        terms.update(β=beta, af=ahead, ab=astern)
    else:
        tension, formula = pull / math.cos(math.radians(alpha)), "Tf = 0.85 · {PT} / cos({α})"
        note = "With no backstay drawn, it is given the stays' whole pull."
    taken = _add_stay(job, head, tension, formula, note, terms)
    for stay in forward:
        if stay is not head:
            _add_stay(job, stay, taken, "{Tf}", "It may carry the headsail alone, as the forestay does.", {"Tf": taken})


def _add_aft(job: Job, stay: Wire, forward: list[Wire]) -> None:
    rig = job.rig
    opposed = min(forward, key=lambda wire: abs(rig.height(wire.upper) - rig.height(stay.upper)))
    pull, ahead, astern = job[f"skene.{opposed.name}.tension"], _lever(rig, opposed), _lever(rig, stay)
    note = f"It balances the {part_title(opposed.name).lower()} about the mast's foot."
    if stay.role == CHECKSTAY:  # it steadies the middle of the mast, and does not hold the forestay's moment
        ahead = Quantity(ahead * rig.height(stay.upper) / rig.height(opposed.upper), LENGTH)
        note = f"It takes the {part_title(opposed.name).lower()}'s forward pull, as if that were at its own height."
    _add_stay(
        job, stay, pull * ahead / astern, "Tb = {Tf} · {af} / {ab}", note, {"Tf": pull, "af": ahead, "ab": astern}
    )


def _add_stay(job: Job, stay: Wire, tension: float, formula: str, note: str, terms: dict[str, float]) -> Quantity:
    key, name = f"skene.{stay.name}.tension", f"{part_title(stay.name)} tension"
    taken = job.add(key, name, tension, FORCE, formula, note, **terms)
    add_strength(job, stay.name, taken, SAFETY_FACTOR)
    return taken


def _lever(rig: Rig, stay: Wire) -> Quantity:
    """The fore-and-aft moment of a unit tension about the mast at the deck."""
    return Quantity(rig.height(stay.upper) * abs(rig.ahead(stay.lower)) / stay.length, LENGTH)

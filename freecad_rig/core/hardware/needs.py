"""The methods' demands, as figures that each member's part must reach."""

from __future__ import annotations

from typing import Mapping, NamedTuple, Sequence

from freecad_rig.core.demands import demands, grounds_of_demands
from freecad_rig.core.hardware.members import spar_members
from freecad_rig.core.job import Job
from freecad_rig.core.result import Value

BREAKING_LOAD = "breaking_load"
_MODULI = ("modulus_athwart", "modulus_fore_aft")
_NAMED_DIRECTIONS = {
    **{name: (name,) for name in ("area", "inertia_athwart", "inertia_fore_aft", *_MODULI)},
    "modulus_vertical": ("modulus_fore_aft",),
    "modulus_horizontal": ("modulus_athwart",),
}
# The figures that each demanded quantity bears on. A spreader buckles whichever way it is weaker, and its root is
# bent fore and aft.
_FIGURES = {
    "mast": {**_NAMED_DIRECTIONS, "inertia": ("inertia_athwart",), "modulus": _MODULI},
    "spreaders": {
        **_NAMED_DIRECTIONS,
        "inertia": ("inertia_athwart", "inertia_fore_aft"),
        "modulus": ("modulus_fore_aft",),
    },
    "boom": {**_NAMED_DIRECTIONS, "modulus": _MODULI},
}


class Need(NamedTuple):
    part: str  # as the demand's key names it: D1 for either lower, mast for any panel
    member: str
    figure: str  # of a WirePart or a SectionPart
    required: Value
    governs: bool


Needs = Mapping[str, Sequence[Need]]


def needs_of(job: Job) -> Needs:
    """Every method's, by member. Where no governing method speaks of a part, the most demanding other governs."""
    return job.shared(_needs, grounds_of_demands(job.result))


def _needs(job: Job) -> Needs:
    governing = job.result.governing
    asked: dict[tuple[str, str], list[tuple[str, str, Value]]] = {}
    spoken_for = set()
    for (part, quantity), demand in demands(job.result).items():
        if any(method in governing for method in demand.by_method):
            spoken_for.add(part)
        for member, figure in _bearing_on(job, part, quantity):
            asked.setdefault((member, figure), []).extend((part, *pair) for pair in demand.by_method.items())
    found: dict[str, list[Need]] = {}
    for (member, figure), values in asked.items():
        running = [value for _, method, value in values if method in governing]
        running = running or [value for part, _, value in values if part not in spoken_for]
        largest = max(running, key=lambda value: value.value, default=None)
        found.setdefault(member, []).extend(
            Need(part, member, figure, value, value is largest) for part, _, value in values
        )
    return found


def governing_figures(needs: Needs, member: str) -> dict[str, float]:
    return {need.figure: need.required.value for need in needs.get(member, ()) if need.governs}


def _bearing_on(job: Job, part: str, quantity: str) -> list[tuple[str, str]]:
    if quantity == "strength":
        return [(wire.name, BREAKING_LOAD) for wire in job.rig.wires if part in (wire.name, wire.group)]
    for spar, members in spar_members(job).items():
        if part == spar or part in members:
            # What is asked of the whole mast is asked of it up to the top shroud.
            named = [member for member in members if member != "top"] if part == spar else [part]
            return [(member, figure) for member in named for figure in _FIGURES[spar].get(quantity, ())]
    return []

"""The few figures for each member that the terminal, the panel and the labels lead with."""

from __future__ import annotations

from typing import NamedTuple

from freecad_rig.core.demands import OTHER_MAST, demands
from freecad_rig.core.result import Result, Value
from freecad_rig.core.rig import DIAMOND, JUMPER, Rig

# A member's working load, and the quantity that it is sized by.
_LOADS = ("tension", "compression", "thrust")
_REQUIREMENTS = {
    "strength": "breaking load",
    "inertia": "inertia",
    "inertia_fore_aft": "inertia fore and aft",
    "modulus": "modulus",
    "modulus_athwart": "modulus athwartships",
    "modulus_fore_aft": "modulus fore and aft",
    "modulus_vertical": "vertical modulus",
    "modulus_horizontal": "horizontal modulus",
}


class Row(NamedTuple):
    part: str
    quantity: str  # as in the key, after `required_`
    requirement: str  # the same in words
    load: Value | None
    required: Value
    utilisation: float | None  # the part's highest, where it was judged


def summary(result: Result, only_method: str = "") -> list[Row]:
    """One row for each governing demand, or each of one method's: wires first, then spars."""
    if not result.rig:
        return []
    found = demands(result).values()
    by_governing = {demand.part for demand in found if demand.governing.method in result.governing}
    rows = []
    for demand in found:
        required = demand.by_method.get(only_method) if only_method else demand.governing
        if required is None:
            continue
        # Another method stands in only for a member that the governing ones leave unsized.
        stands_in = demand.part not in by_governing and result.rig.members_of(demand.part)
        if not (only_method or stands_in or required.method in (*result.governing, OTHER_MAST)):
            continue
        part, method = demand.part, required.method
        keys = (f"{method}.{part}.{load}" for load in _LOADS)
        load = next((result.traced[key] for key in keys if key in result.traced), None)
        words = _REQUIREMENTS.get(demand.quantity, demand.quantity.replace("_", " "))
        words += " athwartships" if part.startswith("panel") and demand.quantity == "inertia" else ""
        rows.append(Row(part, demand.quantity, words, load, required, utilisation(result, part)))
    return sorted(rows, key=lambda row: row.quantity != "strength")


def utilisation(result: Result, part: str) -> float | None:
    """The highest among the verdicts on a part, or on the members that it stands for."""
    members = {part, *result.rig.members_of(part)} if result.rig and part != "mast" else {part}
    return max((verdict.utilisation for verdict in result.verdicts if verdict.part in members), default=None)


def describe(rig: Rig) -> str:
    """What was recognised, in a line: “F-1: fractional, 1 spreader, single lowers, deck-stepped”."""
    step = "keel-stepped" if rig.keel_stepped else "deck-stepped"
    if not rig.shrouds:
        return "Free-standing mast"
    count = len(rig.spreaders)
    words = ["masthead" if rig.is_masthead else "fractional", f"{count or 'no'} spreader{'' if count == 1 else 's'}"]
    if rig.with_role(DIAMOND):
        words.append("jumpers" if any(strut.role == JUMPER for strut in rig.struts) else "diamonds")
    elif count and rig.diagonals(1):
        words.append("double lowers" if rig.double_lowers else "single lowers")
    return f"{rig.type}: {', '.join([*words, step])}"

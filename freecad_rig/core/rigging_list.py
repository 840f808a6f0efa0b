"""What a rigger orders from: each wire with its size and length, and the pull on each chainplate."""

from __future__ import annotations

import math
from typing import Any, Mapping, Sequence

from freecad_rig.core.hardware.fittings import SAME_PLATE
from freecad_rig.core.result import Column, Result, Table
from freecad_rig.core.rig import ON_DECK, ON_MAST, TRIATIC, VERTICAL, Point, Rig, Wire, part_title
from freecad_rig.core.summary import Row, summary
from freecad_rig.core.units import ANGLE, FORCE, NUMBER, SIZE

Bundles = Mapping[str, Sequence[str]]  # with continuous rigging, the diagonals that make up each vertical

WIRES, CHAINPLATES = "rigging_list.wires", "rigging_list.chainplates"
NOT_SIZED = "not sized"

_WIRE_COLUMNS = (
    Column("Wire"),
    Column("Size"),
    Column("Status"),
    Column("Quantity", NUMBER),
    Column("Pin to pin", SIZE),
    Column("From"),
    Column("To"),
    Column("Required breaking load", FORCE),
    Column("Breaking load", FORCE),
)
_CHAINPLATE_COLUMNS = (
    Column("Chainplate for"),
    Column("Quantity", NUMBER),
    Column("Ahead of the mast", SIZE),
    Column("From the centreline", SIZE),
    Column("Working load", FORCE),
    Column("Design load", FORCE),
    Column("Least strength", FORCE),
    Column("Lean inboard", ANGLE),
    Column("Lean forward", ANGLE),
)


def requirement_of(result: Result, rows: Sequence[Row], wire: Wire) -> Row | None:
    """The summary's row that a wire must meet. One of a pair of lowers may have its own and the pair's."""
    own = [row for row in rows if row.quantity == "strength" and row.part in (wire.name, wire.group)]
    return max(own, key=lambda row: (row.required.method in result.governing, row.required.value), default=None)


def rigging_tables(result: Result, rig: Rig, bundles: Bundles) -> list[Table]:
    rows = summary(result)
    required = {wire.name: requirement_of(result, rows, wire) for wire in rig.wires}
    return [_wire_table(result, rig, required, bundles), _chainplate_table(result, rig, required, bundles)]


def _wire_table(result: Result, rig: Rig, required: dict[str, Row | None], bundles: Bundles) -> Table:
    spans = sorted(rig.with_role(VERTICAL), key=lambda span: -span.level)
    runs = {
        wire.name: [wire, *(span for span in spans if wire.name in bundles.get(span.name, ()))] for wire in rig.wires
    }
    rows = [_wire_row(result, runs[wire.name], required[wire.name]) for wire in rig.wires if wire.name not in bundles]
    note = (
        "Lengths are as drawn, with no allowance for terminals, turnbuckles or stretch: measure the boat before "
        "anything is cut. Quantities count both sides."
    )
    if bundles:
        note += (
            " The rigging is continuous: each upper shroud runs on over the spreaders to the deck, "
            "and side by side they must also reach the verticals' strength."
        )
    if rig.with_role(TRIATIC):
        note += " The triatic joins two masts: one is needed, the stronger of the two that they ask for."
    return Table(WIRES, "Wires", _WIRE_COLUMNS, rows, note)


def _wire_row(result: Result, run: list[Wire], required: Row | None) -> list[Any]:
    wire, outfit = run[0], result.details.get("hardware")
    part = outfit.wires.get(wire.name) if outfit else None
    spans = {name for span in run for name in (span.name, span.group)}
    if outfit and wire.name in outfit.given:
        is_judged = any(verdict.part in (wire.name, wire.group) for verdict in result.verdicts)
        status = "given" if is_judged else "given, not judged"
    else:
        status = "recommended" if part else "none is strong enough" if required and outfit else ""
    if any(not verdict.passes for verdict in result.verdicts if verdict.part in spans):
        status = "TOO WEAK"
    return [
        part_title(wire.name),
        ", ".join(filter(None, (part.name, part.range))) if part else None,
        status or (None if required else NOT_SIZED),
        2 if wire.paired else 1,
        sum(span.pin_to_pin for span in run),
        _end_name(wire.upper_on),
        _end_name(run[-1].lower_on),
        required.required.value if required else None,
        part.breaking_load if part else None,
    ]


def _end_name(fixed_to: str) -> str:
    return "chainplate" if fixed_to == ON_DECK else fixed_to if fixed_to == ON_MAST else part_title(fixed_to).lower()


def _chainplate_table(result: Result, rig: Rig, required: dict[str, Row | None], bundles: Bundles) -> Table:
    plates: list[list[Wire]] = []
    for wire in rig.wires:
        if wire.lower_on == ON_DECK:
            shared = [plate for plate in plates if math.dist(plate[0].lower, wire.lower) < SAME_PLATE]
            if shared:
                shared[0].append(wire)
            else:
                plates.append([wire])
    note = (
        "Build each chainplate to its least strength. The loads add the wires' pulls, "
        "each along its own line, as if their greatest came together: the design load from their required breaking "
        "loads, and the working load where the governing method gives one. The leans are the design load's, from the "
        "vertical; a minus means outboard or aft."
    )
    rows = [_chainplate_row(result, plate, [required[wire.name] for wire in plate], bundles) for plate in plates]
    return Table(CHAINPLATES, "Chainplates", _CHAINPLATE_COLUMNS, rows, note)


def _chainplate_row(result: Result, wires: list[Wire], required: list[Row | None], bundles: Bundles) -> list[Any]:
    working = _pull(wires, [row.load.value if row and row.load else None for row in required])
    design = _pull(wires, [row.required.value if row else None for row in required])
    direction = design or (_pull(wires, [1.0]) if len(wires) == 1 else None)
    strengths = [result.traced.get(f"hardware.{wire.name}.chainplate_strength") for wire in wires]
    ahead, outboard, _ = wires[0].lower
    return [
        " + ".join(part_title(name) for wire in wires for name in sorted(bundles.get(wire.name, [wire.name]))),
        2 if wires[0].paired and outboard > SAME_PLATE / 2 else 1,
        round(ahead, 3),
        round(outboard, 3),
        math.hypot(*working) if working else None,
        math.hypot(*design) if design else NOT_SIZED,
        sum(strength.value for strength in strengths if strength) if all(strengths) else None,
        _lean(-direction[1], direction[2]) if direction else None,
        _lean(direction[0], direction[2]) if direction else None,
    ]


def _pull(wires: list[Wire], tensions: Sequence[float | None]) -> Point | None:
    """The wires' pull on the port chainplate, or None unless every tension is known."""
    pulls = []
    for wire, tension in zip(wires, tensions):
        if tension is None:
            return None
        x, y, z = (tension * (upper - lower) / wire.length for upper, lower in zip(wire.upper, wire.lower))
        both_land_here = wire.paired and wire.lower[1] <= SAME_PLATE / 2
        pulls.append((2 * x, 0.0, 2 * z) if both_land_here else (x, y, z))
    x, y, z = (math.fsum(components) for components in zip(*pulls))
    return (x, y, z)


def _lean(across: float, up: float) -> float:
    return round(math.degrees(math.atan2(across, up)), 1)

"""The strength that turnbuckles and chainplates need, so that the wire is the first thing to break."""

from __future__ import annotations

import math

from freecad_rig.core.hardware.needs import BREAKING_LOAD, Needs, governing_figures
from freecad_rig.core.hardware.parts import METAL, Outfit
from freecad_rig.core.job import Job
from freecad_rig.core.result import Column, Table
from freecad_rig.core.rig import BOWSPRIT, ON_DECK, Wire, part_title
from freecad_rig.core.units import FORCE, Quantity

SAME_PLATE = 0.005  # wires that end this close together share a chainplate
_COLUMNS = (Column("Wire"), Column("Turnbuckle", FORCE), Column("Chainplate", FORCE))
_NOTE = "Least breaking loads, for each side. They follow the wires that are given, else those recommended."


def add_fittings(job: Job, needs: Needs, outfit: Outfit) -> None:
    rows: list[list[object]] = []
    plates: list[tuple[Wire, float]] = []
    with job.heading("Turnbuckles and chainplates"):
        for wire in job.rig.wires:
            if wire.lower_on in (ON_DECK, BOWSPRIT):
                plate = _add_strength(job, needs, outfit, wire.name, "chainplate")
                screws: list[list[object]] = [
                    [part_title(name), _add_strength(job, needs, outfit, name, "turnbuckle"), None]
                    for name in outfit.runs_on.get(wire.name, (wire.name,))
                ]
                if plate:
                    plates.append((wire, plate))
                    rows += screws if wire.name in outfit.runs_on else []
                    rows.append([part_title(wire.name), None if wire.name in outfit.runs_on else screws[0][1], plate])
    while plates:
        shared = [plate for plate in plates if math.dist(plate[0].lower, plates[0][0].lower) < SAME_PLATE]
        plates = [plate for plate in plates if plate not in shared]
        if len(shared) > 1:
            names = " + ".join(part_title(wire.name) for wire, _ in shared)
            rows.append([f"{names}, on one plate", None, sum(strength for _, strength in shared)])
    for method in job.result.governing:
        if f"{method}.chainplate.required_strength" in job:
            title = f"All the shrouds, by {job.result.methods[method]}"
            rows.append([title, None, job[f"{method}.chainplate.required_strength"]])
    if rows:
        job.result.tables.append(Table("hardware.fittings", "Turnbuckles and chainplates", _COLUMNS, rows, _NOTE))


def _add_strength(job: Job, needs: Needs, outfit: Outfit, wire: str, fitting: str) -> Quantity | None:
    required, part = governing_figures(needs, wire).get(BREAKING_LOAD, 0.0), outfit.wires.get(wire)
    # Fibre is sized by stretch, and is far stronger than its fittings have any need to be.
    breaking = (part.breaking_load or 0.0) if part and (part.material == METAL or not required) else 0.0
    if not required and not breaking:
        return None
    factor = job.inputs[f"rigging.{fitting}_factor"]
    return job.add(
        f"hardware.{wire}.{fitting}_strength",
        f"{part_title(wire)} {fitting} strength",
        factor * max(required, breaking),
        FORCE,
        "{k} · {P}",
        note="P is the wire's breaking load." if breaking >= required else "P is the wire's required strength.",
        k=factor,
        P=Quantity(max(required, breaking), FORCE),
    )

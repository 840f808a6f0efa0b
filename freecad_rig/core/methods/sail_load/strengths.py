"""Each wire's largest tension over the cases, and the strength that it needs. Halyards and sheets too."""

from __future__ import annotations

import math
from typing import Sequence

from freecad_rig.core.job import Job
from freecad_rig.core.methods.sail_load import formulas, staying
from freecad_rig.core.methods.sail_load.cases import TITLES, Case, Ropes
from freecad_rig.core.methods.sail_load.sheet import Sheet, warn
from freecad_rig.core.result import Column, Table
from freecad_rig.core.rig import (
    CHECKSTAY,
    DIAGONAL,
    INNER_FORESTAY,
    MASTHEAD_SHARE,
    RUNNER,
    TRIATIC,
    VERTICAL,
    Rig,
    Wire,
    part_title,
)
from freecad_rig.core.sail_plan import highest_forestay
from freecad_rig.core.stability.design_moment import stability_of
from freecad_rig.core.units import FORCE, NUMBER, Quantity

MULTIHULL = 2.0  # times the factors of the fore-and-aft rigging
# A wire that steadies the mast part-way up is not sized for less than this share of the compression, square to the
# mast.
LEAST_STEADYING = 0.005


def add_largest(sheet: Sheet, part: str, quantity: str, by_case: dict[str, float]) -> Quantity:
    terms = {name.replace("_", " "): Quantity(load, FORCE) for name, load in by_case.items()}
    listed, worst = ", ".join(f"{{{name}}}" for name in terms), max(by_case, key=by_case.__getitem__)
    return sheet.add(
        f"{part}.{quantity}",
        f"{part_title(part)} {quantity}",
        by_case[worst],
        FORCE,
        f"max({listed})" if len(terms) > 1 else listed,
        f"{TITLES[worst]} governs." if len(terms) > 1 else "",
        **terms,
    )


def add_wires(job: Job, cases: Sequence[Case]) -> None:
    rig, sheet, rows = job.rig, Sheet(job), []
    with job.heading("Wires"):
        for wire in rig.wires:
            by_case: dict[str, float] = {
                one.name: one.tensions[wire.name] for one in cases if wire.name in one.tensions
            }
            if by_case and not _is_nearly_slack(job, wire, max(by_case.values()), cases[0]):
                factor, strength = _add_strength(sheet, wire, add_largest(sheet, wire.name, "tension", by_case))
                rows.append((part_title(wire.name), *(by_case.get(case.name) for case in cases), factor, strength))
            elif wire.role != TRIATIC or rig.mast_name == "mizzen":
                warn(
                    job,
                    f"The sail-load method's cases leave {_in_words(wire)} nearly slack, so it gives no size for it.",
                )
        if rig.double_lowers:
            _add_stronger_lower(sheet)
        for spreader in rig.spreaders:
            add_largest(sheet, spreader.name, "thrust", {case.name: case.thrusts[spreader.name] for case in cases})
    columns = [Column("Wire"), *(Column(TITLES[case.name], FORCE) for case in cases)]
    columns += [Column("Factor", NUMBER), Column("Needs", FORCE)]
    job.result.tables.append(Table("sail_load.wires", "Wire loads by case", columns, rows))


def _only_steadies(job: Job, wire: Wire) -> bool:
    """Whether it neither carries the headsail nor holds the mast against it."""
    forestay = highest_forestay(job)
    below_it = (
        forestay and job.rig.height(forestay.upper) - job.rig.height(wire.upper) > MASTHEAD_SHARE * job.rig.hounds
    )
    return bool(below_it) and wire.role in (INNER_FORESTAY, CHECKSTAY, RUNNER)


def _is_nearly_slack(job: Job, wire: Wire, tension: float, full_sail: Case) -> bool:
    holding = tension * abs(math.sin(staying.lead(job.rig, wire)))
    return _only_steadies(job, wire) and holding < LEAST_STEADYING * full_sail.compression(0.0)


def _in_words(wire: Wire) -> str:
    return f"the {wire.name.replace('_', ' ')}"


def _add_strength(sheet: Sheet, wire: Wire, tension: Quantity) -> tuple[float, Quantity]:
    job, row, service = sheet.job, _table_row(sheet.job, wire), sheet.job.inputs["sail_load.service"]
    factor = formulas.safety_factor(row, len(job.rig.spreaders), service)
    note = f"The table's factor for {'an' if row[0] in 'ai' else 'a'} {row} in {service} service."
    if stability_of(job).multihull and wire.role not in (DIAGONAL, VERTICAL):
        factor, note = MULTIHULL * factor, f"{note} It is doubled for a multihull."
    if _only_steadies(job, wire):
        doubt = f"The sail-load method sizes {_in_words(wire)} for the mainsail alone, with no staysail or mast bend."
        note = f"{note} {doubt}"
        warn(job, doubt)
    # The methods are compared on D1, which stands for both of a pair of lowers.
    key = "required_strength" if wire.name == wire.group else "breaking_load"
    name = f"{part_title(wire.name)} required strength"
    return factor, sheet.add(
        f"{wire.name}.{key}", name, factor * tension, FORCE, "{SF} · {T}", note, SF=factor, T=tension
    )


def _table_row(job: Job, wire: Wire) -> str:
    rig = job.rig
    if wire.role == INNER_FORESTAY and wire != highest_forestay(job):
        return "baby stay"
    if wire.role == CHECKSTAY:
        return "aft lower"
    if wire.role not in (DIAGONAL, VERTICAL):
        return "stay"
    return _lower_row(rig, wire) if wire.group == "D1" else "cap shroud"


def _lower_row(rig: Rig, wire: Wire) -> str:
    if rig.double_lowers:
        foremost = max(rig.diagonals(1), key=lambda lower: staying.lead(rig, lower))
        return "forward lower" if wire == foremost else "aft lower"
    return "aft lower" if math.atan2(-rig.ahead(wire.lower), wire.lower[1]) >= staying.SWEPT else "in-line lower"


def _add_stronger_lower(sheet: Sheet) -> None:
    job = sheet.job
    for key, read, words, note in (
        ("tension", "tension", "tension", ""),
        ("required_strength", "breaking_load", "required strength", "Both lowers are given the stronger one's size."),
    ):
        terms = {part_title(wire.name): job[f"sail_load.{wire.name}.{read}"] for wire in job.rig.diagonals(1)}
        formula = f"max({', '.join(f'{{{name}}}' for name in terms)})"
        sheet.add(f"D1.{key}", f"D1 {words}", max(terms.values()), FORCE, formula, note, **terms)


def add_running_rigging(job: Job, ropes: Ropes) -> None:
    sheet, rows = Sheet(job), []
    with job.heading("Halyards and sheets"):
        for rope, by_case in ropes.items():
            tension, title = add_largest(sheet, rope, "tension", by_case), part_title(rope)
            factor = formulas.SHEET_SAFETY if rope.endswith("sheet") else formulas.HALYARD_SAFETY
            strength = sheet.add(
                f"{rope}.breaking_load",
                f"{title} required strength",
                factor * tension,
                FORCE,
                "{SF} · {T}",
                SF=factor,
                T=tension,
            )
            rows.append((title, tension, factor, strength))
    columns = (Column("Rope"), Column("Load", FORCE), Column("Factor", NUMBER), Column("Breaking load", FORCE))
    note = "A sheet's load is the whole tackle's. A halyard's is one part's, or its lock's."
    job.result.tables.append(Table("sail_load.running_rigging", "Halyards and sheets", columns, rows, note))

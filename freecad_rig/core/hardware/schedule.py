"""The tables of parts: those recommended, those given, and the sections' figures."""

from __future__ import annotations

from typing import Iterable

from freecad_rig.core.hardware.choice import section_ranges, wire_range
from freecad_rig.core.hardware.members import spar_members
from freecad_rig.core.hardware.parts import SPARS, Choice, Outfit, Part, SectionPart
from freecad_rig.core.job import Job
from freecad_rig.core.result import Column, Table
from freecad_rig.core.rig import part_title
from freecad_rig.core.units import AREA, INERTIA, LINE_MASS, SECTION_MODULUS, SHARE, SIZE

NOTHING_ENOUGH = "nothing is strong enough"
_CHOICE_COLUMNS = (Column("Part"), Column("Lightest adequate"), Column("Used", SHARE), Column("Next size"))
_VERDICT_COLUMNS = (Column("Part"), Column("Given"), Column("Judged by"), Column("Used", SHARE), Column("Verdict"))
_SECTION_COLUMNS = {
    "area": Column("Area", AREA),
    "inertia_athwart": Column("I athwartships", INERTIA),
    "inertia_fore_aft": Column("I fore and aft", INERTIA),
    "modulus_athwart": Column("W athwartships", SECTION_MODULUS),
    "modulus_fore_aft": Column("W fore and aft", SECTION_MODULUS),
    "wall": Column("Wall", SIZE),
    "mass_per_length": Column("Mass", LINE_MASS),
}
_GENERIC = "A generic section is a plain shape, computed: order a maker's with figures that are at least as large."


def add_choices(job: Job, choices: Iterable[Choice]) -> None:
    rows = []
    for choice in choices:
        title = part_title(choice.part)
        if choice.lightest is None and choice.part != "pillar":  # NBS says so of the pillar
            _warn_of_nothing_enough(job, choice)
        names = [part.name if part else None for part in (choice.lightest, choice.next_size)]
        rows.append([title, names[0] or NOTHING_ENOUGH, choice.utilisation, names[1]])
    note = _GENERIC if any(str(row[1]).startswith("generic") for row in rows) else ""
    if rows:
        job.result.tables.append(Table("hardware.recommended", "Recommended parts", _CHOICE_COLUMNS, rows, note))


def _warn_of_nothing_enough(job: Job, choice: Choice) -> None:
    is_spar = choice.part in SPARS
    ranges = section_ranges(job, choice.part) if is_spar else [wire_range(job, choice.part)]
    reason = (
        "strong enough" if is_spar or ranges[0].startswith(("1x19", "rod")) else "known to be strong and stiff enough"
    )
    name = choice.part if choice.part[1].isdigit() else f"the {part_title(choice.part).lower()}"
    job.warn(
        f"Nothing in {' or '.join(f'“{each}”' for each in ranges)} is {reason} for {name}. "
        "Choose another range, or add a supplier's table."
    )


def add_given(job: Job, given: Outfit, not_judged: dict[str, str]) -> None:
    names = {part: given_name(job, given, part) for part in dict.fromkeys(each.part for each in job.result.verdicts)}
    rows: list[list[object]] = [
        [
            part_title(part),
            name,
            verdict.what,
            verdict.utilisation,
            "pass" if verdict.passes else "FAIL",
        ]
        for part, name in names.items()
        for verdict in job.result.verdicts
        if name and verdict.part == part
    ]
    rows += [
        [part_title(part), given_name(job, given, part), why, None, "not judged"] for part, why in not_judged.items()
    ]
    job.result.tables.append(Table("hardware.given", "Parts that were given", _VERDICT_COLUMNS, rows))


def given_name(job: Job, given: Outfit, part: str) -> str:
    if part == "pillar":
        return given.pillar.name if given.pillar else ""
    members = spar_members(job).get(part) or [wire.name for wire in job.rig.wires if wire.group == part] or [part]
    parts: list[Part | None] = [given.wires.get(name) or given.sections.get(name) for name in members]
    return ", ".join(dict.fromkeys(found.name for found in parts if found))


def add_sections(job: Job, outfit: Outfit, given: Outfit) -> None:
    """As they were judged, so with none of the estimates that stand in for figures not given."""
    rows = []
    for spar, members in spar_members(job).items():
        alike: dict[SectionPart, list[str]] = {}
        for member in members:
            section = given.sections.get(member) or outfit.sections.get(member)
            if section:
                alike.setdefault(section, []).append(member)
        for section, names in alike.items():
            title = part_title(spar) if len(names) == len(members) else ", ".join(map(part_title, names))
            rows.append([title, section.name, *(getattr(section, name) for name in _SECTION_COLUMNS), section.origin])
    columns = (Column("Part"), Column("Section"), *_SECTION_COLUMNS.values(), Column("Origin"))
    note = "Given, else recommended; after any corrosion and taper. For a boom, fore and aft stands for vertical."
    if rows:
        job.result.tables.append(Table("hardware.sections", "Sections", columns, rows, note))

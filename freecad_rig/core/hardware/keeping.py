"""The parts whose figures a model must hold, to check the same where their tables are not to be had."""

from __future__ import annotations

from typing import Iterable, Sequence

from freecad_rig.core.hardware.catalogue import KEPT_SECTIONS, KEPT_WIRES, SHIPPED, UNFILED, catalogue_of
from freecad_rig.core.hardware.figures import SECTION_FIGURES, WIRE_FIGURES
from freecad_rig.core.hardware.generic import RANGES
from freecad_rig.core.hardware.given import given_parts
from freecad_rig.core.hardware.parts import Choice, SectionPart, WirePart
from freecad_rig.core.job import Job
from freecad_rig.core.units import Quantity, exact_text


def parts_to_keep(job: Job, choices: Iterable[Choice]) -> tuple[WirePart | SectionPart, ...]:
    """Those named, those recommended from the user's tables, those typed in, and those whose table is not here."""
    catalogue = catalogue_of(job)
    offered = (part for choice in choices for part in (choice.lightest, choice.next_size))
    own = [part for part in offered if isinstance(part, (WirePart, SectionPart)) and part.range not in SHIPPED]
    orphans = [part for part in catalogue.kept if part.range in (UNFILED, *catalogue.absent)]
    used = [part for part in (*orphans, *given_parts(job).named, *own) if part.range not in RANGES]
    return tuple(dict.fromkeys(map(catalogue.as_listed, used)))


def as_inputs(parts: Sequence[WirePart | SectionPart]) -> dict[str, list[dict[str, str]]]:
    """The values of `hardware.wires` and `hardware.sections` that hold these parts."""
    return {
        key: [_record(part) for part in parts if isinstance(part, sort)]
        for key, sort in ((KEPT_WIRES, WirePart), (KEPT_SECTIONS, SectionPart))
    }


def _record(part: WirePart | SectionPart) -> dict[str, str]:
    forms = WIRE_FIGURES if isinstance(part, WirePart) else SECTION_FIGURES
    record = {"name": part.name}
    for name, form in forms.items():
        if getattr(part, name):
            record[name] = exact_text(Quantity(getattr(part, name), form.kind))
    words = {name: getattr(part, name, "") for name in ("material", "spar", "range", "origin")}
    return {**record, **{name: text for name, text in words.items() if text}}

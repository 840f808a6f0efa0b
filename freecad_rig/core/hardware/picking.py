"""What a user picks parts for, what there is to pick, and the inputs that a pick changes."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any, NamedTuple

from freecad_rig.core.hardware import pillar
from freecad_rig.core.hardware.catalogue import MAKERS, catalogue_of
from freecad_rig.core.hardware.choice import section_ranges, section_utilisation, wire_range, wire_utilisation
from freecad_rig.core.hardware.estimates import completed
from freecad_rig.core.hardware.given import described_key
from freecad_rig.core.hardware.members import running_on, spar_members
from freecad_rig.core.hardware.needs import BREAKING_LOAD, governing_figures, needs_of
from freecad_rig.core.hardware.parts import Choice, Part, Tube
from freecad_rig.core.hardware.tubes import steel_tubes
from freecad_rig.core.inputs.forms import plain
from freecad_rig.core.job import Job
from freecad_rig.core.materials import material_of
from freecad_rig.core.result import Result

WIRE = "wire"


class Slot(NamedTuple):
    """Something that takes one part."""

    part: str
    sort: str  # wire, mast, spreaders, boom or pillar
    key: str  # the input that names its part; "" for a vertical that is made of other wires
    members: tuple[str, ...]
    within: str = ""  # the slot that it is a part of: D1 for D1_aft, mast for panel2


class Option(NamedTuple):
    part: Part
    range: str
    name: str  # to give as the input
    utilisation: float | None


class Picker:
    def __init__(self, result: Result) -> None:
        """The result must have a rig. It may have an error."""
        assert result.rig
        self.job = Job(result.rig, result.inputs)
        self.job.result = replace(result, warnings=[])
        self.needs = needs_of(self.job)
        self.slots = {slot.part: slot for slot in self._slots()}

    def _slots(self) -> list[Slot]:
        rig, bundles, found = self.job.rig, running_on(self.job), []
        for group in dict.fromkeys(wire.group for wire in rig.wires):
            members = rig.members_of(group)
            found.append(Slot(group, WIRE, "" if group in bundles else f"rigging.{group}", members))
            found += [Slot(name, WIRE, f"rigging.{name}", (name,), group) for name in members if members[1:]]
        for spar, members in spar_members(self.job).items():
            found += [Slot(spar, spar, f"{spar}.section", members)] if members else []
            found += [Slot(name, spar, f"{spar}.{name}.section", (name,), spar) for name in members if members[1:]]
        if rig.shrouds and not rig.keel_stepped:
            found.append(Slot(pillar.PILLAR, pillar.PILLAR, pillar.TUBE, (pillar.PILLAR,)))
        return found

    def options(self, slot: Slot) -> list[Option]:
        """The range that it is recommended from comes first. Raises RigError where a table cannot be read."""
        job, catalogue = self.job, catalogue_of(self.job)
        figures = {member: governing_figures(self.needs, member) for member in slot.members}
        parts: list[Any]
        if slot.sort == pillar.PILLAR:
            tubes = sorted(steel_tubes(), key=lambda tube: (tube.outside, tube.wall))
            return [Option(tube, "", tube.name, _known(pillar.tube_utilisation(job, tube))) for tube in tubes]
        if slot.sort == WIRE:
            ranges = dict.fromkeys((wire_range(job, slot.part), *catalogue.wire_ranges()))
            parts = [part for name in ranges for part in catalogue.wires(name)]
            strength = max(asked.get(BREAKING_LOAD, 0.0) for asked in figures.values())
            used = [wire_utilisation(job, part, strength) for part in parts]
        else:
            known, density = catalogue.section_ranges(), material_of(job.inputs, slot.sort).density
            ranges = dict.fromkeys((*section_ranges(job, slot.sort), *known[: known.index(MAKERS) + 1]))
            parts = [part for name in ranges for part in catalogue.sections(name, slot.sort)]
            used = [section_utilisation(job, completed(part, density), slot.sort, figures) for part in parts]
        return [Option(part, part.range, self.name_to_give(part), _known(each)) for part, each in zip(parts, used)]

    def name_to_give(self, part: Part) -> str:
        return part.name if isinstance(part, Tube) else catalogue_of(self.job).name_to_give(part)

    def clearing(self, slot: Slot | None = None) -> dict[str, Any]:
        """The inputs to clear before a slot takes a new part: its own and its members'. With no slot, every part's."""
        inside = {plain(each.key) for each in self.slots.values() if slot and slot.part in (each.part, each.within)}
        found: dict[str, Any] = {}
        for given in self.job.inputs:
            key = given.match.declared.key_for(*given.match.names)
            described = key if key == pillar.TUBE else described_key(given)
            if described and (slot is None or described in inside):
                found[key] = None
        return found

    def giving(self, slot: Slot, name: str | None) -> dict[str, Any]:
        cleared = {key: None for key in self.clearing(slot) if plain(key) != plain(slot.key)}
        return {**cleared, slot.key: name}

    def accepting(self, choices: tuple[Choice, ...]) -> dict[str, Any]:
        """Where nothing is strong enough, what is given stays."""
        changes: dict[str, Any] = {}
        for choice in choices:
            if choice.lightest and choice.part in self.slots:
                changes.update(self.giving(self.slots[choice.part], self.name_to_give(choice.lightest)))
        return changes


def _known(utilisation: float) -> float | None:
    return utilisation if 0 < utilisation < math.inf else None

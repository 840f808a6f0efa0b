"""The parts that a trial of sizing.py is made with."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.hardware.choice import lightest_section, lightest_wire
from freecad_rig.core.hardware.estimates import estimated_section, estimated_wire
from freecad_rig.core.hardware.members import spar_members, spar_of
from freecad_rig.core.hardware.needs import BREAKING_LOAD
from freecad_rig.core.job import Job
from freecad_rig.core.methods.nonlinear.model import Parts
from freecad_rig.core.methods.nonlinear.needs import INERTIAS, Needs
from freecad_rig.core.methods.nonlinear.study import stand_in
from freecad_rig.core.rig import Wire


def lightest_parts(job: Job, parts: Parts, needs: Needs) -> Parts:
    wires, sections = dict(parts.wires), dict(parts.sections)
    by_part: dict[str, dict[str, float]] = {}
    for (owner, figure), need in needs.items():
        figures = by_part.setdefault("mast" if owner == "top" else spar_of(job, owner) or owner, {})
        figures[figure] = max(need.value, figures.get(figure, 0))
    for part, figures in by_part.items():
        if BREAKING_LOAD in figures:
            strength = figures[BREAKING_LOAD]
            wire = estimated_wire(lightest_wire(job, part, strength) or stand_in(strength))
            wires.update(
                {member.name: wire if wire.stiffness else stand_in(strength) for member in wires_of(job, part)}
            )
        else:
            section = lightest_section(job, part, **figures)
            if section is None:
                raise NotApplicable(f"finds no section in the catalogue that will do for the {part}")
            density = (parts.mast_material if part == "mast" else parts.spreader_material).density
            sections.update(dict.fromkeys(spar_members(job)[part], estimated_section(section, part, density)))
    return parts._replace(wires=wires, sections=sections)


def provided(job: Job, parts: Parts, key: tuple[str, str]) -> float:
    owner, figure = key
    if figure == BREAKING_LOAD:
        return parts.wires[wires_of(job, owner)[0].name].breaking_load or math.inf
    section = parts.sections.get(owner) or parts.sections[spar_members(job)["mast" if owner == "top" else owner][0]]
    return getattr(section, figure) or math.inf


def next_size(job: Job, parts: Parts, key: tuple[str, str]) -> float:
    wire = lightest_wire(job, key[0], 1.01 * provided(job, parts, key))
    return wire.breaking_load or math.inf if wire else math.inf


def cut_to(job: Job, parts: Parts, figures: dict[tuple[str, str], float]) -> Parts:
    wires, sections = dict(parts.wires), dict(parts.sections)
    for (owner, figure), value in figures.items():
        share = value / provided(job, parts, (owner, figure))
        for name in [wire.name for wire in wires_of(job, owner)]:
            wires[name] = replace(wires[name], breaking_load=value, stiffness=share * (wires[name].stiffness or 0))
        for panel in spar_members(job).get(owner, ()):
            changed: dict[str, Any] = {figure: value}
            sections[panel] = replace(sections[panel], **changed)
    return parts._replace(wires=wires, sections=sections)


def with_stiffer_mast(job: Job, parts: Parts, factor: float) -> Parts:
    """The other members are sized for every case, even where the mast that another method chose would not get there."""
    sections = dict(parts.sections)
    for panel in spar_members(job)["mast"]:
        stiffer: dict[str, Any] = {name: factor * getattr(sections[panel], name) for name in INERTIAS}
        sections[panel] = replace(sections[panel], **stiffer)
    return parts._replace(sections=sections)


def wires_of(job: Job, name: str) -> list[Wire]:
    return [wire for wire in job.rig.wires if wire.group == name]

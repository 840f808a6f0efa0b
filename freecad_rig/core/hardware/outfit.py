"""A part for each member: the user's own, and the recommended for the rest."""

from __future__ import annotations

from typing import Iterable, Mapping, Sequence

from freecad_rig.core.hardware.choice import adequate_sections, adequate_wires, wire_utilisation
from freecad_rig.core.hardware.estimates import estimated_section, estimated_wire
from freecad_rig.core.hardware.given import given_parts
from freecad_rig.core.hardware.members import mast_panels, running_on, spar_members, spar_of
from freecad_rig.core.hardware.needs import BREAKING_LOAD, Needs, governing_figures, needs_of
from freecad_rig.core.hardware.parts import METAL, Choice, Outfit, SectionPart, WirePart
from freecad_rig.core.hardware.thinning import require_corroded, standing_for, taper_of
from freecad_rig.core.job import Job
from freecad_rig.core.materials import material_of


def given_outfit(job: Job) -> Outfit:
    """Only the user's parts, and only the figures of theirs that are known."""
    given, bundles = given_parts(job), running_on(job)
    wires = _with_bundles(given.wires, bundles)
    sections = _as_they_are(job, given.sections)
    return Outfit(wires, sections, frozenset((*wires, *sections)), dict(given.sections), bundles)


def outfit_of(job: Job) -> Outfit:
    """The user's parts, else those recommended from the demands so far, with what an analysis needs estimated."""
    return job.shared(_outfit, needs_of(job))


def _outfit(job: Job) -> Outfit:
    needs, given, bundles = needs_of(job), given_parts(job), running_on(job)
    choices = (*_wire_choices(job, needs, bundles), *_section_choices(job, needs))
    chosen = [(member, choice.lightest) for choice in choices for member in choice.members]
    wires = {**{member: part for member, part in chosen if isinstance(part, WirePart)}, **given.wires}
    as_made = {member: part for member, part in chosen if isinstance(part, SectionPart)}
    for member, section in given.sections.items():
        spar = spar_of(job, member)
        as_made[member] = estimated_section(section, spar, material_of(job.inputs, spar).density)
    return Outfit(
        _with_bundles({name: estimated_wire(part) for name, part in wires.items()}, bundles),
        _as_they_are(job, as_made),
        frozenset((*_with_bundles(given.wires, bundles), *given.sections)),
        as_made,
        bundles,
        choices=choices,
    )


def _as_they_are(job: Job, as_made: Mapping[str, SectionPart]) -> dict[str, SectionPart]:
    taper = job.shared(taper_of)
    panels, found = mast_panels(job.rig) if taper else {}, {}
    for member, section in as_made.items():
        left = require_corroded(job, section, spar_of(job, member))
        found[member] = standing_for(job, left, taper, panels[member]) if member in panels else left
    return found


def _with_bundles(wires: Mapping[str, WirePart], bundles: Mapping[str, tuple[str, ...]]) -> dict[str, WirePart]:
    found = dict(wires)
    for vertical, diagonals in bundles.items():
        if all(name in wires for name in diagonals):
            found[vertical] = _side_by_side([wires[name] for name in diagonals])
    return found


def _side_by_side(parts: Sequence[WirePart]) -> WirePart:
    def total(values: Iterable[float | None]) -> float | None:
        known = list(filter(None, values))
        return sum(known) if len(known) == len(parts) else None

    if len(parts) == 1:
        return parts[0]
    return WirePart(
        " + ".join(part.name for part in parts),
        total(part.breaking_load for part in parts),
        total(part.stiffness for part in parts),
        total(part.mass_per_length for part in parts),
        material=next((part.material for part in parts if part.material != METAL), METAL),
        origin="Continuous rigging, side by side",
    )


def _wire_choices(job: Job, needs: Needs, bundles: Mapping[str, tuple[str, ...]]) -> list[Choice]:
    """One for both of a pair of lowers."""
    groups: dict[str, list[str]] = {}
    for wire in job.rig.wires:
        groups.setdefault(wire.group, []).append(wire.name)
    strengths = {wire.name: governing_figures(needs, wire.name).get(BREAKING_LOAD) for wire in job.rig.wires}
    _share_out(job, strengths, bundles)
    found = []
    for group, members in groups.items():
        asked = [strength for strength in map(strengths.get, members) if strength is not None]
        if asked and group not in bundles:
            lightest, next_size = (*adequate_wires(job, group, max(asked)), None, None)[:2]
            used = wire_utilisation(job, lightest, max(asked)) if lightest else None
            found.append(Choice(group, f"rigging.{group}", tuple(members), lightest, used, next_size))
    return found


def _share_out(job: Job, strengths: dict[str, float | None], bundles: Mapping[str, tuple[str, ...]]) -> None:
    """Raises the diagonals' needs until, side by side, they reach each vertical's.

    What is lacking goes to the lowest of them, which is the shortest, and to one that is not given before one that is.
    """
    given = given_parts(job).wires

    def capacity(name: str, as_given: bool) -> float:
        parts = [given[name]] if as_given and name in given else adequate_wires(job, name, strengths[name] or 0.0)
        if not parts:
            return strengths[name] or 0.0
        return 1 / wire_utilisation(job, parts[0], 1.0) or parts[0].breaking_load or 0.0

    for vertical, diagonals in bundles.items():
        free = [name for name in diagonals if name not in given]
        # First so that the recommendations suffice together, then so that they do beside the parts that are given.
        for raised, as_given in ((diagonals[-1], False), *((name, True) for name in free[-1:])):
            others = sum(capacity(name, as_given) for name in diagonals if name != raised)
            if strengths[vertical] is not None:
                strengths[raised] = max(strengths[raised] or 0.0, (strengths[vertical] or 0.0) - others)


def _section_choices(job: Job, needs: Needs) -> list[Choice]:
    """One section for the whole mast, and one for all the spreaders."""
    found = []
    for spar, members in spar_members(job).items():
        figures = {member: governing_figures(needs, member) for member in members}
        if any(figures.values()):
            adequate = adequate_sections(job, spar, figures)
            lightest, used = adequate[0] if adequate else (None, None)
            found.append(
                Choice(spar, f"{spar}.section", members, lightest, used, adequate[1][0] if adequate[1:] else None)
            )
    return found

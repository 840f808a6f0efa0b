"""The lightest adequate part, and the next size."""

from __future__ import annotations

import math
from typing import Mapping, Sequence

from freecad_rig.core.hardware.catalogue import MAKERS, METRIC_WIRE, catalogue_of
from freecad_rig.core.hardware.estimates import completed
from freecad_rig.core.hardware.members import mast_panels
from freecad_rig.core.hardware.parts import METAL, SectionPart, WirePart
from freecad_rig.core.hardware.thinning import corroded, standing_for, taper_of
from freecad_rig.core.job import Job
from freecad_rig.core.materials import material_of

Figures = Mapping[str, float]
NEXT_SIZE = 1.05  # times as strong, for a heavier section to be worth naming


def lightest_wire(job: Job, wire_name: str, strength: float) -> WirePart | None:
    """From the wire's range. Fibre must be stiff enough as well."""
    return next(iter(adequate_wires(job, wire_name, strength)), None)


def lightest_section(job: Job, spar: str, **least_figures: float) -> SectionPart | None:
    """For "mast", "spreaders" or "boom", with figures named as SectionPart's. It is given less any corrosion."""
    found = adequate_sections(job, spar, {"": least_figures})
    return corroded(job, found[0][0], spar) if found else None


def wire_range(job: Job, wire_name: str) -> str:
    """The wire's own range, else the rig's, else the user's first table, else metric 1x19."""
    catalogue, wire = catalogue_of(job), job.rig.wire(wire_name)
    known = catalogue.wire_ranges()
    for name in (wire_name, wire.group if wire else wire_name):
        if job.inputs.is_given(f"rigging.{name}.range"):
            return catalogue.range_given(f"rigging.{name}.range", known) or METRIC_WIRE
    return catalogue.range_given("rigging.range", known) or next(
        (name for name in catalogue.in_use if name in known), METRIC_WIRE
    )


def least_stiffness(job: Job, strength: float) -> float:
    return float(strength / job.inputs["rigging.stretch_limit"])


def wire_utilisation(job: Job, part: WirePart, strength: float) -> float:
    """By strength, and for fibre by stretch too. Infinite where a figure that it needs is not known."""
    used = strength / part.breaking_load if part.breaking_load else math.inf
    if part.material == METAL:
        return used
    return max(used, least_stiffness(job, strength) / part.stiffness if part.stiffness else math.inf)


def adequate_wires(job: Job, wire_name: str, strength: float) -> list[WirePart]:
    """The lightest, and the next that is stronger."""
    parts = catalogue_of(job).wires(wire_range(job, wire_name))
    fit = [part for part in parts if wire_utilisation(job, part, strength) <= 1]
    by_mass = all(part.mass_per_length for part in fit)
    fit.sort(key=lambda part: (part.mass_per_length if by_mass else 0, part.breaking_load))
    stronger = (part for part in fit if (part.breaking_load or 0) > (fit[0].breaking_load or 0))
    return fit[:1] + [part for part in (next(stronger, None),) if part]


def section_ranges(job: Job, spar: str) -> list[str]:
    """The spar's range, else the user's tables for such a spar, else the makers' and the generic sections."""
    catalogue = catalogue_of(job)
    known = catalogue.section_ranges()
    given = catalogue.range_given(f"{spar}.range", known)
    own = [name for name in catalogue.in_use if catalogue.sections(name, spar)]
    if given or own:
        return [given] if given else own
    if spar == "mast" and not job.rig.shrouds:  # it is bent alike in every direction
        return ["generic round"]
    is_wooden = material_of(job.inputs, spar).family == "wood"
    if spar == "mast":
        return [MAKERS, "generic oval"]
    return ["generic solid oval" if is_wooden and spar == "spreaders" else "generic oval"]


def adequate_sections(job: Job, spar: str, needs: Mapping[str, Figures]) -> list[tuple[SectionPart, float]]:
    """The lightest that serves every member in `needs`, and the next with more in hand, each with its utilisation."""
    catalogue, density = catalogue_of(job), material_of(job.inputs, spar).density
    largest: dict[str, float] = {}
    for figures in needs.values():
        largest.update({name: max(value, largest.get(name, 0.0)) for name, value in figures.items()})
    parts = [part for name in section_ranges(job, spar) for part in catalogue.sections(name, spar)]
    # Corrosion and taper only weaken a section, so most of a range is ruled out as it stands.
    for name, least in largest.items():
        parts = [part for part in parts if (getattr(part, name) or math.inf) >= least]
    found: list[tuple[SectionPart, float]] = []
    for part in _lightest_first(parts, density):
        section = completed(part, density)
        used = section_utilisation(job, section, spar, needs)
        if used <= 1 and (not found or used * NEXT_SIZE < found[0][1]):
            found.append((section, used))
            if len(found) == 2:
                break
    return found


def _lightest_first(parts: Sequence[SectionPart], density: float) -> list[SectionPart]:
    """Those whose mass is not known come last, by inertia."""

    def mass(part: SectionPart) -> tuple[float, float]:
        return part.mass_per_length or (part.area or math.inf) * density, part.inertia_fore_aft or 0.0

    return sorted(parts, key=mass)


def section_utilisation(job: Job, section: SectionPart, spar: str, needs: Mapping[str, Figures]) -> float:
    """The highest over the members, after corrosion and taper. Infinite where a figure is not known."""
    left = corroded(job, section, spar)
    if left is None:
        return math.inf
    taper = job.shared(taper_of) if spar == "mast" else None
    panels, used = mast_panels(job.rig) if taper else {}, 0.0
    for member, figures in needs.items():
        there = standing_for(job, left, taper, panels[member]) if member in panels else left
        for name, least in figures.items():
            provided = getattr(there, name)
            used = max(used, least / provided if provided else math.inf)
    return used

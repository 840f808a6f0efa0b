"""The check of the mast's section, the user's or the recommended, for side load and local buckling."""

from __future__ import annotations

import math
from typing import Sequence

from freecad_rig.core.assumed import note_assumed
from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.hardware.members import mast_panels
from freecad_rig.core.hardware.outfit import given_outfit, outfit_of
from freecad_rig.core.hardware.parts import SectionPart
from freecad_rig.core.job import Job
from freecad_rig.core.materials import material_of
from freecad_rig.core.methods.sail_load.cases import Case
from freecad_rig.core.methods.sail_load.mast import ATHWART, PLANE_WORDS, Span
from freecad_rig.core.methods.sail_load.sheet import NAME, Sheet, governs, warn
from freecad_rig.core.methods.sail_load.stresses import Stressed, wall_radius
from freecad_rig.core.result import Column, Table, Verdict
from freecad_rig.core.rig import part_title
from freecad_rig.core.units import (
    AREA,
    FORCE,
    INERTIA,
    LENGTH,
    MOMENT,
    NUMBER,
    SECTION_MODULUS,
    SHARE,
    SIZE,
    STRESS,
    Quantity,
    format_quantity,
)

_MOST_TRIALS = 8
_COLUMNS = (
    Column("Span"),
    Column("Used", SHARE),
    Column("Stress", STRESS),
    Column("Moment", MOMENT),
    Column("Compression", FORCE),
    Column("Buckling load", FORCE),
)


def add_side_load(job: Job, cases: Sequence[Case], spans: Sequence[Span]) -> None:
    with job.optional("Side load and local buckling"):
        own = {name: part for name, part in given_outfit(job).sections.items() if name in mast_panels(job.rig)}
        moments = [_largest_moment(cases, span) for span in spans]
        found = _stress(job, spans, moments, own)
        for _ in range(_MOST_TRIALS if governs(job) else 0):
            if not _raise_demands(job, [one for one in found if one.member not in own]):
                break
            found = _stress(job, spans, moments, own)
        if not found:
            raise NotApplicable("no mast section is given with its inertias, and none in the catalogue is large enough")
        sheet = Sheet(job)
        rows = [_add_span(sheet, one, one.member in own) for one in found]
        note = " ".join(dict.fromkeys(_whose(one, one.member in own) for one in found))
        note += " Used is the stress over that of local buckling, or of yield."
        if any(one.buckles for one in found):
            note += " A span that is past its buckling load has no stress."
        if not governs(job) and any((one.stress() or 0) > one.limit for one in found):
            note += " By this method the section is too small. Make the method govern to size the mast for it."
        job.result.tables.append(Table("sail_load.side_load", "The mast under side load", _COLUMNS, rows, note))


def _largest_moment(cases: Sequence[Case], span: Span) -> float:
    beams = [case.athwart if span.plane == ATHWART else case.fore_aft for case in cases]
    return max(beam.largest_moment(span.panel.bottom, span.panel.top) for beam in beams if beam)


def _stress(job: Job, spans: Sequence[Span], moments: Sequence[float], own: dict[str, SectionPart]) -> list[Stressed]:
    """Each span with the weakest section in it."""
    panels, material = mast_panels(job.rig), material_of(job.inputs, "mast")
    sections = own if len(own) == len(panels) else {**outfit_of(job).sections, **own}
    radius, found = job.inputs.get("sail_load.wall_radius"), []
    for span, moment in zip(spans, moments):
        overlap = {
            name: min(one.top, span.panel.top) - max(one.bottom, span.panel.bottom) for name, one in panels.items()
        }
        within = [name for name, length in overlap.items() if length > 0.1 * span.panel.length]
        inertias = {name: getattr(sections.get(name), f"inertia_{span.plane}", None) or 0.0 for name in within}
        if within and all(inertias.values()):
            member = min(inertias, key=inertias.__getitem__)
            section = sections[member]
            found.append(Stressed(span, moment, member, section, material, wall_radius(section, material, radius)))
    return found


def _raise_demands(job: Job, recommended: Sequence[Stressed]) -> bool:
    """Euler's inertia leaves nothing for bending, so more is asked for until the recommended section passes."""
    needs: dict[str, float] = {}
    for one in recommended:
        growth = one.growth_needed()
        if growth > 1:
            panel = job.rig.panels[-1].name if one.member == "top" else one.member
            key = f"{panel}.required_inertia" if one.span.plane == ATHWART else "mast.required_inertia_fore_aft"
            needs[key] = max(needs.get(key, 0.0), growth * one.inertia)
    for key, inertia in needs.items():
        euler = job.result.traced[f"{NAME}.{key}"]
        formula = euler.formula if "Iside" in euler.terms else f"I = max({euler.formula.split(' = ')[-1]}, {{Iside}})"
        terms = {**euler.terms, "Iside": Quantity(max(inertia, euler.value * 1.001), INERTIA)}
        note = "Iside is what a section of the recommended shape needs to carry the side load too."
        with job.heading(euler.heading):
            job.add(euler.key, euler.name, terms["Iside"], INERTIA, formula, note, **terms)
    return bool(needs)


def _whose(one: Stressed, is_own: bool) -> str:
    name = f" ({one.section.name})" if one.section.name else ""
    return f"With your section{name}." if is_own else f"With the recommended section{name}."


def _add_span(sheet: Sheet, one: Stressed, is_own: bool) -> list[object]:
    """Returns its row of the table."""
    span, words = one.span, PLANE_WORDS[one.span.plane]
    key, title = span.panel.name, part_title(span.panel.name)
    critical = sheet.add(
        f"{key}.critical_load",
        f"{title} buckling load, {words}",
        one.critical_load,
        FORCE,
        "Pcrit = {k} · π² · {E} · {I} / {L}²",
        _whose(one, is_own),
        k=span.fixity,
        E=one.material.youngs_modulus,
        I=Quantity(one.inertia, INERTIA),
        L=Quantity(span.panel.length, LENGTH),
    )
    note = "The largest of any case, with the mast straight and hinged at its supports."
    moment = sheet.add(f"{key}.moment", f"{title} bending moment, {words}", one.moment, MOMENT, "M1", note)
    loads, stress = [moment, span.compression, critical], one.stress()
    if stress is None or not math.isfinite(stress):
        _report_no_stress(sheet.job, one, is_own)
        return [f"{title}, {words}", None, None, *loads]
    traced = sheet.add(
        f"{key}.stress",
        f"{title} stress, {words}",
        stress,
        STRESS,
        "σ = {P} / {A} + {M1} / ({W} · (1 − {P} / {Pcrit}))",
        P=span.compression,
        A=Quantity(one.section.area or 0, AREA),
        M1=moment,
        W=Quantity(one.modulus or 0, SECTION_MODULUS),
        Pcrit=critical,
    )
    limit = _add_limit(sheet, one, f"{title} limit of stress")
    sheet.add(
        f"{key}.stress_safety", f"{title} safety, {words}", limit / stress, NUMBER, "{σco} / {σ}", σco=limit, σ=traced
    )
    if is_own and governs(sheet.job):
        sheet.job.result.verdicts.append(Verdict(one.member, f"strength under side load {words}", stress / limit, NAME))
    elif is_own and stress > limit:
        key = sheet.job.inputs.full_key("mast.section")
        sheet.job.warn(f"By the sail-load method {key} is overstressed {words}. That method does not govern.")
    elif stress > limit:
        warn(sheet.job, f"The recommended mast section is overstressed by the side load {words}. Choose a larger one.")
    return [f"{title}, {words}", stress / limit, stress, *loads]


def _add_limit(sheet: Sheet, one: Stressed, name: str) -> Quantity:
    key, material = f"{one.span.panel.name}.stress_limit", one.material
    if governs(sheet.job):
        note_assumed(sheet.job, "mast", "yield_strength")
    if not one.radius or not one.section.wall:
        note = "Local buckling is not checked: that takes a curved metal tube with its width, depth and wall."
        return sheet.add(key, name, one.limit, STRESS, "σco = {Re}", note, Re=material.yield_strength)
    return sheet.add(
        key,
        name,
        one.limit,
        STRESS,
        "σco = {Re} / (1 + 3 · {r} / {e} · {Re} / {E})",
        "Local buckling of the wall, which comes before yield.",
        Re=material.yield_strength,
        r=Quantity(one.radius, SIZE),
        e=Quantity(one.section.wall, SIZE),
        E=material.youngs_modulus,
    )


def _report_no_stress(job: Job, one: Stressed, is_own: bool) -> None:
    span, key = one.span, job.inputs.full_key("mast.section")
    if not one.buckles:
        warn(
            job, f"The mast is not checked for side load: {key} needs its area, and its moduli or its width and depth."
        )
        return
    if not is_own:
        warn(job, f"The recommended mast section buckles {PLANE_WORDS[span.plane]}. Choose a larger one.")
        return
    message = (
        f"By the sail-load method the mast buckles {PLANE_WORDS[span.plane]} between {span.panel.bottom:.1f} and "
        f"{span.panel.top:.1f} m: it carries {format_quantity(span.compression, FORCE)}, and {key} buckles at "
        f"{format_quantity(one.critical_load, FORCE)}."
    )
    if governs(job):
        job.result.failures.append(message)
    else:
        job.warn(f"{message} That method does not govern.")

"""The mast's compression, its fixity factors, and the inertia that Euler's formula asks for."""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

from freecad_rig.core.assumed import note_assumed
from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.job import Job
from freecad_rig.core.materials import material_of
from freecad_rig.core.methods.sail_load import formulas, staying
from freecad_rig.core.methods.sail_load.cases import Case
from freecad_rig.core.methods.sail_load.column import least_rigidity
from freecad_rig.core.methods.sail_load.sheet import Sheet, warn
from freecad_rig.core.methods.sail_load.strengths import add_largest
from freecad_rig.core.rig import Panel, part_title
from freecad_rig.core.units import INERTIA, LENGTH, NUMBER, Quantity

ATHWART, FORE_AFT = "athwart", "fore_aft"
PLANE_WORDS = {ATHWART: "athwartships", FORE_AFT: "fore and aft"}


class Span(NamedTuple):
    """The mast between two supports in one plane, or above the top one."""

    panel: Panel
    plane: str
    compression: Quantity
    fixity: Quantity


def add_mast(job: Job, cases: Sequence[Case], levels: Sequence[staying.Level]) -> list[Span]:
    rig, sheet = job.rig, Sheet(job)
    note_assumed(job, "mast", "youngs_modulus")
    with job.heading("Mast, athwartships"):
        spans = _add_spans(sheet, cases, rig.panels, ATHWART)
        for span in spans[: len(rig.panels)]:
            _add_inertia(sheet, span, "required_inertia")
    with job.optional("Mast, fore and aft"):
        heights = [0.0, *(level.height for level in levels if level.braces)]
        if cases[0].fore_aft is None or len(heights) == 1:
            warn(job, "No drawn wire holds the mast fore and aft, so the sail-load method does not size it that way.")
            raise NotApplicable("no drawn wire holds the mast fore and aft")
        panels = [Panel(f"span{n}", heights[n - 1], heights[n]) for n in range(1, len(heights))]
        for panel, level in zip(panels, (level for level in levels if level.braces)):
            name = f"{part_title(panel.name)} length"
            sheet.add(f"{panel.name}.length", name, panel.length, LENGTH, "L", f"Up to {level.words}.")
        more = _add_spans(sheet, cases, panels, FORE_AFT)
        terms = {f"I{n}": _add_inertia(sheet, span, "inertia") for n, span in enumerate(more[: len(panels)], 1)}
        listed = ", ".join(f"{{{name}}}" for name in terms)
        sheet.add(
            "mast.required_inertia_fore_aft",
            "Mast required inertia, fore and aft",
            max(terms.values()),
            INERTIA,
            f"max({listed})" if len(terms) > 1 else listed,
            **terms,
        )
        spans += more
    return spans


def _add_spans(sheet: Sheet, cases: Sequence[Case], panels: Sequence[Panel], plane: str) -> list[Span]:
    """With the mast above the top support last, where enough of it is loaded to matter."""
    job, key = sheet.job, f"sail_load.fixity_{plane}"
    rig, given = job.rig, job.inputs.get(key)
    if given is not None and len(given) != len(panels):
        ends = ", ".join(f"{panel.top:.2f}" for panel in panels)
        raise job.inputs.error(key, f"give {len(panels)} factors, not {len(given)}: for the spans that end at {ends} m")
    loads = _envelope(cases)
    top, supports = loads[-1][0], [*staying.base(rig), *(panel.top for panel in panels)]
    rigidity = least_rigidity(supports, top, loads)
    factors: list[float | None] = list(given or [None] * len(panels))
    if top > 1.02 * supports[-1]:
        panels = [*panels, Panel("top" if plane == ATHWART else "overhang", supports[-1], top)]
        factors.append(None)
    spans = []
    for panel, factor in zip(panels, factors):
        compression = add_largest(
            sheet, panel.name, "compression", {c.name: c.compression(panel.bottom) for c in cases}
        )
        note = "As given." if factor else "From the buckling of the whole mast, as a column of one section."
        fixity = sheet.add(
            f"{panel.name}.fixity",
            f"{part_title(panel.name)} fixity factor",
            factor or compression * panel.length**2 / (math.pi**2 * rigidity),
            NUMBER,
            "k",
            note,
        )
        spans.append(Span(panel, plane, compression, fixity))
    return spans


def _envelope(cases: Sequence[Case]) -> list[tuple[float, float]]:
    """Heights and forces, from the deck up, that give each piece of the mast its largest compression of any case."""
    heights = sorted({load.height for case in cases for load in case.down if load.down})
    below = [max(case.compression(height - 1e-4) for case in cases) for height in heights]
    return [(height, here - above) for height, here, above in zip(heights, below, [*below[1:], 0.0])]


def _add_inertia(sheet: Sheet, span: Span, key: str) -> Quantity:
    modulus, length = material_of(sheet.job.inputs, "mast").youngs_modulus, Quantity(span.panel.length, LENGTH)
    return sheet.add(
        f"{span.panel.name}.{key}",
        f"{part_title(span.panel.name)} required inertia, {PLANE_WORDS[span.plane]}",
        formulas.required_inertia(span.compression, length, span.fixity, modulus),
        INERTIA,
        "I = {P} · {L}² / ({k} · π² · {E})",
        P=span.compression,
        L=length,
        k=span.fixity,
        E=modulus,
    )

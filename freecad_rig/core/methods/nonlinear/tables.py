"""The cases side by side."""

from __future__ import annotations

import numpy as np

from freecad_rig.core.job import Job
from freecad_rig.core.methods.nonlinear.analysis import Analysis
from freecad_rig.core.methods.nonlinear.effects import Effects
from freecad_rig.core.methods.nonlinear.values import member_title, of_the_mast
from freecad_rig.core.result import Column, Table
from freecad_rig.core.rig import ON_DECK, part_title
from freecad_rig.core.units import ANGLE, FORCE

MOST_COLUMNS = 10
_IN_SUMMARY = ("buckling_factor", "heel.compression", "masthead.deflection_athwart", "mast.bend", "mast.stress")


def add_tables(job: Job, analysis: Analysis, effects: Effects) -> None:
    job.result.tables += [_summary(analysis, effects), _tensions(analysis, effects), _reactions(analysis, effects)]


def _summary(analysis: Analysis, effects: Effects) -> Table:
    shown = [item for item in of_the_mast(analysis, effects) if item.key in _IN_SUMMARY]
    columns = [Column("Case"), Column("Condition"), Column("Heel", ANGLE)]
    columns += [Column(item.name, item.kind) for item in shown]
    rows = [
        (case.title, case.condition, case.heel, *(item.by_case[row] for item in shown))
        for row, case in enumerate(analysis.states.cases)
    ]
    fallen = ", ".join(item.case.title for item in analysis.collapses)
    note = f"The rig does not hold in these cases, so they have no figures: {fallen}." if fallen else ""
    return Table("nonlinear.cases", "Cases", columns, rows, note)


def _tensions(analysis: Analysis, effects: Effects) -> Table:
    cases = analysis.states.cases
    tensions = np.where(effects.is_slack, 0, analysis.states.response.tensions)[:MOST_COLUMNS].T.tolist()
    rows = [(member_title(wire.name, side), *row) for (wire, side), row in zip(analysis.tuned.model.wires, tensions)]
    columns = [Column("Wire"), *(Column(case.title, FORCE) for case in cases[:MOST_COLUMNS])]
    note = "A slack wire shows 0. Port is to leeward in the built-in cases."
    note += f" Only the first {MOST_COLUMNS} cases are shown." if cases[MOST_COLUMNS:] else ""
    return Table("nonlinear.tensions", "Tensions", columns, rows, note)


def _reactions(analysis: Analysis, effects: Effects) -> Table:
    """Wires that end at one point share a chainplate."""
    model, mast = analysis.tuned.model, effects.mast
    plates: dict[tuple[str, tuple[float, ...]], dict[str, int]] = {}
    for cable, (wire, side) in zip(model.frame.cables, model.wires):
        if wire.lower_on == ON_DECK:
            plates.setdefault((side, tuple(round(value, 2) for value in wire.lower)), {})[wire.name] = cable.end
    found: dict[str, list[np.ndarray]] = {"Step": [mast.on_step]}
    if model.rig.keel_stepped:
        found["Partners"] = [mast.on_partners]
    for wires in plates.values():
        pull = mast.on_nodes[:, list(wires.values())].sum(axis=1)
        found.setdefault(" and ".join(map(part_title, wires)), []).append(pull)
    rows, cases = [], analysis.states.cases
    for name, sides in found.items():
        forces = np.concatenate(sides) @ model.to_boat_axes
        sizes = np.sqrt((forces**2).sum(axis=1))
        worst = int(sizes.argmax())
        forward, outward, up = forces[worst].tolist()
        rows.append((name, cases[worst % len(cases)].title, float(sizes[worst]), up, forward, abs(outward)))
    columns = [Column("On"), Column("Case"), *(Column(title, FORCE) for title in ("Force", "Up", "Forward", "Athwart"))]
    return Table("nonlinear.reactions", "Largest loads on the hull", columns, rows, "They have no safety factor.")

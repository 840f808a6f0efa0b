"""Plots along the mast, with its height upward."""

from __future__ import annotations

import numpy as np

from freecad_rig.core.job import Job
from freecad_rig.core.methods.nonlinear.analysis import Analysis
from freecad_rig.core.methods.nonlinear.effects import Effects
from freecad_rig.core.result import Chart, Column, Series
from freecad_rig.core.units import LENGTH, MOMENT, NUMBER, SIZE, STRESS

MOST_CASES = 8
_HEIGHT = Column("Height", LENGTH)


def add_charts(job: Job, analysis: Analysis, effects: Effects) -> None:
    """Where there are many cases, of those that stress the mast most."""
    cases, mast = analysis.states.cases, effects.mast
    rows = sorted(np.argsort(-effects.stress.max(axis=1))[:MOST_CASES].tolist())
    for key, title, axis, values in (
        ("bend_athwart", "Deflection athwartships", Column("To port", SIZE), mast.movements[..., 1]),
        ("bend_fore_aft", "Deflection fore and aft", Column("Forward", SIZE), mast.movements[..., 0]),
        ("moment_athwart", "Bending moment athwartships", Column("Moment", MOMENT), -mast.moments[..., 0]),
        ("moment_fore_aft", "Bending moment fore and aft", Column("Moment", MOMENT), mast.moments[..., 1]),
        ("stress", "Stress in the mast", Column("Stress", STRESS), effects.stress),
    ):
        curves = [(cases[row].title, values[row]) for row in rows]
        job.result.charts.append(_chart(key, title, axis, effects, curves))
    job.result.charts.append(mode_chart(analysis, effects, int(analysis.states.buckling_factors.argmin())))


def case_charts(effects: Effects, row: int) -> list[Chart]:
    mast = effects.mast
    return [
        _chart("bend", "Deflection", Column("Movement", SIZE), effects, _both_ways(mast.movements[row])),
        _chart(
            "moments",
            "Bending moment",
            Column("Moment", MOMENT),
            effects,
            [("Athwartships", -mast.moments[row, :, 0]), ("Fore and aft", mast.moments[row, :, 1])],
        ),
        _chart(
            "stress",
            "Stress in the mast",
            Column("Stress", STRESS),
            effects,
            [("With bending", effects.stress[row]), ("Axial", effects.axial_stress[row])],
        ),
    ]


def mode_chart(analysis: Analysis, effects: Effects, row: int) -> Chart:
    states = analysis.states
    title = f"Buckling mode: {states.cases[row].title}, at a factor of {states.buckling_factors[row]:.2f}"
    return _chart("mode", title, Column("Shape", NUMBER), effects, _both_ways(analysis.buckling_mode(row).mast))


def _both_ways(movements: np.ndarray) -> list[tuple[str, np.ndarray]]:
    return [("To port", movements[:, 1]), ("Forward", movements[:, 0])]


def _chart(key: str, title: str, axis: Column, effects: Effects, curves: list[tuple[str, np.ndarray]]) -> Chart:
    heights = effects.heights.tolist()
    return Chart(f"nonlinear.{key}", title, axis, _HEIGHT, [Series(label, x.tolist(), heights) for label, x in curves])

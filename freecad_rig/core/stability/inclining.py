"""RM1 from an inclining test: a straight line fitted to heel against heeling moment."""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

from freecad_rig.core.job import Job
from freecad_rig.core.result import Chart, Column, Series, Table
from freecad_rig.core.stability.figures import RM1
from freecad_rig.core.stability.reading import G, Reading, require
from freecad_rig.core.units import ANGLE, LENGTH, MASS, MOMENT, SHARE, SIZE, Quantity, format_quantity

KEY = "boat.inclining.readings"
POOR_SCATTER, USELESS_SCATTER = 0.03, 0.25
GOOD_HEEL = (0.5, 6.0)  # for the largest reading: enough to measure, and still on the curve's straight part


class Fit(NamedTuple):
    slope: float
    offset: float
    scatter: float | None  # the residuals' standard deviation; None where there are too few readings to show one


def fit_line(x: Sequence[float], y: Sequence[float]) -> Fit:
    """Least squares. The zero is fitted too where the readings span it; otherwise the line goes through it."""
    free_zero = len(set(x)) > 2 and min(x) <= 0 <= max(x)
    x0, y0 = (sum(x) / len(x), sum(y) / len(y)) if free_zero else (0.0, 0.0)
    slope = sum((a - x0) * (b - y0) for a, b in zip(x, y)) / sum((a - x0) ** 2 for a in x)
    offset, spare = y0 - slope * x0, len(x) - 1 - free_zero
    squares = sum((b - offset - slope * a) ** 2 for a, b in zip(x, y))
    return Fit(slope, offset, math.sqrt(squares / spare) if spare else None)


def from_test(job: Job) -> Reading:
    require(job, "boat.inclining.pendulum", hint="for the inclining test")
    readings, pendulum = job.inputs[KEY], job.inputs["boat.inclining.pendulum"]
    moments = [row["weight"] * G * row["distance"] for row in readings]
    deflections = [row["deflection"] for row in readings]
    largest = max(map(abs, moments), default=0)
    if largest < 1e-6:
        raise job.inputs.error(KEY, "no reading has a weight moved off its starting place")
    fit = fit_line(moments, deflections)
    swing = abs(fit.slope) * largest
    if swing < 1e-6 or (fit.scatter or 0) > USELESS_SCATTER * swing:
        raise job.inputs.error(
            KEY, "the deflections do not follow the weights; give distances and deflections to one side as negative"
        )
    with job.heading("Inclining test"):
        rm1 = _add_values(job, fit, largest, swing)
    _add_figures(job, moments, fit)
    heel = math.degrees(math.atan(swing / pendulum))
    if not GOOD_HEEL[0] <= heel <= GOOD_HEEL[1]:
        job.warn(
            f"The inclining test heels the boat {format_quantity(heel, ANGLE)} at most. "
            "Aim for 1° to 4°, and check the units of the pendulum and the deflections."
        )
    return Reading("from the inclining test", rm1=rm1)


def _add_values(job: Job, fit: Fit, largest: float, swing: float) -> Quantity:
    key, pendulum = "stability.inclining", job.inputs["boat.inclining.pendulum"]
    moment = job.add(f"{key}.moment", "Largest heeling moment", largest, MOMENT, "M", note="Weight times distance.")
    fitted = job.add(f"{key}.deflection", "Deflection under it", swing, SIZE, "a", note="From the fitted line.")
    if fit.scatter is None:
        job.warn("The inclining test has one reading, so its scatter is unknown. Take several on each side.")
    else:
        note = "s is the standard deviation of the deflections about the line."
        spread = Quantity(fit.scatter, SIZE)
        scatter = job.add(
            f"{key}.scatter", "Scatter", spread / fitted, SHARE, "{s} / {a}", note=note, s=spread, a=fitted
        )
        if scatter > POOR_SCATTER:
            job.warn(
                f"The inclining readings scatter by {format_quantity(scatter, SHARE)}. Look for a slip in the table, "
                "or repeat the test in calm water with slack lines."
            )
    one_degree = Quantity(1, ANGLE)
    return job.add(
        "stability.rm1",
        RM1,
        moment * pendulum / fitted * math.sin(math.radians(one_degree)),
        MOMENT,
        "RM1 = {M} · {L} / {a} · sin({φ})",
        M=moment,
        L=pendulum,
        a=fitted,
        φ=one_degree,
    )


def _add_figures(job: Job, moments: Sequence[float], fit: Fit) -> None:
    readings = job.inputs[KEY]
    deflections, ends = [row["deflection"] for row in readings], [min(0, *moments), max(0, *moments)]
    series = [
        Series("Fitted line", ends, [fit.offset + fit.slope * end for end in ends]),
        Series("Readings", moments, deflections, as_points=True),
    ]
    deflection = Column("Deflection", SIZE)
    job.result.charts.append(
        Chart("stability.inclining", "Inclining test", Column("Heeling moment", MOMENT), deflection, series)
    )
    job.result.tables.append(
        Table(
            "stability.inclining",
            "Inclining readings",
            [Column("Weight", MASS), Column("Distance", LENGTH), deflection, Column("Off the line", SIZE)],
            [
                [row["weight"], row["distance"], row["deflection"], row["deflection"] - fit.offset - fit.slope * moment]
                for row, moment in zip(readings, moments)
            ],
        )
    )

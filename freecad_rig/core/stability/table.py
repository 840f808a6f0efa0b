"""The righting moment from a table of GZ or RM against heel. Nothing is read from beyond its rows."""

from __future__ import annotations

from typing import Sequence

from freecad_rig.core.errors import RigError
from freecad_rig.core.inputs.tables import Row, read_csv, read_rows
from freecad_rig.core.job import Job
from freecad_rig.core.stability.figures import PEAK, RM1, RM30
from freecad_rig.core.stability.reading import DESIGN_HEEL, G, Reading, blaming, require, said_to_be_multihull
from freecad_rig.core.units import ANGLE, LENGTH, MOMENT, Quantity, format_quantity

COLUMNS = {
    "heel": ("roll", "angle", "heel angle", "angle of heel", "heeling angle", "roll angle", "phi", "φ", "theta", "θ"),
    "GZ": ("righting arm", "righting lever", "arm", "lever"),
    "RM": ("righting moment", "moment"),
}
WIDE_GAP = 10.0  # degrees between rows, over which a straight line cuts noticeably under the curve
LEAST_VANISHING_HEEL = 60.0


def from_sheet(job: Job) -> Reading:
    key = "boat.stability_sheet"
    with blaming(job, key):
        name, lines = job.source.read("sheet", job.inputs[key])
        return _from_rows(job, read_rows(lines, COLUMNS, name))


def from_file(job: Job) -> Reading:
    key = "boat.stability_file"
    with blaming(job, key):
        return _from_rows(job, read_csv(job.inputs.path(key), COLUMNS))


def _from_rows(job: Job, rows: Sequence[Row]) -> Reading:
    name, columns = rows[0].origin, rows[0].units
    if "heel" not in columns:
        raise RigError(f"{name} has no column headed “heel”")
    in_arms = not any("RM" in row.cells for row in rows)
    if in_arms:
        require(job, "boat.displacement", hint="to turn the table's righting arms into moments")
    scale = job.inputs["boat.displacement"] * G if in_arms else 1.0
    points = _without_failures(job, name, _points(rows, "GZ" if in_arms else "RM"))
    curve = [(heel, value * scale) for heel, value in points]
    if not curve or curve[0][1] <= 0:
        raise RigError(f"{name} has no positive righting moment at its first heel: the boat is unstable upright")
    multihull, last = said_to_be_multihull(job), curve[-1][0]
    peak_heel, largest = max(curve, key=lambda point: point[1])
    if multihull and peak_heel in (curve[0][0], last):
        raise RigError(f"{name} needs rows on both sides of the peak, which a multihull is sized on")
    if not multihull and not curve[0][0] <= DESIGN_HEEL <= last:
        raise RigError(
            f"{name} runs from {_degrees(curve[0][0])} to {_degrees(last)}, and 30° is needed. "
            "A table is never extrapolated: add rows, or give boat.rm1"
        )
    rm1 = rm30 = peak = None
    note = f"From {name}" + (": GZ · Δ · g." if in_arms else ".")
    has_start = curve[0][0] <= WIDE_GAP
    curve = [(0.0, 0.0)] * has_start + curve
    if has_start and last >= 1:
        rm1 = _add_at(job, "rm1", RM1, curve, 1, note)
    if curve[0][0] <= DESIGN_HEEL <= last:
        rm30 = _add_at(job, "rm30", RM30, curve, DESIGN_HEEL, note)
    if peak_heel < last:
        peak = job.add("stability.peak", PEAK, largest, MOMENT, "RMpeak", note=note)
        job.add("stability.peak_heel", "Heel at the peak", peak_heel, ANGLE, note="The table's highest row.")
    origin = f"from the table in {name}"
    return Reading(origin, rm30, rm1, peak, peak_heel if peak else None, curve, in_arms, multihull)


def _points(rows: Sequence[Row], column: str) -> list[tuple[float, float]]:
    """By heel, on one side, without the upright row."""
    found = []
    for row in rows:
        heel, value = row.quantity("heel", ANGLE), row.quantity(column, LENGTH if column == "GZ" else MOMENT)
        if heel is None or value is None:
            raise row.error(f"the {'heel' if heel is None else column} is empty")
        if abs(heel) > 180.001:
            raise row.error(f"a heel of {_degrees(heel)} is over 180°")
        found.append((round(heel, 3), float(value), row))
    side = 1 if any(heel > 0 for heel, _, _ in found) else -1
    points: dict[float, float] = {}
    for angle, amount, row in found:
        if angle * side > 0 and points.setdefault(angle * side, amount) != amount:
            raise row.error(f"{_degrees(angle)} is given twice, with different figures; keep one loading condition")
    sign = -1 if side < 0 and points and points[min(points)] < 0 else 1
    return sorted((heel, sign * value) for heel, value in points.items())


def _without_failures(job: Job, name: str, points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """The Ship workbench writes zeros where it fails. A true zero ends the range of positive stability."""
    failed = [
        heel
        for index, (heel, value) in enumerate(points)
        if value == 0
        and heel < 180
        and (heel <= LEAST_VANISHING_HEEL or (index + 1 < len(points) and points[index + 1][1] >= 0))
    ]
    if failed:
        listed = ", ".join(map(_degrees, failed[:8])) + (" …" if failed[8:] else "")
        job.warn(f"{name} has zeros at {listed}. They are taken for points that failed, and left out.")
    return [point for point in points if point[0] not in failed]


def _add_at(job: Job, key: str, name: str, curve: Sequence[tuple[float, float]], heel: float, note: str) -> Quantity:
    index = next(index for index, point in enumerate(curve) if point[0] >= heel)
    after, high = curve[index]
    if after == heel:
        return job.add(f"stability.{key}", name, high, MOMENT, key.upper(), note=note)
    before, low = curve[index - 1]
    if after - before > WIDE_GAP:
        job.warn(
            f"The table has no row between {_degrees(before)} and {_degrees(after)}. The moment at {_degrees(heel)} "
            "is read off a straight line between them, which usually understates it."
        )
    return job.add(
        f"stability.{key}",
        name,
        low + (high - low) * (heel - before) / (after - before),
        MOMENT,
        key.upper() + " = {RMa} + ({RMb} − {RMa}) · ({φ} − {φa}) / ({φb} − {φa})",
        note=f"{note} a and b are the rows on either side.",
        RMa=Quantity(low, MOMENT),
        RMb=Quantity(high, MOMENT),
        φ=Quantity(heel, ANGLE),
        φa=Quantity(before, ANGLE),
        φb=Quantity(after, ANGLE),
    )


def _degrees(angle: float) -> str:
    return format_quantity(angle, ANGLE)

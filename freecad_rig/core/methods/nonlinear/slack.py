"""The heel at which each lee shroud goes slack under full sail."""

from __future__ import annotations

from typing import Sequence

from freecad_rig.core.job import Job
from freecad_rig.core.methods.nonlinear.cases import Sailing
from freecad_rig.core.methods.nonlinear.model import PORT
from freecad_rig.core.methods.nonlinear.solution import RUNGS, Solution
from freecad_rig.core.result import Column, Table
from freecad_rig.core.rig import part_title
from freecad_rig.core.units import ANGLE, MOMENT

_NOTE = "Under full sail. Read between six solved heels: the first is good to a degree, and the later ones to three."


def add_slack_heels(job: Job, solution: Solution, sailing: Sailing | None) -> None:
    if sailing is None or len(solution.on_the_way) < 2:
        return
    shares = RUNGS[: len(solution.on_the_way)]
    shrouds, peak = {wire.name for wire in job.rig.shrouds}, sailing.moments[-1]
    found = {
        wire.name: _first_zero(shares, straight)
        for (wire, side), straight in zip(solution.tuned.model.wires, solution.on_the_way.T.tolist())
        if side == PORT and wire.name in shrouds
    }
    moments = {name: share * peak for name, share in found.items() if share is not None}
    heels = {name: sailing.heel_at(moment) for name, moment in moments.items()}
    with job.heading("Lee shrouds"):
        if heels:
            name = "Heel at which the first goes slack"
            job.add("nonlinear.lee_shrouds.slack_heel", name, min(heels.values()), ANGLE, note=_NOTE)
        for wire, heel in heels.items():
            job.add(f"nonlinear.{wire}.slack_heel", f"{part_title(wire)} goes slack at", heel, ANGLE, note=_NOTE)
    rows = [(part_title(name), heels.get(name, "still taut"), moments.get(name)) for name in found]
    note = f"{_NOTE} The rig was followed to {sailing.heel_at(shares[-1] * peak):.0f}°."
    columns = (Column("Lee shroud"), Column("Slack at", ANGLE), Column("Righting moment", MOMENT))
    job.result.tables.append(Table("nonlinear.slack", "Heel at which the lee shrouds go slack", columns, rows, note))


def _first_zero(shares: Sequence[float], straight: Sequence[float]) -> float | None:
    """A wire loosens faster once it is slack, so the line through the last two taut states is carried on."""
    loose = next((index for index, value in enumerate(straight) if value <= 0), None)
    if not loose:
        return None if loose is None else 0.0
    last, step = straight[loose - 1], shares[loose] - shares[loose - 1]
    earliest = last / (last - straight[loose])
    fall = straight[loose - 2] - last if loose > 1 else 0
    return shares[loose - 1] + step * (max(earliest, last / fall) if fall > last else earliest)

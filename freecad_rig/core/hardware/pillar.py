"""The choice of the pillar's tube, and the verdict on one that is given."""

from __future__ import annotations

import math
import re

from freecad_rig.core.hardware.choice import NEXT_SIZE
from freecad_rig.core.hardware.names import evened
from freecad_rig.core.hardware.parts import Choice, Tube
from freecad_rig.core.hardware.tubes import steel_tube, steel_tubes
from freecad_rig.core.job import Job
from freecad_rig.core.methods.nbs.pillar import pillar_length, tube_capacity
from freecad_rig.core.result import Verdict
from freecad_rig.core.units import FORCE, INCH, SHARE, SIZE, Quantity, format_quantity

PILLAR, TUBE, LOAD = "pillar", "pillar.tube", "nbs.pillar.design_load"
_SIZES = re.compile(r"(\d{1,4}(?:\.\d+)?)(mm|in)?x(\d{0,3}\.?\d+)(mm|in)?")


def given_tube(job: Job) -> Tube | None:
    """Of any size."""
    name = job.inputs.get(TUBE)
    if name is None:
        return None
    if job.rig.keel_stepped:
        raise job.inputs.error(TUBE, "the mast is drawn keel-stepped, so it has no pillar")
    found = _SIZES.fullmatch(evened(name))
    if not found:
        raise job.inputs.error(TUBE, f"write “{name}” as the outside diameter and the wall, like 60.3 x 3.6 mm")
    outside = float(found[1]) * (INCH if (found[2] or found[4]) == "in" else 0.001)
    wall = float(found[3]) * (INCH if (found[4] or found[2]) == "in" else 0.001)
    if not (0.01 <= outside <= 1 and 0 < wall <= outside / 2):
        raise job.inputs.error(TUBE, "the diameter must be 10 to 1000 mm, and the wall at most half of it")
    return steel_tube(outside, wall)


def pillar_choice(job: Job) -> Choice | None:
    """None where there is no pillar, or no load for it."""
    if job.rig.keel_stepped or LOAD not in job:
        return None
    load, length, loss = job[LOAD], pillar_length(job), job.inputs.get("pillar.corrosion", 0.0)
    rated = ((tube, _capacity(tube, length, loss)) for tube in steel_tubes())
    lightest, capacity = next((pair for pair in rated if pair[1] >= load), (None, 0.0))
    if lightest is None:
        return Choice(PILLAR, TUBE, (PILLAR,), None)
    next_size = next((tube for tube, more in rated if more > NEXT_SIZE * capacity), None)
    return Choice(PILLAR, TUBE, (PILLAR,), lightest, load / capacity, next_size)


def tube_utilisation(job: Job, tube: Tube) -> float:
    """Infinite where it is not known."""
    capacity = _capacity(tube, pillar_length(job), job.inputs.get("pillar.corrosion", 0.0))
    return job[LOAD] / capacity if LOAD in job and capacity else math.inf


def judge_pillar(job: Job, tube: Tube) -> None:
    capacity = _capacity(tube, pillar_length(job), job.inputs.get("pillar.corrosion", 0.0))
    if not capacity:
        raise job.inputs.error("pillar.corrosion", f"it leaves nothing of a wall of {format_quantity(tube.wall, SIZE)}")
    with job.heading("Utilisation"):
        used = job.add(
            "nbs.pillar.utilisation",
            "Pillar utilisation, by NBS",
            job[LOAD] / capacity,
            SHARE,
            "{required} / {provided}",
            note="Of the load at which it yields or buckles.",
            required=job[LOAD],
            provided=Quantity(capacity, FORCE),
        )
    job.result.verdicts.append(Verdict(PILLAR, "buckling load", float(used), "nbs"))


def _capacity(tube: Tube, length: float, loss: float) -> float:
    if loss >= tube.wall:
        return 0.0
    return tube_capacity(steel_tube(tube.outside - 2 * loss, tube.wall - loss) if loss else tube, length)

"""The righting moment that the methods start from."""

from __future__ import annotations

from typing import NamedTuple

from freecad_rig.core.job import Job
from freecad_rig.core.units import LENGTH, MOMENT, Quantity


class Stability(NamedTuple):
    design_moment: Quantity  # NBS's RM: loaded, with the crew on the rail
    rm30: Quantity  # without crew, for the other methods; a multihull's peak
    rm1: Quantity | None
    peak: Quantity | None
    freeboard: Quantity  # the chainplates above the water
    origin: str  # where the moment came from, in words
    multihull: bool = False


def stability_of(job: Job) -> Stability:
    """Raises MissingInput where no righting moment was given."""
    return job.shared(_work_out)


def _work_out(job: Job) -> Stability:
    given = job.inputs["boat.righting_moment"]
    moment = job.add("righting_moment", "Design righting moment", given, MOMENT, "RM", note="As given.")
    freeboard = job.inputs.get("boat.freeboard")
    if freeboard is None:
        job.warn("No freeboard is given (boat.freeboard), so 0 is taken. That overstates the loads.")
    return Stability(moment, moment, None, None, Quantity(freeboard or 0, LENGTH), "as given")

"""Warnings of what the drawing has and the model leaves out."""

from __future__ import annotations

import math

from freecad_rig.core.job import Job
from freecad_rig.core.methods.nonlinear.analysis import Analysis
from freecad_rig.core.recognition.masts import WALL_REACH
from freecad_rig.core.rig import TRIATIC, Wire, part_title
from freecad_rig.core.units import MOMENT, SIZE, format_quantity


def warn_of_omissions(job: Job, analysis: Analysis) -> None:
    if job.rig.with_role(TRIATIC):
        job.warn(
            "The nonlinear analysis takes one mast at a time. The triatic's far end is a spring, "
            "and what the other mast's sails put on it is left out."
        )
    for stay in job.rig.wires if analysis.effects else ():
        reach = math.dist(stay.drawn_upper, stay.upper) if stay.drawn_upper else 0.0
        if reach > WALL_REACH * job.rig.mast_height:
            moment = format_quantity(_largest_tension(analysis, stay) * _lever(stay), MOMENT, digits=2)
            job.warn(
                f"{part_title(stay.name)} is drawn to a crane, {format_quantity(reach, SIZE, digits=2)} from the "
                "mast's axis. The nonlinear analysis joins it to the axis, so its mast bend and stress leave out a "
                f"moment there of up to {moment}."
            )


def _largest_tension(analysis: Analysis, stay: Wire) -> float:
    """Of both sides together, where there are two."""
    cables = [index for index, (wire, _) in enumerate(analysis.tuned.model.wires) if wire.name == stay.name]
    return float(analysis.states.response.tensions[:, cables].sum(axis=1).max())


def _lever(stay: Wire) -> float:
    """From the point on the axis to the stay as drawn, seen from the side."""
    (top_x, _, top_z), (foot_x, _, foot_z), (axis_x, _, axis_z) = stay.as_drawn.upper, stay.lower, stay.upper
    return abs((top_x - axis_x) * (foot_z - top_z) - (top_z - axis_z) * (foot_x - top_x)) / stay.as_drawn.length

"""Warnings for inputs and drawings that are legal, and more likely a slip."""

from __future__ import annotations

import math

from freecad_rig.core.job import Job
from freecad_rig.core.sail_plan import highest_forestay, metres

HIGHEST_FREEBOARD = 0.25  # of the tallest mast's height
MISMATCH = 0.1
HEELED = (0.3, 15.0)  # degrees: less is loose drawing, and more is a rig that was turned on purpose


def warn_of_doubts(job: Job) -> None:
    _freeboard(job)
    _sail_plan(job)
    _chainplates(job)
    _heel(job)


def _freeboard(job: Job) -> None:
    if job.inputs.is_given("boat.freeboard"):
        freeboard = job.inputs["boat.freeboard"]
        if freeboard > HIGHEST_FREEBOARD * max(rig.mast_height for rig in job.boat):
            job.warn(
                f"A freeboard of {metres(freeboard)} is very high for this mast, and lowers every load. "
                "Check boat.freeboard."
            )


def _sail_plan(job: Job) -> None:
    rig, stay = job.rig, highest_forestay(job)
    drawn = {"sails.I": rig.height(stay.upper), "sails.J": stay.lower[0]} if stay else {}
    if rig.boom:
        drawn["sails.E"] = rig.boom.length
    for key, length in drawn.items():
        given = job.inputs[key] if job.inputs.is_given(key) else length
        # A foot is often well short of the boom's end.
        if not (1 - MISMATCH * (2.5 if key == "sails.E" else 1)) * length <= given <= (1 + MISMATCH) * length:
            job.warn(
                f"{job.inputs.full_key(key)} is {metres(given)}, and the drawing gives {metres(length)}. Check both."
            )


def _chainplates(job: Job) -> None:
    widths = [point[1] for point in job.rig.chainplates]
    if widths and min(widths) < (1 - MISMATCH) * max(widths):
        job.warn(
            f"The chainplates are from {metres(min(widths))} to {metres(max(widths))} off the centreline. "
            "The hand methods take the narrowest for the mast's load, which errs on the heavy side."
        )


def _heel(job: Job) -> None:
    frame = job.rig.frame
    vertical = max(range(3), key=lambda axis: abs(frame.up[axis]))
    heel = math.degrees(math.asin(min(1.0, abs(frame.port[vertical]))))
    if HEELED[0] < heel < HEELED[1] and abs(frame.up[vertical]) > math.cos(math.radians(HEELED[1])):
        job.warn(
            f"The mast leans {heel:.1f}° to one side. If the boat is not heeled, put both its ends on the centreline."
        )

"""The running rigging's inputs: halyards' purchases and the mainsheet's place."""

from __future__ import annotations

from freecad_rig.core.inputs.sections.halyards import FALL_SHARES
from freecad_rig.core.job import Job
from freecad_rig.core.units import FORCE, LENGTH, Quantity


def halyard_and_fall(job: Job, sail: str, pull: float) -> tuple[Quantity, float]:
    """The tension in the halyard of `main` or `headsail`, or in its lock, and what its fall puts on the mast."""
    fall = FALL_SHARES[job.inputs[f"sails.{sail}_halyard"]] * pull
    return Quantity(fall or pull, FORCE), fall


def sheet_position(job: Job, foot: Quantity) -> Quantity:
    """From the gooseneck. A sheet beyond the clew is taken at it, where its load is larger."""
    return Quantity(min(job.inputs.get("boom.sheet_distance", foot), foot), LENGTH)

"""What NBS covers. Outside its limits it still computes, and warns."""

from __future__ import annotations

from contextlib import suppress

from freecad_rig.core import sail_plan
from freecad_rig.core.errors import MissingInput, NotApplicable
from freecad_rig.core.job import Job
from freecad_rig.core.methods.nbs.formulas import LEAST_SHROUD_ANGLE
from freecad_rig.core.rig import BACKSTAY, DIAGONAL, ON_DECK, RUNNER, Rig, part_title

LONGEST_BOAT = 15.0
LARGEST_FORETRIANGLE = 1.6  # times the mainsail
TALLEST_USUAL_MAST = 21.0  # of a boat within the limit of length


def require_sloop_pattern(rig: Rig) -> None:
    """For every hand method that solves the shrouds as a truss of diagonals and verticals."""
    if not rig.shrouds:
        raise NotApplicable("does not cover a mast with no shrouds")
    if rig.irregular:
        raise NotApplicable(f"does not cover this rig: {'; '.join(rig.irregular)}")


def require_scope(rig: Rig) -> None:
    if rig.mast_name != "main":
        raise NotApplicable(f"does not cover a {rig.mast_name}")
    require_sloop_pattern(rig)


def add_warnings(job: Job) -> None:
    rig = job.rig
    if len(job.boat) > 1:
        job.warn("NBS is written for one mast. The main mast is given the whole righting moment.")
    _warn_of_length(job)
    for wire in rig.with_role(DIAGONAL):
        angle = rig.angle_athwart(wire)
        if angle < LEAST_SHROUD_ANGLE - 1e-6:
            job.warn(
                f"{part_title(wire.name)} meets the mast at {angle:.1f}°. NBS asks for {LEAST_SHROUD_ANGLE:g}° or more."
            )
    if len(rig.spreaders) > 3:
        job.warn(f"NBS stops at three spreaders. Its three-spreader factors are carried on to {len(rig.spreaders)}.")
    if sail_plan.highest_forestay(job) and not rig.with_role(BACKSTAY, RUNNER):
        job.warn(
            "No backstay is drawn, so the shrouds hold the forestay. NBS leaves that load out: "
            "see the nonlinear analysis."
        )
    with suppress(MissingInput):
        foretriangle = sail_plan.foretriangle_height(job) * sail_plan.foretriangle_base(job)
        ratio = foretriangle / (sail_plan.luff(job) * sail_plan.foot(job))
        if ratio >= LARGEST_FORETRIANGLE:
            job.warn(f"The foretriangle is {ratio:.2f} times the mainsail. NBS covers under {LARGEST_FORETRIANGLE:g}.")


def _warn_of_length(job: Job) -> None:
    limit = f"NBS covers boats under {LONGEST_BOAT:g} m"
    length = job.inputs.get("boat.length")
    along_deck = [wire.lower[0] for wire in job.rig.wires if wire.lower_on == ON_DECK]
    span = max(along_deck) - min(along_deck)
    if length is not None:
        if length >= LONGEST_BOAT:
            job.warn(f"{limit}, and this one is {length:.1f} m.")
    elif span >= LONGEST_BOAT:
        job.warn(f"{limit}, and this one's stays span {span:.1f} m.")
    elif job.rig.mast_height > TALLEST_USUAL_MAST:
        job.warn(f"{limit}, and a mast of {job.rig.mast_height:.1f} m suggests a longer one. Give boat.length.")

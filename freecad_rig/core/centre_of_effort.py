"""The height of the centre of one mast's sails above the water."""

from __future__ import annotations

from freecad_rig.core import sail_plan
from freecad_rig.core.errors import MissingInput
from freecad_rig.core.job import Job
from freecad_rig.core.units import LENGTH, SAIL_AREA, Quantity, format_quantity

_KEY = "sails.centre_of_effort"


def foretriangle_area(job: Job) -> Quantity:
    """0 where there is no forestay."""
    try:
        return Quantity(sail_plan.foretriangle_height(job) * sail_plan.foretriangle_base(job) / 2, SAIL_AREA)
    except MissingInput:
        return Quantity(0, SAIL_AREA)


def add_centre_of_effort(job: Job) -> Quantity:
    """HA, recorded under the running method: as given, else that of the mainsail's and the foretriangle's triangles."""
    key, name, deck = (
        f"{job.method}.sails.centre_of_effort",
        "Centre of effort above the water",
        sail_plan.deck_above_water(job),
    )
    given = job.inputs.get(_KEY)
    if given is not None:
        if not deck < given < deck + job.rig.mast_height:
            span = " and ".join(format_quantity(height, LENGTH) for height in (deck, deck + job.rig.mast_height))
            raise job.inputs.error(_KEY, f"it must lie between the deck and the masthead, {span} above the water")
        return job.add(key, name, given, LENGTH, "HA", note="As given.")
    boom, luff, jib = sail_plan.boom_height(job), sail_plan.luff(job), foretriangle_area(job)
    if not jib:
        return job.add(
            key, name, deck + boom + luff / 3, LENGTH, "HA = {Fs} + {BD} + {P} / 3", Fs=deck, BD=boom, P=luff
        )
    main, height = Quantity(luff * sail_plan.foot(job) / 2, SAIL_AREA), sail_plan.foretriangle_height(job)
    return job.add(
        key,
        name,
        deck + (main * (boom + luff / 3) + jib * height / 3) / (main + jib),
        LENGTH,
        "HA = {Fs} + ({Am} · ({BD} + {P} / 3) + {Af} · {I} / 3) / ({Am} + {Af})",
        note="Am and Af are the triangles of the mainsail and the foretriangle.",
        Fs=deck,
        Am=main,
        BD=boom,
        P=luff,
        Af=jib,
        I=height,
    )

"""The sail plan's measurements: as given, else from the drawing."""

from __future__ import annotations

from freecad_rig.core.job import Job
from freecad_rig.core.rig import FORESTAY, INNER_FORESTAY, Wire
from freecad_rig.core.stability.design_moment import stability_of
from freecad_rig.core.units import LENGTH, Quantity, format_quantity

# A luff may overrun the drawn mast by this share before it is called wrong: drawings often stop at the top fitting.
LUFF_OVERRUN = 0.03


def deck_above_water(job: Job) -> Quantity:
    """Fs: the freeboard at the chainplates, and the cabin top's height above them where the mast stands on one."""
    return Quantity(stability_of(job).freeboard - job.rig.chainplate_height, LENGTH)


def boom_height(job: Job) -> Quantity:
    """BD: the gooseneck above the deck."""
    rig, key = job.rig, "sails.boom_height"
    drawn = rig.height(rig.boom.root) if rig.boom else None
    height = job.inputs.get(key, drawn)
    if height is None:
        raise job.inputs.missing(key, hint="or draw the boom")
    if height > rig.hounds / 2:
        raise job.inputs.error(key, f"a boom {metres(height)} above the deck is over half-way up the mast")
    if drawn is not None and abs(height - drawn) > 0.01:
        job.warn(f"{key} is {metres(height)} and the boom is drawn at {metres(drawn)}. The given height is used.")
    return Quantity(height, LENGTH)


def luff(job: Job) -> Quantity:
    """P: the mainsail's luff."""
    room = job.rig.mast_height - boom_height(job)
    given: Quantity | None = job.inputs.get("sails.P")
    if given is None:
        job.warn(f"No mainsail luff is given (sails.P), so it is taken from the boom to the masthead: {metres(room)}.")
        return Quantity(room, LENGTH)
    problem = f"the luff is {metres(given)} and the mast stands {metres(room)} above the boom"
    if not room / 4 < given < room * 1.25:
        raise job.inputs.error("sails.P", f"{problem}; check its unit and the drawing's scale")
    if given > room * (1 + LUFF_OVERRUN):
        job.warn(f"sails.P does not fit: {problem}. Draw the mast to its top.")
    return given


def foot(job: Job) -> Quantity:
    """E: the mainsail's foot."""
    length = job.inputs.get("sails.E", job.rig.boom.length if job.rig.boom else None)
    if length is None:
        raise job.inputs.missing("sails.E", hint="or draw the boom")
    return Quantity(length, LENGTH)


def highest_forestay(job: Job) -> Wire | None:
    return max(job.rig.with_role(FORESTAY, INNER_FORESTAY), key=lambda wire: wire.upper[2], default=None)


def foretriangle_height(job: Job) -> Quantity:
    """I: the forestay's height on the mast."""
    stay = highest_forestay(job)
    height = job.inputs.get("sails.I", job.rig.height(stay.upper) if stay else None)
    if height is None:
        raise job.inputs.missing("sails.I", hint="or draw the forestay")
    return Quantity(height, LENGTH)


def foretriangle_base(job: Job) -> Quantity:
    """J: from the mast at the deck to the forestay's foot."""
    stay = highest_forestay(job)
    base = job.inputs.get("sails.J", stay.lower[0] if stay else None)
    if base is None:
        raise job.inputs.missing("sails.J", hint="or draw the forestay")
    return Quantity(base, LENGTH)


def metres(length: float) -> str:
    return format_quantity(length, LENGTH)

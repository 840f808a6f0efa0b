"""The chainplate load and the mast's compression."""

from __future__ import annotations

from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.job import Job
from freecad_rig.core.rig import Rig
from freecad_rig.core.stability.design_moment import stability_of
from freecad_rig.core.units import FORCE, LENGTH, Quantity

HEEL_ALLOWANCE = 1.5
STAYING_FACTOR = 1.85
RIGGERS_MIZZEN_FACTOR = 0.5


def is_mizzen(rig: Rig) -> bool:
    return rig.mast_name == "mizzen"


def half_width(rig: Rig) -> Quantity:
    """b. Raises NotApplicable where no shroud reaches the deck."""
    if not rig.chainplates:
        raise NotApplicable("does not cover a mast with no shrouds")
    return Quantity(rig.chainplate_half_width, LENGTH)


def add_loads(job: Job) -> tuple[Quantity, Quantity]:
    """PT and P."""
    width = half_width(job.rig)
    moment = stability_of(job).rm30
    with job.heading("Loads"):
        if is_mizzen(job.rig):
            return _add_mizzen_loads(job, moment, width)
        if job.rig.mast_name == "foremast":
            job.warn("Skene has no rule for a foremast. It is sized as a main mast, with the whole righting moment.")
        load = job.add(
            "skene.chainplate.load",
            "Chainplate load",
            HEEL_ALLOWANCE * moment / width,
            FORCE,
            "PT = 1.5 · {RM30} / {b}",
            note="The 1.5 allows for heel past 30°. It is not a safety factor.",
            RM30=moment,
            b=width,
        )
        note = "The 1.85 allows for the stays and halyards."
        return load, job.add(
            "skene.mast.compression", "Mast compression", STAYING_FACTOR * load, FORCE, "P = 1.85 · {PT}", note, PT=load
        )


def _add_mizzen_loads(job: Job, moment: Quantity, width: Quantity) -> tuple[Quantity, Quantity]:
    factor = job.inputs["skene.mizzen_factor"]
    load = job.add(
        "skene.chainplate.load",
        "Chainplate load",
        factor * moment / width,
        FORCE,
        "PT = {f} · {RM30} / {b}",
        note="f is the mizzen's factor (skene.mizzen_factor).",
        f=factor,
        RM30=moment,
        b=width,
    )
    job.add(
        "skene.chainplate.riggers_load",
        "Chainplate load with the riggers' 0.5",
        RIGGERS_MIZZEN_FACTOR * moment / width,
        FORCE,
        "0.5 · {RM30} / {b}",
        note="For comparison. Every strength and inertia changes in the same ratio.",
        RM30=moment,
        b=width,
    )
    if factor < HEEL_ALLOWANCE:
        job.warn(
            f"The mizzen's factor is {factor:g} (skene.mizzen_factor), and its shrouds' safety factor is still the 1.5 "
            "that is printed beside a factor of 1.5. Allow a margin of your own."
        )
    note = "A mizzen has no allowance for stays."
    return load, job.add("skene.mast.compression", "Mast compression", load, FORCE, "P = {PT}", note, PT=load)

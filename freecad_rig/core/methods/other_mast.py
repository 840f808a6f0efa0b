"""A wire between two masts is one wire, so each mast's result asks of it the most that either does."""

from freecad_rig.core.demands import OTHER_MAST
from freecad_rig.core.job import Job, Method
from freecad_rig.core.rig import part_title
from freecad_rig.core.units import FORCE


def run(job: Job) -> None:
    for wire, (mast, strength) in job.asked_by_other_masts.items():
        name, note = f"{part_title(wire)} required strength", f"From the {mast}'s result."
        job.add(f"{OTHER_MAST}.{wire}.required_strength", name, strength, FORCE, note=note)


METHOD = Method(OTHER_MAST, "The other mast", 75, run, sizes=False)

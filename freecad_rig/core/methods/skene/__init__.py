"""Skene's method with the traditional factors. docs/methods/skene.md has the formulas and where they depart."""

from freecad_rig.core.job import Job, Method
from freecad_rig.core.methods.nbs.scope import require_sloop_pattern
from freecad_rig.core.methods.skene import loads, mast, shrouds, stays


def run(job: Job) -> None:
    chainplate_load, compression = loads.add_loads(job)
    with job.optional("Rigging and mast"):
        require_sloop_pattern(job.rig)
        shrouds.add_shrouds(job, chainplate_load)
        stays.add_stays(job, chainplate_load)
        mast.add_inertias(job, compression)
        mast.add_euler_stiffness(job, compression)


METHOD = Method("skene", "Skene", 30, run)

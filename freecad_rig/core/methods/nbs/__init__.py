"""The Nordic Boat Standard. docs/methods/nbs.md has the formulas and where they depart from the printed text."""

from freecad_rig.core.job import Job, Method
from freecad_rig.core.methods.nbs import loads, mast, scope, shrouds, stays


def run(job: Job) -> None:
    scope.require_scope(job.rig)
    forces = loads.add_loads(job)
    shrouds.add_shrouds(job, forces)
    stays.add_stays(job)
    mast.add_panels(job)
    mast.add_fore_and_aft(job)
    scope.add_warnings(job)


METHOD = Method("nbs", "NBS", 20, run)

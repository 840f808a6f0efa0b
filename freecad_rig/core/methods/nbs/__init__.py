"""The Nordic Boat Standard. docs/methods/nbs.md has the formulas and where they depart from the printed text."""

from freecad_rig.core.job import Job, Method
from freecad_rig.core.methods.nbs import boom, loads, mast, pillar, scope, shrouds, spreaders, stays, top


def run(job: Job) -> None:
    scope.require_scope(job.rig)
    forces = loads.add_loads(job)
    cases = shrouds.add_shrouds(job, forces)
    stays.add_stays(job)
    mast.add_panels(job)
    mast.add_fore_and_aft(job)
    top.add_top(job)
    spreaders.add_spreaders(job, cases)
    boom.add_boom(job)
    pillar.add_pillar(job)
    scope.add_warnings(job)


METHOD = Method("nbs", "NBS", 20, run)

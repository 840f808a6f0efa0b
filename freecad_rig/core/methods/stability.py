"""Works out the righting moment before the methods that need it."""

from freecad_rig.core.job import Job, Method
from freecad_rig.core.stability.design_moment import stability_of


def run(job: Job) -> None:
    stability_of(job)


METHOD = Method("stability", "Righting moment", 10, run, sizes=False)

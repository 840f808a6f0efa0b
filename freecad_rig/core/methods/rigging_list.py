"""Adds the rigging list's tables, once the parts are chosen."""

from freecad_rig.core.hardware.members import running_on
from freecad_rig.core.job import Job, Method
from freecad_rig.core.rigging_list import rigging_tables


def run(job: Job) -> None:
    if job.rig.wires and job.wants_figures:
        job.result.tables += rigging_tables(job.result, job.rig, running_on(job))


METHOD = Method("rigging_list", "Rigging list", 85, run, sizes=False)

"""The sail-load method. docs/methods/sail-load.md has the formulas and where they depart from the printed text."""

from freecad_rig.core.job import PAUSE, Asking, Job, Method
from freecad_rig.core.methods.nbs.scope import require_sloop_pattern
from freecad_rig.core.methods.sail_load import cases, mast, side_load, staying, strengths
from freecad_rig.core.methods.sail_load.sheet import NAME


def run(job: Job) -> Asking:
    require_sloop_pattern(job.rig)
    levels = staying.levels(job.rig)
    loaded, ropes = cases.add_cases(job, levels)
    yield PAUSE
    strengths.add_wires(job, loaded)
    strengths.add_running_rigging(job, ropes)
    spans = mast.add_mast(job, loaded, levels)
    yield PAUSE
    side_load.add_side_load(job, loaded, spans)


METHOD = Method(NAME, "Sail loads", 50, run)

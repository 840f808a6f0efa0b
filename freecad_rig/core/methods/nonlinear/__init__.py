"""The whole rig as one elastic structure. docs/methods/nonlinear.md has the model, the cases and the verdicts."""

from freecad_rig.core.job import Asking, Job, Method
from freecad_rig.core.methods.nonlinear.scope import NAME, can_wait


def run(job: Job) -> Asking:
    from freecad_rig.core.methods.nonlinear.procedure import analyse_rig  # a live update seldom needs the solver

    return analyse_rig(job)


METHOD = Method(NAME, "Nonlinear analysis", 70, run, can_wait=can_wait)

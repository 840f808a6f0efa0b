"""A mast with no shrouds, as a beam on its heel and partners. docs/methods/free-standing.md has the formulas."""

from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.job import Job, Method


def run(job: Job) -> None:
    if job.rig.shrouds:
        raise NotApplicable("is for a mast with no shrouds")
    # Few masts get this far, and every check imports this module.
    from freecad_rig.core.methods.free_standing import beam, moments, sections

    if job.rig.wires:
        job.warn("A free-standing mast is sized without its stays: neither their support nor their pull is counted.")
    sections.add_sections(job, beam.add_beam(job, moments.add_design_moment(job)))


METHOD = Method("free_standing", "Free-standing", 60, run)

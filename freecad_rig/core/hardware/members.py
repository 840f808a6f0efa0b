"""Which members of a rig take which sort of part."""

from __future__ import annotations

from freecad_rig.core.job import Job
from freecad_rig.core.rig import DIAGONAL, JUMPER, ON_DECK, SPREADER, VERTICAL, Panel, Rig


def mast_panels(rig: Rig) -> dict[str, Panel]:
    return {panel.name: panel for panel in (*rig.panels, rig.top) if panel}


def spar_members(job: Job) -> dict[str, tuple[str, ...]]:
    """Of the mast, the spreaders and the boom. A boom need not be drawn to be sized."""
    return job.shared(_spar_members)


def _spar_members(job: Job) -> dict[str, tuple[str, ...]]:
    struts = tuple(strut.name for strut in job.rig.struts if strut.role in (SPREADER, JUMPER))
    return {"mast": tuple(mast_panels(job.rig)), "spreaders": struts, "boom": ("boom",)}


def spar_of(job: Job, member: str) -> str:
    """“mast”, “spreaders”, “boom”, or "" for a wire."""
    return next((spar for spar, members in spar_members(job).items() if member in members), "")


def running_on(job: Job) -> dict[str, tuple[str, ...]]:
    """With continuous rigging, the diagonals that make up each vertical, from the top down."""
    if not job.inputs["rigging.continuous"]:
        return {}
    aloft = [wire for wire in job.rig.with_role(DIAGONAL) if wire.lower_on != ON_DECK]
    aloft.sort(key=lambda wire: -wire.level)
    found = {
        vertical.name: tuple(wire.name for wire in aloft if wire.level > vertical.level)
        for vertical in sorted(job.rig.with_role(VERTICAL), key=lambda wire: -wire.level)
    }
    return {name: wires for name, wires in found.items() if wires}

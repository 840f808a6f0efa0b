"""The lengths and angles read from the drawing."""

from __future__ import annotations

from freecad_rig.core.doubts import warn_of_doubts
from freecad_rig.core.job import Job, Method
from freecad_rig.core.rig import SPREADER, Wire, part_title
from freecad_rig.core.units import ANGLE, LENGTH

_DRAWN = "From the drawing."


def run(job: Job) -> None:
    rig = job.rig
    warn_of_doubts(job)
    with job.heading("Mast"):
        job.add("geometry.mast.height", "Mast height above the deck", rig.mast_height, LENGTH, note=_DRAWN)
        job.add("geometry.mast.rake", "Mast rake, aft", rig.rake, ANGLE, note=_DRAWN)
        step = "Keel-stepped." if rig.keel_stepped else "Deck-stepped."
        job.add("geometry.mast.bury", "Mast below the deck", rig.bury, LENGTH, note=step)
        for number, panel in enumerate(rig.panels, 1):
            job.add(f"geometry.{panel.name}.length", f"Panel {number} length", panel.length, LENGTH, note=_DRAWN)
        if rig.top:
            job.add("geometry.top.length", "Mast above the top shroud", rig.top.length, LENGTH, note=_DRAWN)
        if rig.chainplates:
            job.add(
                "geometry.chainplate.half_width",
                "Chainplates from the centreline",
                rig.chainplate_half_width,
                LENGTH,
                note="Where the chainplates differ, the narrowest.",
            )
    with job.heading("Spars"):
        for strut in rig.struts:
            key, name = f"geometry.{strut.name}", part_title(strut.name)
            job.add(f"{key}.length", f"{name} length", strut.length, LENGTH, note=_DRAWN)
            job.add(f"{key}.height", f"{name} height", rig.height(strut.root), LENGTH, note=_DRAWN)
            if strut.role == SPREADER:
                job.add(f"{key}.sweep", f"{name} sweep, aft", rig.sweep(strut), ANGLE, note=_DRAWN)
                job.add(f"{key}.dihedral", f"{name} dihedral", rig.dihedral(strut), ANGLE, note=_DRAWN)
    with job.heading("Wires"):
        if rig.double_lowers:
            flattest = min(map(rig.angle_athwart, rig.diagonals(1)))
            job.add("geometry.D1.angle", "D1 angle", flattest, ANGLE, note="The smaller of the two lowers' angles.")
        for wire in rig.wires:
            _add_wire(job, wire)


def _add_wire(job: Job, wire: Wire) -> None:
    rig, key, name = job.rig, f"geometry.{wire.name}", part_title(wire.name)
    job.add(f"{key}.length", f"{name} length", wire.pin_to_pin, LENGTH, note=_DRAWN)
    if wire in rig.shrouds:
        job.add(f"{key}.angle", f"{name} angle", rig.angle_athwart(wire), ANGLE, note="To the mast, seen from ahead.")
    else:
        job.add(
            f"{key}.angle", f"{name} angle", rig.angle_fore_aft(wire), ANGLE, note="To the mast, seen from the side."
        )


METHOD = Method("geometry", "Geometry", 0, run, sizes=False)

"""Warns of figures that no boat has, which is how a slip of units shows."""

from __future__ import annotations

from freecad_rig.core.job import Job
from freecad_rig.core.stability.reading import G, Reading
from freecad_rig.core.units import LENGTH, MASS, MOMENT, format_number, format_quantity

# The righting arm over the cube root of the displaced volume. A cruiser's is near 0.35, so that a slip between N·m and
# kg·m falls outside; a hiked dinghy's or a cruising catamaran's is near 1.5.
MONOHULL_ARMS, MULTIHULL_ARMS = (0.07, 2.0), (0.4, 7.0)
RM30_OVER_RM1 = (8, 45)
MOMENT_OVER_MAST_CUBED = (0.5, 300)  # N·m per m³; real boats have 5 to 100
SEA_WATER = 1025


def check_plausible(job: Job, reading: Reading, moment: float) -> None:
    mass = job.inputs.get("boat.displacement") or job.inputs.get("boat.empty_displacement")
    if mass:
        arm, size = moment / (mass * G), (mass / SEA_WATER) ** (1 / 3)
        least, most = (share * size for share in (MULTIHULL_ARMS if reading.multihull else MONOHULL_ARMS))
        most = min(most, job.inputs.get("boat.beam", most))
        if not least <= arm <= most:
            job.warn(
                f"A righting moment of {format_quantity(moment, MOMENT)} on a displacement of "
                f"{format_quantity(mass, MASS)} means a righting arm of {format_quantity(arm, LENGTH, digits=2)}, "
                f"which is absurdly {'short' if arm < least else 'long'} for such a boat. Check the units of both, "
                "and that a moment per degree is not mixed up with one at 30°."
            )
    height = max(rig.mast_height for rig in job.boat)
    least, most = (share * height**3 for share in MOMENT_OVER_MAST_CUBED)
    if not least <= moment <= most:
        job.warn(
            f"A righting moment of {format_quantity(moment, MOMENT)} is absurdly "
            f"{'small' if moment < least else 'large'} "
            f"for a mast of {format_quantity(height, LENGTH)}. Check its unit and the drawing's scale."
        )
    if reading.rm1 and reading.rm30 and not reading.multihull:
        ratio = reading.rm30 / reading.rm1
        if not RM30_OVER_RM1[0] <= ratio <= RM30_OVER_RM1[1]:
            job.warn(
                f"The moment at 30° is {format_number(ratio, 2)} times that at 1°, where most monohulls have 20 to 30. "
                "Check the units of both."
            )

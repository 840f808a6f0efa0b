"""The sources that are a figure or two: typed moments, a multihull's spacing, and the rough estimate."""

from __future__ import annotations

from freecad_rig.core.job import Job
from freecad_rig.core.stability.reading import G, Reading, require
from freecad_rig.core.units import LENGTH, MOMENT, always_in

RM30, RM1, PEAK = "Righting moment at 30°", "Righting moment at 1°", "Peak righting moment"
ESTIMATE_MOST_LENGTH, ESTIMATE_MOST_MASS = 12.0, 15_000.0


def given_moment(job: Job) -> Reading:
    return Reading("as given", rm30=job.inputs["boat.righting_moment"])


def given_rm30(job: Job) -> Reading:
    moment = job.add("stability.rm30", RM30, job.inputs["boat.rm30"], MOMENT, "RM30", note="As given.")
    return Reading("from the given moment at 30°", rm30=moment)


def given_rm1(job: Job) -> Reading:
    moment = job.add("stability.rm1", RM1, job.inputs["boat.rm1"], MOMENT, "RM1", note="As given.")
    return Reading("from the given moment per degree", rm1=moment)


def given_gz30(job: Job) -> Reading:
    require(job, "boat.displacement", hint="to turn the righting arm into a moment")
    mass = job.inputs["boat.displacement"]
    arm = job.add("stability.gz30", "Righting arm at 30°", job.inputs["boat.gz30"], LENGTH, "GZ30", note="As given.")
    moment = job.add("stability.rm30", RM30, arm * mass * G, MOMENT, "RM30 = {GZ30} · {Δ} · {g}", GZ30=arm, Δ=mass, g=G)
    return Reading("from the given righting arm at 30°", rm30=moment, is_loaded=True)


def hull_spacing(job: Job) -> Reading:
    if job.inputs.get("boat.hulls") == 1:
        raise job.inputs.error("boat.hull_spacing", "boat.hulls is 1, and a monohull has no hull spacing; clear one")
    require(job, "boat.displacement", hint="to get a multihull's moment from its hull spacing")
    mass, spacing = job.inputs["boat.displacement"], job.inputs["boat.hull_spacing"]
    if spacing > job.inputs.get("boat.beam", spacing):
        raise job.inputs.error("boat.hull_spacing", "it is more than boat.beam, the breadth over all the hulls")
    peak = job.add(
        "stability.peak",
        PEAK,
        mass * G * spacing / 2,
        MOMENT,
        "RMpeak = {Δ} · {g} · {s} / 2",
        note="The whole boat stands on the lee hull. Heel shortens the arm, so the true peak is a little less.",
        Δ=mass,
        g=G,
        s=spacing,
    )
    return Reading("from the displacement and the hull spacing", peak=peak, is_loaded=True, multihull=True)


def estimate(job: Job) -> Reading:
    inputs = job.inputs
    require(job, "boat.beam", "boat.displacement", hint="to estimate the righting moment from the ballast")
    beam, ballast, mass = inputs["boat.beam"], inputs["boat.ballast"], inputs["boat.displacement"]
    if ballast >= mass:
        raise inputs.error("boat.ballast", "it must be less than boat.displacement, which includes it")
    waterline = inputs.get("boat.waterline_beam", beam)
    if waterline > beam:
        raise inputs.error("boat.waterline_beam", "it is more than boat.beam")
    mean = job.add(
        "stability.estimate.beam",
        "Mean beam",
        (beam + waterline) / 2,
        LENGTH,
        "b = ({B} + {Bwl}) / 2",
        B=beam,
        Bwl=waterline,
    )
    factor = always_in(1000, "N/m³")
    moment = job.add(
        "stability.rm30",
        f"{RM30}, roughly",
        factor * mean**4 * ballast / mass,
        MOMENT,
        "RM30 = {k} · {b}⁴ · {ballast} / {Δ}",
        note="The sail-load method's first approximation for a ballasted monohull.",
        k=factor,
        b=always_in(mean, "m"),
        ballast=ballast,
        Δ=mass,
    )
    job.warn(
        "The righting moment is a rough estimate from beam, ballast and displacement, and every load follows from it. "
        "Before building, get it from the hull, a stability curve or an inclining test."
    )
    if mass > ESTIMATE_MOST_MASS or inputs.get("boat.length", 0) > ESTIMATE_MOST_LENGTH:
        job.warn("The estimate is meant for boats up to about 12 m on the waterline and 15 t.")
    if ballast < 0.25 * mass:
        job.warn("With so little ballast the estimate is too low: it leaves out the stability of the hull's form.")
    return Reading("a rough estimate from beam, ballast and displacement", rm30=moment, is_loaded=True)

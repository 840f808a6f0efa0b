"""The three heeling moments, of which the largest sizes the mast."""

from __future__ import annotations

import math

from freecad_rig.core import sail_plan
from freecad_rig.core.centre_of_effort import add_centre_of_effort, foretriangle_area
from freecad_rig.core.job import Job
from freecad_rig.core.stability.design_moment import stability_of
from freecad_rig.core.units import LENGTH, MOMENT, SAIL_AREA, Quantity, always_in, format_quantity

HEEL = 30.0  # degrees
LATERAL_CENTRE_OF_DRAFT = 0.4
USUAL_DRAFT = 0.1  # of the mast's height
_KEY = "free_standing.moment"


def add_design_moment(job: Job) -> Quantity:
    stability = stability_of(job)
    sail_plan.luff(job)  # without it nothing can be sized, so its lack is not the wind moment's alone
    with job.heading("Righting moment"):
        rm30 = job.add(f"{_KEY}.rm30", "Righting moment at 30°", stability.rm30, MOMENT, "RM30")
        moments = {"RM30": (rm30, "The righting moment")}
        # A multihull's moment peaks long before 30°, so its slope at 1° says nothing of it.
        if stability.rm1 and not stability.multihull:
            name = "30 times the righting moment at 1°"
            moment = job.add(
                f"{_KEY}.from_rm1", name, HEEL * stability.rm1, MOMENT, "M1 = 30 · {RM1}", RM1=stability.rm1
            )
            moments["M1"] = (moment, name)
    with job.optional("Wind moment"):
        moments["MW"] = (_add_wind_moment(job), "The wind moment")
    with job.heading("Design moment"):
        largest, words = max(moments.values())
        listed = ", ".join(f"{{{symbol}}}" for symbol in moments)
        design = job.add(
            "free_standing.design_moment",
            "Design moment",
            largest,
            MOMENT,
            f"M = max({listed})" if len(moments) > 1 else f"M = {listed}",
            f"{words} governs.",
            **{symbol: moment for symbol, (moment, _) in moments.items()},
        )
    _warn(job, design, moments.get("MW", (None,))[0])
    return design


def _warn(job: Job, design: float, wind: float | None) -> None:
    stability = stability_of(job)
    if wind is None:
        job.warn(
            "The mast is sized without the wind moment, which is often the largest. "
            f"Give {job.inputs.full_key('sails.E')}, or draw the boom."
        )
    elif wind == design:
        job.warn(
            f"The wind moment governs: full sail in {job.inputs['free_standing.wind_speed']:.3g} m/s gives "
            f"{wind / stability.rm30:.1f} times the righting moment. The wind speed is an input "
            f"({job.inputs.full_key('free_standing.wind_speed')})."
        )
    if stability.design_moment > design * 1.001:
        job.warn(
            f"Loaded and with her crew on the rail the boat has {format_quantity(stability.design_moment, MOMENT)}, "
            "which is more than the mast is sized for. Give that as boat.righting_moment to allow for it."
        )


def _add_wind_moment(job: Job) -> Quantity:
    area, height, depth = _add_sail_area(job), add_centre_of_effort(job), _add_lateral_centre(job)
    speed = job.inputs["free_standing.wind_speed"]
    return job.add(
        f"{_KEY}.wind",
        "Wind moment",
        0.75 * speed**2 * area * (height + depth) * math.cos(math.radians(HEEL)) ** 1.3,
        MOMENT,
        "MW = 0.75 · {V}² · {A} · ({HA} + {hLP}) · {c}",
        note="From ISO 12217-2, with c = (cos 30°)^1.3. Metres and seconds give N·m.",
        V=always_in(speed, "m/s"),
        A=always_in(area, "m²"),
        HA=always_in(height, "m"),
        hLP=always_in(depth, "m"),
        c=math.cos(math.radians(HEEL)) ** 1.3,
    )


def _add_sail_area(job: Job) -> Quantity:
    main, note = job.inputs.get("sails.main_area"), ""
    if main is None:
        main = sail_plan.luff(job) * sail_plan.foot(job) / 2
        note = "The mainsail is taken as P · E / 2. With roach or a gaff, give its area (sails.main_area)."
    headsail = job.inputs.get("sails.headsail_area", foretriangle_area(job))
    return job.add(
        "free_standing.sails.area",
        "Sail area",
        main + headsail,
        SAIL_AREA,
        "A = {Amain} + {Ahead}",
        note,
        Amain=Quantity(main, SAIL_AREA),
        Ahead=Quantity(headsail, SAIL_AREA),
    )


def _add_lateral_centre(job: Job) -> Quantity:
    key, name = "free_standing.lateral_centre.depth", "Lateral centre below the water"
    given = job.inputs.get("free_standing.lateral_centre_depth")
    if given is not None:
        return job.add(key, name, given, LENGTH, "hLP", "As given.")
    draft = Quantity(job.inputs.get("boat.draft", USUAL_DRAFT * job.rig.mast_height), LENGTH)
    note = "" if job.inputs.is_given("boat.draft") else "The draft (boat.draft) is taken as a tenth of the mast."
    return job.add(key, name, LATERAL_CENTRE_OF_DRAFT * draft, LENGTH, "hLP = 0.4 · {T}", note, T=draft)

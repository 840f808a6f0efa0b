"""Sails set flying: a spinnaker that lays the boat down, and a light sail in a given wind."""

from __future__ import annotations

import math
from typing import NamedTuple

from freecad_rig.core.methods.sail_load import formulas, shares
from freecad_rig.core.methods.sail_load.loads import Load
from freecad_rig.core.methods.sail_load.plan import Plan
from freecad_rig.core.methods.sail_load.sheet import Sheet, warn
from freecad_rig.core.result import Column, Table
from freecad_rig.core.sail_plan import LUFF_OVERRUN
from freecad_rig.core.units import DENSITY, FORCE, KNOT, LENGTH, SAIL_AREA, SPEED, Quantity, format_quantity

USUAL_SPINNAKER = 1.6  # times I · J
_TABLE_WINDS = (5, 10, 15, 20, 25, 30)  # knots


class Flying(NamedTuple):
    head: Load  # the halyard and its fall
    tension: Quantity  # in the halyard


def add_spinnaker(sheet: Sheet, plan: Plan, heeling: shares.Heeling) -> Flying:
    height = _add_height(sheet, plan)
    return _add_halyard(sheet, height, _add_knock_down(sheet, plan, heeling, height))


def add_light_sail(sheet: Sheet, plan: Plan, heeling: shares.Heeling) -> Flying:
    job, triangle = sheet.job, plan.foretriangle
    usual = USUAL_SPINNAKER * triangle.height * triangle.base if triangle else 0.0
    area = sheet.given_or("sail_load.light_sail.area", "area", "Light sail's area", usual, SAIL_AREA, "1.6 · I · J")
    speed, coefficient = job.inputs["sail_load.light_sail.wind_speed"], job.inputs["sail_load.light_sail.coefficient"]
    height = _add_height(sheet, plan)
    most = _add_knock_down(sheet, plan, heeling, height)
    density = Quantity(2 * formulas.HALF_AIR_DENSITY, DENSITY)
    limit = sheet.add(
        "knock_down_wind",
        "Wind that lays the boat down",
        math.sqrt(most / formulas.wind_force(1.0, area, coefficient)),
        SPEED,
        "V = √(2 · {Fy} / ({ρ} · {S} · {C}))",
        Fy=most,
        ρ=density,
        S=area,
        C=coefficient,
    )
    force = sheet.add(
        "wind_force",
        "Light sail's lateral force",
        min(formulas.wind_force(speed, area, coefficient), most),
        FORCE,
        "F = min({ρ} · {V}² · {S} · {C} / 2, {Fy})",
        "The boat heels before the force can pass Fy.",
        ρ=density,
        V=speed,
        S=area,
        C=coefficient,
        Fy=most,
    )
    if speed > limit:
        warn(
            job,
            f"The light sail lays the boat down in {limit / KNOT:.0f} kn, short of sail_load.light_sail.wind_speed.",
        )
    flying = _add_halyard(sheet, height, force)
    forces = [(wind * KNOT, formulas.wind_force(wind * KNOT, area, coefficient)) for wind in _TABLE_WINDS]
    job.result.tables.append(
        Table(
            "sail_load.light_sail",
            "Light sail by wind speed",
            (
                Column("Apparent wind", SPEED._replace(metric="kn")),
                Column("Lateral force", FORCE),
                Column("Halyard", FORCE),
            ),
            [
                (wind, pull, pull * flying.tension / force)
                for wind, pull in [*(row for row in forces if row[0] < limit), (limit, most)]
            ],
            "In the last row the boat is laid down.",
        )
    )
    return flying


def _add_height(sheet: Sheet, plan: Plan) -> Quantity:
    key, rig = "sail_load.spinnaker.height", sheet.job.rig
    usual, why = (plan.foretriangle.height, "I") if plan.foretriangle else (rig.hounds, "the top shroud's height")
    height = sheet.given_or(key, "height", "Halyard's height", usual, LENGTH, why)
    if height > rig.mast_height * (1 + LUFF_OVERRUN):
        raise sheet.job.inputs.error(key, f"it is above the masthead, at {format_quantity(rig.mast_height, LENGTH)}")
    return Quantity(min(height, rig.mast_height), LENGTH)


def _add_knock_down(sheet: Sheet, plan: Plan, heeling: shares.Heeling, height: Quantity) -> Quantity:
    centre = sheet.add(
        "centre",
        "Centre of the sail above the water",
        plan.deck + height / 2,
        LENGTH,
        "CE = {Fs} + {I} / 2",
        Fs=plan.deck,
        I=height,
    )
    return shares.add_lateral_force(sheet, heeling, centre)


def _add_halyard(sheet: Sheet, height: Quantity, force: Quantity) -> Flying:
    angle = sheet.job.inputs["sail_load.spinnaker.halyard_angle"]
    leeward = sheet.add("head.leeward", "Halyard's pull to leeward", force / 2, FORCE, "Fh = {F} / 2", F=force)
    tension = sheet.add(
        "head.tension",
        "Halyard tension",
        leeward / math.sin(math.radians(angle)),
        FORCE,
        "H = {Fh} / sin({θ})",
        Fh=leeward,
        θ=angle,
    )
    return Flying(Load("halyard", height, 0.0, leeward, tension * (1 + math.cos(math.radians(angle)))), tension)

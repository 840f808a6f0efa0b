"""The boat's sails, from the drawing where it shows them. Heights are from this mast's deck."""

from __future__ import annotations

import math
from typing import NamedTuple

from freecad_rig.core import sail_plan
from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.job import Job
from freecad_rig.core.methods.sail_load.sheet import Sheet, warn
from freecad_rig.core.rig import Wire
from freecad_rig.core.units import LENGTH, SAIL_AREA, Quantity

USUAL_FOOT = 1 / 3  # E over P, and J over I, where the drawing is a front view
GENOA, JIB = 1.35, 1.1  # LP over J: on a masthead rig, and on a fractional one


class Sail(NamedTuple):
    name: str  # mainsail, headsail or mizzen
    area: Quantity
    centre: Quantity  # of its area, above the water


class BoomSail(NamedTuple):
    boom: Quantity  # above the deck
    luff: Quantity
    foot: Quantity


class Foretriangle(NamedTuple):
    height: Quantity  # I
    base: Quantity  # J
    tack_height: float
    stay: Wire | None


class Plan(NamedTuple):
    sails: tuple[Sail, ...]  # the whole boat's
    own: BoomSail  # the one on this mast
    foretriangle: Foretriangle | None  # None on a mast that sets no headsail
    deck: Quantity  # above the water

    def sail(self, name: str) -> Sail | None:
        return next((sail for sail in self.sails if sail.name == name), None)


def boom_sail_name(mast_name: str) -> str:
    return "mizzen" if mast_name == "mizzen" else "mainsail"


def add_plan(sheet: Sheet) -> Plan:
    job = sheet.job
    if any(rig.mast_name == "foremast" for rig in job.boat):
        raise NotApplicable("does not cover a schooner: it shares the force among a mainsail, a jib and a mizzen")
    if not any(rig.mast_name == "main" for rig in job.boat):
        raise NotApplicable("cannot give a mizzen its share of the force without the main mast")
    deck = sail_plan.deck_above_water(job)
    plan = Plan(*_add_sails(sheet, deck), deck)
    for rig in job.boat:
        if rig.mast_name != job.rig.mast_name:
            # The other mast's sails are traced in its own result.
            other = Sheet(Job(rig, job.inputs.for_mast(rig.mast_name), boat=job.boat), silent=True)
            theirs = _add_sails(other, deck + job.rig.frame.to_boat(rig.frame.origin)[2])[0]
            plan = plan._replace(sails=plan.sails + tuple(_add_borrowed(sheet, sail) for sail in theirs))
    return plan


def _add_borrowed(sheet: Sheet, sail: Sail) -> Sail:
    title, note = sail.name.capitalize(), "From the other mast."
    sheet.add(f"{sail.name}.area", f"{title} area", sail.area, SAIL_AREA, "", note)
    sheet.add(f"{sail.name}.centre", f"{title} centre above the water", sail.centre, LENGTH, "", note)
    return sail


def _add_sails(sheet: Sheet, deck: float) -> tuple[tuple[Sail, ...], BoomSail, Foretriangle | None]:
    job, name, freeboard = sheet.job, boom_sail_name(sheet.job.rig.mast_name), Quantity(deck, LENGTH)
    boom, luff = sail_plan.boom_height(job), sail_plan.luff(job)
    if job.rig.boom or job.inputs.is_given("sails.E"):
        foot = sail_plan.foot(job)
    else:
        foot = sheet.given_or("sails.E", f"{name}.foot", "Foot", USUAL_FOOT * luff, LENGTH, "a third of the luff")
    area = _add_area(sheet, "sails.main_area", name, luff * foot / 2, "S = {P} · {E} / 2", "", P=luff, E=foot)
    centre = _add_centre(
        sheet,
        name,
        deck + boom + luff / 3,
        "z = {Fs} + {BD} + {P} / 3",
        Fs=freeboard,
        BD=boom,
        P=luff,
    )
    own, sail = BoomSail(boom, luff, foot), Sail(name, area, centre)
    if name == "mizzen" or job.inputs.get("sails.headsail_area") == 0:
        return (sail,), own, None
    triangle = _add_foretriangle(sheet)
    return (sail, _add_headsail(sheet, triangle, freeboard)), own, triangle


def _add_foretriangle(sheet: Sheet) -> Foretriangle:
    job = sheet.job
    stay = sail_plan.highest_forestay(job)
    if stay:
        height, base = sail_plan.foretriangle_height(job), sail_plan.foretriangle_base(job)
    else:
        if not sheet.silent and not (job.inputs.is_given("sails.I") and job.inputs.is_given("sails.J")):
            warn(
                job,
                "No forestay is drawn, so the sail-load method takes a usual headsail. "
                "Give sails.I and sails.J, or a sails.headsail_area of 0.",
            )
        height = sheet.given_or("sails.I", "headsail.height", "I", job.rig.hounds, LENGTH, "the top shroud's height")
        base = sheet.given_or("sails.J", "headsail.base", "J", USUAL_FOOT * height, LENGTH, "a third of I")
    mast = job.rig.mast_height
    if not mast / 4 < height <= mast * (1 + sail_plan.LUFF_OVERRUN):
        problem = f"a forestay {height:.2f} m up does not fit a mast of {mast:.2f} m"
        if job.inputs.is_given("sails.I"):
            raise job.inputs.error("sails.I", problem)
        raise NotApplicable(f"does not cover this rig: {problem}")
    if base <= 0:
        raise NotApplicable("does not cover a forestay whose foot is abaft the mast's")
    return Foretriangle(Quantity(min(height, mast), LENGTH), base, stay.lower[2] if stay else 0.0, stay)


def headsail_luff(job: Job, triangle: Foretriangle) -> tuple[Quantity, float]:
    """Its length, and its angle to the vertical in radians."""
    head = job.rig.on_mast(triangle.height)
    run, rise = triangle.base - head[0], head[2] - triangle.tack_height
    return Quantity(math.hypot(run, rise), LENGTH), math.atan2(run, rise)


def _add_headsail(sheet: Sheet, triangle: Foretriangle, deck: Quantity) -> Sail:
    job = sheet.job
    overlap, luff = GENOA if job.rig.is_masthead else JIB, headsail_luff(job, triangle)[0]
    area = _add_area(
        sheet,
        "sails.headsail_area",
        "headsail",
        luff * overlap * triangle.base / 2,
        f"S = {{L}} · {overlap} · {{J}} / 2",
        f"sails.headsail_area is not given: a sail whose LP is {overlap * 100:.0f} % of J.",
        L=luff,
        J=triangle.base,
    )
    tack, clew = Quantity(triangle.tack_height, LENGTH), job.inputs["sail_load.headsail.clew_height"]
    centre = _add_centre(
        sheet,
        "headsail",
        deck + (triangle.height + 2 * tack + clew) / 3,
        "z = {Fs} + ({I} + 2 · {tack} + {clew}) / 3",
        Fs=deck,
        I=triangle.height,
        tack=tack,
        clew=clew,
    )
    return Sail("headsail", area, centre)


def _add_area(sheet: Sheet, key: str, name: str, usual: float, formula: str, note: str, /, **terms: float) -> Quantity:
    given, title = sheet.job.inputs.get(key), f"{name.capitalize()} area"
    if given is None:
        return sheet.add(f"{name}.area", title, usual, SAIL_AREA, formula, note, **terms)
    if not usual / 5 < given < usual * 2.5:
        raise sheet.job.inputs.error(key, f"{given:.3g} m² does not fit a rig that would set about {usual:.3g} m²")
    return sheet.add(f"{name}.area", title, given, SAIL_AREA, "", "As given.")


def _add_centre(sheet: Sheet, name: str, drawn: float, formula: str, /, **terms: float) -> Quantity:
    key, title = "sails.centre_of_effort", f"{name.capitalize()} centre above the water"
    given = sheet.job.inputs.get(key)
    if given is None:
        return sheet.add(f"{name}.centre", title, drawn, LENGTH, formula, **terms)
    if not drawn / 2.5 < given < drawn * 2.5:
        raise sheet.job.inputs.error(
            key, f"{given:.2f} m is far from the {name}'s centre, {drawn:.2f} m above the water"
        )
    return sheet.add(f"{name}.centre", title, given, LENGTH, "", "As given for this mast's sails together.")

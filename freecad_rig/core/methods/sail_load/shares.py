"""From the righting moment to the lateral force, and each sail's share of it."""

from __future__ import annotations

from typing import NamedTuple, Sequence

from freecad_rig.core.methods.sail_load import formulas
from freecad_rig.core.methods.sail_load.plan import Sail
from freecad_rig.core.methods.sail_load.sheet import Sheet
from freecad_rig.core.stability.design_moment import stability_of
from freecad_rig.core.units import FORCE, LENGTH, MOMENT, SAIL_AREA, Quantity

USUAL_DRAFT = 0.1  # of the mast's height: on the shallow side, which gives the larger force


class Heeling(NamedTuple):
    moment: Quantity
    draft: Quantity


class Share(NamedTuple):
    lateral: Quantity
    drive: Quantity


def add_heeling(sheet: Sheet) -> Heeling:
    tallest = max(rig.mast_height for rig in sheet.job.boat)
    why = "a tenth of the mast's height"
    return Heeling(
        _add_moment(sheet), sheet.given_or("boat.draft", "draft", "Draft", USUAL_DRAFT * tallest, LENGTH, why)
    )


def _add_moment(sheet: Sheet) -> Quantity:
    stability, factor = stability_of(sheet.job), sheet.job.inputs.get("sail_load.moment_factor")
    key, name = "greatest_moment", "Greatest righting moment"
    if factor is None and (stability.peak is not None or stability.multihull):
        peak = max(stability.peak or 0, stability.rm30)
        return sheet.add(key, name, peak, MOMENT, "Mr", "The peak of the righting moment.")
    note = "The curve's peak is not known, so it is estimated." if factor is None else ""
    factor = factor or formulas.HEEL_ALLOWANCE
    return sheet.add(
        key, name, factor * stability.rm30, MOMENT, "Mr = {f} · {RM30}", note, f=factor, RM30=stability.rm30
    )


def add_lateral_force(sheet: Sheet, heeling: Heeling, centre: Quantity) -> Quantity:
    """The force at `centre`, above the water, that lays the boat down."""
    arm = sheet.add(
        "arm",
        "Heeling arm",
        centre + formulas.HULL_CENTRE * heeling.draft,
        LENGTH,
        "h = {CE} + 0.4 · {draft}",
        CE=centre,
        draft=heeling.draft,
    )
    return sheet.add(
        "lateral_force", "Lateral force", heeling.moment / arm, FORCE, "Fy = {Mr} / {h}", Mr=heeling.moment, h=arm
    )


def add_centre(sheet: Sheet, sails: Sequence[Sail]) -> Quantity:
    key, name = "centre", "Centre of the sails above the water"
    centre = sum(sail.area * sail.centre for sail in sails) / sum(sail.area for sail in sails)
    terms = {f"S{sail.name}": sail.area for sail in sails}
    areas = " + ".join(f"{{{term}}}" for term in terms)
    terms.update({f"z{sail.name}": sail.centre for sail in sails})
    moments = " + ".join(f"{{S{sail.name}}} · {{z{sail.name}}}" for sail in sails)
    return sheet.add(key, name, centre, LENGTH, f"CE = ({moments}) / ({areas})", **terms)


def add_shares(sheet: Sheet, sails: Sequence[Sail], force: Quantity) -> dict[str, Share]:
    """By the sail's name."""
    weights = dict(formulas.LATERAL_WEIGHT)
    if all(sail.name != "mainsail" for sail in sails):
        weights["mizzen"] = formulas.LATERAL_WEIGHT_OF_MIZZEN_ALONE
    share = sheet.job.inputs["sail_load.sails_share"]
    lateral = sheet.add(
        "sails.lateral_force", "Sails' lateral force", share * force, FORCE, "Fys = {s} · {Fy}", s=share, Fy=force
    )
    drive = sheet.add("sails.drive", "Sails' drive", formulas.DRIVE * force, FORCE, "Fxs = 0.3 · {Fy}", Fy=force)
    for key, name, part in (
        ("lateral_force", "Rigging's lateral force", formulas.RIGGING_SHARE),
        ("drag", "Rigging's drag", formulas.RIGGING_DRAG),
    ):
        sheet.add(f"rigging.{key}", name, part * force, FORCE, f"{part} · {{Fy}}", "Too small to carry on.", Fy=force)
    across = _share_out(sheet, sails, weights, lateral, "lateral_force", "Fy")
    along = _share_out(sheet, sails, formulas.DRIVING_WEIGHT, drive, "drive", "Fx")
    return {sail.name: Share(*pair) for sail, *pair in zip(sails, across, along)}


def _share_out(
    sheet: Sheet, sails: Sequence[Sail], weights: dict[str, float], force: Quantity, key: str, symbol: str
) -> list[Quantity]:
    words = key.replace("_", " ")
    total = sheet.add(
        f"sails.area_for_{key}",
        f"Weighted area for the {words}",
        sum(weights[sail.name] * sail.area for sail in sails),
        SAIL_AREA,
        "ΣS = " + " + ".join(f"{weights[sail.name]} · {{S{sail.name}}}" for sail in sails),
        **{f"S{sail.name}": sail.area for sail in sails},
    )
    return [
        sheet.add(
            f"{sail.name}.{key}",
            f"{sail.name.capitalize()} {words}",
            force * weights[sail.name] * sail.area / total,
            FORCE,
            f"{symbol} = {{{symbol}s}} · {weights[sail.name]} · {{S}} / {{ΣS}}",
            **{f"{symbol}s": force, "S": sail.area, "ΣS": total},
        )
        for sail in sails
    ]

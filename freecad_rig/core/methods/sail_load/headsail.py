"""What a headsail puts on its stay, its sheet and the mast."""

from __future__ import annotations

import math
from typing import NamedTuple

from freecad_rig.core.methods.sail_load import formulas, running
from freecad_rig.core.methods.sail_load.loads import Load
from freecad_rig.core.methods.sail_load.plan import Foretriangle, headsail_luff
from freecad_rig.core.methods.sail_load.shares import Share
from freecad_rig.core.methods.sail_load.sheet import Sheet
from freecad_rig.core.units import ANGLE, FORCE, LENGTH, Quantity

USUAL_CLEW_OFFSET = 0.24  # of LP, as in the source's example
_CLEW_OFFSET = "sail_load.headsail.clew_offset"
_SOLVED = "From the balance of the sail's force and the pulls on its three corners."


class HeadsailLoads(NamedTuple):
    head: Load  # the stay, the halyard and its fall together
    along_stay: Quantity  # their pull forward, with the stay on its own sagged line
    stay_tension: Quantity
    halyard_pull: Quantity  # on the sail
    halyard_tension: Quantity
    fall: float
    sheet_tension: Quantity
    tack_pull: Quantity
    luff_load: Quantity  # G
    cut: formulas.Cut


def add_cut(sheet: Sheet, triangle: Foretriangle, area: Quantity) -> formulas.Cut:
    inputs = sheet.job.inputs
    luff, alpha = headsail_luff(sheet.job, triangle)
    perpendicular = sheet.add(
        "headsail.perpendicular", "Headsail's LP", 2 * area / luff, LENGTH, "LP = 2 · {S} / {L}", S=area, L=luff
    )
    offset = sheet.given_or(
        _CLEW_OFFSET,
        "headsail.clew_offset",
        "Clew from the centreline",
        USUAL_CLEW_OFFSET * perpendicular,
        LENGTH,
        "24 % of LP",
    )
    entry, height = math.radians(inputs["sail_load.headsail.entry_angle"]), inputs["sail_load.headsail.clew_height"]
    if offset > 0.75 * perpendicular * math.tan(entry):
        problem = f"a sail with an LP of {perpendicular:.2f} m has no belly with its clew {offset:.2f} m out"
        raise inputs.error(_CLEW_OFFSET, f"{problem}; bring it in, or widen sail_load.headsail.entry_angle")
    if height > luff * math.cos(alpha) / 2:
        raise inputs.error(
            "sail_load.headsail.clew_height", f"a clew {height:.2f} m up is above half the sail's height"
        )
    return formulas.Cut(luff, alpha, perpendicular, height, offset, entry)


def add_headsail(sheet: Sheet, triangle: Foretriangle, cut: formulas.Cut, share: Share) -> HeadsailLoads:
    inputs = sheet.job.inputs
    corners = formulas.headsail_corners(cut, *share)
    if min(corners.head, corners.tack) <= 0:
        raise inputs.error(_CLEW_OFFSET, f"with the clew {cut.clew_offset:.2f} m out the luff goes slack; bring it in")
    beta, sag = inputs["sail_load.headsail.entry_angle"], inputs["sail_load.headsail.sag"]
    luff_load = sheet.add(
        "headsail.luff_load",
        "Load along the luff",
        share.lateral / math.sin(cut.entry),
        FORCE,
        "G = {Fy} / sin({β})",
        Fy=share.lateral,
        β=beta,
    )
    at_clew = sheet.add("headsail.clew", "Pull at the clew", corners.sheet, FORCE, "E", _SOLVED)
    at_tack = sheet.add("headsail.tack", "Pull at the tack", corners.tack, FORCE, "A", _SOLVED)
    at_head = sheet.add("headsail.head", "Pull at the head", corners.head, FORCE, "D", _SOLVED)
    stay = sheet.add(
        "headsail.stay",
        "Stay's tension at its sag",
        formulas.stay_tension(luff_load, sag),
        FORCE,
        "T = {G} / (12 · {c})",
        G=luff_load,
        c=sag,
    )
    halyard = sheet.add(
        "headsail.halyard", "Halyard's pull", formulas.HALYARD_SHARE * at_head, FORCE, "H = 0.75 · {D}", D=at_head
    )
    tension, fall = running.halyard_and_fall(sheet.job, "headsail", halyard)
    head, along_stay = _add_head(sheet, triangle, cut, corners, stay, halyard)
    head = head._replace(down=head.down + fall)
    return HeadsailLoads(head, along_stay, stay, halyard, tension, fall, at_clew, at_tack, luff_load, cut)


def _add_head(
    sheet: Sheet, triangle: Foretriangle, cut: formulas.Cut, corners: formulas.Corners, stay: Quantity, pull: Quantity
) -> tuple[Load, Quantity]:
    rig, direction = sheet.job.rig, corners.head_direction
    forward, leeward, down = rig.ahead(direction), direction[1], -rig.height(direction)
    alpha, gamma = (
        sheet.add(f"headsail.{key}", f"Head's pull to the mast, {seen}", math.degrees(angle), ANGLE, symbol, _SOLVED)
        for key, seen, symbol, angle in (
            ("angle_forward", "forward", "α", math.atan2(forward, down)),
            ("angle_leeward", "to leeward", "γ", math.atan2(leeward, down)),
        )
    )
    along = sheet.add(
        "headsail.down",
        "Stay and halyard, down the mast",
        (stay + pull) * down,
        FORCE,
        "Fz = ({T} + {H}) / √(1 + tan({α})² + tan({γ})²)",
        T=stay,
        H=pull,
        α=alpha,
        γ=gamma,
    )
    across = sheet.add(
        "headsail.leeward",
        "Stay and halyard, to leeward",
        (stay + pull) * leeward,
        FORCE,
        "Fy = {Fz} · tan({γ})",
        Fz=along,
        γ=gamma,
    )
    # A wide clew swings the head's pull toward the mast, but the stay still leads to the bow.
    sag_angle = math.atan(4 * sheet.job.inputs["sail_load.headsail.sag"] * math.cos(cut.entry))
    stay_angle = max(cut.alpha - math.radians(rig.rake) - sag_angle, 0.0)
    ahead = sheet.add(
        "headsail.forward",
        "Stay and halyard, forward",
        max((stay + pull) * forward, stay * math.sin(stay_angle)),
        FORCE,
        "Fx = max({Fz} · tan({α}), {T} · sin({αstay}))",
        "Never less than the sagged stay's own pull.",
        Fz=along,
        α=alpha,
        T=stay,
        αstay=Quantity(math.degrees(stay_angle), ANGLE),
    )
    along_stay = sheet.add(
        "headsail.forward_along_stay",
        "The same, with the stay on its own line",
        stay * math.sin(stay_angle) + pull * forward,
        FORCE,
        "Fxstay = {T} · sin({αstay}) + {H} · {Fz} · tan({α}) / ({T} + {H})",
        T=stay,
        H=pull,
        Fz=along,
        α=alpha,
        αstay=Quantity(math.degrees(stay_angle), ANGLE),
    )
    return Load("headsail", triangle.height, ahead, across, along), along_stay

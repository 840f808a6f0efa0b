"""What a mainsail or a mizzen puts on its boom and its mast."""

from __future__ import annotations

import math
from typing import NamedTuple

from freecad_rig.core.methods.sail_load import formulas, running
from freecad_rig.core.methods.sail_load.loads import Load, Luff
from freecad_rig.core.methods.sail_load.plan import BoomSail, boom_sail_name
from freecad_rig.core.methods.sail_load.sheet import Sheet
from freecad_rig.core.units import ANGLE, FORCE, LINE_LOAD, Quantity


class MainsailLoads(NamedTuple):
    luff: Luff
    gooseneck: Load
    halyard: Load  # the sail's pull and the fall's
    halyard_tension: Quantity
    sheet_tension: Quantity


class _Boom(NamedTuple):
    """In the plane of the mast and the boom, and square to it."""

    vertical: Quantity
    compression: Quantity
    at_tack: Quantity
    sheet: Quantity


def add_mainsail(sheet: Sheet, sail: BoomSail, force: Quantity) -> MainsailLoads:
    job, name = sheet.job, boom_sail_name(sheet.job.rig.mast_name)
    alpha = sheet.add(
        f"{name}.head_angle",
        "Leech to the mast",
        math.degrees(math.atan2(sail.foot, sail.luff)),
        ANGLE,
        "α = atan({E} / {P})",
        E=sail.foot,
        P=sail.luff,
    )
    boom = _add_boom(sheet, sail, force, alpha, _add_leech_angle(sheet, name, force, alpha))
    theta = job.inputs["sail_load.mainsail.boom_angle"]
    sine, cosine = math.sin(math.radians(theta)), math.cos(math.radians(theta))
    terms = {"Px": boom.compression, "Fy": force, "θ": theta}
    aft = sheet.add(
        f"{name}.luff_aft",
        "Luff's pull aft",
        boom.compression * cosine - force / 2 * sine,
        FORCE,
        "Pxm = {Px} · cos({θ}) − {Fy} / 2 · sin({θ})",
        **terms,
    )
    leeward = sheet.add(
        f"{name}.luff_leeward",
        "Luff's pull to leeward",
        boom.compression * sine + force / 2 * cosine,
        FORCE,
        "Pym = {Px} · sin({θ}) + {Fy} / 2 · cos({θ})",
        **terms,
    )
    peaks = [
        sheet.add(
            f"{name}.peak_{way}",
            f"Luff's load at the head, {words}",
            2 * pull / sail.luff,
            LINE_LOAD,
            "p = 2 · {F} / {P}",
            F=pull,
            P=sail.luff,
        )
        for way, words, pull in (("aft", "aft", aft), ("leeward", "to leeward", leeward))
    ]
    terms = {"Px": boom.compression, "pya": boom.at_tack, "θ": theta}
    gooseneck = Load(
        "gooseneck",
        sail.boom,
        sheet.add(
            "gooseneck.forward",
            "Gooseneck's push forward",
            boom.compression * cosine + boom.at_tack * sine,
            FORCE,
            "pxs = {Px} · cos({θ}) + {pya} · sin({θ})",
            **terms,
        ),
        sheet.add(
            "gooseneck.leeward",
            "Gooseneck's push to leeward",
            boom.at_tack * cosine - boom.compression * sine,
            FORCE,
            "pys = {pya} · cos({θ}) − {Px} · sin({θ})",
            **terms,
        ),
    )
    # A luff may overrun the drawn mast a little. Its whole load then goes on the mast that there is.
    head = min(sail.boom + sail.luff, job.rig.mast_height)
    crowding = sail.luff / (head - sail.boom)
    tension, fall = running.halyard_and_fall(job, "main", boom.vertical)
    return MainsailLoads(
        Luff(sail.boom, head, -peaks[0] * crowding, peaks[1] * crowding),
        gooseneck,
        Load(f"{name} halyard", head, down=boom.vertical + fall),
        tension,
        boom.sheet,
    )


def _add_leech_angle(sheet: Sheet, name: str, force: Quantity, alpha: Quantity) -> Quantity:
    beta, observed = (sheet.job.inputs[f"sail_load.mainsail.{key}"] for key in ("entry_angle", "leech_angle"))
    bands = formulas.mainsail_bands(force, math.radians(alpha), math.radians(beta))
    return sheet.add(
        f"{name}.leech_angle",
        "Clew's pull to the plane of the boom",
        min(math.degrees(bands.leech_angle), observed),
        ANGLE,
        "ε = min(atan(tan({α}) · tan({β})), {εseen})",
        "The sail as circular bands, or the angle seen afloat: the smaller gives the larger loads.",
        α=alpha,
        β=beta,
        εseen=observed,
    )


def _add_boom(sheet: Sheet, sail: BoomSail, force: Quantity, alpha: Quantity, epsilon: Quantity) -> _Boom:
    leech, place = math.radians(epsilon), running.sheet_position(sheet.job, sail.foot)
    clew = sheet.add(
        "boom.clew",
        "Load at the clew",
        force / (3 * math.sin(leech)),
        FORCE,
        "Te = {Fy} / (3 · sin({ε}))",
        Fy=force,
        ε=epsilon,
    )
    vertical = sheet.add(
        "boom.lift",
        "Sail's lift on the boom",
        force / (2 * math.tan(leech)),
        FORCE,
        "Pz = {Fy} / (2 · tan({ε}))",
        "Two thirds of it is at the clew and a third at the tack.",
        Fy=force,
        ε=epsilon,
    )
    compression = sheet.add(
        "boom.compression",
        "Boom compression",
        vertical * math.tan(math.radians(alpha)),
        FORCE,
        "Px = {Pz} · tan({α})",
        "With the vang slack.",
        Pz=vertical,
        α=alpha,
    )
    terms = {"E": sail.foot, "x": place}
    at_sheet = sheet.add(
        "boom.sheet", "Load at the sheet", clew * sail.foot / place, FORCE, "{Te} · {E} / {x}", Te=clew, **terms
    )
    at_tack = sheet.add(
        "boom.tack",
        "Side load at the tack",
        force / 2 - force / 3 * sail.foot / place,
        FORCE,
        "pya = {Fy} / 2 − {Fy} / 3 · {E} / {x}",
        Fy=force,
        **terms,
    )
    return _Boom(vertical, compression, at_tack, at_sheet)

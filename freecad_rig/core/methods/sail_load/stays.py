"""One case's loads fore and aft, taken by the stays."""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

from freecad_rig.core.methods.sail_load import staying
from freecad_rig.core.methods.sail_load.beam import Beam, loaded_beam
from freecad_rig.core.methods.sail_load.headsail import HeadsailLoads
from freecad_rig.core.methods.sail_load.loads import Load, Luff
from freecad_rig.core.methods.sail_load.sheet import Sheet
from freecad_rig.core.methods.sail_load.staying import Level
from freecad_rig.core.rig import BACKSTAY, BOBSTAY, DIAGONAL, MASTHEAD_SHARE, ON_JUNCTION, Point, Rig, Wire, part_title
from freecad_rig.core.units import ANGLE, FORCE, Quantity

ASSUMED_STAY = math.radians(20)  # to the mast, as the backstay of the source's example


class Stayed(NamedTuple):
    tensions: dict[str, Quantity]  # by wire; a lower shroud's is only the part that holds the mast fore and aft
    on_top_shrouds: float  # the force that swept top shrouds must hold
    down: list[Load]
    beam: Beam | None  # for the bending moments; None where the drawn wires cannot hold the mast


def add_stays(
    sheet: Sheet,
    levels: Sequence[Level],
    loads: Sequence[Load],
    luff: Luff | None,
    headsail: HeadsailLoads | None,
    forestay: Wire | None,
) -> Stayed:
    rig = sheet.job.rig
    reach = MASTHEAD_SHARE * rig.hounds
    at_head = next((one for one in levels if headsail and abs(one.height - headsail.head.height) < reach), None)
    loads = [load._replace(height=at_head.height) if at_head and load.name == "headsail" else load for load in loads]
    held = not headsail or any(level.aft and level.height > headsail.head.height - reach for level in levels)
    taut = _taut_levels(rig, levels, loads, luff) if held else {}
    if taut:
        bracing = [level.height for level in levels if level in taut or (level.braces and level != at_head)]
        beam = loaded_beam([*staying.base(rig), *bracing], loads, luff, "forward")
        stayed = _add_levels(sheet, taut, _least_loads(rig, levels, loads, luff, headsail), beam)
    else:
        stayed = _add_assumed_stay(sheet, loads, luff)
    if headsail and at_head:
        _add_opposing(sheet, at_head, headsail, stayed.tensions)
    if headsail and forestay:
        _add_forestay(sheet, forestay, headsail, stayed.tensions)
    _add_backstay_legs(sheet, stayed.tensions)
    return stayed


def _taut_levels(rig: Rig, levels: Sequence[Level], loads: Sequence[Load], luff: Luff | None) -> dict[Level, float]:
    """Each level's load forward, once those that would have to push are let go slack."""
    left = list(levels)
    while left:
        beam = loaded_beam([*staying.base(rig), *(level.height for level in left)], loads, luff, "forward")
        found = dict(zip(left, beam.support_loads()[-len(left) :]))
        pushing = [level for level, load in found.items() if not (level.aft if load > 0 else level.forward)]
        if not pushing:
            return found
        left.remove(max(pushing, key=lambda level: abs(found[level])))
    return {}


def _least_loads(
    rig: Rig, levels: Sequence[Level], loads: Sequence[Load], luff: Luff | None, headsail: HeadsailLoads | None
) -> dict[Level, float]:
    """Floors for stays that a straight mast on rigid supports would leave slack, or nearly so."""
    beam = loaded_beam([*staying.base(rig), *(level.height for level in levels)], loads, luff, "forward")
    least = {level: min(load, 0.0) for level, load in zip(levels, beam.hinged_loads()[-len(levels) :])}
    for level in levels:
        if headsail and level.aft and level.height >= headsail.head.height + MASTHEAD_SHARE * rig.hounds:
            least[level] = headsail.head.forward * headsail.head.height / level.height
    return least


def _add_levels(sheet: Sheet, taut: dict[Level, float], least: dict[Level, float], beam: Beam) -> Stayed:
    rig, tensions, down, on_top_shrouds = sheet.job.rig, {}, [], 0.0
    for number, (level, floor) in enumerate(least.items(), 1):
        load = taut.get(level, 0.0)
        note = "From the mast as a continuous beam." if level in taut else "Its wires are slack."
        sheet.add(f"level{number}.forward", f"Load forward at {level.words}", load, FORCE, "Fx", note)
        pulls = [0.0]
        for wires, way in ((level.aft, 1), (level.forward, -1)):
            for wire in wires:
                carried = max(load * way, 0.0)
                if staying.is_top_shroud(rig, wire):
                    on_top_shrouds += carried
                elif max(carried, floor * way) > 0:
                    tensions[wire.name] = _add_tension(sheet, wire, carried, floor * way)
                    rise = rig.height(wire.upper) - rig.height(wire.lower)
                    pulls.append(carried * rise / abs(rig.ahead(wire.lower) - rig.ahead(wire.upper)))
        # Each wire of a level is sized to hold it alone, so the steepest one sets the compression.
        down.append(Load(f"level {number}", level.height, down=max(pulls)))
    return Stayed(tensions, on_top_shrouds, down, beam)


def _add_tension(sheet: Sheet, wire: Wire, carried: float, floor: float) -> Quantity:
    angle, load = abs(staying.lead(sheet.job.rig, wire)), Quantity(max(carried, floor), FORCE)
    key, words = (
        ("fore_aft_tension", "tension from the load fore and aft") if wire.role == DIAGONAL else ("tension",) * 2
    )
    return sheet.add(
        f"{wire.name}.{key}",
        f"{part_title(wire.name)} {words}",
        load / math.sin(angle),
        FORCE,
        "T = {Fx} / sin({α})",
        "The straight mast would ease it, so it is given its share by the lever rule." if floor > carried else "",
        Fx=load,
        α=Quantity(math.degrees(angle), ANGLE),
    )


def _add_opposing(sheet: Sheet, level: Level, headsail: HeadsailLoads, tensions: dict[str, Quantity]) -> None:
    """The source lays the stay along the halyard. Its own line leads further forward, and pulls harder that way."""
    for wire in level.aft:
        if wire.role != DIAGONAL and wire.name in tensions and headsail.along_stay > headsail.head.forward:
            angle = abs(staying.lead(sheet.job.rig, wire))
            tensions[wire.name] = sheet.add(
                f"{wire.name}.opposing_tension",
                f"{part_title(wire.name)} tension against the sagged forestay",
                tensions[wire.name] + (headsail.along_stay - headsail.head.forward) / math.sin(angle),
                FORCE,
                "{T} + ({Fxstay} − {Fx}) / sin({α})",
                "The wire is sized for this.",
                T=tensions[wire.name],
                Fxstay=headsail.along_stay,
                Fx=Quantity(headsail.head.forward, FORCE),
                α=Quantity(math.degrees(angle), ANGLE),
            )


def _add_assumed_stay(sheet: Sheet, loads: Sequence[Load], luff: Luff | None) -> Stayed:
    rig = sheet.job.rig
    load = loaded_beam([*staying.base(rig), rig.mast_height], loads, luff, "forward").support_loads()[-1]
    down = sheet.add(
        "assumed_stay.compression",
        "Compression from a stay that is not drawn",
        abs(load) / math.tan(ASSUMED_STAY),
        FORCE,
        "Fz = {Fx} / tan({α})",
        "No drawn wire holds the mast fore and aft, so a stay to the masthead is assumed.",
        Fx=Quantity(abs(load), FORCE),
        α=Quantity(math.degrees(ASSUMED_STAY), ANGLE),
    )
    return Stayed({}, 0.0, [Load("assumed stay", rig.mast_height, down=down)], None)


def _add_forestay(sheet: Sheet, stay: Wire, headsail: HeadsailLoads, tensions: dict[str, Quantity]) -> None:
    rig, holding = sheet.job.rig, tensions.get(stay.name)
    tension = tensions[stay.name] = sheet.add(
        f"{stay.name}.tension",
        f"{part_title(stay.name)} tension",
        headsail.stay_tension + (holding or 0),
        FORCE,
        "{T} + {Tmast}" if holding else "{T}",
        "Tmast holds the mast against the mainsail." if holding else "",
        T=headsail.stay_tension,
        Tmast=holding or 0,
    )
    sprit = next((strut for strut in rig.struts if strut.name == stay.lower_on), None)
    if sprit is None:
        return
    for bobstay in rig.with_role(BOBSTAY):
        above, below = _angle(sprit.tip, sprit.root, stay.upper), _angle(sprit.tip, sprit.root, bobstay.lower)
        tensions[bobstay.name] = sheet.add(
            f"{bobstay.name}.tension",
            f"{part_title(bobstay.name)} tension",
            (tension + headsail.tack_pull) * math.sin(math.radians(above)) / math.sin(math.radians(below)),
            FORCE,
            "({T} + {A}) · sin({α}) / sin({β})",
            "It balances the stay and the sail's tack across the bowsprit.",
            T=tension,
            A=headsail.tack_pull,
            α=above,
            β=below,
        )


def _add_backstay_legs(sheet: Sheet, tensions: dict[str, Quantity]) -> None:
    backstays = sheet.job.rig.with_role(BACKSTAY)
    upper = next((wire for wire in backstays if wire.lower_on == ON_JUNCTION and wire.name in tensions), None)
    for leg in backstays:
        if upper and leg.upper_on == ON_JUNCTION:
            spread = Quantity(180 - _angle(leg.upper, upper.upper, leg.lower), ANGLE)
            count = 2 if leg.paired else 1
            tensions[leg.name] = sheet.add(
                f"{leg.name}.tension",
                f"{part_title(leg.name)} tension",
                tensions[upper.name] / (count * math.cos(math.radians(spread))),
                FORCE,
                "{T} / ({n} · cos({θ}))",
                T=tensions[upper.name],
                n=count,
                θ=spread,
            )


def _angle(corner: Point, one: Point, other: Point) -> Quantity:
    a, b, across = math.dist(corner, one), math.dist(corner, other), math.dist(one, other)
    cosine = (a * a + b * b - across * across) / (2 * a * b)
    return Quantity(math.degrees(math.acos(max(-1.0, min(1.0, cosine)))), ANGLE)

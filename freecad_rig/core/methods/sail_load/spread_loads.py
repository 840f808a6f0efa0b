"""The sails' loads under full sail, for an analysis that models the wires itself."""

from __future__ import annotations

import math
from typing import NamedTuple

from freecad_rig.core.job import Job
from freecad_rig.core.methods.sail_load import shares
from freecad_rig.core.methods.sail_load.headsail import add_cut, add_headsail
from freecad_rig.core.methods.sail_load.mainsail import add_mainsail
from freecad_rig.core.methods.sail_load.plan import add_plan, boom_sail_name
from freecad_rig.core.methods.sail_load.sheet import Sheet
from freecad_rig.core.rig import Point, Rig
from freecad_rig.core.units import MOMENT, Quantity


class PointLoad(NamedTuple):
    name: str  # gooseneck, mainsail halyard, mizzen halyard or headsail halyard
    height: float  # along the mast from the deck
    force: Point


class SpreadLoad(NamedTuple):
    """On the mast, in N/m: nothing at `bottom`, growing evenly to `at_top`."""

    bottom: float
    top: float
    at_top: Point


class StayLoad(NamedTuple):
    """The headsail's whole load on its stay, square to it. Its centre is a third of the way up from the tack."""

    wire: str | None  # None where no forestay is drawn
    height: float  # of the stay's head, along the mast from the deck
    force: Point


class SailLoads(NamedTuple):
    moment: float  # the heeling moment that they stand for
    luff: SpreadLoad
    points: tuple[PointLoad, ...]
    stay: StayLoad | None  # None on a mast with no headsail


def full_sail_loads(job: Job, moment: float | None = None) -> SailLoads:
    """What the sails put on this mast close-hauled under full sail, in newtons and boat axes, with port to leeward.

    `moment` is the heeling moment, by default the method's greatest (the curve's peak, or 1.5 · RM30). Every load is
    in proportion to it, and none has a safety factor. On a ketch they are this mast's share.

    - `luff`: the mainsail's or the mizzen's pull along its luff, aft and to port.
    - `points`: the boom's push at the gooseneck, and each halyard with its fall. The headsail's pulls along its stay.
    - `stay`: the headsail's luff load G. Spread it on the stay, or put a third of it on the mast at `height`.

    No wire's tension is among them, the forestay's included: that is the analysis's to find. Nor are weight, windage,
    or the sheets and the tack, which pull on the hull. It records no value, so any method may call it. It raises
    MissingInput without a righting moment or a boom, and NotApplicable for a schooner.
    """
    sheet, rig = Sheet(job, silent=True), job.rig
    plan, heeling = add_plan(sheet), shares.add_heeling(sheet)
    if moment is not None:
        heeling = heeling._replace(moment=Quantity(moment, MOMENT))
    centre = shares.add_centre(sheet, plan.sails)
    by_sail = shares.add_shares(sheet, plan.sails, shares.add_lateral_force(sheet, heeling, centre))
    main = add_mainsail(sheet, plan.own, by_sail[boom_sail_name(rig.mast_name)].lateral)
    luff = SpreadLoad(main.luff.tack, main.luff.head, _in_boat_axes(rig, main.luff.forward, main.luff.leeward, 0.0))
    points = [
        PointLoad(load.name, load.height, _in_boat_axes(rig, load.forward, load.leeward, load.down))
        for load in (main.gooseneck, main.halyard)
    ]
    triangle, sail = plan.foretriangle, plan.sail("headsail")
    if triangle is None or sail is None:
        return SailLoads(heeling.moment, luff, tuple(points), None)
    jib = add_headsail(sheet, triangle, add_cut(sheet, triangle, sail.area), by_sail["headsail"])
    to_mast = jib.cut.alpha - math.radians(rig.rake)
    pull = (jib.halyard_pull * math.sin(to_mast), 0.0, jib.halyard_pull * math.cos(to_mast) + jib.fall)
    points.append(PointLoad("headsail halyard", triangle.height, _in_boat_axes(rig, *pull)))
    abaft, to_port = jib.luff_load * math.cos(jib.cut.entry), jib.luff_load * math.sin(jib.cut.entry)
    force = (-abaft * math.cos(jib.cut.alpha), to_port, -abaft * math.sin(jib.cut.alpha))
    stay = StayLoad(triangle.stay.name if triangle.stay else None, triangle.height, force)
    return SailLoads(heeling.moment, luff, tuple(points), stay)


def _in_boat_axes(rig: Rig, forward: float, leeward: float, down: float) -> Point:
    x, _, z = rig.on_mast(1.0)
    return (forward * z - down * x, float(leeward), -forward * x - down * z)

"""The sets of sails that the rig is loaded with, each carried through to the wires."""

from __future__ import annotations

from typing import Dict, NamedTuple, Sequence

from freecad_rig.core.job import Job
from freecad_rig.core.methods.nbs.formulas import Truss
from freecad_rig.core.methods.nbs.shrouds import truss_of
from freecad_rig.core.methods.sail_load import flying_sails, shares, staying
from freecad_rig.core.methods.sail_load.beam import Beam
from freecad_rig.core.methods.sail_load.formulas import Cut
from freecad_rig.core.methods.sail_load.headsail import add_cut, add_headsail
from freecad_rig.core.methods.sail_load.loads import Load
from freecad_rig.core.methods.sail_load.mainsail import add_mainsail
from freecad_rig.core.methods.sail_load.plan import Plan, Sail, add_plan, boom_sail_name
from freecad_rig.core.methods.sail_load.sheet import Sheet
from freecad_rig.core.methods.sail_load.shrouds import add_shrouds
from freecad_rig.core.methods.sail_load.stays import Stayed, add_stays
from freecad_rig.core.result import Arrow
from freecad_rig.core.units import Quantity

Ropes = Dict[str, Dict[str, float]]  # the tension of each halyard and sheet, by case

TITLES = {
    "full_sail": "Full sail",
    "jib_and_mizzen": "Jib and mizzen",
    "spinnaker": "Spinnaker",
    "light_sail": "Light sail",
}


class Case(NamedTuple):
    name: str
    tensions: dict[str, Quantity]  # by wire
    thrusts: dict[str, Quantity]  # by spreader
    down: list[Load]
    athwart: Beam
    fore_aft: Beam | None  # None where no sail of the case pulls that way, or no drawn wire holds it

    def compression(self, height: float) -> float:
        """Just above `height`."""
        return sum(load.down for load in self.down if load.height > height + 1e-6)


class _Setting(NamedTuple):
    """What every case starts from."""

    plan: Plan
    heeling: shares.Heeling
    cut: Cut | None
    truss: Truss
    levels: Sequence[staying.Level]
    ropes: Ropes  # filled in as the cases go


def add_cases(job: Job, levels: Sequence[staying.Level]) -> tuple[list[Case], Ropes]:
    """Full sail comes first."""
    sheet = Sheet(job)
    with job.heading("Sail plan and righting moment"):
        plan = add_plan(sheet)
        triangle, headsail = plan.foretriangle, plan.sail("headsail")
        cut = add_cut(sheet, triangle, headsail.area) if triangle and headsail else None
        setting = _Setting(plan, shares.add_heeling(sheet), cut, truss_of(job.rig), levels, {})
    cases = [_add_close_hauled(job, "full_sail", plan.sails, setting)]
    if headsail and plan.sail("mizzen"):
        sails = [sail for sail in plan.sails if sail.name != "mainsail"]
        cases.append(_add_close_hauled(job, "jib_and_mizzen", sails, setting))
    has_spinnaker = job.inputs.get("sail_load.spinnaker.carried", bool(triangle))
    if has_spinnaker:
        with job.heading("Spinnaker knock-down"):
            flying = flying_sails.add_spinnaker(Sheet(job, "spinnaker"), plan, setting.heeling)
            setting.ropes["spinnaker_halyard"] = {"spinnaker": flying.tension}
            cases.append(_add_flying(job, "spinnaker", flying.head, setting.truss))
    if (has_spinnaker and triangle) or job.inputs.is_given("sail_load.light_sail.area"):
        with job.heading(TITLES["light_sail"]):
            flying = flying_sails.add_light_sail(Sheet(job, "light_sail"), plan, setting.heeling)
            setting.ropes["light_sail_halyard"] = {"light_sail": flying.tension}
            if not has_spinnaker:  # else the knock-down is the larger load, at the same place
                cases.append(_add_flying(job, "light_sail", flying.head, setting.truss))
    return cases, setting.ropes


def _add_close_hauled(job: Job, name: str, sails: Sequence[Sail], setting: _Setting) -> Case:
    sheet, title, plan, own = Sheet(job, name), TITLES[name], setting.plan, boom_sail_name(job.rig.mast_name)
    with job.heading(f"{title}: the force and its shares"):
        force = shares.add_lateral_force(sheet, setting.heeling, shares.add_centre(sheet, sails))
        by_sail = shares.add_shares(sheet, sails, force)
    loads, running, luff, headsail = [], {}, None, None
    if own in by_sail:
        with job.heading(f"{title}: {own} and boom"):
            main = add_mainsail(sheet, plan.own, by_sail[own].lateral)
        loads, luff = [main.gooseneck, main.halyard], main.luff
        running = {f"{own}_halyard": main.halyard_tension, f"{own}_sheet": main.sheet_tension}
    if plan.foretriangle and setting.cut:
        with job.heading(f"{title}: headsail"):
            headsail = add_headsail(sheet, plan.foretriangle, setting.cut, by_sail["headsail"])
        loads.append(headsail.head)
        running.update(headsail_halyard=headsail.halyard_tension, headsail_sheet=headsail.sheet_tension)
    with job.heading(f"{title}: wires"):
        forestay = plan.foretriangle.stay if plan.foretriangle else None
        stayed = add_stays(sheet, setting.levels, loads, luff, headsail, forestay)
        shrouded = add_shrouds(sheet, setting.truss, loads, luff, stayed)
    if name == "full_sail":
        for number, panel in enumerate(job.rig.panels, 1):
            job.result.arrows.append(Arrow(f"{sheet.prefix}F{number}", job.rig.on_mast(panel.top)))
    for rope, tension in running.items():
        setting.ropes.setdefault(rope, {})[name] = tension
    tensions, down = {**stayed.tensions, **shrouded.tensions}, [*loads, *stayed.down, *shrouded.down]
    return Case(name, tensions, shrouded.thrusts, down, shrouded.beam, stayed.beam)


def _add_flying(job: Job, name: str, head: Load, truss: Truss) -> Case:
    shrouded = add_shrouds(Sheet(job, name), truss, [head], None, Stayed({}, 0.0, [], None))
    return Case(name, shrouded.tensions, shrouded.thrusts, [head, *shrouded.down], shrouded.beam, None)

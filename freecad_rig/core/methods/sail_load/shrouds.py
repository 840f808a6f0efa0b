"""One case's loads to leeward, taken by the windward shrouds."""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.methods.nbs.formulas import Tensions, Truss, solve_joints
from freecad_rig.core.methods.sail_load import staying
from freecad_rig.core.methods.sail_load.beam import Beam, loaded_beam
from freecad_rig.core.methods.sail_load.loads import Load, Luff
from freecad_rig.core.methods.sail_load.sheet import Sheet
from freecad_rig.core.methods.sail_load.stays import Stayed
from freecad_rig.core.rig import VERTICAL, Wire, part_title
from freecad_rig.core.units import ANGLE, FORCE, Quantity

AT_THE_HOUNDS = 0.02  # of their height: a halyard or a stay this near the top shroud loads it directly
_AT_THE_TIP = "From the balance of the spreader's tip."


class Shrouded(NamedTuple):
    tensions: dict[str, Quantity]  # by wire
    thrusts: dict[str, Quantity]  # by spreader
    down: list[Load]
    beam: Beam


def add_shrouds(sheet: Sheet, truss: Truss, loads: Sequence[Load], luff: Luff | None, stayed: Stayed) -> Shrouded:
    rig = sheet.job.rig
    heights = [panel.top for panel in rig.panels]
    hounds = heights[-1]
    loads = [one._replace(height=hounds) if abs(one.height - hounds) < AT_THE_HOUNDS * hounds else one for one in loads]
    beam = loaded_beam([*staying.base(rig), *heights], loads, luff, "leeward")
    forces = [
        sheet.add(f"F{n}", f"Load to leeward at level {n}", load, FORCE, f"F{n}", "From the mast as a continuous beam.")
        for n, load in enumerate(beam.support_loads()[-len(heights) :], 1)
    ]
    windward = solve_joints(truss, forces)
    both = _solve_pair(truss, _add_swept_load(sheet, stayed.on_top_shrouds, forces[-1]))
    found = Shrouded({}, {}, [], beam)
    for index in reversed(range(len(heights))):
        thrust, down = 0.0, 2 * both.diagonals[index] * math.cos(truss.beta[index])
        if index < len(rig.spreaders):
            thrust = windward.thrusts[index] * math.cos(truss.delta[index])
            down += (windward.thrusts[index] + 2 * both.thrusts[index]) * math.sin(truss.delta[index])
            _add_tip(sheet, index, windward, both, found)
        wires = rig.diagonals(index + 1)
        for wire in wires:
            pair = both.diagonals[index] / math.cos(staying.lead(rig, wire))
            more = Quantity(stayed.tensions.get(wire.name, 0.0) + pair, FORCE)
            found.tensions[wire.name] = _add_diagonal(sheet, wire, len(wires), forces[index], thrust, more)
            down += abs(forces[index] + thrust) / len(wires) / math.tan(math.radians(rig.angle_athwart(wire)))
        found.down.append(Load(f"D{index + 1}", heights[index], down=float(down)))
    return found


def _add_swept_load(sheet: Sheet, fore_aft: float, lateral: Quantity) -> float:
    if not fore_aft:
        return 0.0
    sweep = abs(staying.sweep(sheet.job.rig))
    return sheet.add(
        "swept_load",
        "More side load on each top shroud, to hold the mast fore and aft",
        max(fore_aft / math.tan(sweep) - lateral, 0) / 2,
        FORCE,
        "ΔF = max({Fx} / tan({φ}) − {F}, 0) / 2",
        "φ is their sweep, seen from above.",
        Fx=Quantity(fore_aft, FORCE),
        φ=Quantity(math.degrees(sweep), ANGLE),
        F=lateral,
    )


def _solve_pair(truss: Truss, load: float) -> Tensions:
    """Both top shrouds set up alike: the spreaders push against each other, and the other diagonals take nothing."""
    count = len(truss.delta)
    forces = [0.0] * count + [load]
    if not load:
        return Tensions(forces, forces[1:], forces[1:])
    for index in reversed(range(count)):
        forces[index] = -solve_joints(truss, forces).thrusts[index] * math.cos(truss.delta[index])
    return solve_joints(truss, forces)


def _add_tip(sheet: Sheet, index: int, windward: Tensions, both: Tensions, found: Shrouded) -> None:
    rig = sheet.job.rig
    spreader, wire = rig.spreaders[index], next(one for one in rig.with_role(VERTICAL) if one.level == index + 1)
    if windward.verticals[index] < 0 < min(windward.diagonals[index + 1 :]):
        raise NotApplicable(f"does not cover this rig: as drawn, {wire.name} would have to push")
    tension = (abs(windward.verticals[index]) + both.verticals[index]) / math.cos(staying.lead(rig, wire))
    found.tensions[wire.name] = sheet.add(
        f"{wire.name}.tension", f"{wire.name} tension", tension, FORCE, "", _AT_THE_TIP
    )
    seen_from_ahead = math.hypot(spreader.tip[1], rig.height(spreader.tip) - rig.height(spreader.root))
    thrust = (windward.thrusts[index] + both.thrusts[index]) * spreader.length / seen_from_ahead
    found.thrusts[spreader.name] = sheet.add(
        f"{spreader.name}.thrust", f"{part_title(spreader.name)} thrust", thrust, FORCE, "", _AT_THE_TIP
    )


def _add_diagonal(sheet: Sheet, wire: Wire, count: int, force: Quantity, thrust: float, more: Quantity) -> Quantity:
    rig = sheet.job.rig
    alpha, gamma, side = rig.angle_athwart(wire), abs(staying.lead(rig, wire)), force + thrust
    load = "({F} + {fy})" if thrust else "{F}"
    formula = f"T = {'−' if side < 0 else ''}{load} / ({f'{count} · ' if count > 1 else ''}sin({{α}}) · cos({{γ}}))"
    notes = (
        "fy is the spreader's push on the mast." if thrust else "",
        "Tx holds the mast fore and aft." if more > 1e-6 else "",
        "The mast bows to windward here, so the lee wire takes it." if side < 0 else "",
    )
    return sheet.add(
        f"{wire.name}.tension",
        f"{part_title(wire.name)} tension",
        abs(side) / (count * math.sin(math.radians(alpha)) * math.cos(gamma)) + more,
        FORCE,
        formula + (" + {Tx}" if more > 1e-6 else ""),
        " ".join(filter(None, notes)),
        F=force,
        fy=Quantity(thrust, FORCE),
        α=Quantity(alpha, ANGLE),
        γ=Quantity(math.degrees(gamma), ANGLE),
        Tx=more,
    )

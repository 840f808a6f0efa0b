"""Each case's results as traced values, keyed `nonlinear.CASE.PART.QUANTITY`."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from freecad_rig.core.job import Job
from freecad_rig.core.methods.nonlinear.analysis import Analysis
from freecad_rig.core.methods.nonlinear.effects import Effects
from freecad_rig.core.methods.nonlinear.model import PORT, STARBOARD
from freecad_rig.core.rig import FORESTAY, INNER_FORESTAY, ON_DECK, part_title
from freecad_rig.core.units import FORCE, MOMENT, NUMBER, SIZE, STRESS, Kind

_SOLVED = "From the balance of the whole rig."
_BUCKLING = "The factor on every member's force, the tune's too, at which the rig would buckle from this state."


class Quantities(NamedTuple):
    """One quantity in every case that holds."""

    key: str
    name: str
    kind: Kind
    by_case: list[float]
    note: str = _SOLVED


def add_cases(job: Job, analysis: Analysis, effects: Effects) -> None:
    quantities = [*of_the_mast(analysis, effects), *_of_supports(analysis, effects), *_of_members(analysis, effects)]
    states = analysis.states
    for row, case in enumerate(states.cases):
        with job.heading(case.title):
            start = f"nonlinear.{case.name}."
            for key, name, kind, by_case, note in quantities:
                job.record(start + key, name, by_case[row], kind, "", note, {})
            if states.reserves[row] < states.buckling_factors[row]:
                note = "The multiple of this case's load at which the rig gives way. It is judged by this."
                job.add(start + "collapse_factor", "Collapse factor", states.reserves[row], NUMBER, note=note)


def member_title(name: str, side: str) -> str:
    return f"{part_title(name)}, {side}" if side else part_title(name)


def of_the_mast(analysis: Analysis, effects: Effects) -> list[Quantities]:
    mast = effects.mast
    fore_aft, athwart, _ = mast.movements[:, -1].T.tolist()
    moments = np.abs(mast.moments).max(axis=1).T.tolist()
    bow = "At half height, forward of a line from the deck to the masthead."
    return [
        Quantities("buckling_factor", "Buckling factor", NUMBER, analysis.states.buckling_factors.tolist(), _BUCKLING),
        Quantities("heel.compression", "Compression at the heel", FORCE, (-mast.on_step[:, 2]).tolist()),
        Quantities("masthead.deflection_athwart", "Masthead to port", SIZE, athwart),
        Quantities("masthead.deflection_fore_aft", "Masthead forward", SIZE, fore_aft),
        Quantities("mast.bend", "Mast bend", SIZE, effects.bend.tolist(), bow),
        Quantities("mast.moment_athwart", "Largest moment athwartships", MOMENT, moments[0]),
        Quantities("mast.moment_fore_aft", "Largest moment fore and aft", MOMENT, moments[1]),
        Quantities(
            "mast.stress",
            "Largest stress",
            STRESS,
            effects.stress.max(axis=1).tolist(),
            "The axial stress and both bending stresses, added.",
        ),
    ]


def _of_supports(analysis: Analysis, effects: Effects) -> list[Quantities]:
    model, mast = analysis.tuned.model, effects.mast
    supports = [("heel", "step", mast.on_step)]
    supports += [("partners", "partners", mast.on_partners)] if model.rig.keel_stepped else []
    found = [
        Quantities(f"{key}.force_{way}", f"On the {name}, {words}", FORCE, forces[:, axis].tolist())
        for key, name, forces in supports
        for axis, way, words in ((1, "athwart", "to port"), (0, "fore_aft", "forward"))
    ]
    lifts, shrouds = mast.on_nodes @ np.array(model.to_boat_axes)[:, 2], {wire.name for wire in model.rig.shrouds}
    for wanted in (PORT, STARBOARD):
        anchors = [
            cable.end
            for cable, (wire, side) in zip(model.frame.cables, model.wires)
            if side == wanted and wire.lower_on == ON_DECK and wire.name in shrouds
        ]
        name = f"On the {wanted} chainplates, up"
        found.append(Quantities(f"chainplates.{wanted}.force_up", name, FORCE, lifts[:, anchors].sum(axis=1).tolist()))
    return found


def _of_members(analysis: Analysis, effects: Effects) -> list[Quantities]:
    model, found = analysis.tuned.model, []
    tensions, sags = analysis.states.response.tensions.T.tolist(), effects.sags.T.tolist()
    for (wire, side), tension, sag in zip(model.wires, tensions, sags):
        key, title = f"{wire.name}.{side}" if side else wire.name, member_title(wire.name, side)
        found.append(Quantities(f"{key}.tension", f"{title} tension", FORCE, tension))
        if wire.role in (FORESTAY, INNER_FORESTAY):
            found.append(Quantities(f"{key}.sag", f"{title} sag", SIZE, sag, "At its middle, from its chord."))
    for (strut, side), thrust in zip(model.struts, effects.thrusts.T.tolist()):
        key = f"{strut.name}.{side}" if side else strut.name
        found.append(Quantities(f"{key}.thrust", f"{member_title(strut.name, side)} thrust", FORCE, thrust))
    return found

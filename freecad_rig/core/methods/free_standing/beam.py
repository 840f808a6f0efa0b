"""The sail's load on the mast, the reactions at heel and partners, and the bending moment."""

from __future__ import annotations

from typing import NamedTuple

from freecad_rig.core import sail_plan
from freecad_rig.core.job import Job
from freecad_rig.core.result import Arrow
from freecad_rig.core.sail_plan import metres
from freecad_rig.core.units import FORCE, LENGTH, LINE_LOAD, MOMENT, Quantity

USUAL_BURY = 0.10  # of the height above the deck


class Beam(NamedTuple):
    """The load falls in a straight line from the gooseneck to nothing at the sail's head."""

    force: float
    bury: float
    boom: float
    luff: float

    @property
    def head(self) -> float:
        return self.boom + self.luff

    def moment(self, height: float) -> float:
        """At a height above the deck, which is negative below it."""
        if height >= self.boom:
            return self.force * max(self.head - height, 0.0) ** 3 / (3 * self.luff**2)
        if height >= 0:
            return self.force * (self.boom - height + self.luff / 3)
        return self.moment(0.0) * (self.bury + height) / self.bury


def add_beam(job: Job, design_moment: Quantity) -> Beam:
    boom, luff = sail_plan.boom_height(job), sail_plan.luff(job)
    with job.heading("Load"):
        force = _add_load(job, design_moment, boom, luff)
    with job.heading("Moments and reactions"):
        bury = _add_bury(job)
        beam = Beam(force, bury, boom, luff)
        key, name = "free_standing.gooseneck.moment", "Moment at the gooseneck"
        job.add(key, name, beam.moment(boom), MOMENT, "{F} · {P} / 3", F=force, P=luff)
        key, name = "free_standing.partners.moment", "Moment at the partners"
        moment = job.add(key, name, beam.moment(0), MOMENT, "MD = {F} · ({BD} + {P} / 3)", F=force, BD=boom, P=luff)
        key, name = "free_standing.heel.reaction", "Reaction at the heel"
        heel = job.add(key, name, moment / bury, FORCE, "Rh = {MD} / {bury}", MD=moment, bury=bury)
        key, name = "free_standing.partners.reaction", "Reaction at the partners"
        job.add(key, name, heel + force, FORCE, "{Rh} + {F}", Rh=heel, F=force)
    job.result.arrows += [
        Arrow("free_standing.sail.force", job.rig.on_mast(boom + luff / 3)),
        Arrow("free_standing.partners.reaction", job.rig.on_mast(0), (0.0, -1.0, 0.0)),
        Arrow("free_standing.heel.reaction", job.rig.on_mast(-bury)),
    ]
    return beam


def _add_load(job: Job, moment: Quantity, boom: Quantity, luff: Quantity) -> Quantity:
    key, deck = "free_standing.sail", sail_plan.deck_above_water(job)
    name, formula = "Centre of the load above the water", "h = {Fs} + {BD} + {P} / 3"
    lever = job.add(f"{key}.lever", name, deck + boom + luff / 3, LENGTH, formula, Fs=deck, BD=boom, P=luff)
    force = job.add(f"{key}.force", "Sail force", moment / lever, FORCE, "F = {M} / {h}", M=moment, h=lever)
    name = "Load at the gooseneck"
    job.add(f"{key}.greatest_load", name, 2 * force / luff, LINE_LOAD, "fp = 2 · {F} / {P}", F=force, P=luff)
    note = "The same force as two point loads, for the fittings."
    for place, share in (("head", 0.33), ("gooseneck", 0.67)):
        job.add(
            f"{key}.{place}_force", f"Share at the {place}", share * force, FORCE, f"{share} · {{F}}", note, F=force
        )
    return force


def _add_bury(job: Job) -> Quantity:
    rig, key = job.rig, "free_standing.bury"
    bury, note = job.inputs.get(key), "As given."
    if bury is None and rig.keel_stepped:
        bury, note = rig.bury, "From the drawing."
    elif bury is None:
        bury, note = USUAL_BURY * rig.mast_height, "Taken as 10 % of the mast's height."
        job.warn(
            f"The drawn mast is taken to be all above the deck, with {metres(bury)} more below it. The reactions hang "
            f"on that: give {job.inputs.full_key(key)}, or draw a deck line across the mast."
        )
    elif bury > rig.mast_height / 2:
        raise job.inputs.error(key, f"{metres(bury)} is over half of the mast's height above the deck; check its unit")
    elif rig.keel_stepped and abs(bury - rig.bury) > 0.01:
        job.warn(f"{key} is {metres(bury)} and {metres(rig.bury)} is drawn. The given bury is used.")
    return job.add("free_standing.mast.bury", "Heel below the partners", bury, LENGTH, "bury", note)

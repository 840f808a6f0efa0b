"""The two load cases, as a transverse force at each level of shrouds."""

from __future__ import annotations

from typing import NamedTuple

from freecad_rig.core import sail_plan
from freecad_rig.core.job import Job
from freecad_rig.core.methods.nbs import formulas
from freecad_rig.core.result import Arrow
from freecad_rig.core.stability.design_moment import stability_of
from freecad_rig.core.units import FORCE, LENGTH, Quantity


class LevelForces(NamedTuple):
    """From the first spreader, or the only shroud, up to the top shroud."""

    headsail: list[Quantity]
    reefed_main: list[Quantity]


def add_loads(job: Job) -> LevelForces:
    with job.heading("Loads"):
        return LevelForces(_headsail(job), _reefed_main(job))


def _headsail(job: Job) -> list[Quantity]:
    rig, moment = job.rig, stability_of(job).design_moment
    deck, hounds = sail_plan.deck_above_water(job), Quantity(rig.hounds, LENGTH)
    lever = job.add(
        "nbs.headsail.lever", "Top shroud above the water", deck + hounds, LENGTH, "a1 = {Fs} + {l}", Fs=deck, l=hounds
    )
    force = job.add(
        "nbs.headsail.force", "Headsail force", moment / lever, FORCE, "T1 = {RM} / {a1}", RM=moment, a1=lever
    )
    job.result.arrows.append(Arrow("nbs.headsail.force", rig.on_mast(hounds)))
    return [Quantity(0, FORCE)] * len(rig.spreaders) + [force]


def _reefed_main(job: Job) -> list[Quantity]:
    moment, deck = stability_of(job).design_moment, sail_plan.deck_above_water(job)
    boom, luff = sail_plan.boom_height(job), sail_plan.luff(job)
    key = "nbs.reefed_main"
    lever = job.add(
        f"{key}.lever",
        "Reefed main's centre above the water",
        formulas.reefed_main_lever(deck, boom, luff),
        LENGTH,
        "a2 = {Fs} + {BD} + 0.6 · {P} / 3",
        Fs=deck,
        BD=boom,
        P=luff,
    )
    force = job.add(f"{key}.force", "Reefed main force", moment / lever, FORCE, "T2 = {RM} / {a2}", RM=moment, a2=lever)
    head = job.add(
        f"{key}.head_height",
        "Reefed main's head",
        boom + formulas.REEF * luff,
        LENGTH,
        "{BD} + 0.6 · {P}",
        BD=boom,
        P=luff,
    )
    at_head = job.add(
        f"{key}.head_force",
        "Reefed main, at the head",
        formulas.HEAD_SHARE * force,
        FORCE,
        "Thead = 0.40 · {T2}",
        T2=force,
    )
    at_boom = job.add(
        f"{key}.boom_force",
        "Reefed main, at the boom",
        formulas.BOOM_SHARE * force,
        FORCE,
        "Tboom = 0.33 · {T2}",
        T2=force,
    )
    job.result.arrows += [
        Arrow(f"{key}.head_force", job.rig.on_mast(head)),
        Arrow(f"{key}.boom_force", job.rig.on_mast(boom)),
    ]
    supports = [panel.top for panel in job.rig.panels]
    if head > supports[-1]:
        job.warn(
            "The reefed main's head is above the top shroud, which NBS does not foresee. The lever rule is carried on."
        )
    shares = zip(formulas.lever_shares(head, supports), formulas.lever_shares(boom, supports))
    return [
        job.add(
            f"{key}.F{level}",
            f"Reefed main force at level {level}",
            head_share * at_head + boom_share * at_boom,
            FORCE,
            f"F{level} = {{sh}} · {{Thead}} + {{sb}} · {{Tboom}}",
            note="sh and sb are this level's shares by the lever rule.",
            sh=head_share,
            Thead=at_head,
            sb=boom_share,
            Tboom=at_boom,
        )
        for level, (head_share, boom_share) in enumerate(shares, 1)
    ]

"""The tune as a rigger needs it: what to take up on each wire, in length and in turns."""

from __future__ import annotations

import math
from typing import Mapping, NamedTuple, Sequence

from freecad_rig.core.hardware.estimates import WIRE_STRENGTH
from freecad_rig.core.job import Job
from freecad_rig.core.methods.nonlinear.effects import is_slack
from freecad_rig.core.methods.nonlinear.solution import Solution
from freecad_rig.core.methods.nonlinear.study import Study
from freecad_rig.core.methods.nonlinear.tune import pre_bend_row, strength_of
from freecad_rig.core.result import Column, Table
from freecad_rig.core.rig import Wire, part_title
from freecad_rig.core.units import FORCE, INCH, NUMBER, SHARE, SIZE, Quantity, format_quantity

KEY = "nonlinear.tuning"
# UNF threads: diameter in inches, and threads to the inch. A turnbuckle's is about twice its wire's diameter.
THREADS = (
    (1 / 4, 28),
    (5 / 16, 24),
    (3 / 8, 24),
    (7 / 16, 20),
    (1 / 2, 20),
    (5 / 8, 18),
    (3 / 4, 16),
    (7 / 8, 14),
    (1, 12),
)
GAUGE_LENGTH = 2.0
MISSED_SHARE = 0.003  # of the breaking load
MISSED_BEND = 0.002

_COLUMNS = (
    Column("Wire"),
    Column("Take up", SIZE),
    Column("Turns", NUMBER),
    Column("Tension", FORCE),
    Column("Of breaking load", SHARE),
    Column("Stretch over 2 m", SIZE),
    Column("Thread pitch", SIZE),
    Column("Set by"),
)


class Setting(NamedTuple):
    wire: Wire
    shortening: float
    tension: float
    strain: float
    share: float  # of the breaking load


def add_tuning(study: Study, solution: Solution, runs_on: Mapping[str, Sequence[str]]) -> None:
    job, tuned = study.job, solution.tuned
    parts, tensions = tuned.model.parts.wires, solution.dock_tensions.tolist()
    settings = {
        wire.name: Setting(wire, cut, tension, tension / cable.axial, tension / strength_of(parts[wire.name]))
        for (wire, _), cable, cut, tension in zip(
            tuned.model.wires, tuned.model.frame.cables, tuned.shortenings.tolist(), tensions
        )
    }
    bend, rows = float(tuned.at_dock @ pre_bend_row(tuned.structure)), []
    with job.heading("Tuning"):
        job.add(f"{KEY}.pre_bend", "Pre-bend", bend, SIZE, note="At half height, at the dock.")
        for name, setting in settings.items():
            title, is_given = part_title(name), name in study.tune.shortenings
            note = "As given." if is_given else "Solved for the tensions and the shape that are wanted at the dock."
            job.add(f"{KEY}.{name}.shortening", f"{title} shortening", setting.shortening, SIZE, note=note)
            if name not in runs_on:
                origin = "shortening" if is_given else "target" if name in study.tune.pretensions else "default"
                below = [settings[vertical] for vertical, diagonals in runs_on.items() if name in diagonals]
                rows.append((*_row(job, setting, below, strength_of(parts[name])), origin))
    note = (
        "Take-up is from the drawn length: hand tight, with the mast standing as drawn. It is the same on both sides. "
        f"The pre-bend comes to {format_quantity(bend, SIZE, digits=3)}. "
    )
    note += (
        "Each shroud's figure is for its whole run to the deck. "
        if runs_on
        else "Where one wire runs on over a spreader's tip, add the take-up of its parts. "
    )
    note += "The hull is taken as rigid, so a real boat needs more turns: finish by tension or by stretch."
    job.result.tables.append(Table(KEY, "Tuning sheet", _COLUMNS, rows, note))
    loose = is_slack(tuned.structure, tuned.has_weight, solution.dock_tensions)[0]
    _add_warnings(study, settings, bend, [wire.name for (wire, _), is_so in zip(tuned.model.wires, loose) if is_so])

    guessed = [name for name in study.tune.pretensions if not parts[name].breaking_load]
    if guessed:
        job.warn(
            f"The target tension of {', '.join(map(part_title, guessed))} is a share of an estimated breaking load.",
            KEY,
        )


def _row(job: Job, setting: Setting, below: list[Setting], strength: float) -> tuple[str | float, ...]:
    """`below` are the verticals that the wire runs on through. It has its own strain there, not theirs."""
    name, title = setting.wire.name, part_title(setting.wire.name)
    take_up = setting.shortening + sum(
        run.shortening + run.wire.length * (setting.strain - run.strain) for run in below
    )
    pitch = _pitch(job, setting.wire, strength)
    turns = job.add(
        f"{KEY}.{name}.turns",
        f"{title} turns",
        take_up / (2 * pitch),
        NUMBER,
        "{s} / (2 · {p})",
        "A turnbuckle has two threads, each of pitch p.",
        s=Quantity(take_up, SIZE),
        p=pitch,
    )
    stretch = round(GAUGE_LENGTH * setting.strain, 5)
    return title, round(take_up, 4), round(turns, 1), setting.tension, setting.share, stretch, float(pitch)


def _pitch(job: Job, wire: Wire, strength: float) -> Quantity:
    keys = (f"rigging.{wire.name}.thread_pitch", f"rigging.{wire.group}.thread_pitch", "tuning.thread_pitch")
    given = next((job.inputs[key] for key in keys if job.inputs.is_given(key)), None)
    thread = 2 * math.sqrt(4 * strength / (math.pi * WIRE_STRENGTH)) / INCH
    return Quantity(given or INCH / min(THREADS, key=lambda size: abs(size[0] - thread))[1], SIZE)


def _add_warnings(study: Study, settings: dict[str, Setting], bend: float, slack: list[str]) -> None:
    job, tune = study.job, study.tune
    missed = [
        f"{part_title(name)} at {format_quantity(settings[name].share, SHARE)}, not {format_quantity(target, SHARE)}"
        for name, target in tune.pretensions.items()
        if abs(settings[name].share - target) > MISSED_SHARE
    ]
    if tune.pre_bend is not None and abs(bend - tune.pre_bend) > MISSED_BEND:
        reached, wanted = (format_quantity(value, SIZE, digits=3) for value in (bend, tune.pre_bend))
        missed.append(f"a pre-bend of {reached}, not {wanted}")
    if missed:
        job.warn(
            f"The tuning targets contradict each other, or the rig. The nearest tune has {'; '.join(missed)}.", KEY
        )
    if slack:
        job.warn(f"With this tune, slack at the dock: {', '.join(map(part_title, dict.fromkeys(slack)))}.", KEY)

"""An optimum as values and tables, for the terminal, the JSON and the dialog alike."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Iterator

from freecad_rig.core.hardware.parts import Outfit
from freecad_rig.core.job import Job
from freecad_rig.core.optimiser.designs import NONLINEAR, Design, findings, mass_of
from freecad_rig.core.optimiser.lightest import Optimum
from freecad_rig.core.reservations import dissent
from freecad_rig.core.result import Result
from freecad_rig.core.rig import DIAGONAL, Rig, part_title
from freecad_rig.core.units import ANGLE, LENGTH, MASS, NUMBER, SHARE, Quantity, format_quantity

ABSENT = "–"


def as_result(optimum: Optimum) -> Result:
    """The check of the lightest rig, with the `optimise.…` values added."""
    best = optimum.best
    job = Job(best.rig, best.result.inputs)
    job.method = "optimise"
    job.result = replace(best.result, traced=dict(best.result.traced), warnings=list(best.result.warnings))
    job.result.methods = {**job.result.methods, "optimise": "Optimise"}
    for when, result in (("before", optimum.before), ("after", best.result)):
        assert result.rig
        job.add(f"optimise.mass.{when}", f"Rig mass {when}", mass_of(result), MASS)
        job.add(f"optimise.spreaders.{when}", f"Spreaders {when}", len(result.rig.spreaders), NUMBER)
        for key, name, value in _dimensions(result.rig):
            job.add(f"optimise.{key}.{when}", f"{name} {when}", value, value.kind)
    for count, design in optimum.by_count.items():
        if isinstance(design, Design):
            job.add(f"optimise.with_{count}_spreaders.mass", f"Least mass with {count} spreaders", design.mass, MASS)
    job.add("optimise.confirmed", "Confirmed in every nonlinear case", is_clear(best.result), NUMBER)
    for text in cautions(optimum, best):
        job.warn(text)
    return job.result


def _dimensions(rig: Rig) -> Iterator[tuple[str, str, Quantity]]:
    for strut in rig.spreaders:
        for what, length in (("height", rig.height(strut.root)), ("length", strut.length)):
            yield f"{strut.name}_{what}", f"{part_title(strut.name)} {what}", Quantity(length, LENGTH)
    yield "chainplate_half_width", "Chainplates, half width", Quantity(rig.chainplate_half_width, LENGTH)
    least = min(map(rig.angle_athwart, rig.with_role(DIAGONAL)))
    yield "least_shroud_angle", "Least shroud angle", Quantity(least, ANGLE)


def before_and_after(before: Result, design: Design, system: str) -> list[list[str]]:
    """Rows of what, before and after."""
    old, new = _figures(before, system), _figures(design.result, system)
    names = dict.fromkeys((*old, *new) if len(old) > len(new) else (*new, *old))
    return [[name, old.get(name, ABSENT), new.get(name, ABSENT)] for name in names]


def _figures(result: Result, system: str) -> dict[str, str]:
    assert result.rig
    found = {"Rig mass": format_quantity(mass_of(result), MASS, system)}
    found["Centre of mass, height"] = result.traced["hardware.rig.centre_height"].text(system)
    found.update({name: format_quantity(value, value.kind, system) for _, name, value in _dimensions(result.rig)})
    outfit: Outfit = result.details["hardware"]
    for title, members in (("Mast", "panel"), ("Spreaders", "spreader"), ("Boom", "boom")):
        names = dict.fromkeys(part.name for member, part in outfit.as_made.items() if member.startswith(members))
        found.update({title: ", ".join(names)} if names else {})
    found.update(
        {part_title(wire.name): outfit.wires[wire.name].name for wire in result.rig.wires if wire.name in outfit.wires}
    )
    return {**found, **({"Pillar": outfit.pillar.name} if outfit.pillar else {})}


def saving(before: Result, design: Design, system: str) -> str:
    if design.is_as_drawn:
        return "No rig within the bounds is lighter than this one as it stands."
    mass = mass_of(before)
    change = abs(mass - design.mass)
    amount = f"{format_quantity(change, MASS, system, 3)} ({format_quantity(change / mass, SHARE, digits=2)})"
    if design.mass <= mass:
        return f"It is {amount} lighter."
    return f"It is {amount} heavier than the rig as it stands."


def confirmation(design: Design) -> str:
    result = design.result
    if not design.is_analysed:
        return "It has not been through the nonlinear analysis."
    if NONLINEAR not in result.methods:
        why = next((item.reason for item in result.skipped if item.method == NONLINEAR), "did not run")
        return f"It is not confirmed by the nonlinear analysis ({why})."
    heavier = ", with heavier parts than the governing methods ask for" if design.is_stiffened else ""
    if is_clear(result):
        return f"The nonlinear analysis confirms it in every case{heavier}."
    return f"It passes the nonlinear cases that decide the status{heavier}, but not all the others."


def is_clear(result: Result) -> bool:
    """Whether the nonlinear analysis ran, and found nothing over its limit in any case."""
    return NONLINEAR in result.methods and not findings(result)


def cautions(optimum: Optimum, design: Design) -> list[str]:
    found = [] if is_clear(design.result) else [confirmation(design)]
    found += dissent(design.result)  # the search favours just what the governing methods overlook
    found += [f"As it stands, the rig fails. {text}" for text in optimum.before.reasons_for_failing[:1]]
    assert optimum.before.rig
    outfit: Outfit = optimum.before.details["hardware"]
    lacking = [
        part_title(item.part) for item in outfit.choices if not (item.lightest or outfit.given >= {*item.members})
    ]
    found += (
        [f"As it stands, no part in the catalogue will do for {', '.join(lacking)}, so the mass before is rough."]
        if lacking
        else []
    )
    parted = _stays_at_spreaders(optimum.before.rig) - _stays_at_spreaders(design.rig)
    return found + [f"{part_title(name)} keeps its height, and no longer meets a spreader." for name in sorted(parted)]


def _stays_at_spreaders(rig: Rig) -> set[str]:
    stays = (wire for wire in rig.wires if wire not in rig.shrouds)
    near = 0.02 * rig.mast_height
    return {wire.name for wire in stays if any(math.dist(strut.root, wire.upper) < near for strut in rig.spreaders)}

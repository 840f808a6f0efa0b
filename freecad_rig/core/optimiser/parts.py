"""Which of the user's parts the optimiser chooses anew, and the inputs that give a rig its chosen parts."""

from __future__ import annotations

from typing import Any

from freecad_rig.core.hardware.catalogue import UNFILED, catalogue_of
from freecad_rig.core.hardware.choice import wire_range
from freecad_rig.core.hardware.given import given_parts
from freecad_rig.core.hardware.parts import Outfit, Tube
from freecad_rig.core.inputs.forms import plain
from freecad_rig.core.inputs.values import Given, Inputs
from freecad_rig.core.job import Job
from freecad_rig.core.result import Result
from freecad_rig.core.rig import TRIATIC, Rig, Wire

_BY_PANEL = ("skene.shroud_shares", "sail_load.fixity_athwart", "sail_load.fixity_fore_aft")
_WHATEVER_THE_SIZE = ("range", "pretension")


def changed(inputs: Inputs, changes: dict[str, Any]) -> Inputs:
    """With None for an input that is cleared."""
    kept = {plain(given.match.key): given for given in inputs if given.match.key not in changes}
    return Inputs(kept).overridden_by(Inputs.read({key: raw for key, raw in changes.items() if raw is not None}))


def freeing(before: Result, job: Job, inputs: Inputs, rig: Rig, frees_chainplates: bool) -> dict[str, Any]:
    """The changes that leave `rig` its shrouds, mast and spreaders to be chosen, and any other part that is too weak.

    `job` and `before` are of the rig as it is drawn.
    """
    weak = {verdict.part for verdict in before.verdicts if not verdict.passes}
    wires = {
        plain(name) for wire in job.rig.wires if wire in job.rig.shrouds or wire.name in weak for name in _of(wire)
    }
    remaining = {plain(name) for wire in rig.wires for name in _of(wire)}
    keeps_mast = job.inputs["optimise.keep_mast"]
    by_panel = [given.match.key for given in job.inputs if given.match.declared.key.startswith("mast.PANEL.")]
    if keeps_mast and (by_panel or "panel1" not in given_parts(job).sections):
        raise job.inputs.error("optimise.keep_mast", "give mast.section, one for the whole mast, to be kept")
    spars = ("spreaders", *(() if keeps_mast else ("mast",)), *weak.intersection(["boom"]))

    def is_cleared(given: Given) -> bool:
        words = given.match.declared.key.split(".")
        if words[:2] == ["rigging", "WIRE"]:
            name = plain(given.match.names[0])
            return name in wires and (name not in remaining or words[-1] not in _WHATEVER_THE_SIZE)
        if given.match.key == "pillar.tube":
            return frees_chainplates or "pillar" in weak
        if given.match.key in _BY_PANEL:
            return len(rig.spreaders) != len(job.rig.spreaders)
        return words[0] in spars and "section" in words

    cleared = dict.fromkeys(given.match.key for given in inputs if not given.match.prefix and is_cleared(given))
    return {**cleared, **_ranges(job, rig)}


def _of(wire: Wire) -> tuple[str, str]:
    return wire.name, wire.group


def _ranges(job: Job, rig: Rig) -> dict[str, str]:
    """A shroud that is given as rod is chosen from rod again, and a new one is of the same range as the rest."""
    parts = given_parts(job).wires
    ranges = {wire.group: parts[wire.name].range for wire in job.rig.shrouds if wire.name in parts}
    known = {name: found for name, found in ranges.items() if found not in ("", UNFILED)}
    drawn = {wire.group for wire in job.rig.shrouds}
    wanted = {wire.group: known.get(wire.group) for wire in rig.shrouds if wire.group in drawn}
    wanted.update({wire.group: next(iter(known.values()), None) for wire in rig.shrouds if wire.group not in drawn})
    return {
        f"rigging.{name}.range": found
        for name, found in wanted.items()
        if found and found != wire_range(job, name) and not job.inputs.is_given(f"rigging.{name}.range")
    }


def recommended(result: Result, job: Job) -> dict[str, str] | None:
    """The inputs that give each member with no part the one recommended. None where one has no adequate part."""
    outfit: Outfit = result.details["hardware"]
    found = {}
    for choice in outfit.choices:
        # A triatic is the other mast's too, so it is left to the user.
        if outfit.given.isdisjoint(choice.members) and not choice.part.startswith(TRIATIC):
            part = choice.lightest
            if part is None:
                return None
            found[choice.key] = part.name if isinstance(part, Tube) else catalogue_of(job).name_to_give(part)
    return found

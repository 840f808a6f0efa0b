"""The parts that the user has given, from the inputs."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, Dict, NamedTuple, Sequence

from freecad_rig.core.errors import InputError, RigError
from freecad_rig.core.hardware.catalogue import catalogue_of
from freecad_rig.core.hardware.estimates import completed
from freecad_rig.core.hardware.figures import SECTION_FIGURES, WIRE_FIGURES, figure_key
from freecad_rig.core.hardware.generic import generic_section
from freecad_rig.core.hardware.members import running_on, spar_members
from freecad_rig.core.hardware.parts import SPARS, SectionPart, WirePart
from freecad_rig.core.hardware.plausibility import check_section, check_wire
from freecad_rig.core.inputs.forms import plain, suggestion
from freecad_rig.core.inputs.values import Given
from freecad_rig.core.job import Job
from freecad_rig.core.materials import material_of

OWN_FIGURES = "own figures"
_OVERRIDES = ("--set", "settings")

# What is given of one part, by its key's last word; "name" for the key that names it.
Description = Dict[str, Given]


class GivenParts(NamedTuple):
    wires: dict[str, WirePart]
    sections: dict[str, SectionPart]  # as made
    named: list[WirePart | SectionPart]  # as their tables have them


def given_parts(job: Job) -> GivenParts:
    return job.shared(_read)


def _read(job: Job) -> GivenParts:
    found = GivenParts({}, {}, [])
    described = _descriptions(job)
    if not described:
        return found
    bundles = running_on(job)
    for wire in job.rig.wires:
        both, own = (described.get(plain(f"rigging.{name}"), {}) for name in (wire.group, wire.name))
        description = both if _overrides(both, own) else own if "name" in own else {**both, **own}
        if wire.name in bundles and description:
            diagonals = " and ".join(bundles[wire.name])
            raise _error(description, f"with continuous rigging {wire.name} is {diagonals} running on; clear it")
        if description:
            found.wires[wire.name] = _wire(job, description, found.named)
    for spar, members in spar_members(job).items():
        whole = described.get(f"{spar}.section", {})
        shared = _section(job, spar, whole, found.named) if whole else None
        for member in members:
            own = described.get(f"{spar}.{member}.section", {})
            section = _section(job, spar, own, found.named) if own and not _overrides(whole, own) else shared
            if section:
                found.sections[member] = section
    return found


def described_key(given: Given) -> str:
    """The plain key that names the wire or section that an input describes; "" where it describes none."""
    pattern, words = given.match.declared.key.split("."), given.match.declared.key_for(*given.match.names).split(".")
    if pattern[:2] == ["rigging", "WIRE"] and ".".join(pattern[2:]) in ("", "material", *WIRE_FIGURES):
        return plain(".".join(words[:2]))
    if pattern[0] in SPARS and "section" in pattern[1:3]:
        return plain(".".join(words[: pattern.index("section") + 1]))
    return ""


def _descriptions(job: Job) -> dict[str, Description]:
    """By the plain key that names each part. Refuses a member that the rig does not have."""
    found: dict[str, Description] = {}
    wires = [name for wire in job.rig.wires for name in (wire.group, wire.name)]
    for given in job.inputs:
        declared, part_key = given.match.declared, described_key(given)
        if declared.key.startswith("rigging.WIRE"):
            _require_member(given, "wire", wires)
        elif part_key and given.match.names:
            spar = part_key.partition(".")[0]
            _require_member(given, "panel" if spar == "mast" else "spreader", spar_members(job)[spar])
        if part_key:
            job.inputs.get(declared.key_for(*given.match.names))  # so that it is listed among the inputs taken
            word = ".".join(declared.key.split(".")[part_key.count(".") + 1 :])
            found.setdefault(part_key, {})[word or "name"] = given
    return found


def _require_member(given: Given, sort: str, known: Sequence[str]) -> None:
    name = given.match.names[0]
    if plain(name) not in map(plain, known):
        fix = f"; its {sort}s are {', '.join(dict.fromkeys(known))}" if known else ""
        near = suggestion(name, known) if len(name) > 4 and name[-1].isalpha() else ""
        raise InputError(given.match.key, f"the rig has no {sort} named {name}{near or fix}", given.origin)


def _overrides(whole: Description, own: Description) -> bool:
    """Whether a part named for the whole, by `--set` or a boat file, stands over what the model holds of one member."""

    def rank(given: Given) -> int:
        return 2 if given.origin in _OVERRIDES else 1 if given.origin else 0

    return "name" in whole and all(rank(whole["name"]) > rank(given) for given in own.values())


def _error(description: Description, problem: str) -> InputError:
    given = description.get("name") or next(iter(description.values()))
    return InputError(given.match.key, problem, given.origin)


def _wire(job: Job, description: Description, named: list[WirePart | SectionPart]) -> WirePart:
    figures = {word: given.value for word, given in description.items()}
    name = figures.pop("name", None)
    base = catalogue_of(job).wire_named(name) if name else None
    if base:
        named.append(base)
    elif name and "breaking_load" not in figures:
        raise _error(description, catalogue_of(job).unknown(name, WirePart))
    if base and not figures:
        return base
    part = replace(base or WirePart(name or OWN_FIGURES), **figures, **_own(base))
    try:
        check_wire(part)
    except ValueError as error:
        raise _error(description, str(error)) from None
    return part


def _own(base: WirePart | SectionPart | None) -> dict[str, Any]:
    """What tells that a part's figures are the user's."""
    if base is None:
        return {"origin": "Given"}
    return {"name": f"{base.name}, {OWN_FIGURES}", "origin": f"{base.origin}, with figures given over it"}


def _section(job: Job, spar: str, description: Description, named: list[WirePart | SectionPart]) -> SectionPart:
    keys = {figure: figure_key(figure, spar) for figure in SECTION_FIGURES}
    figures = {figure: description[key].value for figure, key in keys.items() if key in description}
    material = material_of(job.inputs, spar)
    try:
        base = _drawn(job, description) if "sketch" in description else _named_section(job, description, figures)
        if base and base.range:
            named.append(base)
        if base and figures.keys() & {"width", "depth", "wall"} and base.range.startswith("generic"):
            raise ValueError("a generic section's sizes are in its name; change them there")
        part = base if base and not figures else _with_figures(job, description, base, figures)
        check_section(part)
    except ValueError as error:
        raise _error(description, str(error)) from None
    if part.material not in ("", material.name):
        raise _error(description, f"{part.name} is of {part.material}, and {spar}.material is {material.name}")
    if spar == "mast" and (part.inertia_athwart or 0) > 1.05 * (part.inertia_fore_aft or float("inf")):
        job.warn("The mast's section is stiffer athwartships than fore and aft. Check that the two are not swapped.")
    return completed(part, material.density)


def _named_section(job: Job, description: Description, figures: dict[str, float]) -> SectionPart | None:
    if "name" not in description:
        return None
    name, catalogue = description["name"].value, catalogue_of(job)
    found = catalogue.section_named(name)
    if found is None and not (_has_strength(figures) or _is_measured(figures)):
        raise ValueError(catalogue.unknown(name, SectionPart))
    return found


def _with_figures(job: Job, description: Description, base: SectionPart | None, figures: dict[str, Any]) -> SectionPart:
    name = description["name"].value if "name" in description else OWN_FIGURES
    if base is None and _is_measured(figures) and not _has_strength(figures):
        oval = generic_section("oval", figures["depth"], figures["width"], figures["wall"])
        job.warn(f"A section is given by its sizes alone, so it is taken as a {oval.name}. Give its maker's inertias.")
        return replace(oval, **figures)
    if base and figures.keys() & {"inertia_athwart", "inertia_fore_aft"}:
        # A modulus belongs to the inertia that it came with.
        for direction in ("athwart", "fore_aft"):
            inertia, modulus = (getattr(base, f"{quantity}_{direction}") for quantity in ("inertia", "modulus"))
            if inertia and modulus and f"inertia_{direction}" in figures:
                figures.setdefault(f"modulus_{direction}", modulus * min(1, figures[f"inertia_{direction}"] / inertia))
    return replace(base or SectionPart(name), **figures, **_own(base))


def _has_strength(figures: dict[str, float]) -> bool:
    return any(figure.startswith(("inertia", "modulus")) for figure in figures)


def _is_measured(figures: dict[str, float]) -> bool:
    return figures.keys() >= {"width", "depth", "wall"}


def _drawn(job: Job, description: Description) -> SectionPart:
    sketch = description["sketch"]
    try:
        section: SectionPart = job.source.read("profile", sketch.value)
    except RigError as error:
        raise InputError(sketch.match.key, str(error), sketch.origin) from None
    return replace(section, name=description["name"].value) if "name" in description else section

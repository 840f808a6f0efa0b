"""The parts of a rig, as figures in SI. A figure that is not known is None."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple, Union

METAL = "metal"
WIRE_MATERIALS = (METAL, "carbon", "pbo", "fibre")
SPARS = ("mast", "spreaders", "boom")


@dataclass(frozen=True)
class WirePart:
    name: str
    breaking_load: float | None = None
    stiffness: float | None = None  # EA
    mass_per_length: float | None = None
    diameter: float | None = None
    material: str = METAL  # one of WIRE_MATERIALS
    origin: str = ""
    range: str = ""  # the table that it is from


@dataclass(frozen=True)
class SectionPart:
    """A spar's cross-section. For a spreader or a boom, `athwart` is bending in its thinner direction."""

    name: str
    area: float | None = None
    inertia_athwart: float | None = None
    inertia_fore_aft: float | None = None
    modulus_athwart: float | None = None
    modulus_fore_aft: float | None = None
    width: float | None = None
    depth: float | None = None
    wall: float | None = None  # half the width, for a solid section
    mass_per_length: float | None = None
    origin: str = ""
    range: str = ""
    shape: str = "oval"  # or round, box
    material: str = ""  # where its table says
    spar: str = ""  # one of SPARS, where its table says


class Tube(NamedTuple):
    name: str
    outside: float
    wall: float
    area: float
    inertia: float
    mass_per_length: float


Part = Union[WirePart, SectionPart, Tube]


class Choice(NamedTuple):
    """The recommendation for a wire, or for the members that share one section."""

    part: str  # D1, forestay, mast, spreaders, boom or pillar
    key: str  # the input that gives it a part
    members: tuple[str, ...]
    lightest: Part | None  # None where nothing is strong enough
    utilisation: float | None = None
    next_size: Part | None = None


@dataclass(frozen=True)
class Outfit:
    """A part for each member that has one: the user's own, else the recommended."""

    wires: dict[str, WirePart] = field(default_factory=dict)  # by Wire.name
    # panel1…, top, spreader1…, jumper1…, boom. Each is the uniform section that stands for the member as it is:
    # less its corrosion, and with its taper allowed for.
    sections: dict[str, SectionPart] = field(default_factory=dict)
    given: frozenset[str] = frozenset()  # the members whose part is the user's own
    as_made: dict[str, SectionPart] = field(default_factory=dict)  # the sections before corrosion and taper
    # With continuous rigging, the diagonals that run on side by side as each vertical. Its part is their sum.
    runs_on: dict[str, tuple[str, ...]] = field(default_factory=dict)
    pillar: Tube | None = None
    choices: tuple[Choice, ...] = ()
    # Of each given member, by what is asked of it alone and of the whole spar that it is in.
    utilisation: dict[str, float] = field(default_factory=dict)
    to_keep: tuple[WirePart | SectionPart, ...] = ()  # the parts whose figures the model must hold

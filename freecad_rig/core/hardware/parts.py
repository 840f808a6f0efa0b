"""The parts of a rig, as figures in SI. A figure that is not known is None."""

from __future__ import annotations

from dataclasses import dataclass, field


@dataclass(frozen=True)
class WirePart:
    name: str
    breaking_load: float | None = None
    stiffness: float | None = None  # EA
    mass_per_length: float | None = None
    diameter: float | None = None
    material: str = "metal"  # metal, carbon, pbo or fibre
    origin: str = ""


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
    wall: float | None = None
    mass_per_length: float | None = None
    origin: str = ""


@dataclass(frozen=True)
class Outfit:
    """A part for each member that has one: the user's own, else the recommended."""

    wires: dict[str, WirePart] = field(default_factory=dict)  # by Wire.name
    sections: dict[str, SectionPart] = field(default_factory=dict)  # panel1…, top, spreader1…, boom
    given: frozenset[str] = frozenset()  # the members whose part is the user's own

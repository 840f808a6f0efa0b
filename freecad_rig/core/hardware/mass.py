"""The rig's mass, and the height of its centre."""

from __future__ import annotations

from typing import Iterator, NamedTuple

from freecad_rig.core.hardware.members import mast_panels
from freecad_rig.core.hardware.parts import Outfit
from freecad_rig.core.hardware.thinning import STATIONS, taper_of, tapered
from freecad_rig.core.job import Job
from freecad_rig.core.rig import BOOM, BOWSPRIT, TRIATIC, part_title
from freecad_rig.core.units import LENGTH, MASS, Quantity

_TITLES = {"mast": "Mast", "spreaders": "Spreaders'", "boom": "Boom", "wires": "Wires'"}


class _Piece(NamedTuple):
    group: str
    member: str
    length: float  # of both sides
    height: float
    mass_per_length: float | None


def add_mass(job: Job, outfit: Outfit) -> None:
    masses: dict[str, float] = {}
    moments: dict[str, float] = {}
    left_out = []
    for piece in _pieces(job, outfit):
        if piece.mass_per_length is None:
            left_out.append(piece.member)
        else:
            mass = piece.length * piece.mass_per_length
            masses[piece.group] = masses.get(piece.group, 0.0) + mass
            moments[piece.group] = moments.get(piece.group, 0.0) + mass * piece.height
    if "mast" not in masses:
        return
    note = "Bare spars and wire, with no fittings, sails or running rigging."
    if left_out:
        note += f" With no known mass, these are left out too: {_titles(left_out)}."
    unweighed = [member for member in left_out if member in outfit.wires or member in outfit.as_made]
    if unweighed:
        job.warn(f"The rig's mass leaves out parts whose mass is not known: {_titles(unweighed)}.")
    with job.heading("Mass"):
        terms = {
            group: job.add(f"hardware.{group}.mass", f"{_TITLES[group]} mass", mass, MASS, note="Mass times length.")
            for group, mass in masses.items()
        }
        formula = "m = " + " + ".join(f"{{{group}}}" for group in terms)
        total = job.add("hardware.rig.mass", "Rig mass", sum(masses.values()), MASS, formula, note, **terms)
        heights = {f"z{group}": Quantity(moments[group] / mass, LENGTH) for group, mass in masses.items()}
        job.add(
            "hardware.rig.centre_height",
            "Rig's centre of mass above the deck",
            sum(moments.values()) / total,
            LENGTH,
            f"z = ({' + '.join(f'{{{group}}} · {{z{group}}}' for group in terms)}) / {{m}}",
            "",
            m=total,
            **terms,
            **heights,
        )


def _titles(members: list[str]) -> str:
    return ", ".join(map(part_title, dict.fromkeys(members)))


def _pieces(job: Job, outfit: Outfit) -> Iterator[_Piece]:
    rig, taper = job.rig, job.shared(taper_of)

    def line_mass(member: str) -> float | None:
        part = outfit.as_made.get(member) or outfit.wires.get(member)
        return part.mass_per_length if part else None

    if rig.keel_stepped:
        yield _Piece("mast", "panel1", rig.bury, rig.heel[2] / 2, line_mass("panel1"))
    for name, panel in mast_panels(rig).items():
        count = STATIONS if taper and panel.top > taper.start else 1
        for n in range(count):
            height, section = panel.bottom + panel.length * (n + 0.5) / count, outfit.as_made.get(name)
            mass = tapered(section, taper, height).mass_per_length if section else None
            yield _Piece("mast", name, panel.length / count, rig.on_mast(height)[2], mass)
    for strut in rig.struts:
        if strut.role != BOWSPRIT:  # it goes with the hull
            group, length = "boom" if strut.role == BOOM else "spreaders", strut.length * (1 + strut.paired)
            yield _Piece(group, strut.name, length, (strut.root[2] + strut.tip[2]) / 2, line_mass(strut.name))
    if rig.boom is None and "boom" in outfit.as_made:
        foot, height = job.inputs.get("sails.E"), job.inputs.get("sails.boom_height")
        yield _Piece("boom", "boom", foot or 0, height or 0, line_mass("boom") if foot and height else None)
    for wire in rig.wires:
        share = 0.5 if wire.role == TRIATIC else 1 + wire.paired  # each mast carries half of a triatic
        yield _Piece(
            "wires", wire.name, wire.pin_to_pin * share, (wire.upper[2] + wire.lower[2]) / 2, line_mass(wire.name)
        )

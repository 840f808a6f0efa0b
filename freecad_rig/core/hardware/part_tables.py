"""Reads a table of wires or of sections: one that is shipped, or a supplier's as a spreadsheet saves it."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from freecad_rig.core.errors import RigError
from freecad_rig.core.hardware import figures
from freecad_rig.core.hardware.names import evened
from freecad_rig.core.hardware.parts import METAL, WIRE_MATERIALS, SectionPart, WirePart
from freecad_rig.core.hardware.plausibility import check_section, check_wire
from freecad_rig.core.inputs.forms import Form, Number
from freecad_rig.core.inputs.tables import Row, read_csv
from freecad_rig.core.units import ELASTIC_MODULUS, SHARE

_STRENGTHS = ("breaking load", "breaking strength", "break load", "breaking force", "breakload", "tensile strength")
_COLUMNS = {
    "name": ("section", "profile", "part", "product", "model", "designation", "dash", "dash size"),
    "size": (),
    "maker": ("manufacturer", "supplier", "brand"),
    "origin": ("source",),
    "material": (),
    "mass_per_length": ("mass", "weight", "weight per length", "weight per metre", "weight per meter", "gewicht"),
    "breaking_load": (
        *(f"{least}{words}" for least in ("", "minimum ", "min ", "min. ") for words in _STRENGTHS),
        *("strength", "mbl", "mbs", "bl", "bruchlast", "charge de rupture"),
    ),
    "diameter": ("dia", "dia.", "diam", "diam.", "ø", "nominal diameter", "wire diameter", "durchmesser", "diamètre"),
    "stiffness": ("ea", "axial stiffness"),
    "modulus": ("e", "youngs modulus", "young's modulus", "e modulus", "elastic modulus", "modulus of elasticity"),
    "stretch_at_break": ("elongation at break",),
    "spar": ("use",),
    "area": (),
    "depth": ("length", "chord"),
    "width": ("breadth",),
    "wall": ("wall thickness", "thickness"),
    **{
        f"{quantity}_{direction}": tuple(f"{word} {way}" for word in words for way in ways)
        + tuple(f"{word}{axis}" for word in words[1:] for axis in axes)
        for quantity, words in (("inertia", ("inertia", "i")), ("modulus", ("modulus", "w", "sm")))
        for direction, ways, axes in (
            ("athwart", ("athwart", "athwartships", "transverse", "horizontal"), ("x", "xx")),
            ("fore_aft", ("fore aft", "fore and aft", "longitudinal", "vertical"), ("y", "yy")),
        )
    },
}
_BARE_SIZE = re.compile(r"-?[\d./]+(mm|in)?")
_YOUNGS_MODULUS = Number(ELASTIC_MODULUS, 1e9, 1e12)
_STRETCH = Number(SHARE, 0.001, 0.5)
# No steel wire or rod is this strong for its mass, in N per kg/m, or this light for its diameter, in kg/m³.
_STRONGEST_METAL, _LIGHTEST_METAL = 350e3, 3000.0


def read_parts(path: Path, range_name: str, is_shipped: bool = False) -> tuple[Any, ...]:
    """WireParts or SectionParts. A file is read again only when it has changed. Raises RigError."""
    try:
        status = path.stat()
    except OSError as error:
        raise RigError(f"cannot read {path}: {error.strerror}") from None
    return _read(path, range_name, is_shipped, (status.st_mtime_ns, status.st_size))


@lru_cache(maxsize=32)
def _read(path: Path, range_name: str, is_shipped: bool, version: tuple[int, int]) -> tuple[Any, ...]:
    rows = [row for row in read_csv(path, _COLUMNS) if not _is_remark(row)]
    columns = rows[0].units if rows else {}
    is_wires = "breaking_load" in columns
    if not is_wires and not any(name.startswith(("inertia_", "modulus_")) for name in columns):
        raise RigError(
            f"{path.name} has no column of breaking loads or of inertias. Head one “breaking load [kN]”, "
            "or two “inertia athwartships [cm4]” and “inertia fore and aft [cm4]”"
        )
    origin = next((title[9:].rstrip(".") for title in rows[0].titles if title.startswith("# Origin:")), path.name)
    parts: list[WirePart | SectionPart] = []
    lines: dict[str, int] = {}
    for row in rows:
        try:
            source = row.cells.get("origin", origin.strip())
            part = _wire(row, range_name, source) if is_wires else _section(row, range_name, source)
        except ValueError as error:
            raise row.error(str(error)) from None
        if lines.setdefault(evened(part.name), row.line) != row.line:
            raise row.error(f"“{part.name}” is on line {lines[evened(part.name)]} too; give each part its own name")
        # On a list to order from, a supplier's “6 mm” must not pass for the shipped wire of that size.
        is_bare = not is_shipped and _BARE_SIZE.fullmatch(evened(part.name))
        parts.append(replace(part, name=f"{range_name} {part.name}") if is_bare else part)
    return tuple(parts)


def _is_remark(row: Row) -> bool:
    """A subheading or a footnote, which is words in one cell alone; or a spreadsheet's row of totals."""
    texts = list(row.cells.values())
    if texts and re.fullmatch(r"(grand |sub-?)?totals?:?|sum|summe", texts[0], re.I):
        return True
    return not texts or (len(texts) == 1 and (len(texts[0].split()) > 3 or not re.search(r"\d", texts[0])))


def _value(row: Row, column: str, form: Form) -> Any:
    if column not in row.cells:
        return None
    raw = row.quantity(column, form.kind) if isinstance(form, Number) else row.cells[column]
    try:
        return form.read(raw)
    except ValueError as error:
        raise ValueError(f"{column.replace('_', ' ')}: {error}") from None


def _name(row: Row) -> str:
    """With the heading's unit, where a size is a bare number."""
    words = [row.cells[column] for column in ("maker", "name") if column in row.cells]
    column = next((column for column in ("size", "diameter") if column in row.cells), None)
    if column and ("name" not in row.cells or not re.search(r"\d", row.cells["name"])):
        size = row.cells[column]
        words.append(f"{size} {row.units[column]}".strip() if size[-1].isdigit() else size)
    elif "name" not in row.cells:
        raise ValueError("the part has no name")
    return " ".join(" ".join(words).split())


def _wire(row: Row, range_name: str, origin: str) -> WirePart:
    found = {figure: _value(row, figure, form) for figure, form in figures.WIRE_FIGURES.items()}
    if found["breaking_load"] is None:
        raise ValueError("there is no breaking load")
    if found["diameter"] is None and row.units.get("size"):
        found["diameter"] = _value(row, "size", figures.WIRE_FIGURES["diameter"])
    modulus, stretch = _value(row, "modulus", _YOUNGS_MODULUS), _value(row, "stretch_at_break", _STRETCH)
    if found["stiffness"] is None and modulus and found["diameter"]:
        found["stiffness"] = modulus * math.pi / 4 * found["diameter"] ** 2
    elif found["stiffness"] is None and stretch:
        found["stiffness"] = found["breaking_load"] / stretch
    part = WirePart(_name(row), **found, material=_wire_material(row, found), origin=origin, range=range_name)
    check_wire(part)
    return part


def _wire_material(row: Row, found: dict[str, Any]) -> str:
    """As its cell says. Else by its weight, so that fibre is never taken for steel and spared the check of stretch."""
    known = {**{name: name for name in WIRE_MATERIALS}, **figures.OTHER_WIRE_MATERIALS}

    def named_in(*texts: str) -> str | None:
        return next((known[word] for word in re.findall(r"[a-z]+|\d+", " ".join(texts).lower()) if word in known), None)

    if "material" in row.cells:
        return str(named_in(row.cells["material"]) or _value(row, "material", figures.WIRE_MATERIAL))
    named = named_in(row.cells.get("name", ""), row.origin, *row.titles)
    mass, diameter = found["mass_per_length"], found["diameter"]
    if not mass:
        return named or METAL
    is_light = found["breaking_load"] > _STRONGEST_METAL * mass or (
        diameter and mass < _LIGHTEST_METAL * math.pi / 4 * diameter**2
    )
    return METAL if not is_light else named if named and named != METAL else "fibre"


def _section(row: Row, range_name: str, origin: str) -> SectionPart:
    found = {figure: _value(row, figure, form) for figure, form in figures.SECTION_FIGURES.items()}
    if not any(value for figure, value in found.items() if figure.startswith(("inertia", "modulus"))):
        raise ValueError("there is no inertia and no modulus")
    # Makers differ on which axis is x. A spar is deeper than it is wide.
    for lesser, greater in (("inertia_athwart", "inertia_fore_aft"), ("modulus_athwart", "modulus_fore_aft")):
        if found[lesser] and found[greater] and re.match(r"(i|w|sm)(xx?|yy?)\b", row.headings[lesser].lower()):
            found[lesser], found[greater] = sorted((found[lesser], found[greater]))
        elif any(found[name] and re.match(r"(i|w|sm)[xy]", row.headings[name].lower()) for name in (lesser, greater)):
            raise ValueError("with only one of x and y, its direction is not known; head it “athwartships”")
    by_file = next((spar for spar in ("boom", "spreaders") if spar.rstrip("s") in row.origin.lower()), "mast")
    part = SectionPart(
        _name(row),
        **found,
        origin=origin,
        range=range_name,
        material=_value(row, "material", figures.SPAR_MATERIAL) or "",
        spar=_value(row, "spar", figures.SPAR) or by_file,
    )
    check_section(part)
    return part

"""The report's inputs: those given, and what was taken for the rest."""

from __future__ import annotations

from typing import Any

from freecad_rig.core.hardware.parts import SPARS
from freecad_rig.core.inputs.declaration import Match, match
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.materials import material_of
from freecad_rig.core.rig import part_title
from freecad_rig.reports.blocks import QUIET, Block, Cell, Grid, Heading, Paragraph

_SHARES = (0.31, 0.38, 0.31)


def input_blocks(inputs: Inputs, system: str) -> list[Block]:
    given = [(item.match, item.match.declared.form.show(item.value, system)) for item in inputs]
    defaults: dict[str, tuple[Match, Any]] = {}
    for key in (*inputs.taken, *inputs.left_out):
        found, value = match(inputs.full_key(key)), inputs.taken.get(key, _from_the_material(inputs, key))
        shown = found.declared.otherwise if value is None else found.declared.form.show(value, system)
        # What stands in for each wire's or panel's own figures is in the table of parts.
        if shown and not inputs.is_given(key) and not (value is None and found.names):
            defaults[found.key] = (found, shown)
    return [*_table("Given", given), *_table("Not given, and so taken as", list(defaults.values()))]


def _from_the_material(inputs: Inputs, key: str) -> float | None:
    spar, _, figure = key.partition(".")
    if spar in SPARS and figure in ("youngs_modulus", "yield_strength", "density"):
        return float(getattr(material_of(inputs, spar), figure))
    return None


def _table(title: str, entries: list[tuple[Match, str]]) -> list[Block]:
    def place(entry: tuple[Match, str]) -> tuple[Any, ...]:
        found = entry[0]
        return found.section.order, found.section.title, found.names, found.section.inputs.index(found.declared)

    rows = [
        [Cell(" ".join((*map(part_title, found.names), found.declared.label))), Cell(shown), Cell(found.key, QUIET)]
        for found, shown in sorted(entries, key=place)
    ]
    return [Heading(title, 4), Grid(["Input", "Value", "Key"], rows, shares=_SHARES) if rows else Paragraph("None.")]

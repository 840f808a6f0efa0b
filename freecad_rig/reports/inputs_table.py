"""The report's inputs: those given, and what was taken for the rest."""

from __future__ import annotations

import re
from typing import Any, Mapping, Sequence

from freecad_rig.core.hardware.parts import SPARS
from freecad_rig.core.inputs.declaration import Match, find, match
from freecad_rig.core.inputs.forms import ListOf, Record
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.materials import material_of
from freecad_rig.core.result import Column, Table
from freecad_rig.core.rig import part_title
from freecad_rig.reports.blocks import QUIET, Block, Cell, Grid, Heading, Paragraph, table_blocks

_SHARES = (0.31, 0.38, 0.31)


def input_blocks(inputs: Inputs, system: str) -> list[Block]:
    given, lists = [], []
    for item in inputs:
        form = item.match.declared.form
        if isinstance(form, ListOf) and isinstance(form.item, Record) and item.value:
            lists += table_blocks(_records(item.match, form.item, item.value, system), system)
        else:
            given.append((item.match, form.show(item.value, system)))
    return [*_table("Given", given), *lists, *_table("Not given, and so taken as", _defaults(inputs, system))]


def with_labels(message: str) -> str:
    """Each input's key replaced by its label."""

    def label(word: re.Match[str]) -> str:
        found = find(word[0])
        return f"“{_label(found)}”" if found else word[0]

    return re.sub(r"\b[a-z_]+(?:\.\w+)+", label, message)


def _defaults(inputs: Inputs, system: str) -> list[tuple[Match, str]]:
    defaults = {}
    for key in (*inputs.taken, *inputs.left_out):
        found, value = match(inputs.full_key(key)), inputs.taken.get(key, _from_the_material(inputs, key))
        shown = found.declared.otherwise if value is None else found.declared.form.show(value, system)
        # What stands in for each wire's or panel's own figures is in the table of parts.
        if shown and not inputs.is_given(key) and not (value is None and found.names):
            defaults[found.key] = (found, shown)
    return list(defaults.values())


def _from_the_material(inputs: Inputs, key: str) -> float | None:
    spar, _, figure = key.partition(".")
    if spar in SPARS and figure in ("youngs_modulus", "yield_strength", "density"):
        return float(getattr(material_of(inputs, spar), figure))
    return None


def _label(found: Match) -> str:
    label = found.declared.label
    return f"{' '.join(map(part_title, found.names))}: {label[0].lower()}{label[1:]}" if found.names else label


def _table(title: str, entries: list[tuple[Match, str]]) -> list[Block]:
    def place(entry: tuple[Match, str]) -> tuple[Any, ...]:
        found = entry[0]
        return found.section.order, found.section.title, found.names, found.section.inputs.index(found.declared)

    rows = [[Cell(_label(found)), Cell(shown), Cell(found.key, QUIET)] for found, shown in sorted(entries, key=place)]
    return [Heading(title, 4), Grid(["Input", "Value", "Key"], rows, shares=_SHARES) if rows else Paragraph("None.")]


def _records(found: Match, form: Record, records: Sequence[Mapping[str, Any]], system: str) -> Table:
    """An input that is a table itself. A word that every row shares, such as their origin, goes in its note."""
    columns: list[Column] = []
    cells, shared = [], [f"Given as {found.key}."]
    for name, field in form.fields.items():
        kind, values = getattr(field, "kind", None), [record.get(name) for record in records]
        shown = [value if kind or value is None else field.show(value, system) for value in values]
        if columns and isinstance(shown[0], str) and len(set(shown)) == 1:
            shared.append(f"{part_title(name)}: {shown[0].rstrip('.')}.")
        else:
            columns.append(Column(part_title(name), kind))
            cells.append(shown)
    return Table(found.key, _label(found), columns, list(zip(*cells)), " ".join(shared))

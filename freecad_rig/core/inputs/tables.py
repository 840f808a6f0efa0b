"""Reads a table as a spreadsheet saves it: any delimiter and decimal mark, title rows, units in headings or cells."""

from __future__ import annotations

import csv
import io
import re
from pathlib import Path
from typing import Iterable, Mapping, NamedTuple, Sequence

from freecad_rig.core.errors import RigError
from freecad_rig.core.inputs.forms import plain
from freecad_rig.core.inputs.quantities import read_quantity
from freecad_rig.core.inputs.text_files import read_text
from freecad_rig.core.units import STIFFNESS, Kind, Quantity, unit_size

MAX_ROWS = 20_000
_DELIMITERS = (";", "\t", ",", "|")
_UNIT_IN_HEADING = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\)|,(.*))\s*")
_PER_MANY = re.compile(r"(?:/|\bper) ?(10+) ?(?=m\b|ft\b)")
_NO_VALUE = ("", "-", "–", "—", "n/a")


class Row(NamedTuple):
    origin: str
    line: int
    cells: dict[str, str]  # by column name; an empty cell is left out
    units: Mapping[str, str]  # from the headings
    decimal_mark: str
    headings: Mapping[str, str] = {}  # as they are written
    titles: Sequence[str] = ()  # the lines above the headings

    def error(self, problem: str) -> RigError:
        return RigError(f"{self.origin}, line {self.line}: {problem}")

    def quantity(self, column: str, kind: Kind) -> Quantity | None:
        if column not in self.cells:
            return None
        # Rope and wire are listed in kg/100 m or lb/1000 ft.
        text, unit = self.cells[column], self.units[column]
        per_many = _PER_MANY.search(text if re.search(r"[^\W\deE]", text) else unit)
        text, unit = _PER_MANY.sub("/", text), _PER_MANY.sub("/", unit)
        unit = "MN" if unit.lower() == "mn" and kind == STIFFNESS else unit  # headings are often put in one case
        try:
            value = read_quantity(text, kind, default_unit=unit, decimal_mark=self.decimal_mark)
        except ValueError as error:
            raise self.error(f"{column.replace('_', ' ')}: {error}") from None
        return Quantity(value / int(per_many[1]), kind) if per_many else value


def read_csv(path: Path, columns: Mapping[str, Sequence[str]], least_columns: int = 2) -> list[Row]:
    """The rows under the first line that has `least_columns` of `columns`, which maps names to other headings."""
    text = read_text(path)
    parsed = {delimiter: _split(text, delimiter, path.name) for delimiter in _DELIMITERS}
    delimiter = max(
        parsed, key=lambda mark: max((len(_headings(cells, columns)) for _, cells in parsed[mark][:50]), default=0)
    )
    return read_rows(parsed[delimiter], columns, path.name, least_columns)


def read_rows(
    lines: Sequence[tuple[int, Sequence[str]]],
    columns: Mapping[str, Sequence[str]],
    origin: str,
    least_columns: int = 2,
) -> list[Row]:
    """As `read_csv`, from numbered lines of cells."""
    start = next((n for n, (_, cells) in enumerate(lines) if len(_headings(cells, columns)) >= least_columns), None)
    if start is None:
        wanted = ", ".join(name.replace("_", " ") for name in columns)
        raise RigError(f"{origin} has no row of headings; the columns that are read are {wanted}")
    heading_line, titles = lines[start]
    headings = _in_one_unit(_headings(titles, columns))
    names = [name for _, name, _ in headings]
    repeated = next((name for name in names if names.count(name) > 1), None)
    if repeated:
        raise RigError(f"{origin}, line {heading_line}: two columns give the {repeated.replace('_', ' ')}; keep one")
    body = [(line, cells) for line, cells in lines[start + 1 :] if any(cells) and not cells[0].startswith("#")]
    units = {name: unit for _, name, unit in headings}
    if body and _is_row_of_units(body[0][1]):
        under = body.pop(0)[1]
        beneath = {name: under[i].strip("[]() ") for i, name, unit in headings if i < len(under) and not unit}
        units.update({name: unit for name, unit in beneath.items() if unit not in _NO_VALUE})
    if not body:
        raise RigError(f"{origin} has no rows under its headings")
    mark = _decimal_mark(cells[index] for _, cells in body for index, _, _ in headings if index < len(cells))
    written = {name: titles[index] for index, name, _ in headings}
    above = [", ".join(filter(None, cells)) for _, cells in lines[:start]]
    rows = []
    for line, cells in body:
        filled = {name: cells[i] for i, name, _ in headings if i < len(cells) and cells[i].lower() not in _NO_VALUE}
        row = Row(origin, line, filled, units, mark, written, above)
        if any(cells[len(titles) :]):
            raise row.error(
                "there are more cells than headings; a decimal comma needs quotes, or semicolons between cells"
            )
        rows.append(row)
    return rows


def _in_one_unit(headings: list[tuple[int, str, str]]) -> list[tuple[int, str, str]]:
    """Suppliers give a figure in two units side by side. The first is read."""
    first = {name: unit for _, name, unit in reversed(headings)}
    return [
        (index, name, unit)
        for index, name, unit in headings
        if unit == first[name] or not (_is_unit(unit) and _is_unit(first[name]))
    ]


def _is_row_of_units(cells: Sequence[str]) -> bool:
    return all(_is_unit(cell.strip("[]() ")) for cell in cells if cell.strip("[]() ") not in _NO_VALUE)


def _is_unit(text: str) -> bool:
    try:
        unit_size(_PER_MANY.sub("/", text))
    except ValueError:
        return False
    return any(letter.isalpha() or letter in '°%"' for letter in text)


def _split(text: str, delimiter: str, origin: str) -> list[tuple[int, Sequence[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    lines: list[tuple[int, Sequence[str]]] = []
    try:
        for cells in reader:
            lines.append((reader.line_num, [cell.strip() for cell in cells]))
            if len(lines) > MAX_ROWS:
                raise RigError(f"{origin} is over the limit of {MAX_ROWS} rows")
    except csv.Error as error:
        raise RigError(f"{origin}, line {reader.line_num}: {error}") from None
    return lines


def _headings(titles: Sequence[str], columns: Mapping[str, Sequence[str]]) -> list[tuple[int, str, str]]:
    """The position, name and unit of each known column: “Load [kN]”, “Load (kN)”, “Load, kN” or “Load kN”."""
    known = {plain(spelling): name for name, others in columns.items() for spelling in (name, *others)}
    found = []
    for index, title in enumerate(titles):
        bracketed = _UNIT_IN_HEADING.fullmatch(title[:200])
        readings = [(title, ""), tuple(re.split(r"[ _](?=[^ _]*$)", title))]
        if bracketed:
            readings.insert(1, (bracketed[1], "".join(filter(None, bracketed.groups()[1:])).strip()))
        found += [(index, known[plain(words[0])], words[-1]) for words in readings if plain(words[0]) in known][:1]
    return found


def _decimal_mark(cells: Iterable[str]) -> str:
    """The mark that the table's plain numbers show, so that its 4,803 can be read; none if they show both."""
    numbers = (re.fullmatch(r"[+-]?(\d*)([.,])(\d+)(?: ?[^\d.,].*)?", cell) for cell in cells)
    marks = {
        found[2] for found in numbers if found and (len(found[3]) != 3 or not re.fullmatch(r"[1-9]\d{0,2}", found[1]))
    }
    return marks.pop() if len(marks) == 1 else ""

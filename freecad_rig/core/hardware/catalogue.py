"""The parts that a check can name or recommend: those shipped, the user's tables, and those kept in the model."""

from __future__ import annotations

import math
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any, Iterator, Sequence

from freecad_rig.core.errors import RigError
from freecad_rig.core.hardware import generic
from freecad_rig.core.hardware.figures import SECTION_FIGURES, WIRE_FIGURES
from freecad_rig.core.hardware.names import evened
from freecad_rig.core.hardware.part_tables import read_parts
from freecad_rig.core.hardware.parts import SectionPart, WirePart
from freecad_rig.core.hardware.plausibility import check_section, check_wire
from freecad_rig.core.inputs.forms import suggestion
from freecad_rig.core.inputs.quantities import read_quantity
from freecad_rig.core.job import Job
from freecad_rig.core.materials import material_of
from freecad_rig.core.units import SIZE
from freecad_rig.paths import CATALOGUES

TABLES, KEPT_WIRES, KEPT_SECTIONS = "hardware.catalogues", "hardware.wires", "hardware.sections"
METRIC_WIRE, MAKERS, UNFILED = "1x19 metric", "makers", "own"
SHIPPED_WIRES = {METRIC_WIRE: "1x19-metric.csv", "1x19 inch": "1x19-inch.csv", "rod": "rod.csv"}
SHIPPED = {**SHIPPED_WIRES, MAKERS: "mast-sections.csv"}


@lru_cache(maxsize=None)
def shipped(range_name: str) -> tuple[Any, ...]:
    return read_parts(CATALOGUES / SHIPPED[range_name], range_name, is_shipped=True)


def catalogue_of(job: Job) -> Catalogue:
    return job.shared(Catalogue)


class Catalogue:
    """Ranges of parts by name. A user's table is a range, named as its file is."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._tables: dict[str, tuple[Any, ...]] = {}
        self.absent: dict[str, str] = {}  # the file of each table that is not here
        self.in_use: list[str] = []  # the tables that the user lists, whether they are here or not
        for path in table_paths(job):
            self._add_table(path)
        self.kept: list[WirePart | SectionPart] = [
            *(WirePart(**{"range": UNFILED, **record}) for record in job.inputs.get(KEPT_WIRES, ())),
            *(SectionPart(**{"range": UNFILED, **record}) for record in job.inputs.get(KEPT_SECTIONS, ())),
        ]
        self._ranges: dict[str, Sequence[Any]] = dict(self._tables)
        for part in self.kept:
            self._put_back(part)

    def _add_table(self, path: Path) -> None:
        name = f"own {path.stem}" if evened(path.stem) in map(evened, (*SHIPPED, *generic.RANGES)) else path.stem
        if name in self.in_use:
            raise self._job.inputs.error(TABLES, f"two tables are named {path.stem}; rename one")
        self.in_use.append(name)
        if not path.exists():
            self.absent[name] = path.name
            self._job.warn(f"The table {path.name} is not here. Only those of its parts that the model keeps are used.")
            return
        try:
            self._tables[name] = read_parts(path, name)
        except RigError as error:
            raise self._job.inputs.error(TABLES, str(error)) from None

    def _put_back(self, part: WirePart | SectionPart) -> None:
        """What the model keeps stands over what the table says today."""
        try:
            if isinstance(part, WirePart):
                check_wire(part)
            else:
                check_section(part)
        except ValueError as error:
            key = KEPT_WIRES if isinstance(part, WirePart) else KEPT_SECTIONS
            raise self._job.inputs.error(key, f"{part.name}: {error}") from None
        listed = self.listed(part)
        if listed and not _same_figures(listed, part):
            self._job.warn(
                f"{part.name} now has other figures in the table “{part.range}”. The model keeps the ones that it had: "
                "press Reread tables on the Hardware page to take the new ones."
            )
        if not listed or not _same_figures(listed, part):
            self._ranges[part.range] = [*(other for other in self._parts(part.range) if other is not listed), part]

    def listed(self, part: WirePart | SectionPart) -> WirePart | SectionPart | None:
        """The part as its table has it today."""
        table = shipped(part.range) if part.range in SHIPPED else self._tables.get(part.range, ())
        return next((other for other in table if other.name == part.name and type(other) is type(part)), None)

    def as_listed(self, part: WirePart | SectionPart) -> WirePart | SectionPart:
        """A part of one of the ranges, without the figures that were worked out for it."""
        same = (other for other in self._parts(part.range) if other.name == part.name and type(other) is type(part))
        return next(same, part)

    def _parts(self, range_name: str) -> Sequence[Any]:
        return self._ranges.get(range_name) or (shipped(range_name) if range_name in SHIPPED else ())

    def _own(self, sort: type) -> list[str]:
        return [
            name
            for name, parts in self._ranges.items()
            if name not in SHIPPED and any(isinstance(part, sort) for part in parts)
        ]

    def wire_ranges(self) -> list[str]:
        return [*self._own(WirePart), *SHIPPED_WIRES]

    def section_ranges(self) -> list[str]:
        return [*self._own(SectionPart), MAKERS, *generic.RANGES]

    def wires(self, range_name: str) -> list[WirePart]:
        return [part for part in self._parts(range_name) if isinstance(part, WirePart)]

    def sections(self, range_name: str, spar: str) -> Sequence[SectionPart]:
        """Those of a range that suit the spar and its material."""
        material = material_of(self._job.inputs, spar)
        if range_name in generic.RANGES:
            return generic.generic_range(range_name, spar, material.family == "wood")
        return [
            part
            for part in self._parts(range_name)
            if isinstance(part, SectionPart) and part.material in ("", material.name) and part.spar in ("", spar)
        ]

    def range_given(self, key: str, known: Sequence[str]) -> str | None:
        """The range that an input names."""
        name = self._job.inputs.get(key)
        if name is None:
            return None
        wanted = {evened(name), evened(f"generic {name}"), evened(Path(name).stem), evened(f"{name} metric")}
        found = next((other for other in known if evened(other) in wanted), None)
        if found is None:
            raise self._job.inputs.error(key, f"“{name}” is not one of {', '.join(known)}{self._absent_hint()}")
        return found

    def wire_named(self, name: str) -> WirePart | None:
        ranges = (*SHIPPED_WIRES, *self._own(WirePart))
        # No two shipped ranges share a name, so those after the one that has it need not be read.
        for searched in [ranges] if len(ranges) > len(SHIPPED_WIRES) else [(each,) for each in ranges]:
            found: WirePart | None = self._named(name, [part for each in searched for part in self.wires(each)])
            if found:
                return found
        return self._wire_of_size(name)

    def _wire_of_size(self, name: str) -> WirePart | None:
        with suppress(ValueError):
            size = read_quantity(name, SIZE)
            wires = (part for each in (METRIC_WIRE, "1x19 inch") for part in self.wires(each))
            return next((part for part in wires if abs((part.diameter or 0) - size) < 5e-6), None)
        return None

    def section_named(self, name: str) -> SectionPart | None:
        """Raises ValueError for a generic section that cannot be."""
        parts = [part for each in (MAKERS, *self._own(SectionPart)) for part in self._parts(each)]
        found: SectionPart | None = self._named(name, [part for part in parts if isinstance(part, SectionPart)])
        return found or generic.generic_named(evened(name))

    def _named(self, name: str, parts: Sequence[Any]) -> Any:
        """A name that a shipped range has means that part, whatever tables are added later."""
        wanted = evened(name)
        found = [part for part in parts if wanted in _spellings(part.range, part.name)]
        if len(found) > 1:
            first, second = (_in_full(part) for part in found[:2])
            self._job.warn(
                f"“{name}” is in more than one table, and the one in “{found[0].range}” is taken. "
                f"Write “{first}” or “{second}” to say which."
            )
        return found[0] if found else None

    def name_to_give(self, part: WirePart | SectionPart) -> str:
        """One that means this part and no other."""
        ranges = self.wire_ranges() if isinstance(part, WirePart) else self.section_ranges()
        others, wanted = (
            (other for name in ranges if name != part.range for other in self._parts(name)),
            evened(part.name),
        )
        is_shared = any(wanted in _spellings(other.range, other.name) for other in others)
        return _in_full(part) if is_shared else part.name

    def unknown(self, name: str, sort: type) -> str:
        """Why a name is refused, with the likely fix."""
        ranges = self.wire_ranges() if sort is WirePart else self.section_ranges()
        near = suggestion(name, [part.name for each in ranges for part in self._parts(each)])
        like = "6 mm, 1/4 in or -10" if sort is WirePart else "F380 A or oval 180x120x3.5"
        return (
            f"no table has “{name}”{self._absent_hint() or near or f'; write a name like {like}, or give its figures'}"
        )

    def _absent_hint(self) -> str:
        return f"; {' and '.join(self.absent.values())} cannot be found" if self.absent else ""


def table_paths(job: Job) -> Iterator[Path]:
    folder = next((given.folder for given in job.inputs if given.match.declared.key == TABLES), Path())
    for text in dict.fromkeys(job.inputs.get(TABLES, ())):
        yield folder / Path(text.replace("\\", "/")).expanduser()


@lru_cache(maxsize=8192)
def _spellings(range_name: str, name: str) -> frozenset[str]:
    """Alone or after its range. A shipped part also goes without its maker, and with 1x19 or rod on either side."""
    spellings = [name, f"{range_name} {name}"]
    if name.startswith(f"{range_name} "):
        spellings.append(name[len(range_name) :])
    elif range_name == MAKERS:
        spellings.append(name.partition(" ")[2])
    elif range_name in SHIPPED_WIRES:
        spellings += [f"{range_name.split()[0]} {name}", f"{name} {range_name.split()[0]}"]
    return frozenset(map(evened, spellings))


def _in_full(part: WirePart | SectionPart) -> str:
    return part.name if part.name.startswith(f"{part.range} ") else f"{part.range} {part.name}"


def _same_figures(one: WirePart | SectionPart, other: WirePart | SectionPart) -> bool:
    figures = WIRE_FIGURES if isinstance(one, WirePart) else SECTION_FIGURES
    return one.material == other.material and all(
        math.isclose(getattr(one, name) or 0, getattr(other, name) or 0, rel_tol=1e-9) for name in figures
    )

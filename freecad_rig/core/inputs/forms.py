"""The forms an input can take. Each reads raw text or YAML data, and raises ValueError with the likely fix."""

from __future__ import annotations

import difflib
import math
import re
from functools import lru_cache
from typing import Any, Iterable, Mapping

from freecad_rig.core.inputs import yaml_text
from freecad_rig.core.inputs.quantities import read_quantity
from freecad_rig.core.units import METRIC, NUMBER, SHARE, Kind, Quantity, format_quantity


@lru_cache(maxsize=4096)
def plain(word: str) -> str:
    """A key or a choice with its case, spaces and hyphens evened out."""
    return re.sub(r"[\s_-]+", "_", word.strip().lower())


def suggestion(word: str, known: Iterable[str]) -> str:
    """“; did you mean …?”, or nothing where no known word is near."""
    by_plain = {plain(name): name for name in known}
    near = difflib.get_close_matches(plain(word), by_plain, n=1, cutoff=0.6)
    return f"; did you mean {by_plain[near[0]]}?" if near else ""


class Form:
    def read(self, raw: Any) -> Any:
        raise NotImplementedError

    def show(self, value: Any, system: str = METRIC) -> str:
        """The value for a person to read."""
        return str(value)

    def describe(self) -> str:
        """What may be given, for the reference page and tooltips."""
        raise NotImplementedError


def _scalar(raw: Any) -> str:
    if isinstance(raw, (list, tuple, dict)):
        raise ValueError("give one value here, not a list or a group of keys")
    return str(raw).strip()


def _items(raw: Any) -> list[Any]:
    if isinstance(raw, str):
        # A comma between digits is a decimal comma, so only a semicolon or a comma and a space part the items.
        is_yaml = raw.lstrip().startswith(("[", "- "))
        raw = yaml_text.parse(raw) if is_yaml else re.split(r";|,\s|(?<!\d),|,(?!\d)", raw)
    if not isinstance(raw, (list, tuple)):
        raise ValueError("give a list")
    return [item for item in raw if not isinstance(item, str) or item.strip()]


class Number(Form):
    """A quantity within a range in SI. It must be above `least`, or may equal it with `least_allowed`."""

    def __init__(
        self, kind: Kind = NUMBER, least: float = 0.0, most: float = math.inf, *, least_allowed: bool = False
    ) -> None:
        self.kind, self.least, self.most = kind, least, most
        self.least_allowed = least_allowed or least != 0

    def read(self, raw: Any) -> Quantity:
        if isinstance(raw, Quantity):
            if raw.kind.dimension != self.kind.dimension:
                raise ValueError(f"it is a {raw.kind.name}, not a {self.kind.name}")
            value = Quantity(raw, self.kind)
        else:
            value = read_quantity(_scalar(raw), self.kind)
        if not self.least <= value <= self.most or (value == self.least and not self.least_allowed):
            fix = "; for a percentage add %" if self.kind == SHARE and value > 1 and "%" not in str(raw) else ""
            raise ValueError(f"{self.show(value)} is out of range: it must be {self._range()}{fix}")
        return value

    def show(self, value: Any, system: str = METRIC) -> str:
        return format_quantity(value, self.kind, system, digits=5)

    def describe(self) -> str:
        return ", ".join(filter(None, (self.kind.name, self._range())))

    def _range(self) -> str:
        low = f"{'at least' if self.least_allowed else 'above'} {self.show(self.least)}"
        high = f"at most {self.show(self.most)}"
        return " and ".join(text for text, limit in ((low, self.least), (high, self.most)) if math.isfinite(limit))


class Count(Form):
    def __init__(self, least: int = 0, most: int = 1000) -> None:
        self.least, self.most = least, most

    def read(self, raw: Any) -> int:
        value = read_quantity(_scalar(raw), NUMBER)
        if not value.is_integer() or not self.least <= value <= self.most:
            raise ValueError(f"“{raw}” must be a {self.describe()}")
        return int(value)

    def describe(self) -> str:
        return f"whole number from {self.least} to {self.most}"


class Choice(Form):
    """One of `options`. `also` maps other spellings to an option."""

    def __init__(self, *options: str, also: Mapping[str, str] | None = None) -> None:
        self.options = options
        self._by_spelling = {**{plain(option): option for option in options}, **(also or {})}

    def read(self, raw: Any) -> Any:
        try:
            return self._by_spelling[plain(_scalar(raw))]
        except KeyError:
            raise ValueError(f"“{raw}” must be {self.describe()}{suggestion(str(raw), self.options)}") from None

    def describe(self) -> str:
        return "one of " + ", ".join(self.options)


class Flag(Choice):
    def __init__(self) -> None:
        super().__init__(
            "yes", "no", also={"true": "yes", "on": "yes", "1": "yes", "false": "no", "off": "no", "0": "no"}
        )

    def read(self, raw: Any) -> bool:
        return bool(super().read(raw) == "yes")

    def show(self, value: Any, system: str = METRIC) -> str:
        return "yes" if value else "no"

    def describe(self) -> str:
        return "yes or no"


class Text(Form):
    def __init__(self, what: str = "text") -> None:
        self.what = what

    def read(self, raw: Any) -> Any:
        return _scalar(raw)

    def describe(self) -> str:
        return self.what


class File(Text):
    """A path. `Inputs.path` resolves it against the folder of the file that gave it."""

    def __init__(self, what: str = "path of a CSV file") -> None:
        super().__init__(what)


class DocumentObjects(Form):
    """Objects of the FreeCAD document: labels in a boat file, links on the Rig object. Reads as a tuple of labels."""

    def read(self, raw: Any) -> tuple[str, ...]:
        labels = raw if isinstance(raw, (list, tuple)) else _items(raw) if str(raw).startswith("[") else [raw]
        return tuple(_scalar(label) for label in labels)

    def show(self, value: Any, system: str = METRIC) -> str:
        return ", ".join(value)

    def describe(self) -> str:
        return "label of an object in the document, or a list of labels"


class ListOf(Form):
    """A list of one form, of exactly `length` items where that is given. Reads as a tuple."""

    def __init__(self, item: Form, length: int | None = None) -> None:
        self.item, self.length = item, length

    def read(self, raw: Any) -> tuple[Any, ...]:
        items = _items(raw)
        if self.length is not None and len(items) != self.length:
            raise ValueError(f"give {self.length} values, not {len(items)}; part them with semicolons")
        values = []
        for number, item in enumerate(items, 1):
            try:
                values.append(self.item.read(item))
            except ValueError as error:
                raise ValueError(f"item {number}: {error}") from None
        return tuple(values)

    def show(self, value: Any, system: str = METRIC) -> str:
        return "; ".join(self.item.show(item, system) for item in value)

    def describe(self) -> str:
        return f"list of {self.length or 'any number'}: {self.item.describe()}"


class Record(Form):
    """Named fields, as a row of `ListOf(Record(...))`. Those in `optional` may be left out. Reads as a dict."""

    def __init__(self, fields: Mapping[str, Form], optional: Iterable[str] = ()) -> None:
        self.fields, self.optional = dict(fields), frozenset(optional)

    def read(self, raw: Any) -> dict[str, Any]:
        if not isinstance(raw, dict):
            raise ValueError(f"give {self.describe()}")
        names = {plain(name): name for name in self.fields}
        values = {}
        for key, item in raw.items():
            name = names.get(plain(str(key)))
            if name is None:
                raise ValueError(f"{key} is not one of {', '.join(self.fields)}{suggestion(str(key), self.fields)}")
            if name in values:
                raise ValueError(f"{name} is given twice; keep one")
            try:
                if item != "":
                    values[name] = self.fields[name].read(item)
            except ValueError as error:
                raise ValueError(f"{name}: {error}") from None
        lacking = [name for name in self.fields if name not in values and name not in self.optional]
        if lacking:
            raise ValueError(f"{' and '.join(lacking)} must be given")
        return values

    def show(self, value: Any, system: str = METRIC) -> str:
        return ", ".join(f"{name} {self.fields[name].show(item, system)}" for name, item in value.items())

    def describe(self) -> str:
        return "the keys " + ", ".join(self.fields)

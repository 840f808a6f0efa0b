"""What a check gives. The panel, the labels, the report and the JSON all draw on it."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field
from typing import Any, Mapping, NamedTuple, Sequence

from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.rig import Point, Rig, part_title
from freecad_rig.core.units import METRIC, NUMBER, Kind, format_quantity

SIZED, PASS, FAIL, ERROR = "sized", "pass", "fail", "error"

_TERM = re.compile(r"\{([^{}]+)\}([²³⁴^]?)")


class Value(NamedTuple):
    """A traced value. Each `{term}` of the formula is a key of `terms`."""

    key: str
    name: str
    value: float
    kind: Kind
    formula: str
    terms: Mapping[str, float]
    note: str
    method: str
    heading: str

    def text(self, system: str = METRIC) -> str:
        return format_quantity(self.value, self.kind, system)

    def symbols(self) -> str:
        """The formula: `T1 = RM / a1`."""
        return _TERM.sub(r"\1\2", self.formula)

    def numbers(self, system: str = METRIC) -> str:
        """The formula's right side with its numbers put in, or "" where it has no terms."""

        def number(match: re.Match[str]) -> str:
            term = self.terms[match[1]]
            text = format_quantity(term, getattr(term, "kind", NUMBER), system)
            needs_brackets = text.startswith("-") or (match[2] and " " in text)
            return (f"({text})" if needs_brackets else text) + match[2]

        right_side = self.formula.split(" = ", 1)[-1]
        return _TERM.sub(number, right_side) if self.terms else ""

    def working(self, system: str = METRIC) -> str:
        """Formula, numbers and result on one line."""
        steps = [self.symbols(), self.numbers(system), self.text(system)]
        return " = ".join(dict.fromkeys(filter(None, steps)))


class Column(NamedTuple):
    title: str
    kind: Kind | None = None  # None for text


class Table(NamedTuple):
    """Rows of SI numbers, text, or None for an empty cell."""

    key: str
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]
    note: str = ""

    @property
    def method(self) -> str:
        return self.key.partition(".")[0]


class Series(NamedTuple):
    label: str
    x: Sequence[float]
    y: Sequence[float]
    as_points: bool = False


class Chart(NamedTuple):
    key: str
    title: str
    x_axis: Column
    y_axis: Column
    series: Sequence[Series]

    @property
    def method(self) -> str:
        return self.key.partition(".")[0]


class Arrow(NamedTuple):
    """A load to draw on the model, in boat axes."""

    key: str  # of its traced value
    at: Point
    direction: Point = (0.0, 1.0, 0.0)


class Skipped(NamedTuple):
    """A method that did not run, or with `heading` a part of one."""

    method: str
    heading: str
    reason: str
    lacks: tuple[str, ...] = ()


class Verdict(NamedTuple):
    """A given part set against what it must carry. These decide the status."""

    part: str
    what: str  # "breaking load"
    utilisation: float  # required over provided
    method: str

    @property
    def passes(self) -> bool:
        return self.utilisation <= 1

    @property
    def utilisation_text(self) -> str:
        """Rounded up, so that a part that fails never shows 100 %."""
        return f"{math.ceil(self.utilisation * 100)} %"


@dataclass
class Result:
    """The check of one mast."""

    file: str = ""
    name: str = "Rig"
    rig: Rig | None = None
    inputs: Inputs = field(default_factory=Inputs)
    traced: dict[str, Value] = field(default_factory=dict)
    tables: list[Table] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    arrows: list[Arrow] = field(default_factory=list)
    verdicts: list[Verdict] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)  # why it fails, where no utilisation says it
    warnings: list[str] = field(default_factory=list)
    topics: dict[str, str] = field(default_factory=dict)  # by warning: its method, or a part of one as `method.part`
    not_judged: str = ""  # the warning, if any, that names the parts which no verdict covers
    skipped: list[Skipped] = field(default_factory=list)
    methods: dict[str, str] = field(default_factory=dict)  # the titles of those that ran, by name
    governing: tuple[str, ...] = ()
    details: dict[str, Any] = field(default_factory=dict)  # a method's own objects, under its name
    error: str | None = None
    error_keys: tuple[str, ...] = ()  # the inputs that the error is about

    @property
    def type(self) -> str | None:
        return self.rig.type if self.rig else None

    @property
    def values(self) -> dict[str, float]:
        """Flat, keyed `method.part.quantity`, in SI with angles in degrees."""
        return {key: value.value for key, value in self.traced.items()}

    @property
    def status(self) -> str:
        if self.error:
            return ERROR
        if self.failures or not all(verdict.passes for verdict in self.verdicts):
            return FAIL
        return PASS if self.verdicts else SIZED

    def warnings_on(self, topic: str) -> list[str]:
        return [text for text in self.warnings if f"{self.topics.get(text)}.".startswith(f"{topic}.")]

    @property
    def reasons_for_failing(self) -> list[str]:
        weak = [
            f"{part_title(verdict.part)} is too weak: it needs {verdict.utilisation_text} of its {verdict.what}."
            for verdict in self.verdicts
            if not verdict.passes
        ]
        return weak + self.failures

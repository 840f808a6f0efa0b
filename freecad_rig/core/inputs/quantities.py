"""Reads numbers and quantities as people type them. Every fault is a ValueError that says the likely fix."""

from __future__ import annotations

import math
import re

from freecad_rig.core.units import (
    ANGLE,
    FOOT,
    GRAVITY,
    INCH,
    MOMENT,
    SHARE,
    Dimension,
    Kind,
    Quantity,
    unit_size,
)

MAX_TEXT_LENGTH = 200

_TIDY = str.maketrans({"−": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "⁄": "/"})
_VULGAR = {"½": "1/2", "¼": "1/4", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8"}
_FRACTION = r"(?:\d+[ -])?\d+/\d+"
_DECIMAL = r"(?:\d{1,3}(?: \d{3})+(?:[.,]\d+)?|[.,]?\d[\d.,]*)(?:[eE][+-]?\d+)?"
_NUMBER = f"{_FRACTION}|{_DECIMAL}"
_QUANTITY = re.compile(rf"([+-]?) ?({_NUMBER}) ?(.*)")
_FEET_AND_INCHES = re.compile(rf"([+-]?)(\d+) ?(?:'|′|’|ft|feet)[ -]*({_NUMBER}) ?(?:\"|″|”|''|in|inch|inches)", re.I)
_PER_DEGREE = re.compile(r" ?(/|per) ?(°|deg|degree)$", re.I)


def read_number(text: str, decimal_mark: str = "") -> float:
    """An unsigned number. `decimal_mark` settles `4,803` where a whole table shows which mark it uses."""
    if re.fullmatch(_FRACTION, text):
        *whole, above, below = (int(part) for part in re.split("[ /-]", text))
        if below == 0:
            raise ValueError(f"“{text}” divides by zero")
        return sum(whole) + above / below
    digits, _, exponent = text.replace(" ", "").lower().partition("e")
    mark = _decimal_mark(digits, decimal_mark)
    grouping = "." if mark == "," else ","
    whole_part, _, decimals = digits.partition(mark)
    grouped_well = grouping not in whole_part or re.fullmatch(rf"[1-9]\d{{0,2}}(\{grouping}\d{{3}})+", whole_part)
    if not grouped_well or not re.fullmatch(r"\d*", decimals):
        raise ValueError(f"“{text}” is not a number")
    return float(f"{whole_part.replace(grouping, '')}.{decimals}e{exponent or 0}")


def _decimal_mark(digits: str, known: str) -> str:
    commas, points = digits.count(","), digits.count(".")
    if commas and points:
        return max(",.", key=digits.rfind)
    if commas > 1 or points > 1:
        return "." if commas else ","
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits):
        if known:
            return known
        if commas:
            plain, decimal = digits.replace(",", ""), digits.replace(",", ".")
            raise ValueError(f"“{digits}” could mean {plain} or {decimal}; write one of those")
    return "," if commas else "."


def read_quantity(raw: object, kind: Kind, *, default_unit: str = "", decimal_mark: str = "") -> Quantity:
    """A value such as `4.8 kN·m` or `40' 6"` in SI. `default_unit` is a column heading's unit."""
    text = " ".join(str(raw).translate(_TIDY).split())
    if len(text) > MAX_TEXT_LENGTH:
        raise ValueError(f"the text is over {MAX_TEXT_LENGTH} characters long")
    for glyph, fraction in _VULGAR.items():
        text = text.replace(glyph, f" {fraction}").replace("  ", " ").strip()
    feet = _FEET_AND_INCHES.fullmatch(text)
    match = feet or _QUANTITY.fullmatch(text)
    if not match:
        raise ValueError(f"“{text}” is not a number; write it like {_example('12', kind)}")
    if feet:
        value = (int(feet[2]) * FOOT + read_number(feet[3], decimal_mark) * INCH) * _scale("m", "12", kind)
    else:
        number, unit = read_number(match[2], decimal_mark), match[3] or default_unit
        value = 0.0 if number == 0 and not unit else number * _scale(unit, match[1] + match[2], kind)
    if not math.isfinite(value):
        raise ValueError(f"“{text}” is too large")
    return Quantity(-value if match[1] == "-" else value, kind)


def _scale(unit: str, number: str, kind: Kind) -> float:
    wanted = kind.dimension
    if not unit:
        if wanted != Dimension() and kind != ANGLE:
            raise ValueError(f"“{number}” has no unit; write it like {_example(number, kind)}")
        return 1.0
    if kind == MOMENT:
        unit = _PER_DEGREE.sub("", unit)  # as a rating certificate writes the moment at 1°
    if unit.lower() == "kn":
        unit = "knot" if wanted.time else "kN"
    try:
        size, found = unit_size(unit)
    except ValueError as error:
        raise ValueError(f"{error}; write it like {_example(number, kind)}") from None
    if found.mass == 1 and wanted.force == 1:  # kg, t and lb are everyday units of force
        size, found = size * GRAVITY, found._replace(mass=0, force=found.force + 1)
    if found != wanted:
        raise ValueError(f"“{unit}” is not a unit of {kind.name}; write it like {_example(number, kind)}")
    return size


def _example(number: str, kind: Kind) -> str:
    if kind == SHARE:
        return "0.5 or 50 %"
    return " or ".join(f"{number} {unit}".strip() for unit in dict.fromkeys((kind.metric, kind.imperial)))

"""Reads numbers and quantities as people type them. Every fault is a ValueError that says the likely fix."""

from __future__ import annotations

import math
import re

from freecad_rig.core.units import (
    ANGLE,
    FOOT,
    FORCE,
    GRAVITY,
    INCH,
    MASS,
    MOMENT,
    SHARE,
    Dimension,
    Kind,
    Quantity,
    unit_size,
)

MAX_TEXT_LENGTH = 200

# What word processors and keyboards put in place of the plain signs.
_TIDY = str.maketrans("−–‑⁄∙•˚“‘´", "---/··°\"''", "\u200b\u200e\u200f\ufeff")
_VULGAR = {"½": "1/2", "¼": "1/4", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8", "⅓": "1/3", "⅔": "2/3"}
_FRACTION = r"(?:\d+[ -])?\d+/\d+"
_DECIMAL = r"(?:\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?|[.,]?\d[\d.,]*)(?:[eE][+-]?\d+)?"
_NUMBER = f"{_FRACTION}|{_DECIMAL}"
_QUANTITY = re.compile(rf"([+-]?) ?({_NUMBER}) ?(.*)")
_FEET_AND_INCHES = re.compile(
    rf"([+-]?)(\d+) ?(?:['′’]|ft\.?|feet|foot)[ ,-]*({_NUMBER}) ?([\"″”]|in\.?|inch|inches|)", re.I
)
_GROUPED_OR_DECIMAL = re.compile(r"[1-9]\d{0,2}\.\d\d0")
_WEIGHTY = (MASS.dimension, FORCE.dimension, MOMENT.dimension)
_PER_DEGREE = re.compile(r" ?(/|per) ?(°|deg|degree)$", re.I)


def read_number(text: str, decimal_mark: str = "") -> float:
    """An unsigned number. `decimal_mark` settles `4,803` where a whole table shows which mark it uses."""
    if re.fullmatch(_FRACTION, text):
        *whole, above, below = (int(part) for part in re.split("[ /-]", text))
        if below == 0:
            raise ValueError(f"“{text}” divides by zero")
        if above > max(below, 10) and 0 < above % 10 < below and not whole:
            raise ValueError(f"“{text}” could mean {above // 10} {above % 10}/{below}; write that, or a decimal")
        return sum(whole) + above / below
    digits, _, exponent = re.sub("[ '’]", "", text).lower().partition("e")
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
    text = " ".join(str(raw).translate(_TIDY).replace("''", '"').replace("’’", '"').split())
    if len(text) > MAX_TEXT_LENGTH:
        raise ValueError(f"the text is over {MAX_TEXT_LENGTH} characters long")
    for glyph, fraction in _VULGAR.items():
        text = text.replace(glyph, f" {fraction}").replace("  ", " ").strip()
    feet = _FEET_AND_INCHES.fullmatch(text)
    if feet and not feet[4] and not (feet[3].isdecimal() and int(feet[3]) < 12 and len(feet[3]) < 3):
        feet = None  # only whole inches may go without their mark
    match = feet or _QUANTITY.fullmatch(text)
    if not match:
        raise ValueError(f"“{text}” is not a number; write it like {_example('12', kind)}")
    if feet:
        value = (int(feet[2]) * FOOT + read_number(feet[3], decimal_mark) * INCH) * _scale("m", "12", kind)
    else:
        number, unit = read_number(match[2], decimal_mark), match[3] or default_unit
        if re.search(r"(^|[ '-])\d|\d\d", unit):
            raise ValueError(f"“{text}” is not one number and its unit; write it like {_example('12.5', kind)}")
        scale = 1.0 if number == 0 and not unit else _scale(unit, match[1] + match[2], kind)
        if kind.dimension in _WEIGHTY and scale < 100 and not decimal_mark and _GROUPED_OR_DECIMAL.fullmatch(match[2]):
            # Nobody weighs a boat to the gram, but half of Europe writes its thousands so.
            raise ValueError(f"“{match[2]}” could mean {number * 1000:.0f} or {number:g}; write one of those")
        value = number * scale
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
    if re.search(r"\btons?\b", unit, re.I):
        raise ValueError("a ton may be 1000 kg, 2000 lb or 2240 lb; write t for the tonne, or give it in lb")
    try:
        size, found = unit_size(re.sub(r"\bsquare ", "sq ", unit.replace(" x ", " ")))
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
    if kind == ANGLE:
        return f"{number}°"
    return " or ".join(f"{number} {unit}".strip() for unit in dict.fromkeys((kind.metric, kind.imperial)))

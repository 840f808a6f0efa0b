"""Kinds of quantity, the units they are measured in, and how they are shown."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import NamedTuple

GRAVITY = 9.80665
INCH = 0.0254
FOOT = 12 * INCH
POUND = 0.45359237
KNOT = 1852 / 3600

METRIC = "metric"
IMPERIAL = "imperial"
SYSTEMS = (METRIC, IMPERIAL)


class Dimension(NamedTuple):
    """Exponents of the base units. Force is a base, so that kg can stand for kgf."""

    length: int = 0
    mass: int = 0
    force: int = 0
    time: int = 0
    angle: int = 0


class Kind(NamedTuple):
    """What a number measures, and the unit it is shown in under each system."""

    name: str
    metric: str
    imperial: str

    def unit(self, system: str) -> str:
        return self.imperial if system == IMPERIAL else self.metric

    @property
    def dimension(self) -> Dimension:
        return unit_size(self.metric)[1]


LENGTH = Kind("length", "m", "ft")
SIZE = Kind("length", "mm", "in")
AREA = Kind("area", "cm²", "in²")
SAIL_AREA = Kind("area", "m²", "ft²")
VOLUME = Kind("volume", "m³", "ft³")
SECTION_MODULUS = Kind("section modulus", "cm³", "in³")
INERTIA = Kind("moment of inertia", "cm⁴", "in⁴")
FORCE = Kind("force", "kN", "lbf")
STIFFNESS = Kind("force", "MN", "kip")
LINE_LOAD = Kind("force per length", "N/m", "lbf/ft")
MOMENT = Kind("moment", "N·m", "lbf·ft")
RIGIDITY = Kind("bending stiffness", "kN·m²", "kip·in²")
STRESS = Kind("stress", "MPa", "ksi")
PRESSURE = Kind("pressure", "Pa", "lbf/ft²")
ELASTIC_MODULUS = Kind("modulus of elasticity", "GPa", "ksi")
MASS = Kind("mass", "kg", "lb")
LINE_MASS = Kind("mass per length", "kg/m", "lb/ft")
DENSITY = Kind("density", "kg/m³", "lb/ft³")
SPEED = Kind("speed", "m/s", "kn")
ANGLE = Kind("angle", "°", "°")  # held in degrees, as the JSON result gives it
SHARE = Kind("share", "%", "%")  # held as a fraction
NUMBER = Kind("number", "", "")


class Quantity(float):
    """A float in SI units that remembers its kind. Arithmetic on it gives plain floats."""

    __slots__ = ("kind",)
    kind: Kind

    def __new__(cls, value: float, kind: Kind = NUMBER) -> Quantity:
        self = float.__new__(cls, value)
        self.kind = kind
        return self

    def __reduce__(self) -> tuple[type, tuple[float, Kind]]:
        return Quantity, (float(self), self.kind)


def always_in(value: float, unit: str) -> Quantity:
    """An SI value shown in `unit` under both systems, for a formula that holds in that unit alone."""
    return Quantity(value, Kind("fixed", unit, unit))


def _table(dimension: Dimension, sizes: dict[str, float]) -> dict[str, tuple[float, Dimension]]:
    return {name: (size, dimension) for names, size in sizes.items() for name in names.split()}


_LENGTHS = {
    "m metre metres meter meters": 1,
    "dm": 0.1,
    "cm centimetre centimetres centimeter centimeters": 0.01,
    "mm millimetre millimetres millimeter millimeters": 0.001,
    "yd": 3 * FOOT,
    'in inch inches " ″ ”': INCH,
    "ft foot feet ' ′ ’": FOOT,
}
_FORCES = {
    "n newton newtons": 1,
    "dan": 10,
    "kn kilonewton kilonewtons": 1e3,
    "mn": 1e6,
    "kgf kp": GRAVITY,
    "tf": 1e3 * GRAVITY,
    "lbf": POUND * GRAVITY,
    "kip kips": 1e3 * POUND * GRAVITY,
}
_PSI = POUND * GRAVITY / INCH**2
_STRESSES = {"pa": 1, "kpa": 1e3, "bar": 1e5, "mpa": 1e6, "gpa": 1e9, "psi": _PSI, "ksi": 1e3 * _PSI, "msi": 1e6 * _PSI}
_UNITS = {
    **_table(Dimension(length=1), _LENGTHS),
    **_table(
        Dimension(mass=1),
        {
            "kg kgs kilo kilos kilogram kilograms": 1,
            "g": 0.001,
            "t tonne tonnes": 1e3,
            "lb lbs lbm pound pounds": POUND,
        },
    ),
    **_table(Dimension(force=1), _FORCES),
    **_table(Dimension(length=-2, force=1), _STRESSES),
    **_table(Dimension(time=1), {"s": 1, "h": 3600}),
    **_table(Dimension(length=1), {"km": 1e3}),
    **_table(Dimension(length=1, time=-1), {"kt kts knot knots": KNOT, "mph": 0.44704, "kph kmh": 1 / 3.6}),
    **_table(Dimension(angle=1), {"° º deg degree degrees": 1, "rad": 180 / math.pi}),
    **_table(Dimension(), {"%": 0.01}),
}
_POWERS = str.maketrans("²³⁴", "234")
_FACTOR = re.compile(r"([^\d^]+)\^?([1-4])?")


@lru_cache(maxsize=512)
def unit_size(unit: str) -> tuple[float, Dimension]:
    """The size in SI and the dimension of a unit such as `kN·m` or `cm^4`. Raises ValueError."""
    if unit == "kn":  # lower case is the knot, as on a chart; `read_quantity` tries kN where a force is wanted
        unit = "knot"
    size, exponents = 1.0, [0] * len(Dimension._fields)
    text = re.sub(r"\bsq\.? *(\w+)", r"\g<1>2", unit.translate(_POWERS).replace("**", "^"))
    for position, group in enumerate(text.split("/")):
        for word in filter(None, re.split(r"[\s*·⋅×.\-]+", group)):
            for name, power in _factors(word):
                signed = -power if position else power
                size *= _UNITS[name][0] ** signed
                exponents = [have + signed * more for have, more in zip(exponents, _UNITS[name][1])]
    return size, Dimension(*exponents)


def _factors(word: str) -> list[tuple[str, int]]:
    """A word's units with their powers: one, or two run together as in `kNm`."""
    match = _FACTOR.fullmatch(word)
    # Milli and mega differ only in case, so these spellings could be a slip of 10⁹.
    if match and match[1] not in ("mN", "mn", "Mn", "Mm", "mPa"):
        name, power = match[1].lower(), int(match[2] or 1)
        if name in _UNITS:
            return [(name, power)]
        for cut in range(1, len(name)):
            if name[:cut] in _UNITS and name[cut:] in _UNITS:
                return [(name[:cut], 1), (name[cut:], power)]
    raise ValueError(f"“{word}” is not a unit that is known here")


def to_unit(value: float, unit: str) -> float:
    return value / unit_size(unit)[0]


def format_number(number: float, digits: int = 4) -> str:
    """A number to `digits` significant figures, with a point and no grouping in every locale."""
    if not math.isfinite(number):
        return "∞" if number > 0 else "–"
    if abs(number) < 1e-9:
        return "0"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(number))))
    text = f"{number:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def format_quantity(value: float, kind: Kind, system: str = METRIC, digits: int = 4) -> str:
    unit = kind.unit(system)
    number = format_number(to_unit(value, unit), min(digits, 3) if kind in (ANGLE, SHARE) else digits)
    return number + unit if unit in ("", "°") else f"{number} {unit}"


def exact_text(value: Quantity) -> str:
    """Text that reads back as the same value, for storing one."""
    return f"{to_unit(value, value.kind.metric):.12g} {value.kind.metric}".strip()

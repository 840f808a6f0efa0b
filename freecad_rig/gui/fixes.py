"""What a refused text may have meant, for the user to choose from. Nothing here chooses for them."""

from __future__ import annotations

import re
from contextlib import suppress

from freecad_rig.core.inputs.forms import Form, ListOf, Number
from freecad_rig.core.units import FORCE, IMPERIAL, LENGTH, MASS, MOMENT, SPEED, STRESS, Kind

_BARE_NUMBER = re.compile(r"(^|;\s*)([+-]?[\d.,][\d.,/ ]*?)\s*(?=;|$)")
_THOUSANDS_OR_DECIMAL = re.compile(r"(?<![\d.,])([1-9]\d{0,2})[.,](\d{3})(?![\d.,])")
_ALSO_USUAL = {
    LENGTH: ("mm",),
    FORCE: ("N", "kg"),
    MOMENT: ("kN·m", "kg·m"),
    MASS: ("t",),
    STRESS: ("psi",),
    SPEED: ("mph",),
}
MOST_FIXES = 4


def likely_fixes(text: str, form: Form, system: str) -> list[str]:
    """Texts that the form accepts: a bare number with each usual unit, and `4,803` read both ways."""
    number = form.item if isinstance(form, ListOf) else form
    if not isinstance(number, Number):
        return []
    readings = [text]
    if _THOUSANDS_OR_DECIMAL.search(text):
        readings += [
            _THOUSANDS_OR_DECIMAL.sub(r"\1\2", text),
            _THOUSANDS_OR_DECIMAL.sub(lambda found: f"{float(f'{found[1]}.{found[2]}'):g}", text),
        ]
    found: dict[str, str] = {}
    for unit in _usual_units(number.kind, system):
        for reading in readings:
            fix = _BARE_NUMBER.sub(rf"\1\2 {unit}", reading).strip()
            with suppress(ValueError):
                found.setdefault(repr(form.read(fix)), fix)
            if fix in found.values() and reading == text:
                break  # the number itself is in no doubt
    return list(found.values())[:MOST_FIXES]


def _usual_units(kind: Kind, system: str) -> tuple[str, ...]:
    metric = (kind.metric, *_ALSO_USUAL.get(kind, ()))
    return (kind.imperial, *metric) if system == IMPERIAL else (*metric, kind.imperial)

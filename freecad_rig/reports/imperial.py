"""The core words its messages in metric units. For a reader of imperial ones, each figure gets its equal beside it."""

from __future__ import annotations

import re
from dataclasses import replace

from freecad_rig.core import units
from freecad_rig.core.result import Result

# m/s is wind and m² is sail.
_KINDS = {
    kind.metric: kind
    for kind in (
        *(units.LENGTH, units.SIZE, units.AREA, units.SAIL_AREA, units.SECTION_MODULUS, units.INERTIA),
        *(units.FORCE, units.MOMENT, units.STRESS, units.ELASTIC_MODULUS, units.MASS, units.SPEED),
    )
}
# What is quoted is the user's own text, a figure after × is part of a name, and one after a comma is not whole.
_FIGURE = re.compile(
    rf"“[^”]*”|(?<![\w.,/-])(?<!× )(-?\d+(?:\.\d+)?) ({'|'.join(map(re.escape, _KINDS))})(?![\w·*/^-]|\.\w)"
)


def with_imperial(text: str, system: str) -> str:
    """“1.2 m” becomes “1.2 m [3.94 ft]”, where the system is imperial."""

    def both(found: re.Match[str]) -> str:
        if not found[1]:
            return found[0]
        value = float(found[1]) * units.unit_size(found[2])[0]
        return f"{found[0]} [{units.format_quantity(value, _KINDS[found[2]], system, 3)}]"

    return _FIGURE.sub(both, text) if system == units.IMPERIAL else text


def worded_for(result: Result, system: str) -> Result:
    """A copy, whose messages and tables' notes are `with_imperial`."""
    if system != units.IMPERIAL:
        return result
    return replace(
        result,
        error=result.error and with_imperial(result.error, system),
        warnings=[with_imperial(text, system) for text in result.warnings],
        failures=[with_imperial(text, system) for text in result.failures],
        tables=[table._replace(note=with_imperial(table.note, system)) for table in result.tables],
    )

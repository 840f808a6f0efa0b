"""The working that a user is shown must give the value that stands beside it."""

import math
import re

import pytest
from support.drawings import random_sloop

from freecad_rig.core.units import ANGLE, IMPERIAL, METRIC

FUNCTIONS = {
    **{name: lambda degrees, name=name: getattr(math, name)(math.radians(degrees)) for name in ("sin", "cos", "tan")},
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
    "sqrt": math.sqrt,
    "max": max,
    "min": min,
    "pi": math.pi,
}
SIGNS = {"·": "*", "×": "*", "−": "-", "²": "**2", "³": "**3", "⁴": "**4", "^": "**", "√": "sqrt", "π": "pi"}


def recomputed(value):
    """None for a formula in words, or in fixed units."""
    used = re.findall(r"\{([^{}]+)\}", value.formula)
    if not used or any(getattr(value.terms[name], "kind", ANGLE).name == "fixed" for name in used):
        return None
    text = re.sub(r"\{([^{}]+)\}", lambda term: f"({float(value.terms[term[1]])!r})", value.formula.split(" = ", 1)[-1])
    try:
        return eval(text.translate(str.maketrans(SIGNS)), {"__builtins__": {}}, FUNCTIONS)
    except (SyntaxError, NameError):
        return None


@pytest.mark.parametrize("seed", range(8))
def test_each_formula_gives_its_value(seed):
    result = random_sloop(seed).result({"nbs.load_cases": ["separate", "envelope"][seed % 2]})
    shown = {key: recomputed(value) for key, value in result.traced.items()}
    checked = {key: value for key, value in shown.items() if value is not None}
    assert len(checked) > 40
    assert checked == pytest.approx({key: result.values[key] for key in checked}, rel=1e-6, abs=1e-12)
    for value in result.traced.values():
        assert not re.search(r"[{}]|\bnan\b", value.working(METRIC) + value.working(IMPERIAL))

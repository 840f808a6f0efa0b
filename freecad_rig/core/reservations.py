"""What must stand beside a verdict: findings of methods that do not decide it."""

from __future__ import annotations

from typing import Any, Sequence

from freecad_rig.core.result import FAIL, Result
from freecad_rig.core.rig import part_title


def reservations(result: Result) -> list[str]:
    return _collapses(result) + dissent(result)


def unjudged_collapses(result: Result) -> Sequence[Any]:
    """The nonlinear cases in which the rig gives way, where the status does not already say that it fails."""
    return () if result.status == FAIL else getattr(result.details.get("nonlinear"), "collapses", ())


def _collapses(result: Result) -> list[str]:
    collapses = unjudged_collapses(result)
    if not collapses:
        return []
    cases = ", ".join(f"“{item.case.title}”" for item in collapses)
    return [f"But in the nonlinear analysis the rig gives way in {cases}. Read its warning before you build."]


def dissent(result: Result) -> list[str]:
    """The parts that pass, and would not by a method that does not govern."""
    failing = {verdict.part for verdict in result.verdicts if not verdict.passes}
    weak: dict[str, list[str]] = {}
    for key, value in result.traced.items():
        method, _, rest = key.partition(".")
        part, _, quantity = rest.partition(".")
        if quantity == "utilisation" and value.value > 1 and method not in result.governing and part not in failing:
            weak.setdefault(result.methods.get(method, method), []).append(part_title(part))
    listed = "; ".join(f"{', '.join(parts)} by {method}" for method, parts in weak.items())
    return [f"Methods that do not govern ask for more than is given: {listed}."] if weak else []

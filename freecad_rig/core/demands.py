"""What the methods ask of each part, and which answer governs.

A value keyed `method.part.required_QUANTITY` is a demand. Methods that use the same part and quantity are compared:

    D1, V2, forestay…   strength
    chainplate          strength
    panel1…             inertia (athwartships)
    mast                inertia_fore_aft, modulus
    top                 modulus_athwart, modulus_fore_aft
    spreader1…          inertia, modulus
    boom                modulus_vertical, modulus_horizontal
"""

from __future__ import annotations

from typing import NamedTuple

from freecad_rig.core.result import Result, Value

OTHER_MAST = "other_mast"  # its demands always count


class Demand(NamedTuple):
    part: str
    quantity: str
    by_method: dict[str, Value]
    # The largest among the governing methods or, where none of them speaks of this, among the rest.
    governing: Value

    @property
    def most_demanding(self) -> Value:
        return _largest(list(self.by_method.values()))


def demands(result: Result) -> dict[tuple[str, str], Demand]:
    """By part and quantity, in the order that the methods gave them."""
    found: dict[tuple[str, str], dict[str, Value]] = {}
    for key in [key for key in result.traced if ".required_" in key]:
        owner, _, quantity = key.partition(".required_")
        if owner.count(".") == 1:
            method, part = owner.split(".")
            found.setdefault((part, quantity), {})[method] = result.traced[key]
    return {
        (part, quantity): Demand(part, quantity, by_method, _governing(by_method, result.governing))
        for (part, quantity), by_method in found.items()
    }


def _governing(by_method: dict[str, Value], governing: tuple[str, ...]) -> Value:
    if not any(method in governing for method in by_method):
        return _largest(list(by_method.values()))
    return _largest([value for method, value in by_method.items() if method in (*governing, OTHER_MAST)])


def _largest(values: list[Value]) -> Value:
    return max(values, key=lambda value: value.value)

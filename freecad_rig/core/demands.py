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

from operator import attrgetter
from typing import Iterable, NamedTuple

from freecad_rig.core.result import Result, Value

OTHER_MAST = "other_mast"  # its demands always count
_SIZE = attrgetter("value")


class Demand(NamedTuple):
    part: str
    quantity: str
    by_method: dict[str, Value]
    # The largest among the governing methods or, where none of them speaks of this, among the rest.
    governing: Value

    @property
    def most_demanding(self) -> Value:
        return _largest(self.by_method.values())


def grounds_of_demands(result: Result) -> tuple[tuple[str, ...], list[Value]]:
    """All that `demands` depends on, for telling whether they have changed."""
    return result.governing, [result.traced[key] for key in result.traced if ".required_" in key]


def demands(result: Result) -> dict[tuple[str, str], Demand]:
    """By part and quantity, in the order that the methods gave them."""
    governing, asked = grounds_of_demands(result)
    found: dict[tuple[str, str], dict[str, Value]] = {}
    for value in asked:
        owner, _, quantity = value.key.partition(".required_")
        method, _, part = owner.partition(".")
        if part and "." not in part:
            found.setdefault((part, quantity), {})[method] = value
    return {key: Demand(*key, by_method, _governing(by_method, governing)) for key, by_method in found.items()}


def _governing(by_method: dict[str, Value], governing: tuple[str, ...]) -> Value:
    if by_method.keys().isdisjoint(governing):
        return _largest(by_method.values())
    return _largest([value for method, value in by_method.items() if method in governing or method == OTHER_MAST])


def _largest(values: Iterable[Value]) -> Value:
    return max(values, key=_SIZE)

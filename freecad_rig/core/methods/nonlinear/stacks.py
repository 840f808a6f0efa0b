"""Rigs that are alike are solved as one stack of arrays, which shares numpy's overhead among them."""

from __future__ import annotations

from functools import lru_cache
from typing import Callable, Hashable, Sequence, TypeVar

import numpy as np

Item = TypeVar("Item")
Answer = TypeVar("Answer")

MOST_STATES = 280  # a larger stack takes more memory and is no quicker
LARGE_BLOCK = 30_000_000  # bytes


@lru_cache(maxsize=None)
def keep_memory_at_hand() -> None:
    """glibc hands each stack's memory back to the system, and faults it in again, until it has freed a large block."""
    np.empty(LARGE_BLOCK, np.uint8)


def by_stacks(
    items: Sequence[Item],
    likeness: Callable[[Item], Hashable],
    solve: Callable[[list[Item]], Sequence[Answer]],
    states: Callable[[Item], int] = lambda item: 1,
) -> list[Answer]:
    """An answer for each item. `solve` is given items of one likeness: one, or as many as keep within MOST_STATES."""
    keep_memory_at_hand()
    alike: dict[Hashable, list[int]] = {}
    for index, item in enumerate(items):
        alike.setdefault(likeness(item), []).append(index)
    answers: dict[int, Answer] = {}
    for indices in alike.values():
        most = max(1, MOST_STATES // max(states(items[index]) for index in indices))
        for start in range(0, len(indices), most):
            stack = indices[start : start + most]
            answers.update(zip(stack, solve([items[index] for index in stack])))
    return [answers[index] for index in range(len(items))]

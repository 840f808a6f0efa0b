"""Follows a sketch's lines through an edit, by where they lie. Edge numbers change when a line is deleted."""

from __future__ import annotations

import numpy as np


def follow(before: np.ndarray, after: np.ndarray) -> dict[int, int]:
    """For each line of `before` that is still there, its index in `after`. Both are lines × 2 × 3."""
    places: dict[bytes, list[int]] = {}
    for index, line in enumerate(after):
        places.setdefault(_place(line), []).append(index)
    found = {}
    for index, line in enumerate(before):
        if places.get(_place(line)):
            found[index] = places[_place(line)].pop(0)
    old = [index for index in range(len(before)) if index not in found]
    new = sorted(set(range(len(after))) - set(found.values()))
    if not old or not new:
        return found
    if len(old) * len(new) > 1_000_000:  # the whole of a large drawing moved; only its order is left to go by
        return dict(enumerate(range(len(after)))) if len(before) == len(after) else found
    moved_from, moved_to = before[old], after[new]
    if not found:  # the whole sketch may have been moved or scaled
        moved_from, moved_to = _normalised(moved_from), _normalised(moved_to)
    gaps = np.minimum(
        *(
            np.linalg.norm(moved_from[:, None] - lines[None], axis=3).sum(axis=2)
            for lines in (moved_to, moved_to[:, ::-1])
        )
    )
    lengths = np.linalg.norm(moved_from[:, 1] - moved_from[:, 0], axis=1)
    # With as many lines as before, every one was moved. Otherwise one that is far from all the rest was deleted.
    limits = lengths * (2.0 if len(old) == len(new) else 0.5)
    taken = set()
    for row, column in zip(*np.unravel_index(np.argsort(gaps, axis=None), gaps.shape)):
        if old[row] not in found and column not in taken and gaps[row, column] <= limits[row]:
            found[old[row]] = new[column]
            taken.add(column)
    return found


def _place(line: np.ndarray) -> bytes:
    return repr(sorted((np.round(line, 6) + 0.0).tolist())).encode()


def _normalised(lines: np.ndarray) -> np.ndarray:
    lowest = lines.min(axis=(0, 1))
    return np.asarray((lines - lowest) / np.linalg.norm(lines.max(axis=(0, 1)) - lowest))

"""Finds the outlines of headsails, whose leech would pass for a stay and whose foot for a boom.

Points here are in mast axes.
"""

from __future__ import annotations

import math

import numpy as np

from freecad_rig.core.recognition.segments import distance_to_segments, tolerance

# Shares of the mast's length.
ON_STAY = 0.02  # a sail's head and tack lie this near its stay
CLEW_HEIGHTS = (0.01, 0.4)
LEAST_LEECH, LEAST_FOOT = 0.3, 0.12


def headsail_edges(ends: np.ndarray, usable: np.ndarray, mast_length: float, deck_level: float) -> set[int]:
    """A leech and a foot run from one clew, clear of the deck, to one stay. A luff is drawn beside that stay."""
    height = (ends[..., 2] - deck_level) / mast_length
    low, high = height.min(axis=1), height.max(axis=1)
    long = np.flatnonzero(usable & (high - low > LEAST_LEECH))
    edges: set[int] = set()
    for leech in long[(low[long] > CLEW_HEIGHTS[0]) & (low[long] < CLEW_HEIGHTS[1])].tolist():
        clew, head = ends[leech, np.argsort(height[leech])]
        on_mast = max(math.hypot(*clew[:2]), math.hypot(*head[:2])) < ON_STAY * mast_length
        at_clew = usable[:, None] & (np.abs(ends - clew).max(axis=2) <= tolerance(mast_length))
        for foot, end in np.argwhere(at_clew).tolist():
            tack = ends[foot, 1 - end]
            # A mainsail's luff and boom also run from one corner to one line, its leech.
            is_mainsail = on_mast and height[foot, 1 - end] > min(0.05, low[leech] - 0.005)
            if is_mainsail or not _is_foot(clew, tack, ends[long], mast_length):
                continue
            gap = np.maximum(distance_to_segments(head, ends[long]), distance_to_segments(tack, ends[long]))
            along_luff = long[gap <= ON_STAY * mast_length].tolist()
            if along_luff:
                stay = max(along_luff, key=lambda index: high[index] - low[index])
                edges |= {leech, foot} | {index for index in along_luff if low[index] > low[stay] + 0.002}
    return edges


def _is_foot(clew: np.ndarray, tack: np.ndarray, long_lines: np.ndarray, mast_length: float) -> bool:
    """Not a deck line, which joins the feet of two stays with nothing beyond them."""
    run = math.dist(clew[:2], tack[:2])
    clew_reach, tack_reach = math.hypot(*clew[:2]), math.hypot(*tack[:2])
    is_outreached = (long_lines[..., :2] @ clew[:2]).max() > 1.1 * clew_reach**2
    return (
        min(run, tack_reach) > LEAST_FOOT * mast_length
        and -0.1 * run < clew[2] - tack[2] < run
        and clew_reach < tack_reach
        and (is_outreached or clew_reach < 0.55 * tack_reach)
    )

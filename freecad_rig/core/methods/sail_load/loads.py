"""Loads on the mast, in its own axes: square to it and forward, to leeward, and down along it."""

from __future__ import annotations

from typing import NamedTuple


class Load(NamedTuple):
    name: str
    height: float
    forward: float = 0.0
    leeward: float = 0.0
    down: float = 0.0


class Luff(NamedTuple):
    """A load for each metre of mast, that grows from nothing at the tack to these figures at the head."""

    tack: float
    head: float
    forward: float
    leeward: float

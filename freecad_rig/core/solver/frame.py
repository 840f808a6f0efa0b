"""A stayed mast and its loads, as plain numbers. The mast stands on the z axis."""

from __future__ import annotations

from typing import NamedTuple, Sequence, Tuple

Vector = Tuple[float, float, float]

# A node's freedoms. Only the mast's nodes have the last three.
X, Y, Z, SLOPE_X, SLOPE_Y, TWIST = range(6)


class Span(NamedTuple):
    """The mast from one node to the next: a single element."""

    axial: float  # EA
    bending_x: float  # EI against moving along x
    bending_y: float
    torsion: float  # GJ
    mass_per_length: float = 0.0


class Arm(NamedTuple):
    """A strut that is free to swing up and down at its root, and built in against swinging sideways."""

    root: int
    tip: int
    axial: float
    bending: float
    mass_per_length: float = 0.0


class Cable(NamedTuple):
    start: int
    end: int
    axial: float
    mass_per_length: float = 0.0


class Frame(NamedTuple):
    points: Sequence[Vector]  # the mast's nodes from the heel up, then the rest
    spans: Sequence[Span]
    arms: Sequence[Arm]
    cables: Sequence[Cable]
    held: Sequence[tuple[int, int]]  # node and freedom

    @property
    def topology(self) -> Topology:
        return Topology(
            len(self.points),
            len(self.spans),
            tuple(arm[:2] for arm in self.arms),
            tuple(cable[:2] for cable in self.cables),
            tuple(self.held),
        )


class Topology(NamedTuple):
    """What frames must share to be solved in one stack."""

    nodes: int
    spans: int
    arms: tuple[tuple[int, int], ...]
    cables: tuple[tuple[int, int], ...]
    held: tuple[tuple[int, int], ...]


class Loading(NamedTuple):
    """Forces keep their direction as the frame deflects."""

    on_mast: Sequence[tuple[float, float, float, float]] = ()  # height, and force along x, y and z
    on_cables: Sequence[tuple[int, Vector]] = ()  # a whole force, spread evenly along a cable
    gravity: Vector = (0.0, 0.0, 0.0)
    pitching: float = 0.0  # more gravity along x, for each metre of height
    cast_off: Sequence[int] = ()  # cables

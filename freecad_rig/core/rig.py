"""One mast and its rigging, as frozen data in metres.

Boat axes: x forward, y to port, z up, from where the mast meets the deck. A member that is `paired` is held on the
port side and stands on both.
"""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple, Tuple

Point = Tuple[float, float, float]

MASTHEAD_SHARE = 0.06  # of the top shroud's height: less mast than this above it makes a masthead rig

# What a wire's end is fixed to, where it is not the tip of a strut (which is given by the strut's name).
ON_MAST = "mast"
ON_DECK = "deck"
ON_OTHER_MAST = "other_mast"
ON_JUNCTION = "junction"  # other wires' ends at the same point, as at the split of a backstay

# Roles of wires.
DIAGONAL = "diagonal"
VERTICAL = "vertical"
SHROUD = "shroud"  # mast to deck, outside the pattern of diagonals: a gaff rig's or a catamaran's
DIAMOND = "diamond"  # over a strut and back to the mast: diamonds and jumper stays
FORESTAY = "forestay"
INNER_FORESTAY = "inner_forestay"
BACKSTAY = "backstay"
RUNNER = "runner"
CHECKSTAY = "checkstay"
TRIATIC = "triatic"
BOBSTAY = "bobstay"

# Roles of struts.
SPREADER = "spreader"
JUMPER = "jumper"
BOWSPRIT = "bowsprit"
BOOM = "boom"


def mirrored(point: Point) -> Point:
    return (point[0], -point[1], point[2])


@lru_cache(maxsize=1024)
def part_title(name: str) -> str:
    """A member's name as a person writes it: “Panel 1”, “Inner forestay”, “D1 aft”."""
    words = re.sub(r"(?<=[a-z])(?=\d)", " ", name).replace("_", " ")
    return "Mast top" if name == "top" else words[:1].upper() + words[1:]


class Frame(NamedTuple):
    """The boat axes in the document's coordinates, in metres."""

    origin: Point = (0.0, 0.0, 0.0)
    forward: Point = (1.0, 0.0, 0.0)
    port: Point = (0.0, 1.0, 0.0)
    up: Point = (0.0, 0.0, 1.0)

    def to_document(self, point: Point) -> Point:
        x, y, z = (o + point[0] * f + point[1] * p + point[2] * u for o, f, p, u in zip(*self))
        return (x, y, z)

    def to_boat(self, point: Point) -> Point:
        x, y, z = (sum((c - o) * a for c, o, a in zip(point, self.origin, axis)) for axis in self[1:])
        return (x, y, z)


@dataclass(frozen=True)
class Wire:
    name: str  # D1, D1_forward, V2, forestay…
    role: str
    upper: Point  # an end on the mast lies on its axis
    lower: Point
    upper_on: str = ON_MAST
    lower_on: str = ON_DECK
    paired: bool = False
    level: int = 0  # 2 for D2 and V2
    drawn_length: float | None = None  # where an end is drawn on the mast's wall, not its axis
    drawn_upper: Point | None = None  # of a stay that is drawn to a crane or to the mast's wall, seen from the side

    @property
    def length(self) -> float:
        return math.dist(self.upper, self.lower)

    @property
    def pin_to_pin(self) -> float:
        return self.drawn_length or self.length

    @property
    def as_drawn(self) -> Wire:
        """With its upper end on the crane or the mast's wall, where a stay is drawn so."""
        return replace(self, upper=self.drawn_upper, drawn_upper=None) if self.drawn_upper else self

    @property
    def group(self) -> str:
        """The name that the hand methods and `rigging.WIRE` know it by: D1 for each of a pair of lowers."""
        return f"D{self.level}" if self.role == DIAGONAL else self.name


@dataclass(frozen=True)
class Strut:
    name: str  # spreader1, jumper1, bowsprit, boom
    role: str
    root: Point
    tip: Point
    paired: bool = False

    @property
    def length(self) -> float:
        return math.dist(self.root, self.tip)


class Panel(NamedTuple):
    """The mast between two supports, by height along it."""

    name: str  # panel1…, or `top` above the top shroud
    bottom: float
    top: float

    @property
    def length(self) -> float:
        return self.top - self.bottom


@dataclass(frozen=True)
class Rig:
    heel: Point  # below the origin where the mast is keel-stepped
    masthead: Point
    wires: tuple[Wire, ...] = ()
    struts: tuple[Strut, ...] = ()
    mast_name: str = "main"  # or mizzen, foremast
    frame: Frame = Frame()
    # Why the shrouds are not a sloop's pattern of diagonals and verticals. Hand methods that assume it must decline.
    irregular: tuple[str, ...] = ()

    @cached_property
    def mast_height(self) -> float:
        """Along the mast, from the deck."""
        return math.hypot(*self.masthead)

    @property
    def bury(self) -> float:
        """The length of mast below the deck."""
        return math.hypot(*self.heel)

    @property
    def keel_stepped(self) -> bool:
        return self.bury > 1e-6

    @property
    def rake(self) -> float:
        """In degrees, aft."""
        return math.degrees(math.atan2(-self.masthead[0], self.masthead[2]))

    def height(self, point: Point) -> float:
        """Of any point, along the mast from the deck."""
        return (point[0] * self.masthead[0] + point[2] * self.masthead[2]) / self.mast_height

    def ahead(self, point: Point) -> float:
        """Of any point, square to the mast and forward of it."""
        return (point[0] * self.masthead[2] - point[2] * self.masthead[0]) / self.mast_height

    def on_mast(self, height: float) -> Point:
        share = height / self.mast_height
        return (self.masthead[0] * share, 0.0, self.masthead[2] * share)

    def with_role(self, *roles: str) -> tuple[Wire, ...]:
        return tuple([wire for wire in self.wires if wire.role in roles])

    def wire(self, name: str) -> Wire | None:
        return next((wire for wire in self.wires if wire.name == name), None)

    def diagonals(self, level: int) -> tuple[Wire, ...]:
        """Two for double lowers, else one."""
        return tuple(wire for wire in self.with_role(DIAGONAL) if wire.level == level)

    @property
    def double_lowers(self) -> bool:
        return len(self.diagonals(1)) > 1

    @cached_property
    def shrouds(self) -> tuple[Wire, ...]:
        return self.with_role(DIAGONAL, VERTICAL, SHROUD)

    @cached_property
    def spreaders(self) -> tuple[Strut, ...]:
        """From the deck up."""
        return tuple(strut for strut in self.struts if strut.role == SPREADER)

    @cached_property
    def boom(self) -> Strut | None:
        return next((strut for strut in self.struts if strut.role == BOOM), None)

    @cached_property
    def hounds(self) -> float:
        """The height of the top shroud; the masthead's where there is none."""
        tops = [self.height(wire.upper) for wire in self.shrouds if wire.upper_on == ON_MAST]
        return max(tops, default=self.mast_height)

    @cached_property
    def chainplates(self) -> tuple[Point, ...]:
        return tuple(wire.lower for wire in self.shrouds if wire.lower_on == ON_DECK)

    @property
    def chainplate_height(self) -> float:
        """The shrouds' chainplates above the deck at the mast: negative where the mast stands on a cabin top."""
        return sum(point[2] for point in self.chainplates) / max(len(self.chainplates), 1)

    @property
    def chainplate_half_width(self) -> float:
        """b. Where chainplates differ, the narrowest, which gives the largest loads."""
        return min(point[1] for point in self.chainplates)

    @cached_property
    def panels(self) -> tuple[Panel, ...]:
        """From the deck to the top shroud."""
        roots = [self.height(spreader.root) for spreader in self.spreaders]
        levels = [0.0, *(root for root in roots if root < self.hounds - 1e-6), self.hounds]
        return tuple(Panel(f"panel{n}", levels[n - 1], levels[n]) for n in range(1, len(levels)))

    @cached_property
    def top(self) -> Panel | None:
        """The mast above the top shroud, if there is any."""
        return Panel("top", self.hounds, self.mast_height) if self.mast_height - self.hounds > 1e-3 else None

    @property
    def is_masthead(self) -> bool:
        return self.mast_height - self.hounds < MASTHEAD_SHARE * self.hounds

    @property
    def type(self) -> str:
        """As NBS names it: M for masthead or F for fractional, and the number of spreaders."""
        if not self.shrouds:
            return "free-standing"
        return f"{'M' if self.is_masthead else 'F'}-{len(self.spreaders)}"

    def angle_athwart(self, wire: Wire) -> float:
        """To the mast in the transverse plane, in degrees; negative where the wire runs inboard as it falls."""
        rise = self.height(wire.upper) - self.height(wire.lower)
        return math.degrees(math.atan2(wire.lower[1] - wire.upper[1], rise))

    def angle_fore_aft(self, wire: Wire) -> float:
        """To the mast as seen from the side, in degrees, whether it leads forward or aft."""
        rise = self.height(wire.upper) - self.height(wire.lower)
        return math.degrees(math.atan2(abs(self.ahead(wire.lower) - self.ahead(wire.upper)), rise))

    def sweep(self, strut: Strut) -> float:
        """In degrees, aft."""
        return math.degrees(math.atan2(-self.ahead(strut.tip), strut.tip[1]))

    def dihedral(self, strut: Strut) -> float:
        """In degrees above square to the mast."""
        rise = self.height(strut.tip) - self.height(strut.root)
        return math.degrees(math.atan2(rise, math.hypot(self.ahead(strut.tip), strut.tip[1])))

    def members(self) -> dict[str, tuple[tuple[Point, Point], ...]]:
        """Every member's segments on both sides, by name, with the mast in panels."""
        return self._members

    @cached_property
    def _members(self) -> dict[str, tuple[tuple[Point, Point], ...]]:
        found: dict[str, tuple[tuple[Point, Point], ...]] = {
            panel.name: ((self.on_mast(panel.bottom), self.on_mast(panel.top)),)
            for panel in (*self.panels, self.top)
            if panel
        }
        if self.keel_stepped:
            found["heel"] = ((self.heel, self.on_mast(0)),)
        ends = [(strut.name, strut.root, strut.tip, strut.paired) for strut in self.struts]
        ends += [(wire.name, wire.lower, wire.upper, wire.paired) for wire in self.wires]
        for name, start, end, paired in ends:
            found[name] = ((start, end), (mirrored(start), mirrored(end))) if paired else ((start, end),)
        return found

    def members_of(self, part: str) -> tuple[str, ...]:
        """The members that a part in a result's key stands for: both lowers for D1, every panel for `mast`."""
        if part == "mast":
            return tuple(panel.name for panel in (*self.panels, self.top) if panel)
        wires = tuple(wire.name for wire in self.wires if part in (wire.name, wire.group))
        return wires or ((part,) if part in self.members() else ())

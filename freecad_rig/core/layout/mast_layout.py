"""The dimensions of one mast and its rigging, and the lines that they give.

The main mast meets the deck at the origin, with x forward, y to port and z up. Heights run along the mast.
"""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

from freecad_rig.core.recognition.lines import Line
from freecad_rig.core.rig import BACKSTAY, CHECKSTAY, FORESTAY, INNER_FORESTAY, RUNNER, SHROUD, Point, mirrored

DECK_LINE = 0.26  # of the mast's height: each half of the line that shows a free-standing mast's deck


class Spreader(NamedTuple):
    height: float
    length: float
    dihedral: float


class Stay(NamedTuple):
    """A wire from the mast straight to the deck. With a half width it stands on both sides."""

    height: float
    aft: float  # negative ahead of the mast
    half_width: float = 0.0


class Diamonds(NamedTuple):
    foot: float
    top: float
    sweep: float


class Bowsprit(NamedTuple):
    length: float
    bobstay_drop: float


class MastLayout(NamedTuple):
    name: str
    position: float  # abaft the main mast
    height: float
    bury: float
    rake: float
    boom_height: float
    boom_length: float
    cap: Stay | None  # the top shroud's height and its chainplate; None where the mast stands free
    spreaders: tuple[Spreader, ...]
    stays: dict[str, Stay]  # by Wire.name; double lowers are among them
    diamonds: Diamonds | None = None
    bowsprit: Bowsprit | None = None
    triatic: bool = False

    @property
    def sweep(self) -> float:
        """The spreaders', in degrees."""
        if self.diamonds or not self.cap:
            return self.diamonds.sweep if self.diamonds else 0.0
        return sweep_towards(self.cap, self.rake)

    def at(self, height: float, ahead: float = 0.0, out: float = 0.0) -> Point:
        """A point given along the mast and square to it."""
        cosine, sine = math.cos(math.radians(self.rake)), math.sin(math.radians(self.rake))
        return (ahead * cosine - height * sine - self.position, out, ahead * sine + height * cosine)

    def on_deck(self, stay: Stay) -> Point:
        return (-stay.aft - self.position, stay.half_width, 0.0)

    def tip(self, spreader: Spreader) -> Point:
        sweep, dihedral = math.radians(self.sweep), math.radians(spreader.dihedral)
        reach = spreader.length * math.cos(dihedral)
        height = spreader.height + spreader.length * math.sin(dihedral)
        return self.at(height, -reach * math.sin(sweep), reach * math.cos(sweep))

    def members(self) -> dict[str, tuple[Point, Point]]:
        """By name, on the port side: a strut from its root, and a wire from its upper end."""
        found = {
            "mast": (self.at(-self.bury), self.at(self.height)),
            "boom": (self.at(self.boom_height), self.at(self.boom_height, -self.boom_length)),
            **self._shrouds(),
            **{name: (self.at(stay.height), self.on_deck(stay)) for name, stay in self.stays.items()},
        }
        if not self.cap:
            half = DECK_LINE * self.height
            found["deck"] = ((-half - self.position, 0.0, 0.0), (half - self.position, 0.0, 0.0))
        if self.bowsprit:
            end = found[FORESTAY][1]
            stem = end[0] - self.bowsprit.length
            found["bowsprit"] = ((stem, 0.0, 0.0), end)
            found["bobstay"] = (end, (stem, 0.0, -self.bowsprit.bobstay_drop))
        return found

    def _shrouds(self) -> dict[str, tuple[Point, Point]]:
        if not self.cap:
            return {}
        roots, tips = [self.at(item.height) for item in self.spreaders], list(map(self.tip, self.spreaders))
        hounds, chainplate = self.at(self.cap.height), self.on_deck(self.cap)
        found = {f"spreader{n}": ends for n, ends in enumerate(zip(roots, tips), 1)}
        if self.diamonds:
            path = [self.at(self.diamonds.foot), *tips, self.at(self.diamonds.top)]
            found.update({f"diamond{n}": ends for n, ends in enumerate(zip(path[1:], path), 1)})
            return {**found, "D1": (hounds, chainplate)}
        outer = [chainplate, *tips]
        found.update({f"D{n}": ends for n, ends in enumerate(zip([*roots, hounds], outer), 1)})
        found.update({f"V{n}": ends for n, ends in enumerate(zip(tips, outer), 1)})
        if "D1_aft" in self.stays:
            del found["D1"]
        return found

    def mark_for(self, member: str) -> str:
        """What a line must be said to be, where its place alone may not show it."""
        stay = self.cap if member == "D1" else self.stays.get(member)
        if stay and member.startswith("D1"):
            return SHROUD if abs(stay.aft) > 1.5 * stay.half_width else ""
        is_twin = member == BACKSTAY and stay and stay.half_width
        return member if is_twin or member in (INNER_FORESTAY, RUNNER, CHECKSTAY) else ""


def sweep_towards(chainplate: Stay, rake: float) -> float:
    """Of spreaders in the plane of the mast and the chainplate, in degrees."""
    return math.degrees(math.atan2(chainplate.aft * math.cos(math.radians(rake)), chainplate.half_width))


def layout_lines(masts: Sequence[MastLayout]) -> list[Line]:
    """Both sides. The main mast is the first."""
    lines = []
    for mast in masts:
        prefix = "" if mast is masts[0] else f"{mast.name} "
        for member, (start, end) in mast.members().items():
            lines.append(Line(start, end, prefix + member, mast.mark_for(member)))
            if start[1] or end[1]:
                lines.append(Line(mirrored(start), mirrored(end), f"{prefix}{member} starboard", mast.mark_for(member)))
        if mast.triatic:
            lines.append(Line(masts[0].at(masts[0].height), mast.at(mast.height), "triatic"))
    return lines

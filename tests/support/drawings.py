"""Sloops as plain lines, bow to +X and Z up, in metres."""

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from freecad_rig.core.analysis import analyse
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.recognition import recognise
from freecad_rig.core.recognition.lines import Line

MODELS = Path(__file__).parent.parent / "models"


@dataclass
class Sloop:
    height: float = 13.0
    hounds: float = 12.8
    roots: tuple = (4.4, 8.7)  # the spreaders' heights
    tips: tuple = (1.2, 0.95)  # and their tips' distances from the centreline
    half_width: float = 1.35
    sweep: float = 0.0
    dihedral: float = 0.0
    rake: float = 0.0
    bury: float = 0.0
    double_lowers: bool = False
    inner_forestay: bool = False
    j: float = 4.0
    backstay_base: float = 6.0
    boom_height: float = 1.2
    boom: float = 4.2
    moment: float = 33000.0
    freeboard: float = 1.1

    def at(self, height, ahead=0.0, out=0.0):
        rake = math.radians(self.rake)
        return (ahead * math.cos(rake) - height * math.sin(rake), out, ahead * math.sin(rake) + height * math.cos(rake))

    def members(self):
        """By name, with the port side of each pair."""
        aft, up = math.tan(math.radians(self.sweep)), math.tan(math.radians(self.dihedral))
        chainplate = (-self.half_width * aft, self.half_width, 0.0)
        levels = [self.at(height) for height in (*self.roots, self.hounds)]
        outer = [chainplate, *(self.at(root + tip * up, -tip * aft, tip) for root, tip in zip(self.roots, self.tips))]
        found = {"mast": (self.at(-self.bury), self.at(self.height))}
        for n, (level, foot) in enumerate(zip(levels, outer), 1):
            found[f"D{n}"] = (level, foot)
            if n < len(levels):
                found[f"spreader{n}"] = (level, outer[n])
                found[f"V{n}"] = (outer[n], foot)
        if self.double_lowers:
            del found["D1"]
            for name, lead in (("D1_forward", 0.4), ("D1_aft", -0.4)):
                found[name] = (levels[0], (chainplate[0] + lead * self.half_width, self.half_width, 0.0))
        if self.j:
            found["forestay"] = (levels[-1], (self.j, 0.0, 0.0))
        if self.inner_forestay:
            found["inner_forestay"] = (levels[0], (self.j / 2, 0.0, 0.0))
        if self.backstay_base:
            found["backstay"] = (self.at(self.height), (-self.backstay_base, 0.0, 0.0))
        if self.boom:
            found["boom"] = (self.at(self.boom_height), self.at(self.boom_height, -self.boom))
        return found

    def lines(self, both_sides=False):
        found = [Line(start, end, name) for name, (start, end) in self.members().items()]
        return found + (starboard(found) if both_sides else [])

    def settings(self):
        return {
            "boat.righting_moment": f"{self.moment} N*m",
            "boat.freeboard": f"{self.freeboard} m",
            "sails.P": f"{self.height - self.boom_height - 0.2} m",
        }

    def rig(self):
        return recognise(self.lines()).rigs[0]

    def result(self, settings=None, only=()):
        """A setting of None takes one of the sloop's own away."""
        return analyse(self.rig(), Inputs.read({**self.settings(), **(settings or {})}), only=only)


def starboard(lines):
    off_centre = [line for line in lines if line.start[1] or line.end[1]]
    return [
        Line(*((x, -y, z) for x, y, z in line[:2]), f"{line.name} starboard", line.correction) for line in off_centre
    ]


def random_sloop(seed, spreaders=None):
    random = np.random.default_rng(seed)
    count = int(random.integers(0, 6)) if spreaders is None else spreaders
    height = random.uniform(6, 8) + 3 * count
    hounds = height * random.choice([1.0, 0.985, 0.88, 0.8])
    half_width = height * random.uniform(0.085, 0.12)
    return Sloop(
        height=height,
        hounds=hounds,
        roots=tuple(hounds * (n + random.uniform(0, 0.15)) / (count + 1) for n in range(1, count + 1)),
        tips=tuple(half_width * 0.95 * (1 - 0.55 * (n / max(count, 2)) ** 2) for n in range(count)),
        half_width=half_width,
        sweep=random.choice([0, 0, 15, 25]),
        dihedral=random.choice([0, 4, 8]),
        rake=random.choice([0, 0, 1.5, 3]),
        bury=height * random.choice([0, 0.11]),
        double_lowers=bool(count and random.integers(2)),
        inner_forestay=bool(count and random.integers(2)),
        j=height * random.uniform(0.26, 0.34),
        backstay_base=height * random.uniform(0.42, 0.52),
        boom_height=height * random.uniform(0.07, 0.11),
        boom=height * random.uniform(0.3, 0.36),
        moment=15 * height**3,
        freeboard=height / 12,
    )

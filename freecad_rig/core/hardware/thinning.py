"""What corrosion and taper leave of a section.

Each figure falls in the same ratio as that of a plain oval of the section's size. For a plain oval, round or box
section that is exact.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any, NamedTuple, Sequence

from freecad_rig.core.hardware.generic import WIDTH_SHARES, plain_figures
from freecad_rig.core.hardware.parts import SectionPart
from freecad_rig.core.job import Job
from freecad_rig.core.rig import Panel
from freecad_rig.core.units import LENGTH, SIZE, format_quantity

STATIONS = 24  # along a tapered panel
_USUAL_WALL = 1 / 50  # of the depth


class Taper(NamedTuple):
    """The mast narrows evenly from `start` to the masthead, and keeps its wall."""

    start: float
    end: float
    width: float  # the shares that are left at the masthead
    depth: float

    def shares(self, height: float) -> tuple[float, float]:
        along = max(0.0, (height - self.start) / (self.end - self.start))
        return 1 - along * (1 - self.width), 1 - along * (1 - self.depth)


def taper_of(job: Job) -> Taper | None:
    inputs, height = job.inputs, job.rig.mast_height
    narrowed = [key for key in ("mast.taper.width", "mast.taper.depth") if inputs.is_given(key)]
    if not inputs.is_given("mast.taper.length"):
        if narrowed:
            raise inputs.error(narrowed[0], "give mast.taper.length too")
        return None
    if not narrowed:
        raise inputs.error("mast.taper.length", "give mast.taper.depth or mast.taper.width too")
    length = inputs["mast.taper.length"]
    if length > height * 1.001:
        raise inputs.error("mast.taper.length", f"the mast stands only {format_quantity(height, LENGTH)} above deck")
    return Taper(height - length, height, inputs["mast.taper.width"], inputs["mast.taper.depth"])


def outline(section: SectionPart, spar: str = "mast") -> tuple[float, float, float]:
    """Width, depth and wall: as known, else those of a thin oval with the section's inertia or modulus."""
    share, depth = WIDTH_SHARES[spar], section.depth
    if depth is None and section.width:
        depth = section.width / share
    if depth is None:
        # A figure of power n goes as depth^n, or with a known wall as wall · depth^(n − 1).
        unit = plain_figures(share, 1.0, _USUAL_WALL)
        name = next((name for name in (*list(unit)[1:], "area") if getattr(section, name)), None)
        if name is None:
            depth = (section.wall or 0.002) / _USUAL_WALL
        else:
            ratio, power = getattr(section, name) / unit[name], {"a": 2, "m": 3, "i": 4}[name[0]]
            depth = (ratio * _USUAL_WALL / section.wall) ** (1 / (power - 1)) if section.wall else ratio ** (1 / power)
    width = section.width or depth * share
    return width, depth, min(section.wall or depth * _USUAL_WALL, width / 2, depth / 2)


def corroded(job: Job, section: SectionPart, spar: str) -> SectionPart | None:
    """With the loss taken off the outside, where it costs most. None where nothing would be left."""
    key = f"{spar}.corrosion"
    if not job.inputs.is_given(key) or not job.inputs[key]:
        return section
    loss = job.inputs[key]
    if section.wall is None or loss >= section.wall:
        return None
    width, depth, wall = outline(section, spar)
    return _resized(section, (width, depth, wall), (width - 2 * loss, depth - 2 * loss, max(wall - loss, 0.0)))


def require_corroded(job: Job, section: SectionPart, spar: str) -> SectionPart:
    left = corroded(job, section, spar)
    if left is None:
        problem = (
            f"it leaves nothing of a wall of {format_quantity(section.wall, SIZE)}"
            if section.wall
            else f"the section's wall must be known: give {spar}.section.wall"
        )
        raise job.inputs.error(f"{spar}.corrosion", problem)
    return left


def tapered(section: SectionPart, taper: Taper | None, height: float) -> SectionPart:
    """The section at one height."""
    if taper is None or height <= taper.start:
        return section
    (width, depth, wall), (across, along) = outline(section), taper.shares(height)
    found = _resized(section, (width, depth, wall), (width * across, depth * along, wall))
    share = plain_figures(width * across, depth * along, wall)["area"] / plain_figures(width, depth, wall)["area"]
    return replace(found, mass_per_length=section.mass_per_length and section.mass_per_length * share)


def standing_for(job: Job, section: SectionPart, taper: Taper | None, panel: Panel) -> SectionPart:
    """The uniform section that is as stiff and as strong as a tapered panel."""
    if taper is None or panel.top <= taper.start:
        return section
    width, depth, wall = outline(section)
    whole = plain_figures(width, depth, wall)
    stations = []
    for n in range(STATIONS + 1):
        across, along = taper.shares(panel.bottom + panel.length * n / STATIONS)
        stations.append(plain_figures(width * across, depth * along, wall))
    # What is left at the top of the moment at the foot: NBS halves it up a mast's top, and a free mast has none.
    is_cantilever = panel.name == "top" or not job.rig.shrouds
    moment_left = 0.5 if panel.name == "top" else 0.0 if is_cantilever else 1.0
    shares = {}
    for name, full in whole.items():
        left = [station[name] / full for station in stations]
        if name == "area":
            shares[name] = (sum(left) - (left[0] + left[-1]) / 2) / STATIONS
        elif name.startswith("modulus"):
            shares[name] = 1 / max((1 - (1 - moment_left) * n / STATIONS) / share for n, share in enumerate(left))
        else:
            shares[name] = _as_cantilever(left) if is_cantilever else _as_column(left)
    return _scaled(section, {**shares, "mass_per_length": shares["area"]})


def _as_column(inertias: Sequence[float]) -> float:
    """The uniform inertia with the same buckling load between pinned ends, by Stodola's iteration."""
    steps = len(inertias) - 1
    shape = [math.sin(math.pi * n / steps) for n in range(steps + 1)]
    for _ in range(4):
        slope, bent = 0.0, [0.0]
        for deflection, inertia in zip(shape[:-1], inertias):
            slope -= deflection / inertia
            bent.append(bent[-1] + slope)
        bent = [value - bent[-1] * n / steps for n, value in enumerate(bent)]
        load, shape = sum(shape) / sum(bent), bent
    return load / (2 - 2 * math.cos(math.pi / steps))  # over a uniform column's, in the same steps


def _as_cantilever(inertias: Sequence[float]) -> float:
    """The uniform inertia that deflects as far under a load at the top."""
    weights = [(1 - n / (len(inertias) - 1)) ** 2 / (1 if n else 2) for n in range(len(inertias))]
    return sum(weights) / sum(weight / inertia for weight, inertia in zip(weights, inertias))


def _resized(section: SectionPart, old: tuple[float, float, float], new: tuple[float, float, float]) -> SectionPart:
    before, after = plain_figures(*old), plain_figures(*new)
    shares = {name: after[name] / before[name] for name in before}
    shares.update({name: now / was for name, was, now in zip(("width", "depth", "wall"), old, new)})
    return _scaled(section, shares)


def _scaled(section: SectionPart, shares: dict[str, float]) -> SectionPart:
    changes: dict[str, Any] = {
        name: getattr(section, name) * share for name, share in shares.items() if getattr(section, name)
    }
    return replace(section, **changes)

"""The righting moment from the hull in the document."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from freecad_rig.core.errors import RigError
from freecad_rig.core.job import Job
from freecad_rig.core.result import Column, Table
from freecad_rig.core.rig import Frame, Point
from freecad_rig.core.stability.figures import PEAK, RM1, RM30
from freecad_rig.core.stability.flotation import NoBalance
from freecad_rig.core.stability.gz_curve import GzCurve, Leaks, Sinks, Unstable, gz_curve
from freecad_rig.core.stability.reading import DESIGN_HEEL, G, Reading, blaming, require, said_to_be_multihull
from freecad_rig.core.stability.surface import ON_CENTRELINE, Surface, closed_surface, mirrored_half
from freecad_rig.core.units import ANGLE, LENGTH, MASS, MOMENT, VOLUME, Quantity, format_quantity

HULL, GRAVITY_KEY, DISPLACEMENT = "boat.hull", "boat.centre_of_gravity", "boat.displacement"
LARGE_TRIM, LARGE_LIST = 2.0, 0.5  # degrees


class HullMesh:
    """Triangles in the document's coordinates, in metres. The caches know one by its identity, so never change it."""

    def __init__(self, triangles: np.ndarray, name: str, warnings: tuple[str, ...] = ()) -> None:
        self.triangles, self.name, self.warnings = triangles, name, warnings


class _Hull(NamedTuple):
    surface: Surface
    low: Point  # the corners of its box
    high: Point
    mirrored: bool


def from_hull(job: Job) -> Reading:
    require(job, DISPLACEMENT, GRAVITY_KEY, hint="to float the hull")
    mass, density = job.inputs[DISPLACEMENT], job.inputs["boat.water_density"]
    axes = _hull_axes(job.rig.frame)
    gravity = axes.to_boat(job.inputs[GRAVITY_KEY])
    with blaming(job, HULL):
        mesh: HullMesh = job.source.read("hull", job.inputs[HULL])
        placing = (mesh, axes, _side_to_mirror(job, _extent(mesh, axes), gravity))
        hull = _placed(*placing)
        _check_places(job, hull, gravity, axes)
        curve = _curve(*placing, mass / density, gravity)
        if isinstance(curve, RigError):
            raise _explained(job, curve, axes)
    with job.heading("Hull"):
        formula = "∇ = {Δ} / {ρ}"
        job.add("stability.hull.volume", "Displaced volume", mass / density, VOLUME, formula, Δ=mass, ρ=density)
        freeboard = _add_flotation(job, hull, curve, gravity, axes)
        reading = _add_moments(job, curve)
    for warning in mesh.warnings:
        job.warn(warning)
    _warn_of_doubts(job, hull, curve, reading)
    how = " (mirrored)" * hull.mirrored + (", closed with a flat deck" if curve.opening_heel is not None else "")
    return reading._replace(
        origin=f"from floating “{mesh.name}”{how}",
        multihull=said_to_be_multihull(job) or (curve.hulls > 1 and not job.inputs.is_given("boat.hulls")),
        freeboard=freeboard,
        beam=Quantity(hull.high[1] - hull.low[1], LENGTH),
    )


def _hull_axes(frame: Frame) -> Frame:
    """The boat's axes from a point on its centre plane that stays put, for the caches, when the mast is moved."""
    forward, port, up = (np.round(axis, 7) for axis in frame[1:])
    origin = round(float(np.dot(frame.origin, frame.port)), 6) * port
    return Frame(*(tuple(vector.tolist()) for vector in (origin, forward, port, up)))


def _in_axes(mesh: HullMesh, axes: Frame) -> np.ndarray:
    corners: np.ndarray = (mesh.triangles.reshape(-1, 3) - axes.origin) @ np.array(axes[1:]).T
    return corners.reshape(-1, 3, 3)


@lru_cache(maxsize=4)
def _extent(mesh: HullMesh, axes: Frame) -> tuple[float, float]:
    across = _in_axes(mesh, axes)[..., 1]
    return float(across.min()), float(across.max())


def _side_to_mirror(job: Job, extent: tuple[float, float], gravity: Point) -> int:
    """1 or −1 for a hull drawn on one side only, perhaps with a whole keel or centre hull; else 0."""
    side = 1 if sum(extent) > 0 else -1
    near, far = sorted(side * edge for edge in extent)
    if near < -0.3 * far or abs(gravity[1]) > 0.2 * far:
        return 0
    if near > ON_CENTRELINE and not said_to_be_multihull(job):
        raise RigError(
            f"it lies wholly to one side of the rig's centreline, {_metres(near)} off it. Move a half hull onto the "
            "centreline; for one hull of a catamaran, set boat.hulls to 2"
        )
    return side


@lru_cache(maxsize=4)
def _placed(mesh: HullMesh, axes: Frame, side: int) -> _Hull:
    triangles = _in_axes(mesh, axes)
    surface = closed_surface(mirrored_half(triangles, side) if side else triangles)
    low, high = surface.points.min(axis=0), surface.points.max(axis=0)
    return _Hull(surface, tuple(low.tolist()), tuple(high.tolist()), bool(side))


@lru_cache(maxsize=16)
def _curve(mesh: HullMesh, axes: Frame, side: int, volume: float, gravity: Point) -> GzCurve | RigError:
    """A fault is returned, so that it too is found only once. A lopsided boat is heeled to its stiffer side."""
    hull = _placed(mesh, axes, side)
    try:
        curves = [gz_curve(hull.surface, volume, gravity)]
        if abs(curves[0].arms[0]) > 0.001 or abs(hull.low[1] + hull.high[1]) > 0.02:
            curves.append(gz_curve(hull.surface, volume, gravity, -1))
    except RigError as error:
        return error.with_traceback(None)
    return max(curves, key=lambda curve: max(arm for heel, arm in curve.arms.items() if heel <= DESIGN_HEEL))


def _check_places(job: Job, hull: _Hull, gravity: Point, axes: Frame) -> None:
    length, beam, _ = np.subtract(hull.high, hull.low)
    if not 0.1 < length / job.rig.mast_height < 10:
        raise RigError(
            f"it is {_metres(length)} long, under a mast of {_metres(job.rig.mast_height)}; check the scale of both"
        )
    if not all(hull.low[axis] < gravity[axis] < hull.high[axis] for axis in (0, 1)) or gravity[2] < hull.low[2] - beam:
        middle = axes.to_document(tuple(np.add(hull.low, hull.high) / 2))
        raise job.inputs.error(
            GRAVITY_KEY, f"it is outside the hull, whose middle is at {_place(middle)} in the document's coordinates"
        )
    if gravity[2] < hull.low[2]:
        job.warn(
            "boat.centre_of_gravity is below the hull's lowest point. That is right only if the keel is not drawn."
        )
    mast = axes.to_boat(job.rig.frame.origin)
    if not all(hull.low[axis] - 0.05 <= mast[axis] <= hull.high[axis] + 0.05 for axis in (0, 1)):
        job.warn("The mast does not stand on the hull. Check that the hull and the rig are drawn in the same place.")


def _explained(job: Job, fault: RigError, axes: Frame) -> RigError:
    if isinstance(fault, Sinks):
        start = f"the hull sinks at {format_quantity(job.inputs[DISPLACEMENT], MASS)}"
        if fault.most_volume is None:
            return job.inputs.error(DISPLACEMENT, f"{start}: the water comes in over the sheer")
        most = format_quantity(fault.most_volume * job.inputs["boat.water_density"], MASS)
        return job.inputs.error(
            DISPLACEMENT,
            f"{start}: wholly under water it displaces {most}. "
            "Check the unit, and that boat.hull is the hull's outside and not a skin with thickness",
        )
    if isinstance(fault, Leaks):
        return RigError(
            f"the hull leaks: it is open {_metres(fault.depth)} under the waterline, at "
            f"{_place(axes.to_document(tuple(fault.at)))}. Close it there; it may be open only above the water"
        )
    if isinstance(fault, NoBalance):
        return job.inputs.error(GRAVITY_KEY, f"{fault}; the centre of gravity is too far forward or aft, or too high")
    return job.inputs.error(GRAVITY_KEY if isinstance(fault, Unstable) else HULL, str(fault))


def _add_flotation(job: Job, hull: _Hull, curve: GzCurve, gravity: Point, axes: Frame) -> Quantity | None:
    """Gives the freeboard."""
    upright, key, note = curve.upright, "stability.hull", "Floating upright, free to sink and trim."

    def above_water(points: np.ndarray) -> np.ndarray:
        heights: np.ndarray = (points - gravity) @ upright.axes[2] - upright.level
        return heights

    job.add(f"{key}.draught", "Draught", -above_water(hull.surface.points).min(), LENGTH, note=note)
    job.add(f"{key}.trim", "Trim, bow up", round(math.degrees(upright.trim), 4), ANGLE, note=note)
    job.add(f"{key}.waterline_length", "Waterline length", np.ptp(upright.waterline[..., 0]), LENGTH, note=note)
    job.add(f"{key}.waterline_beam", "Waterline beam", np.ptp(upright.waterline[..., 1]), LENGTH, note=note)
    job.add(f"{key}.metacentric_height", "Metacentric height", curve.metacentric_height, LENGTH, "GM", note=note)
    feet = [(x, 0.0, z) for x, _, z in job.rig.chainplates or [(0.0, 0.0, 0.0)]]
    places = np.array([axes.to_boat(job.rig.frame.to_document(foot)) for foot in feet])
    freeboard = float(above_water(places).mean())
    if freeboard > 0 and places[:, 2].mean() < hull.high[2] + 0.05 * job.rig.mast_height:
        return Quantity(freeboard, LENGTH)
    where = "under water" if freeboard <= 0 else "well above the hull"
    job.warn(
        f"The rig's foot is drawn {where}, so the freeboard is not taken from the hull. Stand the rig on its deck."
    )
    return None


def _add_moments(job: Job, curve: GzCurve) -> Reading:
    mass = job.inputs[DISPLACEMENT]

    def add(arm_key: str, key: str, name: str, symbol: str, arm: float) -> Quantity:
        note = "From the hull, free to sink and trim."
        traced = job.add(f"stability.{arm_key}", name.replace("moment", "arm"), arm, LENGTH, f"GZ{symbol}", note=note)
        formula = f"RM{symbol} = {{GZ}} · {{Δ}} · {{g}}"
        return job.add(f"stability.{key}", name, arm * mass * G, MOMENT, formula, GZ=traced, Δ=mass, g=G)

    first_degree = curve.metacentric_height * math.sin(math.radians(1))
    rm1 = add("gz1", "rm1", RM1, "1", first_degree) if first_degree > 0 else None
    rm30 = add("gz30", "rm30", RM30, "30", curve.arms[DESIGN_HEEL])
    peak = None
    if curve.peak_heel is not None:
        peak = add("peak_arm", "peak", PEAK, "peak", curve.arms[curve.peak_heel])
        job.add("stability.peak_heel", "Heel at the peak", curve.peak_heel, ANGLE)
    moments = [(heel, arm * mass * G) for heel, arm in curve.arms.items()]
    job.result.tables.append(
        Table(
            "stability.curve",
            "The hull's stability",
            [Column("Heel", ANGLE), Column("GZ", LENGTH), Column("Righting moment", MOMENT)],
            [[heel, round(curve.arms[heel], 4), round(moment, 1)] for heel, moment in moments],
        )
    )
    return Reading("", rm30, rm1, peak, curve.peak_heel, moments, is_loaded=True)


def _warn_of_doubts(job: Job, hull: _Hull, curve: GzCurve, reading: Reading) -> None:
    trim, heel = (
        math.degrees(curve.upright.trim),
        math.degrees(math.atan2(curve.arms[0], abs(curve.metacentric_height))),
    )
    if abs(trim) > LARGE_TRIM:
        job.warn(
            f"The hull floats {format_quantity(abs(trim), ANGLE)} down by the {'stern' if trim > 0 else 'bow'}. "
            "Check where boat.centre_of_gravity is, fore and aft."
        )
    if abs(heel) > LARGE_LIST:
        job.warn(
            f"The hull lists about {format_quantity(abs(heel), ANGLE)}, and is heeled to its stiffer side. "
            "Check that boat.centre_of_gravity is on the centreline."
        )
    if hull.surface.overlaps:
        job.warn("Parts of the hull overlap, and their common volume is counted twice. Unite them into one.")
    if curve.opening_heel is not None and curve.opening_heel <= min(DESIGN_HEEL, reading.peak_heel or DESIGN_HEEL):
        job.warn(
            f"The hull's open edge is under water at {format_quantity(curve.opening_heel, ANGLE)} of heel. "
            "It is taken as closed by a flat deck; an open boat would flood."
        )


def _metres(length: float) -> str:
    return format_quantity(length, LENGTH, digits=3)


def _place(point: Point) -> str:
    return "; ".join(_metres(round(value, 3)) for value in point)

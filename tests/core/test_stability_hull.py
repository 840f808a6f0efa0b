"""Hulls of triangles, against closed forms."""

import dataclasses
import math

import numpy as np
import pytest
from support.drawings import Sloop
from support.hulls import box, cylinder, prism, skin, yacht_sections

from freecad_rig.core.errors import InputError
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.job import Job, Source
from freecad_rig.core.rig import Frame
from freecad_rig.core.stability.design_moment import stability_of
from freecad_rig.core.stability.hull import HullMesh

G = 9.80665
RIG = Sloop().rig()
BOX = box(10, 3, 2)
YACHT = skin(yacht_sections(21, 25))
AFLOAT = {"volume": 6, "gravity": (-0.9, 0, -1.0)}


class OneHull(Source):
    def __init__(self, triangles):
        self.mesh = HullMesh(triangles, "Hull")

    def read(self, what, labels):
        return self.mesh


def floated(triangles, volume=30, gravity=(0, 0, -1.2), rig=RIG, **boat):
    boat = {
        "hull": "Hull",
        "displacement": f"{volume * 1025} kg",
        "centre_of_gravity": [f"{value:.9f} m" for value in gravity],
        **boat,
    }
    job = Job(rig, Inputs.read({"boat": boat}), OneHull(triangles))
    stability_of(job)
    return job.result


def arms(result):
    return {heel: arm for heel, arm, _ in result.tables[0].rows}


def figures(result):
    return [result.values[f"stability.{name}"] for name in ("gz1", "gz30", "peak_arm", "freeboard")]


def warned(result, words):
    return any(words in warning for warning in result.warnings)


def test_a_box_follows_the_wall_sided_formula():
    result = floated(BOX)
    radius = 3**2 / 12
    height = 0.5 + radius - 0.8

    def arm(heel):
        return math.sin(math.radians(heel)) * (height + radius * math.tan(math.radians(heel)) ** 2 / 2)

    assert result.values["stability.rm30"] == pytest.approx(arm(30) * 30 * 1025 * G, rel=1e-6)
    assert result.values["stability.rm1"] == pytest.approx(arm(1) * 30 * 1025 * G, rel=1e-6)
    assert arms(result)[90] == pytest.approx(0.2)
    assert result.values["stability.freeboard"] == pytest.approx(1)
    assert not result.warnings


def test_a_box_trims_to_its_centre_of_gravity():
    slope, radius = 0.05, 10**2 / 12
    ahead = slope * (0.5 + radius - 0.8 + radius * slope**2 / 2)
    result = floated(BOX, gravity=(ahead, 0, -1.2))
    assert result.values["stability.hull.trim"] == pytest.approx(-math.degrees(math.atan(slope)), abs=1e-3)
    assert warned(result, "down by the bow")


@pytest.mark.parametrize("volume", [3, 15.7, 28])
def test_a_cylinders_arm_is_a_sine(volume):
    result = floated(cylinder(10, 1), volume, (0, 0, -0.4))
    found = arms(result)
    assert list(found.values()) == pytest.approx([0.4 * math.sin(math.radians(heel)) for heel in found], abs=1e-4)
    assert result.values["stability.peak_heel"] == pytest.approx(90, abs=0.5)


@pytest.mark.parametrize("drawn", [(2.5, -2.5), (2.5,)])
def test_a_catamaran_peaks_as_a_hull_lifts(drawn):
    hulls = np.concatenate([box(10, 0.6, 1.5, y) for y in drawn])
    result = floated(hulls, 3.6, (0, 0, 0), **({"hulls": 2} if len(drawn) == 1 else {}))
    heel = math.radians(result.values["stability.peak_heel"])
    # One hull, 0.6 m deep in the water, carries it all, and the other's inner chine is at the surface.
    on_one_hull = (2.5 + 0.05 * math.tan(heel)) * math.cos(heel) - (1.2 - 0.025 * math.tan(heel) ** 2) * math.sin(heel)
    assert math.tan(heel) == pytest.approx(0.6 / 4.7, rel=0.04)
    assert result.values["stability.peak_arm"] == pytest.approx(on_one_hull, rel=1e-3)
    inertia = 2 * (10 * 0.6**3 / 12 + 6 * 2.5**2)
    assert result.values["stability.hull.metacentric_height"] == pytest.approx(inertia / 3.6 - 1.35, rel=1e-3)
    assert result.details["stability"].multihull
    assert result.values["righting_moment"] == result.values["stability.peak"] > result.values["stability.rm30"]


def test_a_trimaran_with_its_floats_clear_of_the_water_is_a_multihull():
    hulls = np.concatenate([box(10, 1.6, 1.2), box(9, 0.6, 0.9, 3), box(9, 0.6, 0.9, -3)])
    result = floated(hulls, 3, (0, 0, -0.4))
    assert result.details["stability"].multihull and result.values["stability.peak_heel"] < 30


def test_a_trimaran_may_need_its_floats_to_stand():
    hulls = np.concatenate([box(10, 0.8, 1.4), box(9, 0.6, 0.9, 3), box(9, 0.6, 0.9, -3)])
    result = floated(hulls, 3, (0, 0, -0.2))
    assert result.values["righting_moment"] == result.values["stability.peak"]
    assert 2 < result.values["stability.peak_arm"] < 3


def shuffled(triangles, seed):
    random = np.random.default_rng(seed)
    return random.permutation(np.where(random.random((len(triangles), 1, 1)) < 0.5, triangles, triangles[:, ::-1]))


PORT = yacht_sections(21, 25)[:, 12:]
PORT_SOLID = skin(np.concatenate([PORT, PORT[:, -1:] * (1, 0, 1)], axis=1))
OPEN = skin(yacht_sections(21, 25), closed=False)


@pytest.mark.parametrize(
    "triangles",
    [
        YACHT[:, ::-1],
        shuffled(YACHT, 1),
        np.concatenate([YACHT, YACHT]),
        np.concatenate([YACHT, box(1, 0.5, 0.3) - (0, 0, 1.1)]),
        OPEN,
        shuffled(OPEN, 2),
        PORT_SOLID,
        PORT_SOLID * (1, -1, 1),
        PORT_SOLID[(PORT_SOLID[..., 1] > 0).any(axis=1) & (PORT_SOLID[..., 2] < -0.01).any(axis=1)],
    ],
    ids=["inside out", "any way", "twice", "tank", "open", "open any way", "port", "starboard", "half shell"],
)
def test_any_form_of_one_hull_gives_the_same(triangles):
    result = floated(triangles, **AFLOAT)
    assert figures(result) == pytest.approx(figures(floated(YACHT, **AFLOAT)), rel=2e-3)
    assert not result.warnings


def test_a_seam_is_no_leak():
    section = [(-1.5, 0), (-1.5, -2), (1.5, -2), (1.5, 0)]
    finer = [(-1.5, 0), (-1.5, -2), (0, -2), (1.5, -2), (1.5, -0.7), (1.5, 0)]
    halves = np.concatenate([prism(section, 5) - (2.5, 0, 0), prism(finer, 5) + (2.5, 0, 0)])
    assert figures(floated(halves[halves[..., 0].any(axis=1)])) == pytest.approx(figures(floated(BOX)))


@pytest.mark.parametrize("seed", range(4))
def test_the_boat_may_lie_any_way_in_the_document(seed):
    random = np.random.default_rng(seed)
    axes, origin = np.linalg.qr(random.normal(size=(3, 3)))[0], random.uniform(-20, 20, 3)
    axes *= np.linalg.det(axes)
    rig = dataclasses.replace(RIG, frame=Frame(tuple(origin), *map(tuple, axes)))
    result = floated(PORT_SOLID @ axes + origin, 6, AFLOAT["gravity"] @ axes + origin, rig)
    assert figures(result) == pytest.approx(figures(floated(PORT_SOLID, **AFLOAT)), rel=1e-4)


@pytest.mark.parametrize("off", [0.1, -0.1])
def test_a_listing_boat_is_heeled_to_its_stiffer_side(off):
    result, level = floated(BOX, gravity=(0, off, -1.2)), floated(BOX).values
    assert result.values["stability.gz30"] == pytest.approx(level["stability.gz30"] + 0.1 * math.cos(math.pi / 6))
    assert result.values["stability.rm1"] == pytest.approx(level["stability.rm1"], rel=1e-4)
    assert warned(result, "lists")


def test_doubts_are_warned_of():
    assert warned(floated(np.concatenate([BOX, box(3, 0.4, 2) - (0, 0, 1)])), "counted twice")
    assert warned(floated(box(10, 3, 1.5, closed=False), gravity=(0, 0, -1)), "open edge is under water at 20°")
    assert warned(floated(BOX, freeboard="0.5 m"), "chainplates 1 m above the water")
    assert warned(floated(BOX + (0, 0, 2), gravity=(0, 0, 0.8)), "foot is drawn under water")
    assert warned(floated(BOX + (20, 0, 0), gravity=(20, 0, -1.2)), "does not stand on the hull")


def test_a_shell_sinks_once_the_water_is_over_its_sheer():
    with pytest.raises(InputError, match="sinks.*over the sheer"):
        floated(box(10, 3, 2, closed=False), 57, (0.3, 0, -1.5))


def test_a_hull_set_aside_still_gives_the_freeboard():
    result = floated(BOX, righting_moment="90 kN*m")
    assert (result.values["righting_moment"], result.values["stability.freeboard"]) == pytest.approx((90000, 1))
    assert warned(result, "not from boat.hull, which gives RM30")


HOLED = np.delete(YACHT, 10 * 25 + 12, axis=0)


@pytest.mark.parametrize(
    ("triangles", "loading", "key", "words"),
    [
        (HOLED, AFLOAT, "boat.hull", r"leaks.* at -0\.?\d* m; 0.* m; -1.5\d m"),
        (OPEN[OPEN[..., 0].max(axis=1) > -5.5], {"volume": 14, "gravity": (-1, 0, -1.2)}, "boat.hull", "leaks"),
        (BOX, {"volume": 61}, "boat.displacement", "sinks at 62525 kg.*61500 kg"),
        (box(10, 3, 2, closed=False), {"volume": 61}, "boat.displacement", "sinks"),
        (BOX, {"gravity": (0, 0, -0.5)}, "boat.centre_of_gravity", r"unstable upright.*-0\.2\d+ m"),
        (BOX, {"gravity": (0, 0, -1200)}, "boat.centre_of_gravity", "outside the hull"),
        (BOX, {"gravity": (4.5, 0, -1.2)}, "boat.centre_of_gravity", "no balance"),
        (YACHT + np.random.default_rng(0).normal(0, 1e-3, YACHT.shape), AFLOAT, "boat.hull", "do not meet"),
        (BOX / 1000, {}, "boat.hull", "scale"),
        (BOX + (0, 2, 0), {}, "boat.hull", "wholly to one side"),
        (BOX * (1, 1, 0), {}, "boat.hull", "no volume"),
    ],
)
def test_a_hull_that_cannot_float_says_why(triangles, loading, key, words):
    with pytest.raises(InputError, match=words) as raised:
        floated(triangles, **loading)
    assert raised.value.key == key

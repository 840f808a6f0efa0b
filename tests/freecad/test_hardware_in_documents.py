"""Sketched profiles against closed forms, the figures that a model keeps, and `check`'s exit status."""

import json
import math
import subprocess
import sys

import pytest
from support.drawings import MODELS, Sloop
from support.sketches import FRONT, FreeCAD, Part, sketch_sloop

import freecad_rig
from freecad_rig.core.errors import RigError
from freecad_rig.document.readers import profile

SLOOP, V = Sloop(), FreeCAD.Vector
ROUND_OFF = 1e-10  # a moment that is zero by symmetry comes out near 1e-12 N·m


def polygon(*corners):
    points = [V(*corner) for corner in corners]
    return [Part.LineSegment(start, end) for start, end in zip(points, points[1:] + points[:1])]


def rectangle(depth, width, x=0.0, y=0.0):
    return polygon(*((x + a * depth / 2, y + b * width / 2) for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1))))


def circle(diameter, x=0.0, y=0.0):
    return [Part.Circle(V(x, y), V(0, 0, 1), diameter / 2)]


def ellipse(depth, width):
    return [Part.Ellipse(V(), depth / 2, width / 2)]


def sketch(document, geometry, angle=0.0, placement=FRONT):
    made = document.addObject("Sketcher::SketchObject", "Profile")
    for item in geometry:
        item.rotate(FreeCAD.Placement(V(), V(0, 0, 1), angle))
        item.translate(V(300, -70))
        made.addGeometry(item)
    made.Placement = placement
    document.recompute()
    return made


def in_mm(section):
    powers = {"area": 2, "inertia_athwart": 4, "inertia_fore_aft": 4, "modulus_athwart": 3, "modulus_fore_aft": 3}
    return [getattr(section, name) * 1000**power for name, power in powers.items()]


def closed_form(area, athwart, fore_aft, half_width, reach):
    return pytest.approx([area, athwart, fore_aft, athwart / half_width, fore_aft / reach], rel=1e-4)


@pytest.mark.parametrize("angle", [0, 90, 37])
def test_a_hollow_oval_however_it_is_turned(document, angle):
    section = profile.read([sketch(document, ellipse(186, 130) + ellipse(178, 122), angle)])
    athwart, fore_aft = math.pi / 64 * (186 * 130**3 - 178 * 122**3), math.pi / 64 * (130 * 186**3 - 122 * 178**3)
    assert in_mm(section) == closed_form(math.pi / 4 * (186 * 130 - 178 * 122), athwart, fore_aft, 65, 93)
    assert (section.depth, section.width) == pytest.approx((0.186, 0.13), rel=1e-4)
    assert 0.0039 < section.wall <= 0.004


def test_a_tube_and_a_bar(document):
    inertia = math.pi / 64 * (100**4 - 94**4)
    tube = profile.read([sketch(document, circle(100) + circle(94))])
    assert in_mm(tube) == closed_form(math.pi / 4 * (100**2 - 94**2), inertia, inertia, 50, 50)
    bar = profile.read([sketch(document, rectangle(60, 120))])
    assert in_mm(bar) == closed_form(7200, 120 * 60**3 / 12, 60 * 120**3 / 12, 30, 60)
    square = profile.read([sketch(document, rectangle(90, 90), 30)])
    assert in_mm(square) == closed_form(8100, 90**4 / 12, 90**4 / 12, 45, 45)
    assert (tube.wall, bar.wall) == pytest.approx((0.003, 0.03))


@pytest.mark.parametrize("angle", [0, 200])
def test_a_box_with_an_open_track_and_two_cavities(document, angle):
    """By parallel axes: 160 × 100, less a cavity, a conduit, and a slot in its after face."""
    outside = polygon((-80, -50), (80, -50), (80, 50), (-80, 50), (-80, 6), (-66, 6), (-66, -6), (-80, -6))
    drawn = sketch(document, outside + rectangle(136, 92, x=8) + circle(10, -70, 30) + circle(10, -70, -30), angle)
    hole, own = math.pi * 25, math.pi * 10**4 / 64
    pieces = [  # area, x, y, and the inertias about its own centre
        (16000, 0, 0, 160 * 100**3 / 12, 100 * 160**3 / 12),
        (-136 * 92, 8, 0, -136 * 92**3 / 12, -92 * 136**3 / 12),
        (-14 * 12, -73, 0, -14 * 12**3 / 12, -12 * 14**3 / 12),
        *((-hole, -70, y, -own, -own) for y in (30, -30)),
    ]
    area = sum(piece[0] for piece in pieces)
    centre = sum(a * x for a, x, *_ in pieces) / area
    athwart = sum(about_x + a * y**2 for a, _, y, about_x, _ in pieces)
    fore_aft = sum(about_y + a * (x - centre) ** 2 for a, x, _, _, about_y in pieces)
    section = profile.read([drawn])
    assert in_mm(section) == closed_form(area, athwart, fore_aft, 50, 80 + abs(centre))
    assert section.wall == pytest.approx(0.004)


def test_construction_lines_are_no_part_of_a_profile(document):
    drawn = sketch(document, circle(100))
    drawn.addGeometry(Part.LineSegment(V(0, 0), V(900, 0)), True)
    document.recompute()
    assert profile.read([drawn]).area == pytest.approx(math.pi * 0.05**2)


@pytest.mark.parametrize(
    ("geometry", "words"),
    [
        (list, "has no outline"),
        (lambda: rectangle(100, 60)[:3], "not closed"),
        (lambda: rectangle(100, 60) + rectangle(94, 54)[:3], "not closed"),
        (lambda: circle(100) + circle(20, x=50), "cross or touch"),
        (lambda: circle(100) + circle(100), "cross or touch"),
        (lambda: polygon((0, 0), (100, 60), (100, 0), (0, 80)), "cross or touch"),
        (lambda: circle(100) + circle(94, x=300), "separate pieces"),
        (lambda: circle(0.18), "at full size"),
    ],
)
def test_a_sketch_that_is_no_profile_says_why(document, geometry, words):
    with pytest.raises(RigError, match=words):
        profile.read([sketch(document, geometry())])


def test_the_verdict_follows_the_profile(document):
    sources, drawn = sketch_sloop(document, SLOOP), sketch(document, circle(200) + circle(192))
    rig = freecad_rig.make_rig(document, sources, {**SLOOP.settings(), "mast.section.sketch": "Profile"})
    document.recompute()
    assert rig.Status == "pass"
    drawn.Geometry = circle(200) + circle(197)
    document.recompute()
    values = freecad_rig.results_of(rig)[0].values
    inertia = math.pi / 64 * (0.2**4 - 0.197**4)
    assert values["nbs.mast.utilisation"] == pytest.approx(values["nbs.mast.required_inertia_fore_aft"] / inertia)
    assert rig.Status == "fail"


def test_a_model_checks_the_same_without_the_table(freecad, document, tmp_path):
    wires, masts = tmp_path / "dyform.csv", tmp_path / "spars.csv"
    wires.write_text("name;MBL [kgf];weight [kg/m]\nC5;2440;0,135\nC7;4910;0,26\nC8;6150;0,345\nC10;9770;0,54\n")
    masts.write_text("name,Ix [cm4],Iy [cm4],weight [kg/m]\n=1+1,450,1000,5.5\n")
    inputs = {**SLOOP.settings(), "hardware.catalogues": [str(wires), str(masts)], "rigging.D1": "c7"}
    rig = freecad_rig.make_rig(document, sketch_sloop(document, SLOOP), {**inputs, "mast.section": "=1+1"})
    document.recompute()
    assert "Touched" not in rig.State
    before, path = freecad_rig.results_of(rig)[0], tmp_path / "boat.FCStd"
    document.saveAs(str(path))
    freecad.closeDocument(document.Name)
    wires.unlink()
    masts.unlink()
    (after,) = freecad_rig.check(path)
    assert (after.status, after.values) == ("pass", pytest.approx(before.values, rel=1e-6, abs=ROUND_OFF))
    assert after.details["hardware"].wires["V1"].name == "C8"
    assert freecad_rig.check(path, settings={"rigging.D1": "4 mm"})[0].status == "fail"


def test_a_part_that_is_renamed_leaves_no_figure_behind(document):
    rig = freecad_rig.make_rig(document, sketch_sloop(document, SLOOP), {**SLOOP.settings(), "rigging.D1": "10 mm"})
    document.recompute()
    assert rig.Status == "pass" and "71.1 kN" in rig.HardwareWires
    rig.RiggingD1 = "4 mm"
    document.recompute()
    assert rig.Status == "fail" and "71.1 kN" not in rig.HardwareWires


@pytest.mark.parametrize(("share", "exit_status"), [(0.97, 1), (1.03, 0)])
@pytest.mark.parametrize(
    ("key", "demand", "unit"),
    [
        ("rigging.V1.breaking_load", "nbs.V1.required_strength", "N"),
        ("mast.section.inertia_athwart", "nbs.panel1.required_inertia", "m4"),
    ],
)
def test_three_per_cent_decides_the_exit_status(key, demand, unit, share, exit_status):
    needed = json.loads((MODELS / "k28.expected.json").read_text())["values"][demand]
    command = ["-m", "freecad_rig", "check", str(MODELS / "k28.FCStd"), "--set", f"{key}={share * needed} {unit}"]
    run = subprocess.run([sys.executable, *command], cwd=MODELS.parent.parent, capture_output=True, text=True)
    assert run.returncode == exit_status, run.stdout + run.stderr

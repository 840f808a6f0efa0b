"""Hulls and spreadsheets in real documents."""

import json
import math

import numpy as np
import pytest
from support.drawings import MODELS, Sloop
from support.hulls import arm_by_booleans, box, yacht_solid
from support.sketches import FreeCAD, Part, move_ends, sketch_sloop

import freecad_rig
from freecad_rig.core.stability import hull as core_hull
from freecad_rig.document.readers import hull as reader

G = 9.80665
Vector = FreeCAD.Vector
BOX_GZ30 = 0.5 * (0.45 + 0.75 / 6)  # wall-sided: 10 by 3 m, 1 m deep in the water, G 0.8 m above the bottom
MOVED = FreeCAD.Placement(Vector(7000, -3000, 500), FreeCAD.Rotation(Vector(0, 0, 1), 70))


def add(document, shape, name="Hull"):
    item = document.addObject("Part::Feature", name)
    item.Shape = shape
    return item


def block(length=10000, start=-5000, beam=3000):
    return Part.makeBox(length, beam, 2000, Vector(start, -1500, -2000))


def add_mesh(document):
    import Mesh

    item = document.addObject("Mesh::Feature", "Mesh")
    item.Mesh = Mesh.Mesh((box(10, 3, 2) * 1000).reshape(-1, 3).tolist())
    return item


def loading(hull, volume=30, gravity=(0, 0, -1.2)):
    return {
        "boat.hull": [item.Label for item in hull] if isinstance(hull, list) else hull.Label,
        "boat.displacement": f"{volume * 1025} kg",
        "boat.centre_of_gravity": [f"{value:.6f} m" for value in gravity],
    }


def checked(document, settings):
    document.recompute()
    return freecad_rig.check(document, settings=settings, methods="nbs")[0]


@pytest.fixture
def sketches(document):
    return sketch_sloop(document, Sloop())


def test_the_sample_hull(freecad):
    values = freecad_rig.check(MODELS / "hull.FCStd", methods="nbs")[0].values
    expected = json.loads((MODELS / "hull.expected.json").read_text())["values"]
    assert {key: values[key] for key in expected} == pytest.approx(expected, rel=1e-3)


def test_a_curved_hull_with_a_keel_agrees_with_booleans(document, sketches):
    body, keel = yacht_solid()
    gravity = (-0.7, 0, -1.2)
    result = checked(document, loading([add(document, body), add(document, keel, "Keel")], 6, gravity))
    whole = body.fuse(keel)
    for heel in (1, 30):
        assert result.values[f"stability.gz{heel}"] == pytest.approx(arm_by_booleans(whole, heel, 6, gravity), rel=3e-3)
    assert not any("hull" in warning for warning in result.warnings)


def several_solids(document):
    return [add(document, block(6000)), add(document, block(6000, -1000), "Bow")]


def half(document):
    return add(document, block(beam=1500))


def loose_faces_open_at_the_sheer(document):
    return [add(document, face.copy()) for face in block().Faces if face.CenterOfMass.z < -1]


def ship(document):
    item = document.addObject("Part::FeaturePython", "Ship")
    item.addProperty("App::PropertyBool", "IsShip").IsShip = True
    item.Shape = Part.makeCompound(block().Solids)
    return item


def in_part(document, make=lambda document: add(document, block())):
    part, item = document.addObject("App::Part", "Part"), make(document)
    part.addObject(item)
    part.Placement, item.Placement = MOVED, MOVED.inverse().multiply(item.Placement)
    return item


def mesh_in_part(document):
    return in_part(document, add_mesh)


def the_part(document):
    return in_part(document).getParentGeoFeatureGroup()


def body(document):
    made = document.addObject("PartDesign::Body", "Body")
    solid = made.newObject("PartDesign::AdditiveBox", "Box")
    solid.Length, solid.Width, solid.Height = 10000, 3000, 2000
    made.Placement.Base = Vector(-5000, -1500, -2000)
    return made


def feature_in_body(document):
    return body(document).Tip


def link_to(document, item):
    link = document.addObject("App::Link", "Link")
    link.LinkedObject, link.Placement = item, item.Placement
    item.Placement = FreeCAD.Placement(Vector(0, 50000, 0), FreeCAD.Rotation(10, 20, 30))
    return link


def link_to_body(document):
    return link_to(document, body(document))


def link_to_part(document):
    return link_to(document, the_part(document))


def link_to_mesh(document):
    return link_to(document, add_mesh(document))


def scaled_link(document):
    link = link_to(document, add(document, Part.makeBox(1000, 300, 200, Vector(-500, -150, -200))))
    link.Scale = 10
    return link


def link_array(document):
    link = link_to(document, add(document, block(5000)))
    link.ElementCount = 2
    document.recompute()
    for element, x in zip(link.ElementList, (0, 5000)):
        element.Placement = FreeCAD.Placement(Vector(x, 0, 0), FreeCAD.Rotation())
    return link


@pytest.mark.parametrize(
    "make",
    [
        *(several_solids, half, loose_faces_open_at_the_sheer, ship, add_mesh, in_part, mesh_in_part, the_part, body),
        *(feature_in_body, link_to_body, link_to_part, link_to_mesh, scaled_link, link_array),
    ],
)
def test_each_sort_of_hull(document, sketches, make):
    hull = make(document)
    document.recompute()
    before = list(document.Objects)
    result = checked(document, loading(hull))
    assert result.error is None
    assert (result.values["stability.gz30"], result.values["stability.freeboard"]) == pytest.approx((BOX_GZ30, 1), 1e-4)
    assert document.Objects == before and not any("Touched" in item.State for item in before)


def test_a_whole_boat_turned_in_a_part(document, sketches):
    part, hull = document.addObject("App::Part", "Boat"), add(document, block(beam=1500))
    part.addObjects([*sketches, hull])
    part.Placement = MOVED
    gravity = MOVED.multVec(Vector(0, 0, -1200)) / 1000
    assert checked(document, loading(part, gravity=gravity)).values["stability.gz30"] == pytest.approx(BOX_GZ30, 1e-4)


def test_a_real_cylinder(document, sketches):
    hull = add(document, Part.makeCylinder(1000, 10000, Vector(-5000, 0, -1000), Vector(1, 0, 0)))
    values = checked(document, loading(hull, 12, (0, 0, -1.4))).values
    assert values["stability.gz30"] == pytest.approx(0.2, rel=1e-3)
    assert values["stability.gz1"] == pytest.approx(0.4 * math.sin(math.radians(1)), rel=5e-3)


def test_a_hidden_keel_is_named(document, sketches):
    part = the_part(document)
    keel = add(document, block(500), "Keel")
    part.addObject(keel)
    keel.Visibility = False
    assert any("Keel in Part is hidden" in warning for warning in checked(document, loading(part)).warnings)


def test_what_is_no_hull_says_so(document, sketches):
    cup = add(document, block().cut(Part.makeBox(9900, 2900, 2000, Vector(-4950, -1450, -1950))))
    assert "hollow" in checked(document, loading(cup, 2, (0, 0, -1.9))).error
    assert "has no faces" in checked(document, loading(sketches[0])).error
    assert "give one spreadsheet" in checked(document, {"boat.stability_sheet": "Hull"}).error


@pytest.mark.parametrize("sort", ["solid", "mesh"])
def test_only_the_hull_or_the_loading_floats_it_again(document, sketches, sort):
    if sort == "mesh":
        hull = add_mesh(document)
    else:
        hull = document.addObject("Part::Box", "Hull")
        hull.Length, hull.Width, hull.Height, hull.Placement.Base = 10000, 3000, 2000, Vector(-5000, -1500, -2000)
    part = document.addObject("App::Part", "Part")
    part.addObject(hull)
    rig = freecad_rig.make_rig(document, sketches, loading(hull))

    def after_recompute():
        document.recompute()
        values = rig.Proxy.evaluation(rig, False, None).results[0].values
        return reader.read([hull]), core_hull._curve.cache_info().misses, values["stability.freeboard"]

    mesh, curves, _ = after_recompute()
    move_ends(sketches[0], (0, 1.2, 4.4), (0, 1.25, 4.4))
    for sketch in sketches:
        sketch.Placement.Base = Vector(300, 0, 100)
    assert after_recompute() == (mesh, curves, pytest.approx(1.1))
    freecad_rig.set_input(rig, "boat.displacement", "24600 kg")
    assert after_recompute() == (mesh, curves + 1, pytest.approx(1.3))
    part.Placement.Base = Vector(0, 0, 50)
    assert after_recompute()[1:] == (curves + 2, pytest.approx(1.25))
    if sort == "mesh":
        changed = hull.Mesh.copy()
        changed.transform(FreeCAD.Matrix(*np.diag([1.0, 1.25, 1.0, 1.0]).ravel()))
        hull.Mesh = changed
    else:
        hull.Width, hull.Placement.Base = 3750, Vector(-5000, -1875, -2000)
    assert after_recompute()[1:] == (curves + 3, pytest.approx(1.41))


def add_sheet(document, rows):
    sheet = document.addObject("Spreadsheet::Sheet", "GZ")
    for number, row in enumerate(rows, 1):
        for column, text in zip("ABCD", row):
            sheet.set(f"{column}{number}", str(text))
    return sheet


def test_ships_sheet_is_followed_and_survives_saving(freecad, document, sketches, tmp_path):
    rows = [(0, 0, 0.6, 0), (10, 0.175, 0.6, 0.1), (20, 0, 0, 0), (30, 0.5, 0.5, 0.2), (40, 0.6, 0.4, 0.3)]
    sheet = add_sheet(document, [("roll [deg]", "GZ [m]", "draft [m]", "trim [deg]"), *rows])
    rig = freecad_rig.make_rig(document, sketches, {"boat.stability_sheet": "GZ", "boat.displacement": "5 t"})
    document.recompute()
    assert "zeros at 20°" in rig.Message
    sheet.set("B5", "=0.275 * 2")
    document.recompute()
    document.saveAs(str(tmp_path / "boat.FCStd"))
    freecad.closeDocument(document.Name)
    values = freecad_rig.check(tmp_path / "boat.FCStd", methods="nbs")[0].values
    assert values["stability.rm30"] == pytest.approx(0.55 * 5000 * G)


@pytest.mark.parametrize(
    ("title", "cell", "moment"),
    [("RM", "=25 kN * 1 m", 25000), ("RM", "=2500 kg * 1 m", 2500 * G), ("GZ", "=510 mm", 0.51 * 5000 * G)],
)
def test_cells_with_units(document, sketches, title, cell, moment):
    add_sheet(document, [("Stability",), ("Heel", title), ("=30 deg", cell)])
    values = checked(document, {"boat.stability_sheet": "GZ", "boat.displacement": "5 t"}).values
    assert values["stability.rm30"] == pytest.approx(moment)

import math

import pytest
from support.sketches import FreeCAD, Part

from freecad_rig.document.properties import set_input
from freecad_rig.document.rig_files import import_rig_file, new_rig
from freecad_rig.document.rig_object import evaluation_of
from freecad_rig.document.solids import make_solids
from freecad_rig.paths import EXAMPLES

SLOOP = {
    "geometry": {"type": "fractional", "mast_height": "10 m", "bury": "1 m", "spreaders": 1, "rake": "2°"},
    "boat.righting_moment": "7 kN·m",
    "mast.section": "oval 150x100x3",
    "spreaders.section": "solid oval 60x24",
    "boom.section": "box 120x70x3",
    "rigging": dict.fromkeys(("D1", "D2", "V1", "forestay", "backstay"), "5 mm"),
}


@pytest.fixture
def solids(document):
    made = make_solids(new_rig(document, SLOOP))
    document.recompute()
    return made


def oval_tube(depth, width, wall):
    return math.pi / 4 * (depth * width - (depth - 2 * wall) * (width - 2 * wall))


def volume(shape):
    return sum(solid.Volume for solid in shape.Solids)


def test_each_member_has_its_size_and_its_place(solids):
    rig = evaluation_of(solids.Rig).results[0].rig
    assert solids.Shape.isValid() and len(solids.Shape.Solids) == 1 + 2 + 1 + 8 and not solids.Message
    wanted = [(oval_tube(150, 100, 3), rig.heel, rig.masthead)]
    areas = {"spreader1": math.pi / 4 * 60 * 24, "boom": 120 * 70 - 114 * 64}
    for name in (*areas, *(wire.name for wire in rig.wires)):
        wanted += [(areas.get(name, math.pi / 4 * 25), *ends) for ends in rig.members()[name]]
    for area, start, end in wanted:
        middle = (FreeCAD.Vector(*start) + FreeCAD.Vector(*end)) * 500
        solid = min(solids.Shape.Solids, key=lambda solid: solid.CenterOfMass.distanceToPoint(middle))  # noqa: B023
        assert solid.CenterOfMass.distanceToPoint(middle) < 3
        assert solid.Volume == pytest.approx(area * math.dist(start, end) * 1000, rel=2e-3)
    mast, *_, boom = solids.Shape.Solids[:4]
    assert (mast.optimalBoundingBox().YLength, boom.optimalBoundingBox().YLength) == pytest.approx((100, 70), abs=0.5)


def test_they_follow_a_size_a_taper_and_a_dimension(solids, document):
    set_input(solids.Rig, "mast.section", "round 140x4")
    set_input(solids.Rig, "mast.taper.length", "2 m")
    set_input(solids.Rig, "mast.taper.depth", "50 %")
    document.Profile.setDatum("MastHeight", FreeCAD.Units.Quantity("10.2 m"))
    document.recompute()
    straight, tapered = solids.Shape.Solids[:2]
    assert solids.Shape.isValid()
    assert straight.Volume == pytest.approx(oval_tube(140, 140, 4) * 9200, rel=2e-3)
    assert tapered.Volume == pytest.approx(oval_tube(105, 140, 4) * 2000, rel=5e-3)


def test_they_stay_with_the_sketches_in_a_moved_part(solids, document):
    part = document.addObject("App::Part", "Boat")
    part.addObjects([item for item in document.Objects if hasattr(item, "Shape") or item is solids.Rig])
    centre = solids.Shape.Solids[0].CenterOfMass
    part.Placement = FreeCAD.Placement(FreeCAD.Vector(500, 200, 0), FreeCAD.Rotation(30, 0, 0))
    document.recompute()
    placed = Part.getShape(part, f"{solids.Name}.").Solids[0].CenterOfMass
    assert placed.distanceToPoint(part.Placement.multVec(centre)) < 0.1


def test_they_are_never_stale(solids, document):
    import Sketcher

    whole = volume(solids.Shape)
    set_input(solids.Rig, "boat.righting_moment", None)
    document.recompute()
    assert not solids.Shape.Solids and "not sized" in solids.Message
    set_input(solids.Rig, "boat.righting_moment", "7 kN·m")
    document.recompute()
    assert volume(solids.Shape) == pytest.approx(whole)
    conflict = document.Profile.addConstraint(Sketcher.Constraint("Distance", 1, 100.0))
    document.recompute()
    assert not solids.Shape.Solids and "Profile" in solids.Message
    document.Profile.delConstraint(conflict)
    document.recompute()
    assert volume(solids.Shape) == pytest.approx(whole) and not solids.Message
    document.removeObject(solids.Rig.Name)
    document.recompute()
    assert not solids.Shape.Solids


def test_they_follow_the_rig_after_saving(solids, freecad, tmp_path):
    solids.Document.saveAs(str(tmp_path / "rig.FCStd"))
    whole = volume(solids.Shape)
    freecad.closeDocument(solids.Document.Name)
    document = freecad.openDocument(str(tmp_path / "rig.FCStd"))
    set_input(document.Rig, "rigging.forestay", "8 mm")
    document.recompute()
    stay = evaluation_of(document.Rig).results[0].rig.wire("forestay")
    assert volume(document.RigSolids.Shape) - whole == pytest.approx(
        math.pi / 4 * (64 - 25) * stay.length * 1000, rel=1e-3
    )


@pytest.mark.parametrize("name", ["cutter", "ketch", "catamaran", "free-standing"])
def test_step_and_techdraw_take_them(document, name, tmp_path):
    import TechDraw

    solids = make_solids(import_rig_file(document, EXAMPLES / f"{name}.yaml"))
    document.recompute()
    results = evaluation_of(solids.Rig).results
    assert solids.Shape.Solids, solids.Message
    Part.export([solids], str(tmp_path / "rig.step"))
    read = Part.read(str(tmp_path / "rig.step"))
    assert read.isValid() and len(read.Solids) == len(solids.Shape.Solids)
    assert volume(read) == pytest.approx(volume(solids.Shape), rel=2e-3)
    seen = Part.makeCompound(
        [edges for edges in TechDraw.project(solids.Shape, FreeCAD.Vector(0, -1, 0))[:2] if not edges.isNull()]
    )
    rig = results[0].rig
    height = (rig.masthead[2] - rig.heel[2]) * 1000
    assert any(length == pytest.approx(height, rel=0.01) for length in (seen.BoundBox.XLength, seen.BoundBox.YLength))

import json
import shutil

import pytest
from support.drawings import MODELS, Sloop
from support.sketches import FRONT, FreeCAD, Part, add_sketch, add_wires, move_ends, overconstrain, sketch_sloop

from freecad_rig import RigError, check, make_rig, results_of, set_input
from freecad_rig.document.properties import property_name
from freecad_rig.document.rig_object import correct_line, evaluation_of

SLOOP = Sloop(inner_forestay=True)
ASKEW = FreeCAD.Placement(FreeCAD.Vector(6100, -900, 1450), FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), 117))


def nbs(result):
    assert result.error is None
    return {key: value for key, value in result.values.items() if key.startswith("nbs.") and "utilisation" not in key}


def checked(document):
    document.recompute()
    return check(document, settings=SLOOP.settings(), methods=["nbs"])[0]


def compression(rig):
    rig.Document.recompute()
    return evaluation_of(rig).results[0].values.get("nbs.panel1.compression")


def masthead(result):
    return FreeCAD.Vector(*result.rig.frame.to_document(result.rig.masthead)) * 1000


@pytest.fixture
def expected():
    return pytest.approx(nbs(SLOOP.result(only=["nbs"])))


@pytest.fixture
def rig(document):
    sketch_sloop(document, SLOOP)
    made = make_rig(document, inputs=SLOOP.settings())
    document.recompute()
    return made


@pytest.mark.parametrize("path", sorted(MODELS.glob("*.FCStd")), ids=lambda path: path.stem)
def test_the_sample_models(freecad, path):
    right = json.loads(path.with_suffix(".expected.json").read_text())
    (result,) = check(path)
    assert (result.error, result.type) == (None, right["type"])
    for key, value in right["values"].items():
        floor = (0.001 if "deflection" in key else 100) if key.startswith("nonlinear") else 0
        assert result.values[key] == pytest.approx(value, rel=0.01, abs=floor), key


def test_sketches_with_construction_lines_curves_and_solids(document, expected):
    front, _ = sketch_sloop(document, SLOOP)
    front.addGeometry(Part.LineSegment(FreeCAD.Vector(0, 8000, 0), FreeCAD.Vector(900, 0, 0)), True)
    front.addGeometry(Part.Circle(FreeCAD.Vector(0, 4000, 0), FreeCAD.Vector(0, 0, 1), 300))
    document.addObject("Part::Box", "Tower").Height = 15000
    add_wires(document, Sloop(half_width=0.5).lines(), "OldRig").Visibility = False
    assert nbs(checked(document)) == expected


@pytest.mark.parametrize("kind", ["App::Part", "PartDesign::Body"])
def test_inside_a_placed_container(document, expected, kind):
    outer, inner = document.addObject("App::Part", "Boat"), document.addObject(kind, "Inner")
    outer.addObject(inner)
    for sketch in sketch_sloop(document, SLOOP):
        inner.addObject(sketch)
    outer.Placement = inner.Placement = ASKEW
    result = checked(document)
    assert nbs(result) == expected
    assert masthead(result).isEqual(ASKEW.multiply(ASKEW).multVec(FreeCAD.Vector(0, 0, 13000)), 1e-3)


@pytest.mark.parametrize("kind", ["App::Part", "PartDesign::Body", "App::DocumentObjectGroup"])
def test_through_a_link_in_a_part(document, expected, kind):
    original, boat, link = (
        document.addObject(*made) for made in ((kind, "Original"), ("App::Part", "Boat"), ("App::Link", "Link"))
    )
    for sketch in sketch_sloop(document, SLOOP):
        original.addObject(sketch)
    link.LinkedObject = original
    boat.addObject(link)
    link.Placement = boat.Placement = ASKEW
    original.Visibility = False
    for sketch in original.Group:
        sketch.Visibility = True
    result = checked(document)
    assert nbs(result) == expected
    assert masthead(result).isEqual(ASKEW.multiply(ASKEW).multVec(FreeCAD.Vector(0, 0, 13000)), 1e-3)


def test_a_link_beside_its_visible_original_is_one_rig(document, expected):
    original, link = document.addObject("App::Part", "Original"), document.addObject("App::Link", "Link")
    original.addObject(add_wires(document, SLOOP.lines(True)))
    link.LinkedObject, link.Placement = original, ASKEW
    assert nbs(checked(document)) == expected


def test_a_wire_drawn_as_a_curve_is_named(document):
    _, side = sketch_sloop(document, Sloop())
    side.addGeometry(Part.Arc(*(FreeCAD.Vector(*point) for point in ((0, 4400), (900, 2100), (2000, 0)))))
    assert any("is curved, so it is left out" in warning for warning in checked(document).warnings)


def test_draft_wires_and_edges_imported_from_step(document, expected, tmp_path):
    import Draft

    lines = SLOOP.lines()
    wires = add_wires(document, lines[3:])
    wires.Shape.exportStep(str(tmp_path / "rig.step"))
    wires.Shape = Part.read(str(tmp_path / "rig.step"))
    for line in lines[:3]:
        Draft.make_wire([FreeCAD.Vector(*end) * 1000 for end in line[:2]])
    assert nbs(checked(document)) == expected


def test_it_follows_its_sketch_through_undo_and_redo(document, rig):
    document.openTransaction("Move")
    move_ends(document.Front, (0, 1.35, 0), (0, 1.5, 0))
    assert compression(rig) == pytest.approx(33000)
    document.commitTransaction()
    document.undo()
    assert results_of(rig)[0].values["nbs.panel1.compression"] == pytest.approx(1.5 * 33000 / 1.35)
    document.redo()
    assert results_of(rig)[0].values["nbs.panel1.compression"] == pytest.approx(33000)


def test_it_follows_a_part_that_is_moved(document, rig):
    boat = document.addObject("App::Part", "Boat")
    boat.addObjects([document.Front, document.Side])
    document.recompute()
    boat.Placement = ASKEW
    document.recompute()
    assert masthead(evaluation_of(rig).results[0]).isEqual(ASKEW.multVec(FreeCAD.Vector(0, 0, 13000)), 1e-3)


def test_giving_and_clearing_an_input_can_be_undone(document, rig):
    for key, value in (("boat.righting_moment", None), ("boat.righting_moment", "=27 kN * 1 m")):
        document.openTransaction("Edit")
        set_input(rig, key, value)
        document.recompute()
        document.commitTransaction()
    assert compression(rig) == pytest.approx(30000)
    document.undo()
    assert compression(rig) is None and rig.Status == "error"
    document.undo()
    assert compression(rig) == pytest.approx(1.5 * 33000 / 1.35)


def test_expressions_keep_their_units(document, rig, tmp_path):
    name = property_name(rig, "boat.righting_moment")
    rig.setExpression(name, "27 kN * 1 m")
    assert compression(rig) == pytest.approx(30000)
    assert (name, getattr(rig, name)) == ("BoatRightingMoment_Nm", pytest.approx(27000))
    document.saveAs(str(tmp_path / "boat.FCStd"))
    shutil.copy(tmp_path / "boat.FCStd", tmp_path / "copy.FCStd")
    assert check(tmp_path / "copy.FCStd", methods=["nbs"])[0].values["righting_moment"] == pytest.approx(27000)
    rig.setExpression(name, "27 kN")
    assert compression(rig) is None and "does not give a moment" in rig.Message


@pytest.mark.parametrize("text", ["12", "12 kg", "-3 m", "=Nothing.A1", "=1 +", "nan m"])
def test_a_wrong_input_changes_nothing(rig, text):
    with pytest.raises(RigError, match="boat.freeboard"):
        set_input(rig, "boat.freeboard", text)
    assert rig.BoatFreeboard.Value == pytest.approx(1100) and not rig.ExpressionEngine


def test_a_property_edited_to_nonsense_is_an_error(rig):
    rig.BoatFreeboard = -5
    assert compression(rig) is None and "boat.freeboard" in rig.Message


def test_a_correction_survives_edits_and_is_not_passed_on(document, rig):
    def has_inner_forestay():
        document.recompute()
        return evaluation_of(rig).results[0].rig.wire("inner_forestay") is not None

    correct_line(rig, [line.name for line in evaluation_of(rig).lines].index("Side Edge2"), "left_out")
    assert not has_inner_forestay()
    move_ends(document.Side, (2, 0, 0), (2.6, 0, 0))
    assert not has_inner_forestay()
    document.Side.Geometry = document.Side.Geometry[::-1]
    assert not has_inner_forestay()
    for sketch in (document.Front, document.Side):
        sketch.Placement = ASKEW.multiply(sketch.Placement)
    assert not has_inner_forestay()
    document.Side.delGeometry(2)
    document.recompute()
    assert not any(line.correction for line in evaluation_of(rig).lines) and "is gone" in rig.Message


def test_a_failed_sketch_leaves_no_figure(document, rig):
    overconstrain(document.Front)
    assert compression(rig) is None
    assert rig.Status == "error" and "Front failed to recompute" in rig.Message


def test_only_the_chosen_sources_are_read(document, rig):
    other = add_sketch(document, "Other", FRONT, [line for line in Sloop(half_width=1.5).lines() if not line.end[0]])
    second = make_rig(document, [other], {**SLOOP.settings(), "sails.boom_height": "1.2 m"})
    assert compression(second) == pytest.approx(33000)
    assert [result.name for result in check(document, methods=["nbs"])] == ["Rig", "Rig001"]


def test_a_newer_format_is_refused_by_name(rig):
    rig.RigFormat = 7
    assert compression(rig) is None and "format 7" in rig.Message

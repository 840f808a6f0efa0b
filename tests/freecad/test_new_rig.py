import zipfile

import pytest
from support.drawings import MODELS
from support.layouts import random_rig_file, typed
from support.sketches import FreeCAD

from freecad_rig.checking import Options, results_for
from freecad_rig.core.inputs.boat_file import read_boat_file
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.rig_file import rig_lines, same_lines
from freecad_rig.document import properties
from freecad_rig.document.evaluation import evaluate_rig
from freecad_rig.document.rig_files import export_rig_file, import_rig_file, new_rig
from freecad_rig.document.rig_object import correct_line, make_rig
from freecad_rig.paths import EXAMPLES

GEOMETRY = ("geometry",)


def lines_of(rig):
    rig.Document.recompute()
    return evaluate_rig(rig, only=GEOMETRY).lines


@pytest.mark.parametrize("seed", range(18))
def test_sketches_are_fully_constrained_and_export_the_numbers_that_made_them(document, seed, tmp_path):
    keys = typed(random_rig_file(seed))
    rig = new_rig(document, keys)
    assert same_lines(lines_of(rig), rig_lines(Inputs.read(keys)))
    for sketch in document.findObjects("Sketcher::SketchObject"):
        assert sketch.solve() == 0 and sketch.FullyConstrained, sketch.Label
        assert all(item.Name for item in sketch.Constraints if item.Type.startswith(("Distance", "Angle")))
    export_rig_file(rig, tmp_path / "rig.yaml")
    written = read_boat_file(tmp_path / "rig.yaml")
    assert not written.is_given("geometry.lines")
    assert same_lines(rig_lines(written), lines_of(rig))


@pytest.mark.parametrize(
    ("kind", "sketch", "dimension", "key", "value"),
    [
        ("cutter", "Profile", "Rake", "geometry.rake", "3 deg"),
        ("cutter", "Profile", "ForetriangleJ", "sails.J", "4.5 m"),
        ("cutter", "Runners", "RunnerHeight", "geometry.runner_height", "8 m"),
        ("ketch", "DeckPlan", "ChainplateAft", "geometry.chainplate_aft", "0.5 m"),
        ("ketch", "DeckPlan", "ChainplateHalfWidth", "geometry.chainplate_half_width", "1.6 m"),
        ("ketch", "DeckPlan", "MizzenAft", "mizzen.geometry.position", "6 m"),
        ("ketch", "MizzenProfile", "Rake", "mizzen.geometry.rake", "-2 deg"),
        ("ketch", "Profile", "MastHeight", "geometry.mast_height", "12.4 m"),
        ("masthead", "Shrouds", "Spreader1Height", "geometry.spreader_heights", "5 m"),
        ("catamaran", "DeckPlan", "SpreaderSweep", "geometry.spreader_sweep", "28 deg"),
        ("free_standing", "Profile", "MastHeight", "geometry.mast_height", "10 m"),
    ],
)
def test_every_sketch_follows_one_edited_dimension(document, tmp_path, kind, sketch, dimension, key, value):
    rig = new_rig(document, {"geometry.type": kind, "geometry.mast_height": "12 m", "geometry.rake": "1°"})
    export_rig_file(rig, tmp_path / "rig.yaml")
    document.getObject(sketch).setDatum(dimension, FreeCAD.Units.Quantity(value))
    edited = read_boat_file(tmp_path / "rig.yaml").overridden_by(Inputs.read({key: value}))
    assert same_lines(lines_of(rig), rig_lines(edited))


def test_the_sail_plan_is_held_once(document):
    rig = new_rig(document, {"geometry.type": "masthead", "sails": {"I": "12 m", "J": "4 m", "P": "10 m", "E": "4 m"}})
    assert [given.match.key for given in properties.read_inputs(rig)] == ["sails.P"]


def test_a_second_rig_in_one_document_has_its_own_dimensions(document):
    first, second = ({"geometry.type": "cutter", "sails.I": size} for size in ("12 m", "15 m"))
    for keys, rig in [(keys, new_rig(document, keys)) for keys in (first, second)]:
        assert same_lines(lines_of(rig), rig_lines(Inputs.read(keys)))


@pytest.mark.parametrize("name", ["k28", "sloop", "loosely-drawn", "front-view-only", "three-spreaders-in-part"])
def test_a_hand_drawn_rig_exports_and_imports_without_loss(freecad, name, tmp_path):
    drawn = make_rig(freecad.openDocument(str(MODELS / f"{name}.FCStd")))
    properties.set_inputs(drawn, read_boat_file(MODELS / f"{name}.boat.yaml"))
    taken = evaluate_rig(drawn, only=GEOMETRY).recognition.taken_for
    correct_line(drawn, next(index for index, uses in taken.items() if uses == (("main", "mast"),)), "mast")
    export_rig_file(drawn, tmp_path / "rig.yaml")
    imported = import_rig_file(freecad.newDocument("Imported"), tmp_path / "rig.yaml")
    assert same_lines(lines_of(imported), lines_of(drawn))
    before, after = (evaluate_rig(rig, only=("nbs",)).results[0] for rig in (drawn, imported))
    assert after.inputs.taken == before.inputs.taken
    for result in (after, *results_for(tmp_path / "rig.yaml", Options(methods=("nbs",)))):
        assert result.values == pytest.approx(before.values, rel=1e-5, abs=1e-4)


def test_geometry_beside_a_drawn_document_is_refused():
    (result,) = results_for(MODELS / "k28.FCStd", Options([Inputs.read({"geometry.spreaders": 2})]))
    assert result.error_keys == ("geometry.spreaders",)


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_each_example_document_is_its_rig_file(freecad, path):
    with zipfile.ZipFile(path.with_suffix(".FCStd")) as archive:
        text = "".join(archive.read(name).decode(errors="replace") for name in archive.namelist())
    assert 'ProgramVersion="0.20' in text
    assert not any(folder in text for folder in ("/home/", "/tmp/", "/usr/", "/root", str(EXAMPLES.parents[1])))
    document = freecad.openDocument(str(path.with_suffix(".FCStd")))
    for item in document.Objects:
        item.touch()
    remade = import_rig_file(freecad.newDocument("Remade"), path)
    assert same_lines(lines_of(document.Rig), lines_of(remade))
    saved, wanted = (
        {item.match.key: item.value for item in properties.read_inputs(rig)} for rig in (document.Rig, remade)
    )
    assert saved == wanted

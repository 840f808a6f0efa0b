import json
import subprocess
import sys

import pytest
from support.drawings import MODELS, Sloop
from support.sketches import add_wires, sketch_sloop

from freecad_rig.checking import Options, results_for
from freecad_rig.core.errors import RigError
from freecad_rig.core.inputs.boat_file import read_boat_file
from freecad_rig.core.optimiser.family import Family
from freecad_rig.core.optimiser.lightest import optimise
from freecad_rig.core.optimiser.redrawing import is_same_rig
from freecad_rig.core.rig_file import same_lines
from freecad_rig.document import properties
from freecad_rig.document.optimising import apply_design
from freecad_rig.document.rig_files import import_rig_file, new_rig
from freecad_rig.document.rig_object import evaluation_of, make_rig
from freecad_rig.paths import RESOURCES

GENERATED = {
    "geometry": {"type": "cutter", "spreaders": 2, "lowers": "double", "spreader_sweep": "12°", "rake": "2°"},
    "sails.I": "13 m",
    "boat.righting_moment": "30 kN·m",
}
DESIGN = ([4.8, 9.1], [1.1, 0.8], 1.45, {"rigging.D1": "14 mm"})


def dimensions(rig_object):
    rig = evaluation_of(rig_object).results[0].rig
    heights = [rig.height(strut.root) for strut in rig.spreaders]
    return [*heights, *(strut.length for strut in rig.spreaders), rig.chainplate_half_width]


def state(rig_object):
    sketches = rig_object.Document.findObjects("Sketcher::SketchObject")
    constraints = [
        (item.Type, item.Driving, round(item.Value, 6)) for sketch in sketches for item in sketch.Constraints
    ]
    inputs = [(given.match.key, given.value) for given in properties.read_inputs(rig_object)]
    return [round(size, 6) for size in dimensions(rig_object)], constraints, inputs, len(rig_object.Document.Objects)


def hand_drawn(document, *constraints):
    """Lines of the front sketch: 0 the mast, 1 D1, 2 spreader 1, 3 V1, 4 D2, 5 spreader 2, 6 V2, 7 D3."""
    import Sketcher

    front, side = sketch_sloop(document, Sloop(tips=(1.2, 1.2)))
    joints = [
        (1, 1, 2, 1),
        (1, 2, 3, 2),
        (2, 2, 3, 1),
        (2, 2, 4, 2),
        (2, 2, 6, 2),
        (4, 1, 5, 1),
        (5, 2, 6, 1),
        (5, 2, 7, 2),
    ]
    held = [*(("Coincident", *joint) for joint in joints), ("Horizontal", 2), ("PointOnObject", 2, 1, 0), *constraints]
    front.addConstraint([Sketcher.Constraint(*constraint) for constraint in held])
    rig = make_rig(document, [front, side], Sloop().settings())
    document.recompute()
    return rig


def test_a_generated_rig_takes_the_design_in_its_dimensions_as_one_step(document):
    rig = new_rig(document, GENERATED)
    document.recompute()
    before, steps = state(rig), document.UndoCount
    apply_design(rig, *DESIGN)
    assert dimensions(rig) == pytest.approx([4.8, 9.1, 1.1, 0.8, 1.45])
    assert document.Shrouds.getDatum("Spreader2Height").Value == pytest.approx(9100)
    assert document.DeckPlan.getDatum("ChainplateHalfWidth").Value == pytest.approx(1450)
    assert all(sketch.FullyConstrained for sketch in document.findObjects("Sketcher::SketchObject"))
    assert properties.raw_input(rig, "rigging.D1") == "14 mm" and document.UndoCount == steps + 1
    document.undo()
    document.recompute()
    assert state(rig) == before


def test_a_hand_drawn_sketch_keeps_its_constraints_and_its_dimensions_follow(document):
    rig = hand_drawn(
        document,
        ("Distance", 2, 1200.0),
        ("DistanceY", 2, 1, 5, 1, 4300.0),
        ("Distance", 7, (4100**2 + 1200**2) ** 0.5),
    )
    apply_design(rig, *DESIGN)
    assert dimensions(rig) == pytest.approx([4.8, 9.1, 1.1, 0.8, 1.45])
    assert all(item.Driving for item in document.Front.Constraints)
    assert [item.Value for item in document.Front.Constraints[-3:]] == pytest.approx(
        [1100, 4300, (3700**2 + 800**2) ** 0.5]
    )


@pytest.mark.parametrize("undo_mode", [0, 1])
@pytest.mark.parametrize("hindrance", ["equal spreaders", "blocked", "expression", "not a sketch"])
def test_a_drawing_that_cannot_follow_is_left_as_it_was(document, hindrance, undo_mode):
    held = {"equal spreaders": ("Equal", 2, 5), "blocked": ("Block", 7), "expression": ("Distance", 2, 1200.0)}
    if hindrance in held:
        rig = hand_drawn(document, held[hindrance])
    else:
        rig = make_rig(document, [add_wires(document, Sloop().lines())], Sloop().settings())
    if hindrance == "expression":
        document.Front.setExpression(f"Constraints[{len(document.Front.Constraints) - 1}]", "2 * 600 mm")
    document.UndoMode = undo_mode
    document.recompute()
    before = state(rig)
    with pytest.raises(RigError, match="Nothing was changed"):
        apply_design(rig, *DESIGN)
    assert state(rig) == before
    apply_design(rig, *DESIGN, redraw=True)
    assert dimensions(rig) == pytest.approx([4.8, 9.1, 1.1, 0.8, 1.45], abs=1e-6)


@pytest.mark.parametrize("name", ["k28", "loosely-drawn", "front-view-only", "three-spreaders-in-part"])
def test_the_sample_drawings_take_a_design(freecad, name):
    rig = make_rig(freecad.openDocument(str(MODELS / f"{name}.FCStd")))
    properties.set_inputs(rig, read_boat_file(MODELS / f"{name}.boat.yaml"))
    rig.Document.recompute()
    *sizes, half_width = (0.95 * size for size in dimensions(rig))
    apply_design(rig, sizes[: len(sizes) // 2], sizes[len(sizes) // 2 :], half_width, {})
    assert dimensions(rig) == pytest.approx([*sizes, half_width], abs=2e-3)


def test_another_number_of_spreaders_is_drawn_anew_with_named_dimensions(document):
    rig = new_rig(document, GENERATED)
    document.recompute()
    old, lines = rig.Sources, evaluation_of(rig).lines
    apply_design(rig, [3.5, 7.0, 10.2], [1.25, 1.05, 0.7], 1.37, {})
    assert dimensions(rig) == pytest.approx([3.5, 7.0, 10.2, 1.25, 1.05, 0.7, 1.37])
    assert not any(item.Visibility for item in old)
    assert document.Shrouds001.getDatum("Spreader3Length").Value == pytest.approx(700)
    document.undo()
    document.recompute()
    assert same_lines(evaluation_of(rig).lines, lines) and all(item.Visibility for item in old)


def test_a_ketch_takes_its_optimum_and_keeps_its_mizzen(document):
    rig = import_rig_file(document, RESOURCES / "examples" / "ketch.yaml")
    document.recompute()
    boat = evaluation_of(rig).recognition.rigs
    optimum = optimise(boat, properties.read_inputs(rig))
    assert "rigging.triatic" not in optimum.best.changes
    for design in (optimum.by_count[2], optimum.by_count[3]):
        apply_design(rig, *Family(design.rig).drawn, design.changes)
        main, mizzen = evaluation_of(rig).results
        assert main.status == "pass" and main.values["hardware.rig.mass"] == pytest.approx(design.mass)
        assert is_same_rig(mizzen.rig, boat[1])
        document.undo()


def test_the_command_line_reports_both_masses_and_leaves_the_model_alone(tmp_path):
    model = MODELS / "k28.FCStd"
    original, report, saved = model.read_bytes(), tmp_path / "out.json", tmp_path / "light.yaml"
    command = [sys.executable, "-m", "freecad_rig", "optimise", model, "--json", report, "--save", saved]
    run = subprocess.run(command, cwd=RESOURCES.parent, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    (result,) = json.loads(report.read_text())["results"]
    assert (
        result["status"] == "pass"
        and result["values"]["optimise.mass.after"] < result["values"]["optimise.mass.before"]
    )
    assert model.read_bytes() == original
    (checked,) = results_for(saved, Options())
    assert checked.status == "pass"
    assert checked.values["hardware.rig.mass"] == pytest.approx(result["values"]["optimise.mass.after"])

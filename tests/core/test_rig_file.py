import math

import pytest
from support.drawings import random_sloop
from support.layouts import TYPES, random_rig_file, typed

from freecad_rig.checking import Options, results_for
from freecad_rig.core.errors import InputError, RigError
from freecad_rig.core.inputs.boat_file import read_boat_file
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.layout.measuring import layout_inputs, measured
from freecad_rig.core.recognition import recognise
from freecad_rig.core.rig import DIAGONAL
from freecad_rig.core.rig_export import rig_file_text
from freecad_rig.core.rig_file import holds_geometry, rig_inputs, rig_lines, same_lines


def recognised(keys):
    inputs = rig_inputs(Inputs.read(keys))
    return recognise(rig_lines(inputs), inputs)


@pytest.mark.parametrize("seed", range(120))
def test_a_generated_rig_is_recognised_back_to_its_numbers(seed):
    numbers = random_rig_file(seed)
    found = recognised(typed(numbers))
    assert not found.warnings
    back = Inputs.read(layout_inputs([measured(rig, found.rigs[0]) for rig in found.rigs]))
    for key, number in numbers.items():
        if key == "geometry.spreader_sweep":
            assert [found.rigs[0].sweep(strut) for strut in found.rigs[0].spreaders] == pytest.approx(
                [number] * numbers["geometry.spreaders"], abs=1e-6
            )
        else:
            assert back[key] == pytest.approx(tuple(number) if isinstance(number, list) else number, abs=1e-6), key
    assert same_lines(rig_lines(back), rig_lines(Inputs.read(typed(numbers))))


def test_the_lines_lie_where_trigonometry_puts_them():
    keys = {"mast_height": "10 m", "hounds": "9 m", "chainplate_half_width": "1 m", "chainplate_aft": "0.5 m"}
    keys.update(spreader_heights="4 m", spreader_lengths="1 m", spreader_dihedrals="10°", lowers="single")
    lines = {line.name: line for line in rig_lines(Inputs.read({"geometry": keys, "sails.J": "3 m"}))}
    reach = math.cos(math.radians(10))
    assert lines["spreader1"].end == pytest.approx(
        (-reach / 5**0.5, 2 * reach / 5**0.5, 4 + math.sin(math.radians(10)))
    )
    assert lines["V1 starboard"].end == (-0.5, -1, 0)
    assert lines["forestay"].end == (3, 0, 0)


@pytest.mark.parametrize("count", [1, 2, 3, 4])
@pytest.mark.parametrize("angle", [10, 12, 14])
def test_proposed_spreaders_give_the_wanted_angle_and_are_pushed_in(count, angle):
    geometry = {"spreaders": count, "shroud_angle": angle, "chainplate_half_width": "1.5 m", "chainplate_aft": "0.4 m"}
    (rig,) = recognised({"geometry": geometry, "sails.I": f"{3 + 3.5 * count} m"}).rigs
    assert min(map(rig.angle_athwart, rig.with_role(DIAGONAL))) >= angle - 1e-6
    assert [rig.sweep(strut) for strut in rig.spreaders] == pytest.approx([math.degrees(math.atan(0.4 / 1.5))] * count)
    cap = [rig.angle_athwart(rig.wire(name)) for name in (*(f"V{n + 1}" for n in range(count)), f"D{count + 1}")]
    assert cap == sorted(cap)
    for strut, below, above in zip(rig.spreaders, cap, cap[1:]):
        assert rig.dihedral(strut) == pytest.approx((below + above) / 2, abs=1.5)


@pytest.mark.parametrize("kind", TYPES)
@pytest.mark.parametrize("size", [{"sails.P": "5 m"}, {"sails.I": "42 ft"}, {"geometry.mast_height": "28 m"}])
def test_a_type_and_one_size_are_enough(kind, size):
    found = recognised({"geometry.type": kind, **size})
    assert not found.warnings
    assert layout_inputs([measured(rig, found.rigs[0]) for rig in found.rigs])["geometry.type"] == kind


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"geometry.hounds": "13 m"}, "geometry.hounds"),
        ({"sails.I": "13 m"}, "sails.I"),
        ({"geometry.bury": "0.1 m"}, "geometry.bury"),
        ({"geometry.spreader_heights": "8 m; 4 m"}, "geometry.spreader_heights"),
        ({"geometry.spreaders": 2, "geometry.spreader_lengths": "1 m"}, "geometry.spreader_lengths"),
        ({"geometry.spreader_sweep": 20, "geometry.chainplate_aft": "0.1 m"}, "geometry.chainplate_aft"),
        ({"geometry.runners": "no", "geometry.runner_height": "8 m"}, "geometry.runner_height"),
        ({"geometry.type": "free_standing", "geometry.spreaders": 1}, "geometry.spreaders"),
        ({"geometry.triatic": "yes"}, "geometry.triatic"),
        ({"mizzen.geometry.type": "cutter"}, "mizzen.geometry.type"),
        ({"mizzen.geometry.mast_height": "14 m"}, "mizzen.geometry.mast_height"),
        ({"foremast.geometry.mast_height": "8 m"}, "foremast.geometry.mast_height"),
        ({"geometry.lines": [{"from": "0; 0; 0", "to": "0; 0; 9 m"}]}, "geometry.mast_height"),
    ],
)
def test_a_dimension_that_cannot_be_or_would_be_ignored_is_named(keys, key):
    with pytest.raises(InputError) as refusal:
        rig_lines(Inputs.read({"geometry.mast_height": "12 m", **keys}))
    assert refusal.value.key == key


def test_a_boat_file_is_not_a_rig_file():
    assert holds_geometry({"Geometry": {"type": "cutter"}}) and holds_geometry({"mizzen.geometry.position": "4 m"})
    assert holds_geometry({"mizzen": {"geometry": {"position": "4 m"}}})
    assert not holds_geometry({"sails": {"I": "12 m"}, "geometry": "", "mizzen": {"sails": {"P": "6 m"}}})
    with pytest.raises(RigError, match="holds no geometry"):
        rig_lines(Inputs.read({"sails.I": "12 m"}))


@pytest.mark.parametrize("seed", range(8))
def test_any_drawing_is_written_and_read_back_with_the_same_results(seed, tmp_path):
    sloop = random_sloop(seed, spreaders=seed % 3 + 1)
    lines = [line._replace(name=f'“{line.name}”: #1, "null"') for line in sloop.lines(both_sides=seed % 2)]
    lines.append(lines[0]._replace(end=(3.0, 2.0, 9.0), correction="left_out", name="null"))
    inputs = Inputs.read({**sloop.settings(), "boat.name": "no: #1 ~"})
    (tmp_path / "rig.yaml").write_text(rig_file_text(lines, inputs, tmp_path), encoding="utf-8")
    read = read_boat_file(tmp_path / "rig.yaml")
    assert same_lines(rig_lines(read), lines)
    assert [line.name for line in rig_lines(read)] == [line.name for line in lines]
    assert read["boat.name"] == "no: #1 ~"
    (result,) = results_for(tmp_path / "rig.yaml", Options(methods=("nbs",)))
    assert result.values == pytest.approx(sloop.result(only=("nbs",)).values, rel=1e-5, abs=1e-4)


def test_paths_are_written_as_seen_from_the_new_file(tmp_path):
    inputs = Inputs.read({"boat.stability_file": "gz.csv", "hardware.catalogues": ["a.csv"]}, folder=tmp_path / "old")
    text = rig_file_text(random_sloop(1).lines(), inputs, tmp_path / "new")
    assert "stability_file: ../old/gz.csv" in text and "catalogues: [../old/a.csv]" in text

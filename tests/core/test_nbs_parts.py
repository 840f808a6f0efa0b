"""NBS's top, spreaders, boom, pillar and stays. Expected figures are worked in the book's own units."""

import math

import numpy as np
import pytest
from support.drawings import Sloop
from support.other_rigs import cutter, lines_of, split_backstay

from freecad_rig.core.evaluation import evaluate
from freecad_rig.core.hardware.tubes import steel_tube, steel_tubes
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.methods.nbs.pillar import tube_capacity

FRACTIONAL = Sloop(hounds=10.4, roots=(5.2,), tips=(1.1,))
VANG = {"boom.vang_distance": "1.2 m", "boom.vang_drop": "0.8 m", "sails.centre_of_effort": "6 m"}


def nbs(settings=None, sloop=None):
    return (sloop or Sloop()).result(settings, only=["nbs"])


def from_lines(lines, method="nbs"):
    return evaluate(lines, Inputs.read(Sloop().settings()), only=[method]).results[0]


def test_the_top_halves_at_the_masthead_and_tapers_from_a_quarter_of_the_panel():
    values = nbs(sloop=FRACTIONAL).values
    athwart, fore_aft = 8 * 33000 * 2.6 / 11.6, 2100 * 33000 * 2.6 / (210 * 13)
    assert values["nbs.top.required_modulus_athwart"] * 1e9 == pytest.approx(athwart)
    assert values["nbs.top.required_modulus_fore_aft"] * 1e9 == pytest.approx(fore_aft)
    assert values["nbs.masthead.modulus_athwart"] * 1e9 == pytest.approx(athwart / 2)
    assert values["nbs.masthead.modulus_fore_aft"] * 1e9 == pytest.approx(fore_aft / 2)
    assert values["nbs.top.taper_start"] == pytest.approx(10.4 - 5.2 / 4)


def test_a_masthead_rig_has_no_top():
    assert not [key for key in nbs().values if key.startswith("nbs.top")]


def test_a_wooden_top_is_not_given_the_modulus_of_an_aluminium_one():
    key = "nbs.top.required_modulus_athwart"
    wooden = nbs({"mast.material": "wood"}, FRACTIONAL).values[key]
    assert wooden == pytest.approx(nbs(sloop=FRACTIONAL).values[key] * 210 / 35)


def test_a_low_forestay_under_masthead_shrouds_bends_the_upper_panel():
    result = from_lines(Sloop(j=0).lines() + lines_of(forestay=((0, 0, 10.5), (4, 0, 0))))
    modulus = result.values["nbs.panel3.required_modulus_fore_aft"]
    assert modulus * 1e9 == pytest.approx(2100 * 33000 * 2.5 / (210 * 13))


def test_the_lower_spreader_is_bent_by_v1_and_the_upper_by_the_top_shroud():
    values = nbs().values
    assert values["nbs.spreader1.root_moment"] == pytest.approx(0.16 * 1.2 * values["nbs.V1.tension"])
    assert values["nbs.spreader2.root_moment"] == pytest.approx(0.16 * 0.95 * values["nbs.D3.tension"])
    headsail = 33000 / (12.8 + 1.1)
    assert values["nbs.spreader2.required_inertia"] * 1e12 == pytest.approx(0.8 * headsail * 950**2 / 70500)


def test_the_boom():
    values = nbs({**VANG, "boom.yield_strength": "240 MPa"}).values
    assert values["nbs.gooseneck.vertical_force"] == pytest.approx(0.5 * 33000 * 4.2 / (6 * 1.2))
    assert values["nbs.gooseneck.horizontal_force"] == pytest.approx(0.5 * 33000 * 4.2 / (6 * 0.8))
    assert values["nbs.boom.required_modulus_vertical"] * 1e9 == pytest.approx(600 * 33000 * 3.0 / (240 * 6))
    assert values["nbs.boom.required_modulus_horizontal"] * 1e9 == pytest.approx(300 * 33000 * 3.0 / (240 * 6))


def test_the_centre_of_effort_is_the_centroid_of_the_two_triangles():
    main, jib = [(0, 1.2), (-4.2, 1.2), (0, 12.8)], [(0, 0), (4, 0), (0, 12.8)]
    areas = [abs(np.linalg.det(np.subtract(corners[1:], corners[0]))) for corners in (main, jib)]
    centroid = np.average([np.mean(corners, axis=0)[1] for corners in (main, jib)], weights=areas)
    assert nbs().values["nbs.sails.centre_of_effort"] == pytest.approx(1.1 + centroid)


@pytest.mark.parametrize(("sheet", "warns"), [("3.7 m", True), ("3.78 m", False), (None, False)])
def test_a_sheet_short_of_the_last_tenth_is_warned_of(sheet, warns):
    assert any("boom.sheet_distance" in text for text in nbs({"boom.sheet_distance": sheet}).warnings) == warns


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("boom.vang_distance", "4.5 m", "beyond the boom's end"),
        ("boom.vang_distance", "4.2 m", "beyond the boom's end"),
        ("boom.vang_drop", "2 m", "below the deck"),
        ("boom.sheet_distance", "6 m", "beyond the boom's end"),
        ("sails.centre_of_effort", "0.9 m", "between the deck and the masthead"),
        ("sails.centre_of_effort", "20 m", "between the deck and the masthead"),
    ],
)
def test_a_bad_input_is_named(key, value, words):
    result = nbs({key: value})
    assert result.error_keys == (key,) and key in result.error and words in result.error


def test_a_rig_with_no_boom_or_stays_is_sized_as_far_as_it_goes():
    result = nbs(
        {"sails.boom_height": "1.2 m"}, Sloop(hounds=10.4, roots=(5.2,), tips=(1.1,), boom=0, j=0, backstay_base=0)
    )
    for key in ("top.required_modulus_athwart", "spreader1.required_inertia", "pillar.design_load"):
        assert f"nbs.{key}" in result.values
    lacking = {item.heading: item.lacks for item in result.skipped}
    assert lacking["Boom"] == ("sails.E",) and lacking["Fractional top, fore and aft"] == ("sails.I",)


def test_a_boom_on_the_deck_has_moduli_and_asks_for_the_vang():
    result = nbs({"sails.boom_height": "0 m", "sails.E": "4 m"}, Sloop(boom=0))
    assert "nbs.boom.required_modulus_vertical" in result.values
    assert ("boom.vang_drop",) in [item.lacks for item in result.skipped]


def test_a_tube_yields_when_short_and_never_passes_its_euler_load():
    tube, modulus, strength = steel_tube(0.0603, 0.004), 2.1e6 * 98066.5, 2400 * 98066.5
    lengths = np.linspace(0.1, 8, 400)
    capacities = np.array([tube_capacity(tube, length) for length in lengths])
    euler = math.pi**2 * modulus * tube.inertia / lengths**2
    assert capacities[0] == pytest.approx(strength * tube.area)
    assert capacities[-1] == pytest.approx(euler[-1], rel=1e-4)
    assert (capacities <= euler * 1.0001).all() and (np.diff(capacities) <= 0).all()


def test_a_tube_of_middling_length_by_hand():
    """60.3 × 4 mm over 200 cm: A = 7.075 cm², Rg = 1.9955 cm, C = 3.388, so 0.6658 · 2400 · 7.075 kg."""
    assert tube_capacity(steel_tube(0.0603, 0.004), 2.0) / 9.80665 == pytest.approx(11305, rel=1e-3)


@pytest.mark.parametrize("moment", [300, 3000, 33000, 200000])
def test_the_pillars_list_recommends_the_lightest_tube_that_is_enough(moment):
    result = nbs({"pillar.length": "1.9 m"}, Sloop(moment=moment))
    load = 2.5 * 1.5 * moment / 1.35
    assert result.values["nbs.pillar.design_load"] == pytest.approx(load)
    rows = {row[0]: row for table in result.tables if table.key == "nbs.pillar.tubes" for row in table.rows}
    near = {tube.name for tube in steel_tubes() if 0.85 <= tube_capacity(tube, 1.9) / load <= 1.15}
    best = min((tube for tube in steel_tubes() if tube_capacity(tube, 1.9) >= load), key=lambda tube: tube.area)
    assert set(rows) == near | {best.name}
    assert [name for name, row in rows.items() if row[4] == "recommended"] == [best.name]
    assert rows[best.name][3] == pytest.approx(7850 * best.area * 1.9)
    assert all((row[4] == "too weak") == (row[1] < load) for row in rows.values())


def test_no_tube_is_recommended_where_none_is_enough():
    assert any("No standard steel tube" in text for text in nbs(sloop=Sloop(moment=3e6)).warnings)


def test_a_keel_stepped_mast_has_the_load_and_no_tubes():
    result = nbs(sloop=Sloop(bury=1.5))
    assert result.values["nbs.pillar.design_load"] == pytest.approx(2.5 * 1.5 * 33000 / 1.35)
    assert not [table for table in result.tables if table.method == "nbs"]


def pull(result, method, wire, towards_upper):
    drawn = result.rig.wire(wire)
    direction = np.subtract(drawn.upper, drawn.lower) / drawn.length * (1 if towards_upper else -1)
    return result.values[f"{method}.{wire}.required_strength"] * direction


@pytest.mark.parametrize("method", ["nbs", "skene"])
def test_the_legs_of_a_split_backstay_balance_it(method):
    result = from_lines(split_backstay(), method)
    both_legs = pull(result, method, "backstay_leg", False) * (2, 0, 2)
    assert both_legs + pull(result, method, "backstay", True) == pytest.approx([0, 0, 0], abs=1e-6)


@pytest.mark.parametrize("method", ["nbs", "skene"])
def test_the_bobstay_leaves_the_bowsprit_in_plain_compression(method):
    result = from_lines(cutter(), method)
    resultant = pull(result, method, "forestay", True) + pull(result, method, "bobstay", False)
    along = np.array([3.4 - 5.2, 0, -0.05])
    assert np.cross(resultant, along) == pytest.approx([0, 0, 0], abs=1e-6) and resultant @ along > 0


def test_assumed_strengths_are_named_in_one_warning_until_they_are_given():
    def warnings(settings):
        return [text for text in nbs(settings, FRACTIONAL).warnings if "assumed material" in text]

    keys = [f"{spar}.yield_strength" for spar in ("mast", "spreaders", "boom")]
    (warning,) = warnings({})
    assert all(key in warning for key in keys) and "210 MPa" in warning
    given = dict.fromkeys(keys, "240 MPa")
    assert not warnings(given)
    assert "mast.youngs_modulus" in warnings({**given, "mast.material": "carbon"})[0]

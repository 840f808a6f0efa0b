"""The free-standing mast, against the load integrated numerically and the section of a tube."""

import math

import numpy as np
import pytest
from support.drawings import Sloop
from support.other_rigs import lines_of

from freecad_rig.core.analysis import analyse
from freecad_rig.core.errors import InputError
from freecad_rig.core.evaluation import evaluate
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.rig import Rig

CATBOAT = {
    "mast.free_standing": "yes",
    "boat.rm30": "9000 N*m",
    "boat.rm1": "280 N*m",
    "boat.freeboard": "0.8 m",
    "sails.P": "9 m",
    "sails.E": "4 m",
    "sails.boom_height": "1 m",
    "free_standing.bury": "1.2 m",
    "free_standing.lateral_centre_depth": "0.5 m",
}
CALM = {"free_standing.wind_speed": "5 m/s"}
MAST = lines_of(mast=((0, 0, 0), (0, 0, 10)))


def sized(settings=None):
    return evaluate(MAST, Inputs.read({**CATBOAT, **(settings or {})})).results[0]


def rows(result, name):
    return next(table.rows for table in result.tables if table.key == f"free_standing.{name}")


def tube_modulus(diameter, wall):
    return math.pi * (diameter**4 - (diameter - 2 * wall) ** 4) / (32 * diameter)


@pytest.mark.parametrize(
    ("settings", "moment", "words"),
    [
        ({}, 0.75 * 28**2 * 18 * (4.8 + 0.5) * 0.75**0.65, "The wind moment"),
        ({"sails.main_area": "24 m2", "sails.centre_of_effort": "5.5 m"}, 0.75 * 784 * 24 * 6 * 0.75**0.65, "The wind"),
        (CALM, 9000, "The righting moment"),
        ({**CALM, "boat.rm1": "350 N*m"}, 10500, "30 times"),
    ],
)
def test_the_largest_of_three_moments_governs_and_is_named(settings, moment, words):
    design = sized(settings).traced["free_standing.design_moment"]
    assert design.value == pytest.approx(moment) and design.note.startswith(words)


@pytest.mark.parametrize("boom", [0.0, 1.0])
def test_moments_and_reactions_agree_with_the_integrated_load(boom):
    result = sized({**CALM, "sails.boom_height": f"{boom} m"})
    heights = boom + (np.arange(20000) + 0.5) * 9 / 20000
    loads = boom + 9 - heights
    loads *= 9000 / (loads @ (heights + 0.8))  # heels the boat by the design moment, about the water
    heel, partners = np.linalg.solve([[1, -1], [-1.2, 0]], [-loads.sum(), -loads @ heights])
    assert result.values["free_standing.heel.reaction"] == pytest.approx(heel)
    assert result.values["free_standing.partners.reaction"] == pytest.approx(partners)
    curve = next(chart for chart in result.charts if chart.key == "free_standing.moment_curve").series[0]
    for height, moment in [*zip(curve.x, curve.y), *(row[:2] for row in rows(result, "moduli"))]:
        integrated = loads @ np.maximum(heights - height, 0) - partners * max(-height, 0)
        assert moment == pytest.approx(integrated, rel=1e-5, abs=1e-3)


@pytest.mark.parametrize(
    ("material", "fibre", "strength"),
    [
        ("aluminium", None, 210),
        ("wood", None, 70),
        ("glass", None, 147),
        ("carbon", None, 250),
        ("aramid", None, 125),
        ("glass", 0.6, 162),
        ("carbon", "60 %", 311),
        ("aramid", 0.4, 100),
    ],
)
def test_every_station_has_its_modulus_at_a_third_of_the_design_stress(material, fibre, strength):
    result = sized({"mast.material": material, "mast.fibre_fraction": fibre})
    values, stress = result.values, strength * 1e6 / 3
    modulus = values["free_standing.mast.required_modulus"]
    assert modulus == pytest.approx(values["free_standing.partners.moment"] / stress)
    at_partners = [values[f"free_standing.partners.{figure}"] for figure in ("diameter", "wall")]
    assert tube_modulus(*at_partners) == pytest.approx(modulus)
    for (_, moment, needed), (_, least, diameter, wall) in zip(rows(result, "moduli"), rows(result, "taper")):
        assert needed == pytest.approx(moment / stress)
        assert wall > 0 and diameter >= least and tube_modulus(diameter, wall) >= needed * (1 - 1e-9)
    for _, diameter, wall, _ in rows(result, "walls"):
        assert tube_modulus(diameter, wall) == pytest.approx(modulus)
    in_other_tables = {row[0]: row[1:3] for row in rows(sized({"mast.fibre_fraction": fibre}), "materials")}
    assert in_other_tables[material] == pytest.approx(at_partners)
    assert any(f"{strength} MPa for {material}" in text for text in result.warnings)


def test_the_users_strength_factor_and_wall():
    given = {"mast.yield_strength": "50 MPa", "free_standing.safety_factor": 2, "free_standing.wall_ratio": "50 %"}
    values = sized({"mast.material": "wood", **given}).values
    solid = math.pi * values["free_standing.partners.diameter"] ** 3 / 32
    assert solid == pytest.approx(values["free_standing.partners.moment"] / 25e6)


def test_the_bury_is_given_or_drawn_or_assumed_aloud():
    unsaid = {**CATBOAT, "free_standing.bury": None}
    drawn, assumed = analyse(Rig((0, 0, -1.4), (0, 0, 10)), Inputs.read(unsaid)), sized(unsaid)
    assert [result.values["free_standing.mast.bury"] for result in (sized(), drawn, assumed)] == [1.2, 1.4, 1.0]
    warned = [any("free_standing.bury" in text for text in result.warnings) for result in (sized(), drawn, assumed)]
    assert warned == [False, False, True]


def test_with_no_foot_it_warns_that_the_wind_moment_is_left_out():
    result = sized({"sails.E": None})
    assert result.values["free_standing.design_moment"] == 9000
    assert any("without the wind moment" in text for text in result.warnings)


def test_a_crew_that_outweighs_the_design_moment_is_warned_of():
    assert any("crew on the rail" in text for text in sized({**CALM, "boat.crew": 4, "boat.beam": "3 m"}).warnings)


def test_a_bare_mast_is_not_sized_until_the_user_says_so():
    assert "mast.free_standing" in sized({"mast.free_standing": None}).error


def test_a_stayed_mast_is_not_sized_as_free_standing():
    result = Sloop().result(only=["nbs", "free_standing"])
    assert [item.reason for item in result.skipped if item.method == "free_standing"] == [
        "is for a mast with no shrouds"
    ]


def test_bad_inputs_are_named():
    with pytest.raises(InputError, match=r"mast\.fibre_fraction.*add %"):
        sized({"mast.material": "carbon", "mast.fibre_fraction": 50})
    with pytest.raises(InputError, match=r"mast\.fibre_fraction"):
        sized({"mast.material": "carbon", "mast.fibre_fraction": 0.05})  # 610·Ψ − 55 would be negative
    assert sized({"free_standing.bury": "12 m"}).error_keys == ("free_standing.bury",)
    assert sized({"sails.boom_height": None}).error_keys == ("sails.boom_height",)

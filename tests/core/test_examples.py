"""Each example is the boat that it says it is, and one of its figures is worked by hand."""

import math

import pytest

from freecad_rig import check
from freecad_rig.paths import EXAMPLES


def results(name):
    return check(EXAMPLES / f"{name}.yaml")


def wires(result):
    """Their names, where each has a part."""
    assert set(result.details["hardware"].wires) == {wire.name for wire in result.rig.wires}
    return {wire.name for wire in result.rig.wires}


def design_moment(rm30, crew, beam, freeboard):
    return rm30 + 75 * crew * (3.4 * beam - 4.9 * freeboard)


def test_fractional_sloop():
    (result,) = results("fractional-sloop")
    assert (result.type, result.status) == ("F-1", "sized")
    assert wires(result) == {"D1", "D2", "V1", "forestay", "backstay"}
    assert result.values["geometry.spreader1.sweep"] == pytest.approx(20)
    moment = design_moment(6800, 3, 2.5, 0.8)
    assert result.values["nbs.forestay.required_strength"] == pytest.approx(15 * moment / (8.4 + 0.8))


def test_masthead_cruiser_passes_with_nothing_to_warn_of():
    (result,) = results("masthead-cruiser")
    assert (result.type, result.status, result.warnings) == ("M-2", "pass", [])
    assert result.rig.double_lowers and result.rig.keel_stepped and "nonlinear" in result.methods
    assert result.details["hardware"].given >= wires(result)
    fore_aft = 0.90 * 1.5 * design_moment(25000, 4, 3.4, 1.1) / 1.35 * 13**2 * 1e-12
    assert result.values["nbs.mast.utilisation"] == pytest.approx(fore_aft / 730e-8)


def test_cutter():
    (result,) = results("cutter")
    assert (result.type, result.status) == ("M-2", "sized")
    assert wires(result) >= {"inner_forestay", "runner", "checkstay", "bobstay"}
    assert result.rig.wire("forestay").lower_on == "bowsprit"
    # At the bowsprit's end, the bobstay holds down what the forestay lifts.
    values = result.values
    lift = (
        values["nbs.forestay.required_strength"] * 14.6 * math.cos(math.radians(1)) / values["geometry.forestay.length"]
    )
    assert values["nbs.bobstay.required_strength"] == pytest.approx(lift * math.hypot(1.3, 1) / 1)


def test_ketch():
    main, mizzen = results("ketch")
    assert [(result.rig.mast_name, result.status) for result in (main, mizzen)] == [
        ("main", "sized"),
        ("mizzen", "sized"),
    ]
    assert "triatic" in wires(main) & wires(mizzen) and main.rig.wire("backstay").paired
    assert mizzen.values["geometry.triatic.length"] == pytest.approx(math.hypot(5.5, 14.35 - 9.5))
    assert "nbs" in main.methods and "nbs" not in mizzen.methods and "skene" in mizzen.methods


def test_catamaran_is_sized_by_the_nonlinear_analysis_alone():
    (result,) = results("catamaran")
    assert result.status == "sized" and wires(result) == {"D1", "diamond1", "diamond2", "diamond3", "forestay"}
    assert {key.split(".")[0] for key in result.values if key.endswith("D1.required_strength")} == {"nonlinear"}
    # A hull lifts at the weight times half the hulls' spacing, and the windward shroud holds about that.
    moment = 3800 * 9.80665 * 4.6 / 2
    assert result.values["righting_moment"] == pytest.approx(moment, rel=1e-3)
    assert 0.7 < result.values["nonlinear.D1.tension"] * 2.85 / moment < 2


def test_free_standing_mast():
    (result,) = results("free-standing")
    assert (result.type, result.status) == ("free-standing", "sized") and not result.rig.wires
    assert result.values["geometry.mast.bury"] == pytest.approx(1.15)
    section = result.details["hardware"].as_made["panel1"]
    modulus = math.pi * (section.depth**4 - (section.depth - 2 * section.wall) ** 4) / (32 * section.depth)
    assert 1 <= modulus / result.values["free_standing.mast.required_modulus"] < 1.3

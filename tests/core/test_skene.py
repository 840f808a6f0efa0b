"""The traditional method, against the "Rigging & mast design factors" page of Paul R. Kotzebue's K-28 notes."""

import math

import numpy as np
import pytest
from support.drawings import Sloop, random_sloop
from support.other_rigs import catamaran, cutter, ketch, schooner

from freecad_rig.core.evaluation import evaluate
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.methods.skene import mast
from freecad_rig.core.units import to_unit

ONE_SPREADER = {"height": 12.0, "hounds": 12.0, "roots": (6.0,), "tips": (1.35,)}
SEVEN_EIGHTHS = {"hounds": 11.4, "roots": (3.8, 7.6)}
PT = 1.5 * 33000 / 1.35


def skene(settings=None, **sloop):
    return Sloop(**sloop).result(settings, only=["skene"])


def masts(lines, settings=None):
    inputs = Inputs.read({**Sloop().settings(), **(settings or {})})
    return {result.rig.mast_name: result for result in evaluate(lines, inputs, only=["skene"]).results}


def constant(result, key, length):
    """C, worked back from I = C·P·L² / 10⁸ in the sheet's units."""
    inertia, load = to_unit(result.values[key], "in4"), to_unit(result.values["skene.mast.compression"], "lbf")
    return inertia * 1e8 / (load * to_unit(length, "in") ** 2)


def test_main_mast_design_loads():
    """MAIN MAST & RIGGING - DESIGN LOADS."""
    values = skene().values
    assert values["skene.chainplate.load"] == pytest.approx(PT)
    assert values["skene.mast.compression"] == pytest.approx(1.85 * PT)


def test_the_crew_is_left_out_of_rm30():
    given = {"boat.righting_moment": None, "boat.rm30": "33000 N*m", "boat.crew": 6, "boat.beam": "3.6 m"}
    assert skene(given).values["skene.chainplate.load"] == pytest.approx(PT)


@pytest.mark.parametrize("upper", [None, 2.5])
def test_main_mast_factors_of_safety(upper):
    """RIGGING FACTORS OF SAFETY: upper shrouds 2.5-3, all other shrouds and stays 3, chainplates 4."""
    values = skene({"skene.upper_shroud_safety_factor": upper}).values
    for wire in ("D1", "D2", "V1", "forestay", "backstay", "D3", "V2"):
        factor = upper if upper and wire in ("D3", "V2") else 3
        assert values[f"skene.{wire}.required_strength"] == pytest.approx(factor * values[f"skene.{wire}.tension"])
    assert values["skene.chainplate.required_strength"] == pytest.approx(4 * PT)


def test_mizzen_design_loads_and_factors_of_safety():
    """MIZZEN MAST & RIGGING - DESIGN LOADS: PT = 1.5 · RM30 / (b/2) = P; shrouds 1.5, chainplates 2."""
    values, load = masts(ketch())["mizzen"].values, 1.5 * 33000 / 1.1
    assert values["skene.chainplate.load"] == values["skene.mast.compression"] == pytest.approx(load)
    assert values["skene.chainplate.riggers_load"] == pytest.approx(load / 3)
    assert values["skene.chainplate.required_strength"] == pytest.approx(2 * load)
    for wire in ("D1", "D2", "V1"):
        assert values[f"skene.{wire}.required_strength"] == pytest.approx(1.5 * values[f"skene.{wire}.tension"])
    assert values["skene.triatic.required_strength"] == values["skene.D2.required_strength"]


def test_the_mizzens_factor_changes_the_mizzen_alone():
    printed, riggers = masts(ketch()), masts(ketch(), {"skene.mizzen_factor": 0.5})
    for key in ("skene.D1.required_strength", "skene.panel1.required_inertia"):
        assert riggers["mizzen"].values[key] == pytest.approx(printed["mizzen"].values[key] / 3)
        assert riggers["main"].values[key] == printed["main"].values[key]
    assert any("safety factor is still" in text for text in riggers["mizzen"].warnings)


@pytest.mark.parametrize(
    ("material", "bury", "multiple", "single", "masthead", "fractional", "removable"),
    [
        ("spruce", 1.5, 8.11, 6.78, 3.95, 3.74, 2.62),
        ("aluminium", 1.5, 1.13, 0.94, 0.54, 0.52, 0.36),
        ("spruce", 0, 10.20, 8.56, 4.94, 4.70, 3.28),
        ("aluminium", 0, 1.41, 1.18, 0.68, 0.65, 0.45),
    ],
)
def test_c_of_the_lower_panels(material, bury, multiple, single, masthead, fractional, removable):
    """VALUES OF C, ALL LOWER PANELS: mast thru deck, and mast stepped on deck."""
    given, drawn = {"mast.material": material}, {"bury": bury, "double_lowers": True}
    athwart, fore_aft = "skene.panel1.required_inertia", "skene.mast.required_inertia_fore_aft"
    assert constant(skene(given, **drawn), athwart, 4.4) == pytest.approx(multiple)
    assert constant(skene(given, **drawn, **ONE_SPREADER), athwart, 6.0) == pytest.approx(single)
    assert constant(skene(given, **drawn), fore_aft, 12.8) == pytest.approx(masthead)
    assert constant(skene(given, **drawn, **SEVEN_EIGHTHS), fore_aft, 11.4) == pytest.approx(fractional)
    chosen = skene({**given, "skene.staying": "removable forestay"}, **drawn)
    assert constant(chosen, fore_aft, 12.8) == pytest.approx(removable)


@pytest.mark.parametrize(("material", "multiple", "single"), [("spruce", 12.20, 10.92), ("aluminium", 1.69, 1.52)])
def test_c_of_the_upper_panels(material, multiple, single):
    """VALUES OF C, ALL UPPER TRANSVERSE PANELS."""
    given, key = {"mast.material": material}, "skene.panel2.required_inertia"
    assert constant(skene(given), key, 4.3) == pytest.approx(multiple)
    assert constant(skene(given, **ONE_SPREADER), key, 6.0) == pytest.approx(single)


def test_single_lowers_add_a_tenth_fore_and_aft():
    """MAST SIZE, the first note."""
    key = "skene.mast.required_inertia_fore_aft"
    assert skene().values[key] == pytest.approx(1.1 * skene(double_lowers=True).values[key])


def test_the_table_is_eulers_formula_with_its_factors_of_safety():
    """MAST SIZE: I = F.S. · P · L² / (K · E), which lacks its π². Upper panels with one spreader are 7 % higher."""
    for support, euler_factor in ((mast.THROUGH_DECK, 2.25), (mast.ON_DECK, 1.8), (mast.UPPER_PANEL, 1.5)):
        assert support.euler_factor == euler_factor
        for printed, safety in zip(support.aluminium, (2.5, 2.1, 1.2, 1.15, 0.8)):
            higher = 1.07 if support is mast.UPPER_PANEL and safety == 2.1 else 1
            # To the last digit, which the table sometimes cuts and does not round: 0.9457 is printed 0.94.
            assert printed == pytest.approx(higher * safety * 1e8 / (euler_factor * math.pi**2 * 1e7), abs=0.01)


def test_another_material_scales_by_its_modulus():
    key = "skene.panel1.required_inertia"
    carbon = skene({"mast.material": "carbon", "mast.youngs_modulus": "15000 ksi"})
    assert carbon.values[key] == pytest.approx(skene().values[key] / 1.5)


def test_euler_stiffness_by_end_fixity():
    result, pinned = skene(), 1.85 * PT * 4.4**2 / math.pi**2
    assert result.values["skene.panel1.euler_stiffness"] == pytest.approx(pinned / 1.8)
    assert skene(bury=1.5).values["skene.panel1.euler_stiffness"] == pytest.approx(pinned / 2.25)
    table = next(table for table in result.tables if table.key == "skene.euler_stiffness")
    assert table.rows[0][1:] == pytest.approx([pinned, 0.49 * pinned, 0.25 * pinned])


def test_shares_of_one_spreader_at_half_height_by_hand():
    """A headsail puts half of the moment on each shroud. An even load puts a quarter on the upper."""
    values = skene(**ONE_SPREADER).values
    assert [values[f"skene.{wire}.share"] for wire in ("D1", "D2", "V1")] == pytest.approx([0.75, 0.5, 0.5])
    assert values["skene.D1.tension"] == pytest.approx(0.75 * PT * math.hypot(6, 1.35) / 6)


def test_double_lowers_take_half_each():
    tension = skene(double_lowers=True, **ONE_SPREADER).values["skene.D1.tension"]
    assert tension == pytest.approx(0.375 * PT * math.hypot(6, 1.35, 0.54) / 6)


@pytest.mark.parametrize("seed", range(20))
def test_the_shrouds_at_the_deck_carry_the_whole_chainplate_load(seed):
    values = random_sloop(seed).result(only=["skene"]).values
    assert 1 - 1e-9 <= values["skene.D1.share"] + values.get("skene.V1.share", 0) < 1.4


def test_given_shares():
    values = skene({"skene.shroud_shares": "55 %; 30 %; 30 %"}).values
    shares = [values[f"skene.{wire}.share"] for wire in ("D1", "D2", "D3", "V1", "V2")]
    assert shares == pytest.approx([0.55, 0.3, 0.3, 0.6, 0.3])


@pytest.mark.parametrize(("shares", "words"), [("60 %; 45 %", "3 and not 2"), ("30 %; 30 %; 20 %", "add up to 80 %")])
def test_bad_shares_are_named(shares, words):
    result = skene({"skene.shroud_shares": shares})
    assert result.error_keys == ("skene.shroud_shares",) and words in result.error


def test_the_stays_balance_each_other_and_make_up_the_compression():
    result, moment, down = skene(rake=2.0), 0.0, 0.0
    for name in ("forestay", "backstay"):
        stay = result.rig.wire(name)
        force = result.values[f"skene.{name}.tension"] * np.subtract(stay.lower, stay.upper) / stay.length
        moment += np.cross(stay.upper, force)[1]
        down -= force @ result.rig.masthead / result.rig.mast_height
    assert moment == pytest.approx(0, abs=1e-6) and down == pytest.approx(0.85 * PT)


@pytest.mark.parametrize("lines", [cutter, schooner])
def test_every_wire_is_sized(lines):
    for result in masts(lines()).values():
        assert all(result.values[f"skene.{wire.group}.required_strength"] > 0 for wire in result.rig.wires)


def test_a_foremast_is_sized_as_a_main_mast_and_says_so():
    result = masts(schooner())["foremast"]
    assert result.values["skene.mast.compression"] == pytest.approx(1.85 * PT)
    assert any("no rule for a foremast" in text for text in result.warnings)


def test_it_needs_no_boom_and_no_stays():
    result = skene({"sails.P": None}, boom=0, j=0, backstay_base=0)
    assert "skene.panel3.required_inertia" in result.values
    assert [item.lacks for item in result.skipped if item.method == "skene"] == [("sails.I",)]


def test_a_rig_with_diamonds_gets_its_loads_and_no_sizes():
    result = masts(catamaran())["main"]
    assert result.values["skene.chainplate.load"] == pytest.approx(1.5 * 33000 / 3.3)
    assert not [key for key in result.values if key.startswith("skene") and ".required_" in key]
    assert any("diamonds" in item.reason for item in result.skipped if item.method == "skene")

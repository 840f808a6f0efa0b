"""The worked example of the sail-load method, in its daN and cm. Each test cites its place in section VI-II."""

import math

import pytest
from pytest import approx
from support import sail_load_example as example
from support.sail_load_example import CM, CM2, CM3, CM4, DAN, DAN_CM, DAN_PER_CM2, FIXITY, SECTION

from freecad_rig.core.methods.nbs.formulas import Truss, solve_joints
from freecad_rig.core.methods.sail_load import formulas
from freecad_rig.core.methods.sail_load.beam import Beam
from freecad_rig.core.methods.sail_load.column import least_rigidity

E = 7e5 * DAN_PER_CM2
PRINTED = 2e-3  # the text rounds as it goes
# The luff's load at the head in daN/m, and the forces in daN, as §4.4 has them.
FORE_AFT = Beam([0, 6.45, 12.8], [(0.8, 208.6), (12.8, 433.5)], (0.8, 12.3, -33.90))
ATHWART = Beam([0, 4.3, 8.6, 12.75], [(0.8, 27.4), (12.75, 438.5)], (0.8, 12.3, 23.62))


@pytest.fixture(scope="module")
def values():
    """From the drawing to the stresses, with the example's own fixity factors and section."""
    result = example.result({**FIXITY, **SECTION})
    assert result.error is None
    return {key.replace("sail_load.", ""): value for key, value in result.values.items() if "sail_load." in key}


@pytest.mark.parametrize(
    ("place", "key", "printed", "unit"),
    [
        ("3", "greatest_moment", 5040, DAN),
        ("3", "full_sail.arm", 6.61, 1),
        ("3", "full_sail.lateral_force", 762.5, DAN),
        ("3", "full_sail.sails.lateral_force", 686.25, DAN),
        ("3", "full_sail.sails.area_for_lateral_force", 60.9, 1),
        ("3", "full_sail.mainsail.lateral_force", 236.64, DAN),
        ("3", "full_sail.headsail.lateral_force", 449.61, DAN),
        ("3", "full_sail.rigging.lateral_force", 30.5, DAN),
        ("3", "full_sail.sails.drive", 228.75, DAN),
        ("3", "full_sail.sails.area_for_drive", 66.4, 1),
        ("3", "full_sail.mainsail.drive", 55.12, DAN),
        ("3", "full_sail.headsail.drive", 173.63, DAN),
        ("3", "full_sail.rigging.drag", 22.88, DAN),
        ("4.1", "full_sail.mainsail.head_angle", 17.07, 1),
        ("4.2", "full_sail.boom.clew", 454.2, DAN),
        ("4.2", "full_sail.boom.tack", 39.4, DAN),
        ("4.2", "full_sail.boom.lift", 671, DAN),
        ("4.2", "full_sail.boom.compression", 206, DAN),
        ("4.2", "full_sail.mainsail.luff_aft", 194.9, DAN),
        ("4.2", "full_sail.mainsail.luff_leeward", 135.8, DAN),
        ("4.2", "full_sail.gooseneck.forward", 208.6, DAN),
        ("4.2", "full_sail.gooseneck.leeward", 21.3, DAN),
        ("4.3", "full_sail.headsail.luff_load", 636, DAN),
        ("4.3", "full_sail.headsail.stay", 1667, DAN),
        ("4.4", "full_sail.mainsail.peak_aft", 33.90, DAN),
        ("4.4", "full_sail.mainsail.peak_leeward", 23.62, DAN),
        ("5.2", "mainsail_halyard.tension", 671, DAN),
        ("6", "forestay.required_strength", 5834, DAN),
        ("7.1", "span1.critical_load", 12729, DAN),
        ("7.1", "span2.critical_load", 11882, DAN),
        ("7.1", "panel1.critical_load", 15192, DAN),
        ("7.1", "panel2.critical_load", 15050, DAN),
        ("7.1", "panel3.critical_load", 13719, DAN),
        ("7.3", "panel1.stress_limit", 17.78, DAN / 1e-6),
    ],
)
def test_end_to_end_as_printed(values, place, key, printed, unit):
    assert values[key] / unit == approx(printed, rel=PRINTED)


@pytest.mark.parametrize(
    ("place", "key", "printed", "unit", "within"),
    [
        ("4.3", "full_sail.headsail.angle_forward", 9.94, 1, 0.005),
        ("4.3", "full_sail.headsail.angle_leeward", 10.06, 1, 0.006),
        ("4.3", "full_sail.headsail.clew", 709.46, DAN, 0.01),
        ("4.3", "full_sail.headsail.head", 1226, DAN, 0.025),
        ("4.3", "full_sail.headsail.tack", 812, DAN, 0.06),
        ("4.3", "full_sail.headsail.halyard", 919.5, DAN, 0.025),
        ("4.3", "full_sail.headsail.down", 2511, DAN, 0.01),
        ("4.3", "full_sail.headsail.leeward", 438.5, DAN, 0.02),
        ("4.3", "full_sail.headsail.forward", 433.5, DAN, 0.025),
        ("4.4", "full_sail.level2.forward", 362.54, DAN, 0.035),
        ("4.4", "full_sail.level1.forward", -89.16, DAN, 0.04),
        ("4.4", "full_sail.F3", 464.14, DAN, 0.025),
        ("4.4", "full_sail.F2", 77.98, DAN, 0.01),
        ("5.2", "full_sail.backstay.tension", 1059.9, DAN, 0.035),
        ("5.2", "inner_forestay.tension", 344.6, DAN, 0.04),
        ("5.2", "D3.tension", 1954, DAN, 0.025),
        ("5.2", "D2.tension", 1909.7, DAN, 0.06),
        ("5.2", "D1.tension", 1954, DAN, 0.01),
        ("5.2", "spreader2.thrust", 406.5, DAN, 0.07),
        ("5.2", "spreader1.thrust", 435, DAN, 0.02),
        ("5.2", "panel3.compression", 7666.5, DAN, 0.02),
        ("5.2", "span2.compression", 9569.7, DAN, 0.025),
        ("5.2", "panel2.compression", 9902.6, DAN, 0.025),
        ("5.2", "panel1.compression", 11859, DAN, 0.02),
        ("6", "inner_forestay.required_strength", 827, DAN, 0.04),
        ("6", "D3.required_strength", 4103.4, DAN, 0.025),
        ("6", "D2.required_strength", 4010.4, DAN, 0.06),
        ("6", "D1.required_strength", 4689.6, DAN, 0.01),
        ("7.1", "mast.required_inertia_fore_aft", 680, CM4, 0.02),
        ("7.1", "span2.inertia", 588, CM4, 0.025),
        ("7.1", "panel1.required_inertia", 297, CM4, 0.02),
        ("7.1", "panel2.required_inertia", 250, CM4, 0.025),
        ("7.1", "panel3.required_inertia", 212, CM4, 0.02),
    ],
)
def test_end_to_end_past_the_genoas_drawing(values, place, key, printed, unit, within):
    """The text finds the genoa's pulls with a ruler, and its rounded angles do not quite close on one rig."""
    assert values[key] / unit == approx(printed, rel=within)


def test_light_sails_force():
    """The section's opening: Fy = 0.0625 · V² · S · C, in daN."""
    values = example.result({"sail_load.light_sail.area": "60 m2", "sail_load.light_sail.wind_speed": "8 m/s"}).values
    assert values["sail_load.light_sail.wind_force"] / DAN == approx(0.0625 * 8**2 * 60 * 1.2)


def test_spinnakers_halyard_takes_half(values):
    """§3: its centre is half-way up the foretriangle."""
    assert values["spinnaker.lateral_force"] / DAN == approx(5040 / (1.1 + 12.75 / 2 + 0.4 * 1.9))
    assert values["spinnaker.F3"] == approx(values["spinnaker.lateral_force"] / 2)


def test_mainsail_as_circular_bands():
    """§4.1, and §4.2's ε."""
    bands = formulas.mainsail_bands(236.64, math.atan(3.53 / 11.5), math.radians(40))
    assert (math.degrees(bands.gamma), bands.along_boom) == approx((13.84, 141), rel=PRINTED)
    assert (bands.along_mast, math.degrees(bands.leech_angle)) == approx((458.74, 14.46), rel=PRINTED)


def test_boom_before_the_leech_angle_is_corrected():
    """§4.1 and §4.2, end to end."""
    values = example.result({"sail_load.mainsail.leech_angle": "30°"}).values
    found = [values[f"sail_load.full_sail.boom.{key}"] / DAN for key in ("lift", "compression", "clew")]
    assert found == approx([458.74, 141, 315.8], rel=PRINTED)


def test_boom_in_parts(values):
    """§4.2: pye, pze and pza, and the two rules of thumb. The text has 194.5 for the second."""
    clew, epsilon, alpha = values["full_sail.boom.clew"] / DAN, math.radians(10), math.radians(17.07)
    assert (clew * math.sin(epsilon), clew * math.cos(epsilon)) == approx((78.9, 447.3), rel=PRINTED)
    assert values["full_sail.boom.lift"] / DAN - clew * math.cos(epsilon) == approx(223.7, rel=PRINTED)
    force = values["full_sail.mainsail.lateral_force"] / DAN
    assert (3 * force * math.cos(alpha), 3 * force * math.sin(alpha)) == approx((678.5, 208.4), rel=PRINTED)


def test_loads_on_a_hinged_mast():
    """§4.4, first table."""
    assert FORE_AFT.hinged_loads() == approx([168.98, -79.43, 357.64], rel=PRINTED)
    assert ATHWART.hinged_loads()[:2] == approx([25.72, 36.05], rel=PRINTED)
    # The text puts the top panel's load half-way up its piece of luff, which moves 2.3 daN from one end to the other.
    assert sum(ATHWART.hinged_loads()[2:]) == approx(69.00 + 470.93, rel=PRINTED)


def test_loads_on_a_continuous_mast():
    """§4.4, second table. Its working is not given."""
    assert sum(FORE_AFT.support_loads()) == approx(447.19, rel=PRINTED)
    assert sum(ATHWART.support_loads()) == approx(601.70, rel=PRINTED)
    assert FORE_AFT.support_loads() == approx([173.81, -89.16, 362.54], rel=0.04)
    assert ATHWART.support_loads()[2:] == approx([77.98, 464.14], rel=0.01)


def test_printed_loads_athwartships_do_not_balance():
    """§4.4, second table: why its two lowest figures are not held to."""

    def moment(loads):
        return sum(load * height for load, height in zip(loads, ATHWART.supports))

    applied = 27.4 * 0.8 + 438.5 * 12.75 + 135.8 * (0.8 + 11.5 * 2 / 3)
    assert moment(ATHWART.support_loads()) == approx(applied, abs=1)
    assert abs(moment([16.26, 43.32, 77.98, 464.14]) - applied) > 10


def test_shrouds_from_the_printed_loads():
    """§5.2's table. A spreader bisects its shroud's angle, and the angles are those that the table's rows imply."""
    beta, gamma, delta = (list(map(math.radians, row)) for row in ([14.04, 14.58, 13.74], [1.65, 1.8], [8.04, 7.77]))
    solved = solve_joints(Truss(beta, gamma, delta), [43.32, 77.98, 464.14])
    assert solved.diagonals == approx([1954, 1909.7, 1954], rel=PRINTED)
    assert solved.thrusts == approx([435, 406.5], rel=PRINTED)
    assert [thrust * math.cos(up) for thrust, up in zip(solved.thrusts, delta)] == approx([430.7, 402.7], rel=PRINTED)
    assert [thrust * math.sin(up) for thrust, up in zip(solved.thrusts, delta)] == approx([60.8, 55], rel=PRINTED)
    down = [tension * math.cos(angle) for tension, angle in zip(solved.diagonals, beta)]
    assert down == approx([1895.6, 1848.2, 1898], rel=PRINTED)


@pytest.mark.parametrize(
    ("row", "tension", "printed"),
    [
        ("stay", 1667, 5834),
        ("baby stay", 344.6, 827),
        ("cap shroud", 1954, 4103.4),
        ("cap shroud", 1909.7, 4010.4),
        ("in-line lower", 1954, 4689.6),
    ],
)
def test_strengths_from_the_printed_tensions(row, tension, printed):
    """§6."""
    assert formulas.safety_factor(row, 2, "ocean") * tension == approx(printed, rel=PRINTED)


@pytest.mark.parametrize(
    ("compression", "length", "fixity", "required", "inertia", "stress"),
    [
        (11859, 645, 1.05, 680, 730, 669.4),
        (9569.7, 635, 0.95, 588, 730, 625.9),
        (11859, 430, 1.07, 297, 380, 799.6),
        (9902.6, 430, 1.06, 250, 380, 792.1),
        (7666.5, 415, 0.90, 212, 380, 722),
    ],
)
def test_euler_from_the_printed_compressions(compression, length, fixity, required, inertia, stress):
    """§7.1: the inertias, and the buckling stresses of the chosen section."""
    assert formulas.required_inertia(compression * DAN, length * CM, fixity, E) / CM4 == approx(required, abs=0.5)
    critical = formulas.critical_load(inertia * CM4, length * CM, fixity, E)
    assert critical / (19 * CM2) / DAN_PER_CM2 == approx(stress, rel=PRINTED)


def test_fixity_against_the_lost_chart():
    """§7.1 reads k1 = 1.1 for loads in the ratio 1.25, and 1.11 for 1.29."""
    for ratio, read in ((1.25, 1.1), (1.29, 1.11)):
        rigidity = least_rigidity([0, 1, 2], 2, [(1, ratio - 1), (2, 1)])
        assert ratio / (math.pi**2 * rigidity) == approx(read, abs=0.015)


def test_fixity_of_a_keel_stepped_mast_against_the_lost_charts():
    """§7.1: with a bury of a third of the lower panel, K = 1.1 × 1.29."""
    rigidity = least_rigidity([-1 / 3, 0, 1, 2], 2, [(1, 0.25), (2, 1)])
    assert 1.25 / (math.pi**2 * rigidity) == approx(1.42, abs=0.015)


def test_fixity_from_the_column_lands_among_the_printed_inertias():
    """§7.1: one section for the whole mast needs more than the least loaded panel, and less than the most."""
    values = example.result().values
    assert 212 < values["sail_load.panel1.required_inertia"] / CM4 < 297
    assert 588 < values["sail_load.mast.required_inertia_fore_aft"] / CM4 < 680


def test_side_load_in_radians_and_amplified_once():
    """§7.2, the lower panel fore and aft, with the resultant where the text puts it: not 80.68 and 639."""
    moment = Beam([0, 6.45], [(0.298, 161.6 * DAN)]).largest_moment(0, 6.45)
    assert moment / DAN_CM == approx(4593, rel=PRINTED)
    stress = formulas.combined_stress(11859 * DAN, 19 * CM2, moment, 78.5 * CM3, 12729 * DAN)
    assert stress / DAN_PER_CM2 == approx(1480, rel=PRINTED)


def test_side_load_with_the_loads_where_they_act(values):
    """§7.2's resultant of 161.6 daN lies 29.8 cm below the heel, not above it, so it cannot stand for its parts.

    The moment at the gooseneck is §4.4's 168.98 daN at the heel times 80 cm.
    """
    heel, babystay = Beam([0, 6.45], [(0.8, 208.6)], (0.8, 6.45, -33.90 * 5.65 / 11.5)).hinged_loads()
    assert (heel + babystay, 645 * babystay / (heel + babystay)) == approx((161.6, -29.8), rel=5e-3)
    assert values["span1.moment"] / DAN_CM == approx(168.98 * 80, rel=PRINTED)


@pytest.mark.parametrize(
    ("key", "load", "length"), [("span2", 147.86, 635), ("panel2", 49.9, 430), ("panel3", 73.3, 415)]
)
def test_side_load_on_the_upper_panels(values, key, load, length):
    """§7.2 spreads each panel's load evenly. Ours grows upward and stops at the sail's head."""
    assert values[f"{key}.moment"] / DAN_CM == approx(load * length / 8, rel=0.12)

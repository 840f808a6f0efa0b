"""The sail-load method on rigs other than its example's, its settings, and its check of the section."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from support import other_rigs
from support import sail_load_example as example
from support.drawings import Sloop, random_sloop

from freecad_rig.core.analysis import analyse
from freecad_rig.core.demands import demands
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.job import Job
from freecad_rig.core.methods.sail_load.spread_loads import full_sail_loads
from freecad_rig.core.recognition import recognise

ONLY = ["nbs", "sail_load"]
GOVERNS = {"design.governing_methods": "sail_load"}


def own(result):
    assert result.error is None
    return {key[len("sail_load.") :]: value for key, value in result.values.items() if key.startswith("sail_load.")}


def of_sloop(settings=None, sloop=None):
    return own((sloop or Sloop()).result(settings, ONLY))


def of_lines(lines, settings=None, only=ONLY):
    rigs, inputs = recognise(lines).rigs, Inputs.read({**Sloop().settings(), **(settings or {})})
    return {rig.mast_name: analyse(rig, inputs, boat=rigs, only=only) for rig in rigs}


def table(result, name):
    return next(table for table in result.tables if table.key == f"sail_load.{name}")


@pytest.mark.parametrize("seed", range(40))
def test_it_lands_near_nbs(seed):
    sloop = random_sloop(seed)
    found = demands(sloop.result(only=ONLY))

    def ratio(part, quantity="strength"):
        by_method = found[part, quantity].by_method
        return by_method["sail_load"].value / by_method["nbs"].value

    assert 0.9 < ratio(f"D{len(sloop.roots) + 1}") < 2
    assert 0.9 < ratio("forestay") < 2
    assert 0.5 < ratio("D1") < 2.5
    assert 0.5 < ratio("backstay") < 3
    assert 0.33 < ratio("mast", "inertia_fore_aft") < 3.3
    # A long unstayed top buckles first, which NBS does not look at.
    assert 0.7 < ratio("panel1", "inertia") < (1.5 if sloop.hounds > 0.9 * sloop.height else 5)


@pytest.mark.parametrize("seed", range(20))
def test_the_chainplates_balance_the_loads_and_the_compression(seed):
    sloop = replace(random_sloop(seed), rake=0, sweep=0, double_lowers=False)
    rig, values = sloop.rig(), of_sloop(sloop=sloop)
    pull = sum(
        values[f"spinnaker.{wire.name}.tension"] * (np.array(wire.upper) - wire.lower) / wire.length
        for wire in rig.shrouds
        if wire.lower_on == "deck"
    )
    assert pull[2] * sloop.half_width == approx(values["spinnaker.head.leeward"] * sloop.hounds)
    halyard = values["spinnaker.head.tension"] * (1 + math.cos(math.radians(30)))
    traced = sloop.result(only=ONLY).traced["sail_load.panel1.compression"]
    assert traced.terms["spinnaker"] == approx(pull[2] + halyard)


@pytest.mark.parametrize("seed", range(6))
def test_every_demand_is_in_proportion_to_the_moment(seed):
    sloop = random_sloop(seed)
    once, twice = of_sloop(sloop=sloop), of_sloop(sloop=replace(sloop, moment=2 * sloop.moment))
    keys = [key for key in once if ".required_" in key]
    assert [twice[key] for key in keys] == approx([2 * once[key] for key in keys])


@pytest.mark.parametrize(
    ("service", "factors"), [("coastal", (3, 1.9, 2.2)), ("offshore", (3.25, 2, 2.3)), ("ocean", (3.5, 2.1, 2.4))]
)
def test_service_sets_the_factors(service, factors):
    values = of_sloop({"sail_load.service": service})
    found = [values[f"{wire}.required_strength"] / values[f"{wire}.tension"] for wire in ("forestay", "D3", "D1")]
    assert found == approx(factors)
    assert values["mainsail_sheet.breaking_load"] == approx(5 * values["mainsail_sheet.tension"])
    assert values["headsail_halyard.breaking_load"] == approx(2.5 * values["headsail_halyard.tension"])


def test_a_multihull_takes_its_peak_and_doubles_the_stays_factors():
    values = of_sloop({"boat.hulls": "2"})
    assert values["greatest_moment"] == approx(Sloop().moment)
    assert values["backstay.required_strength"] == approx(7 * values["backstay.tension"])
    assert values["D3.required_strength"] == approx(2.1 * values["D3.tension"])


def test_the_curves_peak_is_preferred(tmp_path):
    curve = tmp_path / "curve.csv"
    curve.write_text("heel (deg),RM (N*m)\n0,0\n10,13000\n20,24000\n30,33000\n45,39000\n60,41000\n75,39000\n90,30000\n")
    settings = {"boat.righting_moment": None, "boat.stability_file": str(curve)}
    assert of_sloop(settings)["greatest_moment"] == approx(41000, rel=0.01)
    assert of_sloop({**settings, "sail_load.moment_factor": "2"})["greatest_moment"] == approx(66000, rel=0.01)


def test_double_lowers_share_the_side_load_and_the_forward_one_holds_the_mast():
    sloop = Sloop(double_lowers=True)
    single, double = of_sloop(), of_sloop(sloop=sloop)
    lead = math.asin(0.4 * 1.35 / sloop.rig().wire("D1_aft").length)
    assert double["D1_aft.tension"] == approx(single["D1.tension"] / (2 * math.cos(lead)))
    more = -double["full_sail.level1.forward"] / math.sin(lead)
    assert more > 0
    assert double["D1_forward.tension"] == approx(double["D1_aft.tension"] + more)
    assert double["D1.required_strength"] == approx(
        max(2.1 * double["D1_forward.tension"], 2.5 * double["D1_aft.tension"])
    )


def test_the_backstay_is_sized_for_the_forestay_on_its_own_sagged_line():
    values = own(example.result())
    stay = math.radians(19.95) - math.atan(4 * 0.0318 * math.cos(math.radians(45)))
    mainsail = values["full_sail.headsail.forward"] - values["full_sail.level2.forward"]
    pull = values["forestay.tension"] * math.sin(stay) + values["headsail_halyard.tension"] * math.sin(
        math.radians(9.8)
    )
    assert values["backstay.tension"] * math.sin(math.radians(20)) == approx(pull - mainsail, rel=2e-3)


def test_swept_shrouds_hold_the_forestay_where_there_is_no_backstay():
    sloop = Sloop(9, 7.5, (), (), 1.2, sweep=15, j=2.8, backstay_base=0, boom=3, moment=6000)
    values, wire = of_sloop(sloop=sloop), sloop.rig().wire("D1")
    lee = values["full_sail.swept_load"] * wire.length / 1.2
    aft = (values["full_sail.D1.tension"] + lee) * -wire.lower[0] / wire.length
    assert lee > 0
    assert aft == approx(values["full_sail.level1.forward"])
    assert (values["full_sail.D1.tension"] - lee) * 1.2 / wire.length == approx(values["full_sail.F1"])


def test_a_purchase_and_a_lock_take_the_fall_off_the_mast():
    plain, eased = of_sloop(), of_sloop({"sails.main_halyard": "2:1", "sails.headsail_halyard": "lock"})
    relief = plain["mainsail_halyard.tension"] / 2 + plain["headsail_halyard.tension"]
    assert plain["panel1.compression"] - eased["panel1.compression"] == approx(relief)
    assert eased["mainsail_halyard.tension"] == approx(plain["mainsail_halyard.tension"] / 2)


def test_a_sheet_half_way_along_the_boom_carries_double():
    assert of_sloop({"boom.sheet_distance": "2.1 m"})["mainsail_sheet.tension"] == approx(
        2 * of_sloop()["mainsail_sheet.tension"]
    )


def test_a_masthead_spinnaker_bends_a_fractional_top():
    values = of_sloop({"sail_load.spinnaker.height": "13 m"}, Sloop(hounds=11, roots=(3.8, 7.5)))
    assert values["top.moment"] == approx(2 * values["spinnaker.head.leeward"])


def test_a_light_sail_cannot_pull_harder_than_lays_the_boat_down():
    result = Sloop().result({"sail_load.light_sail.wind_speed": "40 kn", **GOVERNS}, ONLY)
    values = own(result)
    assert values["light_sail.wind_force"] == approx(values["spinnaker.lateral_force"])
    assert table(result, "light_sail").rows[-1][:2] == approx(
        (values["light_sail.knock_down_wind"], values["light_sail.wind_force"])
    )
    assert any("sail_load.light_sail.wind_speed" in warning for warning in result.warnings)


def test_a_ketch_shares_one_force_between_its_masts():
    results = of_lines(other_rigs.ketch(), {"mizzen.sails.main_area": "10 m2", "sails.headsail_area": "30 m2"})
    main, mizzen = own(results["main"]), own(results["mizzen"])
    for case, weights in (("full_sail", 11 + 28.5 + 1.05 * main["mainsail.area"]), ("jib_and_mizzen", 10.5 + 28.5)):
        assert mizzen[f"{case}.lateral_force"] == approx(main[f"{case}.lateral_force"])
        assert main[f"{case}.headsail.lateral_force"] == approx(0.9 * main[f"{case}.lateral_force"] * 28.5 / weights)
    assert mizzen["jib_and_mizzen.mizzen.lateral_force"] == approx(
        0.9 * main["jib_and_mizzen.lateral_force"] * 10.5 / 39
    )
    assert main["forestay.tension"] == main["jib_and_mizzen.forestay.tension"] > main["full_sail.forestay.tension"]
    assert mizzen["D2.tension"] == mizzen["jib_and_mizzen.D2.tension"]
    wanted = {*(wire.group for wire in results["mizzen"].rig.wires), "panel1", "panel2", "mast"}
    assert {part for part, _ in demands(results["mizzen"])} == wanted


def test_a_mizzen_staysail_is_a_case_of_its_own():
    values = own(of_lines(other_rigs.ketch(), {"mizzen.sail_load.light_sail.area": "35 m2"})["mizzen"])
    assert values["D2.tension"] == values["light_sail.D2.tension"]


def test_a_mizzens_section_is_judged_since_nothing_else_governs():
    results = of_lines(other_rigs.ketch(), {f"mizzen.{key}": text for key, text in example.SECTION.items()}, only=())
    assert any(verdict.method == "sail_load" and "side load" in verdict.what for verdict in results["mizzen"].verdicts)


def test_a_split_backstay_and_a_bobstay_balance():
    values = own(of_lines(other_rigs.split_backstay())["main"])
    rise = 2 * values["backstay_leg.tension"] * 3.25 / math.hypot(1.5, 0.9, 3.25)
    assert rise == approx(values["backstay.tension"] * 9.75 / math.hypot(4.5, 9.75))
    values = own(of_lines(other_rigs.cutter())["main"])
    lift = (values["forestay.tension"] + values["full_sail.headsail.tack"]) * 12.8 / math.hypot(5.2, 12.8)
    assert values["bobstay.tension"] / math.hypot(1.7, 1) == approx(lift, rel=0.07)  # the bowsprit is nearly level


@pytest.mark.parametrize(("lines", "why"), [(other_rigs.schooner, "schooner"), (other_rigs.jumpers, "jumper")])
def test_it_says_what_it_does_not_cover(lines, why):
    skipped = of_lines(lines())["main"].skipped
    assert any(item.method == "sail_load" and why in item.reason for item in skipped)


def test_a_front_view_is_sized_athwartships_on_a_usual_sail_plan():
    result = Sloop(j=0, backstay_base=0, boom=0).result({"sails.boom_height": "1.2 m", **GOVERNS}, ONLY)
    values, drawn = own(result), of_sloop()
    for key in ("D3.required_strength", "panel1.compression"):
        assert values[key] == approx(drawn[key], rel=0.15)
    assert "mast.required_inertia_fore_aft" not in values
    assert any("usual headsail" in warning for warning in result.warnings)


def test_with_no_headsail_the_mainsail_takes_it_all():
    values = of_sloop({"sails.headsail_area": "0 m2"})
    assert values["full_sail.mainsail.lateral_force"] == approx(values["full_sail.sails.lateral_force"])
    assert "spinnaker.lateral_force" not in values


@pytest.mark.parametrize(
    ("key", "text"),
    [
        ("sail_load.fixity_athwart", "1; 1"),
        ("sail_load.fixity_fore_aft", "1; 1; 1"),
        ("sail_load.headsail.clew_offset", "5 m"),
        ("sail_load.headsail.clew_height", "9 m"),
        ("sail_load.spinnaker.height", "15 m"),
        ("sails.headsail_area", "420 m2"),
        ("sails.main_area", "2 m2"),
        ("sails.centre_of_effort", "40 m"),
        ("sails.I", "30 m"),
    ],
)
def test_bad_input_is_named(key, text):
    assert Sloop().result({key: text}, ["sail_load"]).error_keys == (key,)


def side_load_verdicts(result):
    return {(one.part, one.what): one.utilisation for one in result.verdicts if "side load" in one.what}


def test_the_users_section_is_judged_only_when_the_method_governs():
    settings = {**example.SECTION, **example.FIXITY}
    aside, governing = example.result(settings), example.result({**settings, **GOVERNS})
    assert not side_load_verdicts(aside)
    assert any("mast.section is overstressed fore and aft" in warning for warning in aside.warnings)
    assert "your section" in table(aside, "side_load").note
    values = own(governing)
    used = side_load_verdicts(governing)["panel1", "strength under side load fore and aft"]
    assert used == approx(values["span1.stress"] / values["span1.stress_limit"])
    assert governing.status == "fail"


def test_compression_past_the_buckling_load_names_the_section():
    settings = {**example.SECTION, "boat.righting_moment": "45000 N*m"}
    aside, governing = example.result(settings), example.result({**settings, **GOVERNS})
    assert any("mast.section buckles" in warning for warning in aside.warnings)
    assert not aside.failures
    assert any("mast.section buckles" in failure for failure in governing.failures)
    assert "span1.stress" not in own(governing)


@pytest.mark.parametrize("seed", range(8))
def test_the_recommended_section_carries_the_side_load_when_the_method_governs(seed):
    result = random_sloop(seed, spreaders=seed % 4).result(GOVERNS, ["sail_load"])
    found = table(result, "side_load")
    assert "recommended" in found.note
    assert all(row[1] <= 1 for row in found.rows)
    assert not side_load_verdicts(result)


def test_local_buckling_takes_an_ellipses_flattest_part():
    values = own(example.result({**example.SECTION, "sail_load.wall_radius": None}))
    radius = 91.2**2 / 63.2
    assert values["panel1.stress_limit"] == approx(240e6 / (1 + 3 * radius / 3.6 * 240 / 70_000))


@pytest.mark.parametrize("seed", range(8))
def test_the_borrowed_loads_heel_the_boat_by_the_sails_share(seed):
    sloop = replace(random_sloop(seed), rake=0)
    job, values = Job(sloop.rig(), Inputs.read(sloop.settings())), of_sloop(sloop=sloop)
    loads = full_sail_loads(job)
    assert not any(key.startswith("sail_load") for key in job.result.traced)
    luff, stay, below = loads.luff, loads.stay, sloop.freeboard + 0.4 * values["draft"]
    forces = [(point.height, point.force[1]) for point in loads.points] + [(stay.height / 3, stay.force[1])]
    forces.append((luff.top - (luff.top - luff.bottom) / 3, luff.at_top[1] * (luff.top - luff.bottom) / 2))
    forces.append(
        (luff.bottom, values["full_sail.mainsail.lateral_force"] / 3 * math.cos(math.radians(5)))
    )  # the sheet
    assert sum(force for _, force in forces) == approx(values["full_sail.sails.lateral_force"], rel=0.01)
    # The boom's angle moves a little of the mainsail's side load up the mast.
    assert sum(force * (height + below) for height, force in forces) == approx(0.9 * loads.moment, rel=0.08)
    assert full_sail_loads(job, loads.moment / 2).stay.force == approx(np.array(stay.force) / 2)

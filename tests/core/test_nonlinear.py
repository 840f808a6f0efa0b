"""The nonlinear analysis of whole rigs: the reference sloop, the cases, and what must hold of any solution."""

import json
import math
import pickle

import numpy as np
import pytest
from support import other_rigs
from support.drawings import MODELS, Sloop
from support.stayed_rigs import errors, sample, sample_rig, seeded

from freecad_rig.core.analysis import analyse
from freecad_rig.core.errors import Cancelled
from freecad_rig.core.evaluation import evaluate
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.methods.nonlinear.cases import DOCK, Case
from freecad_rig.core.methods.nonlinear.model import build_model
from freecad_rig.core.methods.nonlinear.solution import solve_cases
from freecad_rig.core.methods.nonlinear.tune import Tune
from freecad_rig.core.methods.nonlinear.tuned_rig import tune_rig
from freecad_rig.core.methods.nonlinear.variants import Variant, solve_variants
from freecad_rig.core.solver import path

BOAT = {"boat.righting_moment": "33 kN*m", "boat.freeboard": "1.1 m"}
GOVERNS = {"design.governing_methods": "nonlinear"}


def shortenings_of(analysis):
    return {wire.name: cut for (wire, _), cut in zip(analysis.tuned.model.wires, analysis.tuned.shortenings)}


def test_the_reference_sloop():
    values = sample().values
    for key, right in json.loads((MODELS / "sloop.expected.json").read_text())["values"].items():
        assert values[key] == pytest.approx(right, rel=0.003, abs=1e-5 if "deflection" in key else 5), key


def test_the_built_in_cases_and_one_of_the_users_in_its_place():
    result = sample(
        {"nonlinear.self_weight": "yes", "nonlinear.cases.Gust 2.point_loads": "[{height: 5 m, to_port: 1 kN}]"}
    )
    cases = {case.name: case for case in result.details["nonlinear"].cases}
    assert list(cases) == [
        *("dock", "headsail", "reefed_main", "full_sail", "knockdown", "pitching_forward", "pitching_aft", "Gust_2")
    ]
    assert cases["knockdown"].is_own and cases["knockdown"].condition == "survival"
    assert cases["Gust_2"].condition == "sailing"
    values = result.values
    assert sum(force[2] for force in cases["reefed_main"].forces) == pytest.approx(
        0.73 * values["nbs.reefed_main.force"]
    )
    forward, level, aft = (
        values[f"nonlinear.{name}.backstay.tension"] for name in ("pitching_forward", "full_sail", "pitching_aft")
    )
    assert forward > level > aft
    assert values["nonlinear.full_sail.forestay.sag"] > 10 * values["nonlinear.dock.forestay.sag"] > 0
    assert pickle.loads(pickle.dumps(result.details["nonlinear"])).row_of("Gust_2") == 7


@pytest.mark.parametrize("seed", range(6))
def test_the_hull_takes_all_that_is_put_on_the_rig(seed):
    analysis = seeded(seed)[1].details["nonlinear"]
    structure, loads, mast = analysis.tuned.structure, analysis.states.loads, analysis.effects.mast
    anchors = [node for node, freedom in analysis.tuned.model.frame.held if freedom == 2 and node]
    held = mast.on_nodes[:, anchors].sum(axis=1) + mast.on_step + mast.on_partners
    assert held == pytest.approx(loads.at_nodes.sum(axis=1) + loads.at_stations.sum(axis=1), abs=1.0)
    # The heel is pinned, so statics must find no bending moment there.
    assert np.abs(mast.moments[:, 0, :2]).max() < 0.02 * np.abs(mast.moments).max()
    assert analysis.states.response.imbalance.max() < 1e-5 and structure.layout.size < 90


@pytest.mark.parametrize("seed", range(6))
def test_finer_elements_change_little(seed):
    analysis = seeded(seed)[1].details["nonlinear"]
    coarse = analysis.tuned
    model = build_model(coarse.model.rig, coarse.model.parts, refinement=3)
    fine = tune_rig(model, Tune(shortenings_of(analysis)), coarse.has_weight)
    states = solve_cases(fine, analysis.cases).states
    for row, masthead in enumerate(fine.structure.movements(states.response.unknowns)[:, len(model.frame.spans)]):
        found = analysis.states.response.tensions[row], analysis.effects.mast.movements[row, -1]
        assert max(errors(found, (states.response.tensions[row], masthead))) < 0.005
    assert analysis.states.buckling_factors == pytest.approx(states.buckling_factors, rel=0.02)


def test_a_load_to_starboard_mirrors_one_to_port():
    loads = {
        f"nonlinear.cases.{name}.point_loads": f"[{{height: 7 m, to_port: {force} kN}}]"
        for name, force in (("a", 4), ("b", -4))
    }
    values = sample(loads).values
    for wire in ("D1_aft", "D2", "V1"):
        assert values[f"nonlinear.a.{wire}.starboard.tension"] == pytest.approx(
            values[f"nonlinear.b.{wire}.port.tension"]
        )


def test_the_heel_at_which_lee_shrouds_go_slack_is_that_of_a_fine_sweep():
    result = Sloop(double_lowers=True).result(GOVERNS)
    analysis, heels = result.details["nonlinear"], np.arange(0, 45.1, 0.25)
    states = solve_cases(
        analysis.tuned, [analysis.sailing.at_moment(analysis.sailing.moment_at(heel)) for heel in heels]
    ).states
    swept = {
        wire.name: heels[np.argmax(straight <= 0)]
        for (wire, side), straight in zip(analysis.tuned.model.wires, states.response.straight.T)
        if side == "port" and straight.min() <= 0
    }
    assert len(swept) >= 2
    assert {name: result.values[f"nonlinear.{name}.slack_heel"] for name in swept} == pytest.approx(swept, abs=3)
    assert result.values["nonlinear.lee_shrouds.slack_heel"] == pytest.approx(min(swept.values()), abs=1)


def test_the_slider_at_30_degrees_is_the_full_sail_case():
    analysis = sample().details["nonlinear"]
    heeled = analysis.at_heel(30).states.response.tensions[0]
    assert heeled == pytest.approx(analysis.states.response.tensions[analysis.row_of("full_sail")], abs=2)


def test_the_rig_holds_up_to_the_share_that_is_reported_and_no_further():
    tuned = sample().details["nonlinear"].tuned

    def pushed(share):
        return solve_cases(tuned, [Case("x", "x", [(8.6, 0, share * 40e3, 0)])])

    share = pushed(1).collapses[0].share
    assert 0 < share < 1 and pushed(share + path.FINEST_STEP).collapses
    assert pushed(share).states.buckling_factors[0] > 1


def test_a_mast_that_bows_quickly_and_then_stiffens_is_followed_to_its_limit():
    """With single lowers in line it bows aft from 11° of heel, and holds until 22°."""
    result = Sloop().result()
    analysis, heel = result.details["nonlinear"], 30 * result.values["nonlinear.full_sail.share_held"]
    assert analysis.at_heel(heel).states.cases and analysis.at_heel(heel + 1).collapses


def test_variants_solved_together_are_as_solved_alone():
    analysis = sample().details["nonlinear"]
    parts, cuts = analysis.tuned.model.parts, shortenings_of(analysis)
    cases = [DOCK, analysis.cases[analysis.row_of("knockdown")], Case("x", "x", [(8.6, 0, 90e3, 0)])]
    random = np.random.default_rng(0)
    rigs = [sample_rig(roots=tuple(random.normal((4.3, 8.6), 0.1)), bury=number % 2 * 1.5) for number in range(6)]
    variants = [Variant(rig, parts, cases, None if number == 3 else cuts) for number, rig in enumerate(rigs)]
    for variant, answers in zip(variants, solve_variants(variants, buckling=True)):
        alone = solve_cases(
            tune_rig(build_model(variant.rig, parts), Tune(variant.shortenings or {}), True), cases
        ).states
        assert answers[2] is None
        assert np.array([answer.tensions for answer in answers[:2]]) == pytest.approx(alone.response.tensions, abs=3)
        assert [answer.buckling_factor for answer in answers[:2]] == pytest.approx(alone.buckling_factors, rel=2e-3)


@pytest.mark.parametrize(
    "name", ["cutter", "split_backstay", "twin_backstays", "ketch", "schooner", "catamaran", "jumpers", "gaffer"]
)
def test_every_rig_is_sized_and_then_stands_in_every_case(name):
    for result in evaluate(getattr(other_rigs, name)(), Inputs.read({**BOAT, **GOVERNS})).results:
        assert result.status == "sized" and not result.details["nonlinear"].collapses
        assert all(f"nonlinear.{wire.group}.required_strength" in result.values for wire in result.rig.wires)
        used = {key: value for key, value in result.values.items() if key.endswith("share_of_permissible")}
        assert 0.6 < max(used.values()) <= 1, used


def test_what_no_hand_method_covers_is_sized_unasked():
    catamaran, cutter = (
        evaluate(lines(), Inputs.read(BOAT)).results[0] for lines in (other_rigs.catamaran, other_rigs.cutter)
    )
    assert {"diamond1", "D1", "forestay"} <= set(catamaran.details["hardware"].wires)
    assert catamaran.values["nonlinear.mast.required_inertia_fore_aft"] > 0
    assert "nonlinear.D1.required_strength" not in cutter.values
    assert set(cutter.details["hardware"].wires) == {wire.name for wire in cutter.rig.wires}


def test_the_lee_runner_is_cast_off_and_a_bobstay_holds_the_forestay():
    values = evaluate(other_rigs.cutter(), Inputs.read({**BOAT, "nonlinear.self_weight": "no"})).results[0].values
    assert values["nonlinear.dock.runner.port.tension"] == pytest.approx(
        values["nonlinear.dock.runner.starboard.tension"]
    )
    assert (
        values["nonlinear.full_sail.runner.port.tension"]
        < 1e-3
        < values["nonlinear.full_sail.runner.starboard.tension"]
    )
    sprit = math.atan2(0.05, 1.8)
    lifts = math.sin(math.atan2(12.8, 5.2) + sprit) * values["nonlinear.dock.forestay.tension"]
    assert math.sin(math.atan2(1.0, 1.7) - sprit) * values["nonlinear.dock.bobstay.tension"] == pytest.approx(
        lifts, rel=2e-3
    )


def test_swept_shrouds_hold_a_mast_with_no_backstay():
    result = Sloop(hounds=11, roots=(3.8, 7.5), sweep=25, backstay_base=0).result(GOVERNS)
    assert not result.details["nonlinear"].collapses and result.values["nonlinear.dock.forestay.tension"] > 2000


@pytest.mark.parametrize(
    ("changes", "words"), [({"j": 0, "backstay_base": 0}, "forward or aft"), ({"backstay_base": 0}, "leads aft")]
)
def test_a_mast_that_nothing_holds_up_is_passed_over(changes, words):
    result = Sloop(**changes).result()
    assert result.status == "sized" and words in next(
        item.reason for item in result.skipped if item.method == "nonlinear"
    )


def test_long_work_can_be_cancelled():
    def stop(share, doing):
        raise Cancelled

    with pytest.raises(Cancelled):
        analyse(sample_rig(), Inputs.read({**BOAT, **GOVERNS}), progress=stop)

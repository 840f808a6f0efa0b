"""When the nonlinear analysis decides the status, and the user's own cases."""

import re

import pytest
from support.drawings import Sloop, random_sloop
from support.stayed_rigs import sample

from freecad_rig.core.analysis import LEFT_FOR_LATER, analyse
from freecad_rig.core.inputs.values import Inputs

STRONG_MAST = {"mast.section.inertia_fore_aft": "800 cm4"}
HUGE = {"nonlinear.cases.squall.point_loads": "[{height: 8.6 m, to_port: 60 kN}]"}
GOVERNS = {"design.governing_methods": "nonlinear"}


def mast_over(values, method, factor):
    athwart = max(value for key, value in values.items() if re.fullmatch(rf"{method}\.panel\d\.required_inertia", key))
    fore_aft = values[f"{method}.mast.required_inertia_fore_aft"]
    return {
        "mast.section.inertia_athwart": f"{athwart * factor} m4",
        "mast.section.inertia_fore_aft": f"{fore_aft * factor} m4",
    }


def test_a_sound_rig_of_the_users_own_passes():
    result = sample(STRONG_MAST)
    assert result.status == "pass"
    factors = [
        result.values[f"nonlinear.{case}.buckling_factor"] for case in ("dock", "headsail", "reefed_main", "knockdown")
    ]
    assert result.values["nonlinear.mast.utilisation"] == pytest.approx(1.2 / min(factors))


def test_collapse_fails_with_the_share_and_leaves_no_figures():
    result = sample({**STRONG_MAST, **HUGE})
    share = result.values["nonlinear.squall.share_held"]
    assert result.status == "fail" and 0.1 < share < 0.9
    assert result.failures == [f"The rig buckles at {int(share * 100)} % of the load in the case “squall”."]
    assert [key for key in result.values if ".squall." in key] == ["nonlinear.squall.share_held"]
    assert not any("squall" in column.title for table in result.tables for column in table.columns)


def test_a_mast_that_buckles_under_its_tune_has_no_figures_at_all():
    result = sample({"mast.section.inertia_fore_aft": "100 cm4"})
    assert re.fullmatch(r"The rig buckles at the dock, at \d\d % of the load of its tune\.", *result.failures)
    assert [key for key in result.values if key.startswith("nonlinear")] == ["nonlinear.dock.share_held"]


def test_the_margin_is_tried_on_the_load_too():
    """Near its limit the rig has a buckling factor over the margin, and yet it would not hold a fifth more load."""
    limit = 60 * sample({**STRONG_MAST, **HUGE}).values["nonlinear.squall.share_held"]
    result = sample(
        {**STRONG_MAST, "nonlinear.cases.squall.point_loads": f"[{{height: 8.6 m, to_port: {limit / 1.1} kN}}]"}
    )
    assert result.values["nonlinear.squall.buckling_factor"] > 1.2
    assert result.values["nonlinear.squall.collapse_factor"] == pytest.approx(1.1, abs=0.06)
    assert result.status == "fail" and "buckling load" in result.reasons_for_failing[0]


def test_the_margin_can_be_set():
    result = sample({**STRONG_MAST, "nonlinear.buckling_margin": "3.5"})
    assert result.status == "fail" and "buckling load" in result.reasons_for_failing[0]


@pytest.mark.parametrize(
    ("material", "condition", "share"),
    [("metal", "sailing", 0.53), ("metal", "survival", 0.68), ("pbo", "sailing", 0.37)],
)
def test_a_wire_is_judged_by_its_permissible_share(material, condition, share):
    own = {
        "rigging.V1.breaking_load": "100 kN",
        "rigging.V1.material": material,
        "nonlinear.cases.knockdown.condition": condition,
    }
    values = sample(own, without=["cases.headsail"]).values
    assert values["nonlinear.V1.utilisation"] == pytest.approx(27317 / (share * 100e3), rel=2e-3)


def test_the_masts_stress_is_axial_and_bending_against_its_share():
    moduli = {"mast.section.modulus_athwart": "58.5 cm3", "mast.section.modulus_fore_aft": "78.5 cm3"}
    values = sample({**moduli, "mast.yield_strength": "200 MPa"}).values
    assert values["nonlinear.dock.mast.stress"] == pytest.approx(41280 / 19e-4, rel=0.02)
    most = max(values[f"nonlinear.panel{number}.share_of_permissible"] for number in (1, 2, 3))
    assert most == pytest.approx(values["nonlinear.full_sail.mast.stress"] / (0.65 * 200e6))


def test_recommended_parts_that_collapse_are_a_warning_with_the_section_that_would_do():
    loads = {"nonlinear.cases.squall.point_loads": "[{height: 6.5 m, forward: -9 kN}]"}
    result = Sloop().result(loads)
    warning = next(warning for warning in result.warnings if warning.startswith("In the nonlinear"))
    assert result.status == "sized" and "“squall”" in warning
    better = Sloop().result({**loads, "mast.section": re.search(r"A mast of (.*?) would do", warning)[1]})
    assert not better.details["nonlinear"].collapses


@pytest.mark.parametrize("seed", range(8))
def test_a_part_just_over_the_governing_requirement_passes(seed):
    sloop = random_sloop(seed, seed % 3)
    values = sloop.result().values
    assert sloop.result(mast_over(values, "nbs", 1.03)).status == "pass"
    assert sloop.result({"rigging.D1.breaking_load": f"{1.03 * values['nbs.D1.required_strength']} N"}).status == "pass"


@pytest.mark.parametrize("seed", range(3))
def test_and_so_where_this_method_governs(seed):
    sloop = random_sloop(seed, seed)
    values = sloop.result(GOVERNS).values
    for factor, status in ((1.03, "pass"), (0.97, "fail")):
        wire = {"rigging.D1.breaking_load": f"{factor * values['nonlinear.D1.required_strength']} N"}
        assert sloop.result({**GOVERNS, **wire}).status == status
    assert sloop.result({**GOVERNS, **mast_over(values, "nonlinear", 0.97)}).status == "fail"


def test_a_tune_that_brings_the_recommended_mast_down_fails():
    assert Sloop().result({"rigging.D3.pretension": "16 %"}).status == "sized"
    result = Sloop().result({f"rigging.{wire}.shortening": "60 mm" for wire in ("D1", "D2", "D3", "V1", "V2")})
    assert result.status == "fail" and "at the dock" in result.failures[0]


@pytest.mark.parametrize(
    ("settings", "waits"),
    [
        ({}, True),
        ({"rigging.D1": "8 mm"}, True),
        ({"mast.section": "Z-Spars Z500"}, False),
        ({"rigging.D1.pretension": "10 %"}, False),
        (HUGE, False),
        (GOVERNS, False),
    ],
)
def test_a_live_update_leaves_it_out_only_where_the_status_cannot_change(settings, waits):
    sloop = Sloop()
    live, whole = (
        analyse(sloop.rig(), Inputs.read({**sloop.settings(), **settings}), live=live) for live in (True, False)
    )
    assert any(item[::2] == ("nonlinear", LEFT_FOR_LATER) for item in live.skipped) == waits
    assert live.status == whole.status != "error"


def from_file(tmp_path, text):
    (tmp_path / "loads.csv").write_text(text, encoding="utf-8")
    return sample({"nonlinear.cases_file": str(tmp_path / "loads.csv")})


def test_cases_from_a_file_are_as_typed(tmp_path):
    rows = [
        "Case;Height (m);Top (m);Fy (kN);Fz (N);Heel (deg)",
        "beat;12,75;;2,4;;20",
        "reach;2;10;3;;",
        "Reach;9;;0;-500;",
    ]
    values = from_file(tmp_path, "\n".join(rows)).values
    assert values["nonlinear.beat.D3.starboard.tension"] == pytest.approx(13298, rel=1e-3)
    typed = sample(
        {
            "nonlinear.cases.reach.spread_loads": "[{bottom: 2 m, top: 10 m, to_port: 3 kN}]",
            "nonlinear.cases.reach.point_loads": "[{height: 9 m, down: 500 N}]",
        }
    ).values
    assert {key: values[key] for key in typed if ".reach." in key} == pytest.approx(
        {key: value for key, value in typed.items() if ".reach." in key}, rel=1e-6, abs=1e-6
    )


def test_a_file_whose_side_force_is_not_recognised_is_not_taken_in_silence(tmp_path):
    result = from_file(tmp_path, "height m,lateral N,drive N\n5,900,200")
    assert any("no side load" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("case,height m,fy N\na,40,100", "line 2: 40 m is not on the mast"),
        ("case,height m,fy N\na,4,", "line 2: it has no force"),
        ("case,height m,fy N\n,4,5", "line 2: the case has no name"),
        ("case,height m,fy\na,4,5", "line 2: to port"),
        ("case,height m,fy N,heel deg\na,4,5,10\na,5,5,20", "line 3: the heel is not that"),
        ("wind,speed\n1,2", "no row of headings"),
    ],
)
def test_a_bad_file_of_cases_says_where(tmp_path, text, words):
    result = from_file(tmp_path, text)
    assert result.error_keys == ("nonlinear.cases_file",) and words in result.error


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"nonlinear.cases.a.point_loads": "[{height: 14 m, to_port: 1 kN}]"}, "14 m is not on the mast"),
        ({"nonlinear.cases.a.spread_loads": "[{bottom: 5 m, top: 2 m, to_port: 1 kN}]"}, "top is below its bottom"),
        ({"nonlinear.cases.a.condition": "survival"}, "has no load"),
        ({"rigging.D2.shortening": "0.4 m"}, "check its unit"),
        ({"rigging.D2.shortening": "4 mm", "rigging.D2.pretension": "9 %"}, "keep one"),
        ({"rigging.D9.pretension": "9 %"}, "D9"),
    ],
)
def test_bad_inputs_are_refused(settings, words):
    assert words in sample(settings).error

"""Parts that are given, set against the demands."""

import math

import pytest
from support.drawings import MODELS, Sloop

from freecad_rig.core.analysis import analyse
from freecad_rig.core.evaluation import evaluate
from freecad_rig.core.inputs.boat_file import read_boat_file, read_settings
from freecad_rig.core.inputs.values import Inputs

SLOOP, DOUBLE = Sloop(), Sloop(double_lowers=True)
FRACTIONAL = Sloop(hounds=10.4, roots=(5.2,), tips=(1.1,))
FREE = Sloop(roots=(), tips=(), j=0, backstay_base=0, moment=6000)
REQUIRED = SLOOP.result().values


def verdicts(result):
    assert result.error is None
    return {(verdict.part, verdict.what): verdict.utilisation for verdict in result.verdicts}


def not_judged(result):
    return next(warning for warning in result.warnings if warning.startswith("Not judged"))


def overridden(sloop, stored, *settings):
    inputs = Inputs.read({**sloop.settings(), **stored}).overridden_by(read_settings(settings))
    return analyse(sloop.rig(), inputs)


@pytest.mark.parametrize(("share", "status"), [(0.97, "fail"), (1.03, "pass")])
@pytest.mark.parametrize(
    ("key", "demand", "unit"),
    [
        ("rigging.D1.breaking_load", "D1.required_strength", "N"),
        ("rigging.V1.breaking_load", "V1.required_strength", "N"),
        ("rigging.backstay.breaking_load", "backstay.required_strength", "N"),
        ("mast.section.inertia_athwart", "panel1.required_inertia", "m4"),
        ("mast.section.inertia_fore_aft", "mast.required_inertia_fore_aft", "m4"),
        ("mast.panel3.section.inertia_athwart", "panel3.required_inertia", "m4"),
        ("spreaders.section.inertia_athwart", "spreader1.required_inertia", "m4"),
        ("spreaders.spreader2.section.modulus_fore_aft", "spreader2.required_modulus", "m3"),
        ("boom.section.modulus_vertical", "boom.required_modulus_vertical", "m3"),
        ("boom.section.modulus_horizontal", "boom.required_modulus_horizontal", "m3"),
    ],
)
def test_three_per_cent_decides(key, demand, unit, share, status):
    result = SLOOP.result({key: f"{share * REQUIRED[f'nbs.{demand}']} {unit}"})
    assert result.status == status
    assert result.values[f"nbs.{demand.split('.')[0]}.utilisation"] == pytest.approx(1 / share)


def test_with_no_part_given_nothing_is_judged():
    result = SLOOP.result()
    assert result.status == "sized"
    assert not [key for key in result.values if key.startswith("nbs.") and key.endswith("utilisation")]
    assert not [warning for warning in result.warnings if warning.startswith("Not judged")]


def test_each_method_has_its_utilisation_and_the_governing_one_decides():
    nbs, skene = (REQUIRED[f"{method}.D1.required_strength"] for method in ("nbs", "skene"))
    assert skene > 1.1 * nbs
    settings = {"rigging.D1.breaking_load": f"{1.05 * nbs} N"}
    result = SLOOP.result(settings)
    assert result.status == "pass"
    assert result.values["skene.D1.utilisation"] == pytest.approx(skene / (1.05 * nbs))
    both = SLOOP.result({**settings, "design.governing_methods": "nbs, skene"})
    assert (both.status, both.verdicts[0].method) == ("fail", "skene")
    assert SLOOP.result(settings, only=("skene",)).status == "fail"


def test_the_sample_sloop_is_judged_on_what_it_gives():
    result = analyse(DOUBLE.rig(), read_boat_file(MODELS / "sloop.boat.yaml"), only=("nbs",))
    assert result.values["nbs.panel1.utilisation"] == pytest.approx(
        result.values["nbs.panel1.required_inertia"] / 380e-8
    )
    assert {part for part, _ in verdicts(result)} == {"panel1", "panel2", "panel3", "mast", "spreader1", "spreader2"}
    assert "D1, D2, D3, V1, V2, forestay, backstay (no breaking load is given)" in not_judged(result)
    assert "boom, pillar (no part is given)" in not_judged(result)


def test_d1_is_both_lowers_and_each_may_differ():
    needed = DOUBLE.result().values["nbs.D1.required_strength"]
    assert verdicts(DOUBLE.result({"rigging.d1": "6 mm"})) == {("D1", "breaking load"): pytest.approx(needed / 28.3e3)}
    mixed = DOUBLE.result({"rigging.D1": "8 mm", "rigging.D1 aft": "4 mm"})
    assert verdicts(mixed) == {
        ("D1_forward", "breaking load"): pytest.approx(needed / 45.5e3),
        ("D1_aft", "breaking load"): pytest.approx(needed / 12.6e3),
    }
    assert mixed.values["nbs.D1.utilisation"] == mixed.values["nbs.D1_aft.utilisation"]
    assert "D1 forward" in not_judged(DOUBLE.result({"rigging.D1_aft": "8 mm"}))


def test_naming_a_part_drops_the_figures_stored_for_it():
    stored = {"rigging.D1.breaking_load": "90 kN", "rigging.D1_aft": "12 mm", "mast.panel1.section": "Z900E"}
    stored["mast.section.inertia_athwart"] = "9000 cm4"
    outfit = overridden(DOUBLE, stored, "rigging.d1=4 mm", "mast.section=Z500").details["hardware"]
    assert [outfit.wires[name].breaking_load for name in ("D1_forward", "D1_aft")] == [12.6e3, 12.6e3]
    assert [outfit.sections[name].inertia_athwart for name in ("panel1", "panel2")] == pytest.approx([350e-8] * 2)


def test_a_figure_stands_over_the_named_part():
    wire = overridden(SLOOP, {"rigging.D1": "6 mm"}, "rigging.D1.breaking_load=20 kN").details["hardware"].wires["D1"]
    assert (wire.name, wire.breaking_load, wire.mass_per_length) == ("6 mm, own figures", 20e3, 0.178)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"rigging.D7": "6 mm"}, "no wire named D7; its wires are D1, D2"),
        ({"rigging.forstay.stiffness": "5 MN"}, "did you mean forestay?"),
        ({"rigging.D1_aft": "6 mm"}, "no wire named D1_aft"),
        ({"rigging.V3.shortening": "3 mm"}, "no wire named V3"),
        ({"mast.panel9.section": "Z500"}, "no panel named panel9"),
        ({"spreaders.spreader3.section.area": "4 cm2"}, "no spreader named spreader3"),
        ({"rigging.D1": "9 mm"}, "no table has “9 mm”"),
        ({"rigging.D1": "10"}, "no table has “10”"),
        ({"rigging.D1": "9 mm", "rigging.D1.stiffness": "6 MN"}, "no table has “9 mm”"),
        ({"rigging.D1": "6 mm", "rigging.D1.breaking_load": "2830 kN"}, "check their units"),
        ({"mast.section": "F308 A"}, "no table has “F308 A”"),
        ({"mast.section": "oval 180x120"}, "oval depth x width x wall"),
        ({"mast.section": "round 100x60"}, "at most half"),
        ({"mast.section": "Z500", "mast.material": "wood"}, "is of aluminium"),
        ({"mast.section": "Z500", "mast.section.inertia_athwart": "350 in4"}, "more than a solid bar"),
        ({"mast.section": "Z500", "mast.corrosion": "4 mm"}, "leaves nothing of a wall of 3.3 mm"),
        ({"mast.section.inertia_athwart": "380 cm4", "mast.corrosion": "1 mm"}, "give mast.section.wall"),
        ({"mast.section.sketch": "Profile"}, "there is no document here"),
        ({"mast.taper.depth": "60 %"}, "give mast.taper.length too"),
        ({"mast.taper.length": "2 m"}, "give mast.taper.depth or"),
        ({"mast.taper.length": "20 m", "mast.taper.depth": "60 %"}, "stands only 13 m"),
        ({"pillar.tube": "big"}, "like 60.3 x 3.6 mm"),
        ({"hardware.wires": [{"name": "A", "breaking_load": "2830 kN", "diameter": "6 mm"}]}, "A: its breaking load"),
        ({"rigging.range": "string"}, "is not one of 1x19 metric"),
        ({"rigging.continuous": "yes", "rigging.V1": "10 mm"}, "V1 is D3 and D2 running on"),
    ],
)
def test_a_part_that_cannot_be_is_an_error(settings, words):
    result = SLOOP.result(settings)
    assert words in result.error
    assert result.error_keys[0] in settings


def test_continuous_wires_keep_their_own_need_and_reach_the_verticals_together():
    result = SLOOP.result({"rigging.continuous": "yes", "rigging.D2": "6 mm", "rigging.D3": "8 mm"})
    provided = {"D2": 28.3e3, "D3": 45.5e3, "V2": 45.5e3, "V1": 28.3e3 + 45.5e3}
    assert verdicts(result) == {
        (name, "breaking load"): pytest.approx(REQUIRED[f"nbs.{name}.required_strength"] / load)
        for name, load in provided.items()
    }
    exact = {
        f"rigging.{name}.breaking_load": f"{REQUIRED[f'nbs.{name}.required_strength'] + 1} N" for name in ("D2", "D3")
    }
    short = SLOOP.result({"rigging.continuous": "yes", **exact})
    assert [verdict.part for verdict in short.verdicts if not verdict.passes] == ["V1"]


def test_fibre_is_judged_by_stretch_too():
    needed = REQUIRED["nbs.backstay.required_strength"]
    fibre = {"rigging.backstay.material": "dyneema", "rigging.backstay.breaking_load": "75 kN"}
    assert "backstay (no stiffness is given)" in not_judged(SLOOP.result(fibre))
    stretchy = SLOOP.result({**fibre, "rigging.backstay.stiffness": "2 MN"})
    assert verdicts(stretchy)["backstay", "stiffness"] == pytest.approx(needed / 2e6 / 0.01)
    assert stretchy.status == "fail"
    assert (
        SLOOP.result({**fibre, "rigging.backstay.stiffness": "2 MN", "rigging.stretch_limit": "2 %"}).status == "pass"
    )


def test_the_weakest_panel_answers_for_the_mast_fore_and_aft():
    result = SLOOP.result({"mast.section": "Z900E", "mast.panel3.section": "Z500", "mast.top.section": "round 50x2"})
    assert result.values["nbs.mast.utilisation"] == pytest.approx(
        REQUIRED["nbs.mast.required_inertia_fore_aft"] / 730e-8
    )
    assert result.values["nbs.panel1.utilisation"] == pytest.approx(REQUIRED["nbs.panel1.required_inertia"] / 1000e-8)


@pytest.mark.parametrize(
    ("section", "left"),
    [("round 200x4", math.pi / 64 * (198**4 - 192**4)), ("box 200x120x4", (198 * 118**3 - 192 * 112**3) / 12)],
)
def test_corrosion_comes_off_the_outside(section, left):
    result = SLOOP.result({"mast.section": section, "mast.corrosion": "1 mm"})
    assert result.values["nbs.panel1.utilisation"] == pytest.approx(
        REQUIRED["nbs.panel1.required_inertia"] / left / 1e-12
    )


def test_corrosion_of_a_section_known_by_its_wall_alone_is_near_the_thin_wall_rule():
    settings = {"mast.section.inertia_athwart": "380 cm4", "mast.section.wall": "3.6 mm", "mast.corrosion": "0.9 mm"}
    left = SLOOP.result(settings).details["hardware"].sections["panel1"].inertia_athwart / 380e-8
    assert 0.72 < left < 0.75


def test_a_mast_that_was_only_measured_is_a_plain_oval_with_a_warning():
    sizes = {"mast.section.depth": "186 mm", "mast.section.width": "130 mm", "mast.section.wall": "3.6 mm"}
    result = SLOOP.result(sizes)
    assert verdicts(result) == verdicts(SLOOP.result({"mast.section": "oval 186x130x3.6"}))
    assert any("by its sizes alone" in warning for warning in result.warnings)


def test_a_tapered_top_needs_half_its_modulus_at_the_masthead():
    taper = {"mast.taper.length": "2.6 m", "mast.taper.depth": "50 %", "mast.taper.width": "50 %"}
    result = FRACTIONAL.result({"mast.section": "solid round 200", **taper})
    needed = result.values["nbs.top.required_modulus_athwart"]
    assert verdicts(result)["top", "modulus athwartships"] == pytest.approx(needed / 2 / (math.pi * 0.1**3 / 32))
    assert not any("The taper starts" in warning for warning in result.warnings)
    long = FRACTIONAL.result({**taper, "mast.taper.length": "6 m"})
    assert any("no lower than 9.1 m" in warning for warning in long.warnings)


def test_a_tapered_panel_has_the_buckling_load_of_a_cone():
    """Where I goes as x⁴, a pin-ended column buckles at π²·E·√(I₁·I₂) / l²."""
    taper = {"mast.taper.length": "4.3 m", "mast.taper.depth": "60 %", "mast.taper.width": "60 %"}
    sections = Sloop(hounds=13).result({"mast.section": "solid round 200", **taper}).details["hardware"].sections
    full = math.pi * 0.2**4 / 64
    assert sections["panel2"].inertia_athwart == pytest.approx(full)
    assert sections["panel3"].inertia_athwart == pytest.approx(full * 0.6**2, rel=2e-3)


def test_a_free_standing_mast_is_judged_by_its_lesser_modulus():
    lines = [line for line in FREE.lines() if line.name in ("mast", "boom")]
    settings = {**FREE.settings(), "mast.free_standing": "yes", "mast.section": "F380 A"}
    result = evaluate(lines, Inputs.read(settings)).results[0]
    assert result.error is None
    needed = result.values["free_standing.mast.required_modulus"]
    assert result.values["free_standing.mast.utilisation"] == pytest.approx(needed / 58.5e-6)
    assert verdicts(result)["mast", "modulus athwartships"] == pytest.approx(needed / 58.5e-6)
    assert result.details["hardware"].choices[0].lightest.shape == "round"


def test_a_slender_pillar_is_judged_by_its_euler_load():
    result = SLOOP.result({"pillar.tube": "Ø42,4 × 2,6", "pillar.length": "2.5 m"})
    euler = math.pi**2 * 206e9 * math.pi / 64 * (0.0424**4 - 0.0372**4) / 2.5**2
    assert result.values["nbs.pillar.utilisation"] == pytest.approx(
        REQUIRED["nbs.pillar.design_load"] / euler, rel=1e-3
    )
    assert result.status == "fail"
    assert "keel-stepped" in Sloop(bury=1.5).result({"pillar.tube": "60.3x3.6"}).error

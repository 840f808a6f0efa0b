"""The recommended parts, the fittings and the mass."""

import math

import pytest
from support import other_rigs
from support.drawings import Sloop, random_sloop

from freecad_rig.core.evaluation import evaluate
from freecad_rig.core.hardware.catalogue import shipped
from freecad_rig.core.hardware.choice import lightest_section, lightest_wire
from freecad_rig.core.hardware.generic import generic_range
from freecad_rig.core.hardware.picking import Picker
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.job import Job

SLOOP = Sloop()


def choices(result):
    assert result.error is None
    return {choice.part: choice for choice in result.details["hardware"].choices}


def accepted(result):
    return Picker(result).accepting(result.details["hardware"].choices)


def variations(seed):
    return [
        {},
        {"rigging.continuous": "yes", "rigging.range": "rod"},
        {"mast.material": "wood", "boom.material": "wood", "spreaders.material": "wood", "rigging.range": "1x19 inch"},
        {"mast.corrosion": "0.5 mm", "pillar.corrosion": "1 mm", "boom.range": "box", "rigging.continuous": "yes"},
        {"mast.taper.length": "2 m", "mast.taper.depth": "55 %", "mast.taper.width": "80 %", "mast.range": "round"},
    ][seed % 5]


@pytest.mark.parametrize("seed", range(30))
def test_what_is_recommended_passes_when_it_is_given(seed):
    sloop, settings = random_sloop(seed, spreaders=seed % 4), variations(seed)
    first = sloop.result(settings, only=("nbs",))
    second = sloop.result({**settings, **accepted(first)}, only=("nbs",))
    assert second.status == "pass"
    assert second.values["hardware.rig.mass"] == pytest.approx(first.values["hardware.rig.mass"])
    assert choices(second)["mast"].utilisation == pytest.approx(
        max(each.utilisation for each in second.verdicts if each.part.startswith(("panel", "top", "mast")))
    )


@pytest.mark.parametrize("seed", range(4))
def test_every_lighter_part_fails(seed):
    sloop = random_sloop(seed, spreaders=seed)
    found = choices(sloop.result(only=("nbs",)))
    for part in ("D1", "forestay"):
        lighter = [wire for wire in shipped("1x19 metric") if wire.diameter < found[part].lightest.diameter]
        assert all(sloop.result({f"rigging.{part}": wire.name}, ("nbs",)).status == "fail" for wire in lighter[-1:])
        assert found[part].next_size.breaking_load > found[part].lightest.breaking_load
    lighter = [each for each in generic_range("generic oval", "mast", False) if each.area < found["mast"].lightest.area]
    assert lighter
    assert {sloop.result({"mast.section": each.name}, ("nbs",)).status for each in lighter} == {"fail"}


@pytest.mark.parametrize(
    ("strength", "name"), [(28.3e3, "6 mm"), (28.31e3, "7 mm"), (1, "3 mm"), (131e3, "14 mm"), (131.1e3, None)]
)
def test_the_lightest_wire_by_the_lowest_breaking_load(strength, name):
    found = lightest_wire(Job(SLOOP.rig(), Inputs()), "D1", strength)
    assert (found and found.name) == name


def test_the_lightest_section_among_the_makers():
    job = Job(SLOOP.rig(), Inputs.read({"mast.range": "makers"}))
    names = [lightest_section(job, "mast", inertia_athwart=cm4 * 1e-8) for cm4 in (350, 351, 381, 1001)]
    assert [found and found.name for found in names] == ["Z-Spars Z500", "Francespar F380 A", "Z-Spars Z900E", None]


def test_one_wire_may_have_a_range_of_its_own():
    found = choices(SLOOP.result({"rigging.range": "1x19 inch", "rigging.forestay.range": "rod"}))
    assert (found["D2"].lightest.range, found["forestay"].lightest.range) == ("1x19 inch", "rod")


def test_where_nothing_is_strong_enough_it_says_so():
    result = Sloop(moment=200_000).result({"mast.range": "makers"})
    assert choices(result)["V1"].lightest is None and choices(result)["mast"].lightest is None
    assert any("“1x19 metric” is strong enough for V1" in warning for warning in result.warnings)
    assert any("“makers” is strong enough for the mast" in warning for warning in result.warnings)
    assert result.status == "sized"


@pytest.mark.parametrize(
    ("sloop", "wires"),
    [
        (
            Sloop(6, 4.8, (), (), 0.65, j=1.6, backstay_base=0, boom_height=0.7, boom=2.3, moment=900, freeboard=0.4),
            "1x19",
        ),
        (Sloop(27, 26.8, (7, 14, 21), (2.2, 1.9, 1.4), 2.4, j=8, backstay_base=11, boom=7.5, moment=190e3), "rod"),
    ],
)
def test_the_ranges_reach_from_a_dinghy_to_twenty_metres(sloop, wires):
    found = choices(sloop.result({"rigging.range": wires}, only=("nbs",)))
    assert all(found[part].lightest for part in found if part != "V1")
    assert found["mast"].utilisation > 0.7


def test_a_continuous_wire_makes_up_for_a_thin_one_beside_it():
    result = SLOOP.result({"rigging.continuous": "yes", "rigging.D2": "3 mm"})
    bundle = result.details["hardware"].wires["V1"]
    assert bundle.name == "10 mm + 3 mm" and bundle.breaking_load >= result.values["nbs.V1.required_strength"]
    assert "V1" not in choices(result)


def test_fittings_follow_the_wire_that_is_fitted():
    result = SLOOP.result({"rigging.D1": "10 mm", "rigging.V1": "3 mm", "rigging.turnbuckle_factor": "1.25"})
    values, needed = result.values, result.values["nbs.V1.required_strength"]
    assert values["hardware.D1.turnbuckle_strength"] == pytest.approx(1.25 * 71.1e3)
    assert values["hardware.V1.chainplate_strength"] == pytest.approx(1.5 * needed)
    assert "hardware.D2.chainplate_strength" not in values
    rows = next(table.rows for table in result.tables if table.key == "hardware.fittings")
    assert rows[-1] == ["D1 + V1, on one plate", None, pytest.approx(1.5 * (71.1e3 + needed))]


def test_mass_and_centre_by_hand():
    sloop = Sloop(8, 8, (), (), 1.5, bury=1, j=2.5, backstay_base=0, boom_height=1, boom=3, moment=4000)
    parts = {
        "mast.section": "Z900E",
        "rigging.D1": "5 mm",
        "rigging.forestay": "4 mm",
        "boom.section": "solid round 50",
    }
    pieces = [
        (9 * 9.72, 3.5),
        (2 * math.hypot(8, 1.5) * 0.124, 4),
        (math.hypot(8, 2.5) * 0.079, 4),
        (3 * math.pi * 0.025**2 * 2700, 1),
    ]
    values, mass = sloop.result(parts).values, sum(mass for mass, _ in pieces)
    assert values["hardware.rig.mass"] == pytest.approx(mass)
    assert values["hardware.rig.centre_height"] == pytest.approx(sum(m * z for m, z in pieces) / mass)


def test_a_tapered_mast_weighs_what_its_frustum_does():
    taper = {"mast.taper.length": "13 m", "mast.taper.depth": "50 %", "mast.taper.width": "50 %"}
    values = SLOOP.result({"mast.section": "solid round 200", **taper}).values
    assert values["hardware.mast.mass"] == pytest.approx(2700 * math.pi * 13 / 3 * (0.01 + 0.005 + 0.0025), rel=1e-3)


@pytest.mark.parametrize(
    "name", ["cutter", "split_backstay", "twin_backstays", "ketch", "catamaran", "jumpers", "gaffer"]
)
def test_other_rigs_pass_with_what_is_recommended(name):
    lines, settings = getattr(other_rigs, name)(), {"boat.righting_moment": "20 kN*m", "boat.freeboard": "1 m"}
    for result in evaluate(lines, Inputs.read(settings)).results:
        assert choices(result)["mast"].lightest
        prefix = "" if result.rig.mast_name == "main" else f"{result.rig.mast_name}."
        settings.update({prefix + key: value for key, value in accepted(result).items()})
    for result in evaluate(lines, Inputs.read(settings)).results:
        assert (result.status, result.reasons_for_failing) == ("pass", [])

from itertools import product

import numpy as np
import pytest
from support.drawings import Sloop, random_sloop
from support.optimising import Bench

from freecad_rig.core.analysis import analyse
from freecad_rig.core.errors import Cancelled, InputError, RigError
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.optimiser.designs import Designer
from freecad_rig.core.optimiser.lightest import optimise
from freecad_rig.core.optimiser.outcome import as_result
from freecad_rig.core.optimiser.parts import changed
from freecad_rig.core.optimiser.scales import OUT_OF_BOUNDS
from freecad_rig.core.optimiser.search import least_on_grid
from freecad_rig.core.rig import DIAGONAL
from freecad_rig.optimising import optimise_file
from freecad_rig.options import Options
from freecad_rig.paths import EXAMPLES

SMALL = Sloop(9.5, 8.3, (4.2,), (0.9,), 1.05, j=2.7, backstay_base=4.5, boom_height=0.9, boom=3.1, moment=7500.0)
ONE_COUNT = {"optimise.other_counts": "no"}
ANYTHING = {
    "optimise.least_shroud_angle": 5,
    "optimise.longest_spreader": "4 m",
    "optimise.shortest_panel": "0.2 m",
    "optimise.narrowest_chainplates": "0.1 m",
    "optimise.widest_chainplates": "5 m",
}


def optimum(sloop, settings=None, only=("nbs",), **options):
    inputs = Inputs.read({**sloop.settings(), **(settings or {})})
    return optimise([sloop.rig()], inputs, only=only, **options), inputs


@pytest.mark.parametrize("seed", range(24))
def test_arrays_give_the_demands_and_the_mass_that_check_gives(seed):
    sloop = random_sloop(seed, spreaders=seed % 4)
    sloop.moment /= 2
    settings = {
        "nbs.load_cases": "envelope" if seed % 3 == 0 else "separate",
        "rigging.continuous": seed % 5 == 0,
        "rigging.range": "rod" if seed % 7 == 0 else "1x19 metric",
        "mast.corrosion": "0.2 mm" if seed % 6 == 1 else None,
    }
    bench = Bench(sloop, {**ANYTHING, **settings})
    points = bench.near_drawn(np.random.default_rng(seed), 4)
    required, masses = (
        bench.scales.loader.loads(bench.variant(points)).required,
        bench.scales.weigh(bench.variant(points)),
    )
    unchanged = []
    for index, point in enumerate(zip(*points)):
        values = bench.checked(point).values
        assert {key: demand[index] for key, demand in required.items()} == pytest.approx(
            {key: values[f"nbs.{key}"] for key in required}, rel=1e-9
        )
        if masses[index] < OUT_OF_BOUNDS:
            unchanged.append(values["hardware.rig.mass"] - masses[index])
    outfit = bench.designer.before.details["hardware"]
    stays = [wire for wire in bench.rig.wires if wire not in bench.rig.shrouds]
    stays_and_boom = (
        sum(wire.length * outfit.wires[wire.name].mass_per_length for wire in stays) + values["hardware.boom.mass"]
    )
    assert unchanged == pytest.approx([stays_and_boom] * max(1, len(unchanged)))


@pytest.mark.parametrize("moment", [5000.0, 7500.0, 11000.0, 16000.0])
@pytest.mark.parametrize(
    ("changes", "bounds"),
    [
        ({}, {"optimise.narrowest_chainplates": "0.95 m"}),
        (
            {"roots": (3.0, 5.7), "tips": (0.6, 0.5), "half_width": 0.62, "sweep": 15.0},
            {"optimise.shortest_panel": "2.6 m", "optimise.shortest_spreader": "0.45 m"},
        ),
    ],
    ids=["one spreader, free chainplates", "two spreaders"],
)
def test_the_search_does_as_well_as_trying_every_variant(moment, changes, bounds):
    bench = Bench(Sloop(**{**vars(SMALL), **changes, "moment": moment}), bounds)
    grids = bench.bounds.grids()
    every = [axis.ravel() for axis in np.meshgrid(*grids)]
    assert len(every[0]) > 100_000
    parts = zip(*(np.array_split(axis, 30) for axis in every))
    least = min(bench.scales.weigh(bench.variant(part)).min() for part in parts)
    found = least_on_grid(lambda point: bench.scales.weigh(bench.variant(point)), grids, lambda share: None)
    assert found[0][0] == pytest.approx(least, rel=1e-12) and least < OUT_OF_BOUNDS


@pytest.mark.parametrize("governing", ["nbs", "nbs, skene"])
def test_the_optimum_is_as_light_as_checking_every_rig_in_a_small_box(governing):
    box = {"lowest_spreader": "3.95 m", "highest_spreader": "4.06 m", "shortest_spreader": "0.84 m"}
    settings = {"optimise": {**box, "longest_spreader": "0.93 m"}, "design.governing_methods": governing}
    masses = []
    for height, length in product(range(395, 407), range(84, 94)):
        drawn = Sloop(**{**vars(SMALL), "roots": (height / 100,), "tips": (length / 100,)})
        masses.append(drawn.result(settings, only=("nbs", "skene")).values["hardware.rig.mass"])
    found, _ = optimum(SMALL, {**settings, **ONE_COUNT}, only=("nbs", "skene"))
    assert found.best.mass == pytest.approx(min(masses)) and min(masses) < max(masses)


def test_the_winner_passes_within_the_bounds_and_other_numbers_are_compared():
    bounds = {
        "least_shroud_angle": 11,
        "longest_spreader": "1.1 m",
        "shortest_panel": "2.5 m",
        "widest_chainplates": "1.5 m",
    }
    found, inputs = optimum(Sloop(sweep=10.0, dihedral=5.0, rake=2.0), {"optimise": bounds})
    assert sorted(found.by_count) == [1, 2, 3]
    assert found.best.mass == min(design.mass for design in found.by_count.values())
    for design in found.by_count.values():
        rig = design.rig
        assert analyse(rig, changed(inputs, design.changes), only=("nbs",)).status == "pass"
        assert min(map(rig.angle_athwart, rig.with_role(DIAGONAL))) >= 11 - 1e-6
        assert max(strut.length for strut in rig.spreaders) <= 1.1 + 1e-9
        assert min(panel.length for panel in rig.panels) >= 2.5 - 1e-9
        assert 1.35 <= rig.chainplate_half_width <= 1.5 + 1e-9
        assert rig.wire("forestay") == found.before.rig.wire("forestay")


def test_an_optimum_is_left_as_it_stands():
    first, inputs = optimum(SMALL, ONE_COUNT)
    again = optimise([first.best.rig], changed(inputs, first.best.changes), only=("nbs",))
    assert again.best.is_as_drawn and again.best.changes == {}
    values = as_result(again).values
    assert values["optimise.mass.after"] == values["optimise.mass.before"] == pytest.approx(first.best.mass)


def test_parts_that_are_given_are_kept_or_chosen_from_their_own_range():
    given = {"rigging.forestay": "10 mm", "rigging.backstay.breaking_load": "1 kN", "rigging.D2": "-17"}
    found, _ = optimum(SMALL, {**ONE_COUNT, **given, "mast.section": "F380 A", "optimise.keep_mast": "yes"})
    outfit = found.best.result.details["hardware"]
    assert found.before.status == "fail" and found.best.result.status == "pass"
    assert outfit.wires["forestay"].name == "10 mm" and "F380" in outfit.as_made["panel1"].name
    assert outfit.wires["D2"].range == "rod" and outfit.wires["D2"].name != "-17"


def test_what_cannot_be_optimised_says_why():
    with pytest.raises(RigError, match="least shroud angle"):
        optimum(SMALL, {"optimise.least_shroud_angle": 30})
    with pytest.raises(InputError, match="optimise.shortest_spreader"):
        optimum(SMALL, {"optimise.shortest_spreader": "1 m", "optimise.longest_spreader": "0.5 m"})
    with pytest.raises(InputError, match="give mast.section"):
        optimum(SMALL, {"optimise.keep_mast": "yes"})
    (outcome,) = optimise_file(EXAMPLES / "catamaran.yaml", Options())
    assert "diamonds" in outcome.result.error


def test_it_can_be_cancelled():
    def stop(share, doing):
        raise Cancelled

    with pytest.raises(Cancelled):
        optimum(SMALL, progress=stop)


def test_the_winner_is_confirmed_and_what_the_analysis_finds_is_said():
    found, inputs = optimum(SMALL, ONE_COUNT, only=())
    checked = analyse(found.best.rig, changed(inputs, found.best.changes))
    assert checked.status == "pass" and "nonlinear" in checked.methods
    result = as_result(found)
    has_findings = any(text.startswith("In the nonlinear analysis") for text in checked.warnings)
    assert result.values["optimise.confirmed"] == (not has_findings)
    assert any("not all the others" in text for text in result.warnings) == has_findings


def test_a_winner_that_the_analysis_fails_is_made_heavier_until_it_passes():
    light, _ = optimum(SMALL, ONE_COUNT)
    found, inputs = optimum(SMALL, {**ONE_COUNT, "nonlinear.buckling_margin": 3}, only=())
    assert analyse(light.best.rig, changed(inputs, light.best.changes)).status == "fail"
    stiffened = Designer([SMALL.rig()], inputs, (), None).confirmed(light.best)
    assert stiffened.is_stiffened and light.best.mass < min(found.best.mass, stiffened.mass)
    for design in (found.best, stiffened):
        assert analyse(design.rig, changed(inputs, design.changes)).status == "pass"


@pytest.mark.parametrize("mast", [None, "oval 160x108x3"])
def test_the_winner_does_no_worse_in_any_nonlinear_case_than_the_rig_as_it_stands(mast):
    found, _ = optimum(Sloop(**{**vars(SMALL), "sweep": 22.0}), {**ONE_COUNT, "mast.section": mast}, only=())
    before, after = (
        {item.case.name for item in result.details["nonlinear"].collapses}
        for result in (found.before, found.best.result)
    )
    assert after <= before and found.best.mass <= found.before.values["hardware.rig.mass"]
    assert not mast or as_result(found).values["optimise.confirmed"] == 1


def test_a_winner_that_another_method_would_fail_says_so():
    result = as_result(optimum(SMALL, ONE_COUNT, only=())[0])
    weak = [wire for wire in ("D1", "D2", "V1") if result.values[f"skene.{wire}.utilisation"] > 1]
    warning = next(text for text in result.warnings if "do not govern ask for more" in text)
    assert weak and "by Skene" in warning and all(wire in warning for wire in weak)

"""Stays that end off the mast's axis, against NBS's formulas at the drawn angles and against the mast's balance."""

import math
import re

import numpy as np
import pytest
from support import other_rigs
from support.drawings import Sloop
from support.recognising import changed, figures, mapped, turn

from freecad_rig.core.evaluation import evaluate
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.optimiser.family import with_spreaders
from freecad_rig.core.optimiser.redrawing import redrawn
from freecad_rig.core.recognition import recognise

BACKSTAY = "nbs.backstay.required_strength"


def on_cranes(sloop, ahead, astern):
    lines = changed(sloop.lines(), "forestay", start=sloop.at(sloop.hounds, ahead))
    return changed(lines, "backstay", start=sloop.at(sloop.height, -astern))


def pull(lines, name):
    """A unit tension's force on the mast, and its moment about the deck."""
    top, foot = next(np.array(line[:2]) for line in lines if line.name == name)
    force = (foot - top) / np.linalg.norm(foot - top)
    return force, abs(np.cross(top, force)[1])


@pytest.mark.parametrize("rake", [0, 3])
@pytest.mark.parametrize("bearing", [0, 130])
@pytest.mark.parametrize(("ahead", "astern"), [(0, 0.3), (0.3, 0), (0.1, 0.38), (0.07, 0.07), (0.38, 0.38)])
def test_a_masthead_backstay_meets_both_the_formula_and_statics(ahead, astern, bearing, rake):
    sloop = Sloop(hounds=13, rake=rake)
    lines, forestay = on_cranes(sloop, ahead, astern), 15 * 33000 / (13 + 1.1)
    (forward, forward_moment), (aft, aft_moment) = pull(lines, "forestay"), pull(lines, "backstay")
    by_formula = forestay * -(forward @ sloop.at(0, 1)) / (aft @ sloop.at(0, 1))
    found = figures(mapped(lines, lambda point: turn((0, 0, 1), bearing) @ point), sloop)
    assert found["nbs.forestay.required_strength"] == pytest.approx(forestay)
    assert found[BACKSTAY] == pytest.approx(max(by_formula, forestay * forward_moment / aft_moment))


@pytest.mark.parametrize("astern", [0.07, 0.3])
def test_a_fractional_backstay_is_sized_at_its_drawn_angle(astern):
    sloop = Sloop(hounds=11)
    right = 2.8 * 33000 / ((1.1 + 1.2 + 11.6) * math.sin(math.atan2(6 - astern, 13)))
    assert figures(on_cranes(sloop, 0, astern), sloop)[BACKSTAY] == pytest.approx(right)


def test_a_split_backstay_on_a_crane():
    lines = changed(other_rigs.split_backstay(), "backstay", start=(-0.3, 0, 13))
    (forward, _), (aft, _), (leg, _) = (pull(lines, name) for name in ("forestay", "backstay", "backstay_leg"))
    right = 15 * 33000 / (12.8 + 1.1) * forward[0] / -aft[0]
    found = figures(lines, Sloop())
    assert found[BACKSTAY] == pytest.approx(right)
    assert found["nbs.backstay_leg.required_strength"] == pytest.approx(right / (2 * leg @ aft))


def test_a_rig_that_the_optimiser_draws_anew_keeps_its_crane():
    sloop = Sloop(hounds=13)
    lines = on_cranes(sloop, 0, 0.3)
    found = recognise(lines)
    anew = redrawn(lines, found, with_spreaders(found.rigs[0], 3))
    assert figures(anew, sloop)[BACKSTAY] == pytest.approx(figures(lines, sloop)[BACKSTAY])
    assert figures(anew, sloop)[BACKSTAY] > 1.02 * figures(sloop.lines(), sloop)[BACKSTAY]


@pytest.mark.parametrize("astern", [0.07, 0.3])
def test_the_nonlinear_analysis_names_the_moment_of_a_crane_that_it_leaves_out(astern):
    sloop = Sloop(hounds=13)
    result = evaluate(on_cranes(sloop, 0, astern), Inputs.read(sloop.settings())).results[0]
    said = re.findall(r"Backstay is drawn to a crane, 300 mm .* up to (\d+) N·m", " ".join(result.warnings))
    tension = max(value for key, value in result.values.items() if re.fullmatch(r"nonlinear.*backstay.tension", key))
    down = 13 / math.hypot(13, 6 - astern)
    assert list(map(float, said)) == ([pytest.approx(tension * down * astern, abs=1)] if astern > 0.2 else [])
    assert "crane" in " ".join(result.warnings_on("nonlinear")) or astern < 0.2

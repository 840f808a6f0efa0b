"""Sketches that do not cross at the mast give the figures of ones that do, or a message with the offset."""

import math

import pytest
from support import other_rigs
from support.drawings import Sloop
from support.recognising import changed, fault, figures, main_figures, mapped, turn, without

from freecad_rig.core.recognition import recognise
from freecad_rig.core.recognition.lines import Line
from freecad_rig.core.recognition.mast_views import LEANT
from freecad_rig.core.recognition.side_view import FROM_SIDE_VIEW

SLOOPS = [Sloop(), Sloop(hounds=11, sweep=20), Sloop(rake=2, bury=1.5, double_lowers=True), Sloop(roots=(), tips=())]


def front_view(sloop, both_sides=False):
    lines = [line for line in sloop.lines(both_sides) if line.end[1] or line.name == "mast"]
    return mapped(lines, lambda point: point * (0, 1, 1))


def side_view(sloop, offset):
    lines = [line._replace(name=f"side {line.name}") for line in sloop.lines()]
    return mapped(lines, lambda point: point * (1, 0, 1) + offset)


def doubts(lines):
    return [warning for warning in recognise(lines).warnings if warning not in (LEANT, FROM_SIDE_VIEW)]


@pytest.mark.parametrize("ahead", [-0.1, 0.1])
def test_the_backstay_of_views_100_mm_apart(ahead):
    lines = front_view(Sloop()) + side_view(Sloop(), (ahead, 0, 0))
    right = 15 * 33000 / (12.8 + 1.1) * (4 / math.hypot(4, 12.8)) / (6 / math.hypot(6, 13))
    assert figures(lines, Sloop())["nbs.backstay.required_strength"] == pytest.approx(right)
    (warning,) = doubts(lines)
    assert warning.startswith("mast and side mast") and "100 mm apart" in warning


@pytest.mark.parametrize("sloop", SLOOPS)
@pytest.mark.parametrize("both_sides", [False, True])
@pytest.mark.parametrize("bearing", [0, 50, 90, 180, 270])
@pytest.mark.parametrize("distance", [0.005, 0.025, 0.045, 0.15, 0.35])
def test_views_apart_are_sized_as_if_they_crossed(sloop, both_sides, bearing, distance):
    lines = front_view(sloop, both_sides) + side_view(sloop, turn((0, 0, 1), bearing) @ (distance, 0, 0))
    lines = mapped(lines, lambda point: turn((0, 0, 1), 37) @ point)
    assert main_figures(lines, sloop) == pytest.approx(main_figures(sloop.lines(), sloop))
    if not sloop.rake:
        assert [f"{distance * 1000:.0f} mm apart" in warning for warning in doubts(lines)] == [True] * (distance > 0.03)


def test_a_front_view_whose_mast_is_drawn_panel_by_panel():
    sloop, levels = Sloop(), (0, 4.4, 8.7, 13)
    front = without(front_view(sloop), "mast") + [Line((0, 0, a), (0, 0, b)) for a, b in zip(levels, levels[1:])]
    assert figures(front + side_view(sloop, (0, 0.02, 0)), sloop) == pytest.approx(figures(sloop.lines(), sloop))
    assert "80 mm higher" in doubts(front + side_view(sloop, (0, 0, 0.08)))[0]


def test_each_mast_of_a_ketch_is_joined_to_the_side_view():
    lines = changed(other_rigs.ketch(), "backstay", end=(-5, 0, 0))
    front = [line for line in lines if line.end[1] or line.name.endswith("mast")]
    side = mapped([line for line in lines if not line.end[1]], lambda point: point + (0.1, 0.05, 0))
    for found, right in zip(recognise(front + side).rigs, recognise(lines).rigs):
        assert {wire.name: wire.pin_to_pin for wire in found.wires} == pytest.approx(
            {wire.name: wire.pin_to_pin for wire in right.wires}
        )


@pytest.mark.parametrize(
    ("offset", "words"),
    [((0.5, 0, 0), "500 mm apart"), ((-0.6, 0.8, 0), "1000 mm apart"), ((0, 0, 0.6), "600 mm higher")],
)
def test_views_far_apart_are_refused(offset, words):
    message, named = fault(front_view(Sloop()) + side_view(Sloop(), offset))
    assert words in message and named == {"mast", "side mast"}


@pytest.mark.parametrize("ahead", [0, 0.1])
@pytest.mark.parametrize("rise", [-0.12, -0.01, 0.01, 0.04, 0.12])
def test_views_at_different_heights_are_named(ahead, rise):
    warning = doubts(front_view(Sloop()) + side_view(Sloop(), (ahead, 0, rise)))[0]
    assert "side mast" in warning and f"{abs(rise) * 1000:.0f} mm higher" in warning


def test_a_misplaced_view_with_no_mast_of_its_own_is_named():
    sloop = Sloop()
    for lines in (
        front_view(sloop) + without(side_view(sloop, (0.1, 0, 0)), "side mast"),
        without(front_view(sloop), "mast") + side_view(sloop, (0.1, 0, 0)),
        without(front_view(sloop), "mast") + side_view(sloop, (0, 0.1, 0)),
    ):
        assert any("100 mm" in warning for warning in doubts(lines))


def test_a_spreader_at_another_height_in_the_side_view_is_named():
    sloop = Sloop(hounds=11, sweep=15)
    side = [line for line in side_view(sloop, (0, 0, 0)) if line.name[5] not in "DV"]
    side = changed(side, "side spreader1", start=(0, 0, 4.5), end=(-0.32, 0, 4.5))
    (warning,) = doubts(front_view(sloop) + side)
    assert warning.startswith("side spreader1") and "100 mm" in warning


def test_two_walls_and_no_centreline_are_named():
    walls = [Line((x, 0, 0), (x, 0, 13), "wall") for x in (-0.09, 0.09)]
    lines = changed(changed(Sloop().lines(), "forestay", start=(0.09, 0, 12.8)), "backstay", start=(-0.09, 0, 13))
    assert any("180 mm apart" in warning for warning in doubts(without(lines, "mast") + walls))

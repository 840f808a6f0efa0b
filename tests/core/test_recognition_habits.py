"""What else people draw beside a rig must change none of its figures, or else be named."""

import numpy as np
import pytest
from support import other_rigs
from support.drawings import Sloop
from support.other_rigs import lines_of, shifted
from support.recognising import assert_named_as_drawn, changed, fault, figures, main_figures, mapped, turn, without

from freecad_rig.core.recognition import recognise
from freecad_rig.core.recognition.lines import Line


def polyline(name, *points):
    return [Line(start, end, name) for start, end in zip(points, points[1:])]


def two_sketches(sloop, both_sides=False):
    """A front view, and a side view that shows the shrouds again."""
    front = [line for line in sloop.lines(both_sides) if line.end[1] or line.name == "mast"]
    return mapped(front, lambda point: point * (0, 1, 1)) + mapped(sloop.lines(), lambda point: point * (1, 0, 1))


def assert_sized_as(sloop, lines):
    assert figures(lines, sloop) == pytest.approx(figures(sloop.lines(), sloop), abs=1e-6)


@pytest.mark.parametrize("clew", [(-2, 0.3), (-1.5, 1.4), (-0.05, 0.7), (0, 0.5), (1, 0.3), (1.5, 1.8)])
@pytest.mark.parametrize(("tack", "head"), [(0, 1), (0.04, 0.96), (0, 0.9)])
def test_a_headsails_outline(clew, tack, head):
    sloop = Sloop(hounds=11, boom=3.5)
    tack, head = ((4 * (1 - share), 0, 11 * share) for share in (tack, head))
    assert_sized_as(sloop, sloop.lines() + polyline("jib", tack, head, (clew[0], 0, clew[1]), tack))


@pytest.mark.parametrize("backstay_base", [6, 0])
def test_a_leech_and_lazy_jacks_that_end_along_the_boom(backstay_base):
    sloop = Sloop(hounds=11, backstay_base=backstay_base)
    sail = polyline("main", (0, 0, 1.3), (0, 0, 12.8), (-4, 0, 1.3))
    assert_sized_as(sloop, sloop.lines() + sail + polyline("jack", (0, 0, 8), (-3.2, 0, 1.2)))


def test_a_mainsail_on_the_masts_aft_face_is_not_a_headsail():
    sloop, tack = Sloop(), (-0.1, 0, 1.2)
    lines = changed(sloop.lines(), "boom", start=tack)
    assert_sized_as(sloop, lines + polyline("main", tack, (-0.1, 0, 12.7), (-4.2, 0, 1.2)))


def test_full_battens_of_which_one_touches_the_backstay():
    sloop = Sloop()
    leech = [(-0.4, 0, 12.7), (-1.9, 0, 9.6), (-3, 0, 6.5), (-3.8, 0, 3.7), (-4.2, 0, 1.2)]
    battens = [Line((0, 0, point[2] - 0.1), point) for point in leech[:-1]]
    assert_sized_as(sloop, sloop.lines() + polyline("leech", *leech) + battens)


def test_a_spinnaker_pole_that_touches_the_forestay():
    sloop = Sloop(hounds=11, sweep=20)
    assert_sized_as(sloop, sloop.lines(True) + lines_of(pole=((0, 0, 2.75), (3, 0, 2.75))))


@pytest.mark.parametrize("sloop", [Sloop(), Sloop(hounds=13, double_lowers=True)])
def test_a_halyard_beside_the_mast(sloop):
    assert_sized_as(sloop, two_sketches(sloop) + lines_of(halyard=((0, 0, 13), (0.3, 0, 0))))


@pytest.mark.parametrize("both_sides", [False, True])
@pytest.mark.parametrize("taper", [1, 0.55])
def test_a_mast_drawn_as_its_outline_alone(both_sides, taper):
    sloop = Sloop()
    outline = [(1, 0), (1, 9), (taper, 13), (-taper, 13), (-1, 9), (-1, 0), (1, 0)]
    lines = without(sloop.lines(both_sides), "mast")
    lines += polyline("side", *((0.09 * wall, 0, height) for wall, height in outline))
    lines += polyline("front", *((0, 0.06 * wall, height) for wall, height in outline))
    assert main_figures(lines, sloop) == pytest.approx(main_figures(sloop.lines(), sloop))


def test_a_boom_on_its_gooseneck_and_in_outline():
    sloop = Sloop()
    assert_sized_as(sloop, changed(sloop.lines(), "boom", start=(-0.25, 0, 1.2)))
    assert_sized_as(sloop, lines_of(underside=((0, 0, 1.05), (-4.25, 0, 1.05))) + sloop.lines())


def test_an_eased_boom_does_not_turn_the_centreline():
    sloop = Sloop(hounds=11, sweep=20, backstay_base=0, j=3.4)
    eased = changed(sloop.lines(), "boom", end=(-3.6, 2.1, 1.2))
    assert main_figures(eased, sloop) == pytest.approx(main_figures(sloop.lines(), sloop))


def test_a_backstay_a_little_below_a_masthead_forestay():
    lines = changed(Sloop(hounds=13).lines(), "backstay", start=(0, 0, 12.6))
    assert_named_as_drawn(lines, recognise(lines))


def test_a_spreader_that_passes_its_shroud():
    assert_sized_as(Sloop(), changed(Sloop().lines(), "spreader2", end=(0, 0.975, 8.7)))


def test_verticals_nearly_in_line_are_each_named():
    lines = Sloop(17, 17, (4.2, 8.4, 12.6), (1.6, 1.4, 1.21), 1.8).lines(True)
    found = recognise(lines)
    assert_named_as_drawn(lines, found)
    assert not found.warnings


def test_a_topside_in_line_with_the_cap_shroud():
    sloop = Sloop(tips=(1.35, 1))
    assert_sized_as(sloop, sloop.lines() + lines_of(topside=((0, 1.35, 0), (0, 1.35, -0.7))))


def test_a_stem_and_a_transom_below_a_high_sheer():
    lines = changed(changed(Sloop().lines(), "forestay", end=(4, 0, 0.7)), "backstay", end=(-6, 0, 0.6))
    hull = lines_of(stem=((4, 0, 0.7), (3.4, 0, -1)), transom=((-6, 0, 0.6), (-5.7, 0, -0.5)))
    assert figures(lines + hull, Sloop()) == pytest.approx(figures(lines, Sloop()))


@pytest.mark.parametrize("bearing", [0, 37])
@pytest.mark.parametrize(
    "sloop",
    [
        Sloop(hounds=11, sweep=18),
        Sloop(hounds=11, sweep=11, tips=(0.8, 0.7), half_width=0.95),
        Sloop(rake=3, double_lowers=True),
    ],
)
def test_one_side_with_its_side_view(sloop, bearing):
    lines = mapped(two_sketches(sloop), lambda point: turn((0, 0, 1), bearing) @ point)
    assert main_figures(lines, sloop) == pytest.approx(main_figures(sloop.lines(), sloop))


def test_shrouds_in_the_side_view_do_not_take_the_mast_through_a_cabin_top():
    def on_cabin(lines):
        return [
            line if line.name == "mast" else mapped([line], lambda p: p - (0, 0, 0.5 * (p[2] == 0)))[0]
            for line in lines
        ]

    sloop = Sloop(double_lowers=True)
    assert figures(on_cabin(two_sketches(sloop)), sloop) == pytest.approx(figures(on_cabin(sloop.lines()), sloop))


@pytest.mark.parametrize(
    ("low", "high", "words"), [(-1.5, 13, "keel-stepped"), (0, 13.8, "0.80 m above"), (13, 13.8, "aerial")]
)
def test_a_line_that_lengthens_the_mast_is_named(low, high, words):
    (warning,) = recognise(Sloop().lines() + lines_of(extra=((0, 0, low), (0, 0, high)))).warnings
    assert warning.startswith("extra") and words in warning


def test_four_walls_that_are_open_at_the_head():
    sloop, places = Sloop(), [(0.1, 0), (-0.1, 0), (0, 0.07), (0, -0.07)]
    assert_sized_as(sloop, without(sloop.lines(), "mast") + [Line((x, y, 0), (x, y, 13)) for x, y in places])


@pytest.mark.parametrize("hounds", [11, 12.8])
def test_a_spinnaker_halyard_that_passes_for_the_forestay_is_named(hounds):
    lines = Sloop(hounds=hounds).lines() + lines_of(halyard=((0, 0, 13), (4.6, 0, 0)))
    (warning,) = recognise(lines).warnings
    assert warning.startswith("halyard is taken for the forestay")
    assert not recognise(changed(lines, "halyard", correction="forestay")).warnings


@pytest.mark.parametrize(("name", "start"), [("D1", (0, 0.33, 4.4)), ("D3", (0, 0.3, 12.8))])
def test_a_shroud_that_stops_short_of_the_mast_is_named(name, start):
    assert fault(changed(Sloop().lines(), name, start=start))[1] == {name}


def test_doubtful_lowers_and_a_doubtful_bow_are_said():
    assert "double lowers" in recognise(Sloop().lines() + lines_of(old=((0, 0, 4.4), (0, 1.5, 0)))).warnings[0]
    low_backstay = changed(Sloop(hounds=13, boom=0).lines(), "backstay", start=(0, 0, 12.6))
    assert "say which line is the forestay" in recognise(low_backstay).warnings[0]


@pytest.mark.parametrize("aft", [2.2, 4, 5.5, 7])
def test_runners_on_one_side_with_no_backstay(aft):
    sloop = Sloop(hounds=11, roots=(3.6, 7.4), backstay_base=0, j=3.4)
    lines = sloop.lines() + lines_of(runner=((0, 0, 11), (-aft, 1.3, 0)), checkstay=((0, 0, 3.6), (-aft, 1.3, 0)))
    found = recognise(lines)
    assert_named_as_drawn(lines, found)
    assert found.rigs[0].chainplate_half_width == pytest.approx(1.35)


@pytest.mark.parametrize("boom", [4.1, 4.4])
def test_a_schooner_whose_fore_boom_almost_reaches_the_main_mast(boom):
    fore = Sloop(12.4, 12.2, (6,), (1.1,), bury=1.3, backstay_base=0, boom=boom)
    lines = Sloop(j=0, boom=3.9).lines() + lines_of(triatic=((0, 0, 13), (4.5, 0, 12.4)))
    lines += shifted(fore.lines(), 4.5, "foremast")
    assert_named_as_drawn(lines, recognise(lines))


@pytest.mark.parametrize("peak", [(-3.4, 0, 9.2), (-3.5, 0, 11.4), (-4.4, 0, 10.5)])
def test_a_gaff_with_its_sail_and_halyard_is_left_out(peak):
    throat = (0, 0, 7.2)
    sail = polyline("sail", throat, peak, (-5.5, 0, 1.1))
    halyard = Line((0, 0, 9.7), tuple(0.3 * np.array(throat) + 0.7 * np.array(peak)))
    assert recognise([*other_rigs.gaffer(), *sail, halyard]).rigs == recognise(other_rigs.gaffer()).rigs

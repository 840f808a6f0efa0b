import math
from dataclasses import replace

import numpy as np
import pytest
from support import other_rigs
from support.drawings import Sloop, random_sloop, starboard
from support.other_rigs import lines_of
from support.recognising import (
    assert_named_as_drawn,
    changed,
    fault,
    figures,
    main_figures,
    mapped,
    shuffled,
    turn,
    without,
)

from freecad_rig.core.demands import demands
from freecad_rig.core.errors import DrawingError
from freecad_rig.core.evaluation import evaluate
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.recognition import recognise
from freecad_rig.core.recognition.following import follow
from freecad_rig.core.recognition.lines import Line

SEEDS = range(40)
OTHER_RIGS = ["cutter", "split_backstay", "twin_backstays", "ketch", "schooner", "catamaran", "jumpers", "gaffer"]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_sloop_comes_back_as_it_was_drawn(seed):
    sloop = random_sloop(seed)
    lines = sloop.lines(both_sides=seed % 2)
    found = recognise(lines)
    (rig,) = found.rigs
    assert_named_as_drawn(lines, found)
    assert not found.warnings and not rig.irregular
    assert rig.rake == pytest.approx(sloop.rake, abs=1e-6)
    assert (rig.bury, rig.hounds, rig.mast_height) == pytest.approx((sloop.bury, sloop.hounds, sloop.height))
    assert [rig.sweep(spreader) for spreader in rig.spreaders] == pytest.approx([sloop.sweep] * len(sloop.roots))
    for wire in rig.wires:
        assert (*wire.upper, *wire.lower) == pytest.approx(sum(sloop.members()[wire.name], ()), abs=1e-9)


@pytest.mark.parametrize("seed", SEEDS)
def test_moving_turning_mirroring_and_reordering_change_nothing(seed):
    random, sloop = np.random.default_rng(seed), random_sloop(seed)
    matrix = turn((0, 0, 1), random.uniform(0, 360)) @ np.diag([1, random.choice([1, -1]), 1])
    matrix = [np.eye(3), turn((1, 0, 0), -90), turn((0, 1, 0), 90), turn((1, 0, 0), 180)][seed % 4] @ matrix
    offset = random.uniform(-50, 50, 3)
    lines = shuffled(mapped(sloop.lines(both_sides=seed % 3), lambda point: matrix @ point + offset), random)
    assert figures(lines, sloop) == pytest.approx(figures(sloop.lines(), sloop), rel=1e-6, abs=1e-9)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_rig_at_any_angle_is_sized_the_same(seed):
    random, sloop = np.random.default_rng(seed), replace(random_sloop(seed), rake=0, bury=0)
    matrices = (turn(random.normal(size=3), random.uniform(0, 180)) for _ in range(99))
    matrix = next(found for found in matrices if abs(found[:, 2]).max() < 0.96)  # nearer an axis, it reads as rake
    lines = mapped(sloop.lines(both_sides=seed % 2), lambda point: matrix @ point)
    assert main_figures(lines, sloop) == pytest.approx(main_figures(sloop.lines(), sloop), rel=5e-3)


@pytest.mark.parametrize("seed", SEEDS)
def test_loose_drawing_is_read_as_meant(seed):
    random, sloop = np.random.default_rng(seed), random_sloop(seed)
    lines = without(sloop.lines(both_sides=seed % 2), "mast")
    cuts = [-sloop.bury, *sorted(random.uniform(1, sloop.height - 1, 2)), sloop.height]
    lines += [Line(sloop.at(low), sloop.at(high), "mast") for low, high in zip(cuts, cuts[1:])]
    lines += [lines[index] for index in random.choice(len(lines), 3)]
    lines += lines_of(
        deck=((-sloop.backstay_base, 0, 0), (sloop.j, 0, 0)),
        beam=((0, -sloop.half_width, 0), (0, sloop.half_width, 0)),
        waterline=((-9, 0, -sloop.freeboard), (9, 0, -sloop.freeboard)),
    )
    lines = shuffled(mapped(lines, lambda point: point + random.uniform(-0.002, 0.002, 3)), random)
    assert main_figures(lines, sloop) == pytest.approx(main_figures(sloop.lines(), sloop), rel=0.012)


@pytest.mark.parametrize("seed", range(12))
def test_lines_that_end_on_the_masts_wall(seed):
    sloop = replace(random_sloop(seed), rake=0)
    wall = 0.0055 * sloop.height

    def on_wall(line):
        outward = np.array([*line.end[:2], 0]) / math.hypot(*line.end[:2])
        return line._replace(start=tuple(line.start + wall * outward))

    lines = [on_wall(line) if line.name != "mast" and not any(line.start[:2]) else line for line in sloop.lines(True)]
    lines += lines_of(port=((0, wall, 0), (0, wall, sloop.height)), stbd=((0, -wall, 0), (0, -wall, sloop.height)))
    found, on_axis = main_figures(lines, sloop), main_figures(sloop.lines(), sloop)
    del found["nbs.backstay.required_strength"], on_axis["nbs.backstay.required_strength"]  # see test_nbs_cranes.py
    assert found == pytest.approx(on_axis, rel=1e-6)
    assert recognise(lines).rigs[0].wire("forestay").pin_to_pin == pytest.approx(
        math.hypot(sloop.j - wall, sloop.hounds)
    )


@pytest.mark.parametrize("both_sides", [False, True])
@pytest.mark.parametrize("spreaders", range(6))
def test_a_front_view_alone_on_the_xy_plane(spreaders, both_sides):
    sloop = replace(random_sloop(3, spreaders), sweep=0, rake=0, double_lowers=False)
    front = [line for line in sloop.lines(both_sides) if not (line.start[0] or line.end[0])]
    lines = mapped(front, lambda point: np.array([point[1], point[2], 0]))
    found = recognise(lines)
    assert_named_as_drawn(lines, found)
    assert found.rigs[0].chainplate_half_width == pytest.approx(sloop.half_width)


def test_one_line_for_two_verticals_and_one_for_both_spreaders():
    sloop = Sloop(tips=(1.2, 1.2), half_width=1.2)
    lines = without(sloop.lines(), "V1", "V2", "spreader1") + lines_of(cap=((0, 1.2, 0), (0, 1.2, 8.7)))
    lines += starboard(lines) + lines_of(across=((0, -1.2, 4.4), (0, 1.2, 4.4)))
    assert figures(lines, sloop) == pytest.approx(figures(sloop.lines(), sloop))


def test_a_turnbuckle_drawn_as_its_own_line_is_part_of_its_wire():
    sloop, joint = Sloop(), (0, 1.35 * 0.9, 0.44)
    lines = changed(sloop.lines(), "D1", end=joint) + lines_of(turnbuckle=(joint, (0, 1.35, 0)))
    assert figures(lines, sloop) == pytest.approx(figures(sloop.lines(), sloop))


def test_running_rigging_sails_and_hull_lines_are_left_out():
    sloop = Sloop(bury=1.5)
    lines = sloop.lines(True) + lines_of(
        topping_lift=((0, 0, 13), (-4.2, 0, 1.2)),
        sheet=((-4.2, 0, 1.2), (-4.2, 0, 0)),
        vang=((0, 0, 0.2), (-1, 0, 1.2)),
        leech=((0, 0, 12.8), (-1.9, 0, 0.5)),
        foot=((-1.9, 0, 0.5), (4, 0, 0)),
        beam=((0, -1.35, 0), (0, 1.35, 0)),
        topside=((0, 1.35, 0), (0, 1.1, -1.2)),
        bottom=((0, 1.1, -1.2), (0, 0, -1.5)),
        foredeck=((4, 0, 0), (2, 0, -0.05)),
        stem=((4, 0, 0), (2.9, 0, -1.1)),
        keel=((2.9, 0, -1.1), (0, 0, -1.5)),
    )
    assert figures(lines, sloop) == pytest.approx(figures(sloop.lines(), sloop))
    assert "leech" in " ".join(recognise(lines).warnings)


def test_a_mast_raked_in_the_side_view_only():
    sloop = Sloop(rake=3)
    side = [line for line in sloop.lines() if not line.end[1]]
    front = [line for line in sloop.lines(True) if line.end[1] or line.name == "mast"]
    lines = side + mapped(front, lambda point: point * (0, 1, 1))
    assert figures(lines, sloop) == pytest.approx(figures(sloop.lines(), sloop), abs=1e-9)


@pytest.mark.parametrize(
    "sloop", [Sloop(hounds=11, sweep=20), Sloop(double_lowers=True), Sloop(roots=(), tips=(), sweep=20)]
)
def test_sweep_and_double_lowers_from_a_side_view(sloop):
    front = mapped([line for line in sloop.lines(True) if line.end[1]], lambda point: point * (0, 1, 1))
    lines = front + mapped(sloop.lines(), lambda point: point * (1, 0, 1))
    assert figures(lines, sloop) == pytest.approx(figures(sloop.lines(), sloop), abs=1e-9)


def test_a_mast_on_a_cabin_top_stands_above_the_freeboard():
    sloop = Sloop()
    lowered = mapped(without(sloop.lines(), "mast"), lambda point: point - (0, 0, 0.4 * (point[2] == 0)))
    found = figures(lowered + [sloop.lines()[0]], sloop)
    assert found["geometry.mast.bury"] == 0
    assert found["nbs.headsail.lever"] == pytest.approx(1.1 + 0.4 + 12.8)


def test_a_rig_among_ten_thousand_other_edges():
    random, sloop = np.random.default_rng(1), Sloop()
    starts = random.uniform((-7, -2, -2), (5, 2, 0.5), (10_000, 3))
    clutter = [Line(tuple(start), tuple(start + random.uniform(-0.5, 0.5, 3))) for start in starts]
    assert figures(clutter + sloop.lines(), sloop) == pytest.approx(figures(sloop.lines(), sloop))


@pytest.mark.parametrize("both_sides", [False, True])
@pytest.mark.parametrize("kind", OTHER_RIGS)
def test_other_rigs(kind, both_sides):
    random, lines = np.random.default_rng(0), getattr(other_rigs, kind)()
    lines = shuffled(mapped(lines + starboard(lines) * both_sides, lambda point: turn((0, 0, 1), 130) @ point), random)
    found = recognise(lines)
    assert_named_as_drawn(lines, found)
    assert not found.warnings
    assert bool(found.rigs[0].irregular) == (kind in ("catamaran", "jumpers", "gaffer"))


def test_what_the_other_rigs_wires_are_fixed_to():
    def fixed(lines, name, mast=0):
        wire = recognise(lines).rigs[mast].wire(name)
        return wire.upper_on, wire.lower_on, wire.paired

    assert fixed(other_rigs.cutter(), "forestay") == ("mast", "bowsprit", False)
    assert fixed(other_rigs.cutter(), "runner") == ("mast", "deck", True)
    assert fixed(other_rigs.split_backstay(), "backstay_leg") == ("junction", "deck", True)
    assert fixed(other_rigs.ketch(), "triatic", mast=1) == ("mast", "other_mast", False)
    assert fixed(other_rigs.catamaran(), "diamond1") == ("spreader1", "mast", True)


@pytest.mark.parametrize("both_sides", [False, True])
@pytest.mark.parametrize("seed", range(12))
def test_a_rig_with_any_needed_line_missing_is_refused(seed, both_sides):
    sloop = replace(random_sloop(seed), double_lowers=False, inner_forestay=False)
    lines = sloop.lines(both_sides)
    for name in set(sloop.members()) - {"backstay", "boom"}:
        if not sloop.roots and name == "D1" and both_sides:
            continue  # what is left is the whole rig, drawn on one side
        with pytest.raises(DrawingError):
            recognise(without(lines, name))
            pytest.fail(f"sized without {name}")


def test_faults_name_their_lines():
    lines = Sloop().lines()
    message, named = fault(without(lines, "V2", "D3"))
    assert "spreader2 has no shroud" in message and named == {"spreader2"}
    message, named = fault(changed(lines, "V1", start=(0, 1.2, 4.3)))
    assert "100 mm" in message and named == {"spreader1"}
    message, named = fault(changed(Sloop().lines(True), "D1 starboard", end=(0, -1.29, 0)))
    assert "sides differ" in message and "60 mm" in message and named == {"D1", "D1 starboard"}
    message, named = fault(changed(Sloop(double_lowers=True).lines(), "D1_aft", start=(0, 0.3, 4.4)))
    assert "300 mm from the mast" in message and named == {"D1_aft"}
    for low in (1.9, 5, 11):
        in_two = changed(lines, "mast", start=(0, 0, low + 0.2)) + lines_of(foot=((0, 0, 0), (0, 0, low)))
        assert "piece of the mast" in fault(in_two)[0]
    assert "above the chainplates" in fault(changed(lines, "mast", start=(0, 0, 3)))[0]
    assert "no straight lines" in fault([])[0]


@pytest.mark.parametrize("both_sides", [False, True])
@pytest.mark.parametrize("seed", range(12))
def test_a_drawing_with_no_mast_says_so(seed, both_sides):
    assert "No mast" in fault(without(random_sloop(seed).lines(both_sides), "mast"))[0]


@pytest.mark.parametrize(
    ("scale", "words"), [(0.001, "1,000 times too small"), (1000, "1,000 times too large"), (1 / 25.4, "inches")]
)
def test_a_wrong_scale_is_called_that(scale, words):
    assert words in fault(mapped(Sloop().lines(), lambda point: point * scale))[0]


def test_two_boats_are_not_one_rig():
    lines = Sloop().lines()
    assert "not of one boat" in fault(lines + mapped(lines, lambda point: point + (0, 8, 0)))[0]


def test_a_bare_mast_and_a_missing_diagonal_need_the_users_word():
    bare = lines_of(mast=((0, 0, -0.8), (0, 0, 9)), boom=((0, 0, 1), (-4, 0, 1)), deck=((-0.5, 0, 0), (0.5, 0, 0)))
    assert "mast.free_standing" in fault(bare)[0]
    (rig,) = recognise(bare, Inputs.read({"mast.free_standing": "yes"})).rigs
    assert (rig.bury, rig.mast_height, rig.boom.length) == pytest.approx((0.8, 9, 4))
    dinghy = without(Sloop(roots=(6,), tips=(1,)).lines(), "D1")
    assert "drawing.missing_diagonals" in fault(dinghy)[0]
    assert recognise(dinghy, Inputs.read({"drawing.missing_diagonals": "yes"})).rigs[0].irregular


def test_a_guessed_bow_is_said_and_can_be_corrected():
    lines = Sloop(hounds=13, boom=0, j=6, backstay_base=4).lines()
    guess = recognise(lines)
    assert "bow" in guess.warnings[0] and guess.rigs[0].wire("forestay").lower[0] == pytest.approx(4)
    corrected = recognise(changed(lines, "forestay", correction="forestay"))
    assert not corrected.warnings and corrected.rigs[0].wire("forestay").lower[0] == pytest.approx(6)


def test_corrections_are_followed_or_refused():
    lines = Sloop(inner_forestay=True).lines() + lines_of(pillar=((0, 0, -1.6), (0, 0, 0)))
    assert "pillar" in recognise(lines).warnings[0]
    lines = changed(changed(lines, "pillar", correction="left_out"), "inner_forestay", correction="left_out")
    (rig,) = recognise(lines).rigs
    assert not rig.keel_stepped and not rig.wire("inner_forestay")
    assert fault(changed(lines, "pillar", correction="spreader"))[1] == {"pillar"}


def test_lines_are_followed_through_edits():
    before = np.array([line[:2] for line in Sloop().lines()])
    count = len(before)
    assert follow(before, before[1:]) == {index: index - 1 for index in range(1, count)}
    assert follow(before, before[::-1] * 1.3 + 5) == {index: count - 1 - index for index in range(count)}
    wider = np.array([line[:2] for line in Sloop(half_width=1.7, roots=(4.9, 8.7)).lines()])
    assert follow(before, wider[::-1, ::-1]) == {index: count - 1 - index for index in range(count)}
    replaced = np.concatenate([before[:-1], [[(9, 9, 0), (9, 9, 1)]]])
    assert count - 1 not in follow(before, replaced)


def test_a_rig_above_a_tangle_of_long_lines():
    ends = np.random.default_rng(1).uniform((-7, -2, -2), (5, 2, -0.3), (10_000, 2, 3))
    assert recognise(Sloop().lines() + [Line(tuple(a), tuple(b)) for a, b in ends]).rigs[0].type == "M-2"


def test_both_masts_ask_the_same_of_the_triatic():
    results = evaluate(other_rigs.ketch(), Inputs.read(Sloop().settings())).results
    main, mizzen = (demands(result)["triatic", "strength"].governing.value for result in results)
    assert main == mizzen > 0
    assert len({result.details["hardware"].wires["triatic"].name for result in results}) == 1

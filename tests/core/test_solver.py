"""The solver against closed forms, and against itself where a property must hold."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq
from support.stayed_rigs import seeded

from freecad_rig.core.solver import newton, path
from freecad_rig.core.solver.buckling import buckling_factors, buckling_modes
from freecad_rig.core.solver.frame import SLOPE_X, SLOPE_Y, TWIST, Arm, Cable, Frame, Loading, Span, X, Y, Z
from freecad_rig.core.solver.loads import stack_loads
from freecad_rig.core.solver.statics import mast_forces
from freecad_rig.core.solver.structure import assemble

HEIGHT, BENDING = 10.0, 3e5
EULER = math.pi**2 * BENDING / HEIGHT**2
PINNED, BUILT_IN = (X, Y), (X, Y, SLOPE_X, SLOPE_Y)


def column(foot, head, spans=3):
    """Weaker athwartships, and nearly rigid along its length."""
    points = [(0, 0, HEIGHT * node / spans) for node in range(spans + 1)]
    held = [(0, freedom) for freedom in (*foot, Z, TWIST)] + [(spans, freedom) for freedom in head]
    return Frame(points, [Span(1e11, 2 * BENDING, BENDING, BENDING)] * spans, [], [], held)


def solved(frame, loading, shortening=0.0):
    structure = assemble([frame])
    loads = stack_loads(structure, [loading]).shortened(shortening)
    outcome = path.set_up(structure, loads.actions, path.Stepping(1 / 1024))
    return structure, loads, outcome


@pytest.mark.parametrize(
    ("foot", "head", "load"),
    [
        (PINNED, PINNED, EULER),
        (BUILT_IN, (), EULER / 4),
        (BUILT_IN, PINNED, 4.4934095**2 * BENDING / HEIGHT**2),
        (BUILT_IN, BUILT_IN, 4 * EULER),
    ],
)
def test_eulers_columns(foot, head, load):
    structure, _, outcome = solved(column(foot, head), Loading([(HEIGHT, 0, 0, -load / 3)]))
    assert buckling_factors(structure, outcome.response) == pytest.approx([3], rel=1e-3)
    _, _, overloaded = solved(column(foot, head), Loading([(HEIGHT, 0, 0, -load / 0.7)]))
    assert overloaded.endings == [path.BUCKLES]
    assert overloaded.shares == pytest.approx([0.7], abs=0.002)


def test_one_element_is_enough_for_a_pinned_column():
    structure, _, outcome = solved(column(PINNED, PINNED, 1), Loading([(HEIGHT, 0, 0, -1e3)]))
    assert buckling_modes(structure, outcome.response, 2).factors[0] * 1e3 == pytest.approx(
        [EULER, 2 * EULER], rel=6e-4
    )


def test_a_load_inside_a_span_acts_where_it_is():
    """The mast above it carries nothing, so the column is a cantilever of the load's own height."""
    height, side = 0.8 * HEIGHT, 10.0
    load, u = math.pi**2 * BENDING / (8 * height**2), math.pi / math.sqrt(8)
    structure, loads, outcome = solved(column(BUILT_IN, ()), Loading([(height, 0, side, -load)]))
    moved = mast_forces(structure, loads, outcome.response, np.array([height])).movements[0, 0, Y]
    assert moved == pytest.approx(side * height / load * (math.tan(u) / u - 1), rel=1e-3)


def test_the_buckling_mode_is_a_sine_in_the_weak_plane():
    structure, _, outcome = solved(column(PINNED, PINNED, 4), Loading([(HEIGHT, 0, 0, -1e3)]))
    moves = structure.movements(buckling_modes(structure, outcome.response, 1).shapes[0])[0]
    assert moves[:, Y] / moves[2, Y] == pytest.approx(np.sin(np.linspace(0, math.pi, 5)), abs=1e-4)
    assert moves[:, X] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("share", [0.2, 0.5, 0.8])
def test_a_beam_column_under_a_load_at_its_middle(share):
    """δ = Q·L³ / 48EI · 3(tan u − u) / u³, and M = Q·L / 4 · tan u / u, with u = π/2 · √(P / Pe)."""
    side, u = 50.0, math.pi / 2 * math.sqrt(share)
    loading = Loading([(HEIGHT, 0, 0, -share * EULER), (HEIGHT / 2, 0, side, 0)])
    structure, loads, outcome = solved(column(PINNED, PINNED), loading)
    mast = mast_forces(structure, loads, outcome.response, np.array([HEIGHT / 2]))
    deflection = side * HEIGHT**3 / (48 * BENDING) * 3 * (math.tan(u) - u) / u**3
    assert mast.movements[0, 0, Y] == pytest.approx(deflection, rel=1e-3)
    assert abs(mast.moments[0, 0, X]) == pytest.approx(side * HEIGHT / 4 * math.tan(u) / u, rel=1e-3)


@pytest.mark.parametrize(("shortening", "mass"), [(0.02, 0.3), (0.0, 0.3), (-0.05, 0.3), (0.02, 40.0)])
def test_a_sagging_cable_is_the_elastic_catenary(shortening, mass):
    span, axial, gravity = 12.0, 5e6, 9.81
    points = [(0, 0, 0), (0, 0, HEIGHT), (1, 0, 0), (1 + span, 0, 0)]
    held = [*column(BUILT_IN, ()).held, *((node, freedom) for node in (2, 3) for freedom in (X, Y, Z))]
    frame = Frame(points, [Span(1e9, BENDING, BENDING, BENDING)], [], [Cable(2, 3, axial, mass)], held)
    _, _, outcome = solved(frame, Loading(gravity=(0, 0, -gravity)), shortening)
    weight, cut = mass * span * gravity, span - shortening

    def gap(pull):
        return pull * cut / axial + 2 * pull * cut / weight * math.asinh(weight / (2 * pull)) - span

    assert outcome.response.tensions[0, 0] == pytest.approx(brentq(gap, 1e-3, 1e6), rel=3e-3)


def test_a_wire_carries_only_tension():
    """Two guys on a pinned, rigid mast: they share the load until the lee one goes slack."""
    width, axial, pretension = 3.0, 5e6, 1000.0
    length = math.hypot(width, HEIGHT)
    points = [(0, 0, 0), (0, 0, HEIGHT), (0, width, 0), (0, -width, 0)]
    held = [*column(PINNED, (X,), 1).held, *((node, freedom) for node in (2, 3) for freedom in (X, Y, Z))]
    frame = Frame(points, [Span(1e13, 1e8, 1e8, 1e8)], [], [Cable(1, 2, axial), Cable(1, 3, axial)], held)
    for pull, expected in ((1000, [500, 1500]), (3000, [0, 3000])):
        loading = Loading([(HEIGHT, 0, pull * width / length, 0)])
        tensions = solved(frame, loading, pretension * length / axial)[2].response.tensions[0]
        assert tensions == pytest.approx(expected, rel=2e-3)


def test_an_arm_is_a_cantilever_fore_and_aft_and_twists_the_mast():
    reach, arm_bending, torsion, pull = 1.0, 2e4, 2e5, 100.0
    points = [(0, 0, 0), (0, 0, HEIGHT), (0, reach, HEIGHT), (500, reach, HEIGHT)]
    held = [*column(BUILT_IN, BUILT_IN, 1).held, (2, Z), (3, X), (3, Y), (3, Z)]
    frame = Frame(
        points, [Span(1e9, BENDING, BENDING, torsion)], [Arm(1, 2, 1e8, arm_bending)], [Cable(2, 3, 500.0)], held
    )
    structure, _, outcome = solved(frame, Loading(), pull)
    tension = outcome.response.tensions[0, 0]
    expected = tension * (reach**3 / (3 * arm_bending) + reach**2 * HEIGHT / torsion)
    assert structure.movements(outcome.response.unknowns)[0, 2, X] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("seed", range(4))
def test_the_tangent_is_the_residuals_derivative(seed):
    analysis = seeded(seed)[1].details["nonlinear"]
    structure, row = analysis.tuned.structure, np.array([analysis.row_of("full_sail")])
    actions, state = analysis.states.loads.actions.take(row), analysis.states.response.take(row)
    move = np.random.default_rng(seed).normal(size=state.unknowns.shape) * 1e-8
    after, before = (
        newton.respond(structure, actions, newton.sag_of(actions), state.unknowns + way * move) for way in (1, -1)
    )
    stiffness = newton.tangent(structure, state)[0] - structure.tether * structure.layout.tethers - actions.softening[0]
    assert (before.residual - after.residual)[0] / 2 == pytest.approx(stiffness @ move[0], rel=1e-4, abs=1e-6)

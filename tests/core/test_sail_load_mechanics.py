"""The sail-load method's beam, column and vectors, against closed forms and other ways of solving them."""

import math

import numpy as np
import pytest
from pytest import approx

from freecad_rig.core.methods.sail_load import formulas
from freecad_rig.core.methods.sail_load.beam import Beam
from freecad_rig.core.methods.sail_load.column import least_rigidity


def by_deflections(supports, forces):
    """The supports' loads that bring a cantilever, free to move and turn at its foot, back to every support."""
    supports, (heights, sizes) = np.array(supports), np.array(forces).T

    def deflection(at, loaded):
        return np.maximum(at[:, None] - loaded, 0) ** 3 / 6

    rigid = np.stack([np.ones_like(supports), supports])
    matrix = np.block([[deflection(supports, supports), rigid.T], [rigid, np.zeros((2, 2))]])
    return np.linalg.solve(matrix, [*deflection(supports, heights) @ sizes, sizes.sum(), sizes @ heights])[:-2]


def random_beam(seed):
    random = np.random.default_rng(seed)
    supports = list(np.cumsum(random.uniform(1, 5, random.integers(2, 7))))
    top = supports[-1] + random.choice([0, 2])
    forces = [(random.uniform(supports[0], top), random.normal(0, 300)) for _ in range(3)]
    tack, peak = supports[0] + 0.5, random.normal(0, 100)
    steps = (np.arange(4000) + 0.5) / 4000
    pieces = list(zip(tack + steps * (top - tack), peak * steps * (top - tack) / 4000))
    return Beam(supports, forces, (tack, top, peak)), forces + pieces, top


@pytest.mark.parametrize("seed", range(20))
def test_support_loads_agree_with_deflections(seed):
    beam, forces, _ = random_beam(seed)
    assert beam.support_loads() == approx(by_deflections(beam.supports, forces), abs=0.01)


def test_moments_in_closed_form():
    assert Beam([0, 3], [], (0, 3, 10)).largest_moment(0, 3) == approx(10 * 9 / (9 * math.sqrt(3)), rel=3e-3)
    overhung = Beam([0, 4, 8], [(10, 5), (2, 6)])
    assert [overhung.largest_moment(*span) for span in ((0, 4), (4, 8), (8, 10))] == approx([6, 10, 10])


def test_column_in_closed_form():
    euler = 1 / math.pi**2
    assert least_rigidity([0, 1], 1, [(1, 1)]) == approx(euler, rel=1e-3)
    assert least_rigidity([0, 1, 2, 3], 3, [(3, 1)]) == approx(euler, rel=1e-3)
    # A very short bury fixes the foot.
    assert least_rigidity([-1e-4, 0, 1], 1, [(1, 1)]) == approx(1 / 20.19, rel=3e-3)
    # An overhang as long as its span buckles where tan(kL) = 2 · kL.
    assert least_rigidity([0, 1], 2, [(2, 1)]) == approx(1 / 1.16556**2, rel=1e-3)


@pytest.mark.parametrize("seed", range(10))
def test_two_spans_buckle_where_their_stiffnesses_cancel(seed):
    random = np.random.default_rng(seed)
    lengths, (upper, more) = random.uniform(2, 6, 2), random.uniform(0.2, 1, 2)
    rigidity = least_rigidity([0, lengths[0], sum(lengths)], sum(lengths), [(lengths[0], more), (sum(lengths), upper)])

    def flexibility(scale):
        """At the middle support, of two struts that are pinned at their far ends."""
        u = lengths * np.sqrt(np.array([upper + more, upper]) / (scale * rigidity))
        return sum(u**2 / (lengths * (1 - u / np.tan(u))))

    assert flexibility(1.003) > 0 > flexibility(0.997)


@pytest.mark.parametrize("seed", range(10))
def test_a_headsails_corners_balance_its_force(seed):
    random = np.random.default_rng(seed)
    luff, alpha, entry = random.uniform(8, 20), random.uniform(0.25, 0.4), random.uniform(0.6, 0.9)
    cut = formulas.Cut(luff, alpha, 0.45 * luff, random.uniform(0, 2), 0.1 * luff, entry)
    corners = formulas.headsail_corners(cut, 1000, 380)
    up_the_luff, abaft = (
        np.array([-math.sin(alpha), 0, math.cos(alpha)]),
        np.array([-math.cos(alpha), 0, -math.sin(alpha)]),
    )

    def point(distance, height):
        """At that distance abaft the luff and height above the tack, in the plane of the clew."""
        start = distance * abaft + (0, cut.clew_offset, 0)
        return start + up_the_luff * (height - start[2]) / up_the_luff[2]

    head, clew = luff * up_the_luff, point(cut.perpendicular, cut.clew_height)
    meeting = point(cut.clew_offset / math.tan(entry), (head[2] + clew[2]) / 3)
    pulls = np.array([(corner - meeting) / np.linalg.norm(corner - meeting) for corner in (clew, head, np.zeros(3))])
    assert corners[:3] == approx(np.linalg.solve(pulls.T, [-380, -1000, 0]))
    assert corners.head_direction == approx(-pulls[1])

"""NBS's joint-by-joint solution against the equilibrium of all the joints at once, on random rigs."""

import numpy as np
import pytest
from support.drawings import random_sloop

from freecad_rig.core.methods.nbs import formulas
from freecad_rig.core.methods.nbs.shrouds import truss_of

CASES = [(seed, spreaders) for spreaders in range(6) for seed in range(8)]


def joints(sloop):
    """Each member's two ends as (athwartships, along the mast), from the sloop's dimensions and not from its Rig."""
    rise = np.tan(np.radians(sloop.dihedral))
    levels = [(0.0, height) for height in (0.0, *sloop.roots, sloop.hounds)]
    outer = [(sloop.half_width, 0.0), *((tip, root + tip * rise) for root, tip in zip(sloop.roots, sloop.tips))]
    members = {}
    for n in range(1, len(levels)):
        members[f"panel{n}"], members[f"D{n}"] = (levels[n], levels[n - 1]), (levels[n], outer[n - 1])
        if n < len(outer):
            members[f"spreader{n}"], members[f"V{n}"] = (levels[n], outer[n]), (outer[n], outer[n - 1])
    return members, levels[1:], outer[1:]


def solve_all_joints(sloop, forces):
    """Every member's tension, with a force to leeward at each level of the mast."""
    members, levels, tips = joints(sloop)
    free = levels + tips
    matrix, loads = np.zeros((len(free), 2, len(members))), np.zeros((len(free), 2))
    loads[: len(levels), 0] = forces
    for column, ends in enumerate(members.values()):
        for here, there in (ends, ends[::-1]):
            if here in free:
                along = np.subtract(there, here)
                matrix[free.index(here), :, column] = along / np.linalg.norm(along)
    return dict(zip(members, np.linalg.solve(matrix.reshape(len(members), -1), loads.ravel())))


def upright(seed, spreaders):
    sloop = random_sloop(seed + 100 * spreaders, spreaders)
    sloop.rake = 0.0
    return sloop


def level_forces(values, case, count):
    if case == "headsail":
        return [0.0] * count + [values["nbs.headsail.force"]]
    return [values[f"nbs.reefed_main.F{n}"] for n in range(1, count + 2)]


def test_the_rigs_have_dihedral_and_sweep_among_them():
    sloops = [upright(*case) for case in CASES if case[1]]
    assert {0, 4, 8} == {sloop.dihedral for sloop in sloops} and any(sloop.sweep for sloop in sloops)


@pytest.mark.parametrize(("seed", "spreaders"), CASES)
def test_tensions_agree_with_a_matrix_solution(seed, spreaders):
    sloop = upright(seed, spreaders)
    values = sloop.result(only=["nbs"]).values
    for case in ("headsail", "reefed_main"):
        for member, tension in solve_all_joints(sloop, level_forces(values, case, spreaders)).items():
            if member.startswith("spreader"):
                assert values[f"nbs.{case}.{member}.thrust"] == pytest.approx(-tension, rel=1e-7, abs=1e-6)
            elif not member.startswith("panel"):
                assert values[f"nbs.{case}.{member}.tension"] == pytest.approx(tension, rel=1e-7, abs=1e-6)


@pytest.mark.parametrize(("seed", "spreaders"), CASES)
def test_the_chainplates_balance_the_heeling_moment(seed, spreaders):
    sloop = upright(seed, spreaders)
    values, members = sloop.result(only=["nbs"]).values, joints(sloop)[0]
    reef_head = sloop.boom_height + 0.6 * (sloop.height - sloop.boom_height - 0.2)
    main = sloop.moment / (sloop.freeboard + sloop.boom_height + (reef_head - sloop.boom_height) / 3)
    about_the_deck = {
        "headsail": sloop.moment * sloop.hounds / (sloop.hounds + sloop.freeboard),
        "reefed_main": main * (0.40 * reef_head + 0.33 * sloop.boom_height),
    }
    for case, moment in about_the_deck.items():
        lift = 0.0
        for wire in {"D1", "V1"} & set(members):
            along = np.subtract(*members[wire])
            lift += values[f"nbs.{case}.{wire}.tension"] * along[1] / np.linalg.norm(along)
        assert lift * sloop.half_width == pytest.approx(moment, rel=1e-7)


def test_arrays_of_variants_give_what_each_gives_alone():
    trusses = [truss_of(upright(seed, 3).rig()) for seed in range(4)]
    together = formulas.Truss(*(list(np.array(angles).T) for angles in zip(*trusses)))
    forces = [300.0, 800.0, 0.0, 1200.0]
    solved = formulas.solve_joints(together, forces)
    for variant, truss in enumerate(trusses):
        alone = formulas.solve_joints(truss, forces)
        assert np.array(solved.diagonals)[:, variant] == pytest.approx(alone.diagonals)
        for index in range(3):
            load = formulas.spreader_load(together, solved, index)[variant]
            assert load == pytest.approx(formulas.spreader_load(truss, alone, index))

"""The nonlinear analysis against OpenSees, through the exported model."""

import subprocess
import sys

import numpy as np
import pytest
from support import command_line, other_rigs
from support.stayed_rigs import errors, opensees_module, sample, seeded

from freecad_rig.core.evaluation import evaluate
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.methods.nonlinear.cases import Case
from freecad_rig.core.methods.nonlinear.solution import solve_cases
from freecad_rig.core.solver.path import Stepping
from freecad_rig.reports.opensees_model import mast_data, opensees_script

pytest.importorskip("openseespy.opensees")
SEEDS = range(20)


def worst_error(result, names, elements=8):
    peer, found = opensees_module(opensees_script([result])), []
    (mast,) = peer["MASTS"]
    for case in (case for case in mast["cases"] if case["name"] in names):
        found.append(errors(case["freecad_rig"], peer["solve"](mast, case, elements, 5)))
    assert len(found) == len(names)
    return np.max(found)


def test_the_seeded_rigs_are_of_every_kind():
    sloops = [seeded(seed)[0] for seed in SEEDS]
    for kind in (lambda sloop: sloop.sweep, lambda sloop: sloop.hounds < 0.9 * sloop.height, lambda sloop: sloop.bury):
        assert 5 <= sum(bool(kind(sloop)) for sloop in sloops) <= 15


@pytest.mark.parametrize("seed", SEEDS)
def test_tensions_and_deflections_agree_within_1_percent(seed):
    assert worst_error(seeded(seed)[1], ["Dock", "Headsail", "Reefed main", "Full sail", "Knock-down"]) < 0.01


@pytest.mark.parametrize("name", ["cutter", "split_backstay", "ketch", "catamaran", "jumpers", "gaffer"])
def test_other_rigs_agree_within_1_percent(name):
    inputs = Inputs.read({"boat.righting_moment": "33 kN*m", "boat.freeboard": "1.1 m"})
    for result in evaluate(getattr(other_rigs, name)(), inputs, only=["nonlinear"]).results:
        assert worst_error(result, ["Reefed main", "Pitching aft"], 24) < 0.01


def share_held_in_opensees(peer, mast, case):
    """In ever finer steps, until there is no balance nearby or the tangent has an eigenvalue below nothing."""
    ops, steps, step = peer["ops"], [0.0], 0.05
    peer["SYSTEM"] = "FullGeneral"
    while step > 0.002:
        peer["build"](mast, case, 5)
        assert all(map(peer["advance"], steps))
        while peer["advance"](step):
            tangent = np.reshape(ops.printA("-ret"), (ops.systemSize(), -1))
            if (
                np.linalg.slogdet(tangent)[0] <= 0
                or max(abs(ops.nodeDisp(node, 4)) for node in range(len(mast["spans"]) + 1)) > 0.35
            ):
                break
            steps.append(step)
        step /= 4
    return sum(steps)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_buckling_load_agrees_within_3_percent(seed):
    """A load down the mast at the hounds and a side load with it, large enough to bring the rig down."""
    sloop, result = seeded(seed)
    analysis, side = result.details["nonlinear"], 2 * sloop.moment / sloop.height
    case = Case("crush", "Crush", [(sloop.hounds, 0, side, -60 * side)], is_own=True)
    (collapse,) = solve_cases(analysis.tuned, [case], stepping=Stepping(1 / 1024)).collapses
    scale = 1.5 * collapse.share
    case = case._replace(forces=[(sloop.hounds, 0, scale * side, -60 * scale * side)])
    mast = mast_data("rig", analysis._replace(cases=[case]))
    held = share_held_in_opensees(opensees_module(opensees_script([result])), mast, mast["cases"][0])
    assert held * scale == pytest.approx(collapse.share, rel=0.03)


def test_the_exported_model_runs_as_written(tmp_path):
    script = tmp_path / "sloop.py"
    name = 'a"""b\\'
    done = command_line.run(
        *("export", command_line.MODELS / "sloop.FCStd", "--opensees", script),
        *("--set", f"nonlinear.cases.{name}.point_loads=[{{height: 5 m, to_port: 1 kN}}]"),
    )
    assert done.returncode == 0, done.stderr
    run = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True, cwd=tmp_path)
    knockdown = run.stdout.split("Rig: Knock-down")[1]
    theirs, ours = map(float, knockdown.split("V1 starboard, N")[1].split()[:2])
    assert (theirs, ours) == pytest.approx((27317, 27317), rel=1e-3) and f"Rig: {name}" in run.stdout


def test_the_script_holds_no_object_of_ours():
    assert "freecad_rig." not in opensees_script([sample({"nonlinear.self_weight": "yes"})])

"""Rigs that are checked together have the results that each has alone."""

import random
from dataclasses import replace

import pytest
from support import other_rigs
from support.command_line import RIG_FILE
from support.drawings import Sloop, random_sloop

from freecad_rig.checking import Options, check_files
from freecad_rig.cli.finding import Found
from freecad_rig.cli.handfuls import FEW_FILES, MOST_FILES, SMALL_FILE, in_handfuls
from freecad_rig.core.errors import RigError
from freecad_rig.core.evaluation import Subject, evaluate_all
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.methods.nonlinear.stacks import MOST_STATES, by_stacks
from freecad_rig.reports.json_result import as_data

SLOOP = Sloop()
GUST = {"nonlinear.cases.gust.point_loads": "[{height: 5 m, to_port: 1 kN}]"}
HABITS = [
    {},
    GUST,
    {"nonlinear.cases.dock.point_loads": "[{height: 9 m, to_port: 300 N}]"},
    {"nonlinear.self_weight": "no"},
    {"mast.section": "oval 180x120x3.5"},
    {"mast.section": "oval 90x60x2"},
    {"rigging.D1.shortening": "4 mm", "tuning.pre_bend": "30 mm"},
    {"rigging.V1.pretension": "15 %"},
    {"design.governing_methods": "sail_load"},
    {"sails.P": "40 m"},
    {"boat.righting_moment": None},
    {**GUST, "boat.righting_moment": None, "design.governing_methods": "nonlinear"},
]


def subject(sloop, settings=None):
    return Subject(sloop.lines(), Inputs.read({**sloop.settings(), **(settings or {})}))


def fleet(seed):
    """Sisters, which are solved in one stack, among strangers and faults."""
    dice = random.Random(seed)
    sisters = [
        subject(replace(SLOOP, moment=dice.uniform(25e3, 45e3), half_width=dice.uniform(1.25, 1.5)), habit)
        for habit in HABITS * 2
    ]
    found = [*sisters, *(subject(random_sloop(10 * seed + number)) for number in range(5))]
    found += [Subject(other_rigs.ketch(), Inputs.read(SLOOP.settings())), Subject(SLOOP.lines()[1:], Inputs())]
    found.append(Subject((), Inputs(), fault=RigError("it cannot be read")))
    dice.shuffle(found)
    return found


def data(evaluations):
    return [as_data(result) for evaluation in evaluations for result in evaluation.results]


@pytest.mark.parametrize("seed", range(2))
def test_each_has_the_results_that_it_has_alone_with_its_tables_and_charts(seed):
    together = data(evaluate_all(fleet(seed), wants_figures=False))
    alone = data(evaluate_all([one])[0] for one in fleet(seed))
    assert {"sized", "fail", "error"} <= {result["status"] for result in alone}
    assert {"nonlinear.dock.share_held", "nonlinear.knockdown.share_held", "nonlinear.gust.mast.stress"} <= {
        key for result in alone for key in result["values"]
    }
    assert len(together) == len(alone)
    for found, right in zip(together, alone):
        for key in ("values", "utilisation"):
            assert found.pop(key) == pytest.approx(right.pop(key), rel=1e-6, abs=1e-6)
        assert found == right


def test_many_rigs_give_way_at_the_share_that_each_does_alone():
    """A large stack takes its steps one at a time, and a small one tries several at once."""
    sisters = [replace(SLOOP, moment=30e3 + 2e3 * number) for number in range(12)]
    subjects = [subject(sloop, {"mast.section": "oval 180x120x3.5"}) for sloop in sisters]
    together, alone = (
        [
            {key: share for key, share in result["values"].items() if key.endswith("share_held")}
            for result in data(found)
        ]
        for found in (evaluate_all(subjects), [evaluate_all([one])[0] for one in subjects])
    )
    assert together == alone and all(alone)
    assert len({share for shares in alone for share in shares.values()}) > 8


def test_a_rig_with_many_cases_is_handed_over_before_the_next_is_read(tmp_path):
    """Its results are large, so a handful of them must not be held at once."""
    cases = "".join(f"    c{n}:\n      point_loads: [{{height: 5 m, to_port: {n + 1} N}}]\n" for n in range(13))
    paths = [tmp_path / name for name in ("few.yaml", "many.yaml", "last.yaml")]
    for path, more in zip(paths, ("", f"nonlinear:\n  cases:\n{cases}", "")):
        path.write_text(RIG_FILE + more)
    found = [(index, result.file, result.error) for index, (result,) in check_files(paths, Options())]
    assert found == [(index, str(paths[index]), None) for index in (1, 0, 2)]


def test_stacks_hold_only_what_is_alike_and_are_no_larger_than_one_item_needs():
    items, stacks = [(n % 3, 500 if n == 8 else 7, n) for n in range(200)], []

    def solve(stack):
        stacks.append(stack)
        return [item[2] for item in stack]

    assert by_stacks(items, lambda item: item[0], solve, lambda item: item[1]) == list(range(200))
    assert all(len({item[0] for item in stack}) == 1 for stack in stacks)
    assert all(len(stack) == 1 or sum(item[1] for item in stack) <= MOST_STATES for stack in stacks)
    assert max(map(len, stacks)) == MOST_STATES // 7


@pytest.mark.parametrize("workers", [1, 2, 8])
def test_handfuls_keep_the_order_and_hold_only_small_files_of_one_sort(tmp_path, workers):
    odd = {30: "large.FCStd", 31: "rig.yaml", 32: "other.yaml", 60: "missing.FCStd", 90: "faulty.FCStd"}
    files = [Found(str(tmp_path / odd.get(n, f"{n}.FCStd")), "", fault="no" if n == 90 else "") for n in range(400)]
    for number, file in enumerate(files):
        if number != 60:
            with open(file.path, "wb") as made:
                made.truncate(SMALL_FILE + (number == 30))
    handfuls = list(in_handfuls(files, workers))
    assert [file for handful in handfuls for file in handful] == files
    assert all(own in handfuls for own in ([files[30]], files[31:33], [files[60]], [files[90]]))
    assert max(map(len, handfuls)) == min(MOST_FILES, 100 // workers)
    assert workers == 1 or len(handfuls[-1]) <= FEW_FILES
    assert list(in_handfuls(files[:7], workers)) == [[file] for file in files[:7]]

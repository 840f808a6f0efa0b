import csv
import io
import math

import numpy as np
import pytest
from support import other_rigs
from support.drawings import Sloop, random_sloop

from freecad_rig.core.evaluation import evaluate
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.reports.rigging_csv import rigging_csv

BOAT = {"boat.righting_moment": "33 kN*m", "boat.freeboard": "1 m"}


def table(result, name):
    found = next(table for table in result.tables if table.key == f"rigging_list.{name}")
    return {row[0]: dict(zip((column.title for column in found.columns), row)) for row in found.rows}


def read(results, system="metric"):
    return list(csv.reader(io.StringIO(rigging_csv(results, system))))


def nbs(settings=None, **sloop):
    return Sloop(**sloop).result(settings, only=["nbs"])


def test_wires_have_their_lengths_quantities_and_sizes():
    wires = table(nbs({"rigging.D2": "4 mm", "rigging.D1": "8 mm"}, double_lowers=True), "wires")
    assert {name: row["Quantity"] for name, row in wires.items()} == {
        **dict.fromkeys(["D1 forward", "D1 aft", "D2", "D3", "V1", "V2"], 2),
        "Forestay": 1,
        "Backstay": 1,
    }
    assert wires["D1 aft"]["Pin to pin"] == pytest.approx(math.hypot(4.4, 1.35, 0.54))
    assert [wires[name]["Status"] for name in ("D1 aft", "D2", "D3")] == ["given", "TOO WEAK", "recommended"]
    assert wires["D1 aft"]["Size"].startswith("8 mm")
    assert wires["D3"]["Breaking load"] >= wires["D3"]["Required breaking load"]


def test_a_wire_with_no_breaking_load_is_not_passed_off_as_judged():
    row = table(nbs({"rigging.D1.stiffness": "5 MN"}), "wires")["D1"]
    assert row["Status"] == "given, not judged" and row["Breaking load"] is None


def test_where_nothing_is_strong_enough_it_says_so():
    row = table(nbs({"boat.righting_moment": "90000 kN*m"}), "wires")["V1"]
    assert row["Size"] is None and row["Status"] == "none is strong enough"


def test_continuous_shrouds_run_to_the_deck():
    result = nbs({"rigging.continuous": "yes"})
    wires = table(result, "wires")
    assert "D1 + D2 + D3" in table(result, "chainplates")
    v1, v2 = math.hypot(4.4, 0.15), math.hypot(4.3, 0.25)
    assert not {"V1", "V2"} & set(wires) and wires["D3"]["To"] == "chainplate"
    assert wires["D3"]["Pin to pin"] == pytest.approx(math.hypot(4.1, 0.95) + v2 + v1)
    assert wires["D2"]["Pin to pin"] == pytest.approx(math.hypot(4.3, 1.2) + v1)


def test_a_single_shrouds_chainplate_holds_the_heeling_moment_at_the_deck():
    plate = table(nbs(roots=(), tips=()), "chainplates")["D1"]
    lean = math.atan(1.35 / 12.8)
    assert plate["Working load"] * math.cos(lean) * 1.35 == pytest.approx(33000 * 12.8 / (12.8 + 1.1))
    assert plate["Lean inboard"] == pytest.approx(math.degrees(lean), abs=0.05) and plate["Lean forward"] == 0


@pytest.mark.parametrize("seed", range(12))
def test_a_chainplates_force_is_the_sum_of_its_wires_pulls(seed):
    sloop = random_sloop(seed)
    result, members = sloop.result(only=["nbs"]), sloop.members()
    plates = table(result, "chainplates")
    landing = [name for name, ends in members.items() if ends[1][2] == 0]
    assert sorted(name.lower() for names in plates for name in names.split(" + ")) == sorted(
        name.replace("_", " ").lower() for name in landing
    )
    for names, plate in plates.items():
        pull = np.zeros(3)
        for name in (name for name in landing if name.replace("_", " ").lower() in names.lower().split(" + ")):
            line = np.subtract(*members[name])
            strength = result.values[f"nbs.{'D1' if name.startswith('D1') else name}.required_strength"]
            pull += strength * line / np.linalg.norm(line)
        forward, inboard = (math.tan(math.radians(plate[f"Lean {way}"])) for way in ("forward", "inboard"))
        listed = np.array([forward, -inboard, 1])
        assert plate["Design load"] == pytest.approx(np.linalg.norm(pull))
        assert plate["Least strength"] > plate["Design load"]
        assert listed / np.linalg.norm(listed) == pytest.approx(pull / np.linalg.norm(pull), abs=0.002)


@pytest.mark.parametrize("boat", [other_rigs.ketch, other_rigs.schooner])
def test_a_triatic_is_ordered_once(boat):
    results = evaluate(boat(), Inputs.read(BOAT), live=True).named("", "Rig").results
    (row,) = (row for row in read(results) if row[1:2] == ["Triatic"])
    asked = [table(result, "wires")["Triatic"]["Required breaking load"] or 0 for result in results]
    assert float(row[-2] or 0) == pytest.approx(max(asked) / 1000, rel=1e-3)


def test_the_live_list_is_the_reports():
    live, whole = (evaluate(other_rigs.cutter(), Inputs.read(BOAT), live=live).results[0] for live in (True, False))
    assert "nonlinear" in whole.methods and "nonlinear" not in live.methods
    assert all(table(live, name) == table(whole, name) for name in ("wires", "chainplates"))


@pytest.mark.parametrize(("system", "heading", "length"), [("metric", "mm", "13410"), ("imperial", "in", "527.97")])
def test_the_csv_has_numbers_under_their_units(system, heading, length):
    rows = read([nbs()], system)
    column = next(row for row in rows if row[:1] == ["Wire"]).index(f"Pin to pin, {heading}")
    wire, chainplate = (row for row in rows if row[:1] == ["Forestay"])
    assert wire[column] == length and chainplate[-1] == "-17.4"


def test_names_stay_text_in_the_csv():
    rows = read([nbs({"boat.name": "=1+1", "rigging.D1": {"name": '@a,"b"', "breaking_load": "50 kN"}})])
    assert rows[0] == ["Rigging list", "'=1+1"]
    assert next(row for row in rows if row[:1] == ["D1"])[1] == '\'@a,"b"'


def test_an_error_gives_no_figures():
    rows = read([nbs({"boat.righting_moment": None})])
    assert rows[1] == ["Verdict", "Not checked"] and max(map(len, rows)) == 2

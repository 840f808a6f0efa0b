"""From targets to shortenings, and the sheet."""

import csv

import pytest
from support.drawings import Sloop, random_sloop
from support.stayed_rigs import sample

from freecad_rig.core.errors import RigError
from freecad_rig.reports.tuning_sheet import write_tuning_sheet

SWEPT = Sloop(hounds=11.4, roots=(4.0, 7.8), sweep=22, dihedral=5)


def sheet_of(result):
    table = next(table for table in result.tables if table.key == "nonlinear.tuning")
    return {row[0]: dict(zip((column.title for column in table.columns), row)) for row in table.rows}


def contradictions(result):
    return [warning for warning in result.warnings if "contradict" in warning]


def test_the_reference_tensions_give_back_the_reference_stays_shortenings():
    targets = {"rigging.forestay.breaking_load": "50 kN", "rigging.forestay.pretension": f"{8427.1 / 500} %"}
    values = sample(targets).values
    assert values["nonlinear.tuning.forestay.shortening"] == pytest.approx(0.024, abs=1e-4)
    assert values["nonlinear.dock.backstay.tension"] == pytest.approx(6032.5, rel=2e-3)


def test_targets_are_met_and_their_shortenings_give_them_again():
    wanted = {"rigging.D3.pretension": "17 %", "rigging.D2.pretension": "7 %", "tuning.pre_bend": "45 mm"}
    result = SWEPT.result(wanted)
    wires = result.details["hardware"].wires
    assert not contradictions(result)
    assert result.values["nonlinear.dock.D3.port.tension"] == pytest.approx(0.17 * wires["D3"].breaking_load, rel=5e-3)
    assert result.values["nonlinear.dock.D2.port.tension"] == pytest.approx(0.07 * wires["D2"].breaking_load, rel=5e-3)
    assert result.values["nonlinear.dock.mast.bend"] == pytest.approx(0.045, abs=1e-3)
    cuts = {f"rigging.{name}.shortening": f"{result.values[f'nonlinear.tuning.{name}.shortening']} m" for name in wires}
    again = SWEPT.result(cuts).values
    for key in (key for key in again if key.startswith("nonlinear.dock.") and key.endswith("tension")):
        assert again[key] == pytest.approx(result.values[key], abs=2), key


def test_targets_that_contradict_each_other_give_the_nearest_and_say_so():
    """On a masthead rig the forestay and the backstay balance, so only one of them is free."""
    result = Sloop(hounds=13).result({"rigging.forestay.pretension": "20 %", "rigging.backstay.pretension": "5 %"})
    sheet = sheet_of(result)
    assert 0.05 < sheet["Backstay"]["Of breaking load"] < 0.2 and 0.05 < sheet["Forestay"]["Of breaking load"] < 0.2
    assert "Forestay at" in contradictions(result)[0] and "not 5 %" in contradictions(result)[0]
    assert result.values["nonlinear.dock.masthead.deflection_fore_aft"] == pytest.approx(0, abs=0.005)


@pytest.mark.parametrize("seed", range(12))
def test_the_default_tune_is_sound(seed):
    sloop = random_sloop(seed, seed % 4)
    result = sloop.result(only=["nbs", "nonlinear"])
    shares = {name: row["Of breaking load"] for name, row in sheet_of(result).items()}
    assert 0.15 <= shares[f"D{seed % 4 + 1}"] <= 0.2
    assert min(shares.values()) > 0.015 and max(shares.values()) < 0.23
    assert abs(result.values["nonlinear.tuning.pre_bend"]) < 0.01 * sloop.height


def test_the_sheet_has_turns_and_the_riggers_stretch():
    sheet = sheet_of(
        Sloop().result({"tuning.thread_pitch": "1.5 mm", "rigging.D1.thread_pitch": "1 mm", "rigging.D3": "6 mm"})
    )
    assert sheet["D1"]["Turns"] == pytest.approx(sheet["D1"]["Take up"] / 0.002, abs=0.08)
    assert sheet["V1"]["Turns"] == pytest.approx(sheet["V1"]["Take up"] / 0.003, abs=0.08)
    # Seldén's rule: 1 mm over 2 m of 1x19 is 5 % of its breaking load.
    assert sheet["D3"]["Stretch over 2 m"] == pytest.approx(sheet["D3"]["Of breaking load"] / 0.05 * 0.001, rel=0.1)


def test_continuous_rigging_is_taken_up_at_the_deck_for_its_whole_run():
    result = Sloop().result({"rigging.continuous": "yes"})
    sheet, wires = sheet_of(result), result.details["hardware"].wires
    assert "V1" not in sheet
    run = sum(result.rig.wire(name).length for name in ("D3", "V2", "V1"))
    stretch = sheet["D3"]["Tension"] / wires["D3"].stiffness * run
    sinks = -result.details["nonlinear"].effects.mast.movements[0, -1, 2]
    assert sheet["D3"]["Take up"] == pytest.approx(stretch + sinks, rel=0.02)


def test_the_sheet_is_saved_for_printing_and_as_csv(tmp_path):
    result = sample()
    result.name = "<b>=Rig"
    for name in ("sheet.html", "sheet.csv"):
        write_tuning_sheet(tmp_path / name, [result], "metric")
    page = (tmp_path / "sheet.html").read_text(encoding="utf-8")
    assert "<td>Forestay</td><td>24</td>" in page and "<b>" not in page
    assert ["Forestay", "24.0"] in [row[:2] for row in csv.reader((tmp_path / "sheet.csv").open(encoding="utf-8-sig"))]
    with pytest.raises(RigError, match="must end in"):
        write_tuning_sheet(tmp_path / "sheet.doc", [result], "metric")
    with pytest.raises(RigError, match="does not stand up"):
        write_tuning_sheet(tmp_path / "sheet.txt", [sample({"mast.section.inertia_fore_aft": "50 cm4"})], "metric")

import pytest
from support.drawings import Sloop
from support.other_rigs import catamaran, ketch, schooner

from freecad_rig.core.comparison import comparison_table
from freecad_rig.core.demands import demands
from freecad_rig.core.evaluation import evaluate
from freecad_rig.core.inputs.values import Inputs

HAND_METHODS = ["nbs", "skene", "mitchell"]


def compared(governing=None, **sloop):
    return Sloop(**sloop).result({"design.governing_methods": governing}, only=HAND_METHODS)


def cells(result, system="metric"):
    table = comparison_table(result, system)
    return {(row[0], row[1]): dict(zip((column.title for column in table.columns[2:]), row[2:])) for row in table.rows}


def test_methods_stand_in_columns_with_the_most_demanding_marked():
    found = cells(compared())
    assert found["Mast", "compression"] == {
        "NBS": "36.67 kN",
        "Skene": "67.83 kN",
        "Mitchell": "▲ 85.78 kN",
        "Governs": None,
    }
    forestay = found["Forestay", "breaking load"]
    assert forestay["NBS"] == "35.61 kN" and forestay["Skene"].startswith("▲") and forestay["Mitchell"] is None
    assert forestay["Governs"] == "NBS"
    assert found["Chainplate", "breaking load"]["Skene"] == "146.7 kN"


def test_every_demand_has_a_row_in_either_system_of_units():
    result = compared(hounds=10.4, roots=(5.2,), tips=(1.1,))
    assert len(cells(result)) == len(demands(result)) + 1
    assert cells(result, "imperial")["Mast top, fore and aft", "section modulus"]["NBS"].endswith("in³")


@pytest.mark.parametrize(
    ("governing", "method"), [(None, "nbs"), ("nbs, skene", "skene"), ("Mitchell; NBS; Skene", "mitchell")]
)
def test_the_most_demanding_of_the_chosen_methods_governs(governing, method):
    assert demands(compared(governing))["panel2", "inertia"].governing.method == method


def test_a_choice_that_leaves_parts_to_other_methods_names_them():
    (warning,) = (text for text in compared("mitchell").warnings if "stands in" in text)
    assert "Skene for D1, D2" in warning and "NBS for Spreader 1" in warning and "Panel" not in warning
    assert not any("stands in" in text for text in compared().warnings)


def test_parts_that_no_method_sizes_are_named():
    alone = Sloop().result({"design.governing_methods": "mitchell"}, only=["mitchell"])
    assert any(text.startswith("No method that ran sizes") and "Forestay" in text for text in alone.warnings)
    inputs = Inputs.read(Sloop().settings())
    main = evaluate(schooner(), inputs, only=["nbs"]).results[0]
    assert any(text.startswith("No method that ran sizes") and "Triatic" in text for text in main.warnings)
    main, mizzen = evaluate(ketch(), inputs, only=HAND_METHODS).results
    assert not any(text.startswith("No method") for text in main.warnings)
    assert "No method that ran sizes Spreader 1, Boom." in mizzen.warnings


def test_a_method_that_gives_only_loads_does_not_pass_for_a_sizing():
    result = evaluate(catamaran(), Inputs.read(Sloop().settings()), only=["skene"]).results[0]
    assert any(text.startswith("No method that ran sizes") and "Panel 1" in text for text in result.warnings)


def test_a_result_with_an_error_compares_nothing():
    result = compared("skeen")
    assert "did you mean skene" in result.error and not comparison_table(result).rows

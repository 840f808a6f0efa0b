import pytest
from support.drawings import Sloop
from support.other_rigs import ketch

from freecad_rig.core.errors import InputError
from freecad_rig.core.evaluation import evaluate
from freecad_rig.core.inputs.values import Inputs

HEAD = 1.1 + 1.2 + 11.6


def test_with_plain_halyards_the_third_formula_is_the_second():
    values = Sloop().result(only=["mitchell"]).values
    assert values["mitchell.mast.compression"] == pytest.approx(33000 * (1.5 / 1.35 + 12 / HEAD + 2.5 / 4))
    assert values["mitchell.mast.classic_compression"] == pytest.approx(33000 * 1.5 * 1.85 / 1.35)


@pytest.mark.parametrize(
    ("main", "headsail", "factor"), [("lock", "1:1", 9), ("2:1", "1:2", 9), ("lock", "lock", 6), (3, "1:1", 10)]
)
def test_purchases_and_locks(main, headsail, factor):
    result = Sloop().result({"sails.main_halyard": main, "sails.headsail_halyard": headsail}, only=["mitchell"])
    assert result.values["mitchell.mast.compression"] == pytest.approx(33000 * (1.5 / 1.35 + factor / HEAD + 2.5 / 4))


def test_a_halyard_that_is_no_purchase_is_named():
    with pytest.raises(InputError, match=r"sails\.main_halyard.*lock"):
        Inputs.read({"sails.main_halyard": "0"})


def test_its_inertias_are_skenes_in_the_ratio_of_the_compressions():
    values = Sloop().result(only=["skene", "mitchell"]).values
    ratio = values["mitchell.mast.compression"] / values["skene.mast.compression"]
    for key in ("panel2.required_inertia", "mast.required_inertia_fore_aft"):
        assert values[f"mitchell.{key}"] == pytest.approx(ratio * values[f"skene.{key}"])


def test_it_says_what_it_lacks_and_what_it_does_not_cover():
    only = ["skene", "mitchell"]
    no_forestay = Sloop(j=0, backstay_base=0).result(only=only)
    assert [item.lacks for item in no_forestay.skipped if item.method == "mitchell"] == [("sails.J",)]
    mizzen = evaluate(ketch(), Inputs.read(Sloop().settings()), only=only).results[1]
    assert [item.reason for item in mizzen.skipped if item.method == "mitchell"] == ["does not cover a mizzen"]

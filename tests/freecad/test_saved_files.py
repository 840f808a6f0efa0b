"""Files saved by a release, which every later one must open with the same results. Add to them; never remake them."""

import json
import shutil
from pathlib import Path

import pytest
from support.drawings import Sloop
from support.sketches import move_ends, sketch_sloop

from freecad_rig import check, results_of

SAVED = Path(__file__).parent.parent / "saved"
EXPECTED = json.loads((SAVED / "format-1.expected.json").read_text())


def assert_as_released(result):
    assert (result.error, result.type, result.status) == (None, EXPECTED["type"], EXPECTED["status"])
    assert {key: result.values.get(key) for key in EXPECTED["values"]} == pytest.approx(
        EXPECTED["values"], rel=1e-4, abs=1e-12
    )


@pytest.mark.parametrize("version", ["0.20", "1.0", "1.1"])
def test_a_model_saved_on_any_freecad(freecad, tmp_path, version):
    path = shutil.copy(SAVED / f"format-1-freecad-{version}.FCStd", str(tmp_path))
    assert_as_released(check(path)[0])
    document = freecad.openDocument(path)
    for item in document.Objects:
        item.touch()
    document.recompute()
    assert_as_released(results_of(document.Rig)[0])
    move_ends(document.Front, (0, 1.35, 0), (0, 1.5, 0))
    document.recompute()
    assert results_of(document.Rig)[0].values["nbs.panel1.compression"] == pytest.approx(33000)


def test_a_boat_file(document):
    sketch_sloop(document, Sloop(inner_forestay=True))
    assert_as_released(check(document, boat=SAVED / "format-1.boat.yaml")[0])


def test_a_rig_file():
    assert_as_released(check(SAVED / "format-1.rig.yaml")[0])


def test_a_model_whose_rig_lost_its_proxy_is_checked_from_its_properties(freecad, tmp_path):
    document = freecad.openDocument(shutil.copy(SAVED / "format-1-freecad-0.20.FCStd", str(tmp_path)))
    document.Rig.Proxy = None
    document.saveAs(str(tmp_path / "bare.FCStd"))
    freecad.closeDocument(document.Name)
    assert_as_released(check(tmp_path / "bare.FCStd")[0])

"""Warnings reach the pages that they concern, and readers of imperial units."""

import pytest
from support.drawings import Sloop
from support.stayed_rigs import sample

from freecad_rig.reports import tuning_sheet
from freecad_rig.reports.html_report import as_html
from freecad_rig.reports.imperial import with_imperial
from freecad_rig.reports.json_result import as_data
from freecad_rig.reports.rigging_csv import rigging_csv
from freecad_rig.reports.text import as_text


@pytest.mark.parametrize(
    ("metric", "imperial"),
    [
        ("3.048 m", "10 ft"),
        ("-25.4 mm", "-1 in"),
        ("41.62 cm⁴", "1 in⁴"),
        ("16.39 cm³", "1 in³"),
        ("9.29 m²", "100 ft²"),
        ("4.448 kN", "1000 lbf"),
        ("135.6 N·m", "100 lbf·ft"),
        ("68.95 MPa", "10 ksi"),
        ("45.36 kg", "100 lb"),
        ("10.29 m/s", "20 kn"),
    ],
)
def test_a_figure_gets_its_imperial_equal(metric, imperial):
    text = f"It is {metric}, or ({metric}) or {metric}."
    assert with_imperial(text, "imperial") == text.replace(metric, f"{metric} [{imperial}]")
    assert with_imperial(text, "metric") == text


@pytest.mark.parametrize(
    "text",
    [
        *("4,803 m", "“12 m” is wrong", "a tube of 40 × 2 mm", "oval 180x120x3.5 mm", "5/16 mm", "3 masts", "1e-3 m"),
        *("4.8 kN·m", "4.8 kN*m", "90 kg·m", "5 m.daN", "2 kg/m", "3 m³", "4 m^2", "5 kNm", "15 %", "30°"),
    ],
)
def test_what_is_no_plain_metric_figure_is_left_alone(text):
    assert with_imperial(text, "imperial") == text


def test_every_report_has_it_and_the_data_does_not():
    result = Sloop().result({"boat.length": "18.3 m"}, only=["nbs"])
    for report in (as_text(result, "imperial"), as_html([result], "imperial"), rigging_csv([result], "imperial")):
        assert " ".join(report.split()).count("is 18.3 m [60 ft].") >= 1 and "ft] [" not in report
    assert "NBS covers boats under 15 m, and this one is 18.3 m." in as_data(result)["warnings"]


def test_a_warning_belongs_to_its_method_whatever_its_words():
    result = sample({"rigging.D2.pretension": "10 %", "boat.length": "18.3 m"}, without=["shortening"])
    (guess,) = [text for text in result.warnings if "estimated breaking load" in text]
    assert guess in result.warnings_on("nonlinear.tuning") and guess in result.warnings_on("nonlinear")
    assert guess in " ".join(tuning_sheet.as_text([result], "metric").split())
    assert [text for text in result.warnings_on("nbs") if "18.3 m" in text]
    assert not set(result.warnings_on("nbs")) & set(result.warnings_on("nonlinear"))
    assert not result.warnings_on("non")

import re
from html.parser import HTMLParser

import pytest
from support import other_rigs
from support.drawings import Sloop

from freecad_rig.core.errors import RigError
from freecad_rig.core.evaluation import evaluate, failed
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.result import Chart, Column, Series, Table, Verdict
from freecad_rig.core.units import FORCE, LENGTH
from freecad_rig.reports.cells import cell_text, number_text
from freecad_rig.reports.html_report import as_html
from freecad_rig.reports.imperial import with_imperial

MARKUP = "<script>alert(1)</script>\"'&amp;</svg></title>"


class Page(HTMLParser):
    """What a browser would make of the report."""

    def __init__(self, results, system="metric"):
        super().__init__()
        self.open, self.tags, self.attributes, self.pieces, self.rows = [], set(), [], [], []
        self.feed(as_html(results, system))
        self.text = " ".join(" ".join(text for _, text in self.pieces).split())
        assert not self.open

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes += attributes
        self.open += [] if tag in ("meta", "col") else [tag]
        self.rows += [[]] if tag == "tr" else []

    def handle_endtag(self, tag):
        assert self.open.pop() == tag

    def handle_data(self, data):
        if data.strip() and not {"head", "nav"} & set(self.open):
            self.pieces.append((self.open[-1], data))
            if "tr" in self.open:
                self.rows[-1].append(" ".join(data.split()))

    def of(self, tag):
        return [text for found, text in self.pieces if found == tag]


@pytest.fixture(scope="module")
def whole():
    return Sloop().result({"rigging.D1": "8 mm"})


def quick(settings=None):
    return Sloop().result(settings, only=["nbs"])


def test_the_verdict_comes_first_and_the_limits_last(whole):
    page = Page([whole])
    assert [tag for tag, _ in page.pieces[:3]] == ["h1", "p", "b"] and page.of("b")[0].startswith("Pass")
    assert re.search(r"Not judged: .*D2.*mast", page.text.partition("Drawings")[0])
    chapters = page.of("h2")
    assert chapters[0] == "Drawings" and chapters[-3:] == ["Not run", "Warnings", "Limits"]
    assert "It is not a certificate" in page.text


@pytest.mark.parametrize("system", ["metric", "imperial"])
def test_nothing_in_the_result_is_left_out(whole, system):
    page = Page([whole], system)
    for value in whole.traced.values():
        for wanted in (value.symbols(), value.numbers(system), value.note):
            assert " ".join(wanted.split()) in page.text, value.key
        shown = {value.text(system), number_text(value.value, value.kind, system)}
        assert any(shown & set(row) for row in page.rows if value.name in " ".join(row)), value.key
    for table in whole.tables:
        assert table.title in page.of("h4")
        for row in table.rows:
            cells = [cell_text(cell, column, system) for cell, column in zip(row, table.columns)]
            assert list(filter(None, cells)) in page.rows, table.key
    assert all(chart.title in page.of("text") for chart in whole.charts)
    assert all(with_imperial(text, system) in page.text for text in whole.warnings)
    assert all(item.reason in page.text for item in whole.skipped)
    assert not re.search(r"\b(nan|inf|None)\b(?!\.)", page.text)


def test_a_calculation_reads_as_formula_numbers_and_result():
    assert ["Headsail force", "T1 = RM / a1 = 33000 N·m / 13.9 m", "2.374 kN"] in Page([quick()]).rows


def test_cases_with_the_same_quantities_stand_side_by_side(whole):
    rows = Page([whole]).rows
    tensions = {value.heading: value for value in whole.traced.values() if value.name == "D1, starboard tension"}
    row = next(row for row in rows if row[0].startswith("D1, starboard tension"))
    assert len(tensions) > 1 and list(tensions) in rows and row[1] == "kN"
    assert list(map(float, row[2:])) == pytest.approx([value.value / 1000 for value in tensions.values()], rel=1e-3)


def test_inputs_are_told_from_defaults():
    page = Page([quick({"sails.P": None})])
    given, _, defaults = page.text.partition("Not given, and so taken as")
    assert "1.1 m boat.freeboard" in given and "1.1 m boat.freeboard" not in defaults
    assert "70.5 GPa mast.youngs_modulus" in defaults
    assert "separate nbs.load_cases" in defaults and "boom to masthead sails.P" in defaults


def test_every_warning_stands_under_the_verdict_in_plain_words():
    result = quick()
    result.warnings += [f"Mind {number} (boat.freeboard)." for number in range(9)]
    top = Page([result]).text.partition("Drawings")[0]
    assert all(f"Mind {number} (“Freeboard”)." in top for number in range(9))


def test_an_input_that_is_a_table_is_shown_as_one():
    wires = [{"name": name, "breaking_load": f"{load} kN", "origin": "A test"} for name, load in (("a", 9), ("b", 20))]
    page = Page([quick({"hardware.wires": wires})])
    assert all(row in page.rows for row in (["Name", "Breaking load, kN"], ["a", "9"], ["b", "20"]))
    assert "Given as hardware.wires. Origin: A test." in page.text


def test_a_failure_is_named_in_the_verdict():
    result = quick()
    result.verdicts.append(Verdict("V1", "breaking load", 1.0004, "nbs"))
    page = Page([result])
    assert page.of("b") == ["Fail"] and page.of("p")[1].startswith("V1 is too weak")
    assert ["V1", "breaking load", "NBS", "101 %", "FAIL"] in page.rows


def test_the_verdict_tells_where_another_method_would_fail_a_part():
    result = Sloop().result({"rigging.D1": "7 mm"}, only=["nbs", "skene"])
    assert result.values["nbs.D1.utilisation"] < 1 < result.values["skene.D1.utilisation"]
    assert "ask for more than is given: D1 by Skene." in Page([result]).text.partition("Drawings")[0]


def test_users_text_stays_text_and_the_file_stands_alone():
    result = quick({"boat.name": MARKUP, "rigging.D1": {"name": MARKUP, "breaking_load": "50 kN"}})
    result.name, result.file = MARKUP, "/home/someone/<img src=x>.FCStd"
    result.warnings.append(MARKUP)
    result.tables.append(Table("other.table", MARKUP, [Column(MARKUP)], [[MARKUP]], MARKUP))
    line = Series(MARKUP, [0, 1], [0, 1])
    result.charts.append(Chart("other.chart", MARKUP, Column(MARKUP, LENGTH), Column("y", FORCE), [line, line]))
    page = Page([result, result])
    assert page.of("h1") == [f"Rig report: {MARKUP}"] and MARKUP in page.of("td") and MARKUP in page.of("text")
    assert not page.tags & {"script", "img", "link", "iframe", "object"} and "someone" not in page.text
    assert all(value.startswith("#") for name, value in page.attributes if name in ("href", "src"))


@pytest.mark.parametrize("result", [failed(RigError("no mast")).results[0], quick({"boat.righting_moment": None})])
def test_an_error_gives_no_figures(result):
    page = Page([result])
    assert page.of("b") == ["Not checked"] and result.error in page.text
    assert not page.tags & {"table", "svg"}


def test_a_ketch_has_both_verdicts_before_any_drawing():
    inputs = Inputs.read({"boat.righting_moment": "33 kN*m", "mizzen.sails.P": "7 m"})
    page = Page(evaluate(other_rigs.ketch(), inputs, live=True).named("ketch.FCStd", "Rig").results)
    assert page.text.index("Mizzen. Sized") < page.text.index("Main mast: Drawings")
    main, _, mizzen = page.text.partition("Mizzen: Drawings")
    assert "7 m mizzen.sails.P" in mizzen and "7 m mizzen.sails.P" not in main

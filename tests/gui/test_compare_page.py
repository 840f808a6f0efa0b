import FreeCADGui
import pytest
from support.drawings import Sloop
from support.gui import look, screenshot, settle, size_rig
from support.other_rigs import lines_of
from support.sketches import add_wires

from freecad_rig import make_rig
from freecad_rig.core.demands import demands


def open_panel(document, lines, settings):
    add_wires(document, lines)
    document.recompute()
    FreeCADGui.Selection.addSelection(make_rig(document, inputs=settings))
    document.recompute()
    panel = size_rig()
    look()
    return panel


@pytest.fixture
def page(document):
    sloop = Sloop(hounds=10.4, roots=(5.2,), tips=(1.1,))
    return open_panel(document, sloop.lines(), sloop.settings()).open_page("Compare")


def row(page, key):
    item, header = page.table.items_by_data()[key], page.table.headerItem()
    return {header.text(n): (item.text(n), item.font(n).bold()) for n in range(1, page.table.columnCount())}


def tick(page, method):
    page.boxes[method].click()
    settle()


def test_the_methods_stand_in_columns_and_nbs_governs(page):
    assert [name for name, box in page.boxes.items() if box.isChecked()] == ["nbs"]
    forestay = row(page, "Breaking load: Forestay")
    assert forestay["NBS"] == ("43", True) and not forestay["Skene"][1] and forestay["Mitchell"][0] == ""
    assert sum(text.startswith("▲") for text, _ in forestay.values()) == 1
    assert "Free-standing is for a mast with no shrouds." in page.reasons.text()
    page.session.member_picked.emit("forestay")
    assert "NBS: Forestay" in page.working.text() and "Skene: Forestay" in page.working.text()
    assert not page.table.horizontalScrollBar().isVisible()
    screenshot("compare")


def test_a_member_is_picked_on_the_open_page_while_freecad_hides_the_dock(document):
    sloop = Sloop(hounds=10.4, roots=(5.2,), tips=(1.1,))
    panel = open_panel(document, sloop.lines(), sloop.settings())
    pages = [panel.open_page(title) for title in ("Results", "Hardware", "Compare", "Working")]
    panel.form.hide()
    for title, page in zip(("Results", "Hardware", "Compare", "Working"), pages):
        panel.open_page(title)
        if title == "Working":
            page.method.setCurrentIndex(page.method.findData("nbs"))
        assert "forestay" not in str(page.table.current_data()).lower(), "a closed page takes no pick"
        panel.session.member_picked.emit("forestay")
        assert "forestay" in page.table.current_data().lower(), title
    panel.form.show()


def test_ticking_methods_makes_the_most_demanding_govern(page):
    tick(page, "skene")
    assert demands(page.session.result)["forestay", "strength"].governing.method == "skene"
    assert row(page, "Breaking load: Forestay")["Skene"][1]
    tick(page, "nbs")
    assert page.session.result.governing == ("skene",) and "Boom" in page.stand_ins.text()
    tick(page, "skene")
    assert page.boxes["skene"].isChecked() and "at least" in page.problem.text()
    screenshot("compare-skene")


def test_the_nonlinear_analysis_has_a_column_once_it_governs(page):
    assert "Nonlinear analysis gives sizes once it is ticked." in page.reasons.text()
    tick(page, "nonlinear")
    assert row(page, "Breaking load: D1")["Nonlinear\nanalysis"][0] and "once it is ticked" not in page.reasons.text()
    screenshot("compare-all")


def test_a_governing_method_that_lacks_an_input_can_be_unticked(document):
    sloop = Sloop(j=0, backstay_base=0)
    page = open_panel(document, sloop.lines(), sloop.settings()).open_page("Compare")
    assert "Mitchell needs “Foretriangle base, J”" in page.reasons.text()
    tick(page, "mitchell")
    assert "sails.J" in page.session.result.error and not page.table.isVisible()
    tick(page, "mitchell")
    assert page.session.result.error is None and page.table.isVisible()


def test_a_free_standing_mast_shows_its_curve_and_tables(document):
    lines = lines_of(mast=((0, 0, 0), (0, 0, 10)), boom=((0, 0, 1), (-4, 0, 1)))
    settings = {"mast.free_standing": "yes", "boat.rm30": "9 kN*m", "boat.freeboard": "0.8 m", "sails.P": "8.8 m"}
    panel = open_panel(document, lines, settings)
    screenshot("free-standing")
    assert list(row(panel.open_page("Compare"), "Section modulus: Mast")) == ["Free-standing"]
    working = panel.open_page("Working")
    working.method.setCurrentIndex(working.method.findData("free_standing"))
    assert "free_standing.partners.reaction" in working.table.items_by_data()
    screenshot("free-standing-working")

import FreeCAD
import FreeCADGui
import pytest
from support.drawings import MODELS, Sloop
from support.gui import choose, look, press, screenshot, settle, size_rig, type_into
from support.sketches import sketch_sloop

from freecad_rig.core.inputs.declaration import sections
from freecad_rig.core.stability.sources import SOURCES
from freecad_rig.gui.pages.stability import ON_THE_RAIL, ROUTES
from freecad_rig.gui.qt import QtWidgets
from freecad_rig.gui.widgets.figures import ChartView


@pytest.fixture
def page(document):
    sketch_sloop(document, Sloop())
    panel = size_rig()
    panel.session.set_inputs({"boat.freeboard": "1 m", "sails.P": "11.5 m"})
    return panel.open_page("Stability")


def fill(page, route, **texts):
    choose(page.picker, route)
    for name, text in texts.items():
        type_into(page.forms[route].fields[f"boat.{name}"], text)


def charts(page):
    return [view for view in page.findChildren(ChartView) if view.isVisible() and not view.pixmap().isNull()]


def test_every_input_has_a_field():
    declared = {item.key for section in sections() if section.page == "Stability" for item in section.inputs}
    assert declared <= {key for route in ROUTES.values() for key in (*route.fields, *ON_THE_RAIL)}
    assert {source.key for source in SOURCES} == {key for route in ROUTES.values() for key in route.own}


def test_the_hull_is_picked_and_floated(freecad):
    document = FreeCAD.openDocument(str(MODELS / "hull.FCStd"))
    for item in document.Objects:
        item.Visibility = True
    panel = size_rig()
    panel.session.set_inputs(dict.fromkeys(("boat.hull", "boat.freeboard")))
    page = panel.open_page("Stability")
    fill(page, "hull", displacement="6142 kg", centre_of_gravity="-1.011 m; 0 m; -0.94 m")
    assert not page.origin.isVisible()
    FreeCADGui.Selection.addSelection(document.getObjectsByLabel("Hull")[0])
    page.forms["hull"].fields["boat.hull"].findChild(QtWidgets.QToolButton).click()
    settle()
    assert page.session.result.values["stability.rm30"] == pytest.approx(39019, rel=1e-3)
    assert "from floating “Hull”" in page.origin.text() and len(charts(page)) == 1
    look()
    screenshot("stability-hull")
    fill(page, "hull", centre_of_gravity="-1.011 m; 0 m; 2 m")
    assert "unstable upright" in panel.banner.text() and not charts(page)


def test_changing_the_source_loses_nothing_until_asked(page):
    fill(page, "given", righting_moment="30 kN·m")
    fill(page, "certificate", rm1="110 kg·m")
    assert "30000 N·m\nAs given" in page.origin.text() and "Righting moment" in page.rivals.text()
    screenshot("stability-two-sources")
    page.only_this.click()
    settle()
    assert "32362 N·m\nThe moment is from the given moment per degree" in page.origin.text()
    assert not page.only_this.isVisible() and not page.warnings.isVisible()


def test_an_inclining_test_shows_its_scatter(page):
    fill(page, "inclining", **{"inclining.pendulum": "2 m"})
    table = page.forms["inclining"].fields["boat.inclining.readings"].table
    for row, cells in enumerate([("80 kg", "3 m", "78 mm"), ("80 kg", "-3 m", "-81 mm"), ("40 kg", "3 m", "41 mm")]):
        for column, text in enumerate(cells):
            table.item(row, column).setText(text)
            settle(0.02)
    assert "stability.inclining.scatter" in page.values.items_by_data() and len(charts(page)) == 2
    screenshot("stability-inclining")


def test_refused_text_out_of_sight_does_not_hold_up_the_panel(page):
    fill(page, "figures", rm30="a lot")
    assert page.session.refused
    fill(page, "estimate", beam="3 m", ballast="2 t", displacement="5 t")
    assert "rough" in page.origin.text() and "rough" in page.warnings.text()
    screenshot("stability-estimate")
    press("Ok")
    assert not FreeCADGui.Control.activeDialog()

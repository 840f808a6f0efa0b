import FreeCADGui
from support import sail_load_example as example
from support.gui import choose, look, screenshot, settle, size_rig
from support.sketches import add_wires

from freecad_rig import make_rig
from freecad_rig.gui.qt import QtWidgets


def test_the_worked_example_in_the_panel(document):
    add_wires(document, example.lines())
    document.recompute()
    settings = {**example.SETTINGS, **example.FIXITY, **example.SECTION, "design.governing_methods": "sail_load"}
    FreeCADGui.Selection.addSelection(make_rig(document, inputs=settings))
    document.recompute()
    panel = size_rig()
    look()
    screenshot("sail-load-results")
    page = panel.open_page("Working")
    choose(page.method, "sail_load")
    item = page.table.items_by_data()["sail_load.full_sail.headsail.stay"]
    assert item.text(1) == "16.66 kN"
    page.table.setCurrentItem(item)
    assert "12 · 3.18 %" in page.working.text()
    screenshot("sail-load-working")
    assert page.session.result.status == "fail"
    for area in FreeCADGui.getMainWindow().findChildren(QtWidgets.QScrollArea):
        area.verticalScrollBar().setValue(area.verticalScrollBar().maximum())
    settle()
    screenshot("sail-load-tables")

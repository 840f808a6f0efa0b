import FreeCAD
import FreeCADGui
import Part
import pytest
from support.drawings import Sloop
from support.gui import choose, look, press, screenshot, settle, size_rig, type_into
from support.sketches import add_wires

from freecad_rig import make_rig
from freecad_rig.gui.qt import QtWidgets
from freecad_rig.gui.scene.content import FAILS, GREY, PASSES, Content
from freecad_rig.gui.task_panel import RigPanel

SLOOP = Sloop(double_lowers=True)


@pytest.fixture
def page(document):
    add_wires(document, SLOOP.lines())
    document.recompute()
    FreeCADGui.Selection.addSelection(make_rig(document, inputs=SLOOP.settings()))
    document.recompute()
    panel = size_rig()
    look()
    return panel.open_page("Hardware")


def row(page, part):
    item = page.table.items_by_data()[part]
    return item.text(1), item.text(2)


def edit(page, part):
    page.table.setCurrentItem(page.table.items_by_data()[part])
    settle(0.05)
    return page.editor


def click(button):
    button.click()
    settle()


def message():
    (box,) = [box for box in FreeCADGui.getMainWindow().findChildren(QtWidgets.QMessageBox) if box.isVisible()]
    text = box.text()
    box.close()
    settle()
    return text


def test_a_part_is_recommended_picked_and_judged(page):
    assert row(page, "D2")[0] == "6 mm"
    assert (
        "Lightest adequate: 6 mm" in edit(page, "D2").advice.text() and "Next size: 7 mm" in page.editor.advice.text()
    )
    screenshot("hardware-recommended")
    choose(edit(page, "V1").box, "-22")
    choose(edit(page, "mast").box, "Z-Spars Z900E")
    choose(edit(page, "D2").box, "4 mm")
    assert row(page, "V1")[1].endswith("✓") and row(page, "D2")[1].endswith("✗")
    assert page.editor.box.currentData() == "4 mm"
    assert "D2 is too weak" in RigPanel.current.banner.text()
    strokes = {stroke.member[1]: stroke for stroke in Content([page.session.result], "metric", "", True).strokes}
    shown = [(strokes[name].colour, strokes[name].dashed) for name in ("D2", "V1", "panel2", "D3")]
    assert shown == [(FAILS, True), (PASSES, False), (PASSES, False), (GREY, False)]
    screenshot("hardware-judged")
    page.editor.box.showPopup()
    screenshot("hardware-list")
    page.editor.box.hidePopup()
    choose(page.editor.box, "")
    assert page.session.result.status == "pass"


def test_accepting_all_passes_and_undoes_in_one_step(page, document):
    rig = page.session.rig
    choose(edit(page, "D1_aft").box, "3 mm")
    assert row(page, "D1")[0] == "various"
    click(page.accept_button)
    assert rig.Status == "pass" and "Not judged" not in rig.Message
    screenshot("hardware-accepted")
    press("Ok")
    document.undo()
    document.recompute()
    assert rig.Status == "sized" and not hasattr(rig, "HardwareWires")


def test_own_figures_give_way_to_a_pick_and_all_can_be_cleared(page):
    editor = edit(page, "forestay")
    click(editor.foldout.button)
    type_into(editor.forms["rigging.forestay"].fields["rigging.forestay.breaking_load"], "2000 kgf")
    assert page.session.result.status == "fail" and editor.box.currentText() == "own figures"
    screenshot("hardware-own-figures")
    choose(editor.box, "10 mm")
    assert row(page, "forestay")[0] == "10 mm" and page.session.result.status == "pass"
    page.session.set_input("rigging.D9", "6 mm")
    assert page.session.result.status == "error"
    click(page.clear_button)
    assert page.session.result.status == "sized"


def test_a_selected_sketch_becomes_a_section(page, document):
    sketch = document.addObject("Sketcher::SketchObject", "Profile")
    for depth, width in ((220, 140), (212, 132)):
        sketch.addGeometry(Part.Ellipse(FreeCAD.Vector(), depth / 2, width / 2))
    document.recompute()
    FreeCADGui.Selection.clearSelection()
    click(edit(page, "mast").sketch_button)
    assert "Select the sketch" in message()
    FreeCADGui.Selection.addSelection(sketch)
    click(page.editor.sketch_button)
    assert row(page, "mast")[0] == "Profile" and page.session.result.status == "pass"
    choose(edit(page, "panel3").box, "Z-Spars Z500")
    assert [row(page, part)[0] for part in ("mast", "panel2", "panel3")] == ["various", "Profile", "Z-Spars Z500"]
    assert row(page, "panel3")[1] == row(page, "mast")[1] != row(page, "panel2")[1]
    screenshot("hardware-sketch")


def test_a_table_is_added_reread_and_removed(page, tmp_path):
    path = tmp_path / "<b>compact, 2026.csv"
    click(page.foldouts[0].button)
    path.write_text("size;breaking load [kN]\n6 mm;35\n8 mm;lots\n")
    page.ranges.add_table(path)
    assert "line 3" in message() and page.session.result.status == "sized"
    path.write_text("size;breaking load [kN]\n6 mm;35\n8 mm;60,5\n")
    page.ranges.add_table(path)
    settle()
    assert row(page, "V1")[0] == "<b>compact, 2026 8 mm"
    choose(edit(page, "V1").box, "<b>compact, 2026 8 mm")
    assert page.session.result.status == "pass"
    screenshot("hardware-table")
    path.write_text("size;breaking load [kN]\n6 mm;35\n8 mm;40\n")
    click(page.ranges.reread_button)
    assert page.session.result.status == "fail"
    click(page.ranges.remove_button)
    assert page.session.result.details["hardware"].wires["V1"].breaking_load == 40e3
    assert page.session.result.details["hardware"].wires["D2"].range == "1x19 metric"
    choose(page.ranges.boxes["rigging.range"], "rod")
    assert row(page, "D2")[0].startswith("-")

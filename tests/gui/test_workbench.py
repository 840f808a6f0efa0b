import itertools
import shutil
from pathlib import Path

import FreeCAD
import FreeCADGui
import pytest
from support.drawings import MODELS, Sloop
from support.gui import choose, click_in_view, look, press, screenshot, settle, size_rig, type_into
from support.sketches import move_ends, overconstrain, sketch_sloop

from freecad_rig import results_of
from freecad_rig.document.evaluation import rigs_in
from freecad_rig.gui.qt import Qt, QtCore
from freecad_rig.gui.scene.projection import Projection, view_of
from freecad_rig.gui.task_panel import RigPanel
from freecad_rig.gui.view_provider import overlay_of

SAVED = Path(__file__).parent.parent / "saved"
CHAINPLATE = (0, 1.35, 0)


def labels(rig):
    settle(0.1)
    return {label.title: label.text for label in overlay_of(rig).labels}


def rows(table):
    items = (table.topLevelItem(index) for index in range(table.topLevelItemCount()))
    return {item.text(0): item for item in items}


def fill_in(panel):
    for key, text in Sloop().settings().items():
        type_into(panel.pages["Results"].inputs.fields[key], text)


@pytest.fixture
def sketches(document):
    made = sketch_sloop(document, Sloop())
    look()
    return made


@pytest.fixture
def panel(sketches):
    opened = size_rig()
    fill_in(opened)
    return opened


@pytest.fixture
def rig(panel):
    made = panel.session.rig
    press("Ok")
    return made


@pytest.fixture
def three_spreaders():
    FreeCAD.openDocument(str(MODELS / "three-spreaders-in-part.FCStd"))
    opened = size_rig()
    look((-1, -0.75, 0.22))
    return opened


def test_the_main_job(document, sketches, tmp_path):
    panel = size_rig()
    rig = panel.session.rig
    assert "Righting moment" in panel.banner.text() and not labels(rig)
    screenshot("asking")
    fill_in(panel)
    assert RigPanel.current is panel, "Enter must not close the panel"
    # PT = 1.5 · 33000 / 1.35, and Ix = 2.7 · 1.35 · PT · 4.4²
    assert [rows(panel.page.table)["Panel 1, athwartships"].text(column) for column in (1, 2)] == [
        "36.67 kN",
        "258.7 cm⁴",
    ]
    press("Ok")
    before = labels(rig)
    assert before["Panel 1"] == "36.7 kN, needs 259 cm⁴"

    document.openTransaction("Move the chainplate")
    move_ends(sketches[0], CHAINPLATE, (0, 1.5, 0))
    document.recompute()
    document.commitTransaction()
    after = labels(rig)
    assert after["Panel 1"] == "33 kN, needs 233 cm⁴" and after["D1"] != before["D1"]

    FreeCADGui.runCommand("Std_Undo")
    assert labels(rig) == before
    FreeCADGui.runCommand("Std_Undo")
    assert not rigs_in(document)
    FreeCADGui.runCommand("Std_Redo")
    assert labels(rig) == before
    FreeCADGui.runCommand("Std_Redo")
    assert labels(rig) == after

    document.saveAs(str(tmp_path / "boat.FCStd"))
    FreeCAD.closeDocument(document.Name)
    reopened = FreeCAD.openDocument(str(tmp_path / "boat.FCStd"))
    assert labels(reopened.Rig) == after
    move_ends(reopened.Front, (0, 1.5, 0), CHAINPLATE)
    reopened.recompute()
    assert labels(reopened.Rig) == before


def test_cancel_restores_everything(document, rig):
    before, properties, undo_count = labels(rig), rig.PropertiesList, document.UndoCount
    panel = size_rig()
    type_into(panel.page.inputs.fields["boat.righting_moment"], "50 kNm")
    type_into(panel.page.inputs.fields["boat.freeboard"], "")
    choose(panel.page.inputs.add("mast.material").box, "wood")
    panel.page.switches["ShowWireLabels"].click()
    choose(panel.unit_picker, "imperial")
    lines = panel.open_page("Lines")
    lines.table.setCurrentItem(rows(lines.table)["Side Edge2"])
    choose(lines.role, "left_out")
    assert labels(rig) != before
    press("Cancel")
    assert (labels(rig), sorted(rig.PropertiesList), document.UndoCount) == (before, sorted(properties), undo_count)


def test_cancel_takes_a_new_rig_away(document, panel):
    press("Cancel")
    assert not rigs_in(document) and not FreeCADGui.Control.activeDialog()


def test_the_panel_closes_with_its_document(document, panel):
    FreeCAD.closeDocument(document.Name)
    settle()
    assert RigPanel.current is None and not FreeCADGui.Control.activeDialog()


def test_a_refused_text_shows_no_figures_and_holds_the_panel_open(panel):
    field = panel.page.inputs.fields["boat.righting_moment"]
    type_into(field, "4,803 N*m")
    screenshot("refused")
    assert "4803 or 4.803" in panel.banner.text() and not rows(panel.page.table) and not labels(panel.session.rig)
    press("Ok")
    assert RigPanel.current is panel
    type_into(field, "4803 N*m")
    assert not field.problem.isVisible() and rows(panel.page.table) and labels(panel.session.rig)


def test_an_expression_typed_in_the_panel(document, panel):
    sheet = document.addObject("Spreadsheet::Sheet", "Sheet")
    sheet.set("A1", "=66 kN * 1 m")
    document.recompute()
    type_into(panel.page.inputs.fields["boat.righting_moment"], "=Sheet.A1 / 2")
    assert labels(panel.session.rig)["Panel 1"].startswith("36.7 kN")
    sheet.set("A1", "=132 kN * 1 m")
    document.recompute()
    assert rows(panel.page.table)["Panel 1, athwartships"].text(1) == "73.33 kN"


def test_imperial_units(panel):
    choose(panel.unit_picker, "imperial")
    assert labels(panel.session.rig)["Panel 1"] == "8243 lbf, needs 6.22 in⁴"
    assert panel.page.inputs.fields["boat.freeboard"].edit.text() == "3.60892 ft"
    assert results_of(panel.session.rig)[0].values["righting_moment"] == 33000


def test_picking_goes_both_ways(document, panel):
    overlay, table = panel.session.overlay, panel.page.table
    table.setCurrentItem(rows(table)["V2"])
    assert len(overlay.highlighted) == 2
    assert {round(point[2], 6) for segment in overlay.highlighted for point in segment} == {4.4, 8.7}
    assert "PV2 = SF · V2" in panel.page.working.text() and "3 · " in panel.page.working.text()
    click_in_view(*Projection.of(view_of(document)).to_pixels((2, 0, 6.4))[:2])
    assert table.currentItem().text(0) == "Forestay"
    box = next(box for label, box in overlay.boxes.items() if label.title == "Panel 2")
    click_in_view(box.x, box.y)
    assert table.currentItem().text(0) == "Panel 2, athwartships"


def test_every_page_opens_and_any_value_shows_its_working(panel):
    for title in panel.titles:
        assert panel.open_page(title).isVisible()
        screenshot(f"page-{title}")
    page = panel.open_page("Working")
    page.table.setCurrentItem(page.table.items_by_data()["nbs.headsail.force"])
    assert page.working.text().split("\n")[1:] == ["    T1 = RM / a1", "    = 33000 N·m / 13.9 m", "    = 2.374 kN"]


def test_a_fault_is_named_and_highlighted_and_leaves_no_figure(document, sketches, rig):
    names = [line.name for line in Sloop().lines() if not (line.start[0] or line.end[0])]
    sketches[0].delGeometry(names.index("D3"))
    document.recompute()
    assert not labels(rig) and "has no shroud leading up" in overlay_of(rig).notice
    panel = size_rig()
    screenshot("fault")
    assert panel.page is panel.pages["Lines"] and panel.page.table.currentItem().text(0) in panel.banner.text()
    assert [point[2] for point in panel.session.overlay.highlighted[0]] == pytest.approx([8.7, 8.7])


def test_a_sketch_that_fails_to_recompute_leaves_no_figure(document, sketches, rig):
    overconstrain(sketches[0])
    document.recompute()
    assert not labels(rig) and "Front failed to recompute" in overlay_of(rig).notice
    sketches[0].delConstraint(1)
    document.recompute()
    assert labels(rig)


@pytest.mark.parametrize("camera", ["Orthographic", "Perspective"])
def test_labels_stay_clear_of_each_other(three_spreaders, camera):
    overlay, view = three_spreaders.session.overlay, FreeCADGui.ActiveDocument.ActiveView
    view.setCameraType(camera)
    for direction in ((1, 0, 0), (0, 1, 0), (0.1, 0.1, 1), (-1, -0.75, 0.22)):
        look(direction)
        boxes, (width, height) = list(overlay.boxes.values()), view.getSize()
        assert len(boxes) == len(overlay.labels) >= 17
        assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))
        assert all(box.width / 2 <= box.x <= width - box.width / 2 and 0 < box.y < height for box in boxes)
    screenshot(f"three-spreaders-{camera}")


@pytest.mark.parametrize("ground", [0xFFFFFFFF, 0x000000FF], ids=["light", "dark"])
def test_labels_are_painted_on_any_background(main_window, three_spreaders, ground):
    settings = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/View")
    settings.SetBool("Gradient", False)
    settings.SetUnsigned("BackgroundColor", ground)
    picture, views = screenshot(f"ground-{ground:x}"), main_window.centralWidget()
    settings.SetBool("Gradient", True)
    corner, height = views.mapToGlobal(QtCore.QPoint()), FreeCADGui.ActiveDocument.ActiveView.getSize()[1]
    for box in three_spreaders.session.overlay.boxes.values():
        across = range(round(box.x - box.width / 2) + 14, round(box.x + box.width / 2) - 4)
        shades = [picture.pixelColor(corner.x() + x, corner.y() + height - round(box.y)).lightness() for x in across]
        assert max(shades) - min(shades) > 150


def test_each_kind_can_be_switched_off(three_spreaders):
    rig, switches = three_spreaders.session.rig, three_spreaders.page.switches
    for name, title in (("ShowWireLabels", "D4"), ("ShowSparLabels", "Panel 4"), ("ShowLoadArrows", "Headsail force")):
        assert title in labels(rig)
        switches[name].setCheckState(Qt.Unchecked)
        assert title not in labels(rig)
    assert not labels(rig)


def test_a_german_locale_and_every_unit_schema_give_the_same(document, panel):
    expected, field = labels(panel.session.rig), panel.page.inputs.fields["boat.freeboard"]
    schema, locale = FreeCAD.Units.getSchema(), QtCore.QLocale()
    QtCore.QLocale.setDefault(QtCore.QLocale("de_DE"))
    try:
        for index in range(len(FreeCAD.Units.listSchemas())):
            FreeCAD.Units.setSchema(index)
            type_into(field, "1,1 m" if index % 2 else "=1100 mm")
            assert labels(panel.session.rig) == expected
    finally:
        FreeCAD.Units.setSchema(schema)
        QtCore.QLocale.setDefault(locale)


@pytest.mark.parametrize("path", sorted(SAVED.glob("*.FCStd")), ids=lambda path: path.stem)
def test_a_model_saved_without_the_gui_displays(path, tmp_path):
    document = FreeCAD.openDocument(shutil.copy(path, str(tmp_path)))
    settle()
    look()
    screenshot(f"saved-{path.stem}")
    assert document.Rig.ViewObject.isVisible() and document.Front.ViewObject.isVisible()
    assert overlay_of(document.Rig).boxes and "Panel 1" in labels(document.Rig)


def test_a_model_saved_without_the_workbench_is_repaired(document, rig, tmp_path):
    expected = labels(rig)
    rig.Proxy = rig.ViewObject.Proxy = None
    document.saveAs(str(tmp_path / "boat.FCStd"))
    FreeCAD.closeDocument(document.Name)
    reopened = FreeCAD.openDocument(str(tmp_path / "boat.FCStd"))
    assert labels(reopened.Rig) == expected
    move_ends(reopened.Front, CHAINPLATE, (0, 1.5, 0))
    reopened.recompute()
    assert labels(reopened.Rig)["Panel 1"].startswith("33 kN")

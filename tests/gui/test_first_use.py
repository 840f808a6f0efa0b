"""The slips and habits of someone who has not read the manual."""

import itertools

import FreeCAD
import FreeCADGui
import pytest
from support.drawings import Sloop
from support.gui import choose, look, press, screenshot, settle, size_rig, type_into
from support.sketches import FRONT, add_sketch, sketch_sloop

from freecad_rig import results_of
from freecad_rig.core.inputs.declaration import match
from freecad_rig.document.evaluation import rigs_in
from freecad_rig.gui.design.examples import open_example
from freecad_rig.gui.fixes import likely_fixes
from freecad_rig.gui.qt import Qt, QtWidgets
from freecad_rig.gui.scene.layout import Box, in_columns, sides_with_room
from freecad_rig.gui.scene.projection import Projection, view_of
from freecad_rig.gui.task_panel import RigPanel
from freecad_rig.gui.view_provider import overlay_of
from freecad_rig.gui.words import in_panel_words


@pytest.fixture
def sketches(document):
    return sketch_sloop(document, Sloop())


@pytest.fixture
def panel(sketches):
    opened = size_rig()
    type_into(opened.page.inputs.fields["boat.righting_moment"], "33 kNm")
    return opened


def test_an_empty_document_leads_on_to_the_new_rig_dialog(main_window, document):
    assert size_rig() is None and not rigs_in(document)
    box = next(box for box in main_window.findChildren(QtWidgets.QMessageBox) if box.isVisible())
    next(button for button in box.buttons() if button.text() == "New rig…").click()
    settle(0.3)
    (dialog,) = [dialog for dialog in main_window.findChildren(QtWidgets.QDialog) if dialog.isVisible()]
    assert dialog.windowTitle() == "New rig"
    dialog.reject()


@pytest.mark.parametrize("last", [0, 1])
def test_the_sketch_that_sketcher_leaves_selected_brings_its_other_view(document, sketches, last):
    elsewhere = add_sketch(document, "Elsewhere", FRONT, [((0, 30, 0), (0, 30, 9))])
    document.recompute()
    FreeCADGui.Selection.addSelection(sketches[last])
    panel = size_rig()
    assert set(panel.session.rig.Sources) == set(sketches)
    assert elsewhere.Label in panel.open_page("Lines").unread.text()


def test_a_view_drawn_later_joins_the_rig_and_a_second_front_view_does_not(document, sketches):
    front, side = sketches
    side.Visibility = False
    rig = size_rig().session.rig
    press("Ok")
    side.Visibility = True
    FreeCADGui.Selection.addSelection(side)
    size_rig()
    press("Ok")
    assert rigs_in(document) == [rig] and rig.Sources == [front, side]
    variant = document.copyObject(front)
    document.recompute()
    FreeCADGui.Selection.addSelection(variant)
    assert size_rig().session.rig.Sources == [variant, side] and rig.Sources == [front, side]


def test_the_rig_and_the_panel_come_into_view_with_the_cursor_where_it_is_wanted(main_window, document, sketches):
    docks = [dock for dock in main_window.findChildren(QtWidgets.QDockWidget) if dock.isVisible()]
    main_window.resizeDocks(docks, [200] * len(docks), Qt.Horizontal)
    settle()
    panel = size_rig()
    settle(0.3)
    projection = Projection.of(view_of(document))
    seen = projection.to_pixels([end for line in Sloop().lines() for end in line[:2]])[:, :2]
    assert seen.min() > 0 and (seen.max(axis=0) < (projection.size[0] - projection.covered, projection.size[1])).all()
    assert seen[:, 1].max() - seen[:, 1].min() > projection.size[1] / 2
    assert panel.form.visibleRegion().boundingRect().width() == panel.form.width()
    assert main_window.focusWidget() is panel.page.inputs.fields["boat.righting_moment"].edit


@pytest.mark.parametrize(
    "key, text, system, fixes",
    [
        ("boat.freeboard", "1,1", "metric", ["1,1 m", "1,1 mm", "1,1 ft"]),
        ("boat.freeboard", "3 1/2", "imperial", ["3 1/2 ft", "3 1/2 m", "3 1/2 mm"]),
        ("boat.righting_moment", "33", "metric", ["33 N·m", "33 kN·m", "33 kg·m", "33 lbf·ft"]),
        ("boat.righting_moment", "48,030 N*m", "metric", ["48030 N*m", "48.03 N*m"]),
        ("boat.displacement", "4.500 kg", "metric", ["4500 kg"]),  # 4.5 kg is out of range
        ("boat.centre_of_gravity", "1; 0; -2", "metric", ["1 m; 0 m; -2 m", "1 mm; 0 mm; -2 mm", "1 ft; 0 ft; -2 ft"]),
        ("boat.righting_moment", "-33", "metric", []),
        ("boat.righting_moment", "33 m", "metric", []),
        ("boat.freeboard", "high", "metric", []),
    ],
)
def test_likely_fixes(key, text, system, fixes):
    assert likely_fixes(text, match(key).declared.form, system) == fixes


def test_a_bare_number_is_never_guessed_and_takes_one_click(panel):
    field = panel.page.inputs.fields["boat.righting_moment"]
    type_into(field, "40")
    screenshot("bare-number")
    assert not overlay_of(panel.session.rig).labels
    panel.open_page("Hardware")
    press("Ok")
    assert RigPanel.current is panel and field.fixes.isVisible(), "OK leads back to the field"
    next(button for button in field.fixes.buttons if button.text() == "40 kN·m").click()
    assert results_of(panel.session.rig)[0].values["righting_moment"] == 40000
    assert not field.fixes.isVisible() and not panel.session.refused


def test_the_slow_methods_warn_without_being_asked(panel):
    settle(1.0)
    shown, count = panel.banner.text(), panel.page_buttons.buttons["Warnings"].text()
    whole = panel.session.whole_result()
    assert whole.details["nonlinear"].collapses[0].case.title in shown and count.endswith(f": {len(whole.warnings)}")
    assert "In the nonlinear analysis" in panel.open_page("Warnings").warnings.text()


def test_a_moment_in_the_wrong_unit_is_questioned_beside_its_field(panel):
    type_into(panel.page.inputs.fields["boat.freeboard"], "1.1 m")
    assert not panel.page.warnings.isVisible()
    type_into(panel.page.inputs.fields["boat.righting_moment"], "33 Nm")
    assert panel.page.warnings.isVisible() and "33 N·m" in panel.page.warnings.text()


def test_the_page_buttons_stay_put_as_the_verdict_grows(panel):
    before = panel.page_buttons.geometry().topLeft(), panel.page_buttons.height()
    type_into(panel.page.inputs.fields["boat.righting_moment"], "")
    assert (panel.page_buttons.geometry().topLeft(), panel.page_buttons.height()) == before


def test_a_picked_line_opens_its_sketch(document, sketches, panel):
    page = panel.open_page("Lines")
    page.table.setCurrentItem(page.table.findItems("Side Edge1", Qt.MatchExactly)[0])
    page.edit_button.click()
    settle(0.5)
    edited = FreeCADGui.ActiveDocument.getInEdit()
    FreeCADGui.ActiveDocument.resetEdit()
    FreeCADGui.activateWorkbench("RigWorkbench")
    assert edited.Object is sketches[1] and RigPanel.current is None and rigs_in(document)


def test_a_key_in_a_message_becomes_its_label_unless_that_was_just_said():
    assert in_panel_words("No freeboard is given (boat.freeboard), so") == "No freeboard is given, so"
    assert in_panel_words("No height is given (boat.freeboard).") == "No height is given (Freeboard)."


def test_a_ketch_has_one_label_for_its_triatic_and_names_the_mizzens_loads():
    (rig,) = rigs_in(open_example("ketch"))
    look()
    labels = overlay_of(rig).labels
    assert [label.title for label in labels if label.member[1] == "triatic"] == ["Triatic"]
    assert all(label.title.startswith("Mizzen") for label in labels if label.member[0] == "mizzen")


def test_more_labels_than_one_side_can_hold_go_to_the_other():
    sizes, edges, view = [(200, 19)] * 30, (400, 600), (1000, 450)
    sides = sides_with_room(sizes, [index < 4 for index in range(30)], edges, view)
    boxes = in_columns([Box(500, 200, *size) for size in sizes], sides, edges, view, 0)
    assert all(box.height / 2 <= box.y <= view[1] - box.height / 2 for box in boxes)
    assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))


def test_a_page_may_have_the_view_to_itself_until_it_is_left(panel):
    overlay = panel.session.overlay
    overlay.show_only_extra(True)
    choose(panel.unit_picker, "imperial")
    box = next(iter(overlay.boxes.values()))
    assert overlay.member_at(Projection.of(view_of(FreeCAD.ActiveDocument)), box.x, box.y) is None
    panel.open_page("Inputs")
    assert overlay.member_at(Projection.of(view_of(FreeCAD.ActiveDocument)), box.x, box.y)

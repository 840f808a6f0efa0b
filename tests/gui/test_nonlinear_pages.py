import FreeCAD
import FreeCADGui
import pytest
from support.drawings import MODELS, Sloop
from support.gui import choose, look, press, screenshot, settle, size_rig, type_into
from support.sketches import sketch_sloop

from freecad_rig.gui.pages.nonlinear import BY_HEEL, MODE
from freecad_rig.gui.qt import QtWidgets
from freecad_rig.gui.widgets.figures import ChartView


@pytest.fixture
def panel(freecad):
    document = FreeCAD.openDocument(str(MODELS / "sloop.FCStd"))
    for item in document.Objects:
        item.Visibility = True
    return size_rig()


def rows(table):
    items = map(table.topLevelItem, range(table.topLevelItemCount()))
    return {item.text(0): [item.text(column) for column in range(1, table.columnCount())] for item in items}


def drawn(page):
    """The points of the taut wires, the slack wires and the spars, in millimetres."""
    groups = page.session.overlay._layers["extra"].getChildren() or []
    return [
        [point.getValue() for point in group.getChild(0).point.getValues()] if group.getNumChildren() else []
        for group in groups
    ]


def test_a_case_is_drawn_over_the_rig_with_its_slack_wires(panel):
    page = panel.open_page("Nonlinear")
    choose(page.case, "knockdown")
    choose(page.scale, 5)
    assert rows(page.tensions)["V1"] == ["slack", "27.3 kN"] and "5 times" in page.legend.text()
    taut, slack, spars = drawn(page)
    assert len(slack) == len(taut) * 6 // 8
    assert max(y for _, y, z in spars if z > 12_600) == pytest.approx(5 * 176.6, rel=0.01)
    look((1.0, 0.35, 0.1))
    screenshot("nonlinear-knockdown")
    assert len([view for view in page.charts.findChildren(ChartView) if view.isVisible()]) == 3
    choose(page.view, MODE)
    look((0.4, 1.0, 0.1))
    screenshot("nonlinear-mode")
    assert max(max(x, y) for x, y, _ in drawn(page)[2][:-8]) == pytest.approx(0.06 * 12_750, rel=0.05)
    panel.open_page("Results")
    assert not drawn(page)


def test_the_slider_heels_the_rig_until_it_gives_way(document):
    sketch_sloop(document, Sloop())
    panel = size_rig()
    panel.session.set_inputs(Sloop().settings())
    page = panel.open_page("Nonlinear")
    tensions = []
    for heel in (1, 10, 15):
        page.heel.setValue(heel)
        tensions.append(float(rows(page.tensions)["V1"][1].split()[0]))
    assert page.case.currentData() == BY_HEEL and tensions == sorted(set(tensions)) and page.heel_text.text() == "15°"
    look()
    screenshot("nonlinear-slider")
    page.heel.setValue(45)
    assert "buckles at" in page.problem.text() and not page.tensions.isVisible() and not drawn(page)
    screenshot("nonlinear-collapse")


def test_a_case_is_added_and_removed(panel):
    page = panel.open_page("Nonlinear")
    editor = page.own_cases
    editor.parent().button.setChecked(True)
    editor.name.setText("big gust")
    editor.adder.click()
    table = editor.form.fields["nonlinear.cases.big_gust.point_loads"].table
    table.item(0, 0).setText("12.75 m")
    table.item(0, 1).setText("2400 N")
    settle()
    choose(page.case, "big_gust")
    assert rows(page.tensions)["D3"] == ["2.3 kN", "13.3 kN"]
    page.charts.parent().button.setChecked(False)
    screenshot("nonlinear-own-case")
    editor.remover.click()
    settle()
    assert page.case.findData("big_gust") < 0 and page.case.findData("knockdown") >= 0


def test_a_target_gives_the_sheet(document):
    sketch_sloop(document, Sloop())
    panel = size_rig()
    panel.session.set_inputs(Sloop().settings())
    page = panel.open_page("Tuning")
    assert rows(page.sheet)["D3"][3] == "18"
    fields = page.forms["pretension"].fields
    type_into(fields["rigging.D3.pretension"], "15 %")
    assert rows(page.sheet)["D3"][3] == "15" and not page.problem.isVisible()
    type_into(fields["rigging.V2.pretension"], "8 %")
    assert "contradict" in page.problem.text()
    screenshot("tuning")


def test_a_front_view_says_why_there_is_no_analysis(freecad):
    for item in FreeCAD.openDocument(str(MODELS / "front-view-only.FCStd")).Objects:
        item.Visibility = True
    panel = size_rig()
    for title in ("Nonlinear", "Tuning"):
        assert "needs the whole rig" in panel.open_page(title).problem.text()


@pytest.mark.parametrize(
    ("command", "name", "words"),
    [("Rig_ExportOpenSees", "rig.py", "corotTruss"), ("Rig_TuningSheet", "tuning.html", "<td>Forestay</td>")],
)
def test_the_commands_save_files(panel, tmp_path, command, name, words):
    press("Ok")
    FreeCADGui.runCommand(command)
    settle()
    window = FreeCADGui.getMainWindow()
    dialog = next(item for item in window.findChildren(QtWidgets.QFileDialog) if item.isVisible())
    dialog.fileSelected.emit(str(tmp_path / name))
    dialog.close()
    settle(0.4)
    for box in window.findChildren(QtWidgets.QMessageBox):
        box.close()
    assert words in (tmp_path / name).read_text(encoding="utf-8")


def test_the_hand_methods_figures_make_way_for_the_deflected_rig(panel):
    panel.open_page("Nonlinear")
    assert panel.session.overlay.is_only_extra
    panel.open_page("Tuning")
    assert not panel.session.overlay.is_only_extra

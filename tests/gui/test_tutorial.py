"""Takes the steps of docs/tutorial.md, and holds that the figures on the screen are those that it quotes.

To make its pictures and the README's anew:

    RIG_SCREENSHOTS=docs/images python3 tests/support/gui_runner.py tests/gui/test_tutorial.py
"""

import os
import shutil
import subprocess
from pathlib import Path

import FreeCAD
import FreeCADGui
import pytest
from support.gui import choose, look, placed_panel, press, settle, size_rig, type_into, wait_until
from support.gui_runner import ROOT

from freecad_rig.document.rig_files import new_rig
from freecad_rig.gui.design.wizard import NewRigDialog
from freecad_rig.gui.qt import Qt, QtCore, QtGui, QtWidgets
from freecad_rig.gui.task_panel import RigPanel
from freecad_rig.gui.view_provider import overlay_of

TUTORIAL = " ".join((ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8").split())
FOLDER = os.environ.get("RIG_SCREENSHOTS")
SAIL_PLAN = {
    "sails.I": "11.5 m",
    "sails.J": "3.6 m",
    "sails.P": "10.3 m",
    "sails.E": "3.5 m",
    "geometry.chainplate_half_width": "1.2 m",
    "geometry.spreaders": "2",
    "boat.freeboard": "1 m",
}
LARGEST_PICTURE = 150_000  # bytes


@pytest.fixture(autouse=True)
def laptop(main_window):
    before, settings = main_window.geometry(), FreeCAD.ParamGet("User parameter:BaseApp/Preferences/View")
    settings.SetBool("Gradient", False)  # a plain ground makes a small file
    settings.SetUnsigned("BackgroundColor", 0x3A4668FF)
    main_window.setGeometry(0, 0, 1366, 880)
    yield
    main_window.setGeometry(before)
    settings.SetBool("Gradient", True)


def quotes(*texts):
    assert [text for text in texts if not text or text not in TUTORIAL] == []


def shown(kind):
    return next(widget for widget in FreeCADGui.getMainWindow().findChildren(kind) if widget.isVisible())


def area_of(widget):
    return widget.rect().translated(widget.mapToGlobal(QtCore.QPoint()))


def panel_and_view(main_window):
    """Less the tabs and the toolbars."""
    return area_of(main_window.centralWidget()).adjusted(-main_window.centralWidget().x(), 45, 0, -30)


def picture(name, area):
    """Of the screen. ImageMagick, where it is installed, makes the file small."""
    if FOLDER:
        settle(0.3)
        path = Path(FOLDER, f"{name}.png")
        path.parent.mkdir(parents=True, exist_ok=True)
        QtGui.QGuiApplication.primaryScreen().grabWindow(0).copy(area).save(str(path))
        if shutil.which("mogrify"):
            subprocess.run(["mogrify", "-strip", "+dither", "-colors", "255", str(path)], check=True)
            assert path.stat().st_size < LARGEST_PICTURE


def row(table, title):
    item = table.findItems(title, Qt.MatchExactly)[0]
    return [item.text(column) for column in range(table.columnCount())]


def label(rig, title):
    settle()
    return next(each.text for each in overlay_of(rig).labels if each.title == title)


def draw_the_rig():
    FreeCADGui.runCommand("Rig_New")
    dialog = shown(NewRigDialog)
    dialog.move(20, 20)
    for key, text in SAIL_PLAN.items():
        quotes(f"| {dialog.fields[key].label.text()} | `{text}` |")
        dialog.fields[key].set_text(text)
    quotes(dialog.note.text())
    settle()
    picture("tutorial-new-rig", area_of(dialog))
    dialog.buttons.button(QtWidgets.QDialogButtonBox.Ok).click()
    wait_until(lambda: RigPanel.current)
    return placed_panel()


def give_the_moment(panel):
    field = panel.page.inputs.fields["boat.righting_moment"]
    type_into(field, "24")
    settle()
    picture("tutorial-moment", area_of(panel.form))
    button = next(button for button in field.fixes.buttons if button.text() == "24 kN·m")
    quotes(button.text())
    button.click()
    settle(1.0)


def read_the_results(panel, area):
    table = panel.page.table
    quotes(
        "| {} | {} | {} |".format(*row(table, "V1")), "| {} | {} | {} |".format(*row(table, "Panel 1, athwartships"))
    )
    picture("tutorial-results", area)
    table.setCurrentItem(table.findItems("V1", Qt.MatchExactly)[0])
    quotes(" ".join(panel.page.working.text().split("\n\n")[-1].split("\n", 1)[1].split()))


def heed_the_warning(panel):
    collapse = "of the load in the case “Knock-down”"
    assert "Knock-down" in panel.banner.text() and collapse in panel.open_page("Warnings").warnings.text()
    before = row(panel.open_page("Hardware").table, "Mast")[1]
    panel.open_page("Compare").boxes["nonlinear"].click()
    settle(0.5)
    assert "collapses" not in panel.banner.text()
    quotes(collapse, f"from a *{before}* to a *{row(panel.open_page('Hardware').table, 'Mast')[1]}*")


def choose_the_parts(panel, area):
    page = panel.open_page("Hardware")
    page.accept_button.click()
    settle()
    quotes(panel.banner.text().split("\n")[1])
    page.table.setCurrentItem(page.table.items_by_data()["forestay"])
    quotes(f"back to {page.editor.box.currentData()}")
    recommended = page.editor.box.currentData()
    choose(page.editor.box, "5 mm")
    settle()
    quotes(next(text for text in panel.session.result.reasons_for_failing if text in panel.banner.text()))
    picture("tutorial-hardware", area)
    choose(page.editor.box, recommended)
    assert panel.session.result.status == "pass"
    press("Ok")


def move_the_chainplates(document, rig):
    def panel_1_with(half_width):
        quotes(half_width)
        document.getObjectsByLabel("Deck plan")[0].setDatum("ChainplateHalfWidth", FreeCAD.Units.Quantity(half_width))
        document.recompute()
        return label(rig, "Panel 1")

    before = label(rig, "Panel 1")
    quotes(f"from *{before}* to *{panel_1_with('1000 mm')}*")
    assert panel_1_with("1200 mm") == before


def save_the_report(document, folder):
    document.saveAs(str(folder / "my-boat.FCStd"))
    FreeCADGui.runCommand("Rig_Report")
    settle()
    shown(QtWidgets.QFileDialog).accept()
    settle(0.5)
    shown(QtWidgets.QMessageBox).close()
    (report,) = folder.glob("*.pdf")
    quotes(report.name)
    assert report.read_bytes().startswith(b"%PDF")
    if shutil.which("pdftotext"):
        assert b"Pass" in subprocess.run(["pdftotext", "-l", "1", str(report), "-"], capture_output=True).stdout
    if FOLDER and shutil.which("pdftoppm"):
        page = ["-singlefile", "-r", "75", "-png"]
        subprocess.run(["pdftoppm", *page, str(report), str(Path(FOLDER, "tutorial-report"))], check=True)


def test_the_tutorial(main_window, document, tmp_path):
    panel = draw_the_rig()
    give_the_moment(panel)
    read_the_results(panel, panel_and_view(main_window))
    press("Ok")
    move_the_chainplates(document, document.Rig)
    document.Rig.ViewObject.doubleClicked()
    settle(1.0)
    heed_the_warning(placed_panel())
    choose_the_parts(RigPanel.current, panel_and_view(main_window))
    save_the_report(document, tmp_path)


def test_the_readmes_picture(main_window, freecad):
    document = freecad.newDocument("Sloop")
    inputs = {"sails.I": "17.5 m", "sails.J": "5.2 m", "sails.P": "16 m", "sails.E": "5.6 m", "geometry.spreaders": "3"}
    boat = {"boat.righting_moment": "72 kN·m", "boat.freeboard": "1.3 m", "geometry.chainplate_half_width": "1.6 m"}
    rig = new_rig(document, {**inputs, **boat})
    document.recompute()
    panel = size_rig()
    look((1.0, 0.9, 0.2))
    settle(1.0)
    assert "3 spreaders" in panel.banner.text() and len(overlay_of(rig).boxes) >= 17
    picture("screenshot", area_of(main_window))

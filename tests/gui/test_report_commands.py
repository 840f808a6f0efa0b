import os
import re
import shutil
import subprocess
import unicodedata
from pathlib import Path

import FreeCADGui
import pytest
from support.drawings import Sloop
from support.gui import screenshot, settle
from support.sketches import move_ends, sketch_sloop

from freecad_rig import make_rig, set_input
from freecad_rig.core.result import Chart, Column, Series, Table
from freecad_rig.core.units import FORCE, LENGTH
from freecad_rig.gui.pdf import as_pdf
from freecad_rig.gui.preferences import set_unit_system
from freecad_rig.gui.qt import QtWidgets


@pytest.fixture
def rig(document):
    sloop = Sloop()
    made = make_rig(document, sketch_sloop(document, sloop), {**sloop.settings(), "boat.name": "<b>Åse</b> & Co"})
    document.recompute()
    settle()
    return made


def shown(kind):
    return next(widget for widget in FreeCADGui.getMainWindow().findChildren(kind) if widget.isVisible())


def save(command, path, kind=0):
    """Answers the file dialog, and gives the message that follows."""
    FreeCADGui.runCommand(command)
    settle()
    dialog = shown(QtWidgets.QFileDialog)
    kinds = dialog.findChild(QtWidgets.QComboBox, "fileTypeCombo")
    kinds.setCurrentIndex(kind)
    dialog.filterSelected.emit(kinds.currentText())
    dialog.findChild(QtWidgets.QLineEdit, "fileNameEdit").setText(str(path))
    dialog.accept()
    settle()
    box = shown(QtWidgets.QMessageBox)
    message = box.text()
    box.close()
    settle()
    return message


def pages_of(path):
    if os.environ.get("RIG_SCREENSHOTS"):
        shutil.copy(path, Path(os.environ["RIG_SCREENSHOTS"], path.name))
    assert path.read_bytes().startswith(b"%PDF") and b"/Subtype /Image" not in path.read_bytes()
    if not shutil.which("pdftotext"):
        pytest.skip("the PDF was written, and reading it needs poppler's pdftotext")
    text = subprocess.run(["pdftotext", "-layout", str(path), "-"], capture_output=True, check=True).stdout.decode()
    return [" ".join(page.split()) for page in unicodedata.normalize("NFKC", text).split("\f")[:-1]]


def has_colour(path, colour, page):
    """On that page or the one before."""
    command = ["pdftoppm", "-f", str(page - 1), "-l", str(page), str(path)]
    return bytes(colour) in subprocess.run(command, capture_output=True, check=True).stdout


@pytest.mark.parametrize(("system", "forestay"), [("metric", "13410"), ("imperial", "527.97")])
def test_the_pdf_has_the_verdict_first_and_no_bitmap(rig, tmp_path, system, forestay):
    set_unit_system(system)
    assert save("Rig_Report", tmp_path / system).startswith("Saved")
    path = tmp_path / f"{system}.pdf"
    pages = pages_of(path)
    assert pages[0].startswith("Rig report: <b>Åse</b> & Co") and "Sized, not judged" in pages[0]
    assert "Drawings" in pages[0] and forestay in " ".join(pages)
    assert has_colour(path, (0xA3, 0x24, 0x6B), 2), "the first pages show no load arrow"
    assert "not a certificate" in " ".join(pages[-2:]) and pages[-1].replace(" ", "").endswith(
        f"{len(pages)}/{len(pages)}"
    )


def test_no_row_is_lost_at_a_page_break_or_for_its_size(tmp_path):
    result = Sloop().result(only=["nbs"])
    rows = [[f"row{number}x", 1000.0 * number] for number in range(150)] + [["word " * 4000 + "lastword", 1.0]]
    result.tables.append(Table("nbs.long", "Long", [Column("Station"), Column("Pull", FORCE)], rows))
    result.charts.append(
        Chart("nbs.c", "Bend", Column("x", LENGTH), Column("y", LENGTH), [Series("s", [0, 1], [0, 2])])
    )
    (tmp_path / "long.pdf").write_bytes(as_pdf([result], "metric"))
    pages = pages_of(tmp_path / "long.pdf")
    assert all(f"row{number}x {number} " in " ".join(pages) for number in range(150))
    assert all("Station" in page for page in pages if re.search(r"row\d+x", page))
    assert "lastword" in " ".join(pages)
    chart_page = next(number for number, page in enumerate(pages, 1) if "row0x" in page)
    assert has_colour(tmp_path / "long.pdf", (0x00, 0x72, 0xB2), chart_page), "the chart's line is missing"


def test_the_web_page_and_the_csv_show_an_edit_that_was_not_recomputed(rig, tmp_path):
    move_ends(rig.Document.Side, (4, 0, 0), (4.5, 0, 0))
    save("Rig_Report", tmp_path / "boat", kind=1)
    save("Rig_SaveRiggingList", tmp_path / "boat")
    assert "13568" in (tmp_path / "boat.html").read_text("utf-8")
    assert ",13568," in (tmp_path / "boat.csv").read_text("utf-8-sig")


def test_an_error_is_reported_with_no_figures(rig, tmp_path):
    set_input(rig, "boat.righting_moment", None)
    save("Rig_Report", tmp_path / "error")
    (page,) = pages_of(tmp_path / "error.pdf")
    assert "Not checked" in page and "13000" not in page


def test_a_failed_export_is_told_and_leaves_the_earlier_file(rig, tmp_path):
    from freecad_rig.gui.commands.report import _write_report

    earlier = tmp_path / "boat.pdf"
    earlier.write_text("earlier")
    with pytest.raises(IndexError):
        _write_report(earlier, [])
    assert earlier.read_text() == "earlier" and list(tmp_path.iterdir()) == [earlier]
    assert "cannot write" in save("Rig_Report", earlier / "inside")


def test_the_list_opens_once_and_undoes(rig):
    document = rig.Document
    for _ in range(2):
        FreeCADGui.runCommand("Rig_RiggingList")
        settle()
    (sheet,) = document.findObjects("Spreadsheet::Sheet")
    assert sheet.B1[1:] == "<b>Åse</b> & Co"
    assert shown(QtWidgets.QMdiArea).activeSubWindow().windowTitle().startswith("Rigging list")
    screenshot("rigging-list")
    document.undo()
    settle()
    assert not document.findObjects("Spreadsheet::Sheet")

import FreeCAD
import FreeCADGui
import pytest
from support.gui import screenshot, settle

from freecad_rig.document.evaluation import rigs_in
from freecad_rig.document.rig_object import evaluation_of
from freecad_rig.gui.design.examples import TITLES
from freecad_rig.gui.design.optimiser import OptimiseDialog
from freecad_rig.gui.design.wizard import NewRigDialog
from freecad_rig.gui.qt import QtWidgets
from freecad_rig.gui.task_panel import RigPanel
from freecad_rig.paths import EXAMPLES


@pytest.fixture(autouse=True)
def close_dialogs():
    yield
    for dialog in FreeCADGui.getMainWindow().findChildren(QtWidgets.QDialog):
        if dialog.isVisible():
            dialog.reject()


def run(command, dialog_type=None):
    FreeCADGui.runCommand(command)
    settle()
    return shown(dialog_type) if dialog_type else None


def shown(dialog_type):
    return next(item for item in FreeCADGui.getMainWindow().findChildren(dialog_type) if item.isVisible())


def fill(dialog, texts):
    for key, text in texts.items():
        dialog.fields[key].set_text(text)
    settle(0.05)


def ok_button(dialog):
    return dialog.buttons.button(QtWidgets.QDialogButtonBox.Ok)


def the_rig():
    return rigs_in(FreeCAD.ActiveDocument)[0]


def test_wizard_previews_and_draws_with_no_document_open():
    assert FreeCAD.ActiveDocument is None
    dialog = run("Rig_New", NewRigDialog)
    screenshot("wizard-opened")
    fill(dialog, {"sails.I": "13", "sails.P": "11.5 m", "geometry.spreaders": "2", "geometry.shroud_angle": "12"})
    fill(dialog, {"boat.rm30": "30 kN·m", "boat.freeboard": "1.1"})
    previewed = dialog.preview.rigs[0]
    assert previewed.type == "M-2"
    assert previewed.angle_athwart(previewed.wire("D3")) == pytest.approx(12, abs=0.2)
    assert dialog.fields["geometry.spreader_heights"].editor.placeholderText().count("m") == 2
    ok_button(dialog).click()
    settle()
    screenshot("wizard-drawn")
    drawn = evaluation_of(the_rig()).results[0]
    assert drawn.status == "sized"
    assert drawn.rig.spreaders[1].tip == pytest.approx(previewed.spreaders[1].tip)
    RigPanel.current.reject()
    FreeCAD.ActiveDocument.undo()
    assert FreeCAD.ActiveDocument.Objects == []


def test_wizard_names_a_fault_and_draws_nothing():
    dialog = run("Rig_New", NewRigDialog)
    fill(dialog, {"geometry.type": "ketch"})
    dialog.foldouts["Mizzen"].button.click()
    screenshot("wizard-ketch")
    assert len(dialog.preview.rigs) == 2
    fill(dialog, {"geometry.hounds": "20 m"})
    assert "Top shroud height" in dialog.note.text()
    assert not ok_button(dialog).isEnabled() and not dialog.preview.rigs
    dialog.reject()
    assert FreeCAD.ActiveDocument is None


@pytest.mark.parametrize("name", TITLES)
def test_example_opens_as_a_copy(name):
    run(f"Rig_Example{name.title().replace('-', '')}")
    screenshot(f"example-{name}")
    assert FreeCAD.ActiveDocument.FileName == ""
    assert the_rig().Status in ("sized", "pass"), the_rig().Message


def test_saved_example_opens_in_view():
    document = FreeCAD.openDocument(str(EXAMPLES / "cutter.FCStd"))
    settle()
    screenshot("example-saved")
    assert all(item.ViewObject.Visibility for item in (the_rig(), *the_rig().Sources))
    for item in document.Objects:
        item.touch()
    document.recompute()
    assert the_rig().Status == "sized"


def pick_file(command, path):
    dialog = run(command, QtWidgets.QFileDialog)
    dialog.findChild(QtWidgets.QLineEdit, "fileNameEdit").setText(str(path))
    dialog.accept()
    settle(0.3)


def test_export_and_import(tmp_path):
    run("Rig_ExampleCutter")
    before = evaluation_of(the_rig()).results[0].values
    pick_file("Rig_Export", tmp_path / "boat.yaml")
    FreeCAD.closeDocument(FreeCAD.ActiveDocument.Name)
    pick_file("Rig_Import", tmp_path / "boat.yaml")
    assert evaluation_of(the_rig()).results[0].values == pytest.approx(before, rel=1e-8, abs=1e-4)


def test_optimise_shows_before_and_after_and_applies_as_one_step():
    run("Rig_ExampleMastheadCruiser")
    document, before = FreeCAD.ActiveDocument, evaluation_of(the_rig()).results[0].values
    dialog = run("Rig_Optimise", OptimiseDialog)
    assert not dialog.apply_button.isEnabled()
    dialog.form.fields["optimise.least_shroud_angle"].set_text("40")
    dialog.search_button.click()
    assert "out of range" in dialog.note.text()
    dialog.form.fields["optimise.least_shroud_angle"].set_text("10")
    dialog.search_button.click()
    screenshot("optimise")
    best = dialog.optimum.best
    assert dialog.table.topLevelItem(0).text(2) == best.result.traced["hardware.rig.mass"].text()
    assert document.UndoCount == 0 and best.mass < before["hardware.rig.mass"]
    dialog.apply_button.click()
    settle()
    after = evaluation_of(the_rig()).results[0]
    assert after.status == "pass" and after.values["hardware.rig.mass"] == pytest.approx(best.mass)
    assert after.inputs["optimise.least_shroud_angle"] == 10 and document.UndoCount == 1
    document.undo()
    document.recompute()
    assert evaluation_of(the_rig()).results[0].values == pytest.approx(before, rel=1e-6, abs=1e-6)


def test_optimise_says_when_the_sketch_cannot_follow():
    run("Rig_ExampleKetch")
    document = FreeCAD.ActiveDocument
    document.Shrouds.setExpression("Constraints.Spreader1Height", "5 m")
    dialog = run("Rig_Optimise", OptimiseDialog)
    dialog.form.fields["optimise.other_counts"].set_text("no")
    dialog.search_button.click()
    dialog.apply_button.click()
    assert dialog.isVisible() and "Nothing was changed" in dialog.note.text()
    dialog.redraw.setChecked(True)
    dialog.apply_button.click()
    settle()
    assert the_rig().Status == "pass" and not document.Shrouds.ViewObject.Visibility
    document.undo()
    assert document.Shrouds.ViewObject.Visibility


def test_solids_are_built_once_and_shown():
    run("Rig_ExampleMastheadCruiser")
    run("Rig_Solids")
    run("Rig_Solids")
    (solids,) = FreeCAD.ActiveDocument.findObjects("Part::FeaturePython")
    the_rig().ViewObject.hide()
    screenshot("solids")
    assert solids.ViewObject.isVisible() and len(solids.Shape.Solids) == 1 + 4 + 1 + 14

import FreeCAD
import FreeCADGui
import pytest
from support.gui import settle

from freecad_rig.gui.preferences import set_unit_system
from freecad_rig.gui.qt import Qt, QtWidgets
from freecad_rig.gui.task_panel import RigPanel

PANEL_WIDTH = 400


@pytest.fixture(scope="session", autouse=True)
def main_window():
    FreeCAD.ParamGet("User parameter:BaseApp/Preferences/OutputWindow").SetBool("checkShowReportViewOnWarning", False)
    window = FreeCADGui.getMainWindow()
    window.showNormal()
    window.setGeometry(0, 0, 1500, 1000)
    FreeCADGui.activateWorkbench("RigWorkbench")
    settle()
    for name in ("Python console", "Report view"):
        window.findChild(QtWidgets.QDockWidget, name).hide()
    docks = [
        dock
        for dock in window.findChildren(QtWidgets.QDockWidget)
        if dock.objectName() in ("Combo View", "Model", "Tasks")
    ]
    window.resizeDocks(docks, [PANEL_WIDTH] * len(docks), Qt.Horizontal)
    return window


@pytest.fixture(autouse=True)
def no_traceback(main_window, freecad, capsys):
    """FreeCAD and Qt swallow exceptions from our callbacks and only print them."""
    report_view = main_window.findChild(QtWidgets.QTextEdit, "Report view")
    report_view.clear()
    set_unit_system("metric")
    yield
    if RigPanel.current:
        RigPanel.current.reject()
    FreeCADGui.Control.closeDialog()
    FreeCADGui.Selection.clearSelection()
    settle()
    printed = report_view.toPlainText() + capsys.readouterr().err
    assert "Traceback" not in printed and "<class '" not in printed, printed

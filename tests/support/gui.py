"""Works the real GUI as a user would."""

import os
import time
from pathlib import Path

import FreeCADGui

from freecad_rig.gui.qt import Qt, QtCore, QtGui, QtWidgets
from freecad_rig.gui.task_panel import RigPanel

NAP = 0.005  # seconds


def settle(seconds=0.15):
    """Lets the GUI idle this long. Time at work does not count, so a slow machine gets through the same timers."""
    for _ in range(round(seconds / NAP)):
        time.sleep(NAP)
        QtWidgets.QApplication.processEvents()
        QtCore.QCoreApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)


def wait_until(condition, seconds=20):
    for _ in range(round(seconds / NAP)):
        if condition():
            return
        settle(NAP)
    raise AssertionError(f"it had not happened after {seconds} s")


def placed_panel():
    """The open panel, once FreeCAD has put it on show; None if there is none."""
    settle()
    wait_until(lambda: RigPanel.current is None or RigPanel.current.form.is_placed)
    settle(0.03)
    return RigPanel.current


def size_rig():
    """Presses the toolbar's button, and gives the panel that opens."""
    FreeCADGui.runCommand("Rig_Size")
    return placed_panel()


def type_into(field, text):
    field.edit.selectAll()
    for key, letters in ((Qt.Key_Backspace, ""), *((Qt.Key_A, letter) for letter in text), (Qt.Key_Return, "")):
        QtWidgets.QApplication.sendEvent(
            field.edit, QtGui.QKeyEvent(QtCore.QEvent.KeyPress, key, Qt.NoModifier, letters)
        )
    settle(0.06)


def choose(box, data):
    index = box.findData(data)
    assert index >= 0, data
    box.setCurrentIndex(index)
    box.activated.emit(index) if QtCore.qVersion() >= "6" else box.activated[int].emit(index)
    settle(0.06)


def press(button_name):
    """The task panel's Ok or Cancel."""
    wanted = getattr(QtWidgets.QDialogButtonBox, button_name)
    boxes = FreeCADGui.getMainWindow().findChildren(QtWidgets.QDialogButtonBox)
    next(box.button(wanted) for box in boxes if box.isVisible() and box.button(wanted)).click()
    settle()


def click_in_view(x, y):
    """At a pixel, counted from the 3D view's lower left corner."""
    window = FreeCADGui.getMainWindow().findChild(QtWidgets.QMdiArea).activeSubWindow()
    viewport = window.findChild(QtWidgets.QGraphicsView)
    point = QtCore.QPointF(x, viewport.height() - 1 - y)
    for kind in (QtCore.QEvent.MouseButtonPress, QtCore.QEvent.MouseButtonRelease):
        QtWidgets.QApplication.sendEvent(
            viewport, QtGui.QMouseEvent(kind, point, point, Qt.LeftButton, Qt.LeftButton, Qt.NoModifier)
        )
    settle()


def look(direction=(1.0, 0.75, 0.22)):
    """Fits the model in the view, seen from this direction with Z up."""
    import FreeCAD

    view = FreeCADGui.ActiveDocument.ActiveView
    view.setAnimationEnabled(False)
    view.setCameraOrientation(
        FreeCAD.Rotation(FreeCAD.Vector(), FreeCAD.Vector(0, 0, 1), FreeCAD.Vector(*direction), "ZYX").Q
    )
    view.fitAll()
    settle()


def screenshot(name):
    """Saved as NAME.png in the folder that RIG_SCREENSHOTS names, if it is set. Gives the picture."""
    settle(0.3)
    picture = QtGui.QGuiApplication.primaryScreen().grabWindow(0)
    folder = os.environ.get("RIG_SCREENSHOTS")
    if folder:
        Path(folder).mkdir(parents=True, exist_ok=True)
        picture.save(str(Path(folder, f"{name}.png")))
    return picture.toImage()

"""Toolbar and menu commands, and what they all need."""

from __future__ import annotations

from contextlib import contextmanager
from typing import Any, Callable, Iterator, NamedTuple

import FreeCAD
import FreeCADGui

from freecad_rig.core.errors import Cancelled, RigError
from freecad_rig.core.job import Progress
from freecad_rig.discovery import discover
from freecad_rig.document.evaluation import is_rig, rigs_in
from freecad_rig.gui.qt import Qt, QtWidgets, tr
from freecad_rig.paths import ICONS


def no_task_open() -> bool:
    return not FreeCADGui.Control.activeDialog()


def current_rig() -> Any:
    """The selected Rig, else the document's only one, else None."""
    selected = [item for item in FreeCADGui.Selection.getSelection() if is_rig(item)]
    rigs = selected or (rigs_in(FreeCAD.ActiveDocument) if FreeCAD.ActiveDocument else [])
    return rigs[0] if len(rigs) == 1 else None


def has_rig() -> bool:
    return no_task_open() and current_rig() is not None


class Command(NamedTuple):
    name: str  # "Rig_Size"
    text: str
    tooltip: str
    icon: str  # a file in icons/
    run: Callable[[], None]  # a RigError from it is shown in a message box
    order: int
    is_active: Callable[[], bool] = has_rig
    on_toolbar: bool = True
    submenu: str = ""


class _Adapter:
    def __init__(self, command: Command) -> None:
        self._command = command

    def GetResources(self) -> dict[str, str]:
        command = self._command
        return {"Pixmap": str(ICONS / command.icon), "MenuText": tr(command.text), "ToolTip": tr(command.tooltip)}

    def IsActive(self) -> bool:
        return self._command.is_active()

    def Activated(self) -> None:
        with errors_shown():
            self._command.run()


def register_commands() -> list[Command]:
    import SketcherGui  # noqa: F401 - for its New Sketch button

    found = [command for group in discover("freecad_rig.gui.commands", "COMMANDS") for command in group]
    for command in found:
        FreeCADGui.addCommand(command.name, _Adapter(command))
    return sorted(found, key=lambda command: command.order)


@contextmanager
def errors_shown() -> Iterator[None]:
    try:
        yield
    except Cancelled:
        pass
    except RigError as error:
        box = QtWidgets.QMessageBox(
            QtWidgets.QMessageBox.Warning, tr("Rig"), str(error), parent=FreeCADGui.getMainWindow()
        )
        box.setTextFormat(Qt.PlainText)
        box.setAttribute(Qt.WA_DeleteOnClose)
        box.open()


@contextmanager
def transaction(document: Any, name: str) -> Iterator[None]:
    """One step of undo, ending in a recompute. Nothing is left of it if it fails."""
    document.openTransaction(name)
    try:
        yield
        document.recompute()
    except BaseException:
        document.abortTransaction()
        raise
    document.commitTransaction()


@contextmanager
def progress_dialog(title: str) -> Iterator[Progress]:
    """A progress callback that raises Cancelled when the user asks. The dialog shows only if the work takes long."""
    dialog = QtWidgets.QProgressDialog(title, tr("Cancel"), 0, 1000, FreeCADGui.getMainWindow())
    dialog.setWindowModality(Qt.WindowModal)
    dialog.setMinimumDuration(400)

    def report(share: float, doing: str) -> None:
        dialog.setLabelText(doing or title)
        dialog.setValue(min(999, int(share * 1000)))
        if dialog.wasCanceled():
            raise Cancelled

    try:
        yield report
    finally:
        dialog.reset()
        dialog.deleteLater()


def reference(item: Any) -> str:
    """Python for a document object, for `FreeCADGui.doCommand`."""
    return f"App.getDocument({item.Document.Name!r}).getObject({item.Name!r})"


def selected_sources() -> list[Any]:
    """The selected objects; for one picked inside a Link, that Link."""
    found = []
    for selection in FreeCADGui.Selection.getSelectionEx("", 0):
        for path in selection.SubElementNames or ("",):
            chain = selection.Object.getSubObjectList(path)
            found.append(next((item for item in chain if item.getLinkedObject(True) is not item), chain[-1]))
    return [item for item in dict.fromkeys(found) if not is_rig(item)]

"""Asks for a file, and writes a Rig's whole results to it."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Callable, Mapping

import FreeCADGui

from freecad_rig.core.result import Result
from freecad_rig.document.rig_object import evaluation_of
from freecad_rig.gui.command import errors_shown, progress_dialog
from freecad_rig.gui.qt import Qt, QtCore, QtGui, QtWidgets, tr


def ask_and_save(
    rig: Any, title: str, what: str, kinds: Mapping[str, str], write: Callable[[Path, list[Result]], None]
) -> None:
    """`what` ends the suggested name, and `kinds` gives each sort of file's suffix."""
    suffixes = {f"{name} (*.{suffix})": suffix for name, suffix in kinds.items()}
    model = Path(rig.Document.FileName or Path.home() / rig.Document.Name)
    dialog = QtWidgets.QFileDialog(FreeCADGui.getMainWindow(), title, str(model.parent), ";;".join(suffixes))
    dialog.setAcceptMode(QtWidgets.QFileDialog.AcceptSave)
    dialog.setAttribute(Qt.WA_DeleteOnClose)
    dialog.setDefaultSuffix(next(iter(kinds.values())))
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(suffixes[chosen]))
    dialog.selectFile(f"{model.stem.replace('.', '-')}-{what}")  # with a point in it, no suffix would be added

    def save(chosen: str) -> None:
        with errors_shown():
            write(Path(chosen), _whole_results(rig))
            _offer_to_open(Path(chosen))

    # Later, so that the dialog has gone before the work begins.
    dialog.fileSelected.connect(lambda chosen: QtCore.QTimer.singleShot(0, lambda: save(chosen)))
    dialog.open()


def _whole_results(rig: Any) -> list[Result]:
    """Of the model as it stands: after an edit that has not been recomputed too."""
    rig.Document.recompute()
    with progress_dialog(tr("Analysing the rig")) as progress:
        return evaluation_of(rig, whole=True, progress=progress).named(rig.Document.FileName, rig.Label).results


def _offer_to_open(path: Path) -> None:
    box = QtWidgets.QMessageBox(FreeCADGui.getMainWindow())
    box.setWindowTitle(tr("Rig"))
    box.setTextFormat(Qt.PlainText)
    box.setText(tr("Saved as {}").format(path))
    opener = box.addButton(QtWidgets.QMessageBox.Open)
    opener.clicked.connect(lambda: QtGui.QDesktopServices.openUrl(QtCore.QUrl.fromLocalFile(str(path))))
    box.addButton(QtWidgets.QMessageBox.Close)
    box.setAttribute(Qt.WA_DeleteOnClose)
    box.open()

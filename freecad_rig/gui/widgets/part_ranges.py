"""The ranges that parts are recommended from, and the user's own tables."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path

import FreeCADGui

from freecad_rig.core.errors import RigError
from freecad_rig.core.hardware.catalogue import KEPT_SECTIONS, KEPT_WIRES, TABLES, Catalogue, catalogue_of
from freecad_rig.core.hardware.keeping import as_inputs
from freecad_rig.core.hardware.part_tables import read_parts
from freecad_rig.core.hardware.parts import SPARS
from freecad_rig.core.hardware.picking import Picker
from freecad_rig.core.inputs import yaml_text
from freecad_rig.core.inputs.declaration import match
from freecad_rig.document.source import document_folder
from freecad_rig.gui.command import errors_shown
from freecad_rig.gui.qt import QtWidgets, tr
from freecad_rig.gui.session import Session
from freecad_rig.gui.widgets.basics import Note, Rows, tooltip
from freecad_rig.gui.widgets.fields import ComboBox


class PartRanges(QtWidgets.QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._picker: Picker | None = None
        grid = QtWidgets.QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        self.boxes = {f"{owner}.range": ComboBox() for owner in ("rigging", *SPARS)}
        for row, (key, box) in enumerate(self.boxes.items()):
            declared = match(key).declared
            box.setToolTip(tooltip(tr(declared.help), tr("By default: {}.").format(tr(declared.otherwise))))
            box.activated.connect(lambda index, key=key: self._give({key: self.boxes[key].itemData(index) or None}))
            grid.addWidget(Note(tr(declared.label)), row, 0)
            grid.addWidget(box, row, 1, 1, 2)
        self.tables = Rows([tr("Your tables")], most_rows=4)
        grid.addWidget(self.tables, len(self.boxes), 0, 1, 3)
        self.add_button, self.remove_button, self.reread_button = buttons = [
            QtWidgets.QPushButton(text) for text in (tr("Add CSV…"), tr("Remove"), tr("Reread tables"))
        ]
        self.add_button.setToolTip(tooltip(tr("A supplier's table of wires or of sections, with a row of headings.")))
        self.reread_button.setToolTip(tooltip(tr("Take today's figures in place of those that the model keeps.")))
        for column, (button, action) in enumerate(zip(buttons, (self._browse, self._remove, self._reread))):
            button.clicked.connect(lambda checked=False, action=action: action())
            grid.addWidget(button, len(self.boxes) + 1, column)

    def show_ranges(self, picker: Picker) -> None:
        self._picker, inputs = picker, picker.job.inputs
        for key, box in self.boxes.items():
            box.clear()
            box.addItem(tr("default"), "")
            with suppress(RigError):  # the banner says what is wrong
                catalogue = catalogue_of(picker.job)
                known = catalogue.wire_ranges() if key == "rigging.range" else catalogue.section_ranges()
                for name in known:
                    box.addItem(name, name)
                box.setCurrentIndex(box.findData(catalogue.range_given(key, known) or ""))
        self.tables.clear()
        for path in inputs.get(TABLES, ()):
            self.tables.setCurrentItem(self.tables.add([Path(path).name], path))
            self.tables.currentItem().setToolTip(0, tooltip(path))
        self.tables.fit()
        self.tables.setVisible(inputs.is_given(TABLES))
        self.remove_button.setEnabled(inputs.is_given(TABLES))
        self.reread_button.setEnabled(any(map(inputs.is_given, (TABLES, KEPT_WIRES, KEPT_SECTIONS))))

    def add_table(self, path: Path) -> None:
        """One that cannot be read is refused, with its line. One beside the document is stored by its name."""
        with errors_shown():
            read_parts(path, path.stem)
            document = self._session.rig.Document
            is_beside = document.FileName and path.parent == document_folder(document)
            others = [other for other in self._paths() if Path(other).stem != path.stem]
            self._store([*others, path.name if is_beside else str(path)])

    def _paths(self) -> list[str]:
        return list(self._session.result.inputs.get(TABLES, ()))

    def _store(self, paths: list[str]) -> None:
        self._give({TABLES: yaml_text.one_line(paths) if paths else None})

    def _give(self, changes: dict[str, str | None]) -> None:
        with errors_shown():
            self._session.set_inputs(changes)

    def _browse(self) -> None:
        path, _ = QtWidgets.QFileDialog.getOpenFileName(
            FreeCADGui.getMainWindow(),
            tr("Add a supplier's table"),
            "",
            tr("Tables (*.csv *.tsv *.txt);;All files (*)"),
        )
        if path:
            self.add_table(Path(path))

    def _remove(self) -> None:
        self._store([path for path in self._paths() if path != self.tables.current_data()])

    def _reread(self) -> None:
        if self._picker:
            with errors_shown():
                catalogue = Catalogue(self._picker.job)  # afresh, as the files are now
                self._session.begin_change()
                self._session.rig.touch()
                self._session.set_inputs(as_inputs([catalogue.listed(part) or part for part in catalogue.kept]))

"""What each line was taken for, and the user's corrections."""

from __future__ import annotations

from typing import Any, Sequence

from freecad_rig.core.recognition.lines import CORRECTIONS
from freecad_rig.core.rig import part_title
from freecad_rig.document.evaluation import rigs_in
from freecad_rig.document.rig_object import correct_line, likely_sources
from freecad_rig.document.shapes import read_drawn, shown_objects
from freecad_rig.gui.command import selected_sources
from freecad_rig.gui.page import Page, PageEntry
from freecad_rig.gui.qt import QtWidgets, marked, tr
from freecad_rig.gui.session import Session
from freecad_rig.gui.sketches import is_sketch
from freecad_rig.gui.widgets.basics import ALERT, Note, Rows, tooltip
from freecad_rig.gui.widgets.fields import ComboBox, section_forms

MOST_LISTED = 400


class LinesPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.sources, self.table, self.role = Note(), Rows([tr("Line"), tr("Taken for")], 10), ComboBox()
        self.role.addItem(tr("as recognised"), "")
        for role in CORRECTIONS:
            self.role.addItem(tr(role.replace("_", " ")), role)
        self.unread, self.edit_button = Note(style=ALERT), QtWidgets.QPushButton(tr("Edit sketch"), autoDefault=False)
        self.edit_button.setToolTip(tooltip(tr("Closes this panel, as OK does, and opens the picked line's sketch.")))
        self.edit_button.clicked.connect(lambda checked=False: self._edit_sketch())
        self._faults: Sequence[int] = ()
        buttons, correction = QtWidgets.QHBoxLayout(), QtWidgets.QHBoxLayout()
        for text, find in (
            (tr("Read the selection"), selected_sources),
            (tr("Read all shown"), lambda: likely_sources(session.rig.Document)),
        ):
            button = QtWidgets.QPushButton(text, autoDefault=False)
            button.clicked.connect(lambda checked=False, find=find: self._read(find()))
            buttons.addWidget(button)
        correction.addWidget(QtWidgets.QLabel(tr("This line is")))
        correction.addWidget(self.role, 1)
        correction.addWidget(self.edit_button)
        self.column.addWidget(self.unread)
        self.column.addWidget(self.table)
        self.column.addLayout(correction)
        self.column.addWidget(self.sources)
        self.column.addLayout(buttons)
        for form in section_forms(session, "Lines"):
            self.column.addWidget(form)
        self.table.itemSelectionChanged.connect(self._show_picked)
        self.role.activated.connect(self._correct)
        session.line_picked.connect(self._select)

    def refresh(self) -> None:
        found, picked = self.session.evaluation, self.table.current_data()
        if found.faulty_lines and found.faulty_lines != self._faults:
            picked = None  # a new fault is picked in its place
        self._faults, rig = found.faulty_lines, self.session.rig
        self.sources.say(tr("Read from: {}").format(_labels(rig.Sources) or tr("nothing")))
        in_use = {item for each in rigs_in(rig.Document) for item in each.OutListRecursive}
        unread = [item for item in shown_objects(rig.Document) if is_sketch(item) and item not in in_use]
        self.unread.say(tr("Shown, but not read: {}").format(_labels(unread)) if unread else "")
        taken_for = found.recognition.taken_for if found.recognition else {}
        listed = sorted(
            range(len(found.lines)),
            key=lambda i: (i not in found.faulty_lines, i not in taken_for and not found.lines[i].correction),
        )
        self.table.clear()
        for index in sorted(listed[:MOST_LISTED], key=lambda i: (i not in found.faulty_lines, i)):
            self._add_row(index)
        self.table.fit()
        self._select(picked if picked is not None else next(iter(found.faulty_lines), -1))
        self._show_picked()

    def _add_row(self, index: int) -> Any:
        found = self.session.evaluation
        line = found.lines[index]
        uses = found.recognition.taken_for.get(index, ()) if found.recognition else ()
        text = ", ".join(part_title(member if mast == "main" else f"{mast} {member}") for mast, member in uses)
        if index in found.faulty_lines:
            text = tr("⚠ at fault")
        elif not text and (found.recognition or line.correction):
            text = tr((line.correction or marked("left out")).replace("_", " "))
        return self.table.add([line.name, tr("{} (marked)").format(text) if line.correction else text], index)

    def _select(self, index: int) -> None:
        if 0 <= index < len(self.session.evaluation.lines):
            self.table.setCurrentItem(self.table.items_by_data().get(index) or self._add_row(index))

    def _show_picked(self) -> None:
        index, lines = self.table.current_data(), self.session.evaluation.lines
        line = lines[index] if index is not None and index < len(lines) else None
        self.role.setEnabled(line is not None)
        self.edit_button.setEnabled(line is not None)
        self.role.setCurrentIndex(self.role.findData(line.correction if line else ""))
        if not self.isHidden():
            self.session.overlay.highlight([line[:2]] if line else [])

    def _correct(self) -> None:
        self.session.begin_change()
        correct_line(self.session.rig, self.table.current_data(), self.role.currentData())
        self.session.recompute()

    def _edit_sketch(self) -> None:
        drawn = [item for item in read_drawn(self.session.rig.Sources) for _ in item.lines][self.table.current_data()]
        path = drawn.path.partition(".")[2]
        owner = drawn.source.getSubObjectList(path)[-1]
        if is_sketch(owner.getLinkedObject(True)):
            self.session.sketch_wanted.emit(drawn.source, path)
        else:
            self.unread.say(tr("{} is not a sketch. Edit it with the tool that made it.").format(owner.Label))

    def _read(self, sources: list[Any]) -> None:
        rig = self.session.rig
        # A Part that holds the Rig cannot also be read by it.
        sources = [item for item in sources if item not in rig.InListRecursive]
        if not sources:
            self.sources.say(tr("Select the rig's sketches in the 3D view or the model tree first."))
            return
        self.session.begin_change()
        self.table.setCurrentItem(None)  # the lines are numbered anew
        rig.Sources = sources
        self.session.recompute()


def _labels(items: Sequence[Any]) -> str:
    return ", ".join(item.Label for item in items[:6]) + (", …" if items[6:] else "")


PAGE = PageEntry(marked("Lines"), 20, LinesPage)

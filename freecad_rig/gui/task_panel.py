"""The task panel: the page buttons, the verdict, and the open page."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from freecad_rig.core.rig import part_title
from freecad_rig.core.units import IMPERIAL, METRIC
from freecad_rig.discovery import discover
from freecad_rig.document.rig_object import evaluation_of
from freecad_rig.gui.command import errors_shown, no_task_open
from freecad_rig.gui.dock import DockedForm, make_room_for, uncover
from freecad_rig.gui.page import Page
from freecad_rig.gui.preferences import set_unit_system
from freecad_rig.gui.qt import QtCore, QtGui, QtWidgets, tr
from freecad_rig.gui.scene.overlay import segment_at
from freecad_rig.gui.scene.projection import Projection, view_of
from freecad_rig.gui.session import Session
from freecad_rig.gui.view_provider import SETTINGS, dress
from freecad_rig.gui.widgets.banner import Banner
from freecad_rig.gui.widgets.fields import ComboBox, Field
from freecad_rig.gui.widgets.page_buttons import PageButtons
from freecad_rig.paths import ICONS

REST_MS = 300  # with no change, after which the slow methods run


class RigPanel:
    current: RigPanel | None = None

    def __init__(self, rig: Any) -> None:
        self.session = Session(rig)
        self.pages: dict[str, Page] = {}
        self.page: Page | None = None
        self._entries = {
            entry.title: entry
            for entry in sorted(discover("freecad_rig.gui.pages", "PAGE"), key=lambda entry: entry.order)
        }
        self.titles = list(self._entries)
        self._document, self._stamp = rig.Document, rig.Stamp
        self._settings_before = {name: getattr(rig.ViewObject, name) for name in SETTINGS}
        self._units_before = self.session.units
        self.form = DockedForm(self._settle_in)
        self.form.setWindowTitle(rig.Label)
        self.form.setWindowIcon(QtGui.QIcon(str(ICONS / "rig.svg")))
        self._column = QtWidgets.QVBoxLayout(self.form)
        self._column.setContentsMargins(4, 4, 4, 4)
        self.banner = Banner(self.session)
        self._make_pickers()
        self.page_buttons = PageButtons(self.titles, self.open_page, self.unit_picker)
        for widget in (self.page_buttons, self.mast_picker, self.banner):
            self._column.addWidget(widget)
        self._rest = QtCore.QTimer(self.form, singleShot=True, interval=REST_MS)
        self._rest.timeout.connect(self._run_slow_methods)
        self.session.sketch_wanted.connect(self._edit_sketch)
        self.session.changed.connect(self._refresh)
        self._view = view_of(self._document)
        self._on_click = self._view.addEventCallback("SoMouseButtonEvent", self._clicked) if self._view else None
        FreeCAD.addDocumentObserver(self)
        self.open_page("Lines" if self.session.evaluation.faulty_lines else self.titles[0])

    def _make_pickers(self) -> None:
        self.mast_picker, self.unit_picker = ComboBox(), ComboBox()
        self.unit_picker.setMinimumContentsLength(4)
        self.unit_picker.setToolTip(tr("The units that figures are shown in. You may type any."))
        self.mast_picker.activated.connect(lambda index: self._pick_mast(self.mast_picker.itemData(index)))
        self.unit_picker.addItem(tr("Metric"), METRIC)
        self.unit_picker.addItem(tr("Imperial"), IMPERIAL)
        self.unit_picker.setCurrentIndex(self.unit_picker.findData(self.session.units))
        self.unit_picker.currentIndexChanged.connect(self._pick_units)

    def open_page(self, title: str) -> Page:
        self._leave_page()
        if title not in self.pages:
            self.pages[title] = self._entries[title].build(self.session)
            self._column.addWidget(self.pages[title])
        self.page = self.pages[title]
        self.page.show()
        self.page_buttons.buttons[title].setChecked(True)
        self._refresh()
        return self.page

    def _leave_page(self) -> None:
        if self.page is not None:
            self.page.leave()
            self.page.hide()
        self.session.overlay.highlight([])
        self.session.overlay.set_layer("extra")
        self.session.overlay.show_only_extra(False)

    def _refresh(self) -> None:
        masts = [result.rig.mast_name for result in self.session.evaluation.results if result.rig]
        self.mast_picker.clear()
        for name in masts:
            self.mast_picker.addItem(tr("Mast: {}").format(part_title(name)), name)
        self.mast_picker.setCurrentIndex(max(0, self.mast_picker.findData(self.session.mast_name)))
        self.mast_picker.setVisible(len(masts) > 1)
        if self.page is not None:
            with errors_shown():
                self.page.refresh()
                self._rest.start()
            for field in self.page.findChildren(Field):
                field.refresh()
        self._show_verdict()

    def _show_verdict(self) -> None:
        self.banner.refresh()
        self.page_buttons.count_warnings(len(self.session.result.warnings))

    def _run_slow_methods(self) -> None:
        """So that their warnings do not wait for the user to open their page."""
        evaluation_of(self.session.rig, whole=True)
        self._show_verdict()

    def _edit_sketch(self, source: Any, path: str) -> None:
        if self.accept():
            QtCore.QTimer.singleShot(0, lambda: FreeCADGui.getDocument(source.Document.Name).setEdit(source, 0, path))

    def _settle_in(self) -> None:
        """Once it is on show: makes room for it, and puts the cursor in the first field that the rig lacks."""
        if RigPanel.current is self and self.page is not None:
            make_room_for(self.form)
            if self._view:
                uncover(self._view, [end for line in self.session.evaluation.lines for end in line[:2]])
            lacking = self.session.result.error_keys
            for field in [field for field in self.page.findChildren(Field) if field.key in lacking][:1]:
                field.setFocus()

    def _pick_mast(self, name: str) -> None:
        if name != self.session.mast_name:
            self.session.mast_name = name
            self.session.changed.emit()

    def _pick_units(self) -> None:
        set_unit_system(self.unit_picker.currentData())
        self.session.changed.emit()

    def _clicked(self, event: dict[str, Any]) -> None:
        if event["Button"] != "BUTTON1" or event["State"] != "DOWN":
            return
        projection, (x, y) = Projection.of(self._view), event["Position"]
        member = self.session.overlay.member_at(projection, x, y)
        if member:
            self._pick_mast(member[0])
            self.session.member_picked.emit(member[1])
        line = segment_at(projection, [line[:2] for line in self.session.evaluation.lines], x, y)
        if line is not None:
            self.session.line_picked.emit(line)

    def slotRecomputedDocument(self, document: Any) -> None:
        # The Rig's own observer may publish an error after this one is called, so look again when all are done.
        self._notice_change()
        QtCore.QTimer.singleShot(0, self._notice_change)

    slotUndoDocument = slotRedoDocument = slotRecomputedDocument

    def _notice_change(self) -> None:
        if RigPanel.current is self and self.session.rig.Stamp != self._stamp:
            self._stamp = self.session.rig.Stamp
            self.session.changed.emit()

    def slotDeletedObject(self, item: Any) -> None:
        if item is self.session.rig:
            self._close()

    def slotDeletedDocument(self, document: Any) -> None:
        if document is self._document:
            self._on_click = None  # its view is gone already
            self._close()

    def accept(self) -> bool:
        for field in self.form.findChildren(Field):
            field.commit()
        if self.session.refused:
            self._show_refused_field()
            return False
        self._leave_page()
        self._close()
        FreeCAD.closeActiveTransaction()
        return True

    def _show_refused_field(self) -> None:
        for title, page in self.pages.items():
            for field in page.findChildren(Field):
                if field.problem.text():
                    self.open_page(title)
                    field.setFocus()
                    return

    def reject(self) -> bool:
        for name, value in self._settings_before.items():
            setattr(self.session.rig.ViewObject, name, value)
        if self.session.units != self._units_before:
            set_unit_system(self._units_before)
        self.session.rig.ViewObject.Proxy.refusal = ""
        self._leave_page()
        self._close()
        FreeCAD.closeActiveTransaction(True)
        self._document.recompute()
        return True

    def _close(self) -> None:
        RigPanel.current = None
        self._rest.stop()
        for field in self.form.findChildren(Field):
            field.abandon()
        FreeCAD.removeDocumentObserver(self)
        if self._on_click:
            self._view.removeEventCallback("SoMouseButtonEvent", self._on_click)
        FreeCADGui.Control.closeDialog()


def open_panel(rig: Any, in_transaction: bool = False) -> RigPanel | None:
    """Everything changed in the panel is one step of undo. None where another task is open."""
    if not no_task_open():
        return None
    if not in_transaction:
        FreeCAD.setActiveTransaction(tr("Edit rig"), True)
    dress(rig)
    rig.Document.recompute()
    RigPanel.current = RigPanel(rig)
    FreeCADGui.Control.showDialog(RigPanel.current)
    return RigPanel.current

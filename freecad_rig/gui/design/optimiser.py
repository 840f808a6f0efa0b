"""The Optimise dialog: the bounds, the lightest rig for each number of spreaders, and before and after."""

from __future__ import annotations

from typing import Any

import FreeCADGui

from freecad_rig.core.errors import Cancelled, RigError
from freecad_rig.core.inputs.sections.optimise import SECTION
from freecad_rig.core.optimiser.designs import Design
from freecad_rig.core.optimiser.lightest import Optimum, optimise
from freecad_rig.core.optimiser.outcome import before_and_after, cautions, confirmation, is_clear, saving
from freecad_rig.core.optimiser.parts import changed
from freecad_rig.core.units import MASS, Quantity, format_quantity
from freecad_rig.document import properties
from freecad_rig.document.rig_object import evaluation_of
from freecad_rig.document.source import DocumentSource
from freecad_rig.gui.command import progress_dialog, reference
from freecad_rig.gui.design.elevations import Elevations
from freecad_rig.gui.design.loose_fields import LooseForm
from freecad_rig.gui.preferences import unit_system
from freecad_rig.gui.qt import Qt, QtWidgets, tr
from freecad_rig.gui.widgets.basics import ALERT, CALM, NEUTRAL, Note, Rows, heading
from freecad_rig.gui.words import in_panel_words


class OptimiseDialog(QtWidgets.QDialog):
    def __init__(self, rig: Any) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self.setWindowTitle(tr("Optimise"))
        self.setAttribute(Qt.WA_DeleteOnClose)
        self._rig = rig
        self.optimum: Optimum | None = None
        self.note, self.preview = Note(), Elevations(side_view=False)
        self.counts, self.table = Rows([tr("Spreaders a side"), tr("Rig mass")]), Rows(["", tr("Before"), tr("After")])
        self.table.setSizePolicy(QtWidgets.QSizePolicy.Expanding, QtWidgets.QSizePolicy.Expanding)
        self.redraw = QtWidgets.QCheckBox(tr("Draw it as new sketches, and hide the old ones"))
        self.search_button = QtWidgets.QPushButton(tr("Find the lightest rig"), default=True)
        self.buttons = QtWidgets.QDialogButtonBox(QtWidgets.QDialogButtonBox.Close)
        self.apply_button = self.buttons.addButton(tr("Apply"), QtWidgets.QDialogButtonBox.AcceptRole)
        self.form = LooseForm((item.key for item in SECTION.inputs), self._forget)
        for key, field in self.form.fields.items():
            raw, form = properties.raw_input(rig, key), field.declared.form
            field.set_text("" if raw is None else form.show(raw, unit_system()) if isinstance(raw, Quantity) else raw)
        self.search_button.clicked.connect(lambda checked=False: self._search())
        self.counts.itemSelectionChanged.connect(self._show_chosen)
        self.buttons.accepted.connect(self._apply)
        self.buttons.rejected.connect(self.reject)
        self._lay_out()
        self._forget()

    def _lay_out(self) -> None:
        left = QtWidgets.QVBoxLayout()
        for widget in (heading(tr("Bounds")), self.form, self.search_button, self.counts):
            left.addWidget(widget)
        left.addStretch()
        self.form.setFixedWidth(390)
        self.preview.setFixedWidth(230)
        grid = QtWidgets.QGridLayout(self)
        grid.addLayout(left, 0, 0)
        grid.addWidget(self.table, 0, 1)
        grid.addWidget(self.preview, 0, 2)
        grid.addWidget(self.note, 1, 0, 1, 3)
        grid.addWidget(self.redraw, 2, 0)
        grid.addWidget(self.buttons, 2, 1, 1, 2)
        grid.setColumnStretch(1, 1)
        self.resize(1160, 600)

    def _bounds(self) -> dict[str, str | None]:
        fields = self.form.fields.items()
        return {key: None if field.text in ("", field.declared.default) else field.text for key, field in fields}

    def _forget(self) -> None:
        """What was found no longer answers the bounds."""
        self.optimum = None
        self.counts.clear()
        self.counts.fit(3)
        self._show_chosen()
        self.note.say(
            tr("The shrouds, the spreaders and the mast's section are chosen anew from the catalogue."), NEUTRAL
        )

    def _search(self) -> None:
        self._forget()
        rig = self._rig
        rig.Document.recompute()
        try:
            found = evaluation_of(rig)
            if found.recognition is None:
                raise RigError(str(found.results[0].error))
            inputs = changed(properties.read_inputs(rig), self._bounds())
            source = DocumentSource(rig.Document, properties.linked_objects(rig))
            with progress_dialog(tr("Optimising the rig")) as progress:
                self.optimum = optimise(
                    found.recognition.rigs, inputs, source=source, progress=progress, confirm_all=True
                )
        except Cancelled:
            return
        except RigError as error:
            self.note.say(in_panel_words(str(error)), ALERT)
            return
        for count, design in self.optimum.by_count.items():
            mass = (
                format_quantity(design.mass, MASS, unit_system()) if isinstance(design, Design) else tr("none passes")
            )
            is_best = design is self.optimum.best
            item = self.counts.add([tr("{}, the lightest").format(count) if is_best else str(count), mass], count, [1])
            if is_best:
                self.counts.setCurrentItem(item)
        self.counts.fit(3)

    def _chosen(self) -> Design | str:
        return self.optimum.by_count.get(self.counts.current_data(), "") if self.optimum else ""

    def _show_chosen(self) -> None:
        design, optimum = self._chosen(), self.optimum
        self.table.clear()
        self.apply_button.setEnabled(isinstance(design, Design) and bool(design.changes))
        self.redraw.setEnabled(False)
        if not (optimum and optimum.before.rig and isinstance(design, Design)):
            drawn = evaluation_of(self._rig).recognition
            self.preview.show_rigs(drawn.rigs[:1] if drawn else ())
            self.note.say(tr("With this number, {}.").format(design), ALERT)
            return
        for row in before_and_after(optimum.before, design, unit_system()):
            self.table.add([tr(row[0]), *row[1:]])
        self.table.resizeColumnToContents(0)
        self.preview.show_rigs([design.rig], [optimum.before.rig])
        must_redraw = len(design.rig.spreaders) != len(optimum.before.rig.spreaders)
        self.redraw.setChecked(must_redraw)
        self.redraw.setEnabled(not must_redraw)
        confirmed = confirmation(design)
        warnings = [text for text in cautions(optimum, design) if text != confirmed]
        # The rest of a design's warnings are on the panel once it is applied.
        warnings += [
            text
            for text in design.result.warnings
            if text in design.result.warnings_on("nonlinear") or text not in optimum.before.warnings
        ][::-1][:3]
        lines = [f"{saving(optimum.before, design, unit_system())} {confirmed}", *warnings]
        self.note.say(in_panel_words("\n".join(lines)), CALM if is_clear(design.result) and not warnings else ALERT)

    def _apply(self) -> None:
        design = self._chosen()
        if not isinstance(design, Design):
            return
        rig = design.rig
        arguments = (
            [round(rig.height(strut.root), 9) for strut in rig.spreaders],
            [round(strut.length, 9) for strut in rig.spreaders],
            round(rig.chainplate_half_width, 9),
            {**design.changes, **self._bounds()},
            self.redraw.isChecked(),
        )
        try:
            FreeCADGui.doCommand("from freecad_rig.document.optimising import apply_design")
            FreeCADGui.doCommand(f"apply_design({reference(self._rig)}, {', '.join(map(repr, arguments))})")
        except RigError as error:
            self.note.say(in_panel_words(str(error)), ALERT)
        else:
            self.accept()

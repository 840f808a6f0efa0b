"""What the panel's pages share: the Rig being edited, its results, and what is picked."""

from __future__ import annotations

from typing import Any, Sequence

import FreeCAD
import FreeCADGui

from freecad_rig.core.evaluation import Evaluation
from freecad_rig.core.inputs.declaration import MAIN_MAST, match
from freecad_rig.core.result import Result
from freecad_rig.document import properties
from freecad_rig.document.rig_object import evaluation_of
from freecad_rig.gui.command import progress_dialog, reference
from freecad_rig.gui.preferences import unit_system
from freecad_rig.gui.qt import QtCore, tr
from freecad_rig.gui.scene.overlay import Overlay
from freecad_rig.gui.view_provider import overlay_of


class Session(QtCore.QObject):
    changed = QtCore.Signal()  # the results, the units, the mast or a refusal
    member_picked = QtCore.Signal(str)  # in the 3D view: a member's name, or a load's key
    line_picked = QtCore.Signal(int)  # in the 3D view: an index into `evaluation.lines`
    sketch_wanted = QtCore.Signal(object, str)  # to close the panel and edit it: a source, and the path down to it

    def __init__(self, rig: Any) -> None:
        super().__init__()
        self.rig = rig  # the document object
        self.mast_name = MAIN_MAST
        self.refused: dict[str, str] = {}  # why, for each field whose text was not accepted

    @property
    def units(self) -> str:
        return unit_system()

    @property
    def evaluation(self) -> Evaluation:
        return evaluation_of(self.rig)

    @property
    def result(self) -> Result:
        """Of the chosen mast. The slow methods may be left out: see `whole_result`."""
        return self._chosen(self.evaluation)

    def whole_result(self) -> Result:
        """With the slow methods too. Raises Cancelled if the user stops them."""
        with progress_dialog(tr("Analysing the rig")) as progress:
            return self._chosen(evaluation_of(self.rig, whole=True, progress=progress))

    @property
    def overlay(self) -> Overlay:
        return overlay_of(self.rig)

    def full_key(self, key: str) -> str:
        """With the chosen mast's prefix, where the input is one that each mast has for itself."""
        found = match(key)
        is_own = self.mast_name != MAIN_MAST and found.section.per_mast and not found.prefix
        return f"{self.mast_name}.{key}" if is_own else key

    def set_input(self, key: str, value: Any) -> None:
        self.set_inputs({key: value})

    def set_inputs(self, values: dict[str, Any]) -> None:
        """As `properties.set_input` takes them, with one recompute. Raises RigError."""
        self.begin_change()
        try:
            for key, value in values.items():
                properties.set_input(self.rig, self.full_key(key), value)
                if value is None or isinstance(value, str):  # again, where a macro can record it
                    FreeCADGui.addModule("freecad_rig")
                    FreeCADGui.doCommand(
                        f"freecad_rig.set_input({reference(self.rig)}, {self.full_key(key)!r}, {value!r})"
                    )
        finally:
            self.recompute()

    def begin_change(self) -> None:
        """Call before changing the document, so that Cancel takes the change back."""
        if not FreeCAD.getActiveTransaction():
            FreeCAD.setActiveTransaction(tr("Edit rig"), True)

    def recompute(self) -> None:
        self.rig.Document.recompute()

    def refuse(self, key: str, reason: str | None) -> None:
        """Notes that a field's text was not accepted, or with None that it now is."""
        before = dict(self.refused)
        self.refused.pop(key, None)
        if reason:
            self.refused[key] = reason
        if self.refused != before:
            self.rig.ViewObject.Proxy.refusal = next(iter(self.refused.values()), "")
            self.changed.emit()

    def highlight(self, parts: Sequence[str]) -> None:
        """Members, or parts as keys name them; anything else is passed over."""
        rig = self.result.rig
        segments = (
            [segment for part in parts for name in rig.members_of(part) for segment in rig.members()[name]]
            if rig
            else []
        )
        self.overlay.highlight([[rig.frame.to_document(end) for end in segment] for segment in segments] if rig else [])

    def _chosen(self, found: Evaluation) -> Result:
        return next(
            (result for result in found.results if result.rig and result.rig.mast_name == self.mast_name),
            found.results[0],
        )

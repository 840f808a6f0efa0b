"""Shows a Rig object on the model. This module's name and the class's are stored in users' documents."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import FreeCAD
import FreeCADGui

from freecad_rig.core.analysis import all_methods
from freecad_rig.core.result import ERROR, FAIL, Result
from freecad_rig.document import rig_object
from freecad_rig.document.evaluation import FORMAT, rigs_in
from freecad_rig.document.proxy import Proxy
from freecad_rig.document.shapes import outer_placement
from freecad_rig.gui.headless_files import show_as_saved
from freecad_rig.gui.preferences import unit_system
from freecad_rig.gui.qt import QtCore, marked, tr
from freecad_rig.gui.scene.content import ARROWS, SPAR_LABELS, WIRE_LABELS, Content
from freecad_rig.gui.scene.overlay import Overlay
from freecad_rig.gui.scene.projection import Projection, view_of
from freecad_rig.gui.words import in_panel_words
from freecad_rig.paths import ICONS

SWITCHES = {
    "ShowColours": marked("Colours"),
    WIRE_LABELS: marked("Wire labels"),
    SPAR_LABELS: marked("Spar labels"),
    ARROWS: marked("Load arrows"),
    "ShowLegend": marked("Legend"),
}
GOVERNING, AUTOMATIC, BY_LOAD = "governing", "Utilisation where parts are given", "Load"
SETTINGS = (*SWITCHES, "Method", "ColourBy")
CAMERA_POLL_MS = 40


class RigView(Proxy):
    def attach(self, view_object: Any) -> None:
        self.overlay = Overlay()
        self._drawn: tuple[Any, ...] = ()
        self.refusal = ""  # of a text in the panel, while which no figure may look current
        view_object.addDisplayMode(self.overlay.root, "Loads")
        _follow_cameras()

    def getDisplayModes(self, view_object: Any) -> list[str]:
        return ["Loads"]

    def getDefaultDisplayMode(self) -> str:
        return "Loads"

    def getIcon(self) -> str:
        return str(ICONS / ("rig-alert.svg" if getattr(self, "_alert", False) else "rig.svg"))

    def doubleClicked(self, view_object: Any) -> bool:
        from freecad_rig.gui.task_panel import open_panel

        FreeCADGui.activateWorkbench("RigWorkbench")  # for its menu and its translations
        open_panel(view_object.Object)
        return True

    def updateData(self, rig: Any, name: str) -> None:
        # During undo and loading the other properties are not yet in step, so those wait for the next poll.
        if name == "Stamp" and rig.Document.Recomputing:
            self.refresh(rig)

    def refresh(self, rig: Any) -> None:
        """Redraws whatever is out of date."""
        view_object = rig.ViewObject
        if rig.Document.Restoring or not hasattr(self, "overlay") or not hasattr(view_object, "ColourBy"):
            return
        state = (rig.Stamp, self.refusal, unit_system(), *(getattr(view_object, name) for name in SETTINGS))
        if state != self._drawn:
            self._drawn = state
            self._redraw(rig, view_object)
        view = view_of(rig.Document)
        if view is not None and view_object.Visibility:
            self.overlay.arrange(Projection.of(view))

    def _redraw(self, rig: Any, view_object: Any) -> None:
        found = rig_object.evaluation_of(rig)
        results = (
            [Result(rig=result.rig, error=self.refusal) for result in found.results] if self.refusal else found.results
        )
        by_utilisation = view_object.ColourBy == AUTOMATIC and any(result.verdicts for result in results)
        method = "" if view_object.Method == GOVERNING else view_object.Method
        errors = [tr("Not sized: {}").format(result.error) for result in results if result.error]
        failures = [tr("Fails: {}").format(text) for result in results for text in result.failures]
        self.overlay.show(
            Content(results, unit_system(), method, by_utilisation),
            {name: getattr(view_object, name) for name in SWITCHES},
            in_panel_words(next(iter(errors + failures), "")),
            [found.lines[index][:2] for index in found.faulty_lines],
        )
        # The overlay is in the document's coordinates, even where the object has been put in a Part.
        inverse = outer_placement(rig).inverse().toMatrix().transposed().A
        self.overlay.transform.matrix.setValue(*inverse)
        self._alert = any(result.status in (ERROR, FAIL) for result in results)
        view_object.signalChangeIcon()


def dress(rig: Any) -> None:
    """Gives a Rig what it lacks of behaviour and display: it may be new, or saved with no GUI or no workbench."""
    if rig.RigFormat <= FORMAT and not isinstance(rig.Proxy, rig_object.Rig):
        rig_object.attach(rig)
    view_object = rig.ViewObject
    was_loaded_bare = not hasattr(view_object, "ColourBy") and bool(rig.Stamp)
    for name, text in SWITCHES.items():
        if not hasattr(view_object, name):
            view_object.addProperty("App::PropertyBool", name, "Rig", tr(text))
            setattr(view_object, name, True)
    if not hasattr(view_object, "ColourBy"):
        view_object.addProperty("App::PropertyEnumeration", "Method", "Rig", tr("Whose figures the labels show."))
        view_object.Method = [GOVERNING, *(name for name, method in all_methods().items() if method.sizes)]
        view_object.addProperty("App::PropertyEnumeration", "ColourBy", "Rig", tr("What the colours stand for."))
        view_object.ColourBy = [AUTOMATIC, BY_LOAD]
    if not isinstance(view_object.Proxy, RigView):
        view_object.Proxy = RigView()
        if not hasattr(view_object.Proxy, "overlay"):  # FreeCAD attaches only once, and did so on loading
            view_object.Proxy.attach(view_object)
            view_object.DisplayMode = ["Loads"]
            view_object.DisplayMode = "Loads"
        view_object.show()
    view_object.Proxy.refresh(rig)
    if was_loaded_bare:
        show_as_saved(rig.Document)


def overlay_of(rig: Any) -> Overlay:
    overlay: Overlay = rig.ViewObject.Proxy.overlay
    return overlay


def _refresh_active_document() -> None:
    for rig in rigs_in(FreeCAD.ActiveDocument) if FreeCAD.ActiveDocument else ():
        if isinstance(rig.ViewObject.Proxy, RigView):
            rig.ViewObject.Proxy.refresh(rig)


@lru_cache(maxsize=None)
def _follow_cameras() -> Any:
    """A poll, since no one signal covers turning, resizing, a new camera and a new view."""
    timer = QtCore.QTimer(FreeCADGui.getMainWindow())
    timer.timeout.connect(_refresh_active_document)
    timer.start(CAMERA_POLL_MS)
    return timer

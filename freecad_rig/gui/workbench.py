"""The workbench. FreeCAD loads this at every start, so it imports next to nothing until it is opened."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from freecad_rig.paths import ICONS, RESOURCES

MENU_GROUP = 30  # a line parts the commands at each multiple of this in their order


class RigWorkbench(FreeCADGui.Workbench):
    MenuText = "Rig"
    ToolTip = "Size a sailing boat's mast and rigging"
    Icon = str(ICONS / "rig.svg")

    def Initialize(self) -> None:
        from freecad_rig.gui.command import register_commands
        from freecad_rig.gui.qt import tr

        FreeCADGui.addLanguagePath(str(RESOURCES / "translations"))
        FreeCADGui.updateLocale()
        commands = register_commands()
        self.appendToolbar("Rig", ["Sketcher_NewSketch", *(command.name for command in commands if command.on_toolbar)])
        for command, before in zip(commands, [commands[0], *commands]):
            if command.order // MENU_GROUP != before.order // MENU_GROUP:
                self.appendMenu("&Rig", ["Separator"])
            self.appendMenu(["&Rig", tr(command.submenu)] if command.submenu else "&Rig", [command.name])

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


class _Greeter:
    """Notices each Rig object that arrives, whether made by a script or read from a file."""

    def slotCreatedObject(self, item: Any) -> None:
        if item.TypeId == "App::FeaturePython":
            self._look_later(item.Document.Name, item.Name)

    def _look_later(self, document_name: str, name: str) -> None:
        from freecad_rig.gui.qt import QtCore

        QtCore.QTimer.singleShot(0, lambda: self._look(document_name, name))

    def _look(self, document_name: str, name: str) -> None:
        document = FreeCAD.listDocuments().get(document_name)
        item = document.getObject(name) if document else None
        if item is not None and document.Restoring:
            self._look_later(document_name, name)
        elif hasattr(item, "RigFormat"):
            from freecad_rig.gui.view_provider import dress

            dress(item)


def register() -> None:
    FreeCADGui.addWorkbench(RigWorkbench())
    FreeCAD.addDocumentObserver(_Greeter())

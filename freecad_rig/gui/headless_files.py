"""FreeCAD's GUI opens a file that was saved with no GUI with everything hidden. This shows it as it was saved."""

from __future__ import annotations

import zipfile
from contextlib import suppress
from typing import Any
from xml.etree import ElementTree

from freecad_rig.gui.scene.projection import view_of


def show_as_saved(document: Any) -> None:
    with suppress(OSError, KeyError, zipfile.BadZipFile, ElementTree.ParseError), zipfile.ZipFile(
        document.FileName
    ) as archive:
        if "GuiDocument.xml" in archive.namelist():
            return
        for saved in ElementTree.fromstring(archive.read("Document.xml")).iterfind("ObjectData/Object"):
            item = document.getObject(saved.get("name", ""))
            if item and saved.find("Properties/Property[@name='Visibility']/Bool[@value='true']") is not None:
                item.ViewObject.show()
        view = view_of(document)
        if view:
            view.viewIsometric()
            view.fitAll()

"""With a translation that puts each text of Rig.ts in guillemets, no button, heading or menu entry is without them."""

import os
from xml.etree import ElementTree

import FreeCADGui
import pytest
from support.drawings import Sloop
from support.gui import settle, size_rig, type_into
from support.gui_runner import ROOT, run_in_gui
from support.sketches import sketch_sloop

from freecad_rig.gui.qt import QtCore, QtWidgets
from freecad_rig.gui.widgets.fields import InputForm

SOURCES = {item.text for item in ElementTree.parse(ROOT / "resources/translations/Rig.ts").iter("source")}


class Guillemets(QtCore.QTranslator):
    def isEmpty(self):
        return False

    def translate(self, context, text, disambiguation=None, count=-1):
        return f"«{text}»" if context == "Rig" and text in SOURCES else text


TRANSLATOR = Guillemets()
if os.environ.get("RIG_TRANSLATED"):
    QtCore.QCoreApplication.installTranslator(TRANSLATOR)


@pytest.fixture(scope="module", autouse=True)
def translation():
    QtCore.QCoreApplication.installTranslator(TRANSLATOR)
    yield
    QtCore.QCoreApplication.removeTranslator(TRANSLATOR)


def untranslated(texts):
    return sorted({text for text in texts if any(letter.isalpha() for letter in text) and "«" not in text})


def test_the_menu():
    """A menu is built once, on first opening the workbench, so this takes a FreeCAD of its own."""
    if not os.environ.get("RIG_TRANSLATED"):
        passed, output = run_in_gui([__file__, "-k", "test_the_menu"], {"RIG_TRANSLATED": "1"})
        assert passed, output
        return
    (menu,) = [menu for menu in FreeCADGui.getMainWindow().findChildren(QtWidgets.QMenu) if menu.title() == "&Rig"]
    texts = [action.text() for each in (menu, *menu.findChildren(QtWidgets.QMenu)) for action in each.actions()]
    assert "«Size rig»" in texts and "«Ketch»" in texts and not untranslated(texts)


def test_every_page_of_the_panel(document):
    sketch_sloop(document, Sloop())
    panel = size_rig()
    type_into(panel.page.inputs.fields["boat.righting_moment"], "33 kNm")
    assert "«Sized." in panel.banner.text() and panel.page.table.headerItem().text(0) == "«Part, by «NBS»»"
    for title in panel.titles:
        panel.open_page(title)
    settle()
    texts = [button.text() for button in panel.form.findChildren(QtWidgets.QAbstractButton)]
    texts += [edit.placeholderText() for edit in panel.form.findChildren(QtWidgets.QLineEdit)]
    texts += [
        label.text()
        for form in panel.pages["Inputs"].findChildren(InputForm)
        for label in form.findChildren(QtWidgets.QLabel)
    ]
    assert len(texts) > 100 and not untranslated(texts)


def test_the_new_rig_dialog(main_window):
    FreeCADGui.runCommand("Rig_New")
    (dialog,) = [dialog for dialog in main_window.findChildren(QtWidgets.QDialog) if dialog.isVisible()]
    texts = [dialog.windowTitle(), *(field.label.text() for field in dialog.fields.values())]
    texts += [foldout.button.text() for foldout in dialog.foldouts.values()]
    dialog.reject()
    assert not untranslated(texts)

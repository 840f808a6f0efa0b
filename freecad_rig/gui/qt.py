"""Qt, the same on every FreeCAD."""

from __future__ import annotations

from PySide import QtCore, QtGui, QtSvg

try:
    from PySide import QtWidgets
except ImportError:  # 0.20 keeps the widgets in QtGui
    QtWidgets = QtGui

Qt = QtCore.Qt

__all__ = ["Qt", "QtCore", "QtGui", "QtSvg", "QtWidgets", "marked", "tr"]


def tr(text: str) -> str:
    """The text in the user's language."""
    return str(QtCore.QCoreApplication.translate("Rig", text))


def marked(text: str) -> str:
    """Marks a text for translation where `tr` is called on it later."""
    return text

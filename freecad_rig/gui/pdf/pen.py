"""Measures and paints text, boxes and SVG, in the report's pixels."""

from __future__ import annotations

from typing import Any, NamedTuple

from PySide import QtSvg

from freecad_rig.gui.qt import Qt, QtCore, QtGui
from freecad_rig.reports.blocks import INK

_ENDLESS = 1e6


class Type(NamedTuple):
    size: float
    colour: str = INK
    bold: bool = False


class Pen:
    def __init__(self, painter: Any, dots: float) -> None:
        """`dots` of the device make a pixel. Fonts are sized in dots, since small ones are spaced unevenly."""
        self.painter, self.dots = painter, dots

    def size(self, text: str, style: Type, width: float = _ENDLESS) -> tuple[float, float]:
        if not text:
            return 0.0, 0.0
        self._take(style)
        box = self.painter.boundingRect(self._box(0, 0, width, _ENDLESS), text, _wrapping(False))
        return box.width() / self.dots, box.height() / self.dots

    def text(self, text: str, style: Type, left: float, top: float, width: float, right: bool = False) -> None:
        if text:
            self._take(style)
            self.painter.drawText(self._box(left, top, width, _ENDLESS), text, _wrapping(right))

    def fill(self, colour: str, left: float, top: float, width: float, height: float) -> None:
        self.painter.fillRect(self._box(left, top, width, height), QtGui.QColor(colour))

    def picture(self, renderer: Any, left: float, top: float) -> None:
        size = renderer.defaultSize()
        self._take(Type(10))  # the picture's text would inherit the last heading's weight
        self.painter.save()
        renderer.render(self.painter, self._box(left, top, size.width(), size.height()))
        self.painter.restore()

    def _take(self, style: Type) -> None:
        font = QtGui.QFont(QtGui.QGuiApplication.font().family())
        font.setPixelSize(round(style.size * self.dots))
        font.setBold(style.bold)
        self.painter.setFont(font)
        self.painter.setPen(QtGui.QColor(style.colour))

    def _box(self, *sizes: float) -> Any:
        return QtCore.QRectF(*(size * self.dots for size in sizes))


def svg_renderer(svg: str) -> Any:
    return QtSvg.QSvgRenderer(QtCore.QByteArray(svg.encode("utf-8", "replace")))


def _wrapping(right: bool) -> Any:
    option = QtGui.QTextOption(Qt.AlignRight if right else Qt.AlignLeft)
    option.setWrapMode(QtGui.QTextOption.WrapAtWordBoundaryOrAnywhere)
    return option

"""Paints labels and the legend. Each has its own pale ground, so it reads on any background."""

from __future__ import annotations

from contextlib import contextmanager
from typing import Any, Iterator, Sequence

from freecad_rig.gui.qt import Qt, QtCore, QtGui, QtWidgets
from freecad_rig.gui.scene.nodes import Colour

_GROUND, _ALERT_GROUND, _INK = "#fbfbf8", "#ffe2b8", "#14181f"
_WIDEST_NOTICE = 34  # times the text's height


def _font(bold: bool = False) -> Any:
    font = QtGui.QFont(QtWidgets.QApplication.font())
    font.setPixelSize(round(12 * QtWidgets.QApplication.instance().devicePixelRatio()))
    font.setBold(bold)
    return font


def _width(text: str, bold: bool = False) -> int:
    return int(QtGui.QFontMetrics(_font(bold)).horizontalAdvance(text))


@contextmanager
def _card(image: Any, ground: str) -> Iterator[Any]:
    image.fill(QtGui.QColor(ground))
    painter = QtGui.QPainter(image)
    try:
        painter.setPen(QtGui.QColor(_INK))
        painter.drawRect(0, 0, image.width() - 1, image.height() - 1)
        painter.setFont(_font())
        yield painter
    finally:
        painter.end()


def _blank(width: int, height: int) -> Any:
    return QtGui.QImage(width, height, QtGui.QImage.Format_ARGB32)


def label_picture(title: str, text: str, colour: Colour, alert: bool) -> Any:
    height = QtGui.QFontMetrics(_font()).height() + 4
    swatch, title_width = height // 3, _width(f"{title} ", bold=True)
    image = _blank(swatch + title_width + _width(text) + 12, height)
    with _card(image, _ALERT_GROUND if alert else _GROUND) as painter:
        painter.fillRect(1, 1, swatch, height - 2, QtGui.QColor.fromRgbF(*colour))
        painter.drawText(QtCore.QRect(swatch + 6 + title_width, 0, image.width(), height), int(Qt.AlignVCenter), text)
        painter.setFont(_font(bold=True))
        painter.drawText(QtCore.QRect(swatch + 5, 0, image.width(), height), int(Qt.AlignVCenter), title)
    return image


def legend_picture(title: str, entries: Sequence[tuple[Colour, str]]) -> Any:
    line = QtGui.QFontMetrics(_font()).height() + 2
    widths = [line + 14 + _width(text) for _, text in entries]
    image = _blank(max(sum(widths), _width(title)) + 12, 2 * line + 8)
    with _card(image, _GROUND) as painter:
        painter.drawText(QtCore.QRect(6, 3, image.width(), line), int(Qt.AlignVCenter), title)
        x = 6
        for (colour, text), width in zip(entries, widths):
            painter.fillRect(x, line + 6, line, line - 4, QtGui.QColor.fromRgbF(*colour))
            painter.drawText(QtCore.QRect(x + line + 4, line + 4, width, line), int(Qt.AlignVCenter), text)
            x += width
    return image


def notice_picture(text: str) -> Any:
    metrics, wrap = QtGui.QFontMetrics(_font()), int(Qt.TextWordWrap)
    area = metrics.boundingRect(QtCore.QRect(8, 6, _WIDEST_NOTICE * metrics.height(), 1000), wrap, text)
    image = _blank(area.width() + 18, area.height() + 12)
    with _card(image, _ALERT_GROUND) as painter:
        painter.drawText(area.adjusted(0, 0, 2, 0), wrap, text)
    return image

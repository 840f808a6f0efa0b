"""A rig seen from ahead and from the side, painted to fit."""

from __future__ import annotations

from typing import Any, Sequence

from freecad_rig.core.rig import DIAGONAL, Point, Rig
from freecad_rig.gui.qt import Qt, QtCore, QtGui, QtWidgets, tr

PAPER, SPAR, WIRE, GHOST, DECK = "#fbfbf8", "#0b2545", "#2a7fc9", "#f0b45c", "#b8bcc4"
MARGIN, LABEL_ROOM = 22, 46  # pixels
_ACROSS, _ALONG = 1, 0  # the coordinate that each view shows


class Elevations(QtWidgets.QWidget):
    def __init__(self, side_view: bool = True) -> None:
        super().__init__()
        self.rigs: Sequence[Rig] = ()
        self._ghosts: Sequence[Rig] = ()
        self._views = {_ACROSS: tr("From ahead"), **({_ALONG: tr("From the side")} if side_view else {})}
        self.setMinimumSize(420 if side_view else 220, 380)
        self.setSizePolicy(QtWidgets.QSizePolicy.Expanding, QtWidgets.QSizePolicy.Expanding)

    def show_rigs(self, rigs: Sequence[Rig], ghosts: Sequence[Rig] = ()) -> None:
        """The masts of one boat, the main first, and others to show faintly behind them."""
        self.rigs, self._ghosts = rigs, ghosts
        self.update()

    def paintEvent(self, event: Any) -> None:
        painter = QtGui.QPainter(self)
        try:
            painter.setRenderHint(QtGui.QPainter.Antialiasing)
            painter.fillRect(self.rect(), QtGui.QColor(PAPER))
            if self.rigs:
                self._paint(painter)
        finally:
            painter.end()

    def _segments(self, rig: Rig) -> list[tuple[str, Point, Point]]:
        def placed(point: Point) -> Point:
            return self.rigs[0].frame.to_boat(rig.frame.to_document(point))

        return [(name, placed(start), placed(end)) for name, ends in rig.members().items() for start, end in ends]

    def _paint(self, painter: Any) -> None:
        points = [end for rig in (*self.rigs, *self._ghosts) for _, *ends in self._segments(rig) for end in ends]
        low, high = ([limit(point[axis] for point in points) for axis in range(3)] for limit in (min, max))
        spans = {axis: max(high[axis] - low[axis], 0.1 * high[2]) for axis in self._views}
        room = self.width() - LABEL_ROOM - MARGIN * (len(spans) + 1)
        scale = min(room / sum(spans.values()), (self.height() - 3 * MARGIN) / (high[2] - low[2]))
        gap = (self.width() - LABEL_ROOM - scale * sum(spans.values())) / (len(spans) + 1)
        left, deck = gap, MARGIN + scale * high[2] + (self.height() - 3 * MARGIN - scale * (high[2] - low[2])) / 2
        for axis, title in self._views.items():
            width = scale * spans[axis]
            centre = left + width / 2 - scale * (low[axis] + high[axis]) / 2
            _set_pen(painter, DECK, 1)
            painter.drawLine(QtCore.QLineF(left - 10, deck, left + width + 10, deck))
            self._paint_view(painter, axis, QtCore.QPointF(centre, deck), scale)
            _set_pen(painter, SPAR, 1)
            caption = tr("Before is in orange") if self._ghosts else title
            painter.drawText(QtCore.QRectF(left - 60, self.height() - 26, width + 120, 22), Qt.AlignCenter, caption)
            left += width + gap + LABEL_ROOM

    def _paint_view(self, painter: Any, axis: int, origin: Any, scale: float) -> None:
        def at(point: Point) -> Any:
            return origin + QtCore.QPointF(scale * point[axis], -scale * point[2])

        shown = self.rigs if axis == _ALONG else self.rigs[:1]
        for rig, is_ghost in (*((rig, True) for rig in self._ghosts), *((rig, False) for rig in shown)):
            for name, start, end in self._segments(rig):
                is_wire = rig.wire(name) is not None
                _set_pen(painter, GHOST if is_ghost else WIRE if is_wire else SPAR, 1.2 if is_wire else 3)
                painter.drawLine(at(start), at(end))
        if axis == _ACROSS:
            main = self.rigs[0]
            outmost = max((point[1] for wire in main.wires for point in (wire.upper, wire.lower)), default=0.0)
            _set_pen(painter, SPAR, 1)
            for wire in {wire.level: wire for wire in main.with_role(DIAGONAL)}.values():
                place = at((0.0, outmost, (wire.upper[2] + wire.lower[2]) / 2)) + QtCore.QPointF(6, 4)
                painter.drawText(place, f"{wire.group} {main.angle_athwart(wire):.1f}°")


def _set_pen(painter: Any, colour: str, width: float) -> None:
    pen = QtGui.QPen(QtGui.QColor(colour))
    pen.setWidthF(width)
    pen.setCapStyle(Qt.RoundCap)
    painter.setPen(pen)

"""Small Coin nodes. Points are in the document's coordinates, in metres."""

from __future__ import annotations

from functools import lru_cache
from typing import Any, Iterable, Sequence, Tuple

from pivy import coin

from freecad_rig.gui.qt import QtGui

Colour = Tuple[float, float, float]
MILLIMETRES = 1000.0
OUTLINE: Colour = (0.08, 0.1, 0.14)


def polylines(
    lines: Iterable[Sequence[Sequence[float]]],
    colour: Colour,
    width: float,
    dashed: bool = False,
    outlined: bool = True,
) -> Any:
    """With a dark outline, they show on any background."""
    listed = [list(line) for line in lines]
    group, coordinates, line_set = coin.SoSeparator(), coin.SoCoordinate3(), coin.SoLineSet()
    if not listed:
        return group
    points = [[float(value) * MILLIMETRES for value in point] for line in listed for point in line]
    coordinates.point.setValues(0, len(points), points)
    line_set.numVertices.setValues(0, len(listed), [len(line) for line in listed])
    group.addChild(coordinates)
    strokes = [(OUTLINE, width + 2, False)] if outlined else []
    for stroke in (*strokes, (tuple(round(float(channel), 2) for channel in colour), width, dashed)):
        group.addChild(_pen(*stroke))
        group.addChild(line_set)
    return group


@lru_cache(maxsize=256)
def _pen(colour: Colour, width: float, dashed: bool) -> Any:
    """Shared, since setting a field through pivy is the slow part of a redraw."""
    pen, material, style = coin.SoGroup(), coin.SoBaseColor(), coin.SoDrawStyle()
    material.rgb.setValue(*colour)
    style.lineWidth, style.linePattern = width, 0x0F3F if dashed else 0xFFFF
    pen.addChild(material)
    pen.addChild(style)
    return pen


class Picture:
    """An image that faces the viewer and keeps its size, centred on a point."""

    def __init__(self, image: Any) -> None:
        self.width, self.height = image.width(), image.height()
        self.node, self._translation, picture = coin.SoSwitch(), coin.SoTranslation(), coin.SoImage()
        upright = image.transformed(QtGui.QTransform.fromScale(1, -1)).convertToFormat(QtGui.QImage.Format_RGBA8888)
        picture.image.setValue(coin.SbVec2s(self.width, self.height), 4, bytes(upright.constBits()))
        picture.horAlignment, picture.vertAlignment = coin.SoImage.CENTER, coin.SoImage.HALF
        group = coin.SoSeparator()
        group.addChild(self._translation)
        group.addChild(picture)
        self.node.addChild(group)

    def move_to(self, point: Iterable[float] | None) -> None:
        """None hides it."""
        self.node.whichChild = -1 if point is None else 0
        if point is not None:
            self._translation.translation.setValue(*(float(value) * MILLIMETRES for value in point))

"""The Coin scene of one Rig object."""

from __future__ import annotations

from typing import Any, Sequence

import numpy as np
from pivy import coin

from freecad_rig.core.recognition.segments import distance_to_segments
from freecad_rig.core.rig import Point
from freecad_rig.gui.scene import pictures
from freecad_rig.gui.scene.content import FAILS, LOAD, WIRE_LABELS, Content, Label, Stroke
from freecad_rig.gui.scene.layout import MARGIN, Box, in_columns, sides_with_room
from freecad_rig.gui.scene.nodes import OUTLINE, Picture, polylines
from freecad_rig.gui.scene.projection import Projection

PICK_RADIUS = 8  # pixels
_WHITE = (1.0, 1.0, 1.0)
_LAYERS = ("highlight", "members", "arrows", "faults", "extra", "leaders", "labels")  # from the back


class Overlay:
    def __init__(self) -> None:
        self.root = coin.SoAnnotation()  # drawn over the sketches that it lies on
        self.transform = coin.SoMatrixTransform()
        flat, unpickable = coin.SoLightModel(), coin.SoPickStyle()
        flat.model, unpickable.style = coin.SoLightModel.BASE_COLOR, coin.SoPickStyle.UNPICKABLE
        # Labels follow the camera, so Fit All must not try to hold them.
        unbounded = coin.SoType.fromName("SoSkipBoundingGroup").createInstance()
        self._layers = {name: coin.SoSeparator() for name in _LAYERS}
        self._switches = {name: coin.SoSwitch() for name in _LAYERS}
        for node in (flat, unpickable, self.transform):
            self.root.addChild(node)
        for name, layer in self._layers.items():
            self._switches[name].addChild(layer)
            (unbounded if name in ("leaders", "labels") else self.root).addChild(self._switches[name])
        self.root.addChild(unbounded)
        self.show_only_extra(False)
        self.strokes: list[Stroke] = []
        self.labels: list[Label] = []
        self.boxes: dict[Label, Box] = {}  # where the labels stand in the view
        self.notice = ""
        self.highlighted: list[Sequence[Point]] = []
        self._pictures: list[Picture] = []
        self._footer: Picture | None = None
        self._extent = np.zeros((1, 3))
        self._projection: Projection | None = None

    def set_layer(self, name: str, *nodes: Any) -> None:
        """Pages draw in the layer “extra”."""
        self._layers[name].removeAllChildren()
        for node in nodes:
            self._layers[name].addChild(node)

    def show_only_extra(self, on: bool) -> None:
        """Leaves the view to a page's own drawing, where the usual figures would be taken for that page's."""
        self.is_only_extra = on
        for name, switch in self._switches.items():
            switch.whichChild = coin.SO_SWITCH_NONE if on and name not in ("extra", "highlight") else 0

    def show(self, content: Content, switches: dict[str, bool], notice: str, faults: Sequence[Sequence[Point]]) -> None:
        self.strokes, self.notice = content.strokes, notice
        self.labels = [
            label._replace(anchors=tuple(label.anchors)) for label in content.labels if switches[label.switch]
        ]
        coloured = content.strokes if switches["ShowColours"] else []
        self.set_layer("members", *(polylines(*stroke[1:]) for stroke in coloured))
        self.set_layer("arrows", polylines(content.arrows if switches["ShowLoadArrows"] else [], LOAD, 3))
        self.set_layer("faults", polylines(faults, FAILS, 6, dashed=True))
        self._pictures = [
            Picture(pictures.label_picture(label.title, label.text, label.colour, label.alert)) for label in self.labels
        ]
        legend = content.legend() if coloured and switches["ShowLegend"] else None
        footer = pictures.notice_picture(notice) if notice else pictures.legend_picture(*legend) if legend else None
        self._footer = Picture(footer) if footer else None
        self.set_layer("labels", *(picture.node for picture in (*self._pictures, self._footer) if picture))
        lines = [*(segment for stroke in content.strokes for segment in stroke.segments), *faults]
        self._extent = np.array([point for line in lines for point in line] or [(0.0, 0.0, 0.0)])
        self._projection = None

    def highlight(self, segments: Sequence[Sequence[Point]]) -> None:
        self.highlighted = list(segments)
        self.set_layer("highlight", polylines(segments, LOAD, 15), polylines(segments, _WHITE, 10, outlined=False))

    def arrange(self, projection: Projection) -> None:
        """Lays the labels out for this camera, if they are not so already."""
        if projection == self._projection:
            return
        self._projection = projection
        seen = projection.to_pixels(self._extent)
        depth, floor = float(seen[:, 2].mean()), 0
        if self._footer:
            floor = self._footer.height + MARGIN
            self._footer.move_to(
                projection.to_model(MARGIN + self._footer.width / 2, MARGIN + self._footer.height / 2, depth)
            )
        shown, room = [], (projection.size[0] - projection.covered, projection.size[1])
        edges, sizes = (seen[:, 0].min(), seen[:, 0].max()), [(each.width, each.height) for each in self._pictures]
        sides = sides_with_room(
            sizes, [label.switch == WIRE_LABELS for label in self.labels], edges, (room[0], room[1] - floor)
        )
        for label, picture, on_right in zip(self.labels, self._pictures, sides):
            options = [
                (pixel, anchor)
                for pixel, anchor in zip(projection.to_pixels(label.anchors), label.anchors)
                if _is_in_view(pixel, projection)
            ]
            picture.move_to(None)
            if options:
                shown.append(
                    (label, picture, on_right, *(max if on_right else min)(options, key=lambda option: option[0][0]))
                )
        wanted = [Box(pixel[0], pixel[1], picture.width, picture.height) for _, picture, _, pixel, _ in shown]
        boxes = in_columns(wanted, [item[2] for item in shown], edges, room, floor)
        leaders = []  # white under dark dashes, so that they show on any background
        for (_, picture, on_right, pixel, anchor), box in zip(shown, boxes):
            picture.move_to(projection.to_model(box.x, box.y, pixel[2]))
            leaders.append(
                (anchor, projection.to_model(box.x + box.width / (-2 if on_right else 2), box.y, pixel[2]).tolist())
            )
        self.set_layer(
            "leaders",
            polylines(leaders, _WHITE, 1, outlined=False),
            polylines(leaders, OUTLINE, 1, dashed=True, outlined=False),
        )
        self.boxes = {item[0]: box for item, box in zip(shown, boxes)}

    def member_at(self, projection: Projection, x: float, y: float) -> tuple[str, str] | None:
        """The mast and member whose label or line is at a pixel."""
        for label, box in self.boxes.items():
            if box.overlaps(Box(x, y, 0, 0)) and not self.is_only_extra:
                return label.member
        owners = [stroke.member for stroke in self.strokes for _ in stroke.segments]
        index = segment_at(projection, [segment for stroke in self.strokes for segment in stroke.segments], x, y)
        return None if index is None else owners[index]


def segment_at(projection: Projection, segments: Sequence[Sequence[Point]], x: float, y: float) -> int | None:
    if not segments:
        return None
    distances = distance_to_segments(np.array([x, y]), projection.to_pixels(segments)[..., :2])
    return int(distances.argmin()) if distances.min() <= PICK_RADIUS else None


def _is_in_view(pixel: np.ndarray, projection: Projection) -> bool:
    is_in_front = pixel[2] > 0 or not projection.perspective
    return bool(is_in_front and 0 <= pixel[0] <= projection.size[0] and 0 <= pixel[1] <= projection.size[1])

"""Places labels in columns beside the rig, so that none covers another or the rig."""

from __future__ import annotations

from typing import NamedTuple, Sequence

GAP, MARGIN, STAND_OFF = 3, 6, 22


class Box(NamedTuple):
    """In pixels, by its centre."""

    x: float
    y: float
    width: float
    height: float

    def overlaps(self, other: Box) -> bool:
        return (
            abs(self.x - other.x) < (self.width + other.width) / 2
            and abs(self.y - other.y) < (self.height + other.height) / 2
        )


def sides_with_room(
    sizes: Sequence[tuple[float, float]],
    on_right: Sequence[bool],
    rig_edges: tuple[float, float],
    size: tuple[float, float],
) -> list[bool]:
    """As wanted, or all on one side where only that side has room for its labels."""
    room = (rig_edges[0] - STAND_OFF - MARGIN, size[0] - rig_edges[1] - STAND_OFF - MARGIN)
    if sum(height + GAP for _, height in sizes) < size[1]:
        for side in (False, True):
            is_cramped = any(
                width > room[side] + STAND_OFF for (width, _), right in zip(sizes, on_right) if right == side
            )
            if is_cramped and all(width <= room[not side] for width, _ in sizes):
                return [not side] * len(sizes)
    return _evened_out(sizes, list(on_right), size[1] - 2 * MARGIN)


def _evened_out(sizes: Sequence[tuple[float, float]], on_right: list[bool], room: float) -> list[bool]:
    """The last labels of a column that is taller than the view go over to the other."""
    for index in reversed(range(len(sizes))):
        own, other = (
            sum(height + GAP for (_, height), right in zip(sizes, on_right) if right == side)
            for side in (on_right[index], not on_right[index])
        )
        if own > room and other + sizes[index][1] + GAP < own:
            on_right[index] = not on_right[index]
    return on_right


def in_columns(
    wanted: Sequence[Box],
    on_right: Sequence[bool],
    rig_edges: tuple[float, float],
    size: tuple[float, float],
    floor: float,
) -> list[Box]:
    """Each box as near its wanted height as the others allow, and above `floor`."""
    widths = [
        max((box.width for box, right in zip(wanted, on_right) if right == side), default=0.0) for side in (False, True)
    ]
    left_edge = max(min(rig_edges[0] - STAND_OFF, size[0] - sum(widths[1:]) - 2 * MARGIN), widths[0] + MARGIN)
    right_edge = max(min(rig_edges[1] + STAND_OFF, size[0] - widths[1] - MARGIN), left_edge + MARGIN)
    placed = list(wanted)
    for side in (False, True):
        column = sorted(
            (index for index, right in enumerate(on_right) if right == side), key=lambda index: wanted[index].y
        )
        heights = _spread([wanted[index] for index in column], floor + MARGIN, size[1] - MARGIN)
        for index, y in zip(column, heights):
            half = wanted[index].width / 2
            placed[index] = wanted[index]._replace(x=right_edge + half if side else left_edge - half, y=y)
    return placed


def _spread(boxes: Sequence[Box], bottom: float, top: float) -> list[float]:
    """Boxes that would overlap move apart as one stack, centred on where they wanted to be."""
    stacks: list[list[Box]] = []

    def span(stack: list[Box]) -> tuple[float, float]:
        height = sum(box.height + GAP for box in stack)
        centre = sum(box.y for box in stack) / len(stack)
        low = max(min(centre - height / 2, top - height), bottom)
        return low, low + height

    for box in boxes:
        stacks.append([box])
        while len(stacks) > 1 and span(stacks[-2])[1] > span(stacks[-1])[0]:
            stacks[-2:] = [stacks[-2] + stacks[-1]]
    heights = []
    for stack in stacks:
        y = span(stack)[0]
        for box in stack:
            heights.append(y + (box.height + GAP) / 2)
            y += box.height + GAP
    return heights

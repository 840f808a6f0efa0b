"""A rig file: a boat file that also holds the geometry, as dimensions or as lines. docs/rig-file.md describes it."""

from __future__ import annotations

import math
from typing import Any, Mapping, Sequence

from freecad_rig.core.errors import RigError
from freecad_rig.core.inputs.declaration import OTHER_MASTS
from freecad_rig.core.inputs.forms import plain
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.recognition.lines import Line

LINES = "geometry.lines"
SAME_POINT = 2e-6


def holds_geometry(data: Mapping[str, Any]) -> bool:
    """Whether what `boat_file.load` gave is a rig file."""
    for key, raw in data.items():
        words = plain(key).split(".")
        if words[0] in OTHER_MASTS:
            if holds_geometry({".".join(words[1:]): raw} if words[1:] else raw if isinstance(raw, dict) else {}):
                return True
        elif words[0] == "geometry" and raw:
            return True
    return False


def is_geometry(key: str) -> bool:
    return "geometry" in key.split(".")[:2] and not key.startswith("rigging.")


def geometry_keys(inputs: Inputs) -> list[str]:
    return [given.match.key for given in inputs if is_geometry(given.match.key)]


def rig_lines(inputs: Inputs) -> list[Line]:
    """The lines that the inputs describe."""
    keys = geometry_keys(inputs)
    if not keys:
        raise RigError(
            "this boat file holds no geometry; check the FreeCAD document that it belongs to, or add geometry.type"
        )
    if LINES not in keys:
        # Imported here, so that checking a document does not wait for them.
        from freecad_rig.core.layout.mast_layout import layout_lines
        from freecad_rig.core.layout.proposal import layouts_from

        return layout_lines(layouts_from(inputs))
    for key in keys:
        if key != LINES:
            raise inputs.error(key, f"{LINES} gives the whole geometry; keep one or the other")
    return [Line(row["from"], row["to"], row.get("name", ""), row.get("is", "")) for row in inputs[LINES]]


def rig_inputs(inputs: Inputs) -> Inputs:
    """The inputs to check `rig_lines` with: those given, and what the type of rig implies."""
    if inputs.get("geometry.type") == "free_standing":
        return Inputs.read({"mast.free_standing": "yes"}).overridden_by(inputs)
    return inputs


def refuse_geometry(inputs: Inputs) -> None:
    """For the inputs of a drawn document, where geometry would have no effect."""
    for key in geometry_keys(inputs):
        raise inputs.error(
            key, "the drawing gives the geometry, so this would be ignored. Edit the sketch, or use a rig file"
        )


def same_place(line: Line, other: Line) -> bool:
    ends = (other.start, other.end)
    return any(max(map(math.dist, line[:2], way)) <= SAME_POINT for way in (ends, ends[::-1]))


def same_lines(lines: Sequence[Line], others: Sequence[Line]) -> bool:
    """In any order, with the same corrections."""
    return len(lines) == len(others) and all(
        any(line.correction == other.correction and same_place(line, other) for other in searched)
        for listed, searched in ((lines, others), (others, lines))
        for line in listed
    )

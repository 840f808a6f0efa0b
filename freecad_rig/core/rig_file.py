"""A rig file: a boat file that also holds the geometry."""

from __future__ import annotations

from freecad_rig.core.errors import RigError
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.recognition.lines import Line


def rig_lines(inputs: Inputs) -> list[Line]:
    """The lines that the inputs describe."""
    raise RigError("this boat file holds no geometry; check the FreeCAD document that it belongs to")

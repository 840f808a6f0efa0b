"""The rigging list as a spreadsheet that follows its Rig.

It is a plain sheet with no proxy, so it opens on any FreeCAD and cannot lose its behaviour: the Rig fills it.
"""

from __future__ import annotations

from typing import Any, Sequence

from freecad_rig.core.result import Result


def follow(rig: Any, results: Sequence[Result]) -> None:
    """Writes a Rig's new results into its lists."""


def catch_up(document: Any, results_of: Any) -> None:
    """After a recompute."""

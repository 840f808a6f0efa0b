"""The user's choice of units."""

from __future__ import annotations

import FreeCAD

from freecad_rig.core.units import IMPERIAL, METRIC, SYSTEMS

_GROUP = "User parameter:BaseApp/Preferences/Mod/Rig"
_IMPERIAL_SCHEMAS = (2, 3, 5, 7)


def unit_system() -> str:
    """As last chosen in the panel, else like FreeCAD's own schema."""
    chosen: str = FreeCAD.ParamGet(_GROUP).GetString("Units", "")
    if chosen in SYSTEMS:
        return chosen
    return IMPERIAL if FreeCAD.Units.getSchema() in _IMPERIAL_SCHEMAS else METRIC


def set_unit_system(system: str) -> None:
    FreeCAD.ParamGet(_GROUP).SetString("Units", system)

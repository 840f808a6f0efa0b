"""The core's messages name inputs by key, which suits a boat file. The GUI names them by label."""

from __future__ import annotations

import re

from freecad_rig.core.inputs.declaration import find
from freecad_rig.gui.preferences import unit_system
from freecad_rig.gui.qt import tr
from freecad_rig.reports.imperial import with_imperial


def in_panel_words(message: str) -> str:
    """A message with each input's key replaced by its field's label, and its figures in the panel's units too."""

    def label(word: re.Match[str]) -> str:
        found = find(word[0])
        return f"“{' '.join((*found.names, tr(found.declared.label)))}”" if found else word[0]

    def aside(found: re.Match[str]) -> str:
        """Left out where the words before it have just named the field."""
        sentence = re.split(r"\. |\n", found.string[: found.start()])[-1]
        return "" if found[1].partition(",")[0].lower() in sentence.lower() else f" ({found[1]})"

    labelled = re.sub(r"\b[a-z_]+(?:\.\w+)+", label, with_imperial(message, unit_system()))
    return re.sub(r" \(“([^“”]*)”\)", aside, labelled)

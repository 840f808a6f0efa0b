"""The core's messages name inputs by key, which suits a boat file. The GUI names them by label."""

from __future__ import annotations

import re

from freecad_rig.core.inputs.declaration import find
from freecad_rig.gui.qt import tr


def in_panel_words(message: str) -> str:
    """A message with each input's key replaced by its field's label."""

    def label(word: re.Match[str]) -> str:
        found = find(word[0])
        return f"“{' '.join((*found.names, tr(found.declared.label)))}”" if found else word[0]

    def aside(found: re.Match[str]) -> str:
        """Left out where the words before it have just named the field."""
        sentence = re.split(r"\. |\n", found.string[: found.start()])[-1]
        return "" if found[1].partition(",")[0].lower() in sentence.lower() else f" ({found[1]})"

    return re.sub(r" \(“([^“”]*)”\)", aside, re.sub(r"\b[a-z_]+(?:\.\w+)+", label, message))

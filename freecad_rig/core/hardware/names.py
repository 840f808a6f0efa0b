"""Parts' names, however they are typed."""

from __future__ import annotations

import re
from functools import lru_cache

_GLYPHS = str.maketrans(
    {
        **dict.fromkeys("×*", "x"),
        **dict.fromkeys("−–", "-"),
        **dict.fromkeys('"″”', "in"),
        "⁄": "/",
        "½": "1/2",
        "¼": "1/4",
        "⅛": "1/8",
        "⅜": "3/8",
        ",": ".",
        "ø": "",
    }
)


@lru_cache(maxsize=4096)
def evened(name: str) -> str:
    """The same for `6 mm`, `6.0MM` and `Ø6mm`, for `1/4"` and `1/4 inch`, and for `Z-Spars` and `z spars`."""
    text = re.sub(r"^\s*dash\s*", "-", name.lower().translate(_GLYPHS))
    text = re.sub(r"inch(es)?\b", "in", text)
    text = re.sub(r"(?<=\d)\.0+(?!\d)", "", text)
    # A hyphen before a number is a rod's dash; any other only joins words.
    return re.sub(r"[\s_]+|-(?!\s*\d)", "", text)

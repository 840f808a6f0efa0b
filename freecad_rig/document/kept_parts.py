"""Stores the figures of the parts that a Rig uses in the Rig itself."""

from __future__ import annotations

from typing import Any, Sequence

from freecad_rig.core.hardware.keeping import as_inputs
from freecad_rig.core.inputs import yaml_text
from freecad_rig.core.result import Result
from freecad_rig.document import properties


def keep_parts(rig: Any, results: Sequence[Result]) -> None:
    """While a mast has an error its parts are not known, so what is kept stays as it is."""
    outfits = [result.details.get("hardware") for result in results]
    if not all(outfits):
        return
    parts = list(dict.fromkeys(part for outfit in outfits if outfit for part in outfit.to_keep))
    for key, records in as_inputs(parts).items():
        if not _holds(properties.raw_input(rig, key), records):
            properties.set_input(rig, key, records)


def _holds(stored: str | None, records: list[dict[str, str]]) -> bool:
    """In any order."""
    held = yaml_text.parse(stored) if stored else []
    return len(held) == len(records) and all(record in held for record in records)

"""The summary of a batch: a row for each mast, and the exit status."""

from __future__ import annotations

import os
from collections import Counter
from pathlib import Path
from typing import Any

from freecad_rig.cli.main import ALL_WELL, NOT_CHECKED, TOO_WEAK
from freecad_rig.core.units import MOMENT, SHARE, format_quantity
from freecad_rig.reports.columns import aligned

_HEADINGS = ("File", "Rig", "Type", "Moment", "Utilisation", "Warnings", "Status")
_COUNTED_AS = {"pass": "passed", "sized": "sized", "fail": "failed", "error": "not checked"}


class Tally:
    def __init__(self, units: str) -> None:
        self._units = units
        self._rows: list[str] = []  # each joined into one string, which takes a third of the memory
        self._problems: list[str] = []
        self._counts: Counter[str] = Counter()
        self._has_unseen_warnings = False

    def add(self, result: dict[str, Any], is_shown: bool) -> None:
        """`is_shown` where the result has been printed in full."""
        moment, used, status = result["values"].get("righting_moment"), result["utilisation"], result["status"]
        cells = (
            result["file"],
            "" if result["rig"] == "Rig" else result["rig"],
            result["type"] or "",
            "" if moment is None else format_quantity(moment, MOMENT, self._units),
            "" if used is None else format_quantity(used, SHARE),
            str(len(result["warnings"]) or ""),
            status.upper() if status in ("fail", "error") else status,
        )
        self._rows.append("\n".join(cell.replace("\n", " ") for cell in cells))
        self._counts[status] += 1
        if not is_shown:
            self._has_unseen_warnings |= bool(result["warnings"])
            reasons = [result["error"]] if result["error"] else result["failures"]
            self._problems += [f"{': '.join(filter(None, cells[:2]))}: {reason}" for reason in reasons]

    @property
    def exit_status(self) -> int:
        return NOT_CHECKED if self._counts["error"] else TOO_WEAK if self._counts["fail"] else ALL_WELL

    def lines(self) -> list[str]:
        shared = os.path.commonprefix([row.partition("\n")[0] for row in self._rows])
        folder = shared[: shared.rfind(os.sep) + 1]
        table = aligned([_HEADINGS, *(row[len(folder) :].split("\n") for row in self._rows)], right=(3, 4, 5))
        table[:0] = [f"In {Path(folder)}:"] if folder else []
        counts = ", ".join(f"{self._counts[status]} {words}" for status, words in _COUNTED_AS.items())
        total = f"{len(self._rows)} result{'' if len(self._rows) == 1 else 's'}: {counts}."
        hint = " --details prints the warnings." if self._has_unseen_warnings else ""
        return [*table, "", *self._problems, *([""] if self._problems else []), total + hint]

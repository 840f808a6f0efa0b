"""Results as JSON. docs/results.md describes the keys."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Any, Iterable, Iterator

if TYPE_CHECKING:
    from freecad_rig.core.result import Result

FORMAT = 1


def as_data(result: Result) -> dict[str, Any]:
    return {
        "file": result.file,
        "rig": result.name,
        "type": result.type,
        "status": result.status,
        "utilisation": max((float(verdict.utilisation) for verdict in result.verdicts), default=None),
        "values": {} if result.error else result.values,
        "warnings": result.warnings,
        "failures": result.reasons_for_failing,
        "skipped": [
            {"method": item.method, "part": item.heading, "reason": item.reason, "lacks": list(item.lacks)}
            for item in result.skipped
        ],
        "error": result.error,
    }


def as_json(results: Iterable[Result]) -> str:
    return "".join(pieces(map(as_data, results)))


def pieces(results: Iterable[dict[str, Any]]) -> Iterator[str]:
    """The text, a result at a time."""
    yield f'{{"format": {FORMAT}, "results": ['
    for number, result in enumerate(results):
        # A line for each item. `indent` would give up the fast encoder.
        yield (",\n" if number else "\n") + json.dumps(result, separators=(",\n ", ": "), allow_nan=False)
    yield "\n]}\n"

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
    return "".join(pieces(to_keep(as_data(result)) for result in results))


def to_keep(result: dict[str, Any]) -> str:
    """Its text, with a line for each item. `indent` would give up the fast encoder."""
    return json.dumps(result, separators=(",\n ", ": "), allow_nan=False)


def pieces(texts: Iterable[str]) -> Iterator[str]:
    """The whole text, a result at a time."""
    yield f'{{"format": {FORMAT}, "results": ['
    for number, text in enumerate(texts):
        yield (",\n" if number else "\n") + text
    yield "\n]}\n"

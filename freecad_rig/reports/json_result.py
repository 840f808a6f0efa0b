"""Results as JSON. docs/results.md describes the keys."""

from __future__ import annotations

import json
from typing import Any, Iterable

from freecad_rig.core.result import Result

FORMAT = 1


def as_data(result: Result) -> dict[str, Any]:
    return {
        "file": result.file,
        "rig": result.name,
        "type": result.type,
        "status": result.status,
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
    return json.dumps({"format": FORMAT, "results": [as_data(result) for result in results]}, indent=1, allow_nan=False)

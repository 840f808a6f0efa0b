"""Results as CSV: a row for each mast, and a column for each value that any of them has, in SI."""

from __future__ import annotations

from typing import Any, Iterable, Iterator

from freecad_rig.reports.csv_text import as_csv

_FIELDS = ("file", "rig", "type", "status", "utilisation", "error", "failures", "warnings")


def to_keep(result: dict[str, Any]) -> dict[str, Any]:
    return {name: result[name] for name in (*_FIELDS, "values")}


def pieces(results: Iterable[dict[str, Any]]) -> Iterator[str]:
    """From results as the JSON has them, which are gone through twice."""
    keys = list({key: None for result in results for key in result["values"]})
    yield as_csv([[*_FIELDS, *keys]])
    for result in results:
        cells = [" | ".join(result[name]) if isinstance(result[name], list) else result[name] for name in _FIELDS]
        yield as_csv([[*cells, *map(result["values"].get, keys)]])

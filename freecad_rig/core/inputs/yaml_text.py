"""YAML as plain text, lists and mappings.

YAML's own typing is left out: it would read `no` as false, `1:30` as 90 and `010` as 8.
"""

from __future__ import annotations

import re
from typing import Any, Iterator

import yaml

MAX_ITEMS = 50_000
MAX_DEPTH = 20

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_USUAL_FAULTS = (
    (r" *\t", "indent with spaces, not tabs"),
    (r" *```", "remove the line of backquotes"),
    (r" *[\w.]+:[^\s]", "put a space after the colon"),
    (r" *[\w.]+ *=", "write a colon in place of “=”"),
    (r'.*: +"[^"]*"[^"]*"', "leave out the outer quotes"),
    (r'.*: +"[^"]*\\', "write a path without quotes, or with forward slashes"),
)
_WIDE_SPACES = re.compile("[\u00a0\u2002-\u200a\u202f\u3000]")


def parse(text: str) -> Any:
    """Nested dicts, lists and strings; "" for an empty text. Raises ValueError."""
    text = _WIDE_SPACES.sub(" ", text)  # as pasted from a web page or a letter
    try:
        return _Builder(yaml.parse(text, _LOADER)).document()
    except yaml.MarkedYAMLError as error:
        raise ValueError(_explained(error, text.rstrip().split("\n"))) from None
    except (yaml.YAMLError, UnicodeError):
        raise ValueError("this is not valid YAML: it holds control characters") from None


def _explained(error: yaml.MarkedYAMLError, lines: list[str]) -> str:
    """The parser notices a fault where it can go no further, which may be a line after its cause."""
    found = min(error.problem_mark.line if error.problem_mark else 0, len(lines) - 1)
    for number in (found, max(found - 1, 0)):
        fix = next((fix for pattern, fix in _USUAL_FAULTS if re.match(pattern, lines[number][:200])), "")
        if fix:
            return f"line {number + 1}: this is not valid YAML: {fix}"
    return f"line {found + 1}: this is not valid YAML: {error.problem}; look at the indentation, quotes and brackets"


def _is_decimal_comma(before: Any, after: Any) -> bool:
    """Between brackets YAML parts items at every comma, and so cuts `4,2 m` in two."""
    if not all(isinstance(event, yaml.ScalarEvent) and not event.style for event in (before, after)):
        return False
    is_next = (after.start_mark.line, after.start_mark.column) == (before.end_mark.line, before.end_mark.column + 1)
    return (
        is_next and before.value[-1:].isdecimal() and after.value[:1].isdecimal() and before.value[0] in "+-0123456789"
    )


def one_line(data: Any) -> str:
    """The text that `parse` reads back as `data`."""
    return data if isinstance(data, str) else dump(data, default_flow_style=True, width=1_000_000).strip()


def dump(data: Any, **style: Any) -> str:
    return str(yaml.safe_dump(data, allow_unicode=True, sort_keys=False, **style))


def _line_of(event: Any) -> str:
    return f"line {event.start_mark.line + 1}"


class _Builder:
    """Builds from the parser's events, counting what each alias stands for so that a bomb is never expanded."""

    def __init__(self, events: Iterator[Any]) -> None:
        self._events = events
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._items = 0

    def document(self) -> Any:
        found = []
        for event in self._events:
            if isinstance(event, yaml.DocumentStartEvent):
                found.append(self._node(next(self._events), ""))
        found = [document for document in found if document != ""]
        if len(found) > 1:
            raise ValueError("it holds several YAML documents; remove the “---” between them")
        return found[0] if found else ""

    def _node(self, event: Any, path: str) -> Any:
        before = self._items
        self._count(1)
        if path.count(".") > MAX_DEPTH:
            raise ValueError(f"it is nested more than {MAX_DEPTH} deep")
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise ValueError(f"{_line_of(event)}: *{event.anchor} refers to nothing above it")
            value, size = self._anchors[str(event.anchor)]
            self._count(size)
            return value
        if isinstance(event, yaml.ScalarEvent):
            value = "" if not event.style and event.value in ("~", "null") else event.value
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self._sequence(path)
        else:
            value = self._mapping(path)
        if event.anchor:
            self._anchors[event.anchor] = (value, self._items - before)
        return value

    def _sequence(self, path: str) -> list[Any]:
        items = [(event, self._node(event, f"{path}.")) for event in self._until(yaml.SequenceEndEvent)]
        commas = [_is_decimal_comma(before[0], after[0]) for before, after in zip(items, items[1:])]
        if all(commas):  # in `[0,0,1]` nothing else parts the items
            return [value for _, value in items]
        values: list[Any] = []
        for (_, value), goes_on in zip(items, [False, *commas]):
            values.append(f"{values.pop()},{value}" if goes_on else value)
        return values

    def _mapping(self, path: str) -> dict[str, Any]:
        own: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        seen = set()
        last_key, last_event = "", None
        for event in self._until(yaml.MappingEndEvent):
            where = _line_of(event)
            key = self._node(event, f"{path}.")
            if not isinstance(key, str):
                raise ValueError(f"{where}: a key must be a word")
            value_event = next(self._events)
            value = self._node(value_event, f"{path}.{key}")
            if value == "" and last_key in own and _is_decimal_comma(last_event, event):
                own[last_key] += f",{key}"
                continue
            if key.lower() in seen:
                raise ValueError(f"{where}: {f'{path}.{key}'.strip('.')} is given twice; keep one")
            seen.add(key.lower())
            last_key, last_event = key, value_event
            if key == "<<" and isinstance(value, dict):
                merged = value
            else:
                own[key] = value
        return {**{key: value for key, value in merged.items() if key.lower() not in seen}, **own}

    def _until(self, end: type) -> Iterator[Any]:
        for event in self._events:
            if isinstance(event, end):
                return
            yield event

    def _count(self, items: int) -> None:
        self._items += items
        if self._items > MAX_ITEMS:
            raise ValueError(f"it holds over {MAX_ITEMS} items, counting what its aliases repeat")

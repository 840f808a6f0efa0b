"""YAML as plain text, lists and mappings.

YAML's own typing is left out: it would read `no` as false, `1:30` as 90 and `010` as 8.
"""

from __future__ import annotations

from typing import Any, Iterator

import yaml

MAX_ITEMS = 50_000
MAX_DEPTH = 20

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


def parse(text: str) -> Any:
    """Nested dicts, lists and strings; "" for an empty text. Raises ValueError."""
    try:
        return _Builder(yaml.parse(text, _LOADER)).document()
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line if error.problem_mark else 0
        has_tab = "\t" in "".join(text.split("\n")[line : line + 1])
        problem = "indent with spaces, not tabs" if has_tab else error.problem
        raise ValueError(f"line {line + 1}: this is not valid YAML: {problem}") from None
    except yaml.YAMLError:
        raise ValueError("this is not valid YAML: it holds control characters") from None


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
            value = [self._node(item, f"{path}.") for item in self._until(yaml.SequenceEndEvent)]
        else:
            value = self._mapping(path)
        if event.anchor:
            self._anchors[event.anchor] = (value, self._items - before)
        return value

    def _mapping(self, path: str) -> dict[str, Any]:
        own: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        seen = set()
        for event in self._until(yaml.MappingEndEvent):
            where = _line_of(event)
            key = self._node(event, f"{path}.")
            if not isinstance(key, str):
                raise ValueError(f"{where}: a key must be a word")
            if key.lower() in seen:
                raise ValueError(f"{where}: {f'{path}.{key}'.strip('.')} is given twice; keep one")
            seen.add(key.lower())
            value = self._node(next(self._events), f"{path}.{key}")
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

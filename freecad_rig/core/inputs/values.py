"""The inputs of one check: what the user gave, over the declared defaults."""

from __future__ import annotations

from functools import lru_cache
from pathlib import Path
from typing import Any, Iterator, Mapping, NamedTuple

from freecad_rig.core.errors import InputError, MissingInput
from freecad_rig.core.inputs.declaration import MAIN_MAST, OTHER_MASTS, Match, fill, find, match, sections
from freecad_rig.core.inputs.forms import Record, plain


class Given(NamedTuple):
    match: Match
    value: Any
    raw: Any  # as the user wrote it
    origin: str  # the file or option it came from
    folder: Path  # what a relative path in it starts from


class Inputs:
    """Immutable, but for `taken` and `left_out`, which note each key that a method has read."""

    def __init__(self, given: Mapping[str, Given] | None = None, prefix: str = "", whole: Inputs | None = None) -> None:
        self._given = dict(given or {})  # by plain key
        self._prefix = prefix
        self._whole = whole  # the boat's inputs, where these are one mast's view of them
        self.taken: dict[str, Any] = {}
        self.left_out: dict[str, None] = {}  # read, and found to have neither a value nor a default

    @classmethod
    def read(cls, data: Mapping[str, Any], origin: str = "", folder: Path = Path()) -> Inputs:
        """From nested or dotted keys with values as typed. An empty value gives nothing."""
        given: dict[str, Given] = {}
        for key, raw in _flatten(data):
            if raw is None or (isinstance(raw, str) and not raw.strip()):
                if find(key) is None and not _is_group(key):
                    match(key, origin)
                continue
            found = match(key, origin)
            if plain(found.key) in given:
                raise InputError(found.key, "it is given twice; keep one", origin)
            try:
                given[plain(found.key)] = Given(found, found.declared.form.read(raw), raw, origin, folder)
            except ValueError as error:
                raise InputError(found.key, str(error), origin) from None
        return cls(given)

    def overridden_by(self, *others: Inputs) -> Inputs:
        """Each of `others` over all before it."""
        if self._whole:  # a mast's view takes its own keys without the prefix
            own = (Inputs.read({self.full_key(item.match.key): item.raw for item in other}) for other in others)
            return self._whole.overridden_by(*own).for_mast(self._prefix.rstrip(".") or MAIN_MAST)
        given = self._given
        for other in others:
            cleared = {
                plain(item.match.prefix + fill(key, item.match.names))
                for item in other
                for key in item.match.declared.replaces
            }
            given = {**{key: item for key, item in given.items() if key not in cleared}, **other._given}
        return Inputs(given, self._prefix)

    def for_mast(self, mast: str) -> Inputs:
        """The view of one mast, in which `mizzen.sails.P` is `sails.P`."""
        if self._whole:
            return self._whole.for_mast(mast)
        prefix = "" if mast == MAIN_MAST else f"{mast}."
        shared = {
            key: item
            for key, item in self._given.items()
            if not item.match.prefix and not (prefix and item.match.section.per_mast)
        }
        own = {key[len(prefix) :]: item for key, item in self._given.items() if item.match.prefix == prefix}
        return Inputs({**shared, **own}, prefix, self)

    def __iter__(self) -> Iterator[Given]:
        return iter(self._given.values())

    def is_given(self, key: str) -> bool:
        return _lookup(key)[0] in self._given

    def get(self, key: str, fallback: Any = None) -> Any:
        """What was given, else the declared default, else `fallback`."""
        plain_key, default = _lookup(key)
        value = self._given[plain_key].value if plain_key in self._given else default
        if value is None:
            self.left_out[key] = None
            return fallback
        self.taken[key] = value
        return value

    def __getitem__(self, key: str) -> Any:
        """As `get`, but raises MissingInput."""
        value = self.get(key)
        if value is None:
            raise self.missing(key)
        return value

    def path(self, key: str) -> Path:
        path = Path(self[key].replace("\\", "/")).expanduser()
        return self._given[plain(key)].folder / path

    def names(self, group: str) -> list[str]:
        """The names given under a group: `names("rigging")` is ["D1", "V1"]. Fixed keys there are left out."""
        start = plain(group) + "."
        found = [item.match.names[0] for key, item in self._given.items() if key.startswith(start) and item.match.names]
        return list({plain(name): name for name in found}.values())

    def full_key(self, key: str) -> str:
        """The key as the user must write it for this mast."""
        return self._prefix + key if match(key).section.per_mast else key

    def missing(self, *keys: str, hint: str = "") -> MissingInput:
        return MissingInput(*map(self.full_key, keys), hint=hint)

    def error(self, key: str, problem: str) -> InputError:
        """An error that names the key and the file it came from."""
        given = self._given.get(plain(key))
        return InputError(given.match.key, problem, given.origin) if given else InputError(self.full_key(key), problem)


@lru_cache(maxsize=4096)
def _lookup(key: str) -> tuple[str, Any]:
    """The plain key and its default. An undeclared key is a fault in the code, not in the input."""
    found = find(key)
    if found is None:
        raise KeyError(f"{key} is not declared")
    declared = found.declared
    return plain(key), None if declared.default is None else declared.form.read(declared.default)


def _flatten(data: Mapping[str, Any], path: str = "") -> Iterator[tuple[str, Any]]:
    for name, raw in data.items():
        key = f"{path}{name}"
        found = find(key)
        if isinstance(raw, dict) and not (found and isinstance(found.declared.form, Record)):
            yield from _flatten(raw, f"{key}.")
        else:
            yield key, raw


def _is_group(key: str) -> bool:
    """Whether `key` is a heading, such as `mast:`, that may be left with nothing under it."""
    keys = [item.key for section in sections() for item in section.inputs]
    last = plain(key).rpartition(".")[2]
    return last in OTHER_MASTS or any(last in plain(known).split(".")[:-1] for known in keys)

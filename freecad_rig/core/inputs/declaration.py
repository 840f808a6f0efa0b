"""An input is declared once. The boat file, `--set`, the Rig object, the panel and the reference follow from it."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from freecad_rig.core.errors import InputError
from freecad_rig.core.inputs.forms import Form, plain, suggestion
from freecad_rig.discovery import discover

MAIN_MAST = "main"
OTHER_MASTS = ("mizzen", "foremast")


class Input(NamedTuple):
    """One input. A key's part in capitals, as in `rigging.WIRE.stiffness`, stands for any name."""

    key: str
    label: str
    form: Form
    help: str
    default: str | None = None  # as a user would type it
    otherwise: str = ""  # in words, what is taken where there is no fixed default: "from the drawing"
    replaces: tuple[str, ...] = ()  # keys that an override of this one clears, with the same names filled in

    @property
    def is_pattern(self) -> bool:
        return any(map(is_placeholder, self.key.split(".")))

    def key_for(self, *names: str) -> str:
        """The key with its placeholders filled in."""
        return fill(self.key, names)


class Section(NamedTuple):
    """Inputs that belong together on the panel and the reference page."""

    title: str
    order: int
    inputs: tuple[Input, ...]
    per_mast: bool = False  # a second mast does not inherit these; it takes `mizzen.KEY` or `foremast.KEY`
    page: str = "Inputs"  # the panel page that shows them


class Match(NamedTuple):
    """A key as a user wrote it, matched to its declaration."""

    key: str  # spelled as declared, with the mast's prefix if it had one
    declared: Input
    section: Section
    names: tuple[str, ...]  # what stands for the placeholders
    prefix: str  # "mizzen." or ""


def is_placeholder(word: str) -> bool:
    return len(word) > 3 and word.isalpha() and word.isupper()


def fill(pattern: str, names: tuple[str, ...]) -> str:
    remaining = iter(names)
    return ".".join(next(remaining) if is_placeholder(word) else word for word in pattern.split("."))


@lru_cache(maxsize=None)
def sections() -> tuple[Section, ...]:
    found = discover("freecad_rig.core.inputs.sections", "SECTION")
    return tuple(sorted(found, key=lambda section: section.order))


@lru_cache(maxsize=None)
def _declarations() -> dict[int, list[tuple[list[str | None], Input, Section]]]:
    """By number of words; fixed keys come before patterns, so that they win."""
    by_length: dict[int, list[tuple[list[str | None], Input, Section]]] = {}
    declared = [(item, section) for section in sections() for item in section.inputs]
    for item, section in sorted(declared, key=lambda pair: pair[0].is_pattern):
        words = [None if is_placeholder(word) else plain(word) for word in item.key.split(".")]
        by_length.setdefault(len(words), []).append((words, item, section))
    return by_length


@lru_cache(maxsize=4096)
def find(key: str) -> Match | None:
    words = [word.strip() for word in key.split(".")]
    prefix = ""
    if len(words) > 2 and words[0].lower() in OTHER_MASTS:
        prefix, words = f"{words[0].lower()}.", words[1:]
    evened = [plain(word) for word in words]
    for pattern, item, section in _declarations().get(len(words), ()):
        if all(word and wanted in (None, word) for wanted, word in zip(pattern, evened)):
            names = tuple(word for wanted, word in zip(pattern, words) if wanted is None)
            return Match(prefix + item.key_for(*names), item, section, names, prefix)
    # `mast.section.name` is how a name stands beside the figures under `mast.section`.
    return find(key.rpartition(".")[0]) if evened[-1] == "name" else None


def match(key: str, origin: str = "") -> Match:
    """The declaration of `key`, in any case. Raises InputError with the nearest known key."""
    found = find(key)
    if found is None:
        fix = _likely_meant(key) or "; docs/inputs.md lists the keys"
        raise InputError(key, f"there is no such input{fix}", origin)
    return found


def _likely_meant(key: str) -> str:
    """The same word under another heading, else the nearest spelling."""
    first, last = plain(key.partition(".")[0]), plain(key.rpartition(".")[2])
    names = (*key.split(".")[1:], "NAME", "NAME")
    declared = [item for section in sections() for item in section.inputs]
    known = [item.key_for(*names) for item in declared if not item.is_pattern or item.key.startswith(f"{first}.")]
    known = [name for name in known if plain(name) != plain(key)]
    elsewhere = [name for name in known if plain(name).endswith(f".{last}")]
    if elsewhere:
        return suggestion(key, elsewhere) or f"; did you mean {elsewhere[0]}?"
    return suggestion(key, known)

"""What can go wrong, in words meant for the user."""

from __future__ import annotations

from typing import Iterable


class RigError(Exception):
    """A fault that the user can mend. The message names its cause."""


class InputError(RigError):
    """An input is wrong. `key` says which."""

    def __init__(self, key: str, problem: str, origin: str = "") -> None:
        super().__init__(": ".join(part for part in (origin, key, problem) if part))
        self.key = key
        self.problem = problem


class DrawingError(RigError):
    """The lines cannot be a rig. `lines` indexes the ones at fault."""

    def __init__(self, message: str, lines: Iterable[int] = ()) -> None:
        super().__init__(message)
        self.lines = tuple(lines)


class NotApplicable(RigError):
    """A method, or a part of one, does not cover this rig. The message says why."""


class MissingInput(NotApplicable):
    """A method, or a part of one, lacks the inputs in `keys`."""

    def __init__(self, *keys: str, hint: str = "") -> None:
        super().__init__(f"needs {' and '.join(keys)}" + (f" ({hint})" if hint else ""))
        self.keys = keys


class Cancelled(Exception):
    """The user stopped long work. A progress callback raises it."""

"""Prints to whatever is there: a terminal in any encoding, a pipe that has been closed, or nothing."""

from __future__ import annotations

import codecs
import errno
import io
import os
import re
import sys
import unicodedata
from contextlib import suppress
from typing import TextIO

_CONTROLS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")  # from a file's name or a label
_POWERS = {"²": "2", "³": "3", "⁴": "4"}
_PLAIN = {
    **dict.fromkeys("“”″", '"'),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("−–—", "-"),
    **dict.fromkeys("·⋅", "*"),
    **dict.fromkeys("▲↑", "^"),
    "×": "x",
    "°": " deg",
    "√": "sqrt",
    "≤": "<=",
    "≥": ">=",
    "≈": "~",
    "±": "+/-",
    "∞": "inf",
    "→": "->",
}
_ENDS_IN_A_UNIT = re.compile(r"[ /·(](mm|cm|m|in|ft)$")


def _spell_plainly(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text, place = error.object, error.start
    letter, name = text[place], unicodedata.name(text[place], "")
    if letter in _POWERS:
        plain = ("" if _ENDS_IN_A_UNIT.search(text[max(0, place - 3) : place]) else "^") + _POWERS[letter]
    elif name.startswith("GREEK"):
        plain = name.split()[-1].lower() if "SMALL" in name else name.split()[-1].title()
    else:
        plain = _PLAIN.get(letter) or unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
    return plain or letter.encode("ascii", "backslashreplace").decode(), place + 1


codecs.register_error("freecad_rig.plain", _spell_plainly)


class Terminal(io.TextIOBase):
    """Never raises, so that the files are still written and the exit status is still true."""

    def __init__(self, stream: TextIO | None) -> None:
        self._stream = stream
        self.fault = ""  # why output was lost, unless its reader had just seen enough

    def write(self, text: str) -> int:
        if self._stream:
            encoding = self._stream.encoding or "utf-8"
            try:
                self._stream.write(_CONTROLS.sub("?", text).encode(encoding, "freecad_rig.plain").decode(encoding))
                self._stream.flush()
            except OSError as error:
                self._give_up(self._stream, error)
        return len(text)

    def isatty(self) -> bool:
        return bool(self._stream and self._stream.isatty())

    def _give_up(self, stream: TextIO, error: OSError) -> None:
        self._stream = None
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # the second is Windows' word for the first
            self.fault = str(error.strerror)
        with suppress(OSError):  # Python flushes again as it exits, and would change the status
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


class Progress:
    """One line that is written over, on a terminal only."""

    WIDTH = 72
    BAR = 20

    def __init__(self, total: int) -> None:
        self._total = total
        self._is_shown = total > 1 and sys.stderr.isatty()

    def show(self, done: int, name: str) -> None:
        bar = "#" * (self.BAR * done // max(self._total, 1))
        self._write(f"[{bar:<{self.BAR}}] {done} of {self._total}  {' '.join(name.split())}")

    def clear(self) -> None:
        self._write("")

    def _write(self, text: str) -> None:
        if self._is_shown:
            sys.stderr.write(f"\r{text[: self.WIDTH]:<{self.WIDTH}}\r")

"""Writes a file whole or not at all."""

from __future__ import annotations

import os
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Iterator

from freecad_rig.core.errors import RigError


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A draft beside `path` to write to. It takes the file's place only if all goes well."""
    target = path.resolve()
    draft = target.with_name(f".{os.getpid()}-{target.name[-100:]}")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        yield draft
        draft.replace(target)
    except OSError as error:
        raise RigError(f"cannot write {path}: {error.strerror}") from None
    finally:
        with suppress(OSError):
            draft.unlink()


def write_whole(path: Path, text: str, encoding: str = "utf-8") -> None:
    data = text.encode(encoding, "backslashreplace")
    if path.is_char_device() or path.is_fifo():  # such as /dev/stdout, which must not be replaced
        path.write_bytes(data)
        return
    with replacing(path) as draft:
        draft.write_bytes(data)

"""Writes a file whole or not at all."""

from __future__ import annotations

import os
import sys
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Iterable, Iterator

from freecad_rig.core.errors import RigError

STANDARD_OUTPUT = (Path("-"), Path("/dev/stdout"))


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A draft beside `path` to write to. It takes the file's place only if all goes well."""
    with _refusing(path):
        draft = _draft_for(path)
        try:
            yield draft
            with suppress(OSError):  # the file that is replaced may be private, or shared
                draft.chmod(path.stat().st_mode)
            draft.replace(os.path.realpath(path))
        finally:
            with suppress(OSError):
                draft.unlink()


def write_whole(path: Path, text: str, encoding: str = "utf-8") -> None:
    write_pieces(path, [text], encoding)


def write_pieces(path: Path, pieces: Iterable[str], encoding: str = "utf-8") -> None:
    if path in STANDARD_OUTPUT:
        sys.stdout.writelines(piece.replace("\r\n", "\n") for piece in pieces)
        return
    with _refusing(path), ExitStack() as stack:
        draft = path if _is_stream(path) else stack.enter_context(replacing(path))
        with draft.open("w", encoding=encoding, errors="backslashreplace", newline="") as file:
            file.writelines(pieces)


def require_writable(path: Path) -> None:
    """So that long work is not done for nothing. Makes the file's folder."""
    with _refusing(path):
        if path not in STANDARD_OUTPUT and not _is_stream(path):
            draft = _draft_for(path)
            draft.touch()
            draft.unlink()


def _draft_for(path: Path) -> Path:
    target = Path(os.path.realpath(path))
    if target.is_dir():
        raise RigError(f"cannot write {path}: it is a folder")
    target.parent.mkdir(parents=True, exist_ok=True)
    return target.with_name(f".{os.getpid()}-{target.name[-50:]}")


def _is_stream(path: Path) -> bool:
    """Such as /dev/null or a named pipe, which must not be replaced."""
    return path.is_char_device() or path.is_fifo()


@contextmanager
def _refusing(path: Path) -> Iterator[None]:
    try:
        yield
    except (FileExistsError, NotADirectoryError):
        raise RigError(f"cannot write {path}: a file stands where its folder should be") from None
    except OSError as error:
        raise RigError(f"cannot write {path}: {error.strerror or error}") from None

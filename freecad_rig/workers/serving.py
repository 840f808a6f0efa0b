"""The worker's side: runs each call that arrives, until the parent goes."""

from __future__ import annotations

import faulthandler
import gc
import importlib
import io
import os
import sys
from contextlib import suppress
from typing import IO, Any, Sequence

from freecad_rig.core.errors import RigError
from freecad_rig.workers.messages import READY, REFUSED, RETURNED, STDERR, STDOUT, receive, send

GRACE = 5  # seconds after its parent should have stopped it


def serve() -> None:
    gc.set_threshold(100_000)  # the imports and the checks make many objects, and little garbage
    _require_packages()
    requests, replies = open(os.dup(0), "rb"), open(os.dup(1), "wb")  # noqa: SIM115
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in (0, 1, 2):
        os.dup2(nowhere, descriptor)
    _leave_no_core_file()
    replies.write(b"\n" + READY)
    replies.flush()
    while True:
        _, (name, arguments, folder, timeout, terminals) = receive(requests)
        if timeout:  # so that a hung worker ends even if its parent was killed
            faulthandler.dump_traceback_later(timeout + GRACE, file=nowhere, exit=True)
        if terminals is not None:
            sys.stdout, sys.stderr = (_Relay(replies, kind, kind in terminals) for kind in (STDOUT, STDERR))
        try:
            send(replies, RETURNED, _call(name, arguments, folder))
        except Exception as error:
            send(replies, REFUSED, str(error if isinstance(error, RigError) else _unexpected(error)))
        faulthandler.cancel_dump_traceback_later()


def _call(name: str, arguments: Sequence[Any], folder: str) -> Any:
    os.chdir(folder)
    module, _, function = name.rpartition(".")
    return getattr(importlib.import_module(module), function)(*arguments)


def _unexpected(error: Exception) -> str:
    import traceback

    place = traceback.extract_tb(error.__traceback__)[-1]
    return (
        f"FreeCAD Rig met a fault of its own: {type(error).__name__}: {error} "
        f"({os.path.basename(place.filename)}, line {place.lineno})"
    )


def _require_packages() -> None:
    for module, package in (("numpy", "numpy"), ("yaml", "PyYAML")):
        try:
            importlib.import_module(module)
        except ImportError:
            raise RigError(f"its Python lacks {package}; install that (on Debian, python3-{module})") from None


def _leave_no_core_file() -> None:
    with suppress(ImportError):  # Windows writes none
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


class _Relay(io.TextIOBase):
    """Has the parent print what is written here."""

    def __init__(self, replies: IO[bytes], kind: str, is_terminal: bool) -> None:
        self._replies, self._kind, self._is_terminal = replies, kind, is_terminal

    def write(self, text: str) -> int:
        send(self._replies, self._kind, text)
        return len(text)

    def isatty(self) -> bool:
        return self._is_terminal

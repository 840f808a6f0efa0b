"""The parent's side: starts a worker when it is needed, and again after one has crashed or hung."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import threading
from collections import deque
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Iterator, Sequence

from freecad_rig.core.errors import RigError
from freecad_rig.locate import HOW_TO_NAME_IT
from freecad_rig.workers.messages import CALL, READY, REFUSED, RETURNED, STDERR, STDOUT, receive, send

SCRIPT = Path(__file__).resolve().parent / "start" / "freecad_rig_worker.py"
START_TIMEOUT = 120.0  # seconds; an AppImage or a virus scanner can make the first start slow
STOP_TIMEOUT = 2.0


class _Crashed(RigError):
    pass


class Worker:
    """One process at a time, for one thread at a time. `close` may come from any thread."""

    def __init__(self, command: Sequence[str], is_freecad: bool = True) -> None:
        self._command, self._is_freecad = list(command), is_freecad
        self._name = "FreeCAD" if is_freecad else "Python"
        self._process: subprocess.Popen[bytes] | None = None
        self._refusal = ""  # why it will not be started again

    def call(self, function: str, *arguments: Any, timeout: float | None = None, prints: bool = False) -> Any:
        """`function`, by its dotted name. Any failure is a RigError. With `prints`, what it prints is printed here."""
        terminals = [name for name in (STDOUT, STDERR) if getattr(sys, name).isatty()] if prints else None
        request = (function, arguments, os.getcwd(), timeout, terminals)
        if self._process:
            with suppress(_Crashed):  # an earlier file may be to blame, so a fresh process gets a second try
                return self._ask(self._process, request, timeout)
        return self._ask(self._start(), request, timeout)

    def close(self) -> None:
        self._refusal = "the check was stopped"
        if self._process:
            _kill(self._process)

    def dismiss(self) -> None:
        """Tells the process to leave, without waiting for it. `release` must follow."""
        if self._process and self._process.stdin:
            with suppress(OSError):
                self._process.stdin.close()  # rather than kill it, so that an AppImage can unmount itself

    def release(self) -> None:
        """Ends the process. The next call starts another."""
        self.dismiss()
        process, self._process = self._process, None
        if process:
            with suppress(OSError), process:  # which closes its pipes and waits for it
                with suppress(OSError, subprocess.TimeoutExpired):
                    process.wait(STOP_TIMEOUT)
                _kill(process)

    def _start(self) -> subprocess.Popen[bytes]:
        if self._refusal:
            raise RigError(self._refusal)
        try:
            process = self._process = subprocess.Popen(
                [*self._command, str(SCRIPT)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                env=self._environment(),
                start_new_session=True,
            )
        except OSError as error:
            raise self._not_started(str(error.strerror)) from None
        assert process.stdout
        last_line = deque([b"it gave no reason"], maxlen=1)
        with self._watched(process, START_TIMEOUT) as is_late:
            for line in process.stdout:
                if line == READY:
                    return process
                if line.strip():
                    last_line.append(line)
        self.release()
        raise self._not_started("it hung" if is_late.is_set() else last_line[0].decode("utf-8", "replace").strip())

    def _not_started(self, reason: str) -> RigError:
        self._refusal = f"{self._name} ({self._command[0]}) did not start: {reason[:300].rstrip('.')}."
        if self._is_freecad:
            self._refusal += f" To use another, {HOW_TO_NAME_IT}."
        return RigError(self._refusal)

    def _ask(self, process: subprocess.Popen[bytes], request: Any, timeout: float | None) -> Any:
        assert process.stdin and process.stdout
        with self._watched(process, timeout) as is_late, suppress(EOFError, OSError):
            send(process.stdin, CALL, request)
            while True:
                kind, content = receive(process.stdout)
                if kind in (RETURNED, REFUSED):
                    break
                print(content, end="", file=getattr(sys, kind), flush=True)
            if kind == RETURNED:
                return content
            raise RigError(content)
        self.release()
        if is_late.is_set():
            raise RigError(
                f"{self._name} had not finished with it after {timeout:g} s, and was stopped (see --timeout)"
            )
        raise _Crashed(f"{self._name} crashed on it")

    @contextmanager
    def _watched(self, process: subprocess.Popen[bytes], timeout: float | None) -> Iterator[threading.Event]:
        """Kills the process when time is up, or on an interrupt: its next reply would answer the wrong call."""
        is_late = threading.Event()

        def stop() -> None:
            is_late.set()
            _kill(process)

        timer = threading.Timer(timeout or threading.TIMEOUT_MAX, stop)
        timer.daemon = True
        timer.start()
        try:
            yield is_late
        except RigError:
            raise
        except BaseException:
            _kill(process)
            self.release()
            raise
        finally:
            timer.cancel()

    def _environment(self) -> dict[str, str]:
        # Our matrices are small, and starting the maths library's threads costs more than they save.
        variables = {"OPENBLAS_NUM_THREADS": "1", "MKL_NUM_THREADS": "1", **os.environ}
        if self._is_freecad and sys.platform == "linux" and sys.getfilesystemencoding() in ("utf-8", "ascii"):
            variables["LC_ALL"] = "C.UTF-8"  # in the plain C locale, FreeCAD 1.0 finds no file with an accent
        if self._is_freecad and "FreeCAD" not in sys.modules:
            for name in ("PYTHONHOME", "PYTHONPATH", "VIRTUAL_ENV", "__PYVENV_LAUNCHER__"):
                variables.pop(name, None)
            # FreeCAD takes its Python's home from the first python3 on the path, which must not be a venv's.
            first = [os.path.dirname(self._command[0]), "/usr/bin" if os.name == "posix" else ""]
            variables["PATH"] = os.pathsep.join(filter(None, [*first, variables.get("PATH")]))
        return variables


def _kill(process: subprocess.Popen[bytes]) -> None:
    if process.returncode is None:
        with suppress(OSError):
            if sys.platform == "win32":
                process.kill()
            else:
                os.killpg(process.pid, signal.SIGKILL)  # an AppImage, snap or flatpak is several processes

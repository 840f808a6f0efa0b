"""Checks many files on several workers, and gives the records in the files' order as they are ready."""

from __future__ import annotations

import os
from collections import deque
from pathlib import Path
from queue import SimpleQueue
from typing import Callable, Generator, Iterable, Sequence, Tuple

from freecad_rig.cli.finding import Found
from freecad_rig.cli.handfuls import in_handfuls
from freecad_rig.cli.record import Record, Wanted, not_checked
from freecad_rig.core.errors import RigError
from freecad_rig.options import TIMEOUT, Typed, read
from freecad_rig.workers.crew import Crew

FILES_TO_PAY_FOR_A_WORKER = 25
MOST_WORKERS = 8
AHEAD = 4  # handfuls that may wait behind a slow one
HANDFUL_TIMEOUT = 60.0  # seconds

Handful = Sequence[Tuple[Found, Wanted]]


class Batch:
    def __init__(
        self, files: Sequence[Found], typed: Typed, timeout: float, freecad: Path | None, jobs: int | None
    ) -> None:
        self.files, self._typed, self._timeout = files, typed, timeout
        self._crews = [Crew(freecad) for _ in range(min(jobs or _worth_starting(len(files)), len(files)))]

    def verify_options(self) -> None:
        """Raises RigError. A worker reads them first, since it has to import all that it takes anyway."""
        try:
            if any(self._typed):
                worker = self._crews[0].worker_for(Path(self.files[0].path))
                worker.call("freecad_rig.cli.record.verify", self._typed, timeout=TIMEOUT)
        except RigError:
            read(self._typed)  # which is silent where the fault is the worker's

    def records(self, wanted: Callable[[Found], Wanted]) -> Generator[Record, None, None]:
        handfuls = ([(file, wanted(file)) for file in files] for files in in_handfuls(self.files, len(self._crews)))
        if len(self._crews) == 1:
            yield from (record for handful in handfuls for record in self._check(self._crews[0], handful))
        else:
            yield from self._side_by_side(handfuls)

    def dismiss(self) -> None:
        """Once all is checked, so that the workers leave while the outputs are written."""
        for crew in self._crews:
            crew.dismiss()

    def close(self) -> None:
        for crew in self._crews:
            crew.release()

    def _side_by_side(self, handfuls: Iterable[Handful]) -> Generator[Record, None, None]:
        from concurrent.futures import Future, ThreadPoolExecutor

        crews = self._crews
        idle: SimpleQueue[Crew] = SimpleQueue()
        for crew in crews:
            idle.put(crew)

        def check(handful: Handful) -> list[Record]:
            crew = idle.get()
            try:
                return self._check(crew, handful)
            finally:
                idle.put(crew)

        def oldest() -> list[Record]:
            waiting[0].result()
            return waiting.popleft().result()

        waiting: deque[Future[list[Record]]] = deque()
        with ThreadPoolExecutor(len(crews)) as threads:
            try:
                for handful in handfuls:
                    waiting.append(threads.submit(check, handful))
                    if len(waiting) > AHEAD + len(crews):
                        yield from oldest()
                while waiting:
                    yield from oldest()
            finally:
                for future in waiting:
                    future.cancel()
                for crew in crews if waiting else ():  # the batch is being cut short
                    crew.close()

    def _check(self, crew: Crew, handful: Handful) -> list[Record]:
        """Where a handful crashes or hangs, each of its files is checked alone, to find the one at fault."""
        first, wanted = handful[0]
        if first.fault:
            return [not_checked(first.path, first.fault, wanted)]
        files = [(file.path, wanted) for file, wanted in handful]
        timeout = min(self._timeout, HANDFUL_TIMEOUT) if len(handful) > 1 else self._timeout
        try:
            worker = crew.worker_for(Path(first.path))
            return list(worker.call("freecad_rig.cli.record.checked", files, self._typed, timeout=timeout))
        except RigError as error:
            if len(handful) == 1:
                return [not_checked(first.path, str(error), wanted)]
        return [record for one in handful for record in self._check(crew, [one])]


def _worth_starting(files: int) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(1, min(cores, MOST_WORKERS, files // FILES_TO_PAY_FOR_A_WORKER))

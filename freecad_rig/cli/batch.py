"""Checks many files on several workers, and gives the records in the files' order as they are ready."""

from __future__ import annotations

import os
from collections import deque
from pathlib import Path
from queue import SimpleQueue
from typing import Callable, Generator, Sequence

from freecad_rig.cli.finding import Found
from freecad_rig.cli.record import Record, Wanted, not_checked
from freecad_rig.core.errors import RigError
from freecad_rig.options import TIMEOUT, Typed, read
from freecad_rig.workers.crew import Crew

FILES_TO_PAY_FOR_A_WORKER = 25
MOST_WORKERS = 8
AHEAD = 32  # records that may wait behind a slow file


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
        if len(self._crews) == 1:
            yield from (self._check(self._crews[0], file, wanted(file)) for file in self.files)
        else:
            yield from self._side_by_side(wanted)

    def close(self) -> None:
        for crew in self._crews:
            crew.release()

    def _side_by_side(self, wanted: Callable[[Found], Wanted]) -> Generator[Record, None, None]:
        from concurrent.futures import Future, ThreadPoolExecutor

        crews = self._crews
        idle: SimpleQueue[Crew] = SimpleQueue()
        for crew in crews:
            idle.put(crew)

        def check(file: Found) -> Record:
            crew = idle.get()
            try:
                return self._check(crew, file, wanted(file))
            finally:
                idle.put(crew)

        def oldest() -> Record:
            waiting[0].result()
            return waiting.popleft().result()

        waiting: deque[Future[Record]] = deque()
        with ThreadPoolExecutor(len(crews)) as threads:
            try:
                for file in self.files:
                    waiting.append(threads.submit(check, file))
                    if len(waiting) > AHEAD + len(crews):
                        yield oldest()
                while waiting:
                    yield oldest()
            finally:
                for future in waiting:
                    future.cancel()
                for crew in crews if waiting else ():  # the batch is being cut short
                    crew.close()

    def _check(self, crew: Crew, file: Found, wanted: Wanted) -> Record:
        if file.fault:
            return not_checked(file.path, file.fault, wanted)
        try:
            record: Record = crew.worker_for(Path(file.path)).call(
                "freecad_rig.cli.record.checked", file.path, self._typed, wanted, timeout=self._timeout
            )
        except RigError as error:
            return not_checked(file.path, str(error), wanted)
        return record


def _worth_starting(files: int) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(1, min(cores, MOST_WORKERS, files // FILES_TO_PAY_FOR_A_WORKER))

"""Checks many files on several workers, and gives the records in the files' order as they are ready."""

from __future__ import annotations

import os
from collections import deque
from pathlib import Path
from queue import SimpleQueue
from typing import Callable, Generator, NamedTuple, Sequence

from freecad_rig.cli.finding import Found
from freecad_rig.cli.record import Record, Wanted, not_checked
from freecad_rig.core.errors import RigError
from freecad_rig.options import Options
from freecad_rig.workers.crew import Crew

FILES_TO_PAY_FOR_A_WORKER = 25
MOST_WORKERS = 8
AHEAD = 32  # records that may wait behind a slow file


class Batch(NamedTuple):
    options: Options
    wanted: Callable[[Found], Wanted]
    timeout: float
    freecad: Path | None = None
    jobs: int | None = None

    def records(self, files: Sequence[Found]) -> Generator[Record, None, None]:
        crews = [Crew(self.freecad) for _ in range(min(self.jobs or _worth_starting(len(files)), len(files)))]
        try:
            if len(crews) == 1:
                yield from (self._check(crews[0], file) for file in files)
            else:
                yield from self._side_by_side(crews, files)
        finally:
            for crew in crews:
                crew.release()

    def _side_by_side(self, crews: list[Crew], files: Sequence[Found]) -> Generator[Record, None, None]:
        from concurrent.futures import Future, ThreadPoolExecutor

        idle: SimpleQueue[Crew] = SimpleQueue()
        for crew in crews:
            idle.put(crew)

        def check(file: Found) -> Record:
            crew = idle.get()
            try:
                return self._check(crew, file)
            finally:
                idle.put(crew)

        waiting: deque[Future[Record]] = deque()
        with ThreadPoolExecutor(len(crews)) as threads:
            try:
                for file in files:
                    waiting.append(threads.submit(check, file))
                    if len(waiting) > AHEAD + len(crews):
                        yield waiting.popleft().result()
                while waiting:
                    yield waiting.popleft().result()
            finally:
                for future in waiting:
                    future.cancel()
                for crew in crews:
                    crew.close()

    def _check(self, crew: Crew, file: Found) -> Record:
        wanted = self.wanted(file)
        if file.fault:
            return not_checked(file.path, file.fault, wanted)
        try:
            record: Record = crew.worker_for(Path(file.path)).call(
                "freecad_rig.cli.record.checked", file.path, self.options, wanted, timeout=self.timeout
            )
        except RigError as error:
            return not_checked(file.path, str(error), wanted)
        return record


def _worth_starting(files: int) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(1, min(cores, MOST_WORKERS, files // FILES_TO_PAY_FOR_A_WORKER))

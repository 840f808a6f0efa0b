"""The files that `check` writes. Results wait on disk, so that memory does not grow with the batch."""

from __future__ import annotations

import importlib
import os
import pickle
from pathlib import Path
from typing import IO, Any, Iterator, Mapping

from freecad_rig.cli.finding import Found
from freecad_rig.cli.record import Record
from freecad_rig.core.errors import RigError
from freecad_rig.options import is_document, is_yaml
from freecad_rig.reports.files import STANDARD_OUTPUT, require_writable, write_pieces, write_whole

# By option: a module of reports/, and the encoding. Excel knows UTF-8 only by its mark. The module's `to_keep` is given
# each result as it comes, and its `pieces` writes the file from all that was kept.
FORMATS = {"json": ("json_result", "utf-8"), "csv": ("csv_result", "utf-8-sig"), "junit": ("junit", "utf-8")}
REPORT_ENDING, RIGGING_LIST_ENDING = ".html", ".rigging-list.csv"


def _writer(option: str) -> Any:
    return importlib.import_module(f"freecad_rig.reports.{FORMATS[option][0]}")


class Spool:
    """Results on disk, which can be gone through any number of times."""

    def __init__(self) -> None:
        self._file: IO[bytes] | None = None
        self._count = 0

    def add(self, result: Any) -> None:
        try:
            if self._file is None:
                import tempfile

                self._file = tempfile.SpooledTemporaryFile(500_000)  # noqa: SIM115
            pickle.dump(result, self._file)
        except OSError as error:
            raise RigError(f"cannot keep the results in a temporary file: {error.strerror}") from None
        self._count += 1

    def __iter__(self) -> Iterator[Any]:
        if self._file:
            self._file.seek(0)
            for _ in range(self._count):
                yield pickle.load(self._file)

    def close(self) -> None:
        if self._file:
            self._file.close()


class Outputs:
    def __init__(self, paths: Mapping[str, Path | None], reports: Path | None) -> None:
        """`paths` by option. Those that cannot be written are left out, each with its line in `faults`."""
        self.faults: list[str] = []
        self._paths: dict[str, Path] = {}
        self._reports: Path | None = None
        self._report_names: set[str] = set()
        for option, path in paths.items():
            if path and self._accepts(option, path):
                self._paths[option] = path
        self._spools = {option: Spool() for option in self._paths}
        if reports and self._accepts("report", reports / f"report{REPORT_ENDING}"):
            self._reports = reports

    @property
    def takes_standard_output(self) -> bool:
        return any(path in STANDARD_OUTPUT for path in self._paths.values())

    def add(self, file: Found, record: Record) -> None:
        if self._reports:
            self._write_reports(self._reports / self._report_name(file), record)
        for option, spool in self._spools.items():
            for result in record.results:
                spool.add(_writer(option).to_keep(result))

    def finish(self) -> None:
        for option, path in self._paths.items():
            try:
                write_pieces(path, _writer(option).pieces(self._spools[option]), FORMATS[option][1])
            except RigError as error:
                self.faults.append(str(error))
            self._spools[option].close()

    def _accepts(self, option: str, path: Path) -> bool:
        try:
            if is_document(path) or is_yaml(path):
                raise RigError(f"{path} is named like a model or a boat file, and is not written over")
            if os.path.realpath(path) in map(os.path.realpath, self._paths.values()):
                raise RigError(f"{path} is given for another output too")
            require_writable(path)
        except RigError as error:
            self.faults.append(f"--{option}: {error}")
            return False
        return True

    def _report_name(self, file: Found) -> str:
        """As the model's, in the same subfolder. A name that is taken, in any case, gets a number."""
        name = stem = os.path.splitext(file.name)[0] or "rig"
        number = 1
        while name.casefold() in self._report_names:
            number += 1
            name = f"{stem}-{number}"
        self._report_names.add(name.casefold())
        return name

    def _write_reports(self, stem: Path, record: Record) -> None:
        try:
            write_whole(Path(f"{stem}{REPORT_ENDING}"), record.html)
            write_whole(Path(f"{stem}{RIGGING_LIST_ENDING}"), record.rigging_list, "utf-8-sig")
        except RigError as error:
            self.faults.append(str(error))
            return
        for result in record.results:
            result["report"] = f"{stem}{REPORT_ENDING}"

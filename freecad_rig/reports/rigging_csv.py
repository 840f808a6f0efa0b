"""The rigging list as CSV."""

from __future__ import annotations

from typing import Sequence

from freecad_rig.core.result import Result
from freecad_rig.core.units import METRIC
from freecad_rig.reports.csv_text import as_csv
from freecad_rig.reports.rigging_rows import rigging_rows

CSV_ENCODING = "utf-8-sig"  # without the mark, Excel reads it in the system's own encoding


def rigging_csv(results: Sequence[Result], system: str = METRIC) -> str:
    return as_csv(row.cells for row in rigging_rows(results, system))

"""The rigging list as a spreadsheet that follows its Rig.

It is a plain sheet with no proxy, so it opens on any FreeCAD and cannot lose its behaviour: the Rig fills it.
The names of the properties added to it are stored in users' documents.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Any, Callable, Sequence

import FreeCAD

from freecad_rig.core.result import Result
from freecad_rig.core.units import METRIC, SYSTEMS

_COLUMNS = "ABCDEFGHIJ"  # the rest of the sheet is the user's
_WIDTHS = (130, 150, 185, 195, 175, 140, 140, 200, 200, 140)
_LETTERS_IN_LINE, _ROW_HEIGHT, _LINE_HEIGHT = 130, 30, 18
_HIDDEN, _OUTPUT = 4, 8
_NO_RIG = "The Rig that this list followed is gone. Choose one as its Listed Rig, or delete the list."


def make_rigging_list(rig: Any, system: str = METRIC) -> Any:
    """Adds the sheet. The next recompute fills it."""
    sheet = rig.Document.addObject("Spreadsheet::Sheet", "RiggingList")
    sheet.Label = "Rigging list"
    group = "Rigging list"
    sheet.addProperty("App::PropertyLinkGlobal", "ListedRig", group, "The Rig that this list follows.")
    sheet.addProperty("App::PropertyEnumeration", "ListUnits", group, "The units of its figures.")
    sheet.addProperty("App::PropertyString", "ListStamp", group, "What it was last filled from.", _HIDDEN | _OUTPUT)
    sheet.addProperty("App::PropertyInteger", "ListRows", group, "How many rows were filled.", _HIDDEN | _OUTPUT)
    sheet.ListUnits = list(SYSTEMS)
    sheet.ListUnits, sheet.ListedRig = system, rig
    for column, width in zip(_COLUMNS, _WIDTHS):
        sheet.setColumnWidth(column, width)
    return sheet


def lists_of(rig: Any) -> list[Any]:
    return [item for item in dict.fromkeys(rig.InList) if _is_list(item) and item.ListedRig == rig]


def follow(rig: Any, results: Sequence[Result]) -> None:
    """Writes a Rig's new results into its lists. They depend on it, so the same recompute reaches them."""
    for sheet in lists_of(rig):
        _fill(sheet, results)
        if not rig.Document.Recomputing:
            sheet.recompute()


def catch_up(document: Any, results_of: Callable[[Any], Sequence[Result]]) -> None:
    """After a recompute, fills each list that is new, has other units or has lost its Rig."""
    for sheet in filter(_is_list, document.Objects):
        if sheet.ListStamp != _stamp(sheet):
            _fill(sheet, results_of(sheet.ListedRig) if _has_rig(sheet) else ())
        if "Touched" in sheet.State:  # FreeCAD passes over all that depends on a broken sketch
            sheet.recompute()


def _is_list(item: Any) -> bool:
    return bool(item.TypeId == "Spreadsheet::Sheet" and "ListedRig" in item.PropertiesList)


def _has_rig(sheet: Any) -> bool:
    return hasattr(sheet.ListedRig, "RigFormat")


def _stamp(sheet: Any) -> str:
    return f"{sheet.ListedRig.Stamp} {sheet.ListedRig.Label} {sheet.ListUnits}" if _has_rig(sheet) else "no rig"


def _fill(sheet: Any, results: Sequence[Result]) -> None:
    from freecad_rig.reports.rigging_rows import SheetRow, rigging_rows

    rows = rigging_rows(results, sheet.ListUnits) if results else [SheetRow(["Error", _NO_RIG], is_message=True)]
    for number, row in enumerate([*rows, *[SheetRow([])] * (sheet.ListRows - len(rows))], 1):
        if sheet.getContents(f"B{number}").lstrip("'") != _content([*row.cells, None, None][1]).lstrip("'"):
            _shape(sheet, number, row.cells[1] if row.is_message else "")
        for column, cell in zip(_COLUMNS, [*row.cells, *[None] * len(_COLUMNS)]):
            _set(sheet, f"{column}{number}", cell, row.is_heading)
    sheet.ListRows, sheet.ListStamp = len(rows), _stamp(sheet)


def _shape(sheet: Any, number: int, message: str) -> None:
    """FreeCAD cuts text off at its cell's edge, so a message gets several cells."""
    sheet.splitCell(f"B{number}")
    if message:
        sheet.mergeCells(f"B{number}:G{number}")
    sheet.setRowHeight(str(number), _ROW_HEIGHT + _LINE_HEIGHT * (len(message) // _LETTERS_IN_LINE))


def _set(sheet: Any, address: str, cell: Any, bold: bool) -> None:
    """Leaves alone a cell that is right already."""
    wanted, shown = _content(cell), sheet.getContents(address)
    if shown.lstrip("'") != wanted.lstrip("'"):
        sheet.set(address, wanted)
    if (wanted or shown) and bold != ("bold" in (sheet.getStyle(address) or ())):
        sheet.setStyle(address, "bold", "add" if bold else "remove")


def _content(cell: Any) -> str:
    return "" if cell in (None, "") else _as_text(cell) if isinstance(cell, str) else repr(cell)


@lru_cache(maxsize=512)
def _as_text(text: str) -> str:
    """FreeCAD 0.20 drops the apostrophe when it saves, so a zero-width space guards what could then be misread."""
    could_be_misread = not text[0].isalpha() or _reads_as(float, text) or _reads_as(FreeCAD.Units.Quantity, text)
    return f"'\u200b{text}" if could_be_misread else f"'{text}"


def _reads_as(kind: Callable[[str], Any], text: str) -> bool:
    try:
        kind(text)
    except ValueError:
        return False
    return True

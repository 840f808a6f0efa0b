"""The report as a PDF, painted with the Qt that every FreeCAD has. Drawings and charts stay vectors."""

from __future__ import annotations

from typing import Any, Iterable, Sequence

from freecad_rig import __version__
from freecad_rig.core.result import Result
from freecad_rig.gui.pdf.pen import Pen, Type
from freecad_rig.gui.pdf.strips import Strip, strips_of
from freecad_rig.gui.qt import QtCore, QtGui
from freecad_rig.reports.blocks import PAGE_WIDTH, QUIET_INK, Paragraph
from freecad_rig.reports.contents import report_blocks, report_title

_MARGIN_MM, _FOOTER = 15, 20


def as_pdf(results: Sequence[Result], system: str) -> bytes:
    """On A4, or on Letter where that is the custom."""
    title, output = report_title(results), QtCore.QBuffer()
    output.open(QtCore.QIODevice.WriteOnly)
    writer = _writer(output, title)
    painter = QtGui.QPainter(writer)
    try:
        pen = Pen(painter, writer.width() / PAGE_WIDTH)
        height = writer.height() / pen.dots - _FOOTER
        pages = _with_contents(strips_of(report_blocks(results, system), pen), pen, height)
        for number, page in enumerate(pages, 1):
            if number > 1:
                writer.newPage()
            _paint(pen, page, height)
            small = Type(9, QUIET_INK)
            pen.text(title[:80], small, 0, height + 8, PAGE_WIDTH)
            pen.text(f"{number} / {len(pages)}", small, 0, height + 8, PAGE_WIDTH, right=True)
    finally:
        painter.end()
    return bytes(output.data().data())


def _writer(output: Any, title: str) -> Any:
    writer = QtGui.QPdfWriter(output)
    is_american = QtCore.QLocale.system().measurementSystem() == QtCore.QLocale.ImperialUSSystem
    paper = QtGui.QPageSize(QtGui.QPageSize.Letter if is_american else QtGui.QPageSize.A4)
    margins = QtCore.QMarginsF(_MARGIN_MM, _MARGIN_MM, _MARGIN_MM, 10)
    writer.setPageLayout(QtGui.QPageLayout(paper, QtGui.QPageLayout.Portrait, margins, QtGui.QPageLayout.Millimeter))
    writer.setTitle(title)
    writer.setCreator(f"FreeCAD Rig {__version__}")
    return writer


def _with_contents(strips: list[Strip], pen: Pen, height: float) -> list[list[Strip]]:
    """The pages, with a line of contents before the first chapter. Its room is fixed before the pages are known."""
    chapters = [place for place, strip in enumerate(strips) if strip.chapter]
    if len(chapters) < 2:
        return _pages(strips, height)

    def contents(numbered: Iterable[tuple[Strip, int]]) -> Strip:
        entries = (f"{strip.chapter} {number}".replace(" ", "\u00a0") for strip, number in numbered if strip.chapter)
        return strips_of([Paragraph(f"Pages: {' · '.join(entries)}", quiet=True)], pen)[0]

    def paint(top: float) -> None:
        contents((strip, number) for number, page in enumerate(pages, 1) for strip in page).paint(top + 4)

    room, first = contents((strip, 100) for strip in strips).height, chapters[0] - 1
    pages = _pages([*strips[:first], Strip(room, paint), *strips[first:]], height)
    return pages


def _pages(strips: Sequence[Strip], height: float) -> list[list[Strip]]:
    """Breaks only between strips, never after a heading, and repeats a table's headings on each of its pages."""
    groups: list[list[Strip]] = [[]]
    for strip in strips:
        groups[-1].append(strip)
        if not strip.keeps_with_next:
            groups.append([])
    pages: list[list[Strip]] = [[]]
    for group in filter(None, groups):
        if pages[-1] and sum(strip.height for strip in pages[-1] + group) > height:
            pages.append([group[0].continues_under] if group[0].continues_under else [])
        pages[-1] += group
    return pages


def _paint(pen: Pen, page: Sequence[Strip], height: float) -> None:
    """A page that holds one thing too tall for it is shrunk, so that nothing is cut off."""
    shrink, top = min(1.0, height / sum(strip.height for strip in page)), 0.0
    pen.painter.save()
    pen.painter.scale(shrink, shrink)
    for strip in page:
        strip.paint(top)
        top += strip.height
    pen.painter.restore()

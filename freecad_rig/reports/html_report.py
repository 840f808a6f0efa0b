"""The report as one HTML file that needs nothing else: no script, no font and no picture from elsewhere."""

from __future__ import annotations

from html import escape
from typing import Iterable, Sequence

from freecad_rig.core.result import FAIL, PASS, Result
from freecad_rig.core.units import METRIC
from freecad_rig.reports.blocks import (
    ACCENT,
    INK,
    PAGE_WIDTH,
    QUIET_INK,
    RULE,
    SHADE,
    STATUS_COLOURS,
    Block,
    Bullets,
    Cell,
    Grid,
    Heading,
    Notice,
    Paragraph,
)
from freecad_rig.reports.contents import report_blocks, report_title

_NOTICES = "\n".join(
    f".notice.{status} {{ border-color: {ink}; background: {ground} }} .notice.{status} b {{ color: {ink} }}"
    for status, (ink, ground) in STATUS_COLOURS.items()
)
_STYLE = f"""
html {{ background: #fff; color: {INK}; font: 14px/1.4 system-ui, "Segoe UI", Helvetica, Arial, sans-serif }}
body {{ max-width: 860px; margin: 2em auto; padding: 0 16px; overflow-wrap: break-word }}
h1, h2, h3, h4 {{ color: {ACCENT}; line-height: 1.2; break-after: avoid }}
h1 {{ font-size: 2em; margin: 0 0 .2em }}
h2 {{ font-size: 1.4em; margin: 1.5em 0 .5em; padding-bottom: .2em; border-bottom: 2px solid }}
h3 {{ font-size: 1.2em; margin: 1.3em 0 .4em }}
h4 {{ font-size: 1em; margin: 1.1em 0 .3em }}
p, ul {{ margin: .45em 0 }} ul {{ padding-left: 1.3em }} li {{ margin: .2em 0 }}
nav {{ margin: 1em 0; columns: 14em; font-size: .93em }} nav a {{ display: block; color: {STATUS_COLOURS[PASS][0]} }}
.quiet, small, figcaption {{ color: {QUIET_INK} }} p.quiet, figcaption {{ font-size: .88em; break-before: avoid }}
.notice {{ margin: .8em 0; padding: .6em 1em; border-left: 6px solid; break-inside: avoid }}
.notice b {{ font-size: 1.3em }} .notice p {{ margin: .25em 0 }}
{_NOTICES}
.grid {{ overflow-x: auto }}
table {{ width: 100%; border-collapse: collapse; font-size: .9em; font-variant-numeric: tabular-nums }}
table.fixed {{ table-layout: fixed }} table.wide {{ font-size: .8em }}
th, td {{ padding: .25em .5em; text-align: left; vertical-align: top; border-bottom: 1px solid {RULE} }}
th {{ background: {SHADE}; vertical-align: bottom }} tr {{ break-inside: avoid }}
tbody tr:first-child {{ break-after: avoid }} tbody tr:last-child {{ break-before: avoid }}
.n {{ text-align: right }} small {{ display: block; font-size: .9em; font-weight: normal }}
td {{ white-space: pre-line }} td.short {{ white-space: nowrap }} .n + :not(.n) {{ padding-left: 1em }}
td.strong, td.pass, td.fail {{ font-weight: bold }}
td.pass {{ color: {STATUS_COLOURS[PASS][0]} }}
td.fail {{ color: {STATUS_COLOURS[FAIL][0]}; background: {STATUS_COLOURS[FAIL][1]} }}
figure {{ margin: .8em 0; break-inside: avoid }} figure > div {{ display: flex; flex-wrap: wrap }}
figure span {{ flex: 1 1 300px }} figure span.half:only-child {{ flex-grow: .5 }}
svg {{ display: block; width: 100%; height: auto }}
@page {{ margin: 15mm; @bottom-right {{ content: counter(page) " / " counter(pages); font: 8pt sans-serif }} }}
@media print {{
  html {{ font-size: 11.5px; print-color-adjust: exact; -webkit-print-color-adjust: exact }}
  body {{ max-width: {PAGE_WIDTH}px; margin: 0 auto; padding: 0 }}
  th, td {{ padding-block: .15em }} table {{ line-height: 1.3 }}
  nav {{ display: none }} .grid {{ overflow: visible }} svg {{ width: 93%; max-height: 215mm }}
}}
"""
_MANY_COLUMNS, _SHORT_CELL = 8, 18


def as_html(results: Sequence[Result], system: str = METRIC) -> str:
    """One report on the results of one boat."""
    blocks = report_blocks(results, system)
    chapters = [place for place, block in enumerate(blocks) if isinstance(block, Heading) and block.level == 2]
    body = [_block(block, place) for place, block in enumerate(blocks)]
    if len(chapters) > 1:
        links = "".join(f'<a href="#part{place}">{escape(str(blocks[place][0]))}</a>' for place in chapters)
        body.insert(chapters[0], f"<nav>{links}</nav>")
    head = (
        '<meta charset="utf-8">\n<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(report_title(results))}</title>\n<style>{_STYLE}</style>"
    )
    return "\n".join(
        ["<!DOCTYPE html>", '<html lang="en">', f"<head>\n{head}\n</head>", "<body>", *body, "</body>\n</html>\n"]
    )


def _block(block: Block, place: int) -> str:
    if isinstance(block, Heading):
        anchor = f' id="part{place}"' if block.level == 2 else ""
        return f"<h{block.level}{anchor}>{escape(block.text)}</h{block.level}>"
    if isinstance(block, Paragraph):
        return f"<p{_classes('quiet' if block.quiet else '')}>{escape(block.text)}</p>"
    if isinstance(block, Bullets):
        return f"<ul>{_each('li', block.items)}</ul>"
    if isinstance(block, Notice):
        return f'<div class="notice {block.status}"><b>{escape(block.title)}</b>{_each("p", block.lines)}</div>'
    if isinstance(block, Grid):
        return _grid(block)
    pictures = "".join(
        f'<span role="img" aria-label="{escape(picture.description)}"'
        f"{_classes('half' if picture.width <= PAGE_WIDTH / 2 else '')}>{picture.svg}</span>"
        for picture in block.items
    )
    return f"<figure><div>{pictures}</div>{_each('figcaption', filter(None, [block.caption]))}</figure>"


def _grid(grid: Grid) -> str:
    def side(index: int) -> str:
        return "n" if index in grid.numeric else ""

    widths = "".join(f'<col style="width:{share:.1%}">' for share in grid.shares)
    headings = "".join(f"<th{_classes(side(index))}>{escape(text)}</th>" for index, text in enumerate(grid.headings))
    rows = "\n".join(f"<tr>{''.join(_cell(cell, side(i)) for i, cell in enumerate(row))}</tr>" for row in grid.rows)
    style = _classes("fixed" if widths else "", "wide" if len(grid.headings) >= _MANY_COLUMNS else "")
    head = f"<thead><tr>{headings}</tr></thead>" if headings else ""
    return f'<div class="grid"><table{style}>{widths}{head}<tbody>\n{rows}\n</tbody></table></div>'


def _cell(cell: Cell, side: str) -> str:
    style = _classes(side, cell.style, "short" if " " in cell.text and len(cell.text) <= _SHORT_CELL else "")
    return f"<td{style}>{escape(cell.text)}{_each('small', filter(None, [cell.below]))}</td>"


def _each(tag: str, texts: Iterable[str]) -> str:
    return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)


def _classes(*names: str) -> str:
    return f' class="{" ".join(filter(None, names))}"' if any(names) else ""

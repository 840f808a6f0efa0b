"""A Chart as SVG, for the panel and the report alike."""

from __future__ import annotations

import math
from html import escape
from typing import Sequence

from freecad_rig.core.result import Chart, Column
from freecad_rig.core.units import METRIC, NUMBER, format_number, to_unit

# Okabe and Ito's colours, which stay apart under colour blindness. Dashes tell the lines apart in print.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
_DASHES = ("none", "7,3", "2,2", "9,3,2,3")
_LEFT, _RIGHT, _TOP, _BELOW, _LEGEND_ROW, _LETTER = 58, 16, 28, 40, 16, 6.2


def chart_svg(chart: Chart, system: str = METRIC, width: int = 420, plot_height: int = 190) -> str:
    (x_unit, x_title), (y_unit, y_title) = _axis(chart.x_axis, system), _axis(chart.y_axis, system)
    points = [
        [(to_unit(x, x_unit), to_unit(y, y_unit)) for x, y in zip(series.x, series.y) if math.isfinite(x + y)]
        for series in chart.series
    ]
    (x_low, x_high), x_ticks = _scale([x for series in points for x, _ in series], max(4, width // 60))
    (y_low, y_high), y_ticks = _scale([y for series in points for _, y in series], 6)
    right, bottom = width - _RIGHT, _TOP + plot_height

    def place(x: float, y: float) -> tuple[float, float]:
        across = (x - x_low) / (x_high - x_low)
        up = (y - y_low) / (y_high - y_low)
        return round(_LEFT + across * (right - _LEFT), 1), round(bottom - up * plot_height, 1)

    title_size = min(11, int(width / (0.64 * max(1, len(chart.title)))))
    title = _text(width / 2, 17, chart.title, f'font-weight="bold" font-size="{title_size}"')
    parts = [title, _text((_LEFT + right) / 2, bottom + 32, x_title)]
    parts.append(f'<g transform="translate(13,{_TOP + plot_height / 2}) rotate(-90)">{_text(0, 0, y_title)}</g>')
    for tick in x_ticks:
        x = place(tick, 0)[0]
        parts += [_rule(f"M{x} {_TOP}V{bottom}", tick), _text(x, bottom + 15, format_number(tick))]
    for tick in y_ticks:
        y = place(0, tick)[1]
        parts += [_rule(f"M{_LEFT} {y}H{right}", tick), _text(_LEFT - 5, y + 4, format_number(tick), anchor="end")]
    x, y = 12.0, bottom + _BELOW + 8.0
    for index, (series, values) in enumerate(zip(chart.series, points)):
        parts.append(_marks([place(*point) for point in values], index, series.as_points))
        if len(chart.series) > 1:
            room = 36 + _LETTER * len(series.label)
            if x > 12 and x + room > width:
                x, y = 12, y + _LEGEND_ROW
            sample = [(x + 10, y - 4)] if series.as_points else [(x, y - 4), (x + 20, y - 4)]
            parts += [_marks(sample, index, series.as_points), _text(x + 25, y, series.label, anchor="start")]
            x += room
    height = round(y + 8) if len(chart.series) > 1 else bottom + _BELOW
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
        f'font-family="sans-serif" font-size="11"><rect width="{width}" height="{height}" fill="#fff"/>'
        f"{''.join(parts)}</svg>"
    )


def _axis(column: Column, system: str) -> tuple[str, str]:
    unit = (column.kind or NUMBER).unit(system)
    return unit, f"{column.title}, {unit}" if unit else column.title


def _scale(values: Sequence[float], about: int) -> tuple[tuple[float, float], list[float]]:
    """An axis's ends and its ticks. It ends on a tick, unless the values stop well short of it."""
    low, high = min([0.0, *values]), max([0.0, *values])
    rough = (high - low if high - low > 1e-6 else 1.0) / about
    decade = 10 ** math.floor(math.log10(rough))
    step = next(decade * size for size in (1, 2, 5, 10) if decade * size >= rough * 0.999)
    first = math.floor(low / step + 1e-6)
    ticks = [step * index for index in range(first, max(math.ceil(high / step - 1e-6), first + 1) + 1)]
    start = low - step / 10 if low - ticks[0] > step / 2 else ticks[0]
    end = high + step / 10 if ticks[-1] - high > step / 2 and len(ticks) > 2 else ticks[-1]
    return (start, end), [tick for tick in ticks if start <= tick <= end]


def _rule(path: str, tick: float) -> str:
    return f'<path d="{path}" stroke="{"#ddd" if tick else "#555"}" fill="none"/>'


def _text(x: float, y: float, text: str, style: str = "", anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="#222" {style}>{escape(text)}</text>'


def _marks(points: Sequence[tuple[float, float]], index: int, as_points: bool) -> str:
    colour = COLOURS[index % len(COLOURS)]
    if as_points:
        return "".join(f'<circle cx="{x}" cy="{y}" r="4" fill="{colour}" stroke="#fff"/>' for x, y in points)
    listed = " ".join(f"{x},{y}" for x, y in points)
    dashes = _DASHES[index % len(_DASHES)]
    return f'<polyline points="{listed}" fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}"/>'

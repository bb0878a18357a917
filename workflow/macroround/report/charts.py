"""Charts as SVG. Lines differ in dashes as well as colour, so they can be read in grey."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np

from macroround.arrays import Floats
from macroround.report.parts import Chart, Plot

_COLUMNS = 4
_CELL_WIDTH, _CELL_HEIGHT, _LEGEND_HEIGHT = 262, 180, 26
_LEFT, _RIGHT, _TOP, _BOTTOM = 48, 250, 26, 154  # the edges of the axes within a cell
_COLOURS = ["#0b4f8a", "#c2570c", "#2f7d4f", "#6b4c9a", "#b0245c", "#222222", "#8a7400"]
_DASHES = ["none", "6 3", "7 2 2 2", "2 2", "11 3"]
_LETTER_WIDTH = 6.6
_FLATTEST = 0.02  # A smaller range would magnify rounding noise.


@dataclass(frozen=True)
class _Axis:
    low: float
    high: float
    start: float
    end: float

    def at(self, value: float) -> float:
        return self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start)

    def ticks(self, most: int, finest: float) -> dict[float, str]:
        """Round values with their labels."""
        rough = max((self.high - self.low) / most, finest)
        power = 10.0 ** math.floor(math.log10(rough))
        step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
        style = f"z.{max(0, -math.floor(math.log10(step)))}f" if self.high < 1e6 else ".3g"
        multiples = range(math.ceil(self.low / step), math.floor(self.high / step) + 1)
        return {n * step: f"{n * step:{style}}".replace("-", "\N{MINUS SIGN}") for n in multiples}


def draw(chart: Chart) -> bytes:
    width, height = _COLUMNS * _CELL_WIDTH, math.ceil(len(chart.plots) / _COLUMNS) * _CELL_HEIGHT
    svg = Element("svg", xmlns="http://www.w3.org/2000/svg", style="font: 12px sans-serif")
    svg.set("viewBox", f"0 0 {width} {height + _LEGEND_HEIGHT}")
    names = dict.fromkeys(name for plot in chart.plots for name in plot.lines)
    styles = {
        name: f"fill: none; stroke-width: 1.7; stroke: {_COLOURS[n % len(_COLOURS)]}; "
        f"stroke-dasharray: {_DASHES[n % len(_DASHES)]}"
        for n, name in enumerate(names)
    }
    for index, plot in enumerate(chart.plots):
        row, column = divmod(index, _COLUMNS)
        corner = f"translate({column * _CELL_WIDTH} {row * _CELL_HEIGHT})"
        _draw_plot(SubElement(svg, "g", transform=corner), plot, styles, chart.shade_from)
    x = float(_LEFT)
    for name, style in styles.items():
        SubElement(svg, "path", d=f"M{x:.0f} {height + 10}h26", style=style)
        _text(svg, name, x + 31, height + 14)
        x += 48 + _LETTER_WIDTH * len(name)
    return bytes(tostring(svg, encoding="utf-8"))


def _draw_plot(cell: Element, plot: Plot, styles: dict[str, str], shade_from: float | None) -> None:
    first, last = _extent(xs for xs, _ in plot.lines.values())
    low, high = _extent(ys for _, ys in plot.lines.values())
    margin = max(0.05 * (high - low), (_FLATTEST - (high - low)) / 2, 1e-6 * abs(high))
    x = _Axis(first, max(last, first + 1), _LEFT, _RIGHT)
    y = _Axis(low - margin, high + margin, _BOTTOM, _TOP)
    if shade_from is not None and shade_from < x.high:
        edge = max(_LEFT, x.at(shade_from))
        SubElement(
            cell, "path", d=f"M{edge:.1f} {_TOP}H{_RIGHT}V{_BOTTOM}H{edge:.1f}", fill="#eef2f7"
        )
    for value, label in y.ticks(6, 0).items():
        colour = "#dddddd" if value else "#999999"
        SubElement(cell, "path", d=f"M{_LEFT} {y.at(value):.1f}H{_RIGHT}", stroke=colour)
        _text(cell, label, _LEFT - 5, y.at(value) + 4, "end")
    for value, label in x.ticks(5, 1).items():
        SubElement(cell, "path", d=f"M{x.at(value):.1f} {_BOTTOM}v4", stroke="#444444")
        _text(cell, label, x.at(value), _BOTTOM + 16, "middle")
    SubElement(cell, "path", d=f"M{_LEFT} {_TOP}V{_BOTTOM}H{_RIGHT}", stroke="#444444", fill="none")
    _text(cell, plot.title, _LEFT, _TOP - 8)
    for name, (xs, ys) in plot.lines.items():
        known = np.isfinite(ys)
        moves = np.where(np.r_[False, known[:-1]], "L", "M")[known]  # A gap lifts the pen.
        points = zip(moves, xs[known].tolist(), ys[known].tolist(), strict=True)
        path = "".join(f"{move}{x.at(a):.1f} {y.at(b):.1f}" for move, a, b in points)
        SubElement(cell, "path", d=path, style=styles[name])


def _extent(arrays: Iterable[Floats]) -> tuple[float, float]:
    known = [value for array in arrays for value in array[np.isfinite(array)].tolist()]
    return min(known, default=0), max(known, default=0)


def _text(parent: Element, text: str, x: float, y: float, anchor: str = "start") -> None:
    element = SubElement(parent, "text", {"text-anchor": anchor}, x=f"{x:.1f}", y=f"{y:.1f}")
    element.text = "".join(filter(str.isprintable, text))

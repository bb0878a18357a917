"""Charts as SVG. Lines differ in dashes as well as colour, so they can be read in grey."""

import io
import math
import warnings
from itertools import cycle

import matplotlib as mpl
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from macroround.report.parts import Chart

_COLUMNS = 4
_COLOURS = ["#0b4f8a", "#c2570c", "#2f7d4f", "#6b4c9a", "#555555", "#b0245c", "#8a7400"]
_DASHES = ["-", "--", "-.", ":"]
_STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "macroround",
    "text.parse_math": False,
    "font.size": 8.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
}
_FLATTEST = 0.02  # A smaller range would magnify rounding noise.


def draw(chart: Chart) -> bytes:
    rows = math.ceil(len(chart.plots) / _COLUMNS)
    height = 1.9 * rows + 0.3
    with mpl.rc_context(_STYLE), warnings.catch_warnings():  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph")  # The browser's fonts draw the text.
        figure = Figure(figsize=(10.5, height))
        figure.subplots_adjust(
            0.05, 0.55 / height, 0.975, 1 - 0.3 / height, wspace=0.3, hspace=0.45
        )
        for index, plot in enumerate(chart.plots, 1):
            axes = figure.add_subplot(rows, _COLUMNS, index)
            styles = zip(plot.lines.values(), cycle(_COLOURS), cycle(_DASHES))
            lines = [axes.plot(*xy, color=c, linestyle=d, linewidth=1.4)[0] for xy, c, d in styles]
            axes.set_title(plot.title, loc="left", fontsize=9, y=1)
            axes.xaxis.set_major_locator(MaxNLocator(4, integer=True))
            axes.yaxis.set_major_locator(MaxNLocator(5))
            axes.margins(x=0)
            low, high = axes.get_ylim()
            if high - low < _FLATTEST:
                axes.set_ylim(low - _FLATTEST / 2, high + _FLATTEST / 2)
            axes.grid(axis="y", color="#e3e3e3", linewidth=0.6)
            if chart.shade_from is not None:
                axes.axvspan(chart.shade_from, axes.get_xlim()[1], color="#eef2f7", zorder=0)
        figure.legend(lines, list(plot.lines), loc="lower center", ncols=len(lines), frameon=False)
        buffer = io.BytesIO()
        figure.savefig(buffer, format="svg", metadata={"Date": None, "Creator": None})
    return buffer.getvalue()

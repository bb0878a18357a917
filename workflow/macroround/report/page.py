"""The report as one HTML file that needs no network and runs no script."""

import base64
import math
from pathlib import Path

import jinja2

from macroround.files import write_text
from macroround.report.charts import draw
from macroround.report.parts import Cell, Chart, Report


def write_page(path: Path, report: Report) -> None:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"figure": _figure, "image": _image}
    write_text(path, environment.get_template("page.html").render(report=report))


def _figure(cell: Cell) -> str:
    if isinstance(cell.value, str):
        return cell.value
    if math.isnan(cell.value):
        return ""
    text = f"{cell.value:z,.{cell.decimals}f}".replace("-", "\N{MINUS SIGN}")
    return f"({text})" if cell.bracketed else text


def _image(chart: Chart) -> str:
    return "data:image/svg+xml;base64," + base64.b64encode(draw(chart)).decode()

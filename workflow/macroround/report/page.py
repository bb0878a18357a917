"""The report as one HTML file that needs no network and runs no script."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

import jinja2

from macroround.files import write_text
from macroround.report.charts import draw, legend
from macroround.report.parts import Report, Section


def write_page(path: Path, report: Report) -> None:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"draw": draw, "legend": legend}
    chapters = {title: _blocks(sections) for title, sections in report.chapters.items()}
    longest = max((len(own) for blocks in chapters.values() for _, own in blocks), default=1)
    page = environment.get_template("page.html")
    write_text(path, page.render(report=report, chapters=chapters, longest_menu=longest))


def _blocks(sections: Sequence[Section]) -> list[tuple[str, list[Section]]]:
    """With their titles: each section alone, but those of one menu together."""
    groups = groupby(sections, lambda section: section.menu or id(section))
    return [(own[0].menu or own[0].title, own) for _, group in groups for own in [list(group)]]

"""Tables with periods down a column: wide, long, or a panel that is a mixture of the two."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from macroround.errors import InputError
from macroround.readers.dates import is_period, parse_dates
from macroround.readers.grids import Grid, Row
from macroround.readers.numbers import holds_text, parse_numbers, split_flag
from macroround.readers.raw import RawSeries, raw_series

# In order of preference.
_PERIODS = ["original_period", "time_period", "period", "observation_date", "date", "time"]
_PERIODS += ["quarter", "month", "year"]
_VALUES = ("obs_value", "value")
_CODES = ("key", "series_code", "series", "series_id")
_FLAGS = ("obs_flag", "obs_status", "flag_and_footnotes", "flag", "flags")
_NOT_KEYS = {*_PERIODS, *_FLAGS, "dataflow", "last_update", "action", "conf_status"}
_NOT_KEYS |= {"structure", "structure_id", "structure_name", "note", "notes", "comment", "remark"}
_ECB_TITLE = re.compile(r".*\(([A-Z]\w*(?:\.\w+){3,})\)")
_MOST_HEADER_ROWS = 3


def plain(title: str) -> str:
    return title.lower().replace(" ", "_")


def period_column(grid: Grid, index: int) -> tuple[int, int] | None:
    """If the row at `index` is a header: the column of periods, and the first row with one."""
    titles = [plain(title) for title in grid.rows[index][1]]
    following = [cells for _, cells in grid.rows[index + 1 : index + 1 + _MOST_HEADER_ROWS]]
    if sum(map(bool, titles)) > 1:
        for column in (titles.index(title) for title in _PERIODS if title in titles):
            for step, cells in enumerate(following, 1):
                if is_period("".join(cells[column : column + 1])):
                    return column, index + step
    if following and not any(map(is_period, titles)):
        column = next(column for column, cell in enumerate(following[0]) if cell)
        if is_period(following[0][column]) and any(titles[column + 1 :]):
            return column, index + 1
    return None


def code_columns(titles: Sequence[str], candidates: Sequence[int]) -> list[int]:
    """Of columns that describe a series, those that are its code: names give way to codes."""
    for title in _CODES:
        if found := [column for column in candidates if titles[column] == title]:
            return found[:1]
    coded = {titles[c].removesuffix("code") for c in candidates if titles[c].endswith("code")}
    return [c for c in candidates if not (titles[c].endswith("name") and titles[c][:-4] in coded)]


@dataclass(frozen=True)
class _Layout:
    keys: list[int]
    values: dict[int, str]  # by column, the last part of the code
    flags: int | None = None


def read(grid: Grid, index: int, dates: int, first: int) -> dict[str, RawSeries]:
    """Rows between the header and the `first` period, such as one of units, are passed over."""
    line, header = grid.rows[index]
    for number, cells in grid.rows[index + 1 : first]:
        if not all(holds_text([cell]) for cell in cells if cell):
            raise InputError(
                f"{grid.name}:{number}: '{''.join(cells[dates : dates + 1])[:40]}' is not a period."
            )
    rows = grid.below(index)[first - index - 1 :]
    if not rows or dates >= len(rows[0][1]):
        raise InputError(f"{grid.name}:{line}: expected a header with the series' names.")
    header = header[: len(rows[0][1])]
    titles = [plain(title) for title in header]
    labels, used = _labels(titles, rows, dates)
    others = [c for c, title in enumerate(titles) if title and c not in used]
    layout = _long(titles, others, rows, dates) or _wide(header, others, rows, labels)
    if not layout.values:
        raise InputError(f"{grid.name}:{line}: no column holds numbers.")
    found: dict[str, RawSeries] = {}
    for code, series in _series(grid, rows, labels, layout, is_sdmx="obs_value" in titles):
        if found.setdefault(code, series) is not series:
            raise InputError(f"{grid.name}:{line}: two columns are named {code}.")
    return found


def _labels(titles: list[str], rows: list[Row], dates: int) -> tuple[list[str], set[int]]:
    """Each row's period. A year may have its quarter or month in a column of its own."""
    labels = [cells[dates] for _, cells in rows]
    used = {dates, *(c for c, t in enumerate(titles) if t in _PERIODS and is_period(rows[0][1][c]))}
    for title, letter in (("month", "M"), ("quarter", "Q")):
        if titles[dates] == "year" and title in titles:
            parts = (cells[titles.index(title)] for _, cells in rows)
            labels = [f"{y} {letter * p.isdigit()}{p}" for y, p in zip(labels, parts, strict=True)]
            return labels, used | {c for c, t in enumerate(titles) if t in _PERIODS}
    return labels, used


def _column(rows: list[Row], column: int) -> list[str]:
    return [cells[column] for _, cells in rows]


def _long(titles: list[str], others: list[int], rows: list[Row], dates: int) -> _Layout | None:
    value = next((titles.index(title) for title in _VALUES if title in titles), None)
    if value is None:
        return None
    flags = next((titles.index(title) for title in _FLAGS if title in titles), None)
    candidates = [c for c in others if c != value and titles[c] not in _NOT_KEYS]
    if titles[value] == "obs_value" and 0 < dates < value:  # SDMX: attributes follow the value
        has_labels = "structure_name" in titles  # each in the column after its code
        candidates = [c for c in candidates if c < dates][:: 1 + has_labels]
    elif not any(titles[c] in _CODES for c in candidates):
        numeric = [c for c in candidates if not holds_text(_column(rows, c))]
        if any(re.search(r"[.,]\d", cell) for c in numeric for cell in _column(rows, c)):
            return None  # Another column has figures too, so `value` is just a series' name.
        if numeric == candidates and len(set(_column(rows, dates))) == len(rows):
            return None
        candidates = [c for c in candidates if any(_column(rows, c))]
    keys = code_columns(titles, candidates)
    return _Layout(keys, {value: ""}, flags) if keys else None


def _wide(header: list[str], others: list[int], rows: list[Row], labels: list[str]) -> _Layout:
    """Columns of text are remarks, unless periods repeat: then they say whose a row is."""
    texts = [c for c in others if holds_text(_column(rows, c))]
    values = {c: _ECB_TITLE.sub(r"\1", header[c]) for c in others if c not in texts}
    titles = [plain(title) for title in header]
    keys = [c for c in texts if c < min(values, default=0) and titles[c] not in _NOT_KEYS]
    return _Layout(code_columns(titles, keys) if len(set(labels)) < len(labels) else [], values)


def _series(
    grid: Grid, rows: list[Row], labels: list[str], layout: _Layout, is_sdmx: bool
) -> Iterator[tuple[str, RawSeries]]:
    members: dict[tuple[str, ...], list[int]] = {}
    for row, (line, cells) in enumerate(rows):
        key = tuple(cells[c].partition(": ")[0] if is_sdmx else cells[c] for c in layout.keys)
        if layout.keys and not any(key):
            raise InputError(f"{grid.name}:{line}: the series has no name.")
        members.setdefault(key, []).append(row)
    split = [(line, *split_flag(cells[c])) for c in layout.values for line, cells in rows]
    numbers = parse_numbers(grid, [(line, text) for line, text, _ in split])
    for key, own in members.items():
        lines = [rows[row][0] for row in own]
        dates = parse_dates(grid.name, [(rows[row][0], labels[row]) for row in own])
        marks = (
            [""] * len(own) if layout.flags is None else [rows[row][1][layout.flags] for row in own]
        )
        for number, name in enumerate(layout.values.values()):
            places = [number * len(rows) + row for row in own]
            flags = [split[place][2] or mark for place, mark in zip(places, marks, strict=True)]
            figures = [numbers[place] for place in places]
            code = ".".join([*key, *filter(None, [name])])
            yield code, raw_series(grid.name, dates, figures, flags, lines)

"""Plain tables: wide, with periods down the first column, or long, as `series,period,value`."""

import numpy as np

from macroround.data.readers.grids import (
    MISSING,
    Grid,
    Row,
    is_period,
    parse_numbers,
    parse_periods,
)
from macroround.data.series import Series
from macroround.errors import InputError
from macroround.periods import Period

_LONG = ("series", "period", "value")
_SDMX = ("time_period", "obs_value")  # after the columns that make up a series' code
_PERIOD_TITLES = {
    "period",
    "date",
    "time",
    "year",
    "quarter",
    "month",
    "observation_date",
    "time_period",
}


def _is_long(titles: list[str]) -> bool:
    if set(_SDMX) <= set(titles):
        period, value = map(titles.index, _SDMX)
        return 0 < period < value
    return set(_LONG) <= set(titles)


def find_header(grid: Grid) -> tuple[int, int | None] | None:
    """The index of the header's row, and the column of periods if the table is wide."""
    for index, (_, cells) in enumerate(grid.rows):
        if _is_long([cell.lower() for cell in cells]):
            return index, None
        above = [title.lower() for title in grid.rows[index - 1][1][: len(cells)]]
        named = [column for column, title in enumerate(above) if title in _PERIOD_TITLES]
        first = next(column for column, cell in enumerate(cells) if cell)
        for column in [*named, first] if above[:1] != [""] else [first]:
            if index and is_period(cells[column]):
                return index - 1, column
    return None


def read(grid: Grid) -> dict[str, Series]:
    """Rows above the header, such as a title, are passed over."""
    found = find_header(grid)
    if found is None:
        raise InputError(
            f"{grid.name}: no table is recognised. It needs a header, and either periods such as "
            "2018Q1 in its first column, or the columns series, period and value."
        )
    header, rows = _body(grid, found[0])
    return _long(grid, header, rows) if found[1] is None else _wide(grid, header, rows, found[1])


def _body(grid: Grid, header_index: int) -> tuple[Row, list[Row]]:
    """The header and the rows below it, all of one width."""
    header_line, header = grid.rows[header_index]
    used = max(column for column, title in enumerate(header) if title) + 1
    rows = []
    for line, cells in grid.rows[header_index + 1 :]:
        if any(cells[used:]) or len(cells) < used:
            raise InputError(f"{grid.name}:{line}: {len(cells)} cells, but the header has {used}.")
        rows.append((line, cells[:used]))
    if not rows:
        raise InputError(f"{grid.name}:{header_line}: there are no rows below the header.")
    return (header_line, header[:used]), rows


def _series(periods: list[Period], numbers: list[float]) -> Series:
    start = min(periods)
    values = np.full(max(periods) - start + 1, np.nan)
    values[[period - start for period in periods]] = numbers
    return Series.observed(start, values)


def _wide(grid: Grid, header: Row, rows: list[Row], dates: int) -> dict[str, Series]:
    """Columns without a title, and columns of remarks, are passed over."""
    header_line, titles = header
    titles = titles + [""] * dates
    periods = parse_periods(
        grid, [(line, "".join(cells[dates : dates + 1])) for line, cells in rows]
    )
    columns = [
        column
        for column, title in enumerate(titles)
        if title and column != dates and not _holds_remarks([cells[column] for _, cells in rows])
    ]
    if not columns or is_period(titles[dates]):
        raise InputError(f"{grid.name}:{header_line}: expected a header with the series' names.")
    numbers = parse_numbers(grid, [(line, cells[c]) for c in columns for line, cells in rows])
    found: dict[str, Series] = {}
    for index, column in enumerate(columns):
        if titles[column] in found:
            raise InputError(f"{grid.name}:{header_line}: two columns are named {titles[column]}.")
        found[titles[column]] = _series(periods, numbers[index * len(rows) :][: len(rows)])
    return found


def _holds_remarks(cells: list[str]) -> bool:
    texts = [cell for cell in cells if cell.lower() not in MISSING]
    return bool(texts) and all(text[0].isalpha() for text in texts)


def _long(grid: Grid, header: Row, rows: list[Row]) -> dict[str, Series]:
    titles = [title.lower() for title in header[1]]
    if set(_LONG) <= set(titles):
        name, period, value = map(titles.index, _LONG)
        key = slice(name, name + 1)
    else:
        period, value = map(titles.index, _SDMX)
        key = slice(period)
    numbers = parse_numbers(grid, [(line, cells[value]) for line, cells in rows])
    members: dict[str, list[int]] = {}
    for index, (line, cells) in enumerate(rows):
        if not any(cells[key]):
            raise InputError(f"{grid.name}:{line}: the series has no name.")
        members.setdefault(".".join(cells[key]), []).append(index)
    return {
        code: _series(
            parse_periods(grid, [(rows[i][0], rows[i][1][period]) for i in indices]),
            [numbers[i] for i in indices],
        )
        for code, indices in members.items()
    }

"""Plain tables: wide, with periods down the first column, or long, as `series,period,value`."""

import numpy as np

from macroround.data.readers.grids import Grid, Row, is_period, parse_numbers, parse_periods
from macroround.data.series import Series
from macroround.errors import InputError
from macroround.periods import Period

_LONG = ("series", "period", "value")


def read(grid: Grid) -> dict[str, Series]:
    """Rows above the header, such as a title, are passed over."""
    for index, (_, cells) in enumerate(grid.rows):
        if set(_LONG) <= {cell.lower() for cell in cells}:
            return _long(grid, *_body(grid, index))
        if index and is_period(next(filter(None, cells))):
            return _wide(grid, *_body(grid, index - 1))
    raise InputError(
        f"{grid.name}: no table is recognised. It needs a header, and either periods such as "
        "2018Q1 in its first column, or the columns series, period and value."
    )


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


def _wide(grid: Grid, header: Row, rows: list[Row]) -> dict[str, Series]:
    header_line, titles = header
    first = next(column for column, cell in enumerate(rows[0][1]) if cell)
    periods = parse_periods(grid, [(line, cells[first]) for line, cells in rows])
    columns = [column for column in range(first + 1, len(titles)) if titles[column]]
    if not columns or is_period(titles[first]):
        raise InputError(f"{grid.name}:{header_line}: expected a header with the series' names.")
    numbers = parse_numbers(grid, [(line, cells[c]) for c in columns for line, cells in rows])
    found: dict[str, Series] = {}
    for index, column in enumerate(columns):
        if titles[column] in found:
            raise InputError(f"{grid.name}:{header_line}: two columns are named {titles[column]}.")
        found[titles[column]] = _series(periods, numbers[index * len(rows) :][: len(rows)])
    return found


def _long(grid: Grid, header: Row, rows: list[Row]) -> dict[str, Series]:
    name, period, value = ([title.lower() for title in header[1]].index(key) for key in _LONG)
    numbers = parse_numbers(grid, [(line, cells[value]) for line, cells in rows])
    members: dict[str, list[int]] = {}
    for index, (line, cells) in enumerate(rows):
        if not cells[name]:
            raise InputError(f"{grid.name}:{line}: the series has no name.")
        members.setdefault(cells[name], []).append(index)
    return {
        code: _series(
            parse_periods(grid, [(rows[i][0], rows[i][1][period]) for i in indices]),
            [numbers[i] for i in indices],
        )
        for code, indices in members.items()
    }

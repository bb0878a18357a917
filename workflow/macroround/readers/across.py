"""Tables with a series a row and periods across the header, as in Eurostat's TSV."""

import warnings
from dataclasses import replace

from macroround.errors import InputError, ModelNotice
from macroround.readers.dates import is_period, parse_dates
from macroround.readers.grids import Grid
from macroround.readers.numbers import holds_text, parse_numbers, split_flag
from macroround.readers.raw import RawSeries, raw_series
from macroround.readers.tables import code_columns, plain

_NOT_KEYS = ("unit", "units", "description", "label", "title", "note", "notes", "source")


def is_header(cells: list[str]) -> bool:
    """Anything but a period, and then periods."""
    count = sum(map(is_period, cells[:50]))
    return not is_period(cells[0]) and (count > 1 or (count == 1 and "\\" in cells[0]))


def read(grid: Grid, index: int) -> dict[str, RawSeries]:
    (line, header), (end, last) = grid.rows[index], grid.rows[-1]
    if index + 2 < len(grid.rows) and 1 < len(last) < len(grid.rows[-2][1]) - 1:
        # The other rows are whole series, and one that is lost will be missed by name.
        notice = f"{grid.name}:{end}: the file is cut off in this row, which is left out."
        warnings.warn(notice, ModelNotice, stacklevel=1)
        grid = replace(grid, rows=grid.rows[:-1])
    rows = grid.below(index)
    first = next(column for column, title in enumerate(header) if is_period(title))
    columns = [
        column
        for column, title in enumerate(header)
        if column >= first
        and title
        and (is_period(title) or not holds_text([title, *(c[column] for _, c in rows)]))
    ]
    dates = parse_dates(grid.name, [(line, header[column]) for column in columns])
    titles, is_eurostat = [plain(title) for title in header], "\\" in header[0]
    described = [c for c in range(first) if any(cells[c] for _, cells in rows)]
    keys = [c for c in described if titles[c] in ("code", "id", "mnemonic")][:1]
    keys = keys or code_columns(
        titles, [c for c in described if titles[c] not in _NOT_KEYS] or described
    )
    split = [(n, *split_flag(cells[c], is_eurostat)) for n, cells in rows for c in columns]
    numbers, found = (
        parse_numbers(grid, [(n, text) for n, text, _ in split]),
        dict[str, RawSeries](),
    )
    for row, (number, cells) in enumerate(rows):
        own = slice(row * len(columns), (row + 1) * len(columns))
        code = cells[0].replace(",", ".") if is_eurostat else ".".join(cells[c] for c in keys)
        if not any(cells[c] for c in keys):
            raise InputError(f"{grid.name}:{number}: the series has no name.")
        if code in found:
            raise InputError(
                f"{grid.name}:{number}: {code} is already on line {found[code].lines[0]}."
            )
        flags = [flag for *_, flag in split[own]]
        found[code] = raw_series(grid.name, dates, numbers[own], flags, [number] * len(columns))
    return found

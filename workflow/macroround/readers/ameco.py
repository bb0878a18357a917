"""The European Commission's AMECO database, as bulk text or CSV: a series a row, years across."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from macroround.errors import InputError
from macroround.periods import Period
from macroround.readers.grids import Grid
from macroround.readers.numbers import parse_numbers
from macroround.readers.raw import RawSeries, raw_series

_TITLES = {"code", "country", "title", "unit"}


def header_index(grid: Grid) -> int | None:
    """Where the header of an AMECO chapter is, if the grid has one."""
    rows = enumerate(grid.rows[:20])
    return next((i for i, (_, cells) in rows if _TITLES.issubset(map(str.lower, cells))), None)


@dataclass(frozen=True)
class _Chapter:
    grid: Grid
    unit_column: int
    year_columns: list[int]
    years: list[Period]
    width: int

    def parse(self, line: int, cells: list[str]) -> RawSeries:
        if len(cells) <= self.year_columns[-1] or any(cells[self.width :]):
            raise InputError(
                f"{self.grid.name}:{line}: {len(cells)} cells, but the header has {self.width}."
            )
        numbers = parse_numbers(self.grid, [(line, cells[c]) for c in self.year_columns])
        flags, lines = [""] * len(numbers), [line] * len(numbers)
        return raw_series(
            self.grid.name, self.years, numbers, flags, lines, cells[self.unit_column]
        )


class Database(Mapping[str, RawSeries]):
    """Series by full code, such as `FRA.1.0.0.0.UVGD`. A row is parsed when it is asked for."""

    def __init__(self, grids: Iterable[Grid], name: object) -> None:
        self._rows: dict[str, list[tuple[_Chapter, int, list[str]]]] = {}
        for grid in grids:
            if (index := header_index(grid)) is not None:
                self._index(grid, index)
        if not self._rows:
            raise InputError(f"{name}: it holds no series in AMECO's bulk text form.")

    def _index(self, grid: Grid, index: int) -> None:
        header_line, titles = grid.rows[index][0], [cell.lower() for cell in grid.rows[index][1]]
        years = {int(t): column for column, t in enumerate(titles) if re.fullmatch("[0-9]{4}", t)}
        if not years or len(years) != max(years) - min(years) + 1:
            raise InputError(f"{grid.name}:{header_line}: the header lacks consecutive years.")
        columns = [years[year] for year in sorted(years)]
        width = max(column for column, title in enumerate(titles) if title) + 1
        # AMECO's own files have decimal points, so 1.234 is not in doubt unless commas are about.
        figures = (cell for _, cells in grid.rows[index:][:500] for cell in cells[min(columns) :])
        grid = replace(grid, point_is_decimal=not any("," in cell for cell in figures))
        # One CSV layout has the full code under SERIES, and a number in a first column UNIT.
        unit = max(column for column, title in enumerate(titles) if title == "unit")
        code = titles.index("series" if "series" in titles else "code")
        chapter = _Chapter(grid, unit, columns, [Period("annual", y) for y in sorted(years)], width)
        for line, cells in grid.rows[index + 1 :]:
            self._rows.setdefault("".join(cells[code : code + 1]), []).append(
                (chapter, line, cells)
            )

    def __getitem__(self, code: str) -> RawSeries:
        found = [
            (f"{c.grid.name}:{line}", c.parse(line, cells)) for c, line, cells in self._rows[code]
        ]
        place, first = found[0]
        for where, other in found[1:]:
            if other.start != first.start or not np.array_equal(other.values, first.values, True):
                raise InputError(f"{where}: {code} is also at {place}, with other values.")
        return first

    def __contains__(self, code: object) -> bool:
        return code in self._rows

    def __iter__(self) -> Iterator[str]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

"""The European Commission's AMECO database, in its bulk text form."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np

from macroround.data.readers.grids import MISSING
from macroround.data.series import Series
from macroround.errors import InputError
from macroround.periods import Period

_LABELS = 5  # CODE;COUNTRY;SUB-CHAPTER;TITLE;UNIT, and then the years
_HEADER = re.compile(r"\s*CODE;COUNTRY;SUB-CHAPTER;TITLE;UNIT;", re.IGNORECASE)


def is_chapter(text: str) -> bool:
    return bool(_HEADER.match(text))


def _cells(line: str) -> list[str]:
    return [cell.strip() for cell in line.rstrip().removesuffix(";").split(";")]


class Database(Mapping[str, Series]):
    """Series by full code, such as `FRA.1.0.0.0.UVGD`. A line is parsed when it is asked for."""

    def __init__(self, chapters: Mapping[str, str], path: Path) -> None:
        self._lines: dict[str, list[tuple[str, str, list[int]]]] = {}
        for name, text in chapters.items():
            if is_chapter(text):
                self._index(name, text)
        if not self._lines:
            raise InputError(f"{path}: it holds no series in AMECO's bulk text form.")

    def _index(self, name: str, text: str) -> None:
        (start, header), *lines = (
            row for row in enumerate(text.split("\n"), 1) if row[1].strip("; ")
        )
        titles = _cells(header)[_LABELS:]
        years = [int(title) for title in titles if re.fullmatch("[0-9]{4}", title)]
        if not years or years != list(range(years[0], years[0] + len(titles))):
            raise InputError(f"{name}:{start}: the header does not end in consecutive years.")
        for number, line in lines:
            code = line.partition(";")[0].strip()
            self._lines.setdefault(code, []).append((f"{name}:{number}", line, years))

    def __getitem__(self, code: str) -> Series:
        first, *repeats = (_parse(*entry) for entry in self._lines[code])
        for (where, _, _), other in zip(self._lines[code][1:], repeats, strict=True):
            if other.start != first.start or not np.array_equal(other.values, first.values, True):
                raise InputError(
                    f"{where}: {code} is also at {self._lines[code][0][0]}, and differs."
                )
        return first

    def __contains__(self, code: object) -> bool:
        return code in self._lines

    def __iter__(self) -> Iterator[str]:
        return iter(self._lines)

    def __len__(self) -> int:
        return len(self._lines)


def _parse(where: str, line: str, years: list[int]) -> Series:
    cells = _cells(line)
    if len(cells) != _LABELS + len(years):
        raise InputError(f"{where}: {len(cells)} cells, but the header has {_LABELS + len(years)}.")
    try:
        values = [np.nan if cell.lower() in MISSING else float(cell) for cell in cells[_LABELS:]]
    except ValueError as error:
        raise InputError(f"{where}: {error}.") from None
    return Series.observed(Period("annual", years[0]), values, unit=cells[_LABELS - 1])

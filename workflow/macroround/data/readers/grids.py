"""Text files and workbooks as rows of text, and the numbers and dates in their cells."""

import csv
import datetime
import io
import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from macroround.errors import InputError
from macroround.periods import Frequency, Period

Row = tuple[int, list[str]]  # the line, and its cells

MISSING = frozenset({"", "na", "n/a", "#n/a", "nan", "null", ".", "..", "...", ":", "-"})

_POINT = re.compile(
    r"[-+]?(\d+\.?\d*|\.\d+|[1-9]\d{0,2}(,\d{3})+(\.\d*)?)([eE][-+]?\d+)?", re.ASCII
)
_COMMA = re.compile(r"[-+]?(\d+(,\d+)?|[1-9]\d{0,2}(\.\d{3})+(,\d+)?)([eE][-+]?\d+)?", re.ASCII)
_GROUPING = re.compile(r"(?<=\d)[ \u00a0\u202f'\u2019](?=\d{3}(?!\d))")
_DATE = re.compile(r"(\d{4})-(\d\d)-(\d\d)(?:[ T]00:00:00)?")
_FREQUENCIES: dict[int, Frequency] = {12: "annual", 6: "half-yearly", 3: "quarterly", 1: "monthly"}


@dataclass(frozen=True)
class Grid:
    name: str
    rows: list[Row]  # without the empty ones
    point_is_decimal: bool = True  # 1.234 is a little over one, unless other cells say not


def text_grid(text: str, name: str) -> Grid:
    """Split at commas, semicolons or tabs: whichever is on most lines, other than in numbers."""
    if declared := re.match(r"sep=(.)\n", text):
        delimiter, text = declared[1], text[5:]
    else:
        lines = [re.sub(r'"[^"]*"', "", line) for line in text[:200_000].splitlines()[:200]]
        delimiter = max("\t;,", key=lambda sign: sum(sign in line for line in lines))
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = [(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise InputError(f"{name}:{reader.line_num}: {error}.") from None
    return Grid(name, [row for row in rows if any(row[1])], delimiter == ",")


def workbook_grids(content: bytes, path: Path) -> dict[str, Grid]:
    from python_calamine import CalamineError, CalamineWorkbook

    grids = {}
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for sheet in workbook.sheet_names:
            cells = workbook.get_sheet_by_name(sheet).to_python(skip_empty_area=False)
            rows = [(line, [_text(cell) for cell in row]) for line, row in enumerate(cells, 1)]
            if rows := [row for row in rows if any(row[1])]:
                grids[sheet] = Grid(f"{path}[{sheet}]", rows)
    except CalamineError as error:
        raise InputError(f"{path}: the workbook cannot be opened ({error}).") from None
    if not grids:
        raise InputError(f"{path}: the workbook is empty.")
    return grids


def _text(cell: object) -> str:
    return repr(cell).removesuffix(".0") if isinstance(cell, float) else str(cell).strip()


def parse_numbers(grid: Grid, cells: Sequence[tuple[int, str]]) -> list[float]:
    """The numbers in cells, given with their lines. One decimal mark must fit them all."""
    texts = [_GROUPING.sub("", text).replace("\u2212", "-") for _, text in cells]
    witnesses: dict[str, tuple[int, str]] = {}
    for (line, original), text in zip(cells, texts, strict=True):
        if text.lower() not in MISSING:
            point, comma = _POINT.fullmatch(text), _COMMA.fullmatch(text)
            if not point and not comma:
                raise InputError(f"{grid.name}:{line}: '{original[:40]}' is not a number.")
            if not (point and comma):
                witnesses.setdefault("." if point else ",", (line, original))
            elif "," in text or ("." in text and not grid.point_is_decimal):
                witnesses.setdefault("either", (line, original))
    if {".", ","} <= witnesses.keys():
        (line, text), (other_line, other) = witnesses[","], witnesses["."]
        raise InputError(
            f"{grid.name}:{line}: '{text}' has a decimal comma, "
            f"but '{other}' on line {other_line} has a decimal point."
        )
    if list(witnesses) == ["either"]:
        line, text = witnesses["either"]
        raise InputError(
            f"{grid.name}:{line}: the mark in '{text}' may stand for decimals or for thousands. "
            "Save the file with commas between cells, decimal points and no thousands separators."
        )
    plain = str.maketrans({".": None, ",": "."} if "," in witnesses else {",": None})
    numbers = [math.nan if t.lower() in MISSING else float(t.translate(plain)) for t in texts]
    if too_large := [
        cell for cell, number in zip(cells, numbers, strict=True) if math.isinf(number)
    ]:
        raise InputError(f"{grid.name}:{too_large[0][0]}: '{too_large[0][1][:40]}' is too large.")
    return numbers


def is_period(text: str) -> bool:
    try:
        return bool(_DATE.fullmatch(text) or Period.parse(text))
    except InputError:
        return False


def parse_periods(grid: Grid, cells: Iterable[tuple[int, str]]) -> list[Period]:
    """The periods of one series. Dates take their frequency from the distance between them."""
    periods, dated = [], False
    lines: dict[Period, int] = {}
    for line, text in cells:
        try:
            if date := _DATE.fullmatch(text):
                day = datetime.date(*map(int, date.groups()))
                period, dated = Period("monthly", day.year * 12 + day.month - 1), True
            else:
                period = Period.parse(text)
        except (InputError, ValueError) as error:
            raise InputError(f"{grid.name}:{line}: {error}") from None
        if period in lines:
            raise InputError(f"{grid.name}:{line}: {period} is already on line {lines[period]}.")
        lines[period] = line
        periods.append(period)
    usual = Counter(period.frequency for period in periods).most_common(1)[0][0]
    if odd := [period for period in periods if period.frequency != usual]:
        raise InputError(f"{grid.name}:{lines[odd[0]]}: {odd[0]} stands among {usual} periods.")
    if not dated:
        return periods
    if len(periods) == 1:
        raise InputError(f"{grid.name}:{lines[periods[0]]}: one date does not show a frequency.")
    months = math.gcd(*(period - periods[0] for period in periods))
    frequency = next(name for length, name in _FREQUENCIES.items() if months % length == 0)
    return [period.first(frequency) for period in periods]

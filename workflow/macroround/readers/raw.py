"""A series as a file has it, with the place of each value."""

import datetime
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from macroround.periods import Period
from macroround.series import Series

_WEEK = datetime.timedelta(7)


class Entry(NamedTuple):
    date: Period | datetime.date
    value: float
    flag: str
    line: int


@dataclass(frozen=True)
class RawSeries(Series):
    """For daily or weekly entries, the series is the mean of each month that they span."""

    file: str = ""
    dates: Sequence[Period] | Sequence[datetime.date] = ()
    numbers: Sequence[float] = ()
    flags: Sequence[str] = ()
    lines: Sequence[int] = ()

    @property
    def is_daily(self) -> bool:
        return not isinstance(self.dates[0], Period)

    def entries(self) -> Iterator[Entry]:
        """Those that have a value, in order of time."""
        columns: Iterator[Any] = zip(self.dates, self.numbers, self.flags, self.lines, strict=True)
        return (Entry(*row) for row in sorted(columns) if not math.isnan(row[1]))


def raw_series(
    file: str,
    dates: Sequence[Period] | Sequence[datetime.date],
    numbers: Sequence[float],
    flags: Sequence[str],
    lines: Sequence[int],
    unit: str = "",
) -> RawSeries:
    days = [date for date in dates if isinstance(date, datetime.date)]
    places = np.array(
        [d.ordinal if isinstance(d, Period) else d.year * 12 + d.month - 1 for d in dates]
    )
    start = Period(
        dates[0].frequency if isinstance(dates[0], Period) else "monthly", int(places.min())
    )
    places, known = places - start.ordinal, np.isfinite(numbers)
    totals = np.bincount(places, np.where(known, numbers, 0))
    counts = np.bincount(places, known)
    values = totals / np.where(counts, counts, np.nan)
    if days and min(days).day > _WEEK.days:
        values[0] = np.nan
    if (
        days
        and (last := max(days)).year < datetime.MAXYEAR
        and (last + _slack(days)).month == last.month
    ):
        values[-1] = np.nan
    unfilled = np.zeros(len(values), dtype=bool)
    return RawSeries(
        start, values, unfilled, unit, "", {}, None, file, dates, numbers, flags, lines
    )


def _slack(days: Sequence[datetime.date]) -> datetime.timedelta:
    """Until the next entry is due: a week, a weekend or a day."""
    if len({day.weekday() for day in days}) == 1:
        return _WEEK
    return datetime.timedelta(3 if max(days).weekday() == 4 else 1)

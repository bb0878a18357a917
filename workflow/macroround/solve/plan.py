"""A simulation plan: what happens to a model, and when its agents learn of it.

Periods count from 1. `values` is one number for one period, a list for several, or an array with a
row for each period and a column for each replication.
"""

from dataclasses import KW_ONLY, dataclass
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from macroround.arrays import Floats
from macroround.errors import InputError


def _check_dates(entry: object, **dates: int) -> None:
    for name, date in dates.items():
        if not isinstance(date, Integral) or date < 1:
            raise InputError(
                f"{type(entry).__name__}: {name} must be a period from 1 on, not {date!r}."
            )
    if dates["announced"] > dates["start"]:
        raise InputError(f"{type(entry).__name__}: it cannot be announced after it starts.")


def as_table(values: ArrayLike) -> Floats:
    """By period and replication."""
    try:
        table = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise InputError("values must be numbers.") from None
    if table.ndim > 2 or not table.size or not np.isfinite(table).all():
        raise InputError("values must be finite numbers, by period or by period and replication.")
    return table if table.ndim == 2 else table.reshape(-1, 1)


@dataclass(frozen=True)
class Shock:
    """Add `values` to an exogenous variable, or to the right side of the equation of that name.

    Agents learn of it in period `announced`. With a `persistence`, they see only the value of the
    day, or the first one before it starts, and expect that share of it to remain each period.
    """

    name: str
    values: ArrayLike
    _: KW_ONLY
    start: int = 1
    announced: int = 1
    persistence: float | None = None

    def __post_init__(self) -> None:
        _check_dates(self, start=self.start, announced=self.announced)
        as_table(self.values)
        if self.persistence is not None and not 0 <= self.persistence <= 1:
            raise InputError(f"Shock: persistence must be from 0 to 1, not {self.persistence}.")


@dataclass(frozen=True)
class Fix:
    """Put an endogenous variable at the levels `values`, by moving an instrument.

    The instrument is an exogenous variable, or the add-factor of the equation of that name; by
    default, of the variable's own equation. It moves `advance` periods before each fixed value.
    """

    variable: str
    values: ArrayLike
    _: KW_ONLY
    start: int = 1
    announced: int = 1
    instrument: str | None = None
    advance: int = 0

    def __post_init__(self) -> None:
        _check_dates(self, start=self.start, announced=self.announced)
        as_table(self.values)
        if (
            not isinstance(self.advance, Integral)
            or not 0 <= self.advance <= self.start - self.announced
        ):
            raise InputError("Fix: advance must be a whole number from 0 to start less announced.")


@dataclass(frozen=True)
class SwitchOff:
    """Drop an equation from `start` to `end`, or for good, and keep a variable at its baseline.

    By default that is the variable on the equation's left.
    """

    equation: str
    _: KW_ONLY
    start: int = 1
    end: int | None = None
    announced: int = 1
    variable: str | None = None

    def __post_init__(self) -> None:
        _check_dates(self, start=self.start, announced=self.announced)
        if self.end is not None and not (isinstance(self.end, Integral) and self.end >= self.start):
            raise InputError("SwitchOff: end must be a period from start on.")


Entry = Shock | Fix | SwitchOff

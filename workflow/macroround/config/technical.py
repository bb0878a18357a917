"""Technical assumptions: stated once for a round, and turned into each model's own terms."""

from bisect import bisect_left
from typing import Any, Self

from pydantic import Field, model_validator

from macroround.config.assumptions import Assumption
from macroround.config.loading import Identifier, PeriodField, Section
from macroround.periods import Period

_MONTHS = 12


class Mapped(Section):
    """The model's variable, which is `scale` times the technical assumption."""

    variable: Identifier
    scale: float = 1


class Technical(Section):
    """The word `constant` alone holds it. After its end, the model's rule goes on."""

    constant: bool | None = None
    path: dict[PeriodField, float] | None = Field(None, min_length=1)
    futures: dict[float, float] | None = Field(None, min_length=1)  # by years from the cut-off
    yields: dict[float, float] | None = Field(None, min_length=1)  # of zero-coupon bonds, likewise
    tenor: float = Field(0.25, gt=0)  # the years of the rate that `yields` imply
    until: PeriodField | None = None

    @model_validator(mode="before")
    @classmethod
    def _short_form(cls, content: Any) -> Any:
        return {"constant": True} if content == "constant" else content

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        self.only_one("constant", "path", "futures", "yields")
        if self.constant is False or min(self.futures or self.yields or [0]) < 0:
            raise ValueError("'constant' can only be true, and maturities cannot be negative.")
        months = [m for period in self.path or () for m in _months(period)]
        if len(set(months)) < len(months):
            raise ValueError("the periods of the path overlap.")
        return self

    def for_model(
        self, scale: float, cutoff: Period, last_data: Period, horizon: Period
    ) -> Assumption:
        """A period takes the mean of those of its months that have a value."""
        last = min(horizon, (self.until or horizon).last(horizon.frequency))
        if self.constant:
            return Assumption(hold_until=last, impose=True)
        by_month = {
            m: value for period, value in (self.path or {}).items() for m in _months(period)
        }
        for month in (
            () if self.path else (cutoff.last("monthly") + 1).through(last.last("monthly"))
        ):
            years = (month - cutoff.last("monthly") - 0.5) / _MONTHS
            if years <= max(self.futures or self.yields or [0]):
                by_month[month] = self._expected(years)
        values = {}
        for period in (last_data + 1).through(last):
            if known := [by_month[month] for month in _months(period) if month in by_month]:
                values[period] = scale * sum(known) / len(known)
        return Assumption(values=values, impose=True)

    def _expected(self, years: float) -> float:
        if self.futures:
            return _interpolated(self.futures, max(years, min(self.futures)))
        total = {0.0: 0.0} | {t: t * rate for t, rate in (self.yields or {}).items()}
        return (_interpolated(total, years + self.tenor) - _interpolated(total, years)) / self.tenor


def _months(period: Period) -> list[Period]:
    return period.first("monthly").through(period.last("monthly"))


def _interpolated(points: dict[float, float], x: float) -> float:
    """Linear, and beyond the last point too."""
    xs = sorted(points)
    if len(xs) == 1:
        return points[xs[0]]
    index = min(max(bisect_left(xs, x), 1), len(xs) - 1)
    left, right = xs[index - 1], xs[index]
    return points[left] + (points[right] - points[left]) * (x - left) / (right - left)

"""The data as the filter sees them, and the settings that say how."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from macroround.arrays import Floats
from macroround.errors import InputError, suggest
from macroround.estimate.bayesian.state_space import Start

Centre = Literal["none", "sample", "likelihood"]

_STARTS: dict[int, Start] = {1: "stationary", 2: "wide", 3: "diffuse"}  # by Dynare's lik_init


@dataclass(frozen=True)
class FilterSettings:
    presample: int
    start: Start
    centre: Centre  # the window whose mean is taken out of each series


def whole_option(options: Mapping[str, str], name: str, default: int) -> int:
    text = options.get(name, str(default)) or "1"
    if not (text.isascii() and text.isdigit() and len(text) < 10):
        raise InputError(f"estimation: the option {name} must be a whole number, not '{text}'.")
    return int(text)


def filter_settings(
    options: Mapping[str, str],
    presample: int | None = None,
    start: Start | None = None,
    centre: Centre | None = None,
) -> FilterSettings:
    """What is not given comes from the `options` of the file's estimation command."""
    if presample is None:
        presample = whole_option(options, "presample", 0)
    if not isinstance(presample, int) or presample < 0:
        raise InputError(f"presample must be a whole number from 0 on, not {presample!r}.")
    number = 3 if "diffuse_filter" in options else whole_option(options, "lik_init", 1)
    if start is None and number not in _STARTS:
        raise InputError(f"estimation: lik_init={number} is not supported. Use 1, 2 or 3.")
    start = start or _STARTS[number]
    centre = centre or ("sample" if whole_option(options, "prefilter", 0) else "none")
    for key, value, known in (("start", start, Start), ("centre", centre, Centre)):
        if value not in get_args(known):
            raise InputError(f"{key} cannot be '{value}'.{suggest(str(value), get_args(known))}")
    return FilterSettings(presample, start, centre)


@dataclass(frozen=True)
class Observations:
    """A value is its model variable, plus its trend times the clock, plus any mean."""

    values: Floats  # by period and observed variable; NaN where missing
    means: Floats | None  # None: the steady state serves
    first_tick: float

    def clock(self, periods: int) -> Floats:
        return self.first_tick + np.arange(periods, dtype=float)

    def offsets(self, steady: Floats, trends: Floats, periods: int) -> Floats:
        """What the observed variables would be with no shocks."""
        return (steady if self.means is None else self.means) + np.outer(
            self.clock(periods), trends
        )


def observe(
    values: Floats, names: Sequence[str], settings: FilterSettings, first_tick: int = 1
) -> Observations:
    if not names:
        raise InputError("the model has no varobs statement, so nothing is observed.")
    if len(values) <= settings.presample:
        raise InputError(
            f"the data have {len(values)} periods, which leaves none "
            f"after the presample of {settings.presample}."
        )
    for name, column in zip(names, values.T, strict=True):
        if np.isinf(column).any():
            raise InputError(f"the series '{name}' has an infinite value.")
        if np.isnan(column[settings.presample :]).all():
            raise InputError(f"the series '{name}' has no value in the sample.")
    if settings.centre == "none":
        return Observations(values, None, first_tick)
    skipped = settings.presample if settings.centre == "likelihood" else 0
    middle = (skipped + len(values) - 1) / 2
    # A gap in a trending series moves its mean, so gaps are bridged for this purpose.
    rows = np.arange(len(values))
    bridged = [np.interp(rows, rows[~np.isnan(x)], x[~np.isnan(x)]) for x in values.T]
    return Observations(values, np.mean(bridged, axis=1, where=rows >= skipped), -middle)

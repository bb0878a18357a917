"""Carry a series to the cut-off with the help of indicators that come out sooner."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from macroround.errors import InputError
from macroround.periods import Period
from macroround.series import Series, aligned, derived

_SPARE_OBSERVATIONS = 5


def nowcast(series: Series, indicators: Sequence[Series], last: Period) -> Series:
    """A bridge equation in the change of the series, or of its logarithm if it is positive."""
    known = series.trimmed()
    if known.end >= last:
        return series
    own, *others = (s.between(known.start, last) for s in aligned([known, *indicators]))
    in_logs = bool(np.nanmin(own.values) > 0)
    level = np.log(own.values) if in_logs else own.values.copy()
    change = np.diff(level, prepend=np.nan)
    table = np.column_stack(
        [np.ones(len(level)), np.r_[np.nan, change[:-1]], *(s.values for s in others)]
    )
    usable = np.isfinite(change) & np.isfinite(table).all(axis=1)
    if usable.sum() < table.shape[1] + _SPARE_OBSERVATIONS:
        raise InputError(f"only {usable.sum()} periods have it and all its indicators.")
    weights = np.linalg.lstsq(table[usable], change[usable])[0]
    for row in range(len(known.values), len(level)):
        table[row, 1] = level[row - 1] - level[row - 2]
        if np.isnan(table[row]).any():
            raise InputError(f"an indicator has no value for {own.start + row}.")
        level[row] = level[row - 1] + table[row] @ weights
    is_new = np.arange(len(level)) >= len(known.values)
    values = np.where(is_new, np.exp(level) if in_logs else level, own.values)
    made = derived(own.start, values, own.filled | is_new, [own, *others], "")
    return replace(made, unit=series.unit, nowcast_from=known.end + 1)

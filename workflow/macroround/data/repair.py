"""Splicing, gap filling and rebasing. Values that were not observed are labelled as filled."""

from dataclasses import replace
from typing import Literal

import numpy as np

from macroround.errors import InputError
from macroround.periods import Period
from macroround.series import Series, aligned, derived


def splice(
    series: Series, other: Series, method: Literal["ratio", "difference", "level"]
) -> Series:
    """`series`, extended at both ends with the movements of `other` from the nearest overlap."""
    main, donor = aligned([series, other])
    overlap = np.flatnonzero(np.isfinite(main.values) & np.isfinite(donor.values))
    if not overlap.size and method != "level":
        raise InputError("the two series have no period in common to link on.")
    positions, values = np.arange(len(main.values)), donor.values
    if method != "level":
        link = np.where(positions < overlap[0], overlap[0], overlap[-1])
        if method == "difference":
            values = values + (main.values - donor.values)[link]
        elif (main.values * donor.values)[link].min() <= 0:
            raise InputError("a link by ratio needs values of one sign. Use method: difference.")
        else:
            values = values * (main.values / donor.values)[link]
    known = np.flatnonzero(np.isfinite(main.values))
    outside = (positions < known[0]) | (positions > known[-1])
    values = np.where(outside, values, main.values)
    result = derived(main.start, values, main.filled | outside, [main, donor], "")
    return replace(result, unit=series.unit)


def fill(series: Series, first: Period, last: Period, base: Series | None = None) -> Series:
    """Interpolate gaps linearly and hold the ends: of the series, or of its ratio to `base`."""
    if base is not None:
        aligned([series, base])  # It refuses different frequencies.
    whole = series.between(min(first, series.start), max(last, series.end))
    scale = base.between(whole.start, whole.end).values if base else np.ones_like(whole.values)
    with np.errstate(all="ignore"):
        ratio = whole.values / scale
    known = np.flatnonzero(np.isfinite(ratio))
    if not known.size:
        raise InputError("there is no observation to fill from.")
    guess = np.interp(np.arange(len(ratio)), known, ratio[known]) * scale
    missing = ~np.isfinite(whole.values)
    values = np.where(missing, guess, whole.values)
    inputs = [series, base] if base and missing.any() else [series]
    return replace(
        derived(whole.start, values, whole.filled | missing, inputs, ""), unit=series.unit
    )


def rebase(series: Series, base: Period, value: Series | None = None) -> Series:
    """The series scaled so that its mean in `base` is that of `value`, or else 1."""
    level, target = series.mean_over(base), value.mean_over(base) if value else 1.0
    if not np.isfinite([level, target]).all() or level == 0:
        raise InputError(f"there is no value in the base period {base}.")
    return replace(series, values=series.values * (target / level), unit="")

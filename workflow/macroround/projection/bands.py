"""What simulated paths say: quantiles of variables and of indicators, and probabilities."""

from collections.abc import Iterator, Sequence

import numpy as np

from macroround.arrays import Floats
from macroround.config.runs import ModelConfig
from macroround.errors import InputError, context
from macroround.periods import Period
from macroround.projection.measures import Draws, measure
from macroround.series import Area

QUANTILES = (0.05, 0.16, 0.35, 0.5, 0.65, 0.84, 0.95)

BandRow = tuple[str, str, float, float]


def projected_years(config: ModelConfig) -> list[Period]:
    return (config.last_data + 1).first("annual").through(config.horizon.last_complete("annual"))


def band_rows(config: ModelConfig, draws: Draws) -> Iterator[BandRow]:
    periods = (config.last_data + 1).through(config.horizon)
    for name, values in draws.items():
        yield from _quantiles(name, periods, values)


def fan_rows(config: ModelConfig, baseline: Area, draws: Draws) -> Iterator[BandRow]:
    years = projected_years(config)
    for label, indicator in config.report.indicators.items() if years else ():
        try:
            with context(f"{config.folder.report}: indicators.{label}"):
                found = measure(config, indicator.formula, baseline, draws)
        except InputError:
            if not indicator.optional:
                raise
        else:
            yield from _quantiles(
                label, years, np.array([found.shown(indicator, y) for y in years])
            )


def event_rows(
    config: ModelConfig, baseline: Area, draws: Draws
) -> Iterator[tuple[str, str, float]]:
    """The share of paths in which a condition holds at some time in each year."""
    for label, formula in config.report.events.items():
        with context(f"{config.folder.report}: events.{label}"):
            found = measure(config, formula, baseline, draws)
        yield from (
            (label, str(y), float(np.mean(found.over(y) > 0))) for y in projected_years(config)
        )


def _quantiles(name: str, periods: Sequence[Period], values: Floats) -> Iterator[BandRow]:
    for period, row in zip(periods, np.quantile(values, QUANTILES, axis=1).T.tolist(), strict=True):
        yield from ((name, str(period), *pair) for pair in zip(QUANTILES, row, strict=True))

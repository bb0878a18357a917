"""One model's forecasts from one past cut-off, and those of the benchmarks."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from macroround.arrays import Floats
from macroround.config.project import RoundConfig
from macroround.config.runs import ModelConfig
from macroround.data.formulas import compute
from macroround.data.run import clean, read_sources
from macroround.estimate.run import estimate_run, values_of
from macroround.periods import Period
from macroround.projection.measures import Measured, measure
from macroround.projection.run import joint_models, without_judgement
from macroround.projection.stochastic import simulate
from macroround.series import Area

BANDS = {"lower 90": 0.05, "lower 68": 0.16, "upper 68": 0.84, "upper 90": 0.95}
RANDOM_WALK, AR = "random walk", "AR"
AR_YEARS, AR_LAGS = 20, 4

Row = tuple[str, str, str, str, float]  # area, indicator, period, statistic, value


def as_of(config: RoundConfig, model: ModelConfig, origin: Period) -> ModelConfig:
    """Without the round's assumptions and judgement, which know what came later."""
    test = config.round.backtest
    assert test
    last_data = origin.last_complete(model.spec.frequency)
    run = model.run.model_copy(update={"assumptions": {}, "parameter_draws": 0})
    horizon = last_data + test.years * last_data.per_year
    return replace(model, run=run, last_data=last_data, horizon=horizon, judgement=())


def forecasts(config: RoundConfig, name: str, origin: Period) -> Iterator[Row]:
    """Growth is on a year earlier."""
    test = config.round.backtest
    assert test
    model, seed = as_of(config, config.models[name], origin), config.round.seed
    data = clean(model, read_sources(config, model), origin).data
    parameters = values_of(estimate_run(model, data, seed, with_statistics=False))
    periods, year = (model.last_data + 1).through(model.horizon), model.last_data.per_year
    for joint in joint_models(model, parameters):
        if not (areas := [area for area in joint.files if area in (test.areas or joint.files)]):
            continue
        baseline, random = (
            without_judgement(joint, data)[0],
            np.random.default_rng([seed, origin.ordinal]),
        )
        draws = (
            simulate(joint, baseline, data, test.replications, random).draws
            if test.replications
            else {}
        )
        for area in areas:
            for label in (label for label in test.indicators if label in model.report.indicators):
                indicator = model.report.indicators[label]
                centre = measure(model, indicator.formula, baseline.variables[area], {})
                paths = {"forecast": centre, **_benchmarks(model, label, baseline.variables[area])}
                for statistic, path in paths.items():
                    yield from (
                        (area, label, str(p), statistic, path.shown(indicator, p, year)[0])
                        for p in periods
                    )
                if draws:
                    spread = measure(
                        model, indicator.formula, baseline.variables[area], draws[area]
                    )
                    for period in periods:
                        edges = np.quantile(
                            spread.shown(indicator, period, year), list(BANDS.values())
                        )
                        yield from (
                            (area, label, str(period), *pair)
                            for pair in zip(BANDS, edges, strict=True)
                        )


def _benchmarks(model: ModelConfig, label: str, baseline: Area) -> dict[str, Measured]:
    """On the indicator's past alone. The random walk repeats last year's growth, or level."""
    indicator, last, year = (
        model.report.indicators[label],
        model.last_data,
        model.last_data.per_year,
    )
    known = compute(indicator.formula, baseline).between(last - AR_YEARS * year, last).trimmed()
    steps, grows = model.horizon - last, indicator.show == "growth"
    past = np.diff(np.log(known.values)) if grows else known.values
    futures = {
        RANDOM_WALK: np.resize(past[-year:] if grows else past[-1:], steps),
        AR: autoregression(past, steps),
    }
    return {
        name: Measured(
            known.start,
            np.r_[known.values, known.values[-1] * np.exp(np.cumsum(x)) if grows else x][:, None],
        )
        for name, x in futures.items()
    }


def autoregression(past: Floats, steps: int) -> Floats:
    """With a constant, by least squares. Schwarz's criterion chooses the lags."""
    most = max(1, min(AR_LAGS, len(past) // 5))
    windows = np.lib.stride_tricks.sliding_window_view(past, most + 1)[:, ::-1]
    count, fits = len(windows), []
    for lags in range(1, most + 1):
        table = np.c_[np.ones(count), windows[:, 1 : lags + 1]]
        weights = np.linalg.lstsq(table, windows[:, 0])[0]
        squares = np.sum((windows[:, 0] - table @ weights) ** 2) + 1e-300
        fits.append((count * np.log(squares) + lags * np.log(count), weights))
    weights, path = min(fits, key=lambda fit: fit[0])[1], list(past)
    for _ in range(steps):
        path.append(weights[0] + weights[1:] @ path[: -len(weights) : -1])
    return np.array(path[len(past) :])

"""Quantiles of simulated paths: of the variables, and of the report's indicators by year."""

from collections.abc import Iterator, Mapping

import numpy as np

from macroround.arrays import Floats
from macroround.config.models import Indicator
from macroround.config.project import ModelConfig
from macroround.data.formulas import TIME, calendar
from macroround.data.series import Area, find
from macroround.errors import context
from macroround.language import graph
from macroround.language.expressions import SERIES_FUNCTIONS, Function, Scope, parse_formula
from macroround.language.graph import Node
from macroround.language.source import Location
from macroround.periods import Period

QUANTILES = (0.05, 0.16, 0.35, 0.5, 0.65, 0.84, 0.95)

Draws = Mapping[str, Floats]  # by variable; each by projected period and replication
BandRow = tuple[str, str, float, float]


def band_rows(config: ModelConfig, draws: Draws) -> Iterator[BandRow]:
    for name, values in draws.items():
        yield from _quantiles(name, config.last_data + 1, values)


def fan_rows(config: ModelConfig, baseline: Area, draws: Draws) -> Iterator[BandRow]:
    first = (config.last_data + 1).first("annual")
    for label, indicator in config.report.indicators.items():
        with context(f"{config.folder.report}: indicators.{label}"):
            yield from _quantiles(label, first, annual_draws(config, indicator, baseline, draws))


def _quantiles(name: str, first: Period, values: Floats) -> Iterator[BandRow]:
    for step, row in enumerate(np.quantile(values, QUANTILES, axis=1).T.tolist()):
        yield from ((name, str(first + step), *pair) for pair in zip(QUANTILES, row, strict=True))


def annual_draws(config: ModelConfig, indicator: Indicator, baseline: Area, draws: Draws) -> Floats:
    """As the report shows it, by replication for each whole year from the first projected one."""
    frequency, projected = config.spec.frequency, config.last_data + 1
    before = (projected.first("annual") - 1).first(frequency)
    first = min(before, *(series.start for series in baseline.values()))
    levels = _evaluate(indicator.formula, baseline, draws, (first, projected, config.horizon))
    years = (config.horizon - before + 1) // before.per_year
    shown = levels[before - first :][: years * before.per_year]
    means = shown.reshape(years, before.per_year, -1).mean(axis=1)
    with np.errstate(all="ignore"):
        growth = 100 * (means[1:] / means[:-1] - 1)
    return {"growth": growth, "percent": 100 * means[1:], "level": means[1:]}[indicator.show]


def _evaluate(formula: str, baseline: Area, draws: Draws, dates: tuple[Period, ...]) -> Floats:
    """`data.formulas.compute` for all replications at once."""
    first, projected, last = dates
    count, known = next(iter(draws.values())).shape[1], dict[str, Floats]()

    def lookup(leaf: Node) -> Floats:
        if leaf.name not in known:
            series = calendar(first, last) if leaf.name == TIME else find(baseline, leaf.name)
            known[leaf.name] = np.tile(series.between(first, last).values[:, None], count)
            if leaf.name in draws:
                known[leaf.name][projected - first :] = draws[leaf.name]
        rows = np.arange(last - first + 1) + leaf.shift
        inside = (rows >= 0) & (rows < len(rows))
        return np.where(inside[:, None], known[leaf.name][rows * inside], np.nan)

    def values(node: Node) -> Floats:
        return np.broadcast_to(graph.evaluate(node, lookup), (last - first + 1, count))

    def whole_series(is_mean: bool) -> Function:
        def build(node: Node) -> Node:
            inner = values(node)
            found = np.nanmean(inner, axis=0) if is_mean else np.nancumsum(inner, axis=0)
            known[label := f"({len(known)})"] = np.broadcast_to(found, inner.shape)
            return graph.variable(label)

        return Function((1,), build)

    functions = SERIES_FUNCTIONS | {"mean": whole_series(True), "cumsum": whole_series(False)}
    scope = Scope(functions=functions, open_ended=True)
    return values(parse_formula(formula, scope, Location("formula")))

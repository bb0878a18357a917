"""The rows that a model's report.yaml asks for, and the years that tables cover."""

from collections.abc import Iterator, Mapping

from macroround.config.models import Indicator
from macroround.config.project import ModelConfig
from macroround.data.formulas import compute
from macroround.data.series import Area, Panel, Series
from macroround.errors import InputError, context
from macroround.periods import Period
from macroround.report.parts import Cell, Row

PROXY_MARK = "\N{DAGGER}"
PROXY_NOTE = f"{PROXY_MARK} Rests on a proxy: see the section on data."

_YEARS_AHEAD, _PLOTS_WITHOUT_SPEC = 10, 8


def indicators(model: ModelConfig, baseline: Panel) -> Mapping[str, Indicator]:
    """Those of the model's report.yaml, or else the level of every variable."""
    names = enumerate(next(iter(baseline.values())))
    return model.report.indicators or {
        name: Indicator(formula=name, show="level", chart=index < _PLOTS_WITHOUT_SPEC)
        for index, name in names
    }


def area_title(model: ModelConfig, area: str) -> str:
    return model.report.areas.get(area, area)


def levels(model: ModelConfig, chosen: Mapping[str, Indicator], area: str, series: Area) -> Area:
    """By label. The areas' total has only some of the variables, and so of the indicators."""
    found = {}
    for label, indicator in chosen.items():
        try:
            with context(f"{model.folder.report}: indicators.{label}"):
                found[label] = compute(indicator.formula, series)
        except InputError:
            if area != model.run.total and not indicator.optional:
                raise
    return found


def years_shown(model: ModelConfig, before: int) -> list[Period]:
    first = (model.last_data + 1).first("annual")
    last = min(model.horizon.last_complete("annual"), first + (_YEARS_AHEAD - 1))
    return (first - before).through(last)


def rows_of(shown: Mapping[str, Series], years: list[Period], decimals: int) -> Iterator[Row]:
    for label, series in shown.items():
        window = series.between(years[0], years[-1])
        pairs = zip(window.values.tolist(), window.filled.tolist(), strict=True)
        cells = [Cell(value, decimals, filled=filled) for value, filled in pairs]
        yield Row(f"{label} {PROXY_MARK}" if series.proxies else label, cells)

"""Tables and charts of a baseline and of its scenarios, in annual terms."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from macroround.config.models import Indicator
from macroround.config.project import ModelConfig
from macroround.config.scenarios import Scenario
from macroround.data.formulas import compute
from macroround.data.frequency import convert
from macroround.data.series import Area, Panel, Series
from macroround.errors import context
from macroround.periods import Period
from macroround.report.parts import Cell, Chart, Plot, Row, Section, Table

PROXY_MARK = "\N{DAGGER}"
PROXY_NOTE = f"{PROXY_MARK} Rests on a proxy: see the section on data."

_YEARS_BEFORE, _YEARS_CHARTED_BEFORE, _YEARS_AHEAD, _PLOTS_WITHOUT_SPEC = 3, 15, 10, 8
_BASELINE_UNITS = {"growth": "% change", "percent": "%", "level": "level"}
_SCENARIO_UNITS = {"growth": "%", "percent": "points", "level": "difference"}


def indicators(model: ModelConfig, baseline: Panel) -> Mapping[str, Indicator]:
    """Those of the model's report.yaml, or else the level of every variable."""
    names = enumerate(next(iter(baseline.values())))
    return model.report.indicators or {
        name: Indicator(formula=name, show="level", chart=index < _PLOTS_WITHOUT_SPEC)
        for index, name in names
    }


def area_title(model: ModelConfig, area: str) -> str:
    return model.report.areas.get(area, area)


def _annual(label: str, indicator: Indicator, series: Area, model: ModelConfig) -> Series:
    with context(f"{model.folder.report}: indicators.{label}"):
        return convert(compute(indicator.formula, series), "annual", "mean")


def _as_shown(level: Series, indicator: Indicator) -> Series:
    formulas = {"growth": "100*(x/x(-1) - 1)", "percent": "100*x", "level": "x"}
    return compute(formulas[indicator.show], {"x": level})


def _deviation(level: Series, base: Series, indicator: Indicator) -> Series:
    formulas = {"growth": "100*(x/b - 1)", "percent": "100*(x - b)", "level": "x - b"}
    return compute(formulas[indicator.show], {"x": level, "b": base})


def _years(model: ModelConfig, before: int) -> list[Period]:
    first = (model.last_data + 1).first("annual")
    return (first - before).through(
        min(model.horizon.last_complete("annual"), first + (_YEARS_AHEAD - 1))
    )


def _rows(shown: Mapping[str, Series], years: list[Period], decimals: int) -> Iterator[Row]:
    for label, series in shown.items():
        window = series.between(years[0], years[-1])
        pairs = zip(window.values.tolist(), window.filled.tolist(), strict=True)
        cells = [Cell(value, decimals, filled=filled) for value, filled in pairs]
        yield Row(f"{label} {PROXY_MARK}" if series.proxies else label, cells)


def _plots(
    shown: Mapping[str, Mapping[str, Series]], labels: list[str], years: list[Period]
) -> list[Plot]:
    x = np.array([year.year for year in years], dtype=float)
    return [
        Plot(
            label,
            {a: (x, own[label].between(years[0], years[-1]).values) for a, own in shown.items()},
        )
        for label in labels
    ]


def baseline_section(model: ModelConfig, baseline: Panel) -> Section:
    chosen = indicators(model, baseline)
    labels = {name: f"{name}, {_BASELINE_UNITS[i.show]}" for name, i in chosen.items()}
    shown = {
        area: {labels[n]: _as_shown(_annual(n, i, series, model), i) for n, i in chosen.items()}
        for area, series in baseline.items()
    }
    years = _years(model, _YEARS_BEFORE)
    notes = ["Shaded years are projections. Italics rest on data that were filled in.", PROXY_NOTE]
    tables = [
        Table(
            area_title(model, area),
            [str(year) for year in years],
            list(_rows(own, years, 1)),
            notes,
            shaded=range(_YEARS_BEFORE, len(years)),
        )
        for area, own in shown.items()
    ]
    charted = [labels[name] for name, indicator in chosen.items() if indicator.chart]
    plots = _plots(shown, charted, _years(model, _YEARS_CHARTED_BEFORE))
    chart = Chart("History and projection", plots, years[_YEARS_BEFORE - 1].year + 0.5)
    text = [model.spec.label, f"The projection uses the {model.run.parameters} parameters."]
    return Section("Projection", "projection", [" ".join(text).strip()], [chart], tables)


def scenario_section(
    model: ModelConfig, name: str, scenario: Scenario, baseline: Panel, outcome: Panel
) -> Section:
    chosen, first = indicators(model, baseline), model.last_data + 1
    labels = {label: f"{label}, {_SCENARIO_UNITS[i.show]}" for label, i in chosen.items()}
    shown: dict[str, dict[str, Series]] = {}
    for area, base in baseline.items():
        changed = base | {n: base[n].continued(first, s.values) for n, s in outcome[area].items()}
        shown[area] = {}
        for label, indicator in chosen.items():
            level, reference = (_annual(label, indicator, own, model) for own in (changed, base))
            deviation = _deviation(level, reference, indicator)
            shown[area][labels[label]] = replace(deviation, filled=np.zeros_like(deviation.filled))
    years = _years(model, 0) or _years(model, 1)
    tables = [
        Table(
            f"{area_title(model, area)}: deviations from the baseline",
            [str(year) for year in years],
            list(_rows(own, years, 2)),
            [PROXY_NOTE],
            folded=True,
        )
        for area, own in shown.items()
    ]
    charted = [labels[label] for label, indicator in chosen.items() if indicator.chart]
    chart = Chart(
        "Deviations of levels from the baseline", _plots(shown, charted, _years(model, 1))
    )
    return Section(f"Scenario: {scenario.title}", name, [scenario.description], [chart], tables)

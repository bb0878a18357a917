"""The tables and the chart of a baseline, in annual terms."""

from collections.abc import Sequence

import numpy as np

from macroround.config.project import ModelConfig
from macroround.data.formulas import compute
from macroround.data.frequency import convert
from macroround.data.series import Area, Panel
from macroround.report.indicators import (
    PROXY_NOTE,
    area_title,
    indicators,
    levels,
    rows_of,
    years_shown,
)
from macroround.report.parts import Chart, Plot, Section, Table
from macroround.store import Record

_YEARS_BEFORE, _YEARS_CHARTED_BEFORE = 3, 15
_BANDS = ((0.05, 0.95), (0.16, 0.84), (0.35, 0.65))
_UNITS = {"growth": "% change", "percent": "%", "level": "level"}
_FORMULAS = {"growth": "100*(x/x(-1) - 1)", "percent": "100*x", "level": "x"}


def baseline_section(model: ModelConfig, baseline: Panel, fans: Sequence[Record]) -> Section:
    chosen = indicators(model, baseline)
    labels = {name: f"{name}, {_UNITS[i.show]}" for name, i in chosen.items()}
    shown = {
        area: {
            labels[name]: compute(_FORMULAS[chosen[name].show], {"x": convert(x, "annual", "mean")})
            for name, x in levels(model, chosen, area, series).items()
        }
        for area, series in baseline.items()
    }
    years, is_real = (
        years_shown(model, _YEARS_BEFORE),
        bool(model.sources) and not model.spec.steady_state,
    )
    notes = ["Shaded years are projections. Italics rest on data that were filled in.", PROXY_NOTE]
    tables = [
        Table(
            area_title(model, area),
            [str(year) for year in years],
            list(rows_of(own, years, 1)),
            notes,
            shaded=range(_YEARS_BEFORE, len(years)),
            folded=not is_real or model.run.total not in (None, area),
        )
        for area, own in shown.items()
    ]
    charted = [labels[name] for name, indicator in chosen.items() if indicator.chart]
    text = [model.spec.label, f"The projection uses the {model.run.parameters} parameters."]
    text += [] if model.sources else ["It rests on no data: the source mappings declare a path."]
    charts = [_chart(model, shown, charted)] if is_real else []
    if fans:
        by_area = {
            a: {n: own[labels[n]] for n in chosen if labels[n] in charted}
            for a, own in shown.items()
        }
        charts = [_fan_chart(model, area, own, labels, fans) for area, own in by_area.items()]
    return Section("Projection", "projection", [" ".join(text).strip()], charts, tables)


def _chart(model: ModelConfig, shown: Panel, labels: list[str]) -> Chart:
    years = years_shown(model, _YEARS_CHARTED_BEFORE)
    x, plots = np.array([year.year for year in years], dtype=float), []
    for label in labels:
        found = {area: own[label] for area, own in shown.items() if label in own}
        lines = {
            area_title(model, area): (x, s.between(years[0], years[-1]).values)
            for area, s in found.items()
        }
        plots.append(Plot(label, lines))
    return Chart("History and projection", plots, years[_YEARS_CHARTED_BEFORE - 1].year + 0.5)


def _fan_chart(
    model: ModelConfig, area: str, shown: Area, labels: dict[str, str], fans: Sequence[Record]
) -> Chart:
    years = years_shown(model, _YEARS_CHARTED_BEFORE)
    x, plots = np.array([year.year for year in years], dtype=float), []
    cells = {
        (r["indicator"], r["quantile"], r["period"]): r["value"] for r in fans if r["area"] == area
    }
    for name, series in shown.items():
        path = series.between(years[0], years[-1]).values
        edges = [
            np.array(
                [
                    cells.get((name, q, str(year)), value)
                    for year, value in zip(years, path, strict=True)
                ]
            )
            for pair in _BANDS
            for q in pair
        ]
        plots.append(
            Plot(
                labels[name],
                {"Baseline": (x, path)},
                list(zip(edges[::2], edges[1::2], strict=True)),
            )
        )
    title = f"{area_title(model, area)}: history and projection, with bands of 30, 68 and 90%"
    return Chart(title, plots, years[_YEARS_CHARTED_BEFORE - 1].year + 0.5)

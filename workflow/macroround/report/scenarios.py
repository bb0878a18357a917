"""Tables and charts of scenarios, as deviations from the baseline."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from macroround.config.project import ModelConfig
from macroround.config.scenarios import Scenario
from macroround.data.formulas import calendar, compute
from macroround.data.frequency import convert
from macroround.data.series import Area, Panel, Series
from macroround.report.indicators import (
    PROXY_NOTE,
    area_title,
    indicators,
    levels,
    rows_of,
    years_shown,
)
from macroround.report.parts import Chart, Plot, Section, Table

_UNITS = {"growth": "%", "percent": "points", "level": "difference"}
_FORMULAS = {"growth": "100*(x/b - 1)", "percent": "100*(x - b)", "level": "x - b"}


def scenario_sections(
    model: ModelConfig,
    scenarios: Mapping[str, Scenario],
    baseline: Panel,
    outcomes: Mapping[str, Panel],
) -> list[Section]:
    """A scenario that another is compared with has no chart of its own."""
    comparison = _Comparison(model, baseline)
    changed = {name: comparison.levels_in(outcome) for name, outcome in outcomes.items()}
    compared = {other for scenario in scenarios.values() for other in scenario.compare_with}
    sections = []
    for name, scenario in scenarios.items():
        others = [other for other in scenario.compare_with if other in scenarios]
        areas = changed[name]
        lines = {
            (f"{scenarios[key].title}, {area}" if others else area_title(model, area)): (area, own)
            for key in (name, *others)
            for area, own in changed[key].items()
        }
        charts = [comparison.chart(lines)] if lines and (others or name not in compared) else []
        tables = [comparison.table(area, own) for area, own in areas.items()]
        text = [scenario.description, "" if areas else "Nothing differs from the baseline."]
        sections.append(Section(f"Scenario: {scenario.title}", name, text, charts, tables))
    return sections


class _Comparison:
    def __init__(self, model: ModelConfig, baseline: Panel) -> None:
        self.model, self.baseline = model, baseline
        self.chosen = model.report.scenario_indicators or indicators(model, baseline)
        self.reference = {a: levels(model, self.chosen, a, own) for a, own in baseline.items()}

    def levels_in(self, outcome: Panel) -> Panel:
        """The indicators of the areas that the scenario moves."""
        first, found = self.model.last_data + 1, Panel()
        for area, base in self.baseline.items():
            new = {name: base[name].continued(first, s.values) for name, s in outcome[area].items()}
            if not all(np.array_equal(s.values, base[n].values, True) for n, s in new.items()):
                found[area] = levels(self.model, self.chosen, area, base | new)
        return found

    def _label(self, name: str) -> str:
        return f"{name}, {_UNITS[self.chosen[name].show]}"

    def _deviation(self, name: str, level: Series, base: Series) -> Series:
        deviation = compute(_FORMULAS[self.chosen[name].show], {"x": level, "b": base})
        return replace(deviation, filled=np.zeros_like(deviation.filled))

    def table(self, area: str, own: Area) -> Table:
        years = years_shown(self.model, 0) or years_shown(self.model, 1)
        shown = {
            self._label(name): self._deviation(
                name, *(convert(s, "annual", "mean") for s in (level, self.reference[area][name]))
            )
            for name, level in own.items()
        }
        title = f"{area_title(self.model, area)}: deviations from the baseline"
        rows = list(rows_of(shown, years, 2))
        return Table(title, [str(year) for year in years], rows, [PROXY_NOTE], folded=True)

    def chart(self, lines: Mapping[str, tuple[str, Area]]) -> Chart:
        """At the model's own frequency, from the last period of data."""
        first = self.model.last_data
        last = max(first + 1, years_shown(self.model, 1)[-1].last(first.frequency))
        dates, plots = calendar(first, last).values, []
        for name in (name for name, indicator in self.chosen.items() if indicator.chart):
            deviations = {
                label: self._deviation(name, own[name], self.reference[area][name])
                for label, (area, own) in lines.items()
                if name in own
            }
            paths = {
                label: (dates, s.between(first, last).values) for label, s in deviations.items()
            }
            plots.append(Plot(self._label(name), paths))
        return Chart("Deviations from the baseline", plots)

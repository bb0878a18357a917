"""Where a number in a round came from, as lines of text."""

import math
from collections.abc import Iterable, Iterator
from pathlib import Path

from macroround import store
from macroround.audit.built import Built
from macroround.audit.lineage import Tracer, describe
from macroround.audit.step_inputs import names_in
from macroround.data.formulas import compute
from macroround.data.frequency import convert
from macroround.errors import InputError, suggest
from macroround.language import graph
from macroround.language.definitions import subject
from macroround.language.model import Equation
from macroround.language.printing import to_text
from macroround.periods import Period
from macroround.projection.areas import qualify, trend_name
from macroround.projection.contributions import ADD_FACTOR, by_term


def _indented(lines: Iterable[str]) -> Iterator[str]:
    return (f"  {line}" for line in lines)


class Explainer:
    def __init__(self, built: Built) -> None:
        self.built, self.model, self.area = built, built.model, built.area
        self.panel, self.tracer = built.baseline, Tracer(built)
        self.data = store.read_panel(built.file("data")).get(built.area, {})
        self.series = self.data | self.panel[built.area]

    def explain(self, name: str, period: Period) -> Iterator[str]:
        """`name` is a variable, or else a row of the report."""
        frequency, indicators = self.model.spec.frequency, self.model.report.indicators
        if period.per_year > self.model.last_data.per_year:
            raise InputError(f"{period} is {period.frequency}, but the model is {frequency}.")
        if name not in self.series and name not in indicators:
            hint = suggest(name, [*self.series, *indicators])
            raise InputError(f"{self.model.name} has no variable '{name}' in {self.area}.{hint}")
        parts = period.first(frequency).through(period.last(frequency))
        if name not in self.series:
            yield from self._indicator(name, period)
        elif math.isnan(mean := self.series[name].mean_over(period)):
            own = self.series[name].trimmed()
            raise InputError(
                f"{name} has no value for {period}. It runs from {own.start} to {own.end}."
            )
        elif len(parts) > 1:
            yield f"{name} {period} = {mean:.10g}, the mean of:"
            yield from _indented(self._value(name, part) for part in parts)
        else:
            yield from self._variable(name, period)

    def _value(self, name: str, period: Period, area: str = "") -> str:
        series = self.panel[area][name] if area else self.series[name]
        status = " (projection)" * (period > self.model.last_data)
        return (
            f"{qualify(name, area) if area else name} {period} = {describe(series, period)}{status}"
        )

    def _indicator(self, name: str, period: Period) -> Iterator[str]:
        indicator, frequency = self.model.report.indicators[name], self.model.spec.frequency
        level, grows = (
            convert(compute(indicator.formula, self.series), period.frequency, "mean"),
            indicator.show == "growth",
        )
        value = level.at(period) * (100 if indicator.show == "percent" else 1)
        value = 100 * (value / level.at(period - 1) - 1) if grows else value
        how = {"growth": "the change in per cent of", "percent": "100 times", "level": ""}[
            indicator.show
        ]
        what = f"{how} the mean of {indicator.formula}".strip()
        yield f"{name} {period} = {value:.10g}: {what}, with"
        for other, shift in names_in(indicator.formula):
            for part in (period - grows).first(frequency).through(period.last(frequency)):
                yield from _indented(
                    [self._value(other, part + shift)] if other in self.series else []
                )

    def _variable(self, name: str, period: Period) -> Iterator[str]:
        series = self.series[name]
        symbol = self.built.text.symbols.get(name) if self.area != self.model.run.total else None
        about = [symbol.attributes.get("long_name") if symbol else "", series.unit]
        yield ", ".join(filter(None, [self._value(name, period), *about]))
        if self.area == self.model.run.total:
            yield from self._total(name, period)
        elif (
            period <= self.model.last_data
            and name in self.data
            and self.data[name].at(period) == series.at(period)
        ):
            yield from self.tracer.trace(name, period)
        else:
            if period <= self.model.last_data:
                yield "It is not in the data: the model makes it from the series that are."
            elif series.origin != "solved":
                yield f"An assumption: {series.origin}."
            if name in self.built.text.endogenous:
                yield from self._solved(name, period)
            elif period > self.model.last_data:
                yield f"It goes on from {self._value(name, self.model.last_data)}."
            yield from self._judgement(name, period) if period > self.model.last_data else ()

    def _total(self, name: str, period: Period) -> Iterator[str]:
        totals = self.model.spec.totals
        weight = (totals.indices | totals.means).get(name)
        kind = "chain-linked index" if name in totals.indices else "mean"
        yield f"The {kind}, weighted by {weight}, of:" if weight else "The sum of:"
        yield from _indented(self._value(name, period, area) for area in self.model.run.areas)

    def _solved(self, name: str, period: Period) -> Iterator[str]:
        equations = self.built.equations
        own = [equation for equation in equations if subject(equation) == name]
        if not own:
            own = [e for e in equations if name in graph.names([e.residual])]
            yield "No equation has it on its left. It is solved with the others, from these:"
        if name in self.model.spec.shared:
            yield f"All areas share it, and {self.model.run.areas[0]}'s equation sets it."
        if trend := self.built.solution.get(trend_name(qualify(name, self.area))):
            yield f"The equations have it less its trend, which is {describe(trend, period)}."
        for equation in own:
            yield from self._equation(equation, period)

    def _equation(self, equation: Equation, period: Period) -> Iterator[str]:
        built, window = self.built, self.built.window(period, period)
        file = Path(equation.where.file)
        file = (
            file.relative_to(built.config.root) if file.is_relative_to(built.config.root) else file
        )
        yield f"\nEquation '{equation.name}', {file}:{equation.where.line}"
        yield f"  {to_text(equation.lhs)} = {to_text(equation.rhs)}\nTerms"
        factors = store.read_panel(built.file("add_factors"), "equation").get(self.area, {})
        terms = {label: series.values[0] for label, series in by_term(equation, window).items()}
        for label, value in terms.items():
            if label != ADD_FACTOR or equation.name in factors or abs(value) > 1e-6:
                yield f"  {value:>17.10g}  {label}"
        yield "Variables"
        leaves = graph.leaves([equation.residual])
        for leaf in leaves:
            yield f"  {window.values(leaf)[0]:>17.10g}  {leaf.name} in {period + leaf.shift}"
        records = {record["parameter"]: record for record in built.records("parameters")}
        for number, name in enumerate(graph.names([equation.residual], "parameter")):
            record = records[name]
            error = (
                ""
                if math.isnan(record["std_error"])
                else f", standard error {record['std_error']:.3g}"
            )
            yield (
                "Parameters\n" * (not number)
                + f"  {record['value']:>17.10g}  {name}: {record['source']}{error}"
            )
        if period > self.model.last_data and equation.name in factors:
            yield f"The add-factor's rule, before judgement: {factors[equation.name].origin}."
        for leaf in leaves if period <= self.model.last_data else ():
            if leaf.name in self.data and period + leaf.shift <= self.model.last_data:
                yield from self.tracer.trace(leaf.name, period + leaf.shift)

    def _judgement(self, name: str, period: Period) -> Iterator[str]:
        records = self.built.records("judgement")
        effects = [
            r for r in records if (r["variable"], r["period"]) == (name, str(period)) and r["value"]
        ]
        if not effects:
            yield "\nNo judgement moves it."
            return
        free = store.read_panel(self.built.file("without_judgement"))[self.area][name]
        yield f"\nJudgement\n  {free.at(period):>17.10g}  without any"
        entries = {entry.name: entry for entry in self.model.judgement}
        for record in effects:
            entry = entries.get(record["entry"])
            why = f", by {entry.owner}, until {entry.expires}: {entry.reason}" if entry else ""
            yield f"  {record['value']:>+17.10g}  {record['entry']}{why}"

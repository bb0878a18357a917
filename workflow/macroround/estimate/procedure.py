"""Estimate a model for one area, and lay the results out as rows."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from macroround.config.runs import ModelConfig
from macroround.data.formulas import Window
from macroround.errors import InputError, context
from macroround.estimate import diagnostics
from macroround.estimate.parameters import ParameterSet
from macroround.estimate.roots import implied_roots, log_slopes
from macroround.estimate.rows import AreaEstimates, EquationRow, ParameterRow, StatisticRow
from macroround.estimate.tasks import Task, Vocabulary, plan_tasks
from macroround.language import graph
from macroround.language.graph import Node
from macroround.language.model import ModelFile, find_equation
from macroround.series import Area


def estimate_area(
    config: ModelConfig,
    model: ModelFile,
    data: Area,
    area: str,
    done: Mapping[str, AreaEstimates],
    seed: int,
    with_statistics: bool,
) -> AreaEstimates:
    """`done` has the areas that this one borrows parameters from."""
    layout = _Layout(config, model, data, area, _borrowed(config, area, done))
    with context(f"area {area}"):
        use_published = config.run.parameters == "published"
        if use_published and not layout.paper.published:
            raise InputError(
                f"{config.folder.published} has no values for it. Name another area's column "
                f"with 'published_as' in {config.folder.spec}."
            )
        simulated = layout.paper if use_published else layout.estimated
        if not with_statistics:
            rows = list(layout.for_simulation(simulated))
            return AreaEstimates(rows, rows, [], [])
        random = np.random.default_rng([seed, config.run.areas.index(area)])
        drawn = (simulated.drawn(random) for _ in range(config.run.parameter_draws))
        return AreaEstimates(
            list(layout.parameters(layout.estimated)),
            list(layout.for_simulation(simulated)),
            [*(row for task in layout.tasks for row in layout.statistics(task)), *layout.roots()],
            [layout.equation(task) for task in layout.tasks],
            [{row.parameter: row.value for row in layout.for_simulation(one)} for one in drawn],
        )


def _borrowed(
    config: ModelConfig, area: str, done: Mapping[str, AreaEstimates]
) -> dict[str, float]:
    found = {}
    for name, lender in config.spec.borrowed.items():
        if lender != area and config.run.estimate:
            values = (
                {row.parameter: row.value for row in done[lender].estimates}
                if lender in done
                else {}
            )
            if name not in values:
                raise InputError(
                    f"{area} borrows '{name}' from {lender}, which the run must estimate."
                )
            found[name] = values[name]
    return found


class _Layout:
    def __init__(
        self,
        config: ModelConfig,
        model: ModelFile,
        data: Area,
        area: str,
        borrowed: Mapping[str, float],
    ) -> None:
        self.config, self.model, self.area = config, model, area
        self.column = config.published_column(area)
        with context(config.folder.spec):
            words, sample = Vocabulary(model, data, config.spec), config.run.sample
        self.printed = config.published.column(self.column)
        with context(config.folder.published):
            published = _formulas(
                {n: v.value for n, v in self.printed.items()}, words, "parameters"
            )
        span = Window(data, min(series.start for series in data.values()), config.last_data)
        with context(config.folder.spec):
            calibration = _formulas(config.spec.calibration, words, "calibration")
            self.replaced = _formulas(config.spec.simulate_with, words, "simulate_with")
            self.tasks = list(plan_tasks(config.spec, words, area, sample)) * config.run.estimate
            self.estimated, self.paper = (
                ParameterSet(
                    words,
                    self.tasks,
                    calibration,
                    published,
                    span,
                    sample,
                    config.run.exclude,
                    as_published,
                    borrowed,
                )
                for as_published in (not config.run.estimate, True)
            )

    def for_simulation(self, chosen: ParameterSet) -> Iterator[ParameterRow]:
        for row in self.parameters(chosen):
            value = chosen.evaluate(self.replaced.get(row.parameter, graph.number(row.value)))
            changed = row._replace(value=value, std_error=math.nan, source="calibrated")
            yield row if value == row.value else changed

    def roots(self) -> Iterator[StatisticRow]:
        chosen = self.estimated
        for name, variable in self.config.spec.roots.items():
            with context(f"{self.config.folder.spec}: roots.{name}"):
                equation = find_equation(self.model.equations, name)
                slopes = log_slopes(equation, variable, chosen.words.definitions)
                if not slopes:
                    raise InputError(f"'{variable}' is not in {equation}.")
            window = chosen.window(chosen.sample, chosen.values_in(slopes.values()))
            for label, value in implied_roots(slopes, window).items():
                yield self._statistic(name, label, value, math.nan)

    def _statistic(self, equation: str, name: str, value: float, error: float) -> StatisticRow:
        printed = self.config.published.statistics.get(equation, {}).get(name, {})
        return StatisticRow(
            self.area, equation, name, value, error, printed.get(self.column, math.nan)
        )

    def parameters(self, chosen: ParameterSet) -> Iterator[ParameterRow]:
        first_use = {
            name: equation.name
            for equation in reversed(self.model.equations)
            for name in graph.names([equation.lhs, equation.rhs], "parameter")
        }
        # Where nothing is estimated, a parameter still belongs with the equation that would be.
        for key, entry in self.config.spec.estimation.items():
            first_use |= {
                name: key for name in (*entry.parameters, *entry.restrict) if name in first_use
            }
        first_use |= {name: task.equation for name, task in chosen.task_of.items()}
        if self.config.spec.steady_state:  # It needs them all.
            first_use = dict.fromkeys(self.model.parameters, "calibration") | first_use
        for name in filter(first_use.__contains__, chosen.words.parameters):
            value, source, task = chosen.value(name), chosen.source(name), chosen.task_of.get(name)
            printed = self.printed.get(name)
            printed_error = printed.std_error if printed and printed.std_error else math.nan
            if source == "published":
                error = printed_error
            else:
                error = _std_error(chosen, task, graph.parameter(name)) if task else math.nan
            yield ParameterRow(
                self.area,
                task.equation if task else first_use[name],
                name,
                value,
                error,
                source,
                self.paper.value(name) if printed else math.nan,
                printed_error,
            )

    def statistics(self, task: Task) -> list[StatisticRow]:
        chosen = self.estimated
        estimate = chosen.outcome(task).estimate
        found = {
            name: (value, math.sqrt(estimate.variance_of(graph.parameter(name), {})))
            for name, value in estimate.values.items()
            if name not in task.parameters  # the dummies
        }
        for label, formula in task.derived.items():
            found[label] = chosen.evaluate(formula), _std_error(chosen, task, formula)
        coefficient = task.lagged_coefficient
        lagged = _variance(chosen, task, coefficient) if coefficient else None
        plain = (
            diagnostics.brief_statistics(estimate)
            if task.is_auxiliary
            else diagnostics.all_statistics(estimate, list(task.sides), lagged, task.long_run)
        )
        found |= {name: (value, math.nan) for name, value in plain.items()}
        return [self._statistic(task.equation, name, *pair) for name, pair in found.items()]

    def equation(self, task: Task) -> EquationRow:
        outcome = self.estimated.outcome(task)
        periods, notes = outcome.estimate.periods, outcome.notes + outcome.estimate.notes
        series = graph.names(task.nodes)
        first, last = str(periods[0]), str(periods[-1])
        return EquationRow(
            self.area, task.equation, task.method, first, last, " ".join(series), " ".join(notes)
        )


def _formulas(texts: dict[str, str], words: Vocabulary, section: str) -> dict[str, Node]:
    with context(section):
        for name in texts:
            words.check_parameter(name)
    return {name: words.scalar(text, f"{section}.{name}") for name, text in texts.items()}


def _variance(chosen: ParameterSet, task: Task, formula: Node) -> float:
    outcome = chosen.outcome(task)
    node = chosen.restricted(formula, task, outcome.published)
    return outcome.estimate.variance_of(node, chosen.values_in([node], but=outcome.estimate.names))


def _std_error(chosen: ParameterSet, task: Task, formula: Node) -> float:
    """NaN for what does not depend on any freely estimated parameter."""
    return math.sqrt(max(0, _variance(chosen, task, formula))) or math.nan

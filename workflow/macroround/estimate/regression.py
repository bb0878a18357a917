"""Estimate one equation, given as an expression graph, on one area's data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from macroround.arrays import Flags, Floats
from macroround.data.formulas import Window
from macroround.errors import InputError
from macroround.estimate.least_squares import Fit, Problem, minimise
from macroround.language import graph
from macroround.language.calculus import gradient
from macroround.language.graph import ZERO, Node
from macroround.language.printing import to_text
from macroround.periods import Period

Bounds = tuple[float | None, float | None]


@dataclass(frozen=True)
class Regression:
    """`lhs = rhs + dummies + error`. Parameters other than the `free` ones are the window's."""

    lhs: Node
    rhs: Node
    free: Mapping[str, float]  # with their starting values
    bounds: Mapping[str, Bounds] = field(default_factory=dict)
    instruments: Sequence[Node] = ()  # a constant and the dummies are added
    dummies: Sequence[Period] = ()


@dataclass(frozen=True)
class Estimate:
    """The free parameters come first in `fit`, and then the dummies."""

    names: list[str]
    fit: Fit
    dependent: Floats
    periods: list[Period]
    notes: list[str]

    @property
    def values(self) -> dict[str, float]:
        return dict(zip(self.names, self.fit.values.tolist(), strict=True))

    @property
    def on_bound(self) -> dict[str, float]:
        hits = zip(self.values.items(), self.fit.on_bound, strict=True)
        return dict(pair for pair, is_hit in hits if is_hit)

    def variance_of(self, formula: Node, others: Mapping[str, float]) -> float:
        """The variance of a function of the parameters, by the delta method."""
        values, slopes = {**others, **self.values}, gradient(formula, lambda _: True)
        nodes = [slopes.get(graph.parameter(name), ZERO) for name in self.names]
        direction = np.array([graph.evaluate(node, lambda n: values[n.name]) for node in nodes])
        return float(direction @ self.fit.covariance @ direction)


def regress(regression: Regression, window: Window) -> Estimate:
    """Estimate on the periods of `window` for which the equation and instruments have data."""
    residual = regression.lhs - regression.rhs
    usable = _usable_periods([residual, *regression.instruments], window)
    periods = [window.first + position for position in np.flatnonzero(usable)]
    dummies, notes = _dummies(regression.dummies, periods)
    names = [*regression.free, *dummies]
    if len(periods) <= len(names):
        raise InputError(
            f"the sample from {window.first} to {window.last} has {len(periods)} usable periods "
            f"for {len(names)} coefficients.{_shortest(residual, window)}"
        )
    if missing := periods[-1] - periods[0] + 1 - len(periods):
        notes.append(f"{missing} periods within the sample lack data and are left out.")

    data = {leaf: window.values(leaf)[usable] for leaf in graph.leaves([residual, regression.lhs])}
    slopes = gradient(residual, lambda leaf: leaf.op == "parameter")
    if absent := [name for name in regression.free if graph.parameter(name) not in slopes]:
        raise InputError(f"the parameter '{absent[0]}' has no effect in this equation.")
    derivatives = [slopes[graph.parameter(name)] for name in regression.free]
    indicators = np.array(list(dummies.values())).reshape(len(dummies), len(periods)).T

    def evaluate(nodes: list[Node], values: Floats) -> list[Floats]:
        known = {**window.parameters, **dict(zip(names, values, strict=True))}
        found = graph.evaluate_all(nodes, lambda n: data[n] if n in data else known[n.name])
        return [np.broadcast_to(found[node], len(periods)) for node in nodes]

    lower, upper = (
        np.array([regression.bounds.get(name, (None, None)) for name in names], dtype=float)
        .reshape(-1, 2)
        .T
    )
    problem = Problem(
        names,
        lambda v: evaluate([residual], v)[0] - indicators @ v[len(derivatives) :],
        lambda v: np.column_stack([*evaluate(derivatives, v), -indicators]),
        np.where(np.isnan(lower), -np.inf, lower),
        np.where(np.isnan(upper), np.inf, upper),
        _instruments(regression.instruments, window, usable, indicators),
    )
    start = np.array([*regression.free.values(), *np.zeros(len(dummies))])
    start = np.clip(start, problem.lower, problem.upper)
    # Name the period and the term if the data put a logarithm or a ratio out of its range.
    replace(
        window, parameters={**window.parameters, **dict(zip(names, start, strict=True))}
    ).evaluate(residual)
    middle = np.where(np.isnan(lower + upper), start, (lower + upper) / 2)
    fit = minimise(problem, [start] if np.array_equal(start, middle) else [start, middle])
    return Estimate(names, fit, evaluate([regression.lhs], fit.values)[0], periods, notes)


def _usable_periods(nodes: list[Node], window: Window) -> Flags:
    usable = np.ones(max(0, window.last - window.first + 1), dtype=bool)
    for leaf in graph.leaves(nodes):
        usable &= np.isfinite(window.series(leaf).values)
    return usable


def _shortest(residual: Node, window: Window) -> str:
    counts = {
        leaf: np.isfinite(window.series(leaf).values).sum() for leaf in graph.leaves([residual])
    }
    leaf = min(counts, key=lambda leaf: counts[leaf], default=None)
    if leaf is None or leaf.name not in window.area:
        return ""
    series = window.area[leaf.name]
    return f" It needs {to_text(leaf)}, and {leaf.name} runs from {series.start} to {series.end}."


def _dummies(dates: Sequence[Period], periods: list[Period]) -> tuple[dict[str, Floats], list[str]]:
    """A column for each dummy that is 1 somewhere in the sample, and a note on each other one."""
    columns, notes = {}, []
    for date in dates:
        column = np.array([date.first(p.frequency) <= p <= date.last(p.frequency) for p in periods])
        if column.any():
            columns[f"dummy_{date}"] = column.astype(float)
        else:
            notes.append(f"The dummy for {date} is outside the sample and is left out.")
    return columns, notes


def _instruments(
    nodes: Sequence[Node], window: Window, usable: Flags, dummies: Floats
) -> Floats | None:
    if not nodes:
        return None
    columns = [window.evaluate(node).values[usable] for node in nodes]
    return np.column_stack([np.ones(usable.sum()), *columns, dummies])

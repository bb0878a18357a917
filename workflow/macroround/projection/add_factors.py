"""Continue each equation's residual over the projection, by a stated rule."""

from dataclasses import replace

import numpy as np

from macroround.arrays import Floats
from macroround.config.assumptions import AddFactorRule
from macroround.data.series import Area
from macroround.errors import InputError, context, suggest
from macroround.language.expressions import parse_sides
from macroround.language.model import Equation
from macroround.language.source import Location
from macroround.periods import Period
from macroround.projection.areas import JointModel, in_area, unqualify
from macroround.projection.assumptions import extend, model_assumptions
from macroround.projection.history import to_paths
from macroround.solve.backward import solve_backward
from macroround.solve.derivatives import derivatives_of
from macroround.solve.system import System, add_factor_name

_SETTLING_YEARS = 10  # after which the balanced path is taken to have left the cycle behind


def rules_of(model: JointModel) -> dict[str, AddFactorRule]:
    """By joint equation name. The round's rules, its `default` too, come before the model's."""
    own, stated = model.config.spec.add_factors, model.config.run.add_factors
    names = {unqualify(equation)[0] for equation in model.behavioural}
    for section in (own, stated, model.config.spec.balanced_path):
        for name in section:
            if name not in (*names, "default"):
                hint = suggest(name, sorted(names))
                raise InputError(f"'{name}' is not an equation with an add-factor.{hint}")
    rules = {}
    for equation in model.behavioural:
        name = unqualify(equation)[0]
        options = [stated.get(name), stated.get("default"), own.get(name), own.get("default")]
        rules[equation] = next(filter(None, options), AddFactorRule())
    return rules


def continue_residuals(model: JointModel, history: Area, last: Period) -> Area:
    """The add-factors through `last`: a long-run value, and a fading gap to the last residual."""
    rules, last_data = rules_of(model), model.config.last_data
    years_ahead = np.arange(1, last - last_data + 1) / last_data.per_year
    needs_path = any(rule.long_run == "balanced" for rule in rules.values())
    with context("the balanced path"):
        balanced = _balanced_residuals(model, history, last) if needs_path else {}
    continued = {}
    for equation, rule in rules.items():
        past = history[add_factor_name(equation)]
        if np.isnan(latest := past.at(last_data)):
            raise InputError(
                f"equation '{equation}' has no residual for {last_data}: data are lacking."
            )
        long_run = np.zeros(len(years_ahead))
        if rule.long_run == "mean":
            recent = past.between(last_data - (rule.years * last_data.per_year - 1), last_data)
            long_run += np.nanmean(recent.values)
        elif rule.long_run == "balanced":
            long_run = balanced[equation]
        values = long_run + rule.persistence**years_ahead * (latest - long_run[0])
        series = past.continued(last_data + 1, values)
        continued[add_factor_name(equation)] = replace(series, origin=describe(rule))
    return continued


def describe(rule: AddFactorRule) -> str:
    if rule.persistence == 1 and rule.long_run != "balanced":
        return "held at the last residual"
    target = {
        "zero": "zero",
        "mean": f"its mean over the last {rule.years} years",
        "balanced": "its value on the balanced growth path",
    }[rule.long_run]
    return f"moves to {target}, keeping {rule.persistence:g} of the gap a year"


def _balanced_residuals(model: JointModel, history: Area, last: Period) -> dict[str, Floats]:
    """What each equation needs in order to hold on the model's balanced growth path.

    The path uses the model's own assumptions and never the round's. Otherwise the add-factors
    would undo whatever a forecaster assumes.
    """
    first = model.config.last_data + 1
    settled = _SETTLING_YEARS * first.per_year
    end = max(last, first + settled)
    exogenous = extend(model, history, model_assumptions(model), end + model.system.max_lead)
    equations = tuple(_anchor(equation, model) for equation in model.system.equations)
    anchored = System(equations, model.system.endogenous, model.system.exogenous)
    widest = max(anchored, model.system, key=lambda system: system.max_lag)
    paths = to_paths(widest, history | exogenous, first, end)
    for equation in model.behavioural:
        paths[add_factor_name(equation)][:] = 0
    solve_backward(anchored, paths)
    residuals = derivatives_of(model.system).residuals(paths.values[:, :, 0], paths.span)
    periods = np.maximum(np.arange(last - first + 1), settled)
    return {e.name: row[periods] for e, row in zip(model.system.equations, residuals, strict=True)}


def _anchor(equation: Equation, model: JointModel) -> Equation:
    name, area = unqualify(equation.name)
    text = model.config.spec.balanced_path.get(name)
    if text is None:
        return equation
    where = Location(f"{model.config.folder.spec}: balanced_path.{name}")
    sides = parse_sides(text, model.scope(area), where)
    if len(sides) != 2:
        raise InputError(f"{where}: expected an equation with one '='.")
    return Equation(equation.name, in_area(sides[0], area), in_area(sides[1], area), where)

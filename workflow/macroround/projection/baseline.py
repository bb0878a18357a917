"""The baseline: history with its residuals, continued under the round's assumptions."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from macroround.projection.add_factors import continue_residuals, rules_of
from macroround.projection.areas import JointModel, unqualify
from macroround.projection.assumptions import check_complete, extend, round_assumptions
from macroround.projection.balanced import balanced_path
from macroround.projection.history import (
    complete_history,
    simulate_history,
    steady_history,
    to_paths,
    to_series,
)
from macroround.series import Area, Panel
from macroround.solve import stability
from macroround.solve.backward import solve_backward
from macroround.solve.plan import Entry, Fix, Shock
from macroround.solve.simulation import Simulator
from macroround.solve.system import Paths, Swap, add_factor_name


@dataclass(frozen=True)
class Baseline:
    variables: Panel  # up to the horizon: the model's, and the helpers of the assumptions
    add_factors: Panel  # up to the horizon, by equation
    solution: Area  # all that was solved, by joint name, for scenarios to start from


@dataclass(frozen=True)
class Checks:
    history_from: str
    history_error: float
    largest_root: float  # NaN if there is no unique stable solution
    root_detail: str


def project(model: JointModel, data: Panel, with_checks: bool = True) -> tuple[Baseline, Checks]:
    system, first, end = model.system, model.config.last_data + 1, model.end
    is_steady = model.config.spec.steady_state
    history = complete_history(model, steady_history(model) if is_steady else data)
    beyond = end + system.max_lead
    check_complete(model, rules := round_assumptions(model))
    assumed = extend(model, history, rules, beyond)
    imposed = {name: model.own_add_factor(name) for name in assumed if name in system.endogenous}

    residuals, reference = {}, None
    settling = [rule.settle for rule in rules_of(model).values() if rule.long_run == "balanced"]
    if is_steady:
        levels = {name: history[name].trimmed().values[-1] for name in system.names}
        reference = to_paths(system, {}, first, end)
        reference.values[:] = np.array(list(levels.values()))[:, None, None]
    elif system.looks_ahead or settling:
        settled = first + max(settling, default=0) * first.per_year
        reference = balanced_path(model, history, max(end, settled))
        residuals = {
            e: reference[add_factor_name(e)][reference.first :, 0] for e in model.behavioural
        }
    factors = continue_residuals(model, history, beyond, residuals)
    paths = to_paths(system, history | assumed | factors, first, end)
    if reference and system.looks_ahead:
        reference = to_paths(system, to_series(reference, first), first, end)
        plan = list(_departures(paths, reference, system.exogenous, imposed))
        paths = Simulator(system, model.config.spec.terminal).run(reference, plan).paths
    else:
        columns = range(paths.first, paths.span.stop)
        solve_backward(
            system, paths, [Swap(name, factor, columns) for name, factor in imposed.items()]
        )

    solved = _solved(history | assumed | factors, paths, model)
    variables = {
        name: replace(solved[name], origin="solved") for name in system.endogenous
    } | assumed
    by_equation = {e: solved[add_factor_name(e)] for e in model.behavioural}
    for name, factor in imposed.items():
        equation = next(e for e in by_equation if add_factor_name(e) == factor)
        by_equation[equation] = replace(
            solved[factor], origin=f"puts {unqualify(name)[0]} on its assumed path"
        )
    baseline = Baseline(
        by_area({name: replace(s, unit=model.unit(name)) for name, s in variables.items()}, model),
        by_area(
            {e: replace(s, unit="that of the left side") for e, s in by_equation.items()}, model
        ),
        to_series(paths, first),
    )
    if not with_checks:
        return baseline, Checks("", np.nan, np.nan, "")
    start, error = simulate_history(system, history, first - 1)
    root = (
        stability.long_run_root(system, paths)
        if system.looks_ahead
        else stability.largest_root(system, paths, paths.span.stop - 1)
    )
    return baseline, Checks(str(start), error, *root)


def _solved(past: Area, paths: Paths, model: JointModel) -> Area:
    first = model.config.last_data + 1
    return {name: past[name].continued(first, paths[name][paths.span, 0]) for name in paths.names}


def _departures(
    wanted: Paths, reference: Paths, exogenous: tuple[str, ...], imposed: dict[str, str]
) -> Iterator[Entry]:
    """The baseline as a plan on the balanced path, from which it can then be approached."""
    for name in exogenous:
        distance = (wanted[name] - reference[name])[wanted.first :, 0]
        if distance.any() and name not in imposed.values():
            yield Shock(name, distance)
    for name, factor in imposed.items():
        yield Fix(name, wanted[name][wanted.span, 0], instrument=factor)


def by_area(series: Area, model: JointModel) -> Panel:
    panel: Panel = {}
    for qualified, item in series.items():
        name, area = unqualify(qualified)
        panel.setdefault(area, {})[name] = item.between(item.start, model.config.horizon)
    return panel

"""The baseline: history with its residuals, continued under the round's assumptions."""

from dataclasses import dataclass, replace

from macroround.data.series import Area, Panel
from macroround.errors import InputError
from macroround.periods import Period
from macroround.projection.add_factors import continue_residuals
from macroround.projection.areas import JointModel, qualify, unqualify
from macroround.projection.assumptions import extend, round_assumptions
from macroround.projection.history import complete_history, simulate_history, to_paths
from macroround.solve.backward import solve_backward
from macroround.solve.stability import largest_root
from macroround.solve.system import add_factor_name


@dataclass(frozen=True)
class Baseline:
    variables: Panel  # the model's, and the helpers of the assumptions
    add_factors: Panel  # by equation


@dataclass(frozen=True)
class Checks:
    history_from: Period
    history_error: float
    largest_root: float
    root_variable: str


def project(model: JointModel, data: Panel) -> tuple[Baseline, Checks]:
    system, first, last = model.system, model.config.last_data + 1, model.config.horizon
    if system.looks_ahead:
        raise InputError(
            f"{model.config.folder.equations}: a round takes only models without leads of "
            "endogenous variables."
        )
    history = complete_history(model, data)
    exogenous = extend(model, history, round_assumptions(model), last + system.max_lead)
    factors = continue_residuals(model, history, last)
    paths = to_paths(system, history | exogenous | factors, first, last)
    solve_backward(system, paths)

    solved = {
        name: replace(history[name].continued(first, paths[name][paths.span, 0]), origin="solved")
        for name in system.endogenous
    }
    variables = {
        name: replace(s, unit=model.unit(name)) for name, s in (solved | exogenous).items()
    }
    unit = "that of the equation's left side"
    by_equation = {e: replace(factors[add_factor_name(e)], unit=unit) for e in model.behavioural}
    checks = Checks(
        *simulate_history(system, history, first - 1),
        *largest_root(system, paths, paths.span.stop - 1),
    )
    return Baseline(_by_area(variables), _by_area(by_equation)), checks


def joint_series(baseline: Baseline) -> Area:
    """The baseline's series under the names that they have in the joint system."""
    series = {
        qualify(n, area): s for area, own in baseline.variables.items() for n, s in own.items()
    }
    for area, own in baseline.add_factors.items():
        series |= {add_factor_name(qualify(equation, area)): s for equation, s in own.items()}
    return series


def _by_area(series: Area) -> Panel:
    panel: Panel = {}
    for qualified, item in series.items():
        name, area = unqualify(qualified)
        panel.setdefault(area, {})[name] = item
    return panel

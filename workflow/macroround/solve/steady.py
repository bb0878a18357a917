"""The steady state: the values at which a model stays if its exogenous variables do."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from macroround.arrays import Floats
from macroround.errors import SolveError
from macroround.language import graph
from macroround.language.graph import Node
from macroround.language.model import Equation, rewrite_equations
from macroround.language.printing import why_undefined
from macroround.solve.derivatives import derivatives_of
from macroround.solve.newton import newton
from macroround.solve.system import Paths, System

_TOLERANCE = 1e-10
_NAMED = 5


def static_system(
    equations: Sequence[Equation], endogenous: tuple[str, ...], exogenous: tuple[str, ...]
) -> System:
    def undated(leaf: Node) -> Node:
        return graph.variable(leaf.name) if leaf.op in ("variable", "steady") else leaf

    return System(rewrite_equations(equations, undated), endogenous, exogenous)


def errors_at(system: System, values: Mapping[str, float]) -> Floats:
    """Each residual's size, relative to its left side if that is over 1. Undefined is infinite."""
    sides = [side for equation in system.equations for side in (equation.lhs, equation.rhs)]
    found = graph.evaluate_all(sides, lambda leaf: np.float64(values[leaf.name]))
    lhs, rhs = np.array([found[side] for side in sides]).reshape(-1, 2).T
    with np.errstate(all="ignore"):
        return np.nan_to_num(
            np.abs(lhs - rhs) / np.maximum(1, np.abs(lhs)), nan=np.inf, posinf=np.inf
        )


def describe_errors(system: System, values: Mapping[str, float]) -> str:
    """The worst residuals, with their equations."""
    errors, lines = errors_at(system, values), []
    for index in np.argsort(-errors, kind="stable")[:_NAMED]:
        if errors[index] > _TOLERANCE:
            equation = system.equations[index]
            reason = why_undefined(equation.residual, lambda leaf: np.float64(values[leaf.name]))
            residual = graph.evaluate(equation.residual, lambda leaf: np.float64(values[leaf.name]))
            lines.append(f"\n  {equation}: {reason or format(residual, '.4g')}")
    return "The worst residuals are:" + "".join(lines)


def solve_steady(system: System, guess: Mapping[str, float]) -> dict[str, float]:
    """`guess` with its endogenous values solved. What a unit root leaves open stays near it."""
    best, least = dict(guess), np.inf
    with np.errstate(all="ignore"):
        for x in _attempts(system, np.array([guess[name] for name in system.names], dtype=float)):
            values = {**guess, **dict(zip(system.endogenous, x.tolist(), strict=True))}
            error = errors_at(system, values).max()
            if error < _TOLERANCE:
                return values
            if error < least:
                best, least = values, error
    raise SolveError(
        f"no steady state was found from the values in initval. {describe_errors(system, best)}"
    )


def _attempts(system: System, start: Floats) -> Iterator[Floats]:
    count, only = len(system.endogenous), slice(0, 1)
    yield start[:count]
    derivatives = derivatives_of(system)

    def complete(x: Floats) -> Floats:
        return np.r_[x, start[count:]][:, None]

    def residual(x: Floats) -> Floats:
        return derivatives.residuals(complete(x), only)[:, 0]

    def jacobian(x: Floats) -> Floats:
        return derivatives.matrix(derivatives.slopes(complete(x), only)[:, 0], 0)[:, :count]

    # A variable left out of initval is 0, where a logarithm or a ratio has no value.
    for x in (start[:count], np.where(start[:count] == 0, 1.0, start[:count])):
        if np.isfinite(residual(x)).all():
            yield newton(residual, jacobian, x).x
            from scipy.optimize import least_squares

            # A trust region copes with a distant start, and with the singularity of a unit root.
            yield least_squares(
                residual,
                x,
                lambda x: np.nan_to_num(jacobian(x), posinf=1e8, neginf=-1e8),
                ftol=1e-15,
                xtol=1e-15,
                gtol=1e-15,
                max_nfev=max(30, 30_000 // count),
            ).x

    from macroround.solve.backward import solve_backward

    paths = Paths(system.names, start[:, None, None].copy(), 0, 1, str)
    try:
        solve_backward(system, paths)
    except SolveError:
        return
    yield paths.values[:count, 0, 0]

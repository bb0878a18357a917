"""The solved model as z = M s(-1) + noise, for z = [observed variables, states s]."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from macroround.arrays import Floats, Indices
from macroround.errors import SolveError, listing
from macroround.estimate.bayesian.linearisation import Coefficients
from macroround.solve.first_order import UNIT_ROOT_MARGIN, FirstOrder
from macroround.solve.quick_order import solution_adjoint, stein_sum

Start = Literal["stationary", "wide", "diffuse"]

WIDE_VARIANCE = 10.0  # Dynare's lik_init=2


@dataclass(frozen=True)
class StateSpace:
    """Also the shape in which derivatives with respect to it come."""

    observed: int  # how many
    transition: Floats  # M
    noise: Floats  # its covariance
    first: Floats  # the covariance of z in the first period, whose mean is 0
    diffuse: Floats  # as columns, the directions in which that is infinite


def rows_of(solution: FirstOrder, observed: Indices) -> Indices:
    return np.concatenate([observed, solution.form.lagged])


def state_space(
    solution: FirstOrder, coefficients: Coefficients, observed: Indices, start: Start
) -> StateSpace:
    rows, count = rows_of(solution, observed), len(observed)
    transition, impact = solution.transition[rows], solution.impact[rows]
    noise, diffuse = impact @ coefficients.shocks @ impact.T, np.zeros((len(rows), 0))
    if start == "wide":
        first = WIDE_VARIANCE * (rows[:, None] == rows)
    else:
        roots, states = _unit_roots_and_rest(transition[count:], noise[count:, count:])
        first = transition @ states @ transition.T + noise
        if roots.size and start == "stationary":
            moved = solution.form.lagged[np.abs(roots).max(axis=1) > 0.1 * np.abs(roots).max()]
            raise SolveError(
                f"there is a unit root in {listing(solution.form.names[i] for i in moved)}, "
                "so the filter has no stationary start. Choose the start 'diffuse' or 'wide'."
            )
        if roots.size:
            # Unit length over the distinct variables, as in Dynare. A finite variance is added,
            # which changes no limit but keeps each step of the filter regular.
            _, distinct, copies = np.unique(rows, return_index=True, return_inverse=True)
            diffuse = np.linalg.qr((transition @ roots)[distinct])[0][copies]
            first += diffuse @ diffuse.T
    for covariance in (noise, first):
        covariance[:count, :count] += coefficients.errors
    return StateSpace(count, transition, noise, first, diffuse)


def _unit_roots_and_rest(transition: Floats, noise: Floats) -> tuple[Floats, Floats]:
    """A basis for the unit roots, and the states' unconditional covariance across the rest."""
    from scipy.linalg import schur

    if not transition.size:
        return transition, noise
    triangle, basis, count = schur(
        transition, sort=lambda re, im: re * re + im * im > (1 - UNIT_ROOT_MARGIN) ** 2
    )
    rest, inner = basis[:, count:], triangle[count:, count:]
    return basis[:, :count], rest @ stein_sum(inner, rest.T @ noise @ rest, inner.T) @ rest.T


def coefficient_slopes(
    solution: FirstOrder,
    coefficients: Coefficients,
    observed: Indices,
    start: Start,
    slopes: StateSpace,
) -> Coefficients:
    """Carry a gradient back through `state_space` and the model's solution. Not if diffuse."""
    rows, count = rows_of(solution, observed), len(observed)
    transition, impact = solution.transition[rows], solution.impact[rows]
    by_transition, by_noise = slopes.transition.copy(), slopes.noise.copy()
    by_errors = (slopes.noise + slopes.first)[:count, :count]
    if start != "wide":
        inner, own = transition[count:], impact[count:]
        states = stein_sum(inner, own @ coefficients.shocks @ own.T, inner.T)
        by_first = slopes.first.copy()
        by_first[count:, count:] += stein_sum(inner.T, transition.T @ by_first @ transition, inner)
        by_transition += 2 * by_first @ transition @ states
        by_noise += by_first
    whole = replace(
        solution,
        transition=np.zeros_like(solution.transition),
        impact=np.zeros_like(solution.impact),
    )
    np.add.at(whole.transition, rows, by_transition)
    np.add.at(whole.impact, rows, 2 * by_noise @ impact @ coefficients.shocks)
    form = solution_adjoint(coefficients.form, solution, whole)
    steady, trends = np.zeros_like(coefficients.steady), np.zeros_like(coefficients.trends)
    return Coefficients(form, impact.T @ by_noise @ impact, by_errors, steady, trends)

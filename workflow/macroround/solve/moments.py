"""Theoretical moments of a first-order solution. A variable with a unit root has none."""

from dataclasses import dataclass

import numpy as np

from macroround.arrays import Floats
from macroround.solve.first_order import UNIT_ROOT_MARGIN, FirstOrder

_NO_LOADING = 1e-8


@dataclass(frozen=True)
class SecondMoments:
    covariance: Floats  # by variable and variable
    autocovariance: Floats  # by variable and lag, from 1
    by_shock: Floats  # each variable's variance, by orthogonal shock


def second_moments(solution: FirstOrder, impulses: Floats, lags: int) -> SecondMoments:
    from scipy.linalg import schur, solve_discrete_lyapunov

    lagged, own = solution.form.lagged, slice(solution.count)
    triangle, basis, unit_roots = np.zeros((0, 0)), np.zeros((0, 0)), 0
    if lagged.size:
        triangle, basis, unit_roots = schur(
            solution.transition[lagged], sort=lambda re, im: np.hypot(re, im) > 1 - UNIT_ROOT_MARGIN
        )
    # The states' stationary part follows z = T z(-1) + R e by itself, and y = Z z(-1) + H e.
    stationary, t = basis[:, unit_roots:], triangle[unit_roots:, unit_roots:]
    h = solution.impact @ impulses
    z, r, h = solution.transition[own] @ stationary, stationary.T @ h[lagged], h[own]
    parts = [solve_discrete_lyapunov(t, np.outer(c, c)) if t.size else t for c in r.T]
    by_shock = np.column_stack([np.sum(z @ part * z, axis=1) for part in parts]) + h**2
    states = np.sum(parts, axis=0)

    autocovariance, cross = np.empty((len(z), lags)), t @ states @ z.T + r @ h.T
    for lag in range(lags):
        autocovariance[:, lag] = np.sum(z * cross.T, axis=1)
        cross = t @ cross

    loading = np.abs(solution.transition[own] @ basis[:, :unit_roots]).max(axis=1, initial=0)
    size = np.abs(solution.transition[own]).max(axis=1, initial=0)
    defined = np.where(loading > np.maximum(_NO_LOADING * size, 1e-12), np.nan, 1.0)[:, None]
    covariance = (z @ states @ z.T + h @ h.T) * defined * defined.T
    return SecondMoments(covariance, autocovariance * defined, by_shock * defined)

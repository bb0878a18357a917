"""The Kalman filter period by period, its smoother, and the gradient of its likelihood.

A diffuse start is exact: the mean carries a further column for each diffuse direction, and these
are estimated at the end (de Jong, 1991). Missing values are NaN.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg.lapack import dposv

from macroround.arrays import Floats
from macroround.errors import SolveError
from macroround.estimate.bayesian.state_space import StateSpace

_SINGULAR = 1e-11  # the least share of a variance that the other observations leave unexplained
_UNRESOLVED = 1e-9


@dataclass(frozen=True)
class Filtered:
    """By period. A missing observation has zeros in the first four."""

    innovations: Floats  # by observed variable and column of the mean
    precisions: Floats  # the inverse of their covariance
    gains: Floats  # by state and observed variable
    weighted: Floats  # precision times innovation
    means: Floats  # by state and column, given the data so far
    covariances: Floats
    log_determinants: Floats  # of 2 pi times the innovations' covariance

    def sums(self, periods: int | None = None) -> tuple[float, Floats]:
        """Over the first periods: the log determinant, and the weighted products of the columns."""
        products = np.einsum("tij,tik->jk", self.innovations[:periods], self.weighted[:periods])
        return float(self.log_determinants[:periods].sum()), products


def whiten(covariance: Floats, right: Floats) -> tuple[Floats, Floats]:
    """The diagonal of the Cholesky factor, and the inverse times `right`."""
    factor, solution, failure = dposv(covariance, right)
    pivots = factor.diagonal()
    if failure or not (pivots * pivots > _SINGULAR * covariance.diagonal()).all():
        raise SolveError(
            "the observed variables are stochastically singular: one follows exactly from the "
            "others and the past. Observe fewer, or add shocks or measurement errors."
        )
    return pivots, solution


def run_filter(space: StateSpace, data: Floats) -> Filtered:
    (periods, p), forward = data.shape, space.transition
    n, seen, unit = forward.shape[1], np.isfinite(data), np.eye(p)
    gaps = (seen.sum(axis=1) < p).tolist()
    solved, pivots = np.empty((periods, p, p + n)), np.empty((periods, p))
    covariances, joint, right = np.empty((periods, n, n)), space.first, np.eye(p, p + n)
    for t in range(periods):
        own, right[:, p:] = joint[:p, :p], joint[:p, p:]
        if gaps[t]:
            own = np.where(np.outer(seen[t], seen[t]), own, unit)
        pivots[t], solved[t] = whiten(own, right * seen[t, :, None] if gaps[t] else right)
        left = joint[p:, p:] - joint[p:, :p] @ solved[t, :, p:]
        covariances[t] = left = (left + left.T) / 2
        joint = forward @ left @ forward.T + space.noise

    precisions, gains = solved[:, :, :p], solved[:, :, p:].transpose(0, 2, 1)
    expected = np.hstack([np.zeros((p + n, 1)), space.diffuse])
    innovations = np.zeros((periods, p, expected.shape[1]))
    innovations[:, :, 0], means = np.nan_to_num(data), np.empty((periods, n, expected.shape[1]))
    for t in range(periods):
        innovations[t] -= expected[:p]
        means[t] = expected[p:] + gains[t] @ innovations[t]
        expected = forward @ means[t]
    innovations *= seen[:, :, None]
    sizes = 2 * np.log(pivots).sum(axis=1) + math.log(math.tau) * seen.sum(axis=1)
    weighted = precisions @ innovations
    return Filtered(innovations, precisions, gains, weighted, means, covariances, sizes)


def log_density(log_determinant: float, products: Floats) -> float:
    """From `Filtered.sums`. A diffuse direction that the data have not yet shown is left out."""
    squares = products[0, 0]
    if len(products) > 1:
        sizes, directions = _resolved(products)
        squares += np.sum(np.log(sizes) - (products[0, 1:] @ directions) ** 2 / sizes)
    return -float(log_determinant + squares) / 2


def _resolved(products: Floats) -> tuple[Floats, Floats]:
    sizes, directions = np.linalg.eigh(products[1:, 1:])
    return sizes[sizes > _UNRESOLVED], directions[:, sizes > _UNRESOLVED]


def log_likelihood(filtered: Filtered, presample: int) -> float:
    return log_density(*filtered.sums()) - log_density(*filtered.sums(presample))


def _pull(space: StateSpace, filtered: Filtered, direct: Floats) -> tuple[Floats, Floats]:
    """The log likelihood's slopes in the expected z: through later periods, and in all."""
    p, later = space.observed, np.zeros((len(direct), len(space.transition)))
    carried, own = np.zeros(space.transition.shape[1]), direct @ space.transition[:p]
    for t in reversed(range(len(direct))):
        later[t, :p], later[t, p:] = -carried @ filtered.gains[t], carried
        carried = later[t] @ space.transition + own[t]
    whole = later.copy()
    whole[:, :p] += direct
    return later, whole


def score(space: StateSpace, filtered: Filtered, presample: int) -> tuple[StateSpace, Floats]:
    """The log likelihood's gradient in the state space and in the data, by a pass backwards."""
    p, forward, weighted = space.observed, space.transition, filtered.weighted[:, :, 0]
    (periods, n, _), counts = filtered.gains.shape, np.arange(len(weighted)) >= presample
    later, by_mean = _pull(space, filtered, weighted * counts[:, None])
    by_joint = np.zeros((periods, p + n, p + n))
    by_joint[:, :, :p] = later[:, :, None] * weighted[:, None, :]
    local = weighted[:, :, None] * weighted[:, None, :] - filtered.precisions
    by_joint[presample:, :p, :p] += local[presample:] / 2
    updates = np.concatenate([-filtered.gains, np.broadcast_to(np.eye(n), (periods, n, n))], axis=2)
    for t in reversed(range(periods - 1)):
        step = forward @ updates[t]
        by_joint[t] += step.T @ by_joint[t + 1] @ step
    by_joint = (by_joint + by_joint.transpose(0, 2, 1)) / 2
    by_transition = 2 * (by_joint[1:] @ (forward @ filtered.covariances[:-1])).sum(axis=0)
    by_transition += by_mean[1:].T @ filtered.means[:-1, :, 0]
    slopes = replace(
        space, transition=by_transition, noise=by_joint[1:].sum(axis=0), first=by_joint[0]
    )
    return slopes, -by_mean[:, :p]


@dataclass(frozen=True)
class Smoothed:
    first: Floats  # z in the first period
    pulls: Floats  # by period: a disturbance's covariance with z, times this, is its estimate
    last_covariance: Floats  # of the states


def smooth(space: StateSpace, filtered: Filtered) -> Smoothed:
    """Given all the data (Durbin and Koopman's disturbance smoother)."""
    products = filtered.sums()[1]
    sizes, directions = _resolved(products)
    uncertainty = directions / sizes @ directions.T
    diffuse = -uncertainty @ products[1:, 0]
    _, pulls = _pull(space, filtered, filtered.weighted @ np.r_[1, diffuse])
    exposure = filtered.means[-1, :, 1:]
    last = filtered.covariances[-1] + exposure @ uncertainty @ exposure.T
    return Smoothed(space.diffuse @ diffuse + space.first @ pulls[0], pulls, last)

"""The posterior mode from several starts, the curvature there, and Laplace's approximation."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

import numpy as np

from macroround.arrays import Floats
from macroround.errors import InputError, SolveError, listing
from macroround.estimate.bayesian.posterior import Posterior

_MAX_ITERATIONS, _MAX_HALVINGS, _MAX_TRIES = 2000, 30, 200
_LONGEST_STEP = 1.0  # in the unbounded coordinates, so that no step jumps onto a bound
_GAIN_TOLERANCE = 1e-8  # in the log density
_HESSIAN_STEP = 1e-3  # a share of `Posterior.room`
_AT_BOUND = 1e-6  # a share of an unknown's scale
MAX_STARTS = 1000


@dataclass(frozen=True)
class Curvature:
    covariance: Floats  # the inverse of minus the Hessian; if that is not regular, a stand-in
    is_regular: bool
    at_bound: list[str]

    @property
    def std_errors(self) -> Floats:
        return np.sqrt(self.covariance.diagonal()) * (1 if self.is_regular else math.nan)

    def laplace(self, log_posterior: float) -> float:
        """The log density of the data. NaN unless the mode is a regular peak."""
        volume = np.linalg.slogdet(math.tau * self.covariance)[1] / 2
        return log_posterior + float(volume) if self.is_regular else math.nan


@dataclass(frozen=True)
class Mode:
    x: Floats
    log_posterior: float
    searches: list[float]  # the log posterior that each start led to
    converged: bool


class _Unbounded:
    """Coordinates without bounds: a logit, a logarithm, or a multiple of the unknown's scale."""

    def __init__(self, posterior: Posterior) -> None:
        self.lower, self.upper, self.scales = posterior.lower, posterior.upper, posterior.scales
        below, above = np.isfinite(self.lower), np.isfinite(self.upper)
        self.cases = [below & above, below, above]

    def of(self, x: Floats) -> Floats:
        up, down = np.log(x - self.lower), -np.log(self.upper - x)
        return np.select(self.cases, [up + down, up, down], x / self.scales)

    def back(self, z: Floats) -> Floats:
        inside = self.lower + (self.upper - self.lower) / (1 + np.exp(-z))
        choices = [inside, self.lower + np.exp(z), self.upper - np.exp(-z)]
        return np.select(self.cases, choices, z * self.scales)

    def slopes(self, x: Floats) -> Floats:
        up, down = x - self.lower, self.upper - x
        return np.select(self.cases, [up * down / (up + down), up, down], self.scales)


def find_mode(
    posterior: Posterior,
    starts: int,
    seed: int,
    also_from: Sequence[Mapping[str, float]] = (),
    progress: Callable[[str], None] = lambda _: None,
) -> Mode:
    """From the initial values, those changed by `also_from`, the priors' means, then at random."""
    if not posterior.unknowns:
        raise InputError(f"{posterior.model.name}: there is no estimated_params block.")
    if not isinstance(starts, int) or not 1 <= starts <= MAX_STARTS:
        raise InputError(f"starts must be a whole number from 1 to {MAX_STARTS}, not {starts!r}.")
    posterior.check(posterior.initial, "the initial values")
    coordinates, ends = _Unbounded(posterior), []
    with np.errstate(all="ignore"):
        points = _starts(posterior, coordinates, also_from, seed)
        for number, x in zip(range(starts), points, strict=False):
            ends.append(_climb(posterior, coordinates, x))
            progress(f"start {number + 1} of {starts} reached {ends[-1][0]:.3f}")
    value, x, converged = max(ends, key=lambda end: end[0])
    return Mode(x, value, [end[0] for end in ends], converged)


def _starts(
    posterior: Posterior,
    coordinates: _Unbounded,
    also_from: Sequence[Mapping[str, float]],
    seed: int,
) -> Iterator[Floats]:
    unknowns = posterior.unknowns
    means = {u.name: u.prior.mean for u in unknowns if u.lower < u.prior.mean < u.upper}
    points = [tuple(c.get(u.name, u.initial) for u in unknowns) for c in ({}, *also_from, means)]
    centres = [x for x in map(np.array, dict.fromkeys(points)) if math.isfinite(posterior(x))]
    yield from centres
    random, failures = np.random.default_rng(seed), 0
    while failures < _MAX_TRIES:
        centre = coordinates.of(centres[random.integers(len(centres))])
        x = coordinates.back(centre + random.normal(0, 0.7, len(centre)))
        failures += 1
        if math.isfinite(posterior(x)):
            failures = 0
            yield x


def _climb(posterior: Posterior, coordinates: _Unbounded, x: Floats) -> tuple[float, Floats, bool]:
    """BFGS with backtracking. SciPy's line searches cannot step back from a density of zero."""

    def slopes(x: Floats) -> Floats:
        with suppress(SolveError, np.linalg.LinAlgError):
            return np.nan_to_num(posterior.gradient(x), posinf=0, neginf=0) * coordinates.slopes(x)
        return np.zeros(len(x))

    z, value, slope = coordinates.of(x), posterior(x), slopes(x)
    unit = np.eye(len(x))
    inverse, is_fresh = 0.05 * unit, True
    for _ in range(_MAX_ITERATIONS):
        step = inverse @ slope
        if slope @ step < _GAIN_TOLERANCE and slope @ slope < 1e3 * _GAIN_TOLERANCE:
            return value, x, True
        step *= min(1, _LONGEST_STEP / np.abs(step).max())
        for _ in range(_MAX_HALVINGS):
            trial = coordinates.back(z + step)
            if (reached := posterior(trial)) > value + 1e-4 * slope @ step:
                break
            step /= 2
        else:
            if is_fresh or slope @ inverse @ slope < _GAIN_TOLERANCE:
                return value, x, bool(slope @ slope < 1e-2)
            inverse, is_fresh = 0.05 * unit, True
            continue
        before, z, x, value, slope = slope, z + step, trial, reached, slopes(trial)
        if (bend := step @ (before - slope)) > 0:
            turn = unit - np.outer(step, before - slope) / bend
            inverse, is_fresh = turn @ inverse @ turn.T + np.outer(step, step) / bend, False
    return value, x, False


def curvature_at(posterior: Posterior, x: Floats) -> Curvature:
    """From central differences of the gradient. No step crosses a bound."""
    room, scales = posterior.room(x), posterior.scales
    hessian, at_bound = np.full((len(x), len(x)), np.nan), room < _AT_BOUND * scales
    for row, step in enumerate(np.diag(_HESSIAN_STEP * room)):
        with suppress(SolveError, np.linalg.LinAlgError):
            change = posterior.gradient(x - step) - posterior.gradient(x + step)
            hessian[row] = change / (2 * step[row])
    unusable = at_bound | ~np.isfinite(hessian).all(axis=1)
    scaled = np.where(unusable | unusable[:, None], 0, (hessian + hessian.T) / 2)
    scaled = scaled * np.outer(scales, scales) + np.diag(unusable * 100.0)
    sizes, directions = np.linalg.eigh(scaled)
    is_regular = bool(sizes[0] > 1e-8 and not unusable.any())
    sizes = sizes if is_regular else np.maximum(np.abs(sizes), 1)
    covariance = directions / sizes @ directions.T * np.outer(scales, scales)
    return Curvature(covariance, is_regular, [posterior.names[i] for i in np.flatnonzero(at_bound)])


def draws_around(
    posterior: Posterior, x: Floats, curvature: Curvature, count: int, seed: int
) -> list[Floats]:
    """From the normal approximation, where the density is not zero."""
    random = np.random.default_rng(seed)
    points = (
        random.multivariate_normal(x, curvature.covariance) for _ in range(_MAX_TRIES * count)
    )
    return list(islice((point for point in points if math.isfinite(posterior(point))), count))


def search_warnings(mode: Mode, curvature: Curvature) -> Iterator[str]:
    if not mode.converged:
        yield "Warning: the best search stopped where the density still has a slope."
    if not curvature.is_regular:
        where = f" ({listing(curvature.at_bound)} at a bound)" if curvature.at_bound else ""
        yield (
            f"Warning: the mode is not a regular peak{where}, "
            "so there are no standard errors and no Laplace approximation."
        )

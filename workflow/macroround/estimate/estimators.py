"""The estimators, each as a choice of weights on the residuals."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from macroround.arrays import Floats, Indices
from macroround.errors import SolveError
from macroround.estimate.least_squares import Fit, Problem, minimise, orthonormal


@dataclass(frozen=True)
class Overidentification:
    """A statistic that is chi-squared if the instruments are valid."""

    name: str
    statistic: float
    degrees: int


def _basis(instruments: Floats, problem: Problem) -> Floats:
    basis = orthonormal(instruments)
    if basis.shape[1] < len(problem.names):
        raise SolveError(
            f"{basis.shape[1]} independent instruments cannot identify "
            f"{len(problem.names)} coefficients."
        )
    return basis


def two_stage(
    problem: Problem, starts: Sequence[Floats], instruments: Floats
) -> tuple[Fit, Overidentification]:
    """Nonlinear two-stage least squares, with Sargan's test."""
    basis = _basis(instruments, problem)
    fit = minimise(replace(problem, weights=basis.T), starts)
    with np.errstate(all="ignore"):
        statistic = float(len(basis) * fit.criterion / (fit.residuals @ fit.residuals))
    return fit, Overidentification("sargan", statistic, basis.shape[1] - fit.regressors.shape[1])


def gmm(
    problem: Problem,
    starts: Sequence[Floats],
    instruments: Floats,
    dates: Indices,
    lags: int | None,
) -> tuple[Fit, Overidentification]:
    """Two-step GMM with Newey and West's weights, and Hansen's J test.

    `dates` count periods, so that observations on either side of a gap are not taken as adjacent.
    """
    basis = _basis(instruments, problem)
    if basis.shape[1] >= len(basis):
        raise SolveError(
            f"{basis.shape[1]} instruments are too many for {len(basis)} observations."
        )
    first = minimise(replace(problem, weights=basis.T), starts)
    moments = np.zeros((dates[-1] - dates[0] + 1, basis.shape[1]))
    moments[dates - dates[0]] = basis * first.residuals[:, None]
    lags = int(4 * (len(dates) / 100) ** (2 / 9)) if lags is None else lags
    variance = moments.T @ moments
    for lag in range(1, lags + 1):
        product = moments[lag:].T @ moments[:-lag]
        variance += (1 - lag / (lags + 1)) * (product + product.T)
    weights = _whitening(variance, "moment conditions") @ basis.T
    fit = minimise(replace(problem, weights=weights, standardised=True), [first.values, *starts])
    return fit, Overidentification(
        "j_test", fit.criterion, basis.shape[1] - fit.regressors.shape[1]
    )


def sur(problem: Problem, starts: Sequence[Floats], equations: int) -> Fit:
    """Zellner's two steps. The residuals are stacked by equation, over a common sample."""
    first = minimise(problem, starts)
    residuals = first.residuals.reshape(equations, -1)
    whitening = _whitening(residuals @ residuals.T / residuals.shape[1], "equations' residuals")
    weights = np.kron(whitening, np.eye(residuals.shape[1])).astype(float)
    return minimise(replace(problem, weights=weights, standardised=True), [first.values])


def _whitening(variance: Floats, what: str) -> Floats:
    try:
        return np.linalg.inv(np.linalg.cholesky(variance))
    except np.linalg.LinAlgError:
        raise SolveError(f"the {what} depend on each other exactly.") from None

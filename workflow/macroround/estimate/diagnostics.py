"""Statistics of a fitted equation."""

import math
import warnings
from collections.abc import Sequence

import numpy as np

from macroround.arrays import Floats
from macroround.estimate.least_squares import Fit
from macroround.estimate.regression import Estimate

_FEWEST_FOR_UNIT_ROOT = 12
_MOST_SERIES = 6  # MacKinnon's tables end here


def fit_statistics(fit: Fit, dependent: Floats, lagged_variance: float | None) -> dict[str, float]:
    """`lagged_variance` is that of the coefficient on the lagged dependent variable, if any."""
    errors, (count, used) = fit.residuals, fit.regressors.shape
    squares = errors @ errors
    with np.errstate(all="ignore"):
        statistics = {
            "adjusted_r2": 1 - squares / (count - used) / np.var(dependent, ddof=1),
            "residual_std_error": np.sqrt(squares / (count - used)),
            "durbin_watson": np.sum(np.diff(errors) ** 2) / squares,
            "log_likelihood": -count / 2 * (1 + np.log(2 * np.pi * squares / count)),
        }
        if lagged_variance is not None:  # Undefined when the variance is 1/count or more.
            correlation = 1 - statistics["durbin_watson"] / 2
            statistics["durbin_h"] = correlation * np.sqrt(
                count / np.float64(1 - count * lagged_variance)
            )
    return {
        name: float(value) if np.isfinite(value) else math.nan for name, value in statistics.items()
    }


def unit_root_test(
    series: Floats, integrated: int = 1, constant: bool = True
) -> tuple[float, float]:
    """The augmented Dickey-Fuller statistic, with lags by AIC, and MacKinnon's p-value.

    For the residual of a long-run relation between several `integrated` series, this is Engle and
    Granger's test. A series that is too short, or constant, gives NaN.
    """
    from statsmodels.tsa.adfvalues import mackinnonp
    from statsmodels.tsa.stattools import adfuller

    if len(series) < _FEWEST_FOR_UNIT_ROOT or np.ptp(series) < 1e-10:
        return math.nan, math.nan
    longest = int((len(series) - 1) ** (1 / 3))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of a perfect fit, or of a coming change of result type
        statistic = adfuller(series, longest, "c" if constant else "n")[0]
    return float(statistic), float(mackinnonp(statistic, "c", min(integrated, _MOST_SERIES)))


def brief_statistics(estimate: Estimate) -> dict[str, float]:
    found = fit_statistics(estimate.fit, estimate.dependent, None)
    return {name: found[name] for name in ("adjusted_r2", "durbin_watson")}


def all_statistics(
    estimate: Estimate, equations: Sequence[str], lagged_variance: float | None, long_run: bool
) -> dict[str, float]:
    """For a system: its residuals' log determinant, and a unit-root test for each equation."""
    fit, found = estimate.fit, {"observations": float(len(estimate.periods))}
    if len(equations) > 1:
        residuals = fit.residuals.reshape(len(equations), -1)
        found["log_determinant"] = float(
            np.linalg.slogdet(residuals @ residuals.T / len(estimate.periods))[1]
        )
        pairs = zip(equations, residuals, strict=True)
        return found | {f"ADF, {name}": unit_root_test(errors)[0] for name, errors in pairs}
    found |= fit_statistics(fit, estimate.dependent, lagged_variance)
    if (test := estimate.overidentification) and test.degrees:
        from scipy.special import chdtrc

        found |= {
            test.name: test.statistic,
            f"{test.name}_p": float(chdtrc(test.degrees, test.statistic)),
        }
    return found | unit_root_statistics(fit, estimate.dependent, long_run)


def unit_root_statistics(fit: Fit, dependent: Floats, long_run: bool) -> dict[str, float]:
    varying = np.ptp(fit.regressors, axis=0) > 1e-12 * np.abs(fit.regressors).max(axis=0)
    integrated = 1 + int(varying.sum()) if long_run else 1
    tests = {
        "adf_dependent": unit_root_test(dependent),
        "adf_residual": unit_root_test(fit.residuals, integrated, constant=integrated == 1),
    }
    return {
        name + suffix: value
        for name, pair in tests.items()
        for suffix, value in zip(("", "_p"), pair, strict=True)
    }

"""What chains say: the posterior's moments, whether they have mixed, and the data's density."""

import math
from dataclasses import dataclass

import numpy as np

from macroround.arrays import Floats
from macroround.estimate.bayesian.chains import acceptance

QUANTILES = {"p05": 0.05, "p10": 0.1, "p50": 0.5, "p90": 0.9, "p95": 0.95}
BURN_IN = 0.2  # the share of each chain that is dropped


@dataclass(frozen=True)
class Summary:
    by_unknown: dict[str, Floats]  # mean, std, the quantiles, r_hat and ess
    harmonic_mean: float
    acceptance: float


def summarise(chains: Floats) -> Summary:
    """`chains` are by chain and draw, with the log posterior before the unknowns.

    R-hat and the bulk effective sample size are those of Vehtari and others (2021).
    """
    from arviz_stats.base import array_stats

    kept = chains[:, int(BURN_IN * chains.shape[1]) :]
    pooled = kept.reshape(-1, kept.shape[2])
    x, by_chain = pooled[:, 1:], kept[:, :, 1:].transpose(2, 0, 1)
    found = {"mean": x.mean(axis=0), "std": x.std(axis=0, ddof=1)}
    found |= zip(QUANTILES, np.quantile(x, list(QUANTILES.values()), axis=0), strict=True)
    if len(kept) == 1:  # R-hat compares chains, so a lone one is halved.
        by_chain = by_chain[:, :, kept.shape[1] % 2 :].reshape(len(by_chain), 2, -1)
    with np.errstate(all="ignore"):
        found |= {"r_hat": array_stats.rhat(by_chain), "ess": array_stats.ess(by_chain)}
    rate = float(np.mean([acceptance(chain) for chain in kept]))
    return Summary(found, harmonic_mean(pooled[:, 0], x), rate)


def harmonic_mean(log_posterior: Floats, x: Floats) -> float:
    """Geweke's (1999) log density of the data, averaged over truncations from 10 to 90%."""
    from scipy.special import gammaincinv, logsumexp

    try:
        factor = np.linalg.cholesky(np.atleast_2d(np.cov(x.T)))
    except np.linalg.LinAlgError:
        return math.nan
    distances = np.sum(np.linalg.solve(factor, (x - x.mean(axis=0)).T) ** 2, axis=0)
    normal = -(distances + len(factor) * math.log(math.tau)) / 2 - np.log(factor.diagonal()).sum()
    ratios, estimates = normal - log_posterior, []
    for share in np.arange(1, 10) / 10:
        if not (inside := distances < 2 * gammaincinv(len(factor) / 2, share)).any():
            return math.nan
        estimates.append(math.log(share * len(x)) - logsumexp(ratios[inside]))
    return float(np.mean(estimates))

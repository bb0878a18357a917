"""The priors of `estimated_params`, with the meaning that they have in Dynare."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from macroround.arrays import Floats
from macroround.errors import InputError


@dataclass(frozen=True)
class Prior:
    """log p(x) = constant + a log(x - lower) + b log(upper - x) - c |x - centre|^power."""

    shape: str
    mean: float
    deviation: float
    lower: float = -math.inf
    upper: float = math.inf
    constant: float = 0
    a: float = 0
    b: float = 0
    c: float = 0
    centre: float = 0
    power: float = 2


FLAT = Prior("flat", math.nan, math.nan)


def make_prior(shape: str, mean: float, deviation: float, third: float, fourth: float) -> Prior:
    """From the fields of a line, which are NaN where it leaves them empty."""
    shape = shape.removesuffix("_pdf").replace("inv_gamma1", "inv_gamma")
    if shape == "uniform":
        return _uniform(mean, deviation, third, fourth)
    if not (math.isfinite(mean) and deviation > 0):
        raise InputError("a prior needs a mean and a positive standard deviation.")
    if math.isinf(deviation) and not shape.startswith("inv_gamma"):
        raise InputError("only an inverse gamma prior can have an infinite standard deviation.")
    if shape == "normal":
        constant, c = -math.log(math.tau * deviation**2) / 2, 0.5 / deviation**2
        bounds = _or(third, -math.inf), _or(fourth, math.inf)
        return Prior(shape, mean, deviation, *bounds, constant, c=c, centre=mean)
    lower = _or(third, 0)
    if mean <= lower:
        raise InputError(f"the mean of a {shape} prior must be above {lower:g}.")
    base = Prior(shape, mean, deviation, lower, centre=lower)
    if shape == "beta":
        return _beta(replace(base, upper=_or(fourth, 1)))
    return _POSITIVE[shape](base, mean - lower, deviation**2)


def _or(value: float, default: float) -> float:
    return default if math.isnan(value) else value


def _uniform(mean: float, deviation: float, third: float, fourth: float) -> Prior:
    half = math.sqrt(3) * deviation
    lower, upper = _or(third, mean - half), _or(fourth, mean + half)
    if not 0 < (width := upper - lower) < math.inf:
        raise InputError("a uniform prior needs a mean and a deviation, or two bounds in order.")
    return Prior("uniform", lower + width / 2, width / 12**0.5, lower, upper, -math.log(width))


def _beta(base: Prior) -> Prior:
    width = base.upper - base.lower
    room = (base.mean - base.lower) * (base.upper - base.mean)
    if not base.deviation**2 < room < math.inf:
        raise InputError(
            f"no beta prior from {base.lower:g} to {base.upper:g} has the mean {base.mean:g} "
            f"and the standard deviation {base.deviation:g}."
        )
    size = room / base.deviation**2 - 1
    p = size * (base.mean - base.lower) / width
    log_beta = math.lgamma(p) + math.lgamma(size - p) - math.lgamma(size)
    return replace(base, constant=-log_beta - (size - 1) * math.log(width), a=p - 1, b=size - p - 1)


def _generalised_gamma(base: Prior, shape: float, c: float, power: float) -> Prior:
    """For c x^power with a standard gamma distribution of that shape."""
    constant = math.log(abs(power)) + shape * math.log(c) - math.lgamma(shape)
    return replace(base, constant=constant, a=shape * power - 1, c=c, power=power)


def _gamma(base: Prior, mean: float, variance: float) -> Prior:
    return _generalised_gamma(base, mean**2 / variance, mean / variance, 1)


def _inverse_gamma_of_variance(base: Prior, mean: float, variance: float) -> Prior:
    shape = 2 + mean**2 / variance
    return _generalised_gamma(base, shape, mean * (shape - 1), -1)


def _inverse_gamma_of_deviation(base: Prior, mean: float, variance: float) -> Prior:
    def log_mean(shape: float) -> float:  # with c = 1
        return math.lgamma(shape - 0.5) - math.lgamma(shape)

    shape = 1.0
    if math.isfinite(variance):
        wanted = math.log1p(variance / mean**2)
        shape += _root(lambda excess: math.log(excess) + 2 * log_mean(1 + excess) + wanted)
    return _generalised_gamma(base, shape, (mean / math.exp(log_mean(shape))) ** 2, -2)


def _weibull(base: Prior, mean: float, variance: float) -> Prior:
    wanted = math.log1p(variance / mean**2)
    power = _root(lambda k: wanted - math.lgamma(1 + 2 / k) + 2 * math.lgamma(1 + 1 / k))
    return _generalised_gamma(base, 1, (math.gamma(1 + 1 / power) / mean) ** power, power)


def _root(rising: Callable[[float], float]) -> float:
    from scipy.optimize import brentq

    try:
        return math.exp(brentq(lambda x: rising(math.exp(x)), -25, 14, xtol=1e-14))
    except ValueError:
        raise InputError("no such prior has this mean and standard deviation.") from None


_POSITIVE = {
    "gamma": _gamma,
    "inv_gamma": _inverse_gamma_of_deviation,
    "inv_gamma2": _inverse_gamma_of_variance,
    "weibull": _weibull,
}


class JointPrior:
    """Independent priors. Call it only strictly inside their supports."""

    def __init__(self, priors: Sequence[Prior]) -> None:
        def terms(weight: str, *others: str) -> tuple[list[int], Floats]:
            used = [index for index, prior in enumerate(priors) if getattr(prior, weight)]
            return used, np.array([[getattr(priors[i], key) for i in used] for key in others])

        self._constant = sum(prior.constant for prior in priors)
        self._from_lower, self._from_upper = terms("a", "a", "lower"), terms("b", "b", "upper")
        self._powers = terms("c", "c", "centre", "power")

    def log_density(self, x: Floats) -> float:
        (i, (a, lower)), (j, (b, upper)) = self._from_lower, self._from_upper
        k, (c, centre, power) = self._powers
        tails = a @ np.log(x[i] - lower) + b @ np.log(upper - x[j])
        return float(self._constant + tails - c @ np.abs(x[k] - centre) ** power)

    def gradient(self, x: Floats) -> Floats:
        (i, (a, lower)), (j, (b, upper)) = self._from_lower, self._from_upper
        k, (c, centre, power) = self._powers
        slopes = np.zeros(len(x))
        slopes[i] += a / (x[i] - lower)
        slopes[j] -= b / (upper - x[j])
        slopes[k] -= c * power * np.sign(x[k] - centre) * np.abs(x[k] - centre) ** (power - 1)
        return slopes

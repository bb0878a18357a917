"""Priors against SciPy's distributions."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from macroround import InputError
from macroround.estimate.bayesian.priors import JointPrior, make_prior

NAN = math.nan
SHAPES = ["beta", "gamma", "normal", "uniform", "inv_gamma", "inv_gamma2", "weibull"]


def density(prior):
    return lambda x: JointPrior([prior]).log_density(np.array([x]))


@given(st.sampled_from(SHAPES), st.floats(0.3, 0.7), st.floats(0.05, 0.15))
def test_a_prior_has_the_mean_and_deviation_that_it_was_given(shape, mean, deviation):
    prior = make_prior(f"{shape}_pdf", mean, deviation, NAN, NAN)
    low, high = max(prior.lower, -5), min(prior.upper, 300)
    log_density = density(prior)

    def moment(power):
        points = [x for x in (mean - deviation, mean + deviation, 2) if low < x < high]
        integrand = lambda x: (x - mean) ** power * math.exp(log_density(x))  # noqa: E731
        return integrate.quad(integrand, low, high, points=points, limit=200)[0]

    assert [moment(k) for k in range(3)] == pytest.approx([1, 0, deviation**2], abs=2e-6)
    slope = (log_density(mean + 1e-6) - log_density(mean - 1e-6)) / 2e-6
    assert JointPrior([prior]).gradient(np.array([mean]))[0] == pytest.approx(slope, abs=1e-5)


@pytest.mark.parametrize(
    ("fields", "peer"),
    [
        (("beta_pdf", 2, 0.2**0.5, 1, 3), stats.beta(2, 2, loc=1, scale=2)),
        (("gamma_pdf", 3, 1, 1, NAN), stats.gamma(4, loc=1, scale=0.5)),
        (("uniform_pdf", NAN, NAN, 1, 5), stats.uniform(1, 4)),
        (("inv_gamma2_pdf", 2, math.inf, NAN, NAN), stats.invgamma(2, scale=2)),
    ],
)
def test_shifted_and_stretched_priors(fields, peer):
    assert density(make_prior(*fields))(1.7) == pytest.approx(peer.logpdf(1.7))


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        (("beta_pdf", 0.5, 0.6, NAN, NAN), "no beta prior from 0 to 1"),
        (("gamma_pdf", -1, 1, NAN, NAN), "must be above 0"),
        (("normal_pdf", 0, 0, NAN, NAN), "positive standard deviation"),
        (("normal_pdf", 0, math.inf, NAN, NAN), "only an inverse gamma"),
        (("uniform_pdf", NAN, NAN, 2, 1), "two bounds in order"),
    ],
)
def test_impossible_priors_are_refused(fields, message):
    with pytest.raises(InputError, match=message):
        make_prior(*fields)

"""The filters and the smoother against statsmodels, and the gradient against differences."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from statsmodels.tsa.statespace.initialization import Initialization
from statsmodels.tsa.statespace.kalman_smoother import KalmanSmoother

from macroround.estimate.bayesian import kalman
from macroround.estimate.bayesian.interface import posterior_on
from macroround.estimate.bayesian.observations import FilterSettings
from macroround.estimate.bayesian.state_space import StateSpace
from macroround.estimate.bayesian.steady_filter import quick_log_likelihood
from macroround.language.parser import parse_model
from macroround.solve.experiment import replay
from support.models import GROWTH, NEW_KEYNESIAN


@st.composite
def spaces(draw):
    """With a unit root or without, from a start that is nothing like the steady state."""
    random = np.random.default_rng(draw(st.integers(0, 10_000)))
    p, n = draw(st.integers(1, 3)), draw(st.integers(1, 4))
    transition = random.normal(size=(p + n, n))
    transition[p:] *= draw(st.sampled_from([0.5, 0.95, 1])) / max(
        abs(np.linalg.eigvals(transition[p:]))
    )
    noise, first = (random.normal(size=(p + n, size)) for size in (p + 1, p + n + 2))
    diffuse = np.eye(p + n)[:, p : p + draw(st.integers(0, 1))]
    data = random.normal(size=(draw(st.integers(6, 40)), p))
    return StateSpace(p, transition, noise @ noise.T, first @ first.T, diffuse), data


def in_statsmodels(space, data):
    p, size = space.observed, len(space.transition)
    peer = KalmanSmoother(p, size, tolerance=0)
    peer.bind(np.ascontiguousarray(data))
    peer["design"], peer["selection"], peer["state_cov"] = (
        np.eye(p, size),
        np.eye(size),
        space.noise,
    )
    peer["transition"] = np.hstack([np.zeros((size, p)), space.transition])
    start = Initialization(size)
    if space.diffuse.size:  # statsmodels takes the diffuse state for independent of the others
        start.set((0, p), "known", stationary_cov=space.first[:p, :p])
        start.set(p, "diffuse")
        if size > p + 1:
            start.set((p + 1, size), "known", stationary_cov=space.first[p + 1 :, p + 1 :])
    else:
        start.set(None, "known", stationary_cov=space.first)
    peer.initialize(start)
    return peer.smooth()


@given(spaces(), st.booleans())
def test_the_filter_and_smoother_agree_with_statsmodels(case, gaps):
    space, data = case
    p = space.observed
    if space.diffuse.size:
        first = space.first.copy()
        first[:p, p:] = first[p:, :p] = 0
        space = replace(space, first=first)
    if gaps:
        data[2], data[4, 0], data[-1, -1] = np.nan, np.nan, np.nan
    filtered, peer = kalman.run_filter(space, data), in_statsmodels(space, data)
    for presample in (0, 3):
        assert kalman.log_likelihood(filtered, presample) == pytest.approx(
            peer.llf_obs[presample:].sum(), rel=1e-7
        )
    smoothed = kalman.smooth(space, filtered)
    assert smoothed.first == pytest.approx(peer.smoothed_state[:, 0], abs=1e-6)
    disturbances = peer.smoothed_state_disturbance.T[:-1]
    assert smoothed.pulls[1:] @ space.noise == pytest.approx(disturbances, abs=1e-6)
    assert smoothed.last_covariance == pytest.approx(peer.smoothed_state_cov[p:, p:, -1], abs=1e-6)


@given(spaces(), st.integers(0, 5))
def test_the_filter_without_a_loop_is_exact_for_any_start(case, presample):
    space, data = case
    quick = quick_log_likelihood(space, data, presample)
    assert quick == pytest.approx(
        kalman.log_likelihood(kalman.run_filter(space, data), presample), rel=1e-8
    )


def test_it_gives_way_where_the_shocks_cannot_be_recovered():
    """y = e + 2 e(-1), for which doubling finds the Riccati equation's unstable solution."""
    space = StateSpace(
        1, np.array([[2.0], [0]]), np.ones((2, 2)), np.array([[5.0, 1], [1, 1]]), np.zeros((2, 0))
    )
    assert quick_log_likelihood(space, np.ones((60, 1)), 0) is None


LINEAR = (
    NEW_KEYNESIAN.replace("+ policy;", "+ policy + 0.3*policy(-2) + 0.1*kappa;")
    + """
varobs y pi r;
observation_trends; y (kappa/10); end;
shocks; var policy = 0.1; end;
estimated_params;
kappa, gamma_pdf, 0.1, 0.05; phi, normal_pdf, 1.5, 0.1; stderr demand, 0.5; stderr cost, 0.3;
corr demand, cost, 0.3; stderr r, inv_gamma_pdf, 0.2, inf;
end;
"""
)
NONLINEAR = (
    GROWTH
    + """
varobs y;
estimated_params; alpha, 0.3, 0.1, 0.5; delta, 0.06, 0.01, 0.2; stderr a, 0.4; stderr y, 0.3; end;
"""
)


@settings(max_examples=24)
@given(
    st.sampled_from([LINEAR, NONLINEAR]),
    st.sampled_from(["stationary", "wide", "diffuse"]),
    st.sampled_from(["none", "likelihood"]),
    st.integers(0, 100),
)
def test_the_gradient_is_that_of_the_density(text, start, centre, seed):
    random = np.random.default_rng(seed)
    data = pd.DataFrame(random.normal(1, 1, size=(30, 3)), columns=["y", "pi", "r"])
    data = data.mask(random.random(data.shape) < 0.1 * (seed % 2))
    experiment = replay(parse_model(text), "estimation")
    posterior, _ = posterior_on(experiment, data, FilterSettings(seed % 4, start, centre))
    x = posterior.initial * random.uniform(0.9, 1.1, len(posterior.initial))
    differences = [(posterior(x + h) - posterior(x - h)) / 2e-6 for h in 1e-6 * np.eye(len(x))]
    assert posterior.gradient(x) == pytest.approx(differences, rel=1e-5, abs=1e-4)

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from linearmodels.iv import IVGMM
from linearmodels.system import SUR
from numpy.testing import assert_allclose
from scipy.signal import lfilter

from macroround.data.formulas import Window
from macroround.errors import SolveError
from macroround.estimate.regression import Regression, regress
from macroround.language import graph
from macroround.language.expressions import Scope, parse_formula, parse_sides
from macroround.language.source import Location
from macroround.periods import Period
from support.series import series

SCOPE = Scope({name: graph.parameter(name) for name in "abcd"}, open_ended=True)


def fit(equations, data, instruments=(), **options):
    sides = [tuple(parse_sides(text, SCOPE, Location("test"))) for text in equations]
    names = sorted(graph.names([side for pair in sides for side in pair], "parameter"))
    nodes = [parse_formula(text, SCOPE, Location("test")) for text in instruments]
    area = {name: series("1900Q1", values) for name, values in data.items()}
    regression = Regression(sides, dict.fromkeys(names, 0.5), instruments=nodes, **options)
    result = regress(regression, Window(area, area["y"].start, area["y"].end))
    return result, np.sqrt(np.diag(result.fit.covariance))


@settings(max_examples=10)
@given(st.integers(0, 1000))
def test_sur_agrees_with_linearmodels(seed):
    x, w, common, own = np.random.default_rng(seed).normal(size=(4, 120))
    y, z, one = 1 + 2 * x + common, -1 + 0.5 * w + common + 0.3 * own, np.ones(120)
    ours, errors = fit(["y = a + b*x", "z = c + d*w"], {"y": y, "z": z, "x": x, "w": w})
    system = SUR({"y": (y, np.c_[one, x]), "z": (z, np.c_[one, w])})
    theirs = system.fit(method="gls", cov_type="unadjusted")
    assert_allclose(ours.fit.values, theirs.params, atol=1e-7)
    assert_allclose(errors, theirs.std_errors, rtol=1e-6)


def test_sur_recovers_a_ces_technology_through_cross_equation_restrictions():
    random, t = np.random.default_rng(3), np.arange(200.0)
    k = 0.006 * t + np.cumsum(random.normal(0, 0.03, 200))
    sigma, share, progress = 0.6, 0.3, 0.004
    rho = (sigma - 1) / sigma
    y = np.log(share * np.exp(rho * k) + (1 - share) * np.exp(rho * progress * t)) / rho
    noise = 0.01 * np.array([[1, 0, 0], [0.7, 1, 0], [-0.5, -1, 1]]) @ random.normal(size=(3, 200))
    wage = np.log(1 - share) + y / sigma + rho * progress * t
    data = {
        "y": y + noise[0],
        "w": wage + noise[1],
        "q": np.log(share) + (y - k) / sigma + noise[2],
    }
    output = "a/(a - 1)*log(b*exp((a - 1)/a*k) + (1 - b)*exp((a - 1)/a*c*t))"
    equations = [
        f"y = {output}",
        f"w = log(1 - b) + {output}/a + (a - 1)/a*c*t",
        f"q = log(b) + ({output} - k)/a",
    ]
    bounds = {"a": (0.2, 0.95), "b": (0.05, 0.95), "c": (0, 0.02)}
    ours, errors = fit(equations, data | {"k": k, "t": t}, bounds=bounds)
    assert (np.abs(ours.fit.values - [sigma, share, progress]) < 3 * errors).all()
    assert errors[0] < 0.01


@settings(max_examples=10)
@given(st.integers(0, 1000), st.integers(0, 6))
def test_gmm_and_its_j_test_agree_with_linearmodels(seed, lags):
    z, w, v, shock = np.random.default_rng(seed).normal(size=(4, 300))
    error = lfilter([1, 0.6], 1, shock) * (1 + 0.5 * np.abs(z))
    x = z + 0.5 * w + 0.3 * v + shock
    data = {"y": 1 + 2 * x + error, "x": x, "z": z, "w": w, "v": v}
    ours, errors = fit(["y = a + b*x"], data, ["z", "w", "v"], gmm=True, hac_lags=lags)
    kernel = {"kernel": "bartlett", "bandwidth": lags}
    model = IVGMM(data["y"], np.ones(300), x, np.c_[z, w, v], weight_type="kernel", **kernel)
    theirs = model.fit(cov_type="kernel", **kernel)
    assert_allclose(ours.fit.values, theirs.params, atol=1e-7)
    assert ours.overidentification.statistic == pytest.approx(theirs.j_stat.stat, abs=1e-7)
    assert ours.overidentification.degrees == theirs.j_stat.df
    # Theirs rest on the second step's residuals, and ours on the first's.
    assert_allclose(errors, theirs.std_errors, rtol=0.03)


def phillips_curve(seed, count):
    """y = 0.35 y(-1) + 0.6 E y(+1) + 0.1 x + noise, under rational expectations."""
    news, noise = np.random.default_rng(seed).normal(size=(2, count))
    x = lfilter([1], [1, -1.2, 0.4], news)
    stable, unstable = np.sort(np.roots([0.6, -1, 0.35]))
    weights = np.linalg.inv(np.eye(2) - np.array([[1.2, -0.4], [1, 0]]) / unstable)[0]
    expected = lfilter(weights, 1, x)
    return {
        "x": x,
        "y": lfilter([1], [1, -stable], (0.1 * expected + 0.2 * noise) / (0.6 * unstable)),
    }


def test_gmm_recovers_a_forward_looking_equation_where_least_squares_does_not():
    data, equation = phillips_curve(5, 20000), ["y = a*y(-1) + b*y(+1) + c*x"]
    instruments = ["y(-1)", "y(-2)", "x", "x(-1)", "x(-2)"]
    ours, errors = fit(equation, data, instruments, gmm=True)
    assert (np.abs(ours.fit.values - [0.35, 0.6, 0.1]) < 3 * errors).all()
    assert ours.overidentification.statistic < 11.3  # the 1% point for 3 degrees
    biased, errors = fit(equation, data)
    assert abs(biased.values["c"] - 0.1) > 5 * errors[2]


def test_the_j_test_rejects_an_invalid_instrument():
    data, equation = phillips_curve(6, 2000), ["y = a*y(-1) + b*y(+1) + c*x"]
    ours, _ = fit(equation, data, ["y(-1)", "y(-2)", "x", "x(-1)", "x(+1)", "y"], gmm=True)
    assert ours.overidentification.statistic > 30


def test_excluded_periods_are_not_used_even_as_lags_leads_or_instruments():
    data, window = phillips_curve(7, 200), [(Period.parse("1920Q1"), Period.parse(1920))]
    spoilt = {name: np.where(np.arange(200) // 4 == 20, 1e3, own) for name, own in data.items()}
    clean, dirty = (
        fit(["y = a*y(-1) + b*y(+1)"], own, ["y(-1)", "x(-2)", "x"], gmm=True, excluded=window)[0]
        for own in (data, spoilt)
    )
    assert clean.values == dirty.values
    assert len(clean.periods) == 197 - 7


def test_too_few_instruments_are_refused():
    with pytest.raises(SolveError, match="2 independent instruments cannot identify 3"):
        fit(["y = a + b*y(+1) + c*x"], phillips_curve(8, 50), ["x", "2*x"], gmm=True)

import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given, settings
from hypothesis import strategies as st
from linearmodels.iv import IV2SLS
from numpy.testing import assert_allclose
from scipy.optimize import curve_fit
from statsmodels.stats.stattools import durbin_watson
from statsmodels.tsa.stattools import coint

from macroround.data.formulas import Window
from macroround.errors import InputError, SolveError
from macroround.estimate import diagnostics
from macroround.estimate.regression import Regression, regress
from macroround.language import graph
from macroround.language.expressions import Scope, parse_formula, parse_sides
from macroround.language.source import Location
from macroround.periods import Period
from support.series import series

SCOPE = Scope({name: graph.parameter(name) for name in "abc"}, open_ended=True)


def estimate(equation, data, instruments=(), start="1900", **options):
    lhs, rhs = parse_sides(equation, SCOPE, Location("test"))
    free = dict.fromkeys(sorted(graph.names([lhs, rhs], "parameter")), 0.1)
    nodes = [parse_formula(text, SCOPE, Location("test")) for text in instruments]
    area = {name: series(start, values) for name, values in data.items()}
    window = Window(area, area["y"].start, area["y"].end)
    return regress(Regression([(lhs, rhs)], free, instruments=nodes, **options), window)


def errors(result):
    return np.sqrt(np.diag(result.fit.covariance))


def normal(seed, *shape):
    return np.random.default_rng(seed).normal(size=shape)


@settings(max_examples=25)
@given(st.integers(0, 1000), st.sampled_from([1e-4, 1, 1e6]))
def test_least_squares_and_its_statistics_agree_with_statsmodels(seed, unit):
    x, noise = normal(seed, 2, 50)
    y = unit * (1 + 2 * x + noise)
    ours = estimate("y = a + b*x + c*y(-1)", {"y": y, "x": x}, dummies=[Period.parse(1910)])
    theirs = sm.OLS(y[1:], np.c_[np.ones(49), x[1:], y[:-1], np.arange(1, 50) == 10]).fit()
    assert_allclose((ours.fit.values - theirs.params) / theirs.bse, 0, atol=1e-6)
    assert_allclose(errors(ours), theirs.bse, rtol=1e-6)
    variance = ours.variance_of(graph.parameter("c"), {})
    statistics, dw = (
        diagnostics.fit_statistics(ours.fit, ours.dependent, variance),
        durbin_watson(theirs.resid),
    )
    assert statistics["adjusted_r2"] == pytest.approx(theirs.rsquared_adj)
    assert statistics["log_likelihood"] == pytest.approx(theirs.llf)
    assert statistics["durbin_watson"] == pytest.approx(dw)
    h = (1 - dw / 2) * np.sqrt(49 / (1 - 49 * theirs.bse[2] ** 2))
    assert statistics["durbin_h"] == pytest.approx(h, abs=1e-5)


def test_instrumental_variables_agree_with_linearmodels_and_remove_the_bias():
    z, w, shock, noise = normal(1, 4, 2000)
    x = z + 0.5 * w + shock
    data = {"y": 1 + 2 * x + shock + 0.3 * noise, "x": x, "z": z, "w": w}
    ours = estimate("y = a + b*x", data, ["z", "w"])
    theirs = IV2SLS(data["y"], np.ones(2000), x, np.c_[z, w]).fit(
        cov_type="unadjusted", debiased=True
    )
    assert_allclose(ours.fit.values, theirs.params, rtol=1e-8)
    assert_allclose(errors(ours), theirs.std_errors, rtol=1e-8)
    sargan = diagnostics.all_statistics(ours, ["y"], None, long_run=False)
    assert (sargan["sargan"], sargan["sargan_p"]) == pytest.approx(
        (theirs.sargan.stat, theirs.sargan.pval)
    )
    assert (
        abs(ours.values["b"] - 2)
        < 3 * errors(ours)[1]
        < estimate("y = a + b*x", data).values["b"] - 2
    )


def test_nonlinear_least_squares_agrees_with_scipy_and_recovers_the_truth():
    x = np.exp(normal(2, 300))
    y = 1.5 + 2 * x**0.6 + 0.05 * normal(3, 300)
    ours = estimate("y = a + b*x^c", {"y": y, "x": x})
    values, covariance = curve_fit(lambda x, a, b, c: a + b * x**c, x, y)
    assert_allclose(ours.fit.values, values, rtol=1e-6)
    assert_allclose(ours.fit.covariance, covariance, rtol=1e-4)
    assert (np.abs(ours.fit.values - [1.5, 2, 0.6]) < 3 * errors(ours)).all()


def test_a_binding_bound_gives_the_restricted_regression():
    x, w, noise = normal(4, 3, 60)
    y = 2 * x + (w + x) + noise
    ours = estimate("y = a + b*x + c*w", {"y": y, "x": x, "w": w + x}, bounds={"b": (0, 1)})
    theirs = sm.OLS(y - x, sm.add_constant(w + x)).fit()
    assert ours.on_bound == {"b": 1}
    assert_allclose(ours.fit.values[[0, 2]], theirs.params, rtol=1e-7)
    assert_allclose(errors(ours), [theirs.bse[0], 0, theirs.bse[1]], rtol=1e-7)


def test_the_cointegration_test_agrees_with_statsmodels():
    x = np.cumsum(normal(5, 80))
    y = 1 + 0.5 * x + np.convolve(normal(6, 82), [1, 0.8, 0.6], "valid")
    ours = estimate("y = a + b*x", {"y": y, "x": x})
    found = diagnostics.unit_root_statistics(ours.fit, ours.dependent, long_run=True)
    assert (found["adf_residual"], found["adf_residual_p"]) == pytest.approx(
        coint(y, x, maxlag=4)[:2]
    )
    assert found["adf_residual_p"] < 0.05 < found["adf_dependent_p"]


def test_each_equation_has_its_own_sample_and_a_dead_dummy_is_named():
    data = {"y": normal(7, 40)}
    result = estimate("y = a + b*y(-4)", data, start="2000Q1", dummies=[Period.parse(1998)])
    assert (str(result.periods[0]), result.names) == ("2001Q1", ["a", "b"])
    assert result.notes == ["The dummy for 1998 is outside the sample and is left out."]


@pytest.mark.parametrize(
    ("equation", "instruments", "error", "message"),
    [
        ("y = a + b*zero", [], SolveError, "b multiplies only zeros"),
        ("y = a + b*x + c*2*x", [], SolveError, "b, c cannot be told apart"),
        ("y = a + b*x + c*x^2", ["x"], SolveError, "2 independent instruments cannot identify 3"),
        ("y = a + b*x(-30)", [], InputError, r"0 usable periods .* x runs from 1900 to 1919"),
        ("y = a + b*log(x)", [], InputError, r"in 19\d\d, log\(x\) is not a finite number"),
        ("y = a + b*absent", [], InputError, "the series 'absent' is missing"),
    ],
)
def test_what_cannot_be_estimated_is_named(equation, instruments, error, message):
    with pytest.raises(error, match=message):
        estimate(
            equation, {"y": normal(8, 20), "x": normal(9, 20), "zero": np.zeros(20)}, instruments
        )

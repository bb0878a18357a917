import numpy as np
import pytest
import statsmodels.api as sm
from numpy.testing import assert_allclose

from macroround.data.filters import fitted_values, hp_trend
from support.series import filled, series

WALK = np.cumsum(np.random.default_rng(0).normal(0.02, 0.02, 60))


@pytest.mark.parametrize(("start", "smoothing"), [("1970", 100), ("1970S1", 400), ("1970Q1", 1600)])
def test_two_sided_agrees_with_statsmodels_at_each_frequency(start, smoothing):
    expected = sm.tsa.filters.hpfilter(WALK, smoothing)[1]
    assert_allclose(hp_trend(series(start, WALK)).values, expected, atol=1e-10)
    assert_allclose(hp_trend(series(start, np.exp(WALK)), logs=True).values, np.exp(expected))


def test_one_sided_never_looks_ahead():
    trend = hp_trend(series("1970", WALK), "one_sided").values
    assert_allclose(trend[:40], hp_trend(series("1970", WALK[:40]), "one_sided").values)
    assert trend[30] == pytest.approx(sm.tsa.filters.hpfilter(WALK[:31], 100)[1][-1])


def test_padding_makes_the_last_point_less_prone_to_revision():
    revisions = {"two_sided": [], "padded": []}
    for seed in range(200):
        shocks = np.random.default_rng(seed).normal(0, 0.015, 71)
        level = np.exp(np.cumsum(0.02 + shocks[1:] + 0.4 * shocks[:-1]))
        final = hp_trend(series("1950", level), logs=True).values[49]
        for method, errors in revisions.items():
            errors.append(
                hp_trend(series("1950", level[:50]), method, logs=True).values[-1] / final - 1
            )
    assert np.std(revisions["padded"]) < np.std(revisions["two_sided"])


@pytest.mark.parametrize("method", ["two_sided", "one_sided", "padded"])
def test_one_gap_does_not_blank_the_trend(method):
    line = np.exp(0.02 * np.arange(30))
    trend = hp_trend(series("1970", np.where(np.arange(30) == 10, np.nan, line)), method, logs=True)
    assert_allclose(trend.values, line)
    assert filled(trend) == ["1980"]


def test_instrumenting_agrees_with_statsmodels():
    instruments = np.random.default_rng(1).normal(size=(60, 2))
    fit = fitted_values(series("1970", WALK), [series("1970", column) for column in instruments.T])
    assert_allclose(fit.values, sm.OLS(WALK, sm.add_constant(instruments)).fit().fittedvalues)

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from macroround import InputError, Shock, SolveError
from support.models import GROWTH, NEW_KEYNESIAN, UNION, load_text

VARIANCES = "shocks; var demand; stderr 0.5; var cost = 0.04; end;"


@settings(max_examples=30)
@given(st.integers(0, 10_000))
def test_responses_equal_perfect_foresight_in_random_linear_models(tmp_path_factory, seed):
    random = np.random.default_rng(seed)
    lines = [
        f"x{i} = e({random.integers(-2, 1)})"
        + "".join(
            f" + {random.uniform(-0.3, 0.3)}*x{random.integers(4)}({random.integers(-3, 4)})"
            for _ in range(3)
        )
        + ";"
        for i in range(4)
    ]
    text = (
        f"var x0 x1 x2 x3; varexo e; model(linear); {' '.join(lines)} end; shocks; var e = 1; end;"
    )
    model = load_text(tmp_path_factory.mktemp("m"), text)
    responses = model.irf(300).loc["e"]
    assume(responses.loc[300].abs().max() < 1e-9)
    assert_allclose(
        responses.loc[:20],
        model.solve(300, [Shock("e", 1)]).loc[:20, list(model.endogenous)],
        atol=1e-8,
    )


def test_the_linear_solution_is_the_limit_of_the_nonlinear_one(tmp_path):
    text = UNION.read_text().split("shocks;\nvar eg_1")[0] + "shocks; var er; stderr 1e-6; end;"
    model = load_text(tmp_path, text, COUNTRIES=2)
    moved = model.solve(600, [Shock("er", 1e-6)])[list(model.endogenous)] - model.steady_state()
    assert_allclose(model.irf(40).loc["er"] / 1e-6, moved.loc[:40] / 1e-6, atol=0.02, rtol=1e-3)


def test_moments_of_an_autoregression_and_of_a_unit_root(tmp_path):
    text = """var g level change; varexo e u;
    model; g = 0.5 + 0.8*g(-1) + e; level = level(-1) + g - 2.5 + u; change = diff(level); end;
    shocks; var e; stderr 0.6; var u; stderr 2; end;"""
    model = load_text(tmp_path, text)
    moments = model.moments(lags=2)
    assert (moments.mean.g, moments.std.g, moments.std.change) == pytest.approx((2.5, 1, 5**0.5))
    assert_allclose(moments.autocorrelation.loc[["g", "change"]], [[0.8, 0.64], [0.16, 0.128]])
    assert_allclose(moments.variance_shares.loc["change"], [0.2, 0.8])
    assert moments.correlation.g.change == pytest.approx(5**-0.5)
    assert np.isnan(moments.std.level)
    assert model.irf(200).level["e", 200] == pytest.approx(3)


def test_models_with_no_state_or_no_dynamics(tmp_path):
    for equation in ("x = 0.5*x(+1) + 2*e", "x = 2*e"):
        model = load_text(
            tmp_path, f"var x; varexo e; model; {equation}; end; shocks; var e = 1; end;"
        )
        assert model.irf(2).x.tolist() == [2, 0]
        assert model.moments().std.x == 2


def test_correlated_shocks_are_made_orthogonal_in_order(tmp_path):
    text = "var x y; varexo e u; model; x = e; y = u; end; shocks; corr e, u = 0.6; var e = 4; var u = 1; end;"
    assert_allclose(load_text(tmp_path, text).irf(1), [[2, 0.6], [0, 0.8]])
    with pytest.raises(InputError, match="of 'u' are not possible together"):
        load_text(tmp_path, text.replace("0.6", "1.2")).irf(1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            NEW_KEYNESIAN.replace("1.5;", "0.5;") + VARIANCES,
            r"indeterminacy.* 1 roots above 1 in modulus for 2 forward-looking variables \(y, pi\)",
        ),
        (
            "var b c; varexo e; model; b = 1.05*b(-1) + e; c = 0.5*c(+1); end;",
            r"no stable solution.* modulus 1.05, and mostly move b\b",
        ),
        (
            "var b c; varexo e; model; b = 2*b(-1) + e; c = 2*c(+1); end;",
            "rank condition fails.* predetermined b",
        ),
        (
            "var x y; varexo e;\nmodel;\nx = y(+1);\n2*x = 2*y(+1) + e;\nend;",
            r"singular .*equation 1 \(.*:3\), equation 2",
        ),
        ("var x y; varexo e; model; x = sqrt(y); y = e; end;", "no derivative with respect to y"),
    ],
)
def test_a_failure_is_explained(tmp_path, text, message):
    with pytest.raises(SolveError, match=message):
        load_text(tmp_path, text).irf()


def test_no_variance_no_response(tmp_path):
    with pytest.raises(InputError, match="no shock has a variance"):
        load_text(tmp_path, GROWTH).irf()

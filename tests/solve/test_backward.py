import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from macroround import ModelNotice, Shock, SolveError
from macroround.language.parser import parse_model, read_model
from macroround.solve.experiment import replay
from macroround.solve.ordering import order
from support.models import UNION, load_quietly, load_text


@settings(max_examples=40)
@given(st.integers(0, 10_000), st.integers(2, 12))
def test_random_sparse_linear_systems_agree_with_numpy(tmp_path_factory, seed, size):
    random = np.random.default_rng(seed)
    now = random.uniform(-0.3, 0.3, (size, size)) * (random.random((size, size)) < 0.3)
    constant = random.normal(size=size)
    lines = [
        f"x{i} = {constant[i]} + 0.5*x{i}(-1)"
        + "".join(f" + {now[i, j]}*x{j}" for j in range(size))
        + ";"
        for i in random.permutation(size)
    ]
    text = f"var {' '.join(f'x{i}' for i in range(size))}; model; {' '.join(lines)} end;"
    path, expected = load_text(tmp_path_factory.mktemp("m"), text).solve(3), np.zeros(size)
    for period in (1, 2, 3):
        expected = np.linalg.solve(np.eye(size) - now, constant + 0.5 * expected)
        assert_allclose(path.loc[period], expected, rtol=1e-9, atol=1e-12)


def test_ordering_separates_the_core_and_iterates_on_few_variables():
    text = "var a b c d; varexo e; model; d = c; b = a + c/2; c = b/2; log(a) = e; end;"
    model = parse_model(text)
    blocks = order(model.equations, model.endogenous)
    assert [(len(block.recursive), len(block.feedback)) for block in blocks] == [
        (1, 0),
        (1, 1),
        (1, 0),
    ]
    union = replay(read_model(UNION, {"COUNTRIES": 5, "BACKWARD": 1}), "path").system
    assert sum(len(block.feedback) for block in order(union.equations, union.endogenous)) <= 30


def test_an_implicit_equation_far_from_its_guess(tmp_path):
    text = "var x; varexo e; model; x + log(x) = e; end; initval; x = 50; e = -5; end;"
    x = load_text(tmp_path, text).solve(1).x[1]
    assert x + np.log(x) == pytest.approx(-5, abs=1e-12)


def test_replications_at_once_equal_one_at_a_time():
    model = load_quietly(UNION, COUNTRIES=2, BACKWARD=1)
    draws = np.random.default_rng(0).normal(0, 0.02, (12, 30))
    together = model.solve(12, [Shock("ea_1", draws), Shock("ec_2", -draws)])
    for replication in (0, 17, 29):
        own = draws[:, replication]
        assert_allclose(
            together.xs(replication, level="replication"),
            model.solve(12, [Shock("ea_1", own), Shock("ec_2", -own)]),
            atol=1e-9,
        )


def test_a_failed_replication_is_counted_and_spoils_no_other(tmp_path):
    model = load_text(tmp_path, "var x y; varexo e; model; x = sqrt(4 + e + y); y = x/10; end;")
    with pytest.warns(ModelNotice, match="1 of 3 replications have no solution"):
        paths = model.solve(2, [Shock("e", [[0, 0, 1], [-50, 0, 1]])])
    assert paths.x.unstack().isna().all().tolist() == [True, False, False]
    kept = paths.dropna()
    assert_allclose(kept.x**2, 4 + kept.e + kept.y)


@pytest.mark.parametrize(
    ("equations", "message"),
    [
        (
            "x = log(1 - e);\ny = x;",
            r"period 3: in equation 1 \(.*model.mod:3\), log\(1 - e\) is not a finite number, because 1 - e = -1",
        ),
        ("x/(2 - e) = 1;\ny = x;", r"period 3: in equation 1 .* because x = 0 and 2 - e = 0"),
        ("x + y = e;\n2*x + 2*y = 1;", r"period 1: the system is singular: .*model.mod:[34]"),
        ("x = y(-1);\nx = e;", "period 1: the system is singular: nothing determines y"),
        ("x^2 + x + e = 0;\ny = x;", r"period 3: no solution was found.* in equation 1"),
    ],
)
def test_a_failure_names_its_equation_and_period(tmp_path, equations, message):
    text = f"var x y; varexo e;\nmodel;\n{equations}\nend; shocks; var e; periods 3; values 2; end;"
    with pytest.raises(SolveError, match=message):
        load_text(tmp_path, text).solve(4)

import numpy as np
import pytest
from numpy.testing import assert_allclose

from macroround import Fix, InputError, Shock, SolveError, SwitchOff
from support.models import GROWTH, NEW_KEYNESIAN, load_text

BACKWARD = NEW_KEYNESIAN.replace("(+1)", "(-1)")
OWN = ["y", "pi", "r"]
PERIODS = 120


@pytest.fixture
def forward(tmp_path):
    return load_text(tmp_path, NEW_KEYNESIAN)


@pytest.fixture(params=[NEW_KEYNESIAN, BACKWARD], ids=["forward", "backward"])
def either(request, tmp_path):
    return load_text(tmp_path, request.param)


def test_each_shock_has_its_own_announcement_and_moves_nothing_before_it(forward):
    tax, oil = Shock("demand", -1, start=5, announced=3), Shock("cost", 1, start=2, announced=2)
    both, only_tax, only_oil = (
        forward.solve(PERIODS, plan)[OWN] for plan in ([tax, oil], [tax], [oil])
    )
    assert not both.loc[1].any() and not only_tax.loc[:2].any(axis=None)
    assert only_tax.loc[3].abs().min() > 0.01
    assert_allclose(both.loc[:2], only_oil.loc[:2], atol=1e-12)
    assert_allclose(both, only_tax + only_oil, atol=1e-9)
    known_at_once = forward.solve(PERIODS, [Shock("demand", -1, start=3)])[OWN]
    assert_allclose(only_tax.loc[3:40], known_at_once.loc[:38], atol=1e-9)


def test_a_perceived_persistence_that_is_right_equals_foresight(forward):
    values = 0.9 ** np.arange(PERIODS)
    believed, known = (
        forward.solve(PERIODS, [Shock("demand", values, persistence=p)]) for p in (0.9, None)
    )
    assert_allclose(believed, known, atol=1e-9)


def test_a_shock_believed_to_fade_is_a_run_of_surprises(forward):
    path = forward.solve(PERIODS, [Shock("demand", [1, 1, 1], persistence=0.9)])
    fading = 0.9 ** np.arange(PERIODS)
    surprises = [
        Shock("demand", size * fading, start=t, announced=t)
        for t, size in enumerate([1, 0.1, 0.1, -0.9], 1)
    ]
    assert_allclose(path, forward.solve(PERIODS, surprises), atol=1e-9)
    assert_allclose(path.demand.loc[:5], [1, 1, 1, 0, 0])


def test_expectations_do_not_matter_without_leads(tmp_path):
    model = load_text(tmp_path, BACKWARD)
    surprise = Shock("demand", [1, 2], start=3, announced=3, persistence=0.2)
    assert_allclose(
        model.solve(10, [surprise]), model.solve(10, [Shock("demand", [1, 2], start=3)])
    )


def test_a_fixed_path_recovers_the_shock_that_made_it(either):
    shocked = either.solve(PERIODS, [Shock("policy", [0.3, -0.2, 0.1], start=2)])
    assert_allclose(
        either.solve(PERIODS, [Fix("y", shocked.y.loc[2:4], start=2, instrument="policy")]),
        shocked,
        atol=1e-9,
    )
    by_add_factor = either.solve(PERIODS, [Fix("r", shocked.r.loc[2:4], start=2)])
    assert_allclose(by_add_factor["add-factor of rule"], shocked.policy, atol=1e-9)
    assert_allclose(
        either.solve(PERIODS, [Shock("rule", [0.3, -0.2, 0.1], start=2)])[OWN],
        shocked[OWN],
        atol=1e-9,
    )


def test_fixing_in_a_nonlinear_model_with_a_late_announcement(tmp_path):
    model = load_text(tmp_path, GROWTH)
    shocked = model.solve(200, [Shock("a", [0.2, 0.1], start=6, announced=4)])
    assert_allclose(
        model.solve(200, [Fix("y", shocked.y.loc[6:7], start=6, announced=4, instrument="a")]),
        shocked,
        rtol=1e-8,
    )


def test_an_instrument_that_acts_with_a_lag(tmp_path):
    model = load_text(tmp_path, "var x; varexo e; model; x = 0.5*x(-1) + 2*e(-1); end;")
    path = model.solve(6, [Fix("x", [1, 1], start=3, instrument="e", advance=1)])
    assert_allclose(path.e, [0, 0.5, 0.25, 0, 0, 0], atol=1e-12)
    with pytest.raises(SolveError, match="period 3: the system is singular: nothing determines e"):
        model.solve(6, [Fix("x", 1, start=3, instrument="e")])


def test_an_equation_switched_off_for_a_window(either):
    path = either.solve(PERIODS, [Shock("demand", 1), SwitchOff("rule", end=4)])
    assert_allclose(path.r.loc[:4], 0, atol=1e-12)
    assert_allclose(
        path.r.loc[5:], (0.5 * path.r.shift() + 0.75 * path.pi + 0.25 * path.y).loc[5:], atol=1e-9
    )
    assert path.y[2] > either.solve(PERIODS, [Shock("demand", 1)]).y[2]


def test_an_equation_switched_off_for_good_is_a_model_without_it(either, tmp_path):
    text = NEW_KEYNESIAN if "(+1)" in (tmp_path / "model.mod").read_text() else BACKWARD
    path = either.solve(PERIODS, [Shock("demand", 1), SwitchOff("phillips")])
    start = text.index("[name='phillips']")
    without = load_text(tmp_path, text[:start] + "pi = 0;" + text[text.index("\n", start) :])
    assert_allclose(path[OWN], without.solve(PERIODS, [Shock("demand", 1)])[OWN], atol=1e-9)


def test_forward_replications_at_once_equal_one_at_a_time(tmp_path):
    model = load_text(tmp_path, GROWTH)
    draws = np.random.default_rng(0).normal(0, 0.05, (4, 25))

    def plan(values):
        return [Shock("a", values, persistence=0.5), Fix("c", 1.68, start=6, announced=5)]

    together = model.solve(200, plan(draws))
    assert together.index.names == ["period", "replication"]
    for replication in (0, 24):
        assert_allclose(
            together.xs(replication, level="replication"),
            model.solve(200, plan(draws[:, replication])),
            atol=1e-8,
        )


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        (lambda: [Shock("demnd", 1)], "Did you mean 'demand'"),
        (lambda: [Shock("demand", 1, start=2, announced=3)], "cannot be announced after it starts"),
        (lambda: [Shock("demand", 1, start=0)], "start must be a period from 1 on"),
        (lambda: [Shock("demand", 1, start=99)], "period 99 is past the last one, 10"),
        (lambda: [Shock("demand", [1, np.nan])], "finite numbers"),
        (lambda: [Shock("demand", 1, persistence=2)], "from 0 to 1"),
        (
            lambda: [Shock("demand", np.ones((1, 2))), Shock("cost", np.ones((1, 3)))],
            "differ in their replications",
        ),
        (
            lambda: [Shock("demand", np.broadcast_to(0.0, (1, 5_000_000)))],
            "limit of 100,000,000 values",
        ),
        (lambda: [Fix("demand", 1)], "'demand' is not endogenous"),
        (lambda: [Fix("r", [1, 1]), SwitchOff("rule", start=2)], "'r' is fixed twice in period 2"),
        (
            lambda: [Fix("y", 1, instrument="cost"), Fix("r", 1, instrument="cost")],
            "'cost' is freed twice",
        ),
        (lambda: [SwitchOff("taylor")], "no equation is named 'taylor'"),
        (lambda: ["demand"], "a plan is a list of"),
    ],
)
def test_a_faulty_plan_is_named(forward, plan, message):
    with pytest.raises(InputError, match=message):
        forward.solve(10, plan())

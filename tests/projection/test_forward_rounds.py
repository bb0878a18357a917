"""The toy project with a lead, so that its answers are known in closed form."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from macroround.errors import InputError
from macroround.solve.stacked import damped

FILE, CHANGE = "config/scenarios/spending.yaml", "variable: G, percent: 10, from: 2024Q3, to: 2025"
MODEL, SPEC = "workflow/models/toy/model.mod", "workflow/models/toy/model.yaml"


@pytest.fixture
def forward(toy):
    """L averages the future of R, and P has a unit root."""
    toy.edit(MODEL, "var C", "var L P C")
    toy.edit(MODEL, "end;", "[name='long'] L = 0.8*L(+1) + 0.2*R;\nend;")
    toy.edit(MODEL, "end;", "[name='price'] diff(log(P)) = 0.5*diff(log(P(+1))) + 0.1*L;\nend;")
    toy.edit(SPEC, "assumptions:", "balanced_path: {price: 'P = 1.005*P(-1)'}\nassumptions:")
    toy.edit(SPEC, "assumptions:", "terminal: growth\nassumptions:")
    return toy.edit(
        "config/sources/accounts.yaml", "Y: C + G", "Y: C + G, L: R, P: exp(time/50 - 40)"
    )


def run(toy, change):
    toy.edit(FILE, CHANGE, change).build().scenario("spending")
    return toy.wide("scenarios/spending", "NO", "deviation")


@pytest.mark.parametrize(
    ("timing", "expected"),
    [
        ("announced: 1", [0.64 * 0.36, 0.8 * 0.36, 0.36, 0.2, 0]),
        ("announced: 2024Q2", [0, 0.8 * 0.36, 0.36, 0.2, 0]),
        ("announced: 3, persistence: 0", [0, 0, 0.2, 0.2, 0]),
        ("announced: 3, persistence: 0.5", [0, 0, 0.2 / 0.6, 0.2 / 0.6, 0]),
    ],
)
def test_what_people_are_told_decides_the_response(forward, timing, expected):
    deviation = run(forward, f"variable: R, absolute: 0.01, from: 3, to: 4, {timing}")
    assert_allclose(100 * deviation.L.iloc[:5], expected, atol=1e-8)


def test_an_add_factor_can_be_shifted_in_proportion_to_the_baseline(forward):
    deviation = run(forward, "equation: long, absolute: 2, times: R, to: 1")
    assert deviation.L.iloc[0] == pytest.approx(2 * forward.wide("baseline", "NO").R["2024Q1"])


@pytest.mark.parametrize("terminal", ["growth", "level", "baseline"])
def test_a_unit_root_needs_no_fallback_under_any_terminal_condition(forward, monkeypatch, terminal):
    forward.edit(SPEC, "terminal: growth", f"terminal: {terminal}")
    forward.edit(SPEC, "assumptions:", "add_factors: {price: {long_run: balanced}}\nassumptions:")
    forward.edit(FILE, CHANGE, "variable: R, absolute: 0.01, to: 1").build()
    monkeypatch.setattr(damped, "newton", None)
    forward.scenario("spending")
    value, base = (forward.wide("scenarios/spending", "NO", c).P for c in ("value", "baseline"))
    assert_allclose(np.log(value / base), 0.1 * 0.2 * 0.01, atol=1e-9)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("variable: R, absolute: 1, from: 2, announced: 3", "must be announced from 2024Q1"),
        ("variable: L, absolute: 1, persistence: 0.5", "'persistence' is for exogenous"),
        ("equation: output, off: true", "is an identity, so it has no add-factor"),
        ("equation: lung, off: true", "Did you mean 'long'"),
        ("equation: long, percent: 1", "exactly one of: absolute, off"),
        ("variable: R, absolute: 1, times: Y(-1)", "cannot have leads or lags"),
        ("variable: R, absolute: 1, times: log(-Y)", "has no value on the baseline"),
    ],
)
def test_a_bad_change_is_explained(forward, change, message):
    with pytest.raises(InputError, match=message):
        run(forward, change)


def test_an_identity_with_a_lead_is_refused(forward):
    forward.edit(MODEL, "name='long'", "name='long', kind='identity'")
    forward.edit("config/sources/accounts.yaml", "series: [C, G, R]", "series: [C, G]")
    forward.edit("config/sources/accounts.yaml", "L: R", "R: 0.03, L: R").edit(SPEC, ", rate]", "]")
    with pytest.raises(InputError, match="'long.*is an identity with a lead"):
        forward.edit(MODEL, "model;", "rate = 0;\nmodel;").build()


def test_an_endogenous_assumption_must_say_that_it_is_imposed(forward):
    path = "config/rounds/now.yaml"
    forward.edit(path, "    sources", "    assumptions: {NO: {L: {rule: hold}}}\n    sources")
    with pytest.raises(InputError, match="'L' is endogenous. To fix it, add 'impose: true'"):
        forward.build()
    forward.edit(path, "rule: hold", "rule: hold, values: {2024Q2: 0.07}, impose: true").build()
    assert_allclose(forward.wide("baseline", "NO").L["2024Q2":], 0.07)

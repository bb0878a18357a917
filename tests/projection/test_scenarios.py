import pytest
from numpy.testing import assert_allclose

from macroround.errors import InputError

FILE, CHANGE = "config/scenarios/spending.yaml", "variable: G, percent: 10, from: 2024Q3, to: 2025"


def run(toy, change=CHANGE, name="spending"):
    toy.edit(FILE, CHANGE, change).build().scenario(name)
    return [
        toy.wide(f"scenarios/{name}", "NO", column) for column in ("value", "baseline", "deviation")
    ]


def test_a_change_applies_in_its_window_and_moves_nothing_before_it(toy):
    value, baseline, deviation = run(toy)
    assert_allclose(value.G / baseline.G, [1] * 2 + [1.1] * 6 + [1] * 4)
    assert_allclose(deviation.loc[:"2024Q2"], 0, atol=1e-10)
    assert_allclose(deviation, value - baseline)
    assert (deviation.Y["2024Q3"] > deviation.G["2024Q3"]) and deviation.C["2024Q3"] > 0


def test_an_endogenous_variable_moves_through_its_own_equation(toy):
    value, _, deviation = run(toy, "variable: C, level: 130, from: 2, to: 3")
    assert value.C.iloc[1:3].tolist() == [130, 130]
    assert value.C.iloc[3] != 130
    assert_allclose(value.Y, value.C + value.G)
    assert not deviation.G.any()


def test_a_target_moves_its_instrument(toy):
    _, _, deviation = run(toy, name="target")
    assert_allclose(deviation.Y.iloc[:4], 5)
    assert ((deviation.G.iloc[:4] > 0) & (deviation.G.iloc[:4] < 5)).all()
    assert not deviation.G.iloc[4:].any()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (
            "variable: g, percent: 1",
            "spending.yaml: change 1: 'g' is not a variable .* Did you mean 'G'",
        ),
        ("variable: Y, percent: 1", "'Y' comes from an identity"),
        ("variable: Y, percent: 1, instrument: C", "the instrument 'C' is not exogenous"),
        ("variable: G, percent: 1, from: 2020", "start within the projection, 2024Q1 to 2026Q4"),
        ("variable: G, percent: 1, from: 3, to: 2", "must run forwards"),
        ("variable: G, percent: 1, areas: [SE]", "'SE' is not an area"),
    ],
)
def test_a_fault_is_named(toy, change, message):
    with pytest.raises(InputError, match=message):
        run(toy, change)

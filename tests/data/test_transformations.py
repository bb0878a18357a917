import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from macroround.data import blocks, repair
from macroround.data.capital import capital_stock
from macroround.data.formulas import compute
from macroround.data.frequency import convert
from macroround.errors import InputError
from macroround.periods import Period
from support.series import as_dict, filled, series

NAN = np.nan
positive = st.lists(st.floats(0.5, 200), min_size=2, max_size=12)


def test_months_ending_in_may_never_give_a_silent_second_quarter():
    prices = series("2024M01", [1, 2, 3, 4, 6])
    assert as_dict(convert(prices, "quarterly", "mean")) == {"2024Q1": 2}
    completed = convert(prices, "quarterly", "sum", fill_incomplete=True)
    assert (as_dict(completed), filled(completed)) == ({"2024Q1": 6, "2024Q2": 15}, ["2024Q2"])


@given(
    positive,
    st.sampled_from(["sum", "mean", "last"]),
    st.sampled_from(["half-yearly", "quarterly"]),
)
def test_disaggregation_adds_up_and_is_labelled(values, how, frequency):
    fine = convert(series("2000", values), frequency, how)
    assert fine.filled.all()
    assert_allclose(convert(fine, "annual", how).values, values, rtol=1e-9)


def test_splicing_keeps_the_old_growth_and_the_new_level():
    linked = repair.splice(series("1991", [120, 126]), series("1989", [80, 90, 100]), "ratio")
    assert as_dict(linked) == pytest.approx({"1989": 96, "1990": 108, "1991": 120, "1992": 126})
    assert filled(linked) == ["1989", "1990"]
    shifted = repair.splice(series("1991", [6]), series("1990", [5, 4, 7]), "difference")
    assert as_dict(shifted) == {"1990": 7, "1991": 6, "1992": 9}
    with pytest.raises(InputError, match="no period in common"):
        repair.splice(series("1995", [1]), series("1990", [1]), "ratio")


def test_filling_as_a_share():
    base = series("2000", [10, 20, 30, 40, 50])
    result = repair.fill(series("2001", [2, NAN, 12]), base.start, base.end, base)
    assert_allclose(result.values, [1, 2, 6, 12, 15])
    assert filled(result) == ["2000", "2002", "2004"]


def test_rebasing():
    volume, value = series("2000Q1", [1, 2, 3, 4, 5]), series("2000Q1", [5] * 5)
    assert_allclose(repair.rebase(volume, Period.parse(2000), value).values, [2, 4, 6, 8, 10])
    with pytest.raises(InputError, match="base period 2001"):
        repair.rebase(volume, Period.parse(2001))


def test_chain_linking_weights_growth_by_last_years_values():
    volumes = [series("2000", [100, 110, 110]), series("2000", [7, 7, 14])]
    values = [series("2000", [30, 50, 60]), series("2000", [10, 50, 90])]
    result = blocks.chain_volumes(volumes, values, Period.parse(2001))
    assert_allclose(result.values, [100 / 1.075, 100, 150])


@given(st.lists(st.floats(0.2, 5), min_size=3, max_size=3))
def test_exchange_rates_do_not_pass_for_growth(rates):
    volumes = [series("2000", [1, 1.02, 1.02**2]), series("2000", [50, 51, 51 * 1.02])]
    values = [volumes[0], blocks.exchange(volumes[1], series("2000", rates))]
    result = blocks.chain_volumes(volumes, values, Period.parse(2000))
    assert_allclose(result.values[1:] / result.values[:-1], 1.02)


def test_a_weighted_mean_labels_periods_that_lack_a_member():
    mean = blocks.weighted_mean(
        [series("2000", [2, 2]), series("2001", [6])],
        [series("2000", [3, 3]), series("2000", [1, 1])],
    )
    assert (as_dict(mean), filled(mean)) == ({"2000": 2, "2001": 3}, ["2000"])


def test_consolidated_trade_leaves_out_flows_within_the_block():
    sizes = {"a.b": 1, "a.c": 2, "a.d": 4, "b.a": 8, "b.c": 16, "c.a": 32}
    flows = {code: series("2000", [size]) for code, size in sizes.items()}
    trade = blocks.trade_by_block(flows, {"AB": ["a", "b"], "C": ["c"]}, "AB")
    assert {name: s.values[0] for name, s in trade.items()} == {
        "AB": 9,
        "C": 18,
        "TOTAL": 31,
        "EXTRA": 22,
    }


@given(st.integers(0, 1000), st.booleans())
def test_capital_meets_d4_and_d5(seed, by_rate):
    random = np.random.default_rng(seed)
    price = np.exp(np.cumsum(random.normal(0.03, 0.01, 27)))
    output = price * 100 * np.exp(np.cumsum(random.normal(0.03, 0.01, 27)))
    invested, worn = output * random.uniform(0.12, 0.16, 27), output * 0.08
    wear = 0.06 if by_rate else series("1970", worn)
    stock, depreciation = capital_stock(
        series("1970", invested), wear, series("1970", price), series("1970", output)
    )
    k, d = stock.values, depreciation.values
    assert_allclose(d, 0.06 * k if by_rate else worn)
    assert_allclose(k[1:], k[:-1] * price[1:] / price[:-1] + invested[1:] - d[:-1])
    assert k[0] / output[0] == pytest.approx(k[-1] / output[-1])


def test_a_negative_capital_stock_is_refused():
    ones, output = series("1970", [1] * 5), series("1970", [10, 11, 12, 13, 14])
    with pytest.raises(InputError, match=r"would be -\d.* in 1970"):
        capital_stock(ones, series("1970", [2] * 5), ones, output)


def test_formulas_carry_labels_and_name_their_faults():
    gap = repair.fill(series("2000", [1, NAN, 3]), Period.parse(2000), Period.parse(2003))
    area = {"a": gap, "b": series("2000", [2, 2, -2, 2]), "q": series("2000Q1", [1])}
    result = compute("a(-1)*b + mean(b)", area)
    assert (as_dict(result), filled(result)) == ({"2001": 3, "2002": -3, "2003": 7}, ["2002"])
    assert as_dict(compute("cumsum(diff(b))", area)) == {
        "2000": 0,
        "2001": 0,
        "2002": -4,
        "2003": 0,
    }
    with pytest.raises(
        InputError, match=r"in 2002, log\(b\) is not a finite number, because b = -2"
    ):
        compute("log(b)", area)
    with pytest.raises(InputError, match="annual and quarterly series are mixed"):
        compute("a + q", area)
    with pytest.raises(InputError, match="the series 'B' is missing. Did you mean 'b'"):
        compute("B", area)
    with pytest.raises(InputError, match="'%' and '//' have no meaning"):
        compute("b + 5% of a", area)

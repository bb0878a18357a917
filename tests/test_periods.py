import pytest
from hypothesis import given
from hypothesis import strategies as st

from macroround.errors import InputError
from macroround.periods import PER_YEAR, Period

frequencies = st.sampled_from(list(PER_YEAR))
periods = st.builds(
    lambda f, n: Period(f, 1900 * PER_YEAR[f] + n), frequencies, st.integers(0, 999)
)


@given(periods)
def test_text_round_trips(period):
    assert Period.parse(str(period)) == period


@given(periods, frequencies)
def test_a_period_lies_between_its_first_and_last_at_any_frequency(period, frequency):
    assert period.first(frequency).first("monthly") <= period.first("monthly")
    assert period.last(frequency).last("monthly") >= period.last("monthly")
    complete = period.last_complete(frequency)
    assert complete.last("monthly") <= period.last("monthly") < (complete + 1).last("monthly")


@pytest.mark.parametrize("text", ["2024Q1", "2024-Q1", "q1 2024", " 2024 q1"])
def test_spellings(text):
    assert str(Period.parse(text)) == "2024Q1"


@pytest.mark.parametrize("text", ["2024Q5", "24Q1", "2024M13", "", "2024S0"])
def test_nonsense_is_refused(text):
    with pytest.raises(InputError, match="is not a period"):
        Period.parse(text)

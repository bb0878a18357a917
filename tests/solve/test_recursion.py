import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from macroround.solve.recursion import Recursion


@settings(max_examples=40)
@given(st.integers(0, 999), st.integers(0, 5), st.integers(1, 300), st.sampled_from([1, 3, 9]))
def test_blocks_of_periods_give_the_plain_recursion(seed, count, periods, width):
    random = np.random.default_rng(seed)
    matrix = np.linalg.qr(random.normal(size=(count, count)))[0]  # all roots on the unit circle
    inputs = random.normal(size=(count, periods, width))
    given_inputs, expected, state = inputs.copy(), np.empty_like(inputs), np.zeros((count, width))
    for period in range(periods):
        state = expected[:, period] = matrix @ state + inputs[:, period]
    assert_allclose(Recursion(matrix)(inputs), expected, atol=1e-10)
    assert np.array_equal(inputs, given_inputs)

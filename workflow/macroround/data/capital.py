"""A capital stock from investment, by perpetual inventory."""

import numpy as np

from macroround.errors import InputError
from macroround.series import Series, aligned, derived


def capital_stock(
    investment: Series, depreciation: Series | float, price: Series, output: Series
) -> tuple[Series, Series]:
    """The stock and its depreciation, in current prices. `depreciation` is a series or a rate.

        K(t) = K(t-1) P(t)/P(t-1) + I(t) - D(t-1)

    The first stock is the one that gives the same ratio to output in the first and last period
    (Meyermans and Van Brusselen, 2000, D.4 and D.5). K is linear in it, so no search is needed.
    """
    rate, given = (0.0, [depreciation]) if isinstance(depreciation, Series) else (depreciation, [])
    inputs = aligned([investment, price, output, *given])
    rows = np.array([series.values for series in inputs])
    span = np.flatnonzero(np.isfinite(rows).all(axis=0))
    if len(span) < 2 or len(span) != span[-1] - span[0] + 1:
        raise InputError("a capital stock needs its inputs in two or more periods, with no gap.")
    start, (invested, prices, outputs, *rest) = inputs[0].start + span[0], rows[:, span]
    worn = rest[0] if rest else np.zeros(len(span))

    from_first, from_flows = np.ones(len(span)), np.zeros(len(span))
    for t in range(1, len(span)):
        carried = prices[t] / prices[t - 1] - rate
        from_first[t] = from_first[t - 1] * carried
        from_flows[t] = from_flows[t - 1] * carried + invested[t] - worn[t - 1]
    with np.errstate(all="ignore"):
        stock = from_flows + from_first * from_flows[-1] / (
            outputs[-1] / outputs[0] - from_first[-1]
        )
    if (bad := np.flatnonzero(~(np.isfinite(stock) & (stock > 0)))).size:
        raise InputError(
            f"the capital stock would be {stock[bad[0]]:.6g} in {start + bad[0]}. It is positive "
            "only if net investment is positive and output grows faster than the price of capital."
        )
    filled = np.any([series.filled[span] for series in inputs], axis=0)
    origin = "perpetual inventory, with the same ratio to output at both ends"
    return (
        derived(start, stock, filled, inputs, origin),
        derived(start, worn + rate * stock, filled, inputs, f"{rate} of the stock"),
    )

from macroround.periods import Period
from macroround.series import Series


def series(start, values):
    return Series.observed(Period.parse(start), values)


def as_dict(item):
    return {str(period): value for period, value, _ in item.observations()}


def filled(item):
    return [str(period) for period, _, is_filled in item.observations() if is_filled]

"""Whether a model with no leads returns to its path after a disturbance."""

import numpy as np

from macroround.solve.derivatives import derivatives_of
from macroround.solve.newton import invert
from macroround.solve.system import Paths, System


def largest_root(system: System, paths: Paths, column: int) -> tuple[float, str]:
    """The largest root of the model linearised in one period, and the variable most moved by it.

    A variable that is positive throughout is measured relative to its path, so that growth does
    not pass for instability. A level that is never pulled back, such as that of prices, gives 1.
    """
    derivatives, count = derivatives_of(system), len(system.endogenous)
    values = paths.values[:, :, 0]
    scale = np.where((values <= 0).any(axis=1, keepdims=True), 1.0, values)
    slopes = derivatives.slopes(values, slice(column, column + 1))[:, 0]
    slopes *= scale[derivatives.variable, column + derivatives.shift]
    inverse = invert(derivatives.matrix(slopes, 0)[:, :count])
    lagged = (derivatives.shift < 0) & (derivatives.variable < count)
    states = np.unique(derivatives.variable[lagged])
    if inverse is None or not states.size:
        return (0.0 if inverse is not None else np.nan), ""
    lags = range(1, system.max_lag + 1)
    companion = np.eye(len(states) * len(lags), k=-len(states))
    companion[: len(states)] = np.hstack(
        [-(inverse @ derivatives.matrix(slopes, -lag)[:, states])[states] for lag in lags]
    )
    roots, vectors = np.linalg.eig(companion)
    largest = np.argmax(np.abs(roots))
    most_moved = states[np.argmax(np.abs(vectors[: len(states), largest]))]
    return float(np.abs(roots[largest])), system.endogenous[most_moved]

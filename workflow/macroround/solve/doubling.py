"""Solve a model with constant coefficients quickly, for any path of surprises that is foreseen."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from macroround.arrays import Floats
from macroround.solve.companion import Companion
from macroround.solve.newton import invert

_MAX_DOUBLINGS = 40
_TOLERANCE = 1e-9
_NEGLIGIBLE = 1e-100  # Products of smaller numbers underflow, which processors do very slowly.


def _flushed(matrix: Floats) -> Floats:
    matrix[np.abs(matrix) < _NEGLIGIBLE] = 0
    return matrix


def expectations_by_doubling(form: Companion) -> Floats | None:
    """X in f(t) = X s(t-1), for leading variables f and lagged ones s. None if it is not found.

    Over a stretch of time, s(end) = P s(start) + Q f(end) and f(start) = R s(start) + S f(end).
    Joining two equal stretches doubles the length, and R tends to X.
    """
    states = len(form.lagged)
    if not states or not form.leading.size:
        return np.zeros((len(form.leading), states))
    try:
        reduced = -np.linalg.solve(form.now, np.hstack([form.lag, form.lead]))
        (p, q), (r, s) = (
            np.hsplit(reduced[rows], [states]) for rows in (form.lagged, form.leading)
        )
        for _ in range(_MAX_DOUBLINGS):
            middle = np.linalg.solve(np.eye(len(s)) - r @ q, np.hstack([r @ p, s]))
            from_start, from_end = np.hsplit(middle, [states])
            change = s @ from_start
            r = r + change
            if not np.abs(change).max() > _TOLERANCE * np.abs(r).max():
                return r if np.isfinite(r).all() else None
            pq = p @ q
            p, q, s = _flushed(p @ p + pq @ from_start), q + pq @ from_end, _flushed(s @ from_end)
    except np.linalg.LinAlgError:
        pass
    return None


@dataclass(frozen=True)
class Factorisation:
    """A d(t-1) + B d(t) + C d(t+1) = r(t), solved on an unbounded horizon from d(0) = 0.

    With M = B + C G, a pass backwards gives u(t) = M^-1 (r(t) - C u(t+1)), and a pass forwards
    d(t) = G d(t-1) + u(t). Only the leading and the lagged variables need a loop over time.
    """

    form: Companion
    inverse: Floats  # M^-1, for the model's own equations
    foresight: Floats  # -M^-1 C
    transition: Floats  # G

    @staticmethod
    def of(form: Companion, equations: int) -> "Factorisation | None":
        with np.errstate(all="ignore"):
            expectations = expectations_by_doubling(form)
            inverse = (
                None if expectations is None else invert(form.given_expectations(expectations))
            )
        if inverse is None:
            return None
        return Factorisation(
            form, inverse[:, :equations], -inverse @ form.lead, -inverse @ form.lag
        )

    def solve(self, right: Floats) -> Floats:
        """`right` and the result are by variable, period and replication."""
        count, periods, width = right.shape
        lagged, leading = self.form.lagged, self.form.leading

        def times(matrix: Floats, path: Floats) -> Floats:
            flat = path.reshape(len(path), path.shape[1] * width)
            return (matrix @ flat).reshape(len(matrix), path.shape[1], width)

        path = times(self.inverse, right)
        ahead = _accumulate(self.foresight[leading], path[leading, ::-1])[:, ::-1]
        if periods > 1:
            path[:, :-1] += times(self.foresight, ahead[:, 1:])
            behind = _accumulate(self.transition[lagged], path[lagged])
            path[:count, 1:] += times(self.transition[:count], behind[:, :-1])
        return path[:count]


def _accumulate(matrix: Floats, inputs: Floats) -> Floats:
    """x(t) = matrix x(t-1) + inputs(t)."""
    path = np.ascontiguousarray(inputs.transpose(1, 0, 2))
    for before, now in pairwise(path):
        now += matrix @ before
    return _flushed(path).transpose(1, 0, 2)

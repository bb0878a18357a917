"""Solve a model with no leads one period after another, all replications at once."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from macroround.arrays import Flags, Floats
from macroround.errors import SolveError, context, listing
from macroround.language import graph
from macroround.language.calculus import tangents
from macroround.language.codegen import compile_function
from macroround.language.graph import Node
from macroround.language.printing import why_undefined
from macroround.solve import newton
from macroround.solve.ordering import Block, order
from macroround.solve.system import Paths, Swap, System

_MAX_SHARED_ITERATIONS = 20
_SHARED_TOLERANCE = 1e-10
_SINGLE_TOLERANCE = 1e-13
_STEADY = 0.02  # growth in a period that the guess for the next one carries on
_REFRESH = 16  # periods after which trends have made a Jacobian stale

_Inverses = dict["_CompiledBlock", Floats]  # each block's last inverse Jacobian, within one solve


def solve_backward(system: System, paths: Paths, swaps: Sequence[Swap] = ()) -> Flags:
    """Fill `paths` in place, and return which replications failed; those are NaN from then on.

    If all fail, as a single path does, the error names the equation and the period.
    """
    alive = np.ones(paths.values.shape[2], dtype=bool)
    inverses: _Inverses = {}
    with np.errstate(all="ignore"):
        for column in range(paths.first, paths.first + paths.periods):
            freed = {swap.fixed: swap.freed for swap in swaps if column in swap.columns}
            unknowns = tuple(freed.get(name, name) for name in system.endogenous)
            with context(f"period {paths.label(column)}"):
                for block in _compile(system, unknowns):
                    alive = block.solve(paths, column, alive, inverses)
            if not alive.all():
                paths.values[: len(unknowns), column, ~alive] = np.nan
    if len(alive) == 1:
        _check_defined(system, paths)
    return ~alive


def _check_defined(system: System, paths: Paths) -> None:
    """Rearranging x/a = b as x = a*b hides a = 0, so look at the equations as written."""
    columns = np.arange(paths.first, paths.first + paths.periods)
    values = graph.evaluate_all(system.residuals, lambda n: paths[n.name][columns + n.shift, 0])
    for equation in system.equations:
        if (bad := np.flatnonzero(~np.isfinite(values[equation.residual]))).size:
            column = columns[bad[0]]
            reason = why_undefined(equation.residual, paths.lookup(column))
            raise SolveError(f"period {paths.label(column)}: in {equation}, {reason}.")


@lru_cache(maxsize=16)
def _compile(system: System, unknowns: tuple[str, ...]) -> list["_CompiledBlock"]:
    return [_CompiledBlock(block, system) for block in order(system.equations, unknowns)]


def _stack(values: list[Any], shape: tuple[int, ...]) -> Floats:
    stacked = np.empty((len(values), *shape))
    for row, value in enumerate(values):
        stacked[row] = value
    return stacked


class _CompiledBlock:
    """A block as functions of its feedback variables `x`, and of terms that are free of them."""

    def __init__(self, block: Block, system: System) -> None:
        self.block = block
        feedback = [step.unknown for step in block.feedback]
        composed: dict[Node, Node] = {}
        for step in block.recursive:
            assert step.formula
            composed[step.unknown] = graph.substitute(step.formula, composed)
        results = [*composed.values(), *feedback]
        errors = [graph.substitute(step.equation.residual, composed) for step in block.feedback]
        seeds = [graph.parameter(f"direction {index}") for index in range(len(feedback))]
        slopes = tangents(errors, dict(zip(feedback, seeds, strict=True)))
        fixed = _invariant_terms([*results, *errors, *slopes], [*feedback, *seeds])
        given = graph.leaves(fixed)

        self._fixed = compile_function(fixed, given)
        self._results = compile_function(results, [*fixed, *feedback])
        self._errors = compile_function(errors, [*fixed, *feedback])
        self._slopes = compile_function(slopes, [*fixed, *feedback, *seeds])
        self._given_rows = np.array([system.rows[leaf.name] for leaf in given], dtype=int)
        self._given_shifts = np.array([leaf.shift for leaf in given], dtype=int)
        self._result_rows = np.array([system.rows[leaf.name] for leaf in (*composed, *feedback)])
        self._feedback_rows = self._result_rows[len(composed) :]

    def solve(self, paths: Paths, column: int, alive: Flags, inverses: _Inverses) -> Flags:
        """Solve one period, and return which replications are still alive."""
        given = paths.values[self._given_rows, column + self._given_shifts]
        pending = alive.copy()
        if len(alive) > 1:
            pending &= ~self._solve_together(paths, column, given, alive)
        alive, first_error = alive.copy(), None
        for replication in np.flatnonzero(pending):
            try:
                self._solve_alone(paths, column, given[:, replication], int(replication), inverses)
            except SolveError as error:
                alive[replication], first_error = False, first_error or error
        if first_error and not alive.any():
            raise first_error
        return alive

    def _jacobian(self, fixed: list[Any], x: Floats) -> Floats:
        return _stack(self._slopes([*fixed, *x, *np.eye(len(x))]), x.shape)

    def _iterate(self, fixed: list[Any], x: Floats, inverse: Floats, tolerance: float) -> Flags:
        """Improve `x` in place with a Jacobian that stays the same. Returns what converged."""
        size = np.zeros(x.shape[1:])
        for _ in range(_MAX_SHARED_ITERATIONS):
            step = inverse @ _stack(self._errors([*fixed, *x]), x.shape[1:])
            x -= step
            size, before = newton.relative_size(step, x), size
            # Steps shrink by a steady factor, so the next one tells how much error is left.
            converged = size * np.fmax(0.01, np.fmin(1, size / before)) < tolerance
            if (converged | ~np.isfinite(size)).all():
                break
        return converged

    def _solve_together(self, paths: Paths, column: int, given: Floats, alive: Flags) -> Flags:
        """Iterate all replications with the Jacobian at their mean. Returns what converged."""
        fixed, shape = self._fixed(list(given)), alive.shape
        x = paths.values[self._feedback_rows, max(column - 1, 0)]
        converged = np.full(shape, not self.block.feedback)
        if self.block.feedback:
            typical = self._fixed(list(given[:, alive].mean(axis=1)))
            inverse = newton.invert(self._jacobian(typical, x[:, alive].mean(axis=1)))
            if inverse is not None:
                converged = self._iterate(fixed, x, inverse, _SHARED_TOLERANCE)
        results = _stack(self._results([*fixed, *x]), shape)
        converged &= np.isfinite(results.sum(axis=0))
        now = paths.values[:, column]
        if not converged.all():
            results = np.where(converged, results, now[self._result_rows])
        now[self._result_rows] = results
        return converged

    def _solve_alone(
        self, paths: Paths, column: int, given: Floats, replication: int, inverses: _Inverses
    ) -> None:
        fixed, values = self._fixed(list(given)), paths.values[:, :, replication]
        attempt = newton.Attempt(np.empty(0), "solved")
        if self.block.feedback:
            columns = [max(column - 2, 0), max(column - 1, 0), column]
            before, previous, present = values[self._feedback_rows[:, None], columns].T
            growth = previous / before
            x = np.where(np.abs(growth - 1) < _STEADY, previous * growth, previous)
            if self in inverses and self._iterate(fixed, x, inverses[self], _SINGLE_TOLERANCE):
                attempt = newton.Attempt(x, "solved")
                if column % _REFRESH == 0:
                    del inverses[self]
            else:
                attempt = self._search(fixed, [previous, present, np.ones(len(present))])
                if attempt.inverse is not None:
                    inverses[self] = attempt.inverse
        results = np.array(self._results([*fixed, *attempt.x]))
        values[self._result_rows, column] = results
        if attempt.outcome != "solved" or not np.isfinite(results).all():
            raise SolveError(self._explain(attempt, fixed, paths, column, replication))

    def _search(self, fixed: list[Any], guesses: list[Floats]) -> newton.Attempt:
        """Newton from each guess in turn. On failure, the first attempt tells the most."""
        attempts = []
        for guess in guesses:
            if np.isfinite(guess).all():
                attempt = newton.newton(
                    lambda x: np.array(self._errors([*fixed, *x])),
                    lambda x: self._jacobian(fixed, x),
                    guess,
                )
                if attempt.outcome == "solved":
                    return attempt
                attempts.append(attempt)
        return attempts[0]

    def _explain(
        self, attempt: newton.Attempt, fixed: list[Any], paths: Paths, column: int, replication: int
    ) -> str:
        lookup, feedback = paths.lookup(column, replication), self.block.feedback
        for step in (*self.block.recursive, *feedback):
            term = step.equation.residual if step in feedback else step.formula
            if term and (reason := why_undefined(term, lookup)):
                return f"in {step.equation}, {reason}."
        if attempt.outcome == "singular":
            rows, columns = newton.dependence(self._jacobian(fixed, attempt.x))
            tied = [feedback[row].equation for row in rows]
            tied += [step.equation for step in self.block.recursive]
            return (
                f"the system is singular: {listing(feedback[i].unknown.name for i in columns)} "
                f"cannot be determined from {listing(map(str, tied), 4)}."
            )
        errors = np.abs(self._errors([*fixed, *attempt.x]))
        worst = (f"{errors[i]:.3g} in {feedback[i].equation}" for i in np.argsort(-errors)[:3])
        return f"no solution was found. The largest residuals are {', '.join(worst)}."


def _invariant_terms(roots: list[Node], changing: list[Node]) -> list[Node]:
    """The largest terms below `roots` that do not depend on the `changing` leaves."""
    moving = dict.fromkeys(changing)
    for node in graph.walk(roots):
        if any(arg in moving for arg in node.args):
            moving[node] = None
    candidates = dict.fromkeys([*roots, *(arg for node in moving for arg in node.args)])
    return [node for node in candidates if node not in moving and node.op != "number"]

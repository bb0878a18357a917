"""The safe path: Newton's method with the exact Jacobian, a line search, and homotopy."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from macroround.arrays import Floats
from macroround.errors import SolveError, listing
from macroround.language.printing import why_undefined
from macroround.solve.stacked.anderson import TOLERANCE
from macroround.solve.stacked.preconditioner import Inverse, equation_sizes, typical_size
from macroround.solve.stacked.problem import Problem
from macroround.solve.system import Paths

_PATIENT = 40, 2**-10  # the most iterations, and the shortest step
_HASTY = 8, 2**-2  # within a homotopy, where a smaller stage is the better remedy
_ROUNDING = 1e-9  # A residual this small that will not shrink is rounding noise.
_FINEST_HOMOTOPY = 1e-3
_MAX_HOMOTOPY_STEPS = 200
_LARGEST_DIRECT = 300_000_000  # variables squared times periods, for about 1.5 GB of factors
_KRYLOV_CELLS = 40_000_000


class SingularError(SolveError):
    """The Jacobian has no inverse."""


@dataclass(frozen=True)
class _Linearised:
    """The Jacobian in units of the equations' and variables' sizes, as a matrix ordered by time."""

    problem: Problem
    matrix: Any
    rows: Floats
    columns: Floats

    @staticmethod
    def at(problem: Problem) -> "_Linearised":
        d, paths = problem.derivatives, problem.paths
        slopes, sizes = d.slopes(paths.values[:, :, 0], paths.span), typical_size(paths.values)
        for entry, period in np.argwhere(
            ~np.isfinite(slopes) & (d.variable < problem.count)[:, None]
        )[:1]:
            reason = why_undefined(d.slope_nodes[entry], paths.lookup(paths.first + period))
            raise SolveError(
                f"{problem.describe_row(d.equation[entry], period)} has no derivative: {reason}."
            )
        columns = paths.first + np.arange(paths.periods) + d.shift[:, None]
        rows = equation_sizes(d, slopes * sizes[d.variable[:, None], columns, 0])[:, :, None]
        matrix, unknown_sizes = (
            problem.jacobian(slopes / rows[d.equation, :, 0]),
            problem.gather(sizes),
        )
        matrix.data *= _flat(unknown_sizes)[matrix.indices]
        return _Linearised(problem, matrix, rows, unknown_sizes)

    def _table(self, vector: Floats) -> Floats:
        return vector.reshape(-1, self.problem.count).T[:, :, None]

    def solve(self, residuals: Floats, inverse: Inverse | None) -> Floats:
        """By preconditioned GMRES if that converges, and else by a banded sparse factorisation."""
        right, count = _flat(residuals / self.rows), self.problem.count
        can_factorise = count * len(right) <= _LARGEST_DIRECT
        if inverse:
            change, converged = self._iterate(
                right, inverse, count // 6 + 5 if can_factorise else 160
            )
            if converged or not can_factorise:
                return self._table(change) * self.columns
        if not can_factorise:
            raise SolveError(
                "the model has no unique stable long-run solution to guide the solver, "
                "and is too large to be solved without one. Check it with `macroround irf`."
            )
        return self._table(self._factorise(right)) * self.columns

    def _iterate(self, right: Floats, inverse: Inverse, budget: int) -> tuple[Floats, bool]:
        """`budget` is the count of iterations that costs about as much as a factorisation."""
        from scipy.sparse.linalg import LinearOperator, gmres

        def guess(vector: Floats) -> Floats:
            return _flat(inverse(self._table(vector) * self.rows) / self.columns)

        operator = LinearOperator(self.matrix.shape, lambda v: self.matrix @ guess(v), dtype=float)
        restart = int(np.clip(_KRYLOV_CELLS // len(right), 5, budget))
        mixed, failed = gmres(
            operator, right, rtol=1e-4, restart=restart, maxiter=budget // restart
        )
        change = guess(mixed)
        return change, not failed and bool(np.isfinite(change).all())

    def _factorise(self, right: Floats) -> Floats:
        from scipy.sparse import eye_array
        from scipy.sparse.linalg import splu

        probe = np.random.default_rng(0).normal(size=len(right))
        try:
            factors = splu(self.matrix.tocsc(), permc_spec="NATURAL")
            if (
                np.abs(factors.U.diagonal()).min() > 1e-13
                and np.isfinite(change := factors.solve(right)).all()
            ):
                return change
        except RuntimeError:
            pass
        # A nearby regular matrix magnifies the directions in which this one is singular.
        nearby = splu((self.matrix + 1e-9 * eye_array(len(right))).tocsc(), permc_spec="NATURAL")
        rows, unknowns = (self._earliest(nearby.solve(probe, trans)) for trans in "TN")
        open_ = listing((self.problem.describe_unknown(*cell) for cell in unknowns), 4)
        tied = listing((self.problem.describe_row(*cell) for cell in rows), 4)
        raise SingularError(
            f"the system is singular: {open_} cannot be determined. Look at {tied}."
        )

    def _earliest(self, direction: Floats) -> list[tuple[int, int]]:
        """The cells that matter in a direction, each row at its earliest period only."""
        size = np.nan_to_num(np.abs(self._table(direction)[:, :, 0]), nan=np.inf)
        large = size >= 1e-3 * size.max()
        return [
            (row, int(np.argmax(large[row]))) for row in np.flatnonzero(large.any(axis=1)).tolist()
        ]


def _flat(table: Floats) -> Floats:
    return table[:, :, 0].T.ravel()


def newton(problem: Problem, inverse: Inverse | None, effort: tuple[int, float] = _PATIENT) -> None:
    """Solve the only replication in place. A step is halved until the residuals shrink."""
    x = problem.gather(problem.paths.values)
    residuals = problem.residuals(x)
    if not np.isfinite(residuals).all():
        raise SolveError(f"{problem.why_undefined(residuals)}.")
    (most_iterations, shortest_step), undefined = effort, ""
    for iteration in range(most_iterations):
        linear = _Linearised.at(problem)
        errors = np.abs(residuals / linear.rows)
        # Even a guess that fits is not the answer of a singular system, so take one step.
        if errors.max() < TOLERANCE and (iteration or inverse):
            return
        change, length, undefined = linear.solve(residuals, inverse), 1.0, ""
        while length >= shortest_step:
            trial = problem.residuals(x - length * change)
            if np.linalg.norm(trial / linear.rows) < (1 - 0.1 * length) * np.linalg.norm(errors):
                break
            if errors.max() < _ROUNDING:
                problem.residuals(x)
                return
            if not np.isfinite(trial).all():
                undefined = f"{problem.why_undefined(trial)}."
            length /= 2
        else:
            break
        x, residuals = x - length * change, trial
    worst = np.unravel_index(np.argsort(-errors, axis=None)[:3], errors.shape)
    places = (
        f"{residuals[cell]:.3g} in {problem.describe_row(*cell[:2])}"
        for cell in zip(*worst, strict=True)
    )
    raise SolveError(undefined or f"the largest residuals are {', '.join(places)}.")


def homotopy(problem: Problem, calm: Paths, inverse: Inverse | None) -> None:
    """Solve in place by moving from the `calm` path to the problem in steps.

    If `calm` does not satisfy the equations, its residuals are allowed for and fade out too.
    """
    target, origin = problem.paths.values.copy(), calm.values
    stage = replace(problem, paths=replace(problem.paths, values=origin.copy()))
    points = [(0.0, stage.gather(origin))]
    misfit = stage.residuals(points[0][1])
    if not np.isfinite(misfit).all():
        raise SolveError(f"at the starting values, {stage.why_undefined(misfit)}.")
    step, failure = 0.5, ""
    for _ in range(_MAX_HOMOTOPY_STEPS):
        (before, earlier), (reached, latest) = points[0], points[-1]
        share = min(1.0, reached + step)
        stage = replace(problem, offset=(1 - share) * misfit)
        stage.paths.values[:] = target if share == 1 else origin + share * (target - origin)
        ahead = latest + (latest - earlier) * (share - reached) / ((reached - before) or 1)
        if not np.isfinite(stage.residuals(ahead)).all():
            stage.residuals(latest)
        try:
            newton(stage, inverse, _HASTY)
        except SolveError as error:
            step, failure = (share - reached) / 2, str(error)
            if step < _FINEST_HOMOTOPY:
                break
            continue
        if share == 1:
            return
        points = [points[-1], (share, stage.gather(stage.paths.values))]
        step *= 1 if failure else 2
        failure = ""
    raise SolveError(_explain(problem, points, failure))


def _explain(problem: Problem, points: list[tuple[float, Floats]], failure: str) -> str:
    (before, earlier), (reached, latest) = points[0], points[-1]
    if reached == before:
        return f"no path was found, even for a small part of the shocks: {failure}"
    speed = np.abs(latest - earlier) / typical_size(latest)
    cell = np.unravel_index(np.argmax(speed), speed.shape)
    slope = (latest - earlier)[cell] / (reached - before) / 100
    return (
        f"no path was found. One exists for {reached:.2%} of the shocks, but it ends there: "
        f"{problem.describe_unknown(int(cell[0]), int(cell[1]))} is at {latest[cell]:.4g}, "
        f"and moves by {slope:.3g} for each further 1%. "
        f"Just beyond, {failure or 'the steps become too many.'}"
    )

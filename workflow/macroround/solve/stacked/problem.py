"""The stacked system: its unknowns, its residuals and its exact Jacobian."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np

from macroround.arrays import Flags, Floats, Indices
from macroround.language.printing import why_undefined
from macroround.solve.derivatives import Derivatives
from macroround.solve.system import Paths, Swap

# After the last period, variables keep their given values, their level, or their growth rate.
Ending = Literal["given", "level", "growth"]


@dataclass(frozen=True)
class Problem:
    """Unknowns are by variable, period and replication, like the residuals by equation.

    Where a swap fixes a variable, its place among the unknowns goes to the freed one.
    """

    derivatives: Derivatives
    paths: Paths
    ending: Ending
    compounding: Flags  # by variable: its growth is a rate, and not a difference
    swaps: Sequence[Swap] = ()
    offset: Floats | float = 0.0  # taken off the residuals, in a homotopy

    @property
    def count(self) -> int:
        return len(self.compounding)

    @cached_property
    def swapped(self) -> tuple[tuple[Indices, Indices], tuple[Indices, Indices]]:
        """The fixed cells and the freed cells, as rows and periods counted from 0."""
        rows, first = self.paths.rows, self.paths.first
        cells = [
            (rows[swap.fixed], column - first, rows[swap.freed], column - first - swap.advance)
            for swap in self.swaps
            for column in swap.columns
        ]
        fixed_row, fixed_period, freed_row, freed_period = (
            np.array(cells, dtype=int).reshape(-1, 4).T
        )
        return (fixed_row, fixed_period), (freed_row, freed_period)

    def only(self, replications: Sequence[int]) -> "Problem":
        """The problem on a copy of some replications."""
        values = self.paths.values[:, :, list(replications)]
        return replace(self, paths=replace(self.paths, values=np.ascontiguousarray(values)))

    def gather(self, table: Floats) -> Floats:
        """The cells of a table like `paths.values` that belong to the unknowns."""
        fixed, freed = self.swapped
        window = table[:, self.paths.span]
        unknowns = window[: self.count].copy()
        unknowns[fixed] = window[freed]
        return unknowns

    def residuals(self, unknowns: Floats) -> Floats:
        """Put the unknowns into the paths, and evaluate the equations."""
        fixed, freed = self.swapped
        values, span = self.paths.values, self.paths.span
        window = values[:, span]
        targets = window[fixed]
        window[: self.count] = unknowns
        window[fixed], window[freed] = targets, unknowns[fixed]
        if self.ending != "given":
            last, steps = values[: self.count, span.stop - 1 : span.stop], self._steps()[:, :, None]
            change = (
                0
                if self.ending == "level"
                else last - values[: self.count, span.stop - 2 : span.stop - 1]
            )
            grown = last * self._growth()[:, None] ** steps
            values[: self.count, span.stop :] = np.where(
                self.compounding[:, None, None], grown, last + steps * change
            )
        residuals = self.derivatives.residuals(values, span)
        residuals -= self.offset
        return residuals

    def _steps(self) -> Indices:
        return np.arange(1, self.paths.values.shape[1] - self.paths.span.stop + 1)[None, :]

    def _growth(self) -> Floats:
        """The last growth factor, by variable and replication; 1 if it does not compound."""
        before, last = self.paths.values[
            : self.count, self.paths.span.stop - 2 : self.paths.span.stop
        ].swapaxes(0, 1)
        return np.where(self.compounding[:, None] & (self.ending == "growth"), last / before, 1.0)

    def jacobian(self, slopes: Floats) -> Any:
        """The sparse Jacobian of the only replication, with rows and columns in order of time."""
        from scipy.sparse import coo_array

        d, periods, count = self.derivatives, self.paths.periods, self.count
        first, (fixed, freed) = self.paths.first, self.swapped
        place = np.full(self.paths.values.shape[:2], -1, dtype=np.int32)
        window = place[:, self.paths.span]
        window[:count] = np.arange(count * periods).reshape(periods, count).T
        window[freed], window[fixed] = window[fixed], -1

        period = np.arange(periods, dtype=np.int32)
        rows = period * count + d.equation[:, None].astype(np.int32)
        parts = [(slopes, rows, place[d.variable[:, None], first + period + d.shift[:, None]])]
        if self.ending != "given":
            steps = period + d.shift[:, None] - (periods - 1)
            entry, when = np.nonzero((steps > 0) & (d.variable < count)[:, None])
            variable, k = d.variable[entry], steps[entry, when] * (self.ending == "growth")
            growth = self._growth()[variable, 0]
            for back, weight in ((1, (k + 1) * growth**k), (2, -k * growth ** (k + 1))):
                columns = place[variable, first + periods - back]
                parts.append((slopes[entry, when] * weight, rows[entry, when], columns))
        data, i, j = (np.concatenate([part[n][part[2] >= 0] for part in parts]) for n in range(3))
        return coo_array((data, (i, j)), shape=(count * periods,) * 2).tocsr()

    def describe_row(self, equation: int, period: int) -> str:
        return f"{self.derivatives.system.equations[equation]} in period {self._label(period)}"

    def describe_unknown(self, variable: int, period: int) -> str:
        fixed, freed = self.swapped
        for index in np.flatnonzero((fixed[0] == variable) & (fixed[1] == period)):
            variable, period = freed[0][index], freed[1][index]
        return f"{self.paths.names[variable]} in period {self._label(period)}"

    def _label(self, period: int) -> str:
        return self.paths.label(self.paths.first + period)

    def why_undefined(self, residuals: Floats) -> str:
        """The earliest residual of the only replication that has no value, and why."""
        period, equation = np.argwhere(~np.isfinite(residuals[:, :, 0].T))[0]
        node = self.derivatives.system.residuals[equation]
        reason = why_undefined(node, self.paths.lookup(self.paths.first + period))
        return f"in {self.describe_row(equation, period)}, {reason or 'the residual overflows'}"

"""A linearised model with no lead or lag beyond one period: A y(-1) + B y + C y(+1) + D e = 0."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from macroround.arrays import Floats, Indices
from macroround.solve.derivatives import Derivatives


@dataclass(frozen=True)
class Companion:
    """The endogenous variables come first, then copies that carry the longer leads and lags.

    `lag` has only the columns of the `lagged` variables, and `lead` only those of the `leading`.
    """

    names: list[str]
    lag: Floats
    now: Floats
    lead: Floats
    impact: Floats
    lagged: Indices
    leading: Indices
    origins: Indices  # of each: the model's variable, and its lead or lag

    @cached_property
    def size(self) -> int:
        return len(self.names)

    def given_expectations(self, expectations: Floats) -> Floats:
        """B + C G, if next period's leading variables are `expectations` times the lagged ones."""
        matrix = self.now.copy()
        matrix[:, self.lagged] += self.lead @ expectations
        return matrix


def companion_form(derivatives: Derivatives, slopes: Floats, with_exogenous: bool) -> Companion:
    """From one period's `slopes`. With the exogenous variables, their leads and lags count too."""
    system = derivatives.system
    count, names = len(system.endogenous), list(system.endogenous)
    copies = {(row, 0): row for row in range(count)}  # a variable at a shift: its place
    entries: list[tuple[int, int, int, float]] = []  # row, column, shift of -1, 0 or 1, value
    impacts: list[tuple[int, int, float]] = []

    def place(variable: int, shift: int) -> int:
        step = 1 if shift > 0 else -1
        for reach in range(0, shift + step, step):
            if (variable, reach) not in copies:
                row = copies[variable, reach] = len(names)
                names.append(system.names[variable] + (f"({reach:+})" if reach else ""))
                entries.append((row, row, 0, 1.0))
                if reach:
                    entries.append((row, copies[variable, reach - step], step, -1.0))
                else:
                    impacts.append((row, variable - count, -1.0))
        return copies[variable, shift]

    places = (derivatives.equation, derivatives.variable, derivatives.shift, slopes)
    for equation, variable, shift, slope in zip(*(array.tolist() for array in places), strict=True):
        if variable < count or (with_exogenous and shift):
            step = (shift > 0) - (shift < 0)
            entries.append((equation, place(variable, shift - step), step, slope))
        elif with_exogenous:
            impacts.append((equation, variable - count, slope))

    table = np.array(entries).reshape(-1, 4)
    rows, columns, shifts = table[:, :3].astype(int).T

    def block(shift: int, kept: Indices) -> Floats:
        matrix, chosen = np.zeros((len(names), len(kept))), shifts == shift
        matrix[rows[chosen], np.searchsorted(kept, columns[chosen])] = table[chosen, 3]
        return matrix

    lagged, leading = (
        np.array(sorted(set(columns[shifts == s].tolist())), dtype=int) for s in (-1, 1)
    )
    impact = np.zeros((len(names), len(system.exogenous) * with_exogenous))
    for row, column, value in impacts:
        impact[row, column] = value
    now = block(0, np.arange(len(names)))
    lag, lead, origins = block(-1, lagged), block(1, leading), np.array(list(copies), dtype=int)
    return Companion(names, lag, now, lead, impact, lagged, leading, origins)

"""Make a solution on an unbounded horizon meet the terminal condition of a finite one.

With a unit root a shock never dies out, and the two then differ by enough to stall the iteration.
The difference lies in the leading variables after the last period, so a small system removes it.
"""

from dataclasses import dataclass

import numpy as np

from macroround.arrays import Floats
from macroround.solve.doubling import Factorisation
from macroround.solve.newton import invert
from macroround.solve.recursion import flushed
from macroround.solve.stacked.problem import Ending

_MOST_DOUBLINGS = 8  # News from further away than 256 periods is left to the iteration.


@dataclass(frozen=True)
class TerminalCorrection:
    factorisation: Factorisation
    weights: Floats  # by leading variable, of its last value and of the one before
    control: Floats  # from the amount by which the condition is missed to the news that mends it
    stretch: int

    @staticmethod
    def of(
        factorisation: Factorisation, ending: Ending, growth: Floats, periods: int
    ) -> "TerminalCorrection | None":
        """`growth` is the factor by which each variable's unit of measure grows in a period."""
        form, foresight, transition = (
            factorisation.form,
            factorisation.foresight,
            factorisation.transition,
        )
        if not form.leading.size or periods < 2 - form.origins[:, 1].min():
            return None
        variables, reach = form.origins[form.leading].T
        zero = np.zeros(len(reach))
        weights = np.array(
            {
                "given": (zero, zero),
                "level": (growth[variables] ** -(reach + 1.0), zero),
                "growth": (reach + 2.0, -(reach + 1.0)),
            }[ending]
        )[:, :, None]
        # The last states after news for the period beyond: the sum of G^k B F^k, by doubling.
        back, forth, states = (
            foresight[form.leading],
            transition[form.lagged],
            foresight[form.lagged],
        )
        doublings, further = min(_MOST_DOUBLINGS, periods.bit_length() - 1), back
        for _ in range(doublings):
            states = states + forth @ states @ further
            forth, further = flushed(forth @ forth), flushed(further @ further)
        last = transition[variables] @ states @ back + foresight[variables]
        beyond = transition[form.leading] @ states + np.eye(len(reach))
        control = invert(beyond - weights[0] * last - weights[1] * (last @ back))
        if control is None:
            return None
        return TerminalCorrection(factorisation, weights, control, 2**doublings)

    def __call__(self, path: Floats) -> Floats:
        """In place, on a result of the factorisation."""
        form = self.factorisation.form
        variables, (lagged, reach) = form.origins[form.leading, 0], form.origins[form.lagged].T
        wanted = self.weights[0] * path[variables, -1] + self.weights[1] * path[variables, -2]
        implied = self.factorisation.transition[form.leading] @ path[lagged, reach - 1]
        news = self.control @ (wanted - implied)
        path[:, -self.stretch :] += self.factorisation.anticipate(news, self.stretch)
        return path

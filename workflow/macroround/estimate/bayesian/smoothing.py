"""Every variable's most likely history, and the shocks that made it."""

from dataclasses import dataclass

import numpy as np

from macroround.arrays import Floats
from macroround.estimate.bayesian import kalman
from macroround.estimate.bayesian.posterior import Posterior, Solved
from macroround.estimate.bayesian.state_space import rows_of


@dataclass(frozen=True)
class History:
    """It starts in the second period: the first only gives the states that it starts from."""

    solved: Solved
    start: Floats
    shocks: Floats  # by period and shock
    last_covariance: Floats  # of the states

    def simulate(self, start: Floats, shocks: Floats) -> Floats:
        """Deviations from the steady state by period and variable, and by any last axis."""
        solution, states = self.solved.solution, start
        path = np.empty((len(shocks), solution.form.size, *start.shape[1:]))
        for period, shock in enumerate(shocks):
            path[period] = solution.transition @ states + solution.impact @ shock
            states = path[period, solution.form.lagged]
        return path

    def offsets(self, posterior: Posterior, periods: int) -> Floats:
        """What turns deviations into levels, and observed variables into the data's units."""
        found, observed = self.solved.coefficients, posterior.observed
        levels = np.tile(found.steady, (periods, 1))
        trends = posterior.observations.offsets(found.steady[observed], found.trends, periods + 1)
        levels[:, observed] = trends[1:]
        return levels


def smoothed_history(posterior: Posterior, x: Floats, values: Floats | None = None) -> History:
    """`values` are other data from the same first period, such as a longer sample."""
    solved = posterior.solve(x, values)
    found = kalman.smooth(solved.space, kalman.run_filter(solved.space, solved.deviations))
    impact = solved.solution.impact[rows_of(solved.solution, posterior.observed)]
    shocks = found.pulls[1:] @ impact @ solved.coefficients.shocks
    return History(solved, found.first[len(posterior.observed) :], shocks, found.last_covariance)

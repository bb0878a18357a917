"""The log posterior density of a model's unknowns, and its gradient."""

import math
from dataclasses import dataclass, replace

import numpy as np

from macroround.arrays import Floats
from macroround.errors import InputError, SolveError, context
from macroround.estimate.bayesian import kalman
from macroround.estimate.bayesian.linearisation import Coefficients, Linearisation
from macroround.estimate.bayesian.observations import FilterSettings, Observations
from macroround.estimate.bayesian.priors import JointPrior
from macroround.estimate.bayesian.state_space import StateSpace, coefficient_slopes, state_space
from macroround.estimate.bayesian.steady_filter import quick_log_likelihood
from macroround.estimate.bayesian.unknowns import read_unknowns
from macroround.solve.experiment import Experiment
from macroround.solve.first_order import FirstOrder, solve_companion
from macroround.solve.quick_order import solve_quickly

_COEFFICIENT_STEP, _DENSITY_STEP = 1e-5, 1e-4  # shares of `Posterior.room`


@dataclass(frozen=True)
class Solved:
    coefficients: Coefficients
    solution: FirstOrder
    space: StateSpace
    deviations: Floats  # the data less their offsets


class Posterior:
    def __init__(
        self, experiment: Experiment, observations: Observations, settings: FilterSettings
    ) -> None:
        model = self.model = experiment.model
        self.observations, self.settings = observations, settings
        self.unknowns = read_unknowns(experiment)
        self.names = [unknown.name for unknown in self.unknowns]
        self.initial, self.lower, self.upper, self.scales = (
            np.array([getattr(unknown, key) for unknown in self.unknowns], dtype=float)
            for key in ("initial", "lower", "upper", "scale")
        )
        self.prior = JointPrior([unknown.prior for unknown in self.unknowns])
        self.observed = np.array([model.endogenous.index(name) for name in model.observed])
        in_logs = "loglinear" in experiment.options
        with np.errstate(all="ignore"):
            self.linearisation = Linearisation(experiment, self.names, self.initial, in_logs)
        self._is_complete = bool(np.isfinite(observations.values).all())

    def solve(self, x: Floats, values: Floats | None = None) -> Solved:
        """A SolveError says why there is no unique stable solution at `x`."""
        with np.errstate(all="ignore"):
            found = self.linearisation.at(x)
            solution = solve_quickly(found.form, len(found.steady)) or solve_companion(
                found.form, self.linearisation.system
            )
        space = state_space(solution, found, self.observed, self.settings.start)
        values = self.observations.values if values is None else values
        offsets = self.observations.offsets(found.steady[self.observed], found.trends, len(values))
        return Solved(found, solution, space, values - offsets)

    def log_likelihood(self, x: Floats) -> float:
        solved, presample = self.solve(x), self.settings.presample
        with np.errstate(all="ignore"):
            if self._is_complete:
                quick = quick_log_likelihood(solved.space, solved.deviations, presample)
                if quick is not None:
                    return quick
            filtered = kalman.run_filter(solved.space, solved.deviations)
            return kalman.log_likelihood(filtered, presample)

    def is_inside(self, x: Floats) -> bool:
        return bool(((self.lower < x) & (x < self.upper)).all())

    def __call__(self, x: Floats) -> float:
        """Minus infinity outside the bounds, and where the model has no unique stable solution."""
        if not self.is_inside(x):
            return -math.inf
        try:
            with np.errstate(all="ignore"):
                value = self.log_likelihood(x) + self.prior.log_density(x)
        except (SolveError, np.linalg.LinAlgError):
            return -math.inf
        return value if math.isfinite(value) else -math.inf

    def check(self, x: Floats, what: str) -> None:
        """Raise the reason why the density is zero at `x`, if it is."""
        with context(f"{self.model.name}: at {what}"):
            for unknown, value in zip(self.unknowns, x, strict=True):
                if not unknown.lower < value < unknown.upper:
                    raise InputError(f"{unknown.name} = {value:g} is not within its bounds.")
            if not math.isfinite(self.log_likelihood(x)):
                raise SolveError("the likelihood has no finite value.")

    def room(self, x: Floats) -> Floats:
        """For each unknown, a distance over which the density can change a great deal."""
        return np.minimum(self.scales, np.minimum(x - self.lower, self.upper - x))

    def gradient(self, x: Floats) -> Floats:
        """At a point of positive density. It costs a few evaluations, however many unknowns."""
        solved, start = self.solve(x), self.settings.start
        with np.errstate(all="ignore"):
            if solved.space.diffuse.size:  # Its directions move with x, and not smoothly.
                return self._by_differences(x)
            filtered = kalman.run_filter(solved.space, solved.deviations)
            by_space, by_data = kalman.score(solved.space, filtered, self.settings.presample)
            slopes = coefficient_slopes(
                solved.solution, solved.coefficients, self.observed, start, by_space
            )
            if self.observations.means is None:
                slopes.steady[self.observed] = -by_data.sum(axis=0)
            slopes = replace(slopes, trends=-self.observations.clock(len(by_data)) @ by_data)
            steps = _COEFFICIENT_STEP * self.room(x)
            return self.linearisation.chain(x, steps, slopes) + self.prior.gradient(x)

    def _by_differences(self, x: Floats) -> Floats:
        steps = _DENSITY_STEP * self.room(x)
        return np.array([self(x + step) - self(x - step) for step in np.diag(steps)]) / (2 * steps)

"""What can be asked of a model file. The commands and the Python interface both come here."""

from numbers import Integral

from macroround.arrays import Floats
from macroround.errors import InputError
from macroround.solve.experiment import Experiment
from macroround.solve.first_order import FirstOrder, orthogonal_impulses, solve_first_order
from macroround.solve.schedule import check_size
from macroround.solve.simulation import Simulator, Terminal
from macroround.solve.system import Paths

MAX_PERIODS = 100_000
DEFAULT_RESPONSE_PERIODS = 40


def _periods(wanted: object, experiment: Experiment, option: str, default: int | None) -> int:
    """The number asked for, or else the one in the file's own command."""
    if wanted is None:
        stated = experiment.options.get(option, "")
        wanted = int(stated) if stated.isdigit() and len(stated) < 10 and int(stated) else default
    if wanted is None:
        raise InputError(
            f"{experiment.model.name} does not say how many periods to solve. Give a number."
        )
    if not isinstance(wanted, Integral) or not 1 <= int(wanted) <= MAX_PERIODS:
        raise InputError(
            f"periods must be a whole number from 1 to {MAX_PERIODS:,}, not {wanted!r}."
        )
    return int(wanted)


def path_problem(
    experiment: Experiment, periods: int | None, terminal: Terminal
) -> tuple[Simulator, Paths, Paths]:
    """A simulator, the file's problem with its first guess, and the path without its shocks."""
    periods = _periods(periods, experiment, "periods", None)
    check_size(len(experiment.system.names), periods)
    return Simulator(experiment.system, terminal, experiment.steady_state), *experiment.paths(
        periods
    )


def first_order(experiment: Experiment) -> tuple[FirstOrder, list[str], Floats]:
    """The solution, the shocks that have a variance, and one standard deviation of each."""
    solution = solve_first_order(experiment.system, experiment.state)
    return solution, *orthogonal_impulses(experiment.covariance(), experiment.model.exogenous)


def impulse_responses(experiment: Experiment, periods: int | None) -> tuple[list[str], Floats]:
    """The shocks, and deviations from the steady state by shock, variable and period."""
    periods = _periods(periods, experiment, "irf", DEFAULT_RESPONSE_PERIODS)
    solution, shocks, impulses = first_order(experiment)
    check_size(solution.count, periods, len(shocks))
    return shocks, solution.responses(impulses, periods).transpose(2, 0, 1)

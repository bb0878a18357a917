"""Perfect foresight: all periods of a nonlinear model solved as one system."""

from macroround.solve.stacked.solver import StackedSolver

__all__ = ["StackedSolver"]

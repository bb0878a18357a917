"""Macroeconomic projection rounds, from raw statistics to report tables.

The names here are the public Python interface. Everything below them may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from macroround.errors import InputError, MacroroundError, ModelNotice, SolveError

if TYPE_CHECKING:
    from macroround.api import Model, Moments, load
    from macroround.estimate.bayesian.interface import Estimate
    from macroround.solve.plan import Fix, Shock, SwitchOff

__all__ = [
    "Estimate",
    "Fix",
    "InputError",
    "MacroroundError",
    "Model",
    "ModelNotice",
    "Moments",
    "Shock",
    "SolveError",
    "SwitchOff",
    "load",
]


def __getattr__(name: str) -> Any:
    """Import numpy and pandas only when they are needed, so that commands start quickly."""
    if name not in __all__:
        raise AttributeError(f"module 'macroround' has no attribute '{name}'")
    module = "solve.plan" if name in ("Fix", "Shock", "SwitchOff") else "api"
    return getattr(import_module(f"macroround.{module}"), name)


def __dir__() -> list[str]:
    return list(__all__)

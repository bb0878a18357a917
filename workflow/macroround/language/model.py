"""What a model file says, as plain data."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Literal

from macroround.errors import InputError, suggest
from macroround.language import graph
from macroround.language.graph import Node
from macroround.language.source import Location


@dataclass(frozen=True)
class Symbol:
    kind: Literal["endogenous", "exogenous", "parameter"]
    where: Location
    tex: str = ""
    attributes: Mapping[str, str] = field(default_factory=dict)  # long_name, units, ...


@dataclass(frozen=True)
class Equation:
    """`lhs = rhs`. The name is the `name` tag, or else the equation's number."""

    name: str
    lhs: Node
    rhs: Node
    where: Location
    tags: Mapping[str, str] = field(default_factory=dict)

    @property
    def residual(self) -> Node:
        return self.lhs - self.rhs

    def __str__(self) -> str:
        name = self.name if self.name.isdigit() else f"'{self.name}'"
        return f"equation {name} ({self.where})"


def rewrite_equations(
    equations: Sequence[Equation], change: Callable[[Node], Node]
) -> tuple[Equation, ...]:
    """The equations with `change` applied to every leaf."""
    sides = graph.rewrite([side for e in equations for side in (e.lhs, e.rhs)], change)
    return tuple(
        replace(equation, lhs=lhs, rhs=rhs)
        for equation, lhs, rhs in zip(equations, sides[::2], sides[1::2], strict=True)
    )


def find_equation(equations: Sequence[Equation], name: str) -> Equation:
    for equation in equations:
        if equation.name == name:
            return equation
    raise InputError(f"no equation is named '{name}'.{suggest(name, [e.name for e in equations])}")


@dataclass(frozen=True)
class Assignment:
    """`name = value`. In `histval`, `period` is the date."""

    name: str
    value: Node
    where: Location
    period: int = 0


@dataclass(frozen=True)
class Values:
    block: Literal["initval", "endval", "histval"]
    assignments: tuple[Assignment, ...]
    where: Location


@dataclass(frozen=True)
class ShockPath:
    name: str
    first: int
    last: int
    value: Node
    multiplies: bool
    where: Location


@dataclass(frozen=True)
class ShockMoment:
    """A variance is the covariance of a shock with itself."""

    kind: Literal["covariance", "correlation"]
    names: tuple[str, str]
    value: Node
    where: Location


@dataclass(frozen=True)
class Shocks:
    paths: tuple[ShockPath, ...]
    moments: tuple[ShockMoment, ...]
    overwrite: bool
    where: Location


@dataclass(frozen=True)
class Command:
    """A command such as `steady` or `stoch_simul`, with its options as written."""

    name: str
    options: Mapping[str, str]
    where: Location


@dataclass(frozen=True)
class Refusal:
    """Something unsupported, which is an error if it comes before the experiment."""

    reason: str
    where: Location


Statement = Assignment | Values | Shocks | Command | Refusal


@dataclass(frozen=True)
class EstimatedParameter:
    """A line of `estimated_params`. A field left empty is None."""

    kind: Literal["parameter", "stderr", "corr"]
    names: tuple[str, ...]
    where: Location
    initial: Node | None = None
    lower: Node | None = None
    upper: Node | None = None
    prior: str | None = None
    prior_arguments: tuple[Node | None, ...] = ()  # mean, deviation, third, fourth, jump scale


@dataclass(frozen=True)
class ModelFile:
    """A parsed model. `script` holds the statements whose order matters, in that order."""

    name: str
    symbols: Mapping[str, Symbol]
    equations: tuple[Equation, ...]
    static_equations: tuple[Equation, ...]  # differ from `equations` by [static] tags
    linear: bool
    steady_state_model: tuple[Assignment, ...]
    script: tuple[Statement, ...]
    observed: tuple[str, ...]
    observation_trends: Mapping[str, Node]
    estimated: tuple[EstimatedParameter, ...]
    notices: tuple[str, ...]
    files: tuple[Path, ...]  # the file itself and those it includes

    def _declared(self, kind: str) -> tuple[str, ...]:
        return tuple(name for name, symbol in self.symbols.items() if symbol.kind == kind)

    @cached_property
    def endogenous(self) -> tuple[str, ...]:
        return self._declared("endogenous")

    @cached_property
    def exogenous(self) -> tuple[str, ...]:
        return self._declared("exogenous")

    @cached_property
    def parameters(self) -> tuple[str, ...]:
        return self._declared("parameter")

    @cached_property
    def leaves(self) -> dict[str, Node]:
        """The leaf that each declared name stands for."""
        return {name: leaf_of(name, symbol) for name, symbol in self.symbols.items()}


def leaf_of(name: str, symbol: Symbol) -> Node:
    return graph.parameter(name) if symbol.kind == "parameter" else graph.variable(name)

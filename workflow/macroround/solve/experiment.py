"""Replay a model file's statements, as Dynare would, up to the command that solves it."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Literal

import numpy as np

from macroround.arrays import Floats
from macroround.errors import InputError, SolveError, context, suggest
from macroround.language import graph, vocabulary
from macroround.language.graph import ZERO, Node
from macroround.language.model import (
    Assignment,
    Command,
    Equation,
    ModelFile,
    Refusal,
    ShockPath,
    Shocks,
    Statement,
    Values,
)
from macroround.language.printing import why_undefined
from macroround.language.source import Location
from macroround.solve import steady
from macroround.solve.system import Paths, System, bind

Kind = Literal["path", "stochastic", "estimation"]

GIVEN_STEADY_TOLERANCE = 1e-5  # Dynare's

_LAST_COMMANDS = {
    "path": ("simul", "perfect_foresight_solver"),
    "stochastic": ("stoch_simul",),
    "estimation": ("estimation",),
}
_COMMANDS = {
    "path": vocabulary.PATH_COMMANDS,
    "stochastic": vocabulary.STOCHASTIC_COMMANDS,
    "estimation": frozenset(["estimation"]),
}
_COMPLEMENTARITY = re.compile(r"\s*(\w+)\s*([<>])\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*")


@dataclass
class Experiment:
    """What the file has set when its first command of one kind comes, or else at its end."""

    model: ModelFile
    overrides: Mapping[str, float]
    parameters: dict[str, float] = field(default_factory=dict)
    state: dict[str, float] = field(default_factory=dict)  # the last initval, endval or steady
    initial: dict[str, float] | None = None  # the state before endval
    history: dict[tuple[str, int], float] | None = None  # histval
    shocks: list[tuple[ShockPath, float]] = field(default_factory=list)
    moments: dict[tuple[str, frozenset[str]], float] = field(default_factory=dict)
    options: dict[str, str] = field(default_factory=dict)  # of the solving commands
    notices: list[str] = field(default_factory=list)

    def value(self, node: Node, where: Location, local: Mapping[str, float] | None = None) -> float:
        known = {**self.parameters, **self.state, **local} if local else None

        def lookup(leaf: Node) -> float:
            source = known or (self.state if leaf.op == "variable" else self.parameters)
            return np.float64(source.get(leaf.name, np.nan))

        if node.op != "number" and (reason := why_undefined(node, lookup)):
            raise InputError(f"{where}: {reason}.")
        return float(graph.evaluate(node, lookup))

    def run(self, statement: Statement) -> None:
        match statement:
            case Assignment(name, formula, where) if name not in self.overrides:
                self.parameters[name] = self.value(formula, where)
            case Values("histval", assignments):
                self.history = (self.history or {}) | {
                    (a.name, a.period): self.value(a.value, a.where) for a in assignments
                }
            case Values(block, assignments):
                if block == "endval":
                    self.initial = dict(self.state)
                for assignment in assignments:
                    self.state[assignment.name] = self.value(assignment.value, assignment.where)
            case Shocks(paths, moments, overwrite):
                if overwrite:
                    self.shocks, self.moments = [], {}
                self.shocks += [(path, self.value(path.value, path.where)) for path in paths]
                for moment in moments:
                    key = moment.kind, frozenset(moment.names)
                    self.moments[key] = self.value(moment.value, moment.where)
            case Command("steady", options, where):
                with context(where):
                    self.state = self.steady_state(self.state, check="nocheck" not in options)
            case Refusal(reason, where):
                raise InputError(f"{where}: not supported: {reason}")

    def steady_state(self, start: Mapping[str, float], check: bool = True) -> dict[str, float]:
        """For the exogenous values in `start`. `steady_state_model` may set parameters too."""
        model, values = self.model, dict(start)
        if (script := Path(f"{Path(model.name).with_suffix('')}_steadystate.m")).exists():
            raise InputError(f"{script} is not supported. Write it as a steady_state_model block.")
        for assignment in model.steady_state_model:
            values[assignment.name] = self.value(assignment.value, assignment.where, values)
            if assignment.name in self.overrides:
                raise InputError(
                    f"{assignment.where}: '{assignment.name}' is set here, so it cannot be changed."
                )
            if assignment.name in model.parameters:
                self.parameters[assignment.name] = values[assignment.name]
        values = {name: values[name] for name in start}
        equations = bind(self._with_bounds(model.static_equations), self.parameters)
        system = steady.static_system(equations, model.endogenous, model.exogenous)
        if not model.steady_state_model:
            return steady.solve_steady(system, values)
        if check and steady.errors_at(system, values).max() > GIVEN_STEADY_TOLERANCE:
            where, worst = model.steady_state_model[0].where, steady.describe_errors(system, values)
            raise SolveError(f"steady_state_model ({where}) does not give a steady state. {worst}")
        return values

    def _with_bounds(self, equations: Iterable[Equation]) -> list[Equation]:
        """With the option `lmmcp`, an equation tagged mcp='x > 0' gives way at the bound."""
        result = []
        for equation in equations:
            if "lmmcp" in self.options and "mcp" in equation.tags:
                found = _COMPLEMENTARITY.fullmatch(equation.tags["mcp"])
                if not found or found[1] not in self.model.endogenous:
                    raise InputError(f"{equation.where}: write the tag as mcp='VARIABLE > NUMBER'.")
                slack = graph.variable(found[1]) - graph.number(float(found[3]))
                either = graph.apply("min" if found[2] == ">" else "max", equation.residual, slack)
                equation = replace(equation, lhs=either, rhs=ZERO)
            result.append(equation)
        return result

    @cached_property
    def system(self) -> System:
        """`steady_state(x)` is the last state: with endval, the terminal one."""
        equations = bind(self._with_bounds(self.model.equations), self.parameters)
        return System(
            bind(equations, self.state, "steady"), self.model.endogenous, self.model.exogenous
        )

    def paths(self, periods: int) -> tuple[Paths, Paths]:
        """The problem with its first guess, and a path without shocks to approach it from."""
        system = self.system
        lags, leads = max(1, system.max_lag), max(1, system.max_lead)
        final, before = (
            np.array([state[name] for name in system.names])[:, None, None]
            for state in (self.state, self.initial or self.state)
        )
        shape = (len(final), lags + periods + leads, 1)
        calm = Paths(
            system.names, np.broadcast_to(before, shape), lags, periods, lambda c: str(c - lags + 1)
        )
        paths = replace(calm, values=np.broadcast_to(final, shape)).copy()
        paths.values[:, :lags] = before if self.history is None else 0
        for (name, period), value in (self.history or {}).items():
            if period > -lags:
                paths[name][lags - 1 + period] = value
        for shock, value in self.shocks:
            if shock.last > periods:
                raise InputError(
                    f"{shock.where}: the shock lasts to period {shock.last}, "
                    f"but only {periods} are solved."
                )
            cells = paths[shock.name][lags - 1 + shock.first : lags + shock.last]
            cells[:] = cells * value if shock.multiplies else value
        return paths, calm

    def covariance(self) -> Floats:
        """Of the exogenous variables. A correlation goes with the final standard deviations."""
        position = {name: index for index, name in enumerate(self.model.exogenous)}
        matrix = np.zeros((len(position), len(position)))
        for (kind, names), value in sorted(
            self.moments.items(), key=lambda item: item[0][0], reverse=True
        ):
            if names <= position.keys():  # The others are measurement errors.
                i, j = min(map(position.__getitem__, names)), max(map(position.__getitem__, names))
                scale = np.sqrt(abs(matrix[i, i] * matrix[j, j])) if kind == "correlation" else 1
                matrix[i, j] = matrix[j, i] = value * scale
        return matrix


def replay(
    model: ModelFile, kind: Kind, overrides: Mapping[str, float] | None = None
) -> Experiment:
    """`overrides` stand in for the file's values of those parameters, wherever it sets them."""
    for name in overrides or ():
        if name not in model.parameters:
            raise InputError(f"'{name}' is not a parameter.{suggest(name, model.parameters)}")
    state = dict.fromkeys((*model.endogenous, *model.exogenous), 0.0)
    experiment = Experiment(model, overrides or {}, dict(overrides or {}), state)
    statements, later = _split(model, kind)
    commands = [s for s in statements if isinstance(s, Command) and s.name in _COMMANDS[kind]]
    is_estimation = kind == "estimation"
    unsupported = (
        vocabulary.UNSUPPORTED_ESTIMATION_OPTIONS
        if is_estimation
        else vocabulary.UNSUPPORTED_OPTIONS
    )
    for command in commands:
        if refused := unsupported.intersection(command.options):
            raise InputError(f"{command.where}: the option '{min(refused)}' is not supported.")
        experiment.options |= command.options
    for statement in statements:
        _check_order(statement, commands, statements)
        experiment.run(statement)
    if experiment.history is not None and experiment.initial is not None:
        where = next(s.where for s in statements if isinstance(s, Values) and s.block == "histval")
        raise InputError(f"{where}: histval cannot be used together with endval.")
    if kind == "stochastic" or (model.steady_state_model and not is_estimation):
        experiment.state = experiment.steady_state(
            experiment.state, check=not _has_nocheck(statements)
        )
    if changes := [s for s in later if not isinstance(s, Command)]:
        experiment.notices.append(
            f"{changes[0].where}: this and what follows come after {commands[-1].name}, "
            "and are left out."
        )
    if kind != "path" and experiment.options.get("order", "1") != "1":
        experiment.notices.append(
            f"{commands[-1].where}: the solution is of first order all the same."
        )
    return experiment


def _split(model: ModelFile, kind: Kind) -> tuple[tuple[Statement, ...], tuple[Statement, ...]]:
    for index, statement in enumerate(model.script, 1):
        if isinstance(statement, Command) and statement.name in _LAST_COMMANDS[kind]:
            return model.script[:index], model.script[index:]
    return model.script, ()


def _has_nocheck(statements: Iterable[Statement]) -> bool:
    return any(isinstance(s, Command) and "nocheck" in s.options for s in statements)


def _check_order(
    statement: Statement, commands: list[Command], statements: tuple[Statement, ...]
) -> None:
    if not commands or statement is commands[-1]:
        return
    if isinstance(statement, Command) and statement.name in vocabulary.RECALIBRATING_COMMANDS:
        raise InputError(
            f"{statement.where}: not supported: {statement.name} would change the parameters "
            f"before {commands[-1].name}."
        )
    if isinstance(statement, Values | Shocks) and statements.index(statement) > statements.index(
        commands[0]
    ):
        raise InputError(f"{statement.where}: this block must come before {commands[0].name}.")

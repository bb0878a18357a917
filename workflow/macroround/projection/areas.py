"""One system for all of a round's areas: a copy of the model each, and the links between them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

from macroround.config.models import Link
from macroround.config.project import ModelConfig
from macroround.data.series import Panel
from macroround.errors import InputError, context, suggest
from macroround.language import graph
from macroround.language.definitions import is_identity
from macroround.language.expressions import Scope, parse_formula
from macroround.language.graph import ONE, Node
from macroround.language.macro_expressions import evaluate_text
from macroround.language.model import Equation, ModelFile, rewrite_equations
from macroround.language.parser import read_model
from macroround.language.source import Location
from macroround.solve.system import System, bind


def qualify(name: str, area: str) -> str:
    """The name of an area's variable or equation in the joint system."""
    return f"{name}[{area}]"


def unqualify(qualified: str) -> tuple[str, str]:
    name, _, area = qualified[:-1].rpartition("[")
    return name, area


def in_area(node: Node, area: str) -> Node:
    return graph.rewrite([node], lambda leaf: _moved(leaf, area))[0]


def _moved(leaf: Node, area: str) -> Node:
    return graph.variable(qualify(leaf.name, area), leaf.shift) if leaf.op == "variable" else leaf


def read_area_model(config: ModelConfig, area: str) -> ModelFile:
    """The model text with the macro variables of the round's options and of the area."""
    texts = config.spec.define | config.spec.of_area(area).define
    with context(f"{config.folder.spec}: define"):
        defines = {name: evaluate_text(text) for name, text in texts.items()}
    return read_model(config.folder.equations, defines)


@dataclass(frozen=True)
class JointModel:
    """Every equation but the identities has an add-factor in `system`."""

    config: ModelConfig
    files: Mapping[str, ModelFile]  # by area
    parameters: Mapping[str, Mapping[str, float]]  # by area
    system: System
    behavioural: tuple[str, ...]  # the equations with add-factors
    weights: tuple[str, ...]  # the exogenous variables that the links brought in

    def scope(self, area: str) -> Scope:
        """For formulas in the model's variables and parameters."""
        numbers = {name: graph.number(value) for name, value in self.parameters[area].items()}
        return Scope(self.files[area].leaves | numbers)

    def unit(self, variable: str) -> str:
        name, area = unqualify(variable)
        symbol = self.files[area].symbols.get(name)
        return symbol.attributes.get("units", "") if symbol else ""


def join_areas(
    config: ModelConfig, parameters: Mapping[str, Mapping[str, float]], data: Panel
) -> JointModel:
    files = {area: read_area_model(config, area) for area in config.run.areas}
    equations: list[Equation] = []
    endogenous, exogenous = [], []
    for area, file in files.items():
        bound = bind(file.equations, parameters.get(area, {}))
        if users := [e for e in bound if graph.leaves([e.residual], "steady")]:
            raise InputError(f"{users[0]}: steady_state() has no meaning in a round's baseline.")
        moved = rewrite_equations(bound, partial(_moved, area=area))
        equations += [replace(e, name=qualify(e.name, area)) for e in moved]
        for name, link in config.spec.links.items():
            with context(f"{config.folder.spec}: links.{name}"):
                equations.append(_link(name, link, area, files, data))
        endogenous += [qualify(name, area) for name in (*file.endogenous, *config.spec.links)]
        exogenous += [qualify(n, area) for n in file.exogenous if n not in config.spec.links]
    declared = {*endogenous, *exogenous}
    weights = tuple(n for n in graph.names(e.residual for e in equations) if n not in declared)
    behavioural = tuple(e.name for e in equations if not is_identity(e))
    system = System(tuple(equations), tuple(endogenous), (*exogenous, *weights))
    by_area = {area: parameters.get(area, {}) for area in files}
    return JointModel(
        config, files, by_area, system.with_add_factors(behavioural), behavioural, weights
    )


def _link(
    name: str, link: Link, area: str, files: Mapping[str, ModelFile], data: Panel
) -> Equation:
    file = files[area]
    if name not in file.exogenous:
        raise InputError(f"'{name}' is not an exogenous variable.{suggest(name, file.exogenous)}")
    scope = Scope({name: graph.variable(name) for name in (*file.endogenous, *file.exogenous)})
    term = parse_formula(link.partners, scope, Location("partners"))
    others = parse_formula(link.others, scope, Location("others"))
    weights = {p: f"{link.weights}_{p}" for p in files if p != area}
    if missing := [weight for weight in weights.values() if weight not in data[area]]:
        raise InputError(f"area {area}: the series '{missing[0]}' is missing.")
    shares = {p: graph.variable(qualify(weight, area)) for p, weight in weights.items()}
    rhs = graph.total(share * in_area(term, partner) for partner, share in shares.items())
    rhs += (ONE - graph.total(shares.values())) * in_area(others, area)
    lhs, where = graph.variable(qualify(name, area)), Location("links")
    return Equation(qualify(f"link of {name}", area), lhs, rhs, where, {"kind": "identity"})

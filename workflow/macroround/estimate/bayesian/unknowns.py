"""What a model file asks to have estimated: names, priors, bounds and initial values."""

import math
from dataclasses import dataclass

from macroround.errors import InputError, context, listing
from macroround.estimate.bayesian.priors import FLAT, Prior, make_prior
from macroround.language import graph
from macroround.language.graph import Node
from macroround.language.model import Assignment, EstimatedParameter
from macroround.solve.experiment import Experiment

_NATURAL_BOUNDS = {"parameter": (-math.inf, math.inf), "stderr": (0, math.inf), "corr": (-1, 1)}


@dataclass(frozen=True)
class Unknown:
    """A parameter, or `stderr NAME` or `corr NAME NAME`. It lies strictly between its bounds."""

    name: str
    prior: Prior
    lower: float
    upper: float
    initial: float
    in_file: float  # the value that the file sets; NaN if there is none

    @property
    def scale(self) -> float:
        """A distance that is large for it, but not absurd."""
        sizes = (self.prior.deviation, abs(self.initial), 1.0)
        return min(next(size for size in sizes if 0 < size < math.inf), self.upper - self.lower)


def moment_name(kind: str, *names: str) -> str:
    return " ".join([kind, *sorted(set(names))])


def read_unknowns(experiment: Experiment) -> list[Unknown]:
    model = experiment.model
    derived = {assignment.name for assignment in model.steady_state_model}
    unknowns = []
    for entry in model.estimated:
        errors = [name for name in entry.names if name in model.endogenous]
        with context(entry.where):
            if entry.kind == "parameter" and entry.names[0] in derived:
                raise InputError(f"steady_state_model sets '{entry.names[0]}'.")
            if set(errors) - set(model.observed) or 0 < len(errors) < len(entry.names):
                raise InputError("a measurement error is for variables of varobs alone.")
        unknowns.append(_unknown(entry, experiment))
    return unknowns


def stale_parameters(experiment: Experiment) -> list[str]:
    """A notice if the model uses parameters that were computed once from estimated ones."""
    model = experiment.model
    estimated = {entry.names[0] for entry in model.estimated if entry.kind == "parameter"}
    moving, stale = set(estimated), []
    used = graph.names((equation.residual for equation in model.equations), "parameter")
    for line in model.script:
        if not isinstance(line, Assignment) or line.name in estimated:
            continue
        if moving.intersection(graph.names([line.value], "parameter")):
            moving.add(line.name)
            stale += [line.name] * (line.name in used)
    notice = (
        f"{listing(stale)}: computed from estimated parameters outside the model block, and so "
        "left at the first value, as in Dynare. To have it move, define it with '#' in the block."
    )
    return [notice] if stale else []


def _unknown(entry: EstimatedParameter, experiment: Experiment) -> Unknown:
    def number(node: Node | None, default: float = math.nan) -> float:
        if node is None:
            return default
        return node.value if node.op == "number" else experiment.value(node, entry.where)

    name = entry.names[0] if entry.kind == "parameter" else moment_name(entry.kind, *entry.names)
    fields = [number(node) for node in entry.prior_arguments[:4]]
    floor, ceiling = _NATURAL_BOUNDS[entry.kind]
    floor, ceiling = (
        max(floor, number(entry.lower, floor)),
        min(ceiling, number(entry.upper, ceiling)),
    )
    in_file = _in_file(entry, experiment)
    initial = number(entry.initial)
    with context(f"{entry.where}: {name}"):
        prior = make_prior(entry.prior, *fields) if entry.prior else FLAT
        lower, upper = max(floor, prior.lower), min(ceiling, prior.upper)
        initial = next((x for x in (initial, prior.mean, in_file) if not math.isnan(x)), math.nan)
        if math.isnan(initial):
            raise InputError("it needs an initial value or a prior.")
        if not lower < initial < upper:
            raise InputError(
                f"the initial value {initial:g} must lie strictly between {lower:g} and {upper:g}."
            )
    return Unknown(name, prior, lower, upper, initial, in_file)


def _in_file(entry: EstimatedParameter, experiment: Experiment) -> float:
    if entry.kind == "parameter":
        return experiment.parameters.get(entry.names[0], math.nan)
    variances = [
        experiment.moments.get(("covariance", frozenset([name])), math.nan) for name in entry.names
    ]
    size = math.sqrt(abs(math.prod(variances)))
    if entry.kind == "stderr":
        return size
    covariance = experiment.moments.get(("covariance", frozenset(entry.names)), math.nan)
    implied = covariance / size if size else math.nan
    return experiment.moments.get(("correlation", frozenset(entry.names)), implied)

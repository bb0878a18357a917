"""`macroround solve` and `macroround irf`."""

import sys
from argparse import Namespace
from collections.abc import Mapping, Sequence

from macroround import long_tables
from macroround.arrays import Floats
from macroround.errors import InputError, context
from macroround.files import sha256
from macroround.language.macro_expressions import evaluate_text
from macroround.language.parser import read_model
from macroround.solve import requests
from macroround.solve.experiment import Experiment, Kind, replay


def solve(arguments: Namespace) -> None:
    experiment = _prepare(arguments, "path")
    simulator, paths, calm = requests.path_problem(
        experiment, arguments.periods, arguments.terminal
    )
    names = experiment.model.endogenous
    values = simulator.baseline(paths, calm).values[: len(names), paths.span, 0]
    _write(arguments, experiment, {"variable": names}, values)


def irf(arguments: Namespace) -> None:
    experiment = _prepare(arguments, "stochastic")
    shocks, values = requests.impulse_responses(experiment, arguments.periods)
    _write(
        arguments, experiment, {"shock": shocks, "variable": experiment.model.endogenous}, values
    )


def _settings(texts: Sequence[str], flag: str) -> dict[str, object]:
    settings: dict[str, object] = {}
    for text in texts:
        name, equals, value = (part.strip() for part in text.partition("="))
        with context(f"{flag} {text}"):
            if not (equals and name.isidentifier()):
                raise InputError("write it as NAME=VALUE.")
            settings[name] = evaluate_text(value)
    return settings


def _prepare(arguments: Namespace, kind: Kind) -> Experiment:
    long_tables.check_ending(arguments.output)
    overrides = {}
    for name, value in _settings(arguments.set, "--set").items():
        if not isinstance(value, float):
            raise InputError(f"--set {name}: the value must be a number.")
        overrides[name] = value
    model = read_model(arguments.file, _settings(arguments.define, "-D"))
    experiment = replay(model, kind, overrides)
    if notices := [*model.notices, *experiment.notices]:
        print("notice:", *notices, file=sys.stderr)
    return experiment


def _write(
    arguments: Namespace, experiment: Experiment, axes: Mapping[str, Sequence[str]], values: Floats
) -> None:
    model = experiment.model
    units = {name: model.symbols[name].attributes.get("units", "") for name in model.endogenous}
    lineage = {
        "inputs": {file.name: sha256(file) for file in model.files},
        "options": {key: getattr(arguments, key, None) for key in ("define", "set", "terminal")},
    }
    long_tables.write_long(arguments.output, axes, values, long_tables.metadata(units, lineage))

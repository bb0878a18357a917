"""A project's folder, and one of its rounds with all the files that belong to it, checked."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from macroround.config.judgement import ENDINGS, Entry, load_judgement
from macroround.config.loading import load
from macroround.config.models import ModelSpec, Published, ReportSpec
from macroround.config.recipes import Recipe
from macroround.config.rounds import ProjectConfig, Round
from macroround.config.runs import (
    ModelConfig,
    ModelFolder,
    check_technical,
    with_judgement,
    with_technical,
)
from macroround.config.scenarios import Scenario
from macroround.config.studies import Study
from macroround.errors import InputError, context, suggest

DATA_VARIABLE = "MACROROUND_DATA"
RAW = "data/raw"
BACKTEST = "backtest"
INPUTS = "inputs"  # the folder in a round's results with a copy of its config and models

_BAYESIAN_KEYS = {"fix", "starts", "chains", "draws", "conditioning_shocks", "variants", "study"}


@dataclass(frozen=True)
class RoundConfig:
    root: Path
    name: str
    title: str
    round: Round
    models: dict[str, ModelConfig]
    scenarios: dict[str, Scenario]
    judgement: list[Entry]
    judgement_files: list[Path]
    home: Path  # the project with the data and results; `root` may be a round's copy of its inputs

    @property
    def results(self) -> Path:
        return self.home / "results" / self.name

    @property
    def archive(self) -> Path:
        """It exists if the round is frozen."""
        return archive_of(self.home, self.name)

    @property
    def files(self) -> list[Path]:
        """All that people wrote for it."""
        own = [self.project_file, self.round_file, *self.judgement_files]
        own += map(self.scenario_file, self.scenarios)
        return list(dict.fromkeys([*own, *(f for m in self.models.values() for f in m.files)]))

    @cached_property
    def previous(self) -> "RoundConfig | None":
        if self.round.previous == self.name:
            raise InputError(f"{self.round_file}: previous: a round cannot follow itself.")
        with context(f"{self.round_file}: previous"):
            found = as_built(self.home, self.round.previous) if self.round.previous else None
            if found and found.round.cutoff.last("monthly") > self.round.cutoff.last("monthly"):
                raise InputError(f"its cutoff, {found.round.cutoff}, is the later one.")
            return found

    @property
    def is_built(self) -> bool:
        """Whether this is a finished round's own copy of its inputs."""
        return self.root != self.home

    @property
    def backtested(self) -> dict[str, ModelConfig]:
        test = self.round.backtest
        return {
            name: model
            for name, model in self.models.items()
            if test
            and model.is_forecast
            and set(test.areas or model.run.areas) & set(model.run.areas)
            and set(test.indicators) & set(model.report.indicators)
        }

    def comparable(self, old: "RoundConfig | None") -> list[str]:
        """The forecasts that both rounds make."""
        return [
            name
            for name, new in self.models.items()
            if old
            and (was := old.models.get(name))
            and new.is_forecast
            and was.is_forecast
            and was.spec.frequency == new.spec.frequency
            and set(was.run.areas) & set(new.run.areas)
        ]

    @property
    def project_file(self) -> Path:
        return self.root / "config" / "config.yaml"

    @property
    def round_file(self) -> Path:
        return self.root / "config" / "rounds" / f"{self.name}.yaml"

    def scenario_file(self, name: str) -> Path:
        return self.root / "config" / "scenarios" / f"{name}.yaml"

    @cached_property
    def runs(self) -> dict[str, ModelConfig]:
        """The models and their variants."""
        variants = [v for model in self.models.values() for v in model.variants.values()]
        return self.models | {variant.name: variant for variant in variants}

    def scenarios_of(self, model: str) -> list[str]:
        own = self.models[model]
        names = self.round.scenarios if own.run.scenarios is None else own.run.scenarios
        return [name for name in dict.fromkeys(names) if own.model in self.scenarios[name].changes]

    def table_file(self, model: str, name: str) -> Path:
        return self.results / model / f"{name}.parquet"

    def portable_name(self, path: Path) -> str:
        """A file's name in the project. A raw file counts as under data/raw wherever it lies."""
        if path not in self._names:
            self._names[path] = path.relative_to(self.home).as_posix()
        return self._names[path]

    @cached_property
    def _names(self) -> dict[Path, str]:
        elsewhere, rounds = os.environ.get(DATA_VARIABLE), filter(None, [self, self.previous])
        files = (dataset.file for config in rounds for dataset in config.round.data.values())
        return {Path(elsewhere) / file: f"{RAW}/{file}" for file in files if elsewhere}

    def raw_file(self, source: str) -> Path:
        if path := find_raw(self.home, file := self.round.data[source].file):
            return path
        raise InputError(
            f"{self.round_file}: data.{source}: {file} is not found. Put it under data/raw, "
            f"set {DATA_VARIABLE} to a folder that holds it, or try: macroround fetch {self.name}"
        )


def raw_folders(root: Path) -> list[Path]:
    """The project's, and then any that MACROROUND_DATA names."""
    return [root / RAW, *map(Path, filter(None, [os.environ.get(DATA_VARIABLE)]))]


def find_raw(root: Path, file: str) -> Path | None:
    return next((folder / file for folder in raw_folders(root) if (folder / file).is_file()), None)


def archive_of(root: Path, name: str) -> Path:
    return root / "frozen" / f"{name}.zip"


def as_built(root: Path, name: str) -> RoundConfig:
    """A finished round from its own copy of its inputs, and any other as its files are now."""
    results = root / "results" / name
    if (results / "manifest.json").is_file() and (results / INPUTS).is_dir():
        return replace(open_round(results / INPUTS, name), home=root)
    if archive_of(root, name).exists():
        raise InputError(
            f"{results} is incomplete. Mend it with: macroround verify {name} --restore"
        )
    return open_round(root, name)


def open_round(root: Path, name: str | None = None) -> RoundConfig:
    """Read and check a round: the one named, or else the project's default."""
    config = root / "config"
    if not (config / "config.yaml").is_file():
        raise InputError(
            "there is no config/config.yaml here. Go to a project's folder, "
            "or make one with: macroround init DIR"
        )
    project = load(config / "config.yaml", ProjectConfig)
    name = name or project.round
    path = _existing(config / "rounds", name, "round")
    round_ = load(path, Round)
    with context(path):
        folders = {n: _model_folder(root, run.model or n) for n, run in round_.models.items()}
        listed = [
            *round_.scenarios,
            *(s for run in round_.models.values() for s in run.scenarios or ()),
        ]
        files = {s: _existing(config / "scenarios", s, "scenario") for s in listed}
        notes = [_existing(config / "judgement", n, "judgement", ENDINGS) for n in round_.judgement]
    scenarios = {scenario: load(file, Scenario) for scenario, file in files.items()}
    known = [folder.path.name for folder in folders.values()]
    for scenario, content in scenarios.items():
        if not any(model in known for model in content.changes):
            hint = suggest(next(iter(content.changes)), known)
            raise InputError(f"{files[scenario]}: changes: none is for a model of the round.{hint}")
    read = cache(load)  # Runs of one model share its files.
    models = {m: _open_model(root, path, round_, m, f, read) for m, f in folders.items()}
    if BACKTEST in models or INPUTS in models or "report" in models:
        raise InputError(f"{path}: a run cannot be named {BACKTEST}, {INPUTS} or report.")
    for variant in (v for model in models.values() for v in model.variants.values()):
        if variant.name in models:
            raise InputError(f"{path}: '{variant.name}' names both a run and a variant's results.")
    entries = load_judgement(notes)
    with context(path):
        check_technical(round_, models)
    models = {key: with_judgement(model, entries, round_, models) for key, model in models.items()}
    return RoundConfig(root, name, project.title, round_, models, scenarios, entries, notes, root)


def _existing(folder: Path, name: str, kind: str, endings: Sequence[str] = (".yaml",)) -> Path:
    files = sorted(file for ending in endings for file in folder.glob(f"*{ending}"))
    if len(found := [file for file in files if file.stem == name]) > 1:
        raise InputError(f"both {found[0]} and {found[1]} are the {kind} '{name}'. Keep one.")
    if not found:
        hint = suggest(name, (file.stem for file in files))
        raise InputError(f"there is no {kind} '{name}' in {folder}.{hint}")
    return found[0]


def _model_folder(root: Path, name: str) -> ModelFolder:
    models = root / "workflow" / "models"
    folder = ModelFolder(models / name)
    if not folder.equations.is_file():
        known = [file.parent.name for file in models.glob("*/model.mod")]
        raise InputError(f"there is no {folder.equations}.{suggest(name, known)}")
    return folder


def _open_model(
    root: Path, path: Path, round_: Round, name: str, folder: ModelFolder, read: Callable[..., Any]
) -> ModelConfig:
    run, spec = round_.models[name], read(folder.spec, ModelSpec)
    with context(f"{path}: models.{name}"):
        spec = spec.with_options(run.options)
        spec = spec.model_copy(update={"frequency": run.frequency or spec.frequency})
        if not spec.bayesian and (unfit := _BAYESIAN_KEYS & run.model_fields_set):
            raise InputError(f"'{min(unfit)}' is for a model with 'bayesian' in {folder.spec}.")
        files = [_existing(root / "config" / "sources", s, "source mapping") for s in run.sources]
        last_data = round_.cutoff.last_complete(spec.frequency)
        horizon = (run.horizon or round_.horizon).last(spec.frequency)
    recipes = {file: read(file, Recipe) for file in files}
    for file, recipe in recipes.items():
        for source in recipe.sources:
            if source not in round_.data:
                hint = suggest(source, round_.data)
                raise InputError(
                    f"{file}: the source '{source}' is not under 'data' in {path}.{hint}"
                )
    published = read(folder.published, Published) if folder.published.exists() else Published()
    report = read(folder.report, ReportSpec) if folder.report.exists() else ReportSpec()
    study = read(folder.study(run.study), Study) if run.study else None
    for variant in study.variants() if study else ():
        if variant not in run.variants:
            raise InputError(
                f"{folder.study(run.study or '')}: '{variant}' is not among the variants "
                f"in {path}.{suggest(variant, run.variants)}"
            )
    model = ModelConfig(
        name, folder, run, spec, published, report, recipes, last_data, horizon, study
    )
    return with_technical(model, round_)

"""A project's folder, and one of its rounds with all the files that belong to it, checked."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from macroround.config.loading import load
from macroround.config.models import ModelSpec, Published, ReportSpec
from macroround.config.recipes import Recipe
from macroround.config.rounds import ModelRun, ProjectConfig, Round
from macroround.config.scenarios import Scenario
from macroround.config.studies import Study
from macroround.errors import InputError, context, suggest
from macroround.periods import Period

DATA_VARIABLE = "MACROROUND_DATA"

_BAYESIAN_KEYS = {"fix", "starts", "chains", "draws", "conditioning_shocks", "variants", "study"}


@dataclass(frozen=True)
class ModelFolder:
    path: Path

    @property
    def equations(self) -> Path:
        return self.path / "model.mod"

    @property
    def spec(self) -> Path:
        return self.path / "model.yaml"

    @property
    def published(self) -> Path:
        return self.path / "published.yaml"

    @property
    def report(self) -> Path:
        return self.path / "report.yaml"

    def study(self, name: str) -> Path:
        return self.path / f"{name}.yaml"

    def texts(self) -> list[Path]:
        """The model file, and whatever it may include."""
        return sorted(f for f in self.path.rglob("*") if f.suffix in (".mod", ".inc"))


@dataclass(frozen=True)
class ModelConfig:
    """All that is said of one model in one round."""

    name: str  # of the run, and of its results
    folder: ModelFolder
    run: ModelRun
    spec: ModelSpec  # with the round's options applied
    published: Published
    report: ReportSpec
    recipes: dict[Path, Recipe]
    last_data: Period  # at the model's frequency
    horizon: Period
    study: Study | None = None
    variant: str = ""  # if this is a variant of the run `parent`
    parent: str = ""
    parsed: dict[str, Any] = field(default_factory=dict, compare=False)  # texts, by their defines

    @property
    def sources(self) -> list[str]:
        return list(dict.fromkeys(s for recipe in self.recipes.values() for s in recipe.sources))

    @property
    def model(self) -> str:
        return self.folder.path.name

    def published_column(self, area: str) -> str:
        return self.variant or self.spec.of_area(area).published_as or area

    @cached_property
    def variants(self) -> dict[str, "ModelConfig"]:
        """Each is a run of its own, which reads this one's data and is only estimated."""
        found = {}
        for key, variant in self.run.variants.items():
            own = {name: getattr(variant, name) for name in variant.model_fields_set}
            own |= {"define": self.run.define | variant.define, "fix": self.run.fix | variant.fix}
            run = self.run.model_copy(update=own | {"title": variant.title, "variants": {}})
            name = f"{self.name}-{key}"
            found[key] = replace(
                self, name=name, run=run, study=None, variant=key, parent=self.name
            )
        return found


@dataclass(frozen=True)
class RoundConfig:
    root: Path
    name: str
    title: str
    round: Round
    models: dict[str, ModelConfig]
    scenarios: dict[str, Scenario]

    @property
    def results(self) -> Path:
        return self.root / "results" / self.name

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
        elsewhere = os.environ.get(DATA_VARIABLE)
        for dataset in self.round.data.values():
            if elsewhere and path == Path(elsewhere) / dataset.file:
                return f"data/raw/{dataset.file}"
        return path.relative_to(self.root).as_posix()

    def raw_file(self, source: str) -> Path:
        """A data file: in the project, or else in the folder that MACROROUND_DATA names."""
        file = self.round.data[source].file
        for folder in (self.root / "data" / "raw", os.environ.get(DATA_VARIABLE)):
            if folder and (path := Path(folder) / file).is_file():
                return path
        raise InputError(
            f"{self.round_file}: data.{source}: {file} is not found. Put it under data/raw, "
            f"or set {DATA_VARIABLE} to a folder that holds it."
        )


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
    scenarios = {scenario: load(file, Scenario) for scenario, file in files.items()}
    known = [folder.path.name for folder in folders.values()]
    for scenario, content in scenarios.items():
        if not any(model in known for model in content.changes):
            hint = suggest(next(iter(content.changes)), known)
            raise InputError(f"{files[scenario]}: changes: none is for a model of the round.{hint}")
    read = cache(load)  # Runs of one model share its files.
    models = {m: _open_model(root, path, round_, m, f, read) for m, f in folders.items()}
    for variant in (v for model in models.values() for v in model.variants.values()):
        if variant.name in models:
            raise InputError(f"{path}: '{variant.name}' names both a run and a variant's results.")
    return RoundConfig(root, name, project.title, round_, models, scenarios)


def _existing(folder: Path, name: str, kind: str) -> Path:
    known = sorted(file.stem for file in folder.glob("*.yaml"))
    if name not in known:
        raise InputError(f"there is no {kind} '{name}' in {folder}.{suggest(name, known)}")
    return folder / f"{name}.yaml"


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
    return ModelConfig(
        name, folder, run, spec, published, report, recipes, last_data, horizon, study
    )

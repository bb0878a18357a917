"""One model's part in a round, with all the files that belong to it."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from macroround.config.judgement import Entry
from macroround.config.models import ModelSpec, Published, ReportSpec
from macroround.config.recipes import Recipe
from macroround.config.rounds import ModelRun, Round
from macroround.config.studies import Study
from macroround.errors import InputError, context, suggest
from macroround.periods import Period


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
    judgement: tuple[Entry, ...] = ()  # all but the expired
    variant: str = ""  # if this is a variant of the run `parent`
    parent: str = ""
    parsed: dict[str, Any] = field(default_factory=dict, compare=False)  # texts, by their defines

    @property
    def sources(self) -> list[str]:
        return list(dict.fromkeys(s for recipe in self.recipes.values() for s in recipe.sources))

    @property
    def model(self) -> str:
        return self.folder.path.name

    @property
    def is_forecast(self) -> bool:
        """As against a declared path or a steady state."""
        return bool(self.sources) and not self.spec.steady_state

    @property
    def files(self) -> list[Path]:
        """All that people wrote for it."""
        folder, study = self.folder, [self.folder.study(self.run.study)] if self.run.study else []
        optional = [file for file in (folder.published, folder.report) if file.exists()]
        return [*folder.texts(), folder.spec, *optional, *study, *self.recipes]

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


def with_judgement(
    model: ModelConfig, entries: list[Entry], round_: Round, models: dict[str, ModelConfig]
) -> ModelConfig:
    today = round_.cutoff.last("monthly") + 1
    live = [entry for entry in entries if entry.status(today, model.last_data) != "expired"]
    for entry in live:
        with context(f"judgement '{entry.name}'"):
            if entry.model not in models:
                raise InputError(
                    f"'{entry.model}' is not in the round.{suggest(entry.model, models)}"
                )
            if entry.area not in (areas := models[entry.model].run.areas):
                raise InputError(
                    f"{entry.model} has no area '{entry.area}'.{suggest(entry.area, areas)}"
                )
    return replace(model, judgement=tuple(entry for entry in live if entry.model == model.name))


def check_technical(round_: Round, models: dict[str, ModelConfig]) -> None:
    areas = ["all", *(area for model in models.values() for area in model.run.areas)]
    names = [name for model in models.values() for name in model.spec.technical]
    for area, stated in round_.technical.items():
        for name, known in ((area, areas), *((name, names) for name in stated)):
            if name not in known:
                raise InputError(
                    f"technical: no model of the round has '{name}'.{suggest(name, known)}"
                )


def with_technical(model: ModelConfig, round_: Round) -> ModelConfig:
    """A run's own assumption for a variable stands."""
    assumptions = dict(model.run.assumptions)
    for area in model.run.areas if model.is_forecast else ():
        own = assumptions.get("all", {}) | assumptions.get(area, {})
        for name, stated in (
            round_.technical.get("all", {}) | round_.technical.get(area, {})
        ).items():
            if (mapped := model.spec.technical.get(name)) and mapped.variable not in own:
                rule = stated.for_model(mapped.scale, round_.cutoff, model.last_data, model.horizon)
                assumptions[area] = assumptions.get(area, {}) | {mapped.variable: rule}
    return replace(model, run=model.run.model_copy(update={"assumptions": assumptions}))

"""What each job of a round reads and writes. The rules and the jobs themselves both ask here."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from macroround.config.project import ModelConfig, RoundConfig
from macroround.pipeline.catalogue import CATALOGUE

PROGRESS = "[macroround] "  # starts the lines that jobs print for people


@dataclass(frozen=True)
class Job:
    """A stage, for a model and an item such as a scenario. Either may be a Snakemake wildcard."""

    config: RoundConfig
    stage: str
    model: str = ""
    item: str = ""

    @property
    def label(self) -> str:
        return ".".join(filter(None, [self.stage, self.model, self.item]))

    @property
    def receipt(self) -> Path:
        """Written last and removed when the job starts, so it marks a job that has finished."""
        return self.config.results / "receipts" / f"{self.label}.json"

    @property
    def log(self) -> Path:
        return self.config.results / "logs" / f"{self.label}.log"

    @property
    def outputs(self) -> dict[str, Path]:
        results = self.config.results
        if self.stage == "report":
            page, workbook = results / "report" / "index.html", results / "report" / "tables.xlsx"
            return {"page": page, "workbook": workbook, "manifest": results / "manifest.json"}
        if folder := CATALOGUE[self.stage].folder:
            return {self.stage: self.config.table_file(self.model, f"{folder}/{self.item}")}
        tables = CATALOGUE[self.stage].tables
        return {name: self.config.table_file(self.model, name) for name in tables}

    @property
    def upstream(self) -> list["Job"]:
        """All the jobs whose results this one may read."""
        config = self.config
        if self.stage == "report":
            return [job for name in config.runs for job in _jobs_of(config, name)]
        model, after = config.runs[self.model], CATALOGUE[self.stage].after
        if self.stage == "responses":
            return [Job(config, "estimate", variant.name) for variant in model.variants.values()]
        inherited = [Job(config, "clean", model.parent)] if model.parent else []
        return [job for job in (*inherited, *_jobs_of(config, self.model)) if job.stage in after]

    @property
    def sources(self) -> list[Path]:
        """The files that people wrote or downloaded, and that this job reads whole."""
        config = self.config
        if self.stage == "report":
            specs = [file for model in config.models.values() for file in _report_specs(model)]
            return [config.project_file, config.round_file, *specs]
        model = config.runs[self.model]
        files = model.folder.texts()
        if self.stage == "clean":
            files += [*model.recipes, *map(config.raw_file, model.sources)]
        elif self.stage in ("estimate", "posterior") and model.folder.published.exists():
            files.append(model.folder.published)
        elif self.stage == "scenario":
            files.append(config.scenario_file(self.item))
        elif self.stage == "responses":
            files.append(model.folder.study(model.run.study or ""))
        return files

    @property
    def inputs(self) -> list[Path]:
        return [*self.sources, *(file for job in self.upstream for file in job.outputs.values())]

    @property
    def settings(self) -> dict[str, Any]:
        """The keys of the round and of the model's files that this job depends on."""
        if self.stage == "report":
            return {}
        model, stage, round_ = (
            self.config.runs[self.model],
            CATALOGUE[self.stage],
            self.config.round,
        )
        run_keys = {"model", "areas", "define", *stage.run_keys.split()}
        spec_keys = {"frequency", "define", "areas", *stage.spec_keys.split()}
        found = model.run.model_dump(mode="json", include=run_keys)
        found |= {"spec": model.spec.model_dump(mode="json", include=spec_keys)}
        found |= round_.model_dump(mode="json", include=set(stage.round_keys.split()))
        if self.stage == "clean":
            found["data"] = {s: round_.data[s].model_dump(mode="json") for s in model.sources}
        if self.stage == "uncertainty":
            found |= model.report.model_dump(mode="json", include={"indicators"})
        is_projected = self.stage == "baseline" or "baseline" in stage.after
        return found | ({"horizon": str(model.horizon)} if is_projected else {})


def _jobs_of(config: RoundConfig, name: str) -> Iterator[Job]:
    model = config.runs[name]
    if not model.variant:
        yield Job(config, "clean", name)
    yield Job(config, "estimate", name)
    if model.run.chains:
        yield from (Job(config, "chain", name, str(n + 1)) for n in range(model.run.chains))
        yield Job(config, "posterior", name)
    if model.variant:
        return
    yield Job(config, "baseline", name)
    yield from (Job(config, "scenario", name, scenario) for scenario in config.scenarios_of(name))
    if model.spec.bayesian:
        yield Job(config, "decomposition", name)
        if model.run.replications:
            yield Job(config, "uncertainty", name)
    if model.study and model.study.responses:
        yield Job(config, "responses", name)


def _report_specs(model: ModelConfig) -> list[Path]:
    folder, study = model.folder, model.run.study
    files = [
        folder.spec,
        folder.report,
        folder.published,
        *([folder.study(study)] if study else []),
    ]
    return [file for file in files if file.exists()]

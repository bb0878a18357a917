"""What each job of a round reads and writes. The rules and the jobs themselves both ask here."""

import hashlib
import json
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from macroround.config.project import ModelConfig, RoundConfig, open_round
from macroround.errors import MacroroundError
from macroround.pipeline.shipped import PACKAGE

# The library's code that each stage runs, beside the modules at its top. A test keeps this true.
_COMMON = (
    "config",
    "language",
    "pipeline",
    "data/series.py",
    "data/formulas.py",
    "projection/areas.py",
    "solve/system.py",
)
CODE = {
    "clean": ("data",),
    "estimate": ("estimate",),
    "baseline": ("solve", "projection", "data/blocks.py", "data/repair.py"),
    "scenario": ("solve", "projection", "data/blocks.py", "data/repair.py"),
    "report": ("report", "audit", "data/frequency.py"),
}

PROGRESS = "[macroround] "  # starts the lines that jobs print for people

OUTPUTS = {
    "clean": ("data",),
    "estimate": ("estimates", "parameters", "statistics", "equations"),
    "baseline": ("baseline", "add_factors", "solution", "checks"),
}


def code_files(stage: str) -> list[Path]:
    roots = [PACKAGE / name for name in (*_COMMON, *CODE[stage])]
    files = {*PACKAGE.glob("*.py"), *roots, *(file for root in roots for file in root.rglob("*"))}
    return sorted(file for file in files if file.suffix in (".py", ".html"))


@cache
def code_digest(stage: str) -> str:
    return hashlib.sha256(b"".join(file.read_bytes() for file in code_files(stage))).hexdigest()


@dataclass(frozen=True)
class Job:
    """A stage, for a model and a scenario if it has them. Either may be a Snakemake wildcard."""

    config: RoundConfig
    stage: str
    model: str = ""
    scenario: str = ""

    @property
    def label(self) -> str:
        return ".".join(filter(None, [self.stage, self.model, self.scenario]))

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
        if self.stage == "scenario":
            return {"scenario": self.config.table_file(self.model, f"scenarios/{self.scenario}")}
        return {name: self.config.table_file(self.model, name) for name in OUTPUTS[self.stage]}

    @property
    def upstream(self) -> list["Job"]:
        """All the jobs whose results this one may read."""
        config = self.config
        if self.stage == "report":
            jobs = [Job(config, stage, model) for model in config.models for stage in OUTPUTS]
            pairs = [
                (model, name) for model in config.models for name in config.scenarios_of(model)
            ]
            return jobs + [Job(config, "scenario", *pair) for pair in pairs]
        stages = [*OUTPUTS, "scenario"]
        return [Job(config, stage, self.model) for stage in stages[: stages.index(self.stage)]]

    @property
    def sources(self) -> list[Path]:
        """The files that people wrote or downloaded, and that this job reads whole."""
        config = self.config
        if self.stage == "report":
            return [config.project_file, config.round_file, *self._report_specs()]
        model = config.models[self.model]
        files = model.folder.texts()
        if self.stage == "clean":
            files += [*model.recipes, *map(config.raw_file, model.sources)]
        elif self.stage == "estimate" and model.folder.published.exists():
            files.append(model.folder.published)
        elif self.stage == "scenario":
            files.append(config.scenario_file(self.scenario))
        return files

    def _report_specs(self) -> list[Path]:
        folders = [model.folder for model in self.config.models.values()]
        return [file for f in folders for file in (f.spec, f.report, f.published) if file.exists()]

    @property
    def inputs(self) -> list[Path]:
        return [*self.sources, *(file for job in self.upstream for file in job.outputs.values())]

    @property
    def settings(self) -> dict[str, Any]:
        """The keys of the round and of the model's spec that this job depends on."""
        if self.stage == "report":
            return {}
        model = self.config.models[self.model]
        run, spec = _keys(self.stage)
        found = model.run.model_dump(mode="json", include=run)
        found |= {"spec": model.spec.model_dump(mode="json", include=spec)}
        return found | _dates_and_data(self, model)


def _keys(stage: str) -> tuple[set[str], set[str]]:
    """Of a model's part in the round, and of its spec."""
    solving = "links shared solve_years terminal totals"
    run, spec = {
        "clean": ("sources", ""),
        "estimate": (
            "parameters estimate sample exclude",
            "calibration estimation simulate_with roots",
        ),
        "baseline": (
            "assumptions add_factors total",
            f"assumptions add_factors balanced_path {solving}",
        ),
        "scenario": ("total", solving),
    }[stage]
    return {"model", "areas", *run.split()}, {"frequency", "define", "areas", *spec.split()}


def _dates_and_data(job: Job, model: ModelConfig) -> dict[str, Any]:
    round_ = job.config.round
    if job.stage == "clean":
        data = {source: round_.data[source].model_dump(mode="json") for source in model.sources}
        return {"cutoff": str(round_.cutoff), "data": data}
    return {} if job.stage == "estimate" else {"horizon": str(model.horizon)}


@dataclass(frozen=True)
class Plan:
    """A checked round, in the terms that the rules need."""

    config: RoundConfig

    @property
    def targets(self) -> list[str]:
        report = Job(self.config, "report")
        jobs = [*report.upstream, report]
        return [str(file) for job in jobs for file in (*job.outputs.values(), job.receipt)]

    @property
    def command(self) -> list[str]:
        return [sys.executable, "-m", "macroround.pipeline", self.config.name]

    def _pattern(self, stage: str) -> Job:
        wildcards = {"report": (), "scenario": ("{model}", "{scenario}")}.get(stage, ("{model}",))
        return Job(self.config, stage, *wildcards)

    def outputs(self, stage: str) -> list[str]:
        return [str(file) for file in self._pattern(stage).outputs.values()]

    def receipt(self, stage: str) -> str:
        return str(self._pattern(stage).receipt)

    def log(self, stage: str) -> str:
        return str(self._pattern(stage).log)

    def inputs(self, stage: str, wildcards: Mapping[str, str]) -> list[str]:
        job = Job(self.config, stage, **wildcards)
        return [str(file) for file in (*job.inputs, *(other.receipt for other in job.upstream))]

    def fingerprint(self, stage: str, wildcards: Mapping[str, str]) -> str:
        """Changes when the job's settings or its code do, which makes Snakemake run it again."""
        settings = json.dumps(Job(self.config, stage, **wildcards).settings)
        return hashlib.sha256((settings + code_digest(stage)).encode()).hexdigest()


def check_round(root: Path, name: str | None) -> RoundConfig:
    """Open a round, and make sure that its raw files are there."""
    config = open_round(root, name)
    for model in config.models.values():
        for source in model.sources:
            config.raw_file(source)
    return config


def plan_round(snakemake_config: Mapping[str, Any]) -> Plan:
    """Check the round that `--config round=NAME` names, or the default. A mistake ends the run."""
    name = snakemake_config.get("round")
    try:
        return Plan(check_round(Path(), None if name is None else str(name)))
    except MacroroundError as error:
        sys.exit(f"error: {error}")

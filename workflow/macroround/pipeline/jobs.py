"""What each job of a round reads and writes. The rules and the jobs themselves both ask here."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from macroround.config.project import BACKTEST, INPUTS, RoundConfig
from macroround.config.runs import ModelConfig
from macroround.pipeline.catalogue import CATALOGUE, Stage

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
    def side_outputs(self) -> list[Path]:
        """Files whose names are known only once the job has run."""
        patterns = {
            "clean": [f"{self.model}/clean/*.parquet"],
            "report": ["report/table_*.csv", "report/table_*.tex", f"{INPUTS}/**/*.*"],
        }
        found = (self.config.results.glob(pattern) for pattern in patterns.get(self.stage, ()))
        return sorted(file for files in found for file in files if not file.name.startswith("."))

    @property
    def earlier(self) -> RoundConfig | None:
        """The previous round, if this job looks at it."""
        looks = self.stage in ("check", "mixes", "revisions")
        old = self.config.previous if looks else None
        return old if self.model in self.config.comparable(old) else None

    @property
    def upstream(self) -> list["Job"]:
        """All the jobs whose results this one may read."""
        config = self.config
        if self.stage == "report":
            return [job for name in config.runs for job in _jobs_of(config, name)]
        if self.stage == "origin":
            return []
        if self.stage == "track":
            cutoffs = config.round.backtest.cutoffs if config.round.backtest else []
            origins = [Job(config, "origin", BACKTEST, str(cutoff)) for cutoff in cutoffs]
            stages = ("clean", "estimate", "baseline")
            return [*(Job(config, s, name) for name in config.backtested for s in stages), *origins]
        model, after = config.runs[self.model], CATALOGUE[self.stage].after
        if self.stage == "responses":
            return [Job(config, "estimate", variant.name) for variant in model.variants.values()]
        inherited = [Job(config, "clean", model.parent)] if model.parent else []
        own = _jobs_of(config, self.model, with_scenarios=False)
        return [job for job in (*inherited, *own) if job.stage in after]

    @property
    def sources(self) -> list[Path]:
        """The files that this job reads whole, and that no job of the round makes."""
        config = self.config
        if self.stage == "report":
            track = Job(config, "track", BACKTEST)
            raw = [config.raw_file(s) for model in config.models.values() for s in model.sources]
            return [
                *config.files,
                *dict.fromkeys(raw),
                *(track.outputs.values() if track.receipt.exists() else ()),
            ]
        if self.stage in ("origin", "track"):
            return [file for model in config.backtested.values() for file in _all_of(config, model)]
        model = config.runs[self.model]
        files = model.folder.texts()
        if self.stage in ("clean", "check", "mixes"):
            files += [*model.recipes, *map(config.raw_file, model.sources)]
        elif self.stage in ("estimate", "posterior") and model.folder.published.exists():
            files.append(model.folder.published)
        elif self.stage == "scenario":
            files.append(config.scenario_file(self.item))
        elif self.stage == "responses":
            files.append(model.folder.study(model.run.study or ""))
        if old := self.earlier:
            files += [old.round_file, *_all_of(old, old.models[self.model])]
            files += [
                old.table_file(self.model, n) for n in ("parameters", "baseline") if old.is_built
            ]
        return list(dict.fromkeys(files))

    @property
    def inputs(self) -> list[Path]:
        return [*self.sources, *(file for job in self.upstream for file in job.outputs.values())]

    @property
    def settings(self) -> dict[str, Any]:
        """The keys of the round and of the model's files that this job depends on."""
        config, stage = self.config, CATALOGUE[self.stage]
        if self.stage == "report":
            return {}
        if self.stage in ("origin", "track"):
            ignored = {"title", "scenarios", "assumptions"}
            runs = {
                n: m.run.model_dump(mode="json", exclude=ignored)
                for n, m in config.backtested.items()
            }
            keys: Any = {
                "data": True,
                "seed": True,
                "backtest": {"areas", "indicators", "years", "replications"},
            }
            keys |= {"backtest": True} if self.stage == "track" else {}
            return {"models": runs} | config.round.model_dump(mode="json", include=keys)
        model = config.runs[self.model]
        found = _keys_of(model, stage) | config.round.model_dump(
            mode="json", include=set(stage.round_keys.split())
        )
        if self.stage in ("clean", "check"):
            found["data"] = {s: config.round.data[s].model_dump(mode="json") for s in model.sources}
        if self.stage in ("uncertainty", "revisions") or (
            self.stage == "baseline" and model.judgement
        ):
            found |= model.report.model_dump(mode="json", include={"indicators", "events"})
        if self.stage == "baseline":
            found["judgement"] = _judgement(model)
        if self.stage == "revisions" and self.earlier:
            found["judgement"] = _judgement(self.earlier.models[self.model])
        is_projected = self.stage in ("baseline", "mixes") or "baseline" in stage.after
        return found | ({"horizon": str(model.horizon)} if is_projected else {})


def _keys_of(model: ModelConfig, stage: Stage) -> dict[str, Any]:
    run_keys = {"model", "areas", "define", *stage.run_keys.split()}
    spec_keys = {"frequency", "define", "areas", *stage.spec_keys.split()}
    spec = model.spec.model_dump(mode="json", include=spec_keys)
    return model.run.model_dump(mode="json", include=run_keys) | {"spec": spec}


def _judgement(model: ModelConfig) -> list[Any]:
    return [
        e.model_dump(mode="json", exclude={"owner", "reason", "expires"}) for e in model.judgement
    ]


def _all_of(config: RoundConfig, model: ModelConfig) -> list[Path]:
    return [*model.files, *map(config.raw_file, model.sources)]


def _jobs_of(config: RoundConfig, name: str, with_scenarios: bool = True) -> Iterator[Job]:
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
    for scenario in config.scenarios_of(name) if with_scenarios else ():
        yield Job(config, "scenario", name, scenario)
    wanted = {
        "check": bool(model.sources),
        "decomposition": bool(model.spec.bayesian),
        "uncertainty": model.is_forecast and model.run.replications > 0,
        "responses": bool(model.study and model.study.responses),
    }
    wanted |= dict.fromkeys(["mixes", "revisions"], name in config.comparable(config.previous))
    yield from (Job(config, stage, name) for stage, is_wanted in wanted.items() if is_wanted)

"""A checked round, in the terms that the Snakemake rules need."""

import hashlib
import json
import os
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from macroround.config.project import BACKTEST, RoundConfig, open_round
from macroround.errors import InputError, MacroroundError
from macroround.pipeline.catalogue import CATALOGUE, code_digest
from macroround.pipeline.collector import collect_seldom
from macroround.pipeline.jobs import Job
from macroround.pipeline.locking import INHERITED, hold_lock


@dataclass(frozen=True)
class Plan:
    config: RoundConfig
    with_backtest: bool = False  # Its rules are absent otherwise, so that no edit sets it off.

    @property
    def last(self) -> Job:
        if not self.with_backtest:
            return Job(self.config, "report")
        if not self.config.backtested:
            raise InputError(
                f"{self.config.round_file}: no 'backtest' is set up for any of its models. "
                "Add, for instance: backtest: {origins: [2008Q1, 2016Q4]}"
            )
        return Job(self.config, "track", BACKTEST)

    @property
    def targets(self) -> list[str]:
        jobs = [*self.last.upstream, self.last]
        return [str(file) for job in jobs for file in (*job.outputs.values(), job.receipt)]

    @property
    def command(self) -> list[str]:
        return [sys.executable, "-m", "macroround.pipeline", self.config.name]

    def start(self) -> None:
        """Under plain Snakemake, wait for any other run in the project."""
        if INHERITED not in os.environ:
            hold_lock(self.config.root)

    def _pattern(self, stage: str) -> Job:
        model = "" if stage == "report" else "{model}"
        return Job(self.config, stage, model, "{item}" if CATALOGUE[stage].folder else "")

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
    if old := config.previous:
        for source in (s for run in config.comparable(old) for s in old.models[run].sources):
            old.raw_file(source)
    return config


def check_not_frozen(config: RoundConfig) -> None:
    if config.archive.exists():
        raise InputError(
            f"round {config.name} is frozen in {config.archive}, so nothing of it is built again. "
            "Copy its file in config/rounds to work on under another name."
        )


def plan_round(snakemake_config: Mapping[str, Any]) -> Plan:
    """Check the round that `--config round=NAME` names, or the default. A mistake ends the run."""
    collect_seldom()
    name = snakemake_config.get("round")
    try:
        config = check_round(Path(), None if name is None else str(name))
        check_not_frozen(config)
        plan = Plan(config, bool(snakemake_config.get("backtest")))
        _ = plan.last  # which refuses a backtest that is not set up
        return plan
    except MacroroundError as error:
        sys.exit(f"error: {error}")

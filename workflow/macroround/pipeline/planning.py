"""A checked round, in the terms that the Snakemake rules need."""

import hashlib
import json
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from macroround.config.project import RoundConfig, open_round
from macroround.errors import MacroroundError
from macroround.pipeline.catalogue import CATALOGUE, code_digest
from macroround.pipeline.jobs import Job


@dataclass(frozen=True)
class Plan:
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
    return config


def plan_round(snakemake_config: Mapping[str, Any]) -> Plan:
    """Check the round that `--config round=NAME` names, or the default. A mistake ends the run."""
    name = snakemake_config.get("round")
    try:
        return Plan(check_round(Path(), None if name is None else str(name)))
    except MacroroundError as error:
        sys.exit(f"error: {error}")

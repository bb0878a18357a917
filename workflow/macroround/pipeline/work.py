"""A job while it runs: its model, its tables, and their lineage."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from macroround import store
from macroround.config.runs import ModelConfig
from macroround.pipeline.jobs import Job
from macroround.pipeline.receipts import checksums


@dataclass(frozen=True)
class Work:
    job: Job
    progress: Callable[[str], None]

    @property
    def model(self) -> ModelConfig:
        return self.job.config.runs[self.job.model]

    @cached_property
    def lineage(self) -> dict[str, str]:
        return checksums(self.job, self.job.inputs)

    def table(self, name: str) -> Path:
        owner = self.model.parent if name == "data" and self.model.parent else self.job.model
        return self.job.config.table_file(owner, name)

    def write(
        self,
        name: str,
        columns: Sequence[str],
        rows: Iterable[Sequence[Any]],
        units: Mapping[str, Any] | None = None,
    ) -> None:
        store.write_table(
            self.job.outputs[name], columns, rows, units or {}, {"inputs": self.lineage}
        )

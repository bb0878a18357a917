"""One run's stored results, each read once."""

from dataclasses import dataclass, field
from functools import cached_property

from macroround.config.models import Indicator
from macroround.config.project import RoundConfig
from macroround.config.runs import ModelConfig
from macroround.config.texts import read_area_model
from macroround.language.model import ModelFile
from macroround.report.indicators import indicators, levels
from macroround.series import Panel
from macroround.store import Record, read_panel, read_table


@dataclass(frozen=True)
class Results:
    config: RoundConfig
    model: ModelConfig
    _panels: dict[str, Panel] = field(default_factory=dict)
    _records: dict[str, list[Record]] = field(default_factory=dict)

    @property
    def title(self) -> str:
        return self.model.run.title or self.model.report.title or self.model.name

    @property
    def main_area(self) -> str:
        return self.model.run.total or self.model.run.areas[0]

    @cached_property
    def texts(self) -> dict[str, ModelFile]:
        return {area: read_area_model(self.model, area) for area in self.model.run.areas}

    @cached_property
    def indicators(self) -> dict[str, Indicator]:
        return dict(indicators(self.model, self.panel("baseline")))

    @cached_property
    def levels(self) -> Panel:
        """Of the indicators, in the baseline."""
        baseline = self.panel("baseline")
        return {a: levels(self.model, self.indicators, a, own) for a, own in baseline.items()}

    @property
    def is_simulated(self) -> bool:
        return self.model.is_forecast and self.model.run.replications > 0

    @property
    def is_compared(self) -> bool:
        return self.model.name in self.config.comparable(self.config.previous)

    def panel(self, name: str, key: str = "variable") -> Panel:
        if name not in self._panels:
            self._panels[name] = read_panel(self.config.table_file(self.model.name, name), key)
        return self._panels[name]

    def records(self, name: str, area: str | None = None) -> list[Record]:
        if name not in self._records:
            self._records[name] = read_table(self.config.table_file(self.model.name, name)).records
        return [record for record in self._records[name] if area in (None, record.get("area"))]

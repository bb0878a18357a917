"""One area of one run in a finished round, as it was built."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from macroround import store
from macroround.audit.manifest import check_unaltered
from macroround.config.project import RoundConfig, as_built
from macroround.config.runs import ModelConfig
from macroround.config.texts import read_area_model
from macroround.data.formulas import Window, compute
from macroround.errors import InputError, suggest
from macroround.language.model import Equation, ModelFile
from macroround.periods import Period
from macroround.projection.areas import qualify, trend_name
from macroround.series import Area, Panel
from macroround.solve.system import bind


@dataclass(frozen=True)
class Built:
    config: RoundConfig
    model: ModelConfig
    area: str

    @staticmethod
    def open(root: Path, round_: str, run: str, area: str) -> "Built":
        config = as_built(root, round_)
        if not config.is_built:
            raise InputError(f"round {round_} is not built. First: macroround run {round_}")
        if run not in config.models:
            raise InputError(f"round {round_} has no model '{run}'.{suggest(run, config.models)}")
        model = config.models[run]
        if area not in (areas := [*model.run.areas, *filter(None, [model.run.total])]):
            raise InputError(f"{run} has no area '{area}'.{suggest(area, areas)}")
        return Built(config, model, area)

    def file(self, table: str) -> Path:
        return check_unaltered(self.config, self.config.table_file(self.model.name, table))

    def records(self, table: str) -> list[store.Record]:
        return [r for r in store.read_table(self.file(table)).records if r["area"] == self.area]

    def period(self, text: str) -> Period:
        period = Period.parse(text)
        if period.first(self.model.spec.frequency) > self.model.horizon:
            raise InputError(f"{period} is beyond the horizon, {self.model.horizon}.")
        return period

    @cached_property
    def text(self) -> ModelFile:
        return read_area_model(self.model, self.area)

    @cached_property
    def parameters(self) -> dict[str, float]:
        return store.read_parameters(self.file("parameters")).get(self.area, {})

    @cached_property
    def equations(self) -> list[Equation]:
        keys = {name: f"steady_state({name})" for name in self.text.endogenous}
        steady = {
            name: self.parameters[key] for name, key in keys.items() if key in self.parameters
        }
        return list(bind(self.text.equations, steady, "steady"))

    @cached_property
    def solution(self) -> Area:
        return store.read_wide(self.file("solution"))

    @cached_property
    def baseline(self) -> Panel:
        return store.read_panel(self.file("baseline"))

    def window(self, first: Period, last: Period) -> Window:
        """In the equations' own units, and past the horizon where they have leads."""
        own, start = Area(), self.model.last_data + 1
        for name, series in self.baseline[self.area].items():
            if trend := self.solution.get(trend_name(joint := qualify(name, self.area))):
                series = compute("x - trend", {"x": series, "trend": trend})
            if solved := self.solution.get(joint):
                series = series.continued(start, solved.between(start, solved.end).values)
            own[name] = series
        return Window(own, first, last, self.parameters)

"""From a round's raw files to one model's data."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from macroround.config.project import RoundConfig
from macroround.config.runs import ModelConfig
from macroround.config.texts import read_area_model
from macroround.data.cleaning import Cleaner, Source
from macroround.errors import InputError, context
from macroround.periods import Period
from macroround.readers import read_file
from macroround.series import Panel, Series


@dataclass(frozen=True)
class Cleaned:
    data: Panel
    steps: list[tuple[Path, str, Panel]]  # the mapping, the step's name, and what it made
    identities: list[tuple[str, str, Series, float]]


def earlier(a: Period, b: Period) -> Period:
    return min(a, b, key=lambda period: period.last("monthly"))


def read_sources(
    config: RoundConfig, model: ModelConfig, progress: Callable[[str], None] = lambda _: None
) -> dict[str, Source]:
    sources = {}
    for name in model.sources:
        dataset, cutoff = config.round.data[name], config.round.cutoff
        progress(f"reading {dataset.file}")
        last = earlier(cutoff, dataset.last_observed or cutoff)
        sources[name] = Source(dataset.file, read_file(config.raw_file(name)), last)
    return sources


def clean(model: ModelConfig, sources: Mapping[str, Source], cutoff: Period) -> Cleaned:
    """Nothing after `cutoff` is seen by any step."""
    cut = {
        n: replace(s, last_observed=earlier(s.last_observed, cutoff)) for n, s in sources.items()
    }
    cleaner, steps, data = Cleaner(cut, cutoff, model.run.areas, model.spec.frequency), [], Panel()
    for file, recipe in model.recipes.items():
        with context(file):
            steps += [(file, name, table) for name, table in cleaner.run(recipe)]
    for area in model.run.areas:
        symbols = read_area_model(model, area).symbols
        units = {name: symbol.attributes.get("units", "") for name, symbol in symbols.items()}
        data[area] = {
            name: replace(series, unit=units.get(name) or series.unit)
            for name, series in cleaner.panel.get(area, {}).items()
            if series.frequency == model.spec.frequency
        }
        if not data[area]:
            raise InputError(
                f"the source mappings make no {model.spec.frequency} series for {area}."
            )
    return Cleaned(data, steps, cleaner.identities)

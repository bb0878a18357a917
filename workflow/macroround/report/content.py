"""Gather a round's Parquet files into a report."""

from dataclasses import replace
from functools import partial

from macroround.config.project import ModelConfig, RoundConfig
from macroround.projection.areas import read_area_model
from macroround.report import background, estimates, projections, scenarios
from macroround.report.parts import Report, Section
from macroround.store import read_panel, read_table


def build_report(config: RoundConfig) -> Report:
    round_ = config.round
    summary = [round_.description, f"Data up to {round_.cutoff}, projections to {round_.horizon}."]
    models: dict[str, list[Section]] = {}
    for name, model in config.models.items():
        title = model.run.title or model.report.title or name
        models[f"{title} ({name})" if title in models else title] = _sections(config, model)
    return Report(f"{config.title}: round {config.name}", summary, models)


def _sections(config: RoundConfig, model: ModelConfig) -> list[Section]:
    file = partial(config.table_file, model.name)
    baseline, texts = (
        read_panel(file("baseline")),
        {a: read_area_model(model, a) for a in model.run.areas},
    )
    projection = projections.baseline_section(model, baseline)
    checks = background.describe_checks(read_table(file("checks")).records)
    sections = [replace(projection, text=[*projection.text, " ".join(checks)])]
    chosen = {name: config.scenarios[name] for name in config.scenarios_of(model.name)}
    outcomes = {name: read_panel(file(f"scenarios/{name}")) for name in chosen}
    sections += scenarios.scenario_sections(model, chosen, baseline, outcomes)
    parameters, statistics, equations = (
        read_table(file(name)).records for name in ("estimates", "statistics", "equations")
    )
    sections += [
        estimates.estimates_section(
            model, parameters, statistics, equations, read_panel(file("data"))
        ),
        background.assumptions_section(
            model, texts, baseline, read_panel(file("add_factors"), "equation")
        ),
        background.data_section(model, texts, baseline),
    ]
    return [replace(section, sheet=f"{model.name} {section.sheet}") for section in sections]

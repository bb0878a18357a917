"""Gather a round's Parquet files into a report."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from macroround.config.project import ModelConfig, RoundConfig
from macroround.projection.areas import read_area_model
from macroround.report import background, estimates, projections, scenarios
from macroround.report.decomposition import decomposition_section
from macroround.report.indicators import area_title
from macroround.report.parts import Report, Section
from macroround.report.posterior import Estimation, posterior_section
from macroround.report.study import study_sections, variants_section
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
    has_fans = model.spec.bayesian and model.run.replications
    fans = read_table(file("fans")).records if has_fans else []
    projection = projections.baseline_section(model, baseline, fans)
    checks = background.describe_checks(read_table(file("checks")).records)
    sections = [
        *_comparisons(config, model),
        replace(projection, text=[*projection.text, " ".join(checks)]),
    ]
    if model.spec.bayesian:
        sections.append(
            decomposition_section(model, texts, read_table(file("decomposition")).records)
        )
    chosen = {name: config.scenarios[name] for name in config.scenarios_of(model.name)}
    outcomes = {name: read_panel(file(f"scenarios/{name}")) for name in chosen}
    sections += scenarios.scenario_sections(model, chosen, baseline, outcomes)
    sections += [
        _estimates(config, model),
        background.assumptions_section(
            model, texts, baseline, read_panel(file("add_factors"), "equation")
        ),
        background.data_section(model, texts, baseline),
    ]
    return [replace(section, sheet=f"{model.name} {section.sheet}") for section in sections]


def _estimates(config: RoundConfig, model: ModelConfig) -> Section:
    if model.spec.bayesian:
        return posterior_section(
            model, [Estimation.read(config, model, a) for a in model.run.areas]
        )
    file = partial(config.table_file, model.name)
    parameters, statistics, equations = (
        read_table(file(name)).records for name in ("estimates", "statistics", "equations")
    )
    return estimates.estimates_section(
        model, parameters, statistics, equations, read_panel(file("data"))
    )


def _comparisons(config: RoundConfig, model: ModelConfig) -> Iterator[Section]:
    for area in model.run.areas if model.variants else ():
        found = {key: Estimation.read(config, own, area) for key, own in model.variants.items()}
        if model.study:
            file = config.table_file(model.name, "responses")
            responses = read_table(file).records if model.study.responses else []
            yield from study_sections(model, found, responses)
        yield variants_section(area_title(model, area), found)

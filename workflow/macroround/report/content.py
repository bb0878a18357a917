"""Gather a round's Parquet files into a report."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from macroround.config.project import RoundConfig
from macroround.report import background, estimates, overview, projections, scenarios
from macroround.report.decomposition import decomposition_section
from macroround.report.fit import fit_charts
from macroround.report.indicators import area_title
from macroround.report.judgement import judgement_section
from macroround.report.parts import Report, Section
from macroround.report.posterior import Estimation, posterior_section
from macroround.report.results import Results
from macroround.report.revisions import revisions_section
from macroround.report.study import study_sections, variants_section


def build_report(config: RoundConfig, closing: Sequence[Section] = ()) -> Report:
    """`closing` ends the part on the whole round."""
    round_, runs = config.round, [Results(config, model) for model in config.models.values()]
    summary = [round_.description, f"Data up to {round_.cutoff}, projections to {round_.horizon}."]
    forecasts = [results for results in runs if results.model.is_forecast]
    comparisons = [scenarios.Comparison(results) for results in runs]
    chapters: dict[str, list[Section]] = {}
    if forecasts and not forecasts[0].model.study:
        chapters["Overview"] = [
            *overview.opening_sections(forecasts),
            judgement_section(config, runs),
        ]
    across = [
        *scenarios.side_by_side(config, comparisons),
        overview.warnings_section(runs),
        *closing,
    ]
    chapters |= {"Across the models": across} if chapters else {}
    for results, comparison in zip(runs, comparisons, strict=True):
        name, title = results.model.name, results.title
        chapters[f"{title} ({name})" if title in chapters else title] = [
            replace(section, sheet=f"{name} {section.sheet}")
            for section in _sections(results, comparison)
        ]
    chapters.setdefault("Across the models", across)
    return Report(f"{config.title}: round {config.name}", summary, chapters)


def _sections(results: Results, comparison: scenarios.Comparison) -> Iterator[Section]:
    model, baseline = results.model, results.panel("baseline")
    yield from _variants(results)
    yield projections.baseline_section(results)
    if results.is_simulated:
        yield projections.uncertainty_section(results)
    if results.is_compared:
        previous = results.config.round.previous or ""
        yield revisions_section(model, previous, results.records("revised_indicators"))
    if model.spec.bayesian:
        yield decomposition_section(model, results.texts, results.records("decomposition"))
    yield from scenarios.scenario_sections(comparison)
    yield _estimates(results)
    add_factors = results.panel("add_factors", "equation")
    yield background.assumptions_section(model, results.texts, baseline, add_factors)
    yield background.data_section(model, results.texts, baseline)


def _estimates(results: Results) -> Section:
    config, model = results.config, results.model
    if model.spec.bayesian:
        return posterior_section(
            model, [Estimation.read(config, model, a) for a in model.run.areas]
        )
    found = [results.records(name) for name in ("estimates", "statistics", "equations")]
    section = estimates.estimates_section(
        model, found[0], found[1], found[2], results.panel("data")
    )
    return replace(section, charts=list(fit_charts(results)))


def _variants(results: Results) -> Iterator[Section]:
    config, model = results.config, results.model
    for area in model.run.areas if model.variants else ():
        found = {key: Estimation.read(config, own, area) for key, own in model.variants.items()}
        if model.study:
            responses = results.records("responses") if model.study.responses else []
            yield from study_sections(model, found, responses)
        yield variants_section(area_title(model, area), found)

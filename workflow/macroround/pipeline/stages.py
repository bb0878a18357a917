"""The work of each stage: read Parquet, call the library, write Parquet.

Each imports what it needs when it runs, since most of a short job's time goes on imports.
"""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from macroround import store
from macroround.data.series import Area, Panel, aligned
from macroround.errors import InputError, context
from macroround.pipeline import bayesian_stages
from macroround.pipeline.receipts import checksums
from macroround.pipeline.work import Work


def clean(work: Work) -> None:
    from macroround.data.cleaning import Cleaner, Source
    from macroround.data.readers import read_file
    from macroround.projection.areas import read_area_model

    config, model = work.job.config, work.model
    cutoff, sources = config.round.cutoff, {}
    for name in model.sources:
        dataset = config.round.data[name]
        work.progress(f"reading {dataset.file}")
        last = min(
            cutoff, dataset.last_observed or cutoff, key=lambda period: period.last("monthly")
        )
        sources[name] = Source(dataset.file, read_file(config.raw_file(name)), last)
    cleaner = Cleaner(sources, cutoff, model.run.areas, model.spec.frequency)
    steps: dict[Path, Panel] = {}
    for file, recipe in model.recipes.items():
        with context(file):
            for name, table in cleaner.run(recipe):
                steps[work.table(f"clean/{len(steps) + 1:03}_{file.stem}.{name}")] = table

    data: Panel = {}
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
    for path, table in steps.items():
        store.write_panel(path, table, work.lineage)
    for stale in set(work.table("clean/any").parent.glob("*.parquet")).difference(steps):
        stale.unlink()
    store.write_panel(work.job.outputs["data"], data, work.lineage)


def estimate(work: Work) -> None:
    from macroround.estimate.rows import AreaEstimates, EquationRow, ParameterRow, StatisticRow
    from macroround.projection.areas import read_area_model

    data, config = store.read_panel(work.table("data")), work.model
    done: dict[str, AreaEstimates] = {}
    lenders = set(config.spec.borrowed.values())
    for number, area in enumerate(sorted(config.run.areas, key=lambda a: a not in lenders), 1):
        work.progress(f"{area} ({number} of {len(config.run.areas)})")
        model, seed = read_area_model(config, area), work.job.config.round.seed
        if config.spec.bayesian:
            from macroround.estimate.bayesian.procedure import estimate_mode

            done[area] = estimate_mode(config, model, data[area], area, seed, work.progress)
        else:
            from macroround.estimate.procedure import estimate_area

            done[area] = estimate_area(config, model, data[area], area, done)
    results = [done[area] for area in config.run.areas]
    work.write("estimates", ParameterRow._fields, (r for x in results for r in x.estimates))
    work.write("parameters", ParameterRow._fields, (r for x in results for r in x.simulated))
    work.write("statistics", StatisticRow._fields, (r for x in results for r in x.statistics))
    work.write("equations", EquationRow._fields, (r for x in results for r in x.equations))


def baseline(work: Work) -> None:
    from macroround.projection.areas import groups_of

    if work.model.spec.bayesian:
        from macroround.projection.smoothed_baseline import project
    else:
        from macroround.projection.baseline import project

    data, groups = store.read_panel(work.table("data")), groups_of(work.model)
    variables: Panel = {}
    factors: Panel = {}
    solution: Area = {}
    rows = []
    for number, model in enumerate(work.joint_models(groups), 1):
        areas = " ".join(model.files)
        work.progress(f"{areas} ({number} of {len(groups)})")
        result, checks = project(model, data)
        variables, factors = variables | result.variables, factors | result.add_factors
        solution |= result.solution
        rows.append((areas, "history_error", checks.history_error, checks.history_from))
        rows.append((areas, "largest_root", checks.largest_root, checks.root_detail))
    outputs, last_data = work.job.outputs, work.model.last_data
    store.write_panel(outputs["baseline"], work.with_total(variables), work.lineage, last_data)
    store.write_panel(outputs["add_factors"], factors, work.lineage, last_data, "equation")
    store.write_wide(
        outputs["solution"],
        dict(zip(solution, aligned(solution.values()), strict=True)),
        work.lineage,
    )
    work.write("checks", ("area", "check", "value", "detail"), rows)


def scenario(work: Work) -> None:
    from macroround.projection.areas import groups_of
    from macroround.projection.scenarios import concerns, run_scenario

    job, config = work.job, work.model
    changes, first = job.config.scenarios[job.item].changes[config.model], config.last_data + 1
    baseline, solution = (
        store.read_panel(work.table("baseline")),
        store.read_wide(work.table("solution")),
    )
    outcome = {area: baseline[area] for area in config.run.areas}
    with context(job.config.scenario_file(job.item)):
        groups = [
            group for group in groups_of(config) if concerns(changes, group, config.run.areas)
        ]
        for model in work.joint_models(groups):
            for area, own in run_scenario(model, solution, changes).items():
                outcome[area] = {
                    n: baseline[area][n].continued(first, s.values) for n, s in own.items()
                }
    periods = [str(period) for period in first.through(config.horizon)]
    rows = (
        (area, name, period, value, base, value - base)
        for area, own in work.with_total(outcome).items()
        for name, series in own.items()
        for period, value, base in zip(
            periods,
            *(
                s.between(first, config.horizon).values.tolist()
                for s in (series, baseline[area][name])
            ),
            strict=True,
        )
    )
    units = {area: {name: s.unit for name, s in own.items()} for area, own in baseline.items()}
    work.write(
        "scenario", ("area", "variable", "period", "value", "baseline", "deviation"), rows, units
    )


def report(work: Work) -> None:
    from macroround.audit.manifest import write_manifest
    from macroround.report.content import build_report
    from macroround.report.page import write_page
    from macroround.report.workbook import write_workbook

    config, outputs = work.job.config, work.job.outputs
    content = build_report(config)
    work.progress("drawing charts")
    write_page(outputs["page"], content)
    write_workbook(outputs["workbook"], content)
    receipts = [job.receipt for job in work.job.upstream]
    made = checksums(work.job, [outputs["page"], outputs["workbook"]])
    write_manifest(outputs["manifest"], config.name, receipts, work.lineage | made)


STAGES: dict[str, Callable[[Work], None]] = {
    stage.__name__: stage
    for stage in (clean, estimate, baseline, scenario, report, *bayesian_stages.STAGES)
}

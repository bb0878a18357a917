"""Cleaning, and the check of the raw data."""

from macroround import store
from macroround.data import run
from macroround.data.checks import Finding, check_identities, check_sources
from macroround.pipeline.work import Work


def clean(work: Work) -> None:
    config, model = work.job.config, work.model
    found = run.clean(model, run.read_sources(config, model, work.progress), config.round.cutoff)
    steps = {
        work.table(f"clean/{number:03}_{file.stem}.{name}"): table
        for number, (file, name, table) in enumerate(found.steps, 1)
    }
    for path, table in steps.items():
        store.write_panel(path, table, work.lineage)
    for stale in set(work.job.side_outputs).difference(steps):
        stale.unlink()
    store.write_panel(work.job.outputs["data"], found.data, work.lineage)


def check(work: Work) -> None:
    config, model, old = work.job.config, work.model, work.job.earlier
    sources = run.read_sources(config, model)
    earlier = run.read_sources(old, old.models[model.name]) if old else {}
    findings = list(check_sources(model, sources, earlier))
    if any(step.check for recipe in model.recipes.values() for step in recipe.steps):
        findings += check_identities(run.clean(model, sources, config.round.cutoff).identities)
    if findings:
        work.progress(f"{len(findings)} warning(s) about the data: see the report")
    work.write("warnings", Finding._fields, findings)

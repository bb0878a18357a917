"""Gather all that a round needs and made, and seal it."""

from pathlib import Path

from macroround.audit.archive import write_archive
from macroround.config.project import BACKTEST, RoundConfig
from macroround.errors import InputError, listing
from macroround.pipeline.jobs import Job
from macroround.pipeline.receipts import due_jobs


def freeze(config: RoundConfig) -> None:
    if config.archive.exists():
        raise InputError(f"round {config.name} is already frozen in {config.archive}.")
    report = Job(config, "report")
    if due := due_jobs(report):
        raise InputError(
            f"round {config.name} is not built as its files now stand "
            f"({listing((job.label for job in due), 3)}). First: macroround run {config.name}"
        )
    jobs, files = [*report.upstream, report], list[Path]()
    if (track := Job(config, "track", BACKTEST)).receipt.exists():
        jobs += [job for job in (*track.upstream, track) if job.receipt.exists()]
    for job in jobs:
        files += [*job.sources, *job.outputs.values(), *job.side_outputs, job.receipt]
    if old := config.previous:
        files += [*old.files, *[old.results / "manifest.json"] * old.is_built]
    files += filter(Path.exists, [config.root / "Snakefile"])
    write_archive(config.archive, config.name, {config.portable_name(f): f for f in files})

"""The report, the round's copy of its inputs, and the manifest."""

from macroround.audit.manifest import keep_inputs, versions, write_manifest
from macroround.config.project import BACKTEST, RoundConfig
from macroround.pipeline.jobs import Job
from macroround.pipeline.receipts import checksums, due_jobs
from macroround.pipeline.work import Work
from macroround.report.content import build_report
from macroround.report.overview import provenance_section
from macroround.report.page import write_page
from macroround.report.parts import Section
from macroround.report.plain import write_plain_tables
from macroround.report.track import track_section
from macroround.report.workbook import write_workbook


def report(work: Work) -> None:
    job, config, outputs = work.job, work.job.config, work.job.outputs
    closing = [_track_record(config), provenance_section(config, work.lineage, versions())]
    content = build_report(config, list(filter(None, closing)))
    # Until the new manifest is there, the round does not count as built.
    outputs["manifest"].unlink(missing_ok=True)
    write_page(outputs["page"], content)
    write_workbook(outputs["workbook"], content)
    write_plain_tables(outputs["page"].parent, content)
    keep_inputs(config)
    made = checksums(job, [outputs["page"], outputs["workbook"], *job.side_outputs])
    write_manifest(
        outputs["manifest"], config, [other.receipt for other in job.upstream], work.lineage | made
    )


def _track_record(config: RoundConfig) -> Section | None:
    if not (track := Job(config, "track", BACKTEST)).receipt.exists():
        return None
    return track_section(config, not any(job.stage == "origin" for job in due_jobs(track)))

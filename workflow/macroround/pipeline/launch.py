"""Build a round with Snakemake."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from macroround.errors import InputError
from macroround.pipeline.jobs import PROGRESS, Job
from macroround.pipeline.planning import check_round
from macroround.pipeline.receipts import due_jobs
from macroround.pipeline.shipped import is_shipped_snakefile


def run_round(name: str | None, snakemake_options: Sequence[str]) -> int:
    """Returns the exit status. With the user's own options, Snakemake reports in full."""
    config, snakefile = check_round(Path(), name), Path("Snakefile")
    if not snakefile.is_file():
        raise InputError(
            "there is no Snakefile here. `macroround init DIR` makes a project with one."
        )
    report = Job(config, "report")
    due = due_jobs(report)
    # Snakemake takes seconds to start. Skip it if it has only our rules, and none is due.
    if due or snakemake_options or not is_shipped_snakefile(snakefile):
        command = [sys.executable, "-m", "snakemake", "--config", f"round={config.name}"]
        # Snakemake goes by file times, and can miss a file that was restored or damaged.
        outdated = [str(job.receipt) for job in due if job.receipt.exists()]
        command += ["--forcerun", *outdated] if outdated else []
        command += ["--cores", "all", "--scheduler", "greedy", "--rerun-incomplete"]
        # Jobs run side by side, so each keeps to one thread.
        environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ}
        if snakemake_options:
            return subprocess.call([*command, *snakemake_options], env=environment)
        if not _run_quietly(command, environment):
            return 1
    print(f"Round {config.name} is {'built' if due else 'up to date'}: {report.outputs['page']}")
    return 0


def _run_quietly(command: list[str], environment: dict[str, str]) -> bool:
    """Show the jobs' own lines, and Snakemake's only after a failure that no job has explained."""
    held_back, explained = [], False
    with subprocess.Popen(
        command,
        env=environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    ) as process:
        assert process.stdout
        for line in process.stdout:
            if line.startswith((PROGRESS, "error: ")):
                print(line.removeprefix(PROGRESS), end="", file=sys.stderr, flush=True)
                explained |= line.startswith("error: ")
            else:
                held_back.append(line)
    if process.returncode and not explained:
        sys.stderr.writelines(held_back)
    return process.returncode == 0

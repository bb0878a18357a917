"""Build a round with Snakemake."""

import errno
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from macroround.errors import InputError
from macroround.pipeline.jobs import PROGRESS, Job
from macroround.pipeline.locking import INHERITED, clear_leftovers, locked
from macroround.pipeline.planning import Plan, check_not_frozen, check_round
from macroround.pipeline.receipts import due_jobs
from macroround.pipeline.shipped import shipped_snakefile

_DISK_FAULTS = [os.strerror(code) for code in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)]


def run_round(name: str | None, options: Sequence[str], with_backtest: bool = False) -> int:
    """Returns the exit status. With `options` of the user's own, Snakemake reports in full."""
    config, snakefile = check_round(Path(), name), Path("Snakefile")
    if not snakefile.is_file():
        raise InputError(
            "there is no Snakefile here. `macroround init DIR` makes a project with one."
        )
    last = Plan(config, with_backtest).last
    with locked(Path()) as lock:
        due = due_jobs(last)
        # Snakemake takes seconds to start. Skip it if it has only our rules, and none is due.
        if due or options or snakefile.read_bytes() != shipped_snakefile().read_bytes():
            check_not_frozen(config)
            if lock is not None:
                clear_leftovers(Path(), config.results)
            command = [*_command(config.name, with_backtest, due, lock is not None), *options]
            if (status := _call(command, lock, is_quiet=not options)) or options:
                return status
    what, file = "The backtest of" if with_backtest else "Round", next(iter(last.outputs.values()))
    print(f"{what} {config.name} is {'built' if due else 'up to date'}: {file}")
    return 0


def _command(name: str, with_backtest: bool, due: Sequence[Job], is_locked: bool) -> list[str]:
    command = [sys.executable, "-m", "snakemake", "--config", f"round={name}"]
    command += ["backtest=True"] * with_backtest
    # Snakemake goes by file times, and can miss a file that was restored or damaged.
    outdated = [str(job.receipt) for job in due if job.receipt.exists()]
    command += ["--forcerun", *outdated] if outdated else []
    command += ["--nolock"] * is_locked
    return [*command, "--cores", "all", "--scheduler", "greedy", "--rerun-incomplete"]


def _call(command: list[str], lock: int | None, is_quiet: bool) -> int:
    """If quiet, show the jobs' own lines, and Snakemake's only after a failure no job explains."""
    # Jobs run side by side, so each keeps to one thread.
    environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ, INHERITED: "1"}
    shared = [] if lock is None else [lock]  # It holds while Snakemake outlives this process.
    if not is_quiet:
        return subprocess.call(command, env=environment, pass_fds=shared)
    held_back: list[str] = []
    errors: list[str] = []
    with subprocess.Popen(
        command,
        env=environment,
        pass_fds=shared,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    ) as process:
        assert process.stdout
        for line in process.stdout:
            if line.startswith(PROGRESS):
                print(line.removeprefix(PROGRESS), end="", file=sys.stderr, flush=True)
            else:
                (errors if line.startswith("error: ") else held_back).append(line)
    sys.stderr.writelines(errors)  # Last, below the lines of jobs that were still running.
    if process.returncode and not errors:
        for fault in (f for f in _DISK_FAULTS if any(f in line for line in held_back)):
            raise InputError(f"the project cannot be written ({fault}). Make room, and run again.")
        sys.stderr.writelines(held_back)
    return int(process.returncode != 0)

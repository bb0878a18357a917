"""A job's receipt: the checksums of all that it read and wrote, its settings and its code."""

import json
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import Any

from macroround.files import sha256
from macroround.pipeline.catalogue import code_digest
from macroround.pipeline.jobs import Job

Checksum = Callable[[Path], str]


def checksums(job: Job, files: Iterable[Path], checksum: Checksum = sha256) -> dict[str, str]:
    """By a name that is the same on any machine."""
    return {job.config.portable_name(file): checksum(file) for file in files}


def receipt_text(job: Job, inputs: dict[str, str], checksum: Checksum = sha256) -> str:
    content: dict[str, Any] = {
        "inputs": inputs,
        "outputs": checksums(job, [*job.outputs.values(), *job.side_outputs], checksum),
        "settings": job.settings,
        "code": code_digest(job.stage),
    }
    return json.dumps(content, indent=1) + "\n"


def due_jobs(last: Job) -> list[Job]:
    """The jobs up to `last` that have no receipt, or one that no longer matches."""
    checksum = cache(sha256)

    def is_current(job: Job) -> bool:
        try:
            expected = receipt_text(job, checksums(job, job.inputs, checksum), checksum)
            return job.receipt.read_bytes() == expected.encode()
        except OSError:
            return False

    return [job for job in (*last.upstream, last) if not is_current(job)]

"""`manifest.json`: the checksums of what went into a round and of what came out."""

import json
import platform
from collections.abc import Iterable, Mapping
from importlib.metadata import version
from pathlib import Path

from macroround.files import write_text

_PACKAGES = ("macroround", "numpy", "scipy", "statsmodels", "pyarrow", "snakemake")


def write_manifest(
    path: Path, round_name: str, receipts: Iterable[Path], own: Mapping[str, str]
) -> None:
    """`own` has the checksums of the last job's files, and the receipts those of all before it."""
    jobs = {receipt.stem: json.loads(receipt.read_text(encoding="utf-8")) for receipt in receipts}
    files = {name: sha for job in jobs.values() for name, sha in job["inputs"].items()} | dict(own)
    manifest = {
        "format": 1,
        "round": round_name,
        "versions": {"python": platform.python_version()}
        | {name: version(name) for name in _PACKAGES},
        "code": {name: job["code"] for name, job in jobs.items()},
        "files": dict(sorted(files.items())),
    }
    write_text(path, json.dumps(manifest, indent=1) + "\n")

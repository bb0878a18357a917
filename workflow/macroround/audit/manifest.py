"""`manifest.json`: the checksums of what went into a round and of what came out."""

import json
import platform
from collections.abc import Iterable, Mapping
from importlib.metadata import version
from pathlib import Path

from macroround.config.project import INPUTS, RoundConfig
from macroround.errors import InputError
from macroround.files import read_text, replacing, sha256, write_text

_PACKAGES = ("macroround", "numpy", "scipy", "statsmodels", "pyarrow", "snakemake")


def keep_inputs(config: RoundConfig) -> None:
    """Copy the config and models into the results, so that later edits leave the round as it is."""
    folder = config.results / INPUTS
    copies = {folder / file.relative_to(config.root): file for file in config.files}
    for copy, file in copies.items():
        if not copy.is_file() or copy.read_bytes() != file.read_bytes():
            with replacing(copy) as scratch:
                scratch.write_bytes(file.read_bytes())
    for stale in {file for file in folder.rglob("*") if file.is_file()}.difference(copies):
        stale.unlink()


def versions() -> dict[str, str]:
    return {"python": platform.python_version()} | {name: version(name) for name in _PACKAGES}


def write_manifest(
    path: Path, config: RoundConfig, receipts: Iterable[Path], own: Mapping[str, str]
) -> None:
    """`own` has the checksums of the last job's files, and the receipts those of all before it."""
    jobs = {receipt.stem: json.loads(receipt.read_text(encoding="utf-8")) for receipt in receipts}
    files = {
        name: sha for job in jobs.values() for name, sha in (job["inputs"] | job["outputs"]).items()
    } | dict(own)
    manifest = {
        "format": 1,
        "round": config.name,
        "seed": config.round.seed,
        "versions": versions(),
        "code": {name: job["code"] for name, job in jobs.items()},
        "files": dict(sorted(files.items())),
    }
    write_text(path, json.dumps(manifest, indent=1) + "\n")


def recorded_files(manifest: Path) -> dict[str, str]:
    try:
        return dict(json.loads(read_text(manifest, 200))["files"].items())
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError(f"{manifest} is damaged.") from None


def check_unaltered(config: RoundConfig, file: Path) -> Path:
    """For a file of a finished round, which a later run that did not finish may have replaced."""
    recorded = recorded_files(config.results / "manifest.json").get(config.portable_name(file))
    if not file.is_file() or sha256(file) != recorded:
        remedy = f"verify {config.name}" if config.archive.exists() else f"run {config.name}"
        raise InputError(
            f"{file} is not as round {config.name} was built. Try: macroround {remedy}"
        )
    return file

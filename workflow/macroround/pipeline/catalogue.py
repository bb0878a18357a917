"""The stages of a round: what each writes, and all that its results depend on."""

import hashlib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from macroround.pipeline.shipped import PACKAGE


@dataclass(frozen=True)
class Stage:
    code: tuple[str, ...]  # of the library, beside the common part. A test keeps this true.
    tables: tuple[str, ...] = ()
    folder: str = ""  # instead of `tables`, if there is a job and a table for each item
    after: tuple[str, ...] = ()
    run_keys: str = ""
    spec_keys: str = ""
    round_keys: str = ""


_COMMON = (
    "config",
    "language",
    "pipeline",
    "data/series.py",
    "data/formulas.py",
    "data/constructed.py",
    "projection/areas.py",
    "solve/system.py",
)
_ESTIMATING = ("estimate", "solve")
_PROJECTING = ("solve", "projection", "estimate", "data/blocks.py", "data/repair.py")
_SAMPLE = "sample exclude fix"
_SOLVING = "links shared solve_years terminal totals bayesian"
_ASSUMING = f"{_SAMPLE} assumptions conditioning_shocks"

CATALOGUE = {
    "clean": Stage(("data",), ("data",), run_keys="sources", round_keys="cutoff"),
    "estimate": Stage(
        _ESTIMATING,
        ("estimates", "parameters", "statistics", "equations"),
        after=("clean",),
        run_keys=f"{_SAMPLE} parameters estimate starts",
        spec_keys="calibration estimation simulate_with roots bayesian helpers constructed "
        "borrowed steady_state",
        round_keys="seed",
    ),
    "chain": Stage(
        _ESTIMATING,
        folder="chains",
        after=("clean", "estimate"),
        run_keys=f"{_SAMPLE} draws",
        spec_keys="bayesian",
        round_keys="seed",
    ),
    "posterior": Stage(_ESTIMATING, ("posterior",), after=("chain",), run_keys="chains"),
    "responses": Stage(_ESTIMATING, ("responses",), run_keys="variants"),
    "baseline": Stage(
        _PROJECTING,
        ("baseline", "add_factors", "solution", "checks"),
        after=("clean", "estimate"),
        run_keys=f"{_ASSUMING} add_factors total",
        spec_keys=f"assumptions add_factors balanced_path constructed steady_state {_SOLVING}",
    ),
    "scenario": Stage(
        _PROJECTING,
        folder="scenarios",
        after=("clean", "estimate", "baseline"),
        run_keys="total",
        spec_keys=_SOLVING,
    ),
    "decomposition": Stage(
        _PROJECTING,
        ("decomposition",),
        after=("clean", "estimate", "baseline"),
        run_keys=_ASSUMING,
        spec_keys="assumptions bayesian",
    ),
    "uncertainty": Stage(
        _PROJECTING,
        ("bands", "fans"),
        after=("clean", "estimate", "baseline"),
        run_keys=f"{_ASSUMING} replications",
        spec_keys="assumptions bayesian",
        round_keys="seed",
    ),
    "report": Stage(("report", "audit", "data/frequency.py")),
}


def code_files(stage: str) -> list[Path]:
    roots = [PACKAGE / name for name in (*_COMMON, *CATALOGUE[stage].code)]
    files = {*PACKAGE.glob("*.py"), *roots, *(file for root in roots for file in root.rglob("*"))}
    return sorted(file for file in files if file.suffix in (".py", ".html"))


@cache
def code_digest(stage: str) -> str:
    return hashlib.sha256(b"".join(file.read_bytes() for file in code_files(stage))).hexdigest()

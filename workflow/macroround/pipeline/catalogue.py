"""The stages of a round: what each writes, and all that its results depend on."""

import hashlib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from macroround.pipeline.shipped import PACKAGE


@dataclass(frozen=True)
class Stage:
    module: str  # in `stages`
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
    "data/formulas.py",
    "data/constructed.py",
    "readers",
)
_ESTIMATING = ("estimate", "solve", "projection/areas.py")
_PROJECTING = ("data", "estimate", "solve", "projection")
_COMPARING = (*_PROJECTING, "audit/manifest.py")
_SAMPLE = "sample exclude fix"
_ESTIMATION = (
    "calibration estimation simulate_with bayesian helpers constructed borrowed steady_state"
)
_SOLVING = "links shared solve_years terminal totals bayesian"
_ASSUMING = f"{_SAMPLE} assumptions conditioning_shocks add_factors total"
_PROJECTION = f"{_SOLVING} assumptions add_factors balanced_path constructed steady_state"
_PROJECTION += " uncertain instruments"
_SOLVED = ("clean", "estimate", "baseline")

CATALOGUE = {
    "clean": Stage("data", ("data",), ("data",), run_keys="sources", round_keys="cutoff"),
    "check": Stage(
        "data",
        ("data",),
        ("warnings",),
        after=("clean",),
        run_keys="sources sample estimate",
        round_keys="cutoff",
    ),
    "estimate": Stage(
        "estimation",
        _ESTIMATING,
        ("estimates", "parameters", "statistics", "equations", "parameter_draws"),
        after=("clean",),
        run_keys=f"{_SAMPLE} parameters estimate starts parameter_draws",
        spec_keys=f"{_ESTIMATION} roots",
        round_keys="seed",
    ),
    "chain": Stage(
        "sampling",
        _ESTIMATING,
        folder="chains",
        after=("clean", "estimate"),
        run_keys=f"{_SAMPLE} draws",
        spec_keys="bayesian",
        round_keys="seed",
    ),
    "posterior": Stage(
        "sampling", _ESTIMATING, ("posterior",), after=("chain",), run_keys="chains"
    ),
    "responses": Stage("sampling", _ESTIMATING, ("responses",), run_keys="variants"),
    "baseline": Stage(
        "projection",
        _PROJECTING,
        ("baseline", "without_judgement", "judgement", "add_factors", "solution", "checks"),
        after=("clean", "estimate"),
        run_keys=_ASSUMING,
        spec_keys=_PROJECTION,
    ),
    "scenario": Stage(
        "projection",
        _PROJECTING,
        folder="scenarios",
        after=_SOLVED,
        run_keys="total",
        spec_keys=_SOLVING,
    ),
    "decomposition": Stage(
        "projection",
        _PROJECTING,
        ("decomposition",),
        after=_SOLVED,
        run_keys=_ASSUMING,
        spec_keys=_PROJECTION,
    ),
    "uncertainty": Stage(
        "projection",
        _PROJECTING,
        ("bands", "fans", "probabilities", "replications"),
        after=_SOLVED,
        run_keys=f"{_ASSUMING} replications",
        spec_keys=_PROJECTION,
        round_keys="seed",
    ),
    "mixes": Stage(
        "comparison",
        _COMPARING,
        ("mixes",),
        after=("clean", "estimate"),
        run_keys=f"{_ASSUMING} parameters starts",
        spec_keys=f"{_PROJECTION} {_ESTIMATION}",
    ),
    "revisions": Stage(
        "comparison", _COMPARING, ("revisions", "revised_indicators"), after=(*_SOLVED, "mixes")
    ),
    "origin": Stage("backtest", _PROJECTING, folder="origins"),
    "track": Stage("backtest", _PROJECTING, ("accuracy", "failures")),
    "report": Stage("reporting", ("report", "audit", *_PROJECTING)),
}


def code_files(stage: str) -> list[Path]:
    own = (f"pipeline/stages/{CATALOGUE[stage].module}.py", *CATALOGUE[stage].code)
    roots = [PACKAGE / name for name in (*_COMMON, *own)]
    files = {
        *PACKAGE.glob("*.py"),
        *PACKAGE.glob("pipeline/*.py"),
        *roots,
        *(file for root in roots for file in root.rglob("*")),
    }
    return sorted(file for file in files if file.suffix in (".py", ".html", ".css", ".js"))


@cache
def code_digest(stage: str) -> str:
    return hashlib.sha256(b"".join(file.read_bytes() for file in code_files(stage))).hexdigest()

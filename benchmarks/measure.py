"""Time a whole process, on one thread."""

import os
import platform
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

UNION = Path(__file__).with_name("union.mod")
MACROROUND = [sys.executable, "-m", "macroround"]
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "NUMBA_NUM_THREADS": "1"}


@dataclass(frozen=True, order=True)
class Usage:
    seconds: float
    megabytes: float  # the peak of the largest process
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:,.0f} MB"


def measure(command: list[str], folder: Path, repeats: int = 1) -> Usage:
    """The median of some runs. A run that fails ends the benchmark with its output."""
    runs = []
    for _ in range(repeats):
        started = time.perf_counter()
        process = subprocess.Popen(
            command,
            cwd=folder,
            env=os.environ | ONE_THREAD,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        assert process.stdout
        output = process.stdout.read()
        _, process.returncode, usage = os.wait4(process.pid, 0)
        if process.returncode:
            sys.exit(f"{' '.join(command)} failed:\n{output[-3000:]}")
        megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        runs.append(Usage(time.perf_counter() - started, megabytes, output))
    return sorted(runs)[len(runs) // 2]


def machine() -> str:
    return f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"

"""Time a whole process, on one thread."""

import os
import platform
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

UNION = Path(__file__).with_name("union.mod")
MACROROUND = [sys.executable, "-m", "macroround"]
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "NUMBA_NUM_THREADS": "1"}
# A process's peak memory starts from its parent's size, so a small process stands between.
_TIMER = """
import os, sys, time
started = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ), 0)
print("\\ntimed", time.perf_counter() - started, usage.ru_maxrss)
sys.exit(status != 0)
"""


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
        process = subprocess.run(
            [sys.executable, "-S", "-c", _TIMER, *command],
            cwd=folder,
            env=os.environ | ONE_THREAD,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            check=False,
        )
        if process.returncode:
            sys.exit(f"{' '.join(command)} failed:\n{process.stdout[-3000:]}")
        output, seconds, peak = process.stdout.rsplit(maxsplit=2)
        megabytes = int(peak) / (2**20 if sys.platform == "darwin" else 2**10)
        runs.append(Usage(float(seconds), megabytes, output))
    return sorted(runs)[len(runs) // 2]


def machine() -> str:
    return f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"


def octave_blas() -> str:
    """The reference library makes Dynare up to five times slower, which would flatter us."""
    command = ["octave", "--no-gui", "--quiet", "--eval", "disp(version('-blas'))"]
    name = measure(command, Path()).output.partition("\n")[0].partition(" (")[0]
    if "reference" in name:
        sys.exit("Octave has no optimised BLAS. On Debian, install libopenblas0-pthread.")
    return f"Octave with {name}"

"""The union model over 1,200 quarters, here and in Dynare: whole processes, one after the other."""

import argparse
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from measure import MACROROUND, UNION, Usage, machine, measure, octave_blas

PERIODS = 1200
_DYNARE_ALGORITHM_5_UP_TO = 5  # countries; at 20, its algorithm 0 is the faster


def ours(folder: Path, periods: int, repeats: int) -> Usage:
    command = [*MACROROUND, "solve", "model.mod", "--periods", str(periods), "-o", "ours.csv"]
    return measure(command, folder, repeats)


def write_model(folder: Path, countries: int) -> None:
    algorithm = 5 if countries <= _DYNARE_ALGORITHM_5_UP_TO else 0
    (folder / "model.mod").write_text(
        f"@#define COUNTRIES = {countries}\n@#define FASTEST\n{UNION.read_text()}"
        f"perfect_foresight_setup(periods={PERIODS});\n"
        f"perfect_foresight_solver(stack_solve_algo={algorithm}, tolf=1e-9, tolx=1e-9);\n"
    )


def dynare(folder: Path, repeats: int) -> Usage:
    path = f"oo_.endo_simul(1:M_.orig_endo_nbr, 2:{PERIODS + 1})'"
    save = f"fwrite(fopen('theirs.bin', 'w'), {path}, 'double')"
    octave = f'octave --no-gui --quiet --eval "dynare model.mod nolog; {save};"'
    return measure(["bash", "-c", f"ulimit -s 1000000; exec {octave}"], folder, repeats)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("countries", nargs="*", type=int, default=[1, 5, 20])
    sizes = parser.parse_args().countries
    print(f"{machine()}; {octave_blas()}")
    print("| Countries | macroround | Dynare | Ratio | Largest difference |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for countries in sizes:
            write_model(folder, countries)
            here, there = ours(folder, PERIODS, 3), dynare(folder, 3 if countries < 10 else 1)
            gap = np.abs(
                pd.read_csv(folder / "ours.csv").value - np.fromfile(folder / "theirs.bin")
            )
            ratio = there.seconds / here.seconds
            print(f"| {countries} | {here} | {there} | {ratio:.1f} | {gap.max():.0e} |")

        print("\n| Quarters, 5 countries | macroround |\n|---|---|")
        write_model(folder, 5)
        for periods in (1200, 2400, 4800, 9600):
            print(f"| {periods:,} | {ours(folder, periods, 3)} |")


if __name__ == "__main__":
    main()

"""ModelFlow's side of replications.py. It runs in ModelFlow's own environment."""

import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
from modelclass import model


def main() -> None:
    sys.path.append(".")  # It imports the code that it generates from the working folder.
    inputs = dict(np.load("inputs.npz"))
    _, periods, replications = inputs["draws"].shape
    index = range(periods + 1 - len(inputs["baseline"]), periods + 1)
    union = model.from_eq(Path("equations.txt").read_text())

    def solve(replication: int) -> np.ndarray:
        values = inputs["baseline"].copy()
        values[-periods:, inputs["shocked"]] += inputs["draws"][:, :, replication].T
        table = pd.DataFrame(values, index, inputs["names"])
        solved = union(
            table,
            1,
            periods,
            solver="newton_fbmin_ng",
            ljit=True,
            relconv=1e-8,
            newton_absconv=1e-8,
            silent=True,
        )
        return solved.loc[1:, inputs["names"]].to_numpy()

    solve(0)  # Compilation is not timed.
    started = time.perf_counter()
    paths = [solve(replication) for replication in range(replications)]
    np.savez("outputs.npz", seconds=time.perf_counter() - started, paths=np.stack(paths, axis=1))


if __name__ == "__main__":
    main()

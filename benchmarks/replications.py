"""1,000 replications of the backward five-country union over 40 periods, here and in ModelFlow."""

import argparse
import os
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import macroround
from macroround.language import graph
from macroround.language.parser import read_model
from macroround.language.printing import to_text
from macroround.solve.experiment import replay
from measure import ONE_THREAD, UNION, machine, measure

DEFINES = {"COUNTRIES": 5, "BACKWARD": 1}
PERIODS, REPLICATIONS, LAGS = 40, 1000, 4


def for_modelflow(folder: Path, draws: dict[str, np.ndarray]) -> None:
    """Write the same equations, baseline and draws. Names get a prefix, to avoid its keywords."""
    experiment = replay(read_model(UNION, DEFINES), "path")
    system = experiment.system

    def renamed(leaf: graph.Node) -> graph.Node:
        return graph.variable(f"V_{leaf.name}", leaf.shift) if leaf.name else leaf

    lines = [
        " = ".join(to_text(side) for side in graph.rewrite([e.lhs, e.rhs], renamed))
        for e in system.equations
    ]
    (folder / "equations.txt").write_text("\n".join(lines).replace("^", "**"))
    np.savez(
        folder / "inputs.npz",
        names=[f"V_{name}".upper() for name in system.names],
        baseline=experiment.paths(PERIODS)[0].values[:, : LAGS + PERIODS, 0].T,
        shocked=[system.rows[name] for name in draws],
        draws=np.array(list(draws.values())),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("python", type=Path, help="the Python of an environment with modelflowib")
    peer = parser.parse_args().python.absolute()
    if not ONE_THREAD.items() <= os.environ.items():  # numpy reads these when it is imported
        os.execve(sys.executable, [sys.executable, *sys.argv], os.environ | ONE_THREAD)
    model, random = macroround.load(UNION, DEFINES), np.random.default_rng(0)
    draws = {name: random.normal(0, 0.002, (PERIODS, REPLICATIONS)) for name in model.exogenous}
    plan = [macroround.Shock(name, values) for name, values in draws.items()]
    model.solve(PERIODS)  # Like ModelFlow, it is timed once its code is generated.
    times = []
    for _ in range(3):
        started = time.perf_counter()
        paths = model.solve(PERIODS, plan)
        times.append(time.perf_counter() - started)
    seconds = sorted(times)[1]

    print(machine())
    print("| Solver | Seconds | Ratio | Largest difference |\n|---|---|---|---|")
    print(f"| macroround | {seconds:.2f} | | |")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for_modelflow(folder, draws)
        measure([str(peer), str(Path(__file__).with_name("modelflow_peer.py").absolute())], folder)
        theirs = np.load(folder / "outputs.npz")
        gap, peer_seconds = (
            np.abs(theirs["paths"].reshape(paths.shape) - paths.to_numpy()).max(),
            float(theirs["seconds"]),
        )
    print(
        f"| ModelFlow, compiled | {peer_seconds:.2f} | {peer_seconds / seconds:.0f} | {gap:.0e} |"
    )


if __name__ == "__main__":
    main()

"""Hand a round's problem to Dynare: the joint model as text, and its paths as a file."""

import re
from pathlib import Path

import numpy as np
from scipy.io import savemat

from macroround.language import graph
from macroround.language.graph import Node
from macroround.language.printing import to_text
from macroround.solve.system import Paths, System

_FLOWS = ("YER", "PCR", "GCR", "ITR", "XTR", "MTR", "WIN", "TIN")
_PADDING = 4  # periods at each end: for lags whose coefficient is zero, and Dynare's auxiliaries


def use_large_units(project: Path) -> None:
    """Trillions and hundreds of millions. In millions, Dynare finds its Jacobian singular."""
    flows = "".join(f"      {name}: {name}/1e6\n" for name in _FLOWS)
    step = f"  - name: large_units\n    define:\n{flows}      LNN: LNN/1e5\n      LEN: LEN/1e5\n"
    recipe = project / "config/sources/nmcm_economy.yaml"
    recipe.write_text(recipe.read_text().replace("steps:\n", f"steps:\n{step}", 1))


def plain_name(name: str) -> str:
    return re.sub(r"\W+", "_", name)


def joint_text(system: System, options: str = "") -> str:
    """All areas and their links, with the parameters' values in place."""

    def rename(leaf: Node) -> Node:
        return graph.variable(plain_name(leaf.name), leaf.shift) if leaf.name else leaf

    sides = (graph.rewrite([e.lhs, e.rhs], rename) for e in system.equations)
    lines = [
        f"var {' '.join(map(plain_name, system.endogenous))};",
        f"varexo {' '.join(map(plain_name, system.exogenous))};",
        f"model({options});" if options else "model;",
        *(f"{to_text(lhs)} = {to_text(rhs)};" for lhs, rhs in sides),
        "end;\n",
    ]
    return "\n".join(lines)


def setup_text(folder: Path, system: System, answer: Paths, guess: Paths) -> str:
    """Dynare gets the answer's history, exogenous and terminal values, and must find the rest."""
    values, endogenous = answer.values[:, :, 0].copy(), slice(len(system.endogenous))
    values[endogenous, answer.span] = guess.values[endogenous, guess.span, 0]
    padded, first = np.pad(values, [(0, 0), (_PADDING,) * 2], "edge"), _PADDING + answer.first + 1
    columns = dict(zip(map(plain_name, answer.names), padded, strict=True))
    savemat(folder / "paths.mat", columns, oned_as="column")
    return (
        f"initval_file(datafile='paths.mat', first_simulation_period={first});\n"
        f"perfect_foresight_setup(periods={answer.periods});\n"
    )

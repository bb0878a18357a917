"""Hand a round's problem to Dynare: the joint model as text, and its paths as a file."""

import re
from pathlib import Path

from scipy.io import savemat

from macroround.language import graph
from macroround.language.graph import Node
from macroround.language.printing import to_text
from macroround.solve.system import Paths, System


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
    savemat(
        folder / "paths.mat",
        dict(zip(map(plain_name, answer.names), values, strict=True)),
        oned_as="column",
    )
    return (
        f"initval_file(datafile='paths.mat');\nperfect_foresight_setup(periods={answer.periods});\n"
    )

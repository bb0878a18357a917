"""The roots of one equation in one variable, with all other variables held fixed."""

import numpy as np

from macroround.data.formulas import Window
from macroround.language.calculus import gradient
from macroround.language.definitions import Definitions
from macroround.language.graph import Node
from macroround.language.model import Equation


def log_slopes(equation: Equation, variable: str, definitions: Definitions) -> dict[int, Node]:
    """By lead or lag: the derivative with respect to the variable's log, in terms of the data."""
    slopes = gradient(
        equation.residual, lambda leaf: leaf.op == "variable" and leaf.name == variable
    )
    return {leaf.shift: definitions.inline(slope * leaf) for leaf, slope in slopes.items()}


def implied_roots(slopes: dict[int, Node], window: Window) -> dict[str, float]:
    """Moduli at the slopes' means: of the backward roots, and of the forward roots' inverses.

    A root of exactly 1, which only says that the equation is in differences, is left out.
    """
    shifts = range(max(slopes), min(slopes) - 1, -1)
    table = np.array(
        [
            window.values(slopes[s]) if s in slopes else np.zeros(window.last - window.first + 1)
            for s in shifts
        ]
    )
    complete = np.isfinite(table).all(axis=0)
    if not complete.any():
        return {}
    roots = np.roots(table[:, complete].mean(axis=1))
    moduli = np.sort(np.abs(roots[np.abs(roots - 1) > 1e-7]))[::-1]
    backward, forward = moduli[moduli < 1], 1 / moduli[moduli >= 1]
    return {f"Forward root {n}, inverse": float(root) for n, root in enumerate(forward, 1)} | {
        f"Backward root {n}": float(root) for n, root in enumerate(backward, 1)
    }

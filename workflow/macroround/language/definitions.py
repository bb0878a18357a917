"""Variables that identities define, written out in terms of other variables."""

from collections.abc import Callable, Iterable

from macroround.language import graph
from macroround.language.calculus import isolate
from macroround.language.graph import Node
from macroround.language.model import Equation


def is_identity(equation: Equation) -> bool:
    """An equation tagged `kind='identity'` holds exactly, and has no residual or add-factor."""
    return equation.tags.get("kind") == "identity"


def subject(equation: Equation) -> str | None:
    """The variable that an equation is about: the first on its left without a lead or lag."""
    return next((leaf.name for leaf in graph.leaves([equation.lhs]) if not leaf.shift), None)


class Definitions:
    """Replaces each variable that is not `known` by its identity, wherever that is possible."""

    def __init__(self, equations: Iterable[Equation], known: Callable[[str], bool]) -> None:
        pending = {}
        for equation in filter(is_identity, equations):
            name = subject(equation)
            if name and not known(name):
                pending[name] = isolate(equation.lhs, equation.rhs, graph.variable(name))
        self.formulas: dict[str, Node] = {}
        # Identities that refer to themselves, even through others, never become ready.
        while ready := {
            name: formula
            for name, formula in pending.items()
            if formula and not any(other in pending for other in graph.names([formula]))
        }:
            for name, formula in ready.items():
                self.formulas[name] = self.inline(formula)
                del pending[name]

    def inline(self, node: Node) -> Node:
        def expand(leaf: Node) -> Node:
            formula = self.formulas.get(leaf.name) if leaf.op == "variable" else None
            return graph.shifted(formula, leaf.shift) if formula else leaf

        return graph.rewrite([node], expand)[0]

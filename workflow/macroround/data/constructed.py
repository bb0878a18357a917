"""Series that are not observed but follow from their own equations, such as a capital stock."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from macroround.data.formulas import Window
from macroround.errors import InputError, context
from macroround.language import graph
from macroround.language.calculus import isolate
from macroround.language.codegen import compile_function
from macroround.language.definitions import Definitions, subject
from macroround.language.graph import Node
from macroround.language.model import Equation
from macroround.periods import Period
from macroround.series import Series, derived


@dataclass(frozen=True)
class Construction:
    first: Node  # the value in the first period
    then: Node  # the value after that, from the one before


def constructions(
    starts: Mapping[str, Node], equations: Sequence[Equation], definitions: Definitions
) -> dict[str, Construction]:
    found = {}
    for name, first in starts.items():
        own = next((e for e in equations if subject(e) == name), None)
        then = own and isolate(own.lhs, own.rhs, graph.variable(name))
        if not then:
            raise InputError(f"constructed: no equation can be solved for '{name}' on its left.")
        found[name] = Construction(definitions.inline(first), definitions.inline(then))
    return found


@dataclass
class WithConstructed(Mapping[str, Series]):
    """The data, and the constructed series, each made when it is first asked for."""

    data: Mapping[str, Series]
    recipes: Mapping[str, Construction]
    span: tuple[Period, Period]
    parameter: Callable[[str], float]
    _made: dict[str, Series | None] = field(default_factory=dict)

    def __getitem__(self, name: str) -> Series:
        if name in self.data:
            return self.data[name]
        if name not in self._made:
            self._made[name] = None
            with context(f"constructed.{name}"):
                self._made[name] = self._construct(name, self.recipes[name])
        if (series := self._made[name]) is None:
            raise InputError(f"'{name}' is needed for its own construction.")
        return series

    def __contains__(self, name: object) -> bool:
        return name in self.data or name in self.recipes

    def __iter__(self) -> Iterator[str]:
        return iter({**self.data, **self.recipes})

    def __len__(self) -> int:
        return len({**self.data, **self.recipes})

    def _construct(self, name: str, recipe: Construction) -> Series:
        before, nodes = graph.variable(name, -1), graph.walk([recipe.then])
        names = graph.names([recipe.first, recipe.then], "parameter")
        window = Window(self, *self.span, {key: self.parameter(key) for key in names})
        moving = {before}
        for node in nodes:
            if moving.intersection(node.args):
                moving.add(node)
        given = list(
            dict.fromkeys(a for n in nodes if n in moving for a in n.args if a not in moving)
        )
        inputs = [window.evaluate(node) for node in (recipe.first, *(given or [recipe.then]))]
        step = compile_function([recipe.then], [before, *(given or [recipe.then])])
        table = np.array([series.values for series in inputs]).T
        usable = np.isfinite(table[:-1, 0]) & np.isfinite(table[1:, 1:]).all(axis=1)
        if not usable.any():
            raise InputError("the data have no period in which it can start.")
        start, values = int(usable.argmax()), np.full(len(table), np.nan)
        values[start] = table[start, 0]
        with np.errstate(all="ignore"):
            for row in range(start + 1, len(table)):
                (values[row],) = step([values[row - 1], *table[row, 1:]])
        filled = np.any([series.filled for series in inputs[1:]], axis=0)
        return derived(
            window.first, values, filled, inputs, "constructed by its equation"
        ).trimmed()

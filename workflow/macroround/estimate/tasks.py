"""An estimation spec for one area, checked against the model and parsed into expressions."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from macroround.config import models
from macroround.config.models import ModelSpec
from macroround.data.formulas import TIME
from macroround.data.series import Area
from macroround.errors import InputError, context, suggest
from macroround.language import graph
from macroround.language.definitions import Definitions
from macroround.language.expressions import SERIES_FUNCTIONS, Function, Scope, parse_formula
from macroround.language.graph import Node
from macroround.language.model import ModelFile, find_equation, rewrite_equations
from macroround.language.printing import to_text
from macroround.language.source import Location
from macroround.periods import Period

Sample = tuple[Period | None, Period | None]


@dataclass
class Vocabulary:
    """Parses formulas that may use the model's names, the area's series and `mean()`."""

    model: ModelFile
    data: Area
    means: dict[str, Node] = field(default_factory=dict)  # each is a parameter of its own

    def __post_init__(self) -> None:
        self.definitions = Definitions(self.model.equations, self.data.__contains__)
        names = {name: graph.variable(name) for name in (TIME, *self.data)} | self.model.leaves
        self._scope = Scope(names, SERIES_FUNCTIONS | {"mean": Function((1,), self._mean)})

    def _mean(self, node: Node) -> Node:
        name = f"mean({to_text(node)})"
        self.means[name] = self.definitions.inline(node)
        return graph.parameter(name)

    def series(self, text: str, key: str) -> Node:
        return self.definitions.inline(parse_formula(text, self._scope, Location(key)))

    def scalar(self, text: str, key: str) -> Node:
        node = self.series(text, key)
        if names := graph.names([node]):
            raise InputError(f"{key}: {names[0]} is a series. Use a number, or mean({names[0]}).")
        return node

    def check_parameter(self, name: str) -> None:
        if name not in self.model.parameters:
            hint = suggest(name, self.model.parameters)
            raise InputError(f"'{name}' is not a parameter of the model.{hint}")


@dataclass(frozen=True)
class Task:
    """One regression. The first step of Engle and Granger's method is a task of its own."""

    equation: str
    method: str
    long_run: bool
    lhs: Node
    rhs: Node
    spec: models.Regression
    restrictions: Mapping[str, Node]
    sample: Sample
    instruments: tuple[Node, ...] = ()
    dummies: tuple[Period, ...] = ()
    requirements: Mapping[str, Node] = field(default_factory=dict)
    falls_back: bool = False  # to the published values, all together
    published_on_bound: frozenset[str] = frozenset()
    lagged_coefficient: Node | None = None
    derived: Mapping[str, Node] = field(default_factory=dict)


def plan_tasks(spec: ModelSpec, words: Vocabulary, area: str, sample: Sample) -> Iterator[Task]:
    """An equation's sample is its own for the area, or else its own, within the round's."""
    for name, entry in spec.estimation.items():
        with context(f"estimation.{name}"):
            local = entry.areas.get(area, models.AreaEstimation())
            own = local.sample or entry.sample
            window = (
                max(
                    filter(None, (own[0], sample[0])),
                    key=lambda p: p.first("monthly"),
                    default=None,
                ),
                min(
                    filter(None, (own[1], sample[1])), key=lambda p: p.last("monthly"), default=None
                ),
            )
            if first := entry.long_run:
                lhs, rhs, fixed = _sides(first.equation, first, words)
                yield Task(
                    first.equation, "Engle-Granger, step 1", True, lhs, rhs, first, fixed, window
                )
            method = "instrumental variables" if entry.instruments else "least squares"
            lhs, rhs, fixed = _sides(name, entry, words)
            lagged = entry.lagged_coefficient
            yield Task(
                equation=name,
                method=f"Engle-Granger, step 2, by {method}" if first else method,
                long_run=bool(entry.observed),
                lhs=lhs,
                rhs=rhs,
                spec=entry,
                restrictions=fixed,
                sample=window,
                instruments=tuple(words.series(text, "instruments") for text in entry.instruments),
                dummies=tuple(entry.dummies if local.dummies is None else local.dummies),
                requirements={text: words.scalar(text, "require") for text in entry.require},
                falls_back=entry.otherwise == "published",
                published_on_bound=frozenset(entry.published_on_bound),
                lagged_coefficient=words.scalar(lagged, "lagged_coefficient") if lagged else None,
                derived={
                    k: words.scalar(text, f"derived.{k}") for k, text in entry.derived.items()
                },
            )


def _sides(
    name: str, entry: models.Regression, words: Vocabulary
) -> tuple[Node, Node, dict[str, Node]]:
    """The equation's two sides in terms of series in the data, and its restrictions."""
    equation = find_equation(words.model.equations, name)
    for parameter in (*entry.parameters, *entry.restrict):
        words.check_parameter(parameter)
    present = graph.names([equation.residual])
    for target in entry.observed:
        if target not in present:
            raise InputError(
                f"observed: '{target}' is not in {equation}.{suggest(target, present)}"
            )

    def observe(leaf: Node) -> Node:
        stand_in = entry.observed.get(leaf.name) if leaf.op == "variable" else None
        return graph.variable(stand_in, leaf.shift) if stand_in else leaf

    (equation,) = rewrite_equations([equation], observe)
    restrictions = {
        key: words.scalar(text, f"restrict.{key}") for key, text in entry.restrict.items()
    }
    return (
        words.definitions.inline(equation.lhs),
        words.definitions.inline(equation.rhs),
        restrictions,
    )

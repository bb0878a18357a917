"""The grammar of what stands between a block's keyword and its `end;`."""

from collections import ChainMap
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from macroround.errors import suggest
from macroround.language import graph
from macroround.language.expressions import (
    MODEL_FUNCTIONS,
    STATIC_FUNCTIONS,
    ExpressionParser,
    Scope,
)
from macroround.language.graph import TWO, ZERO, Node
from macroround.language.model import (
    Assignment,
    Equation,
    EstimatedParameter,
    ShockMoment,
    ShockPath,
    Symbol,
)
from macroround.language.source import Tokens
from macroround.language.vocabulary import PRIOR_SHAPES

_VARIABLES = ("endogenous", "exogenous")


@dataclass
class BlockReader:
    """Reads blocks against the names declared so far."""

    tokens: Tokens
    symbols: dict[str, Symbol] = field(default_factory=dict)
    leaves: dict[str, Node] = field(default_factory=dict)
    helpers: dict[str, Node] = field(default_factory=dict)  # undeclared names given a number
    model_locals: dict[str, Node] = field(default_factory=dict)

    def lines(self, block: str) -> Iterator[None]:
        """Yield before each line of a block, and take its `end;`."""
        opening = self.tokens.next
        while not self.tokens.accept("end"):
            if self.tokens.next.kind == "end":
                self.tokens.fail(f"the {block} block is never closed with 'end;'.", opening)
            if not self.tokens.accept(";"):
                yield
        self.tokens.expect(";")

    def pairs(self, closing: str) -> dict[str, str]:
        """Tags, attributes or options up to the closing bracket: `key` or `key=value`."""
        tokens, found = self.tokens, {}
        while not tokens.accept(closing):
            key, words, depth = tokens.name().text, [], 0
            tokens.accept("=")
            while depth or tokens.next.text not in (",", closing):
                if tokens.next.kind == "end" or (tokens.next.text == ";" and not depth):
                    tokens.unexpected(f"'{closing}'")
                token = tokens.take()
                depth += (token.text in ("(", "[")) - (token.text in (")", "]"))
                words.append(token.text[1:-1] if token.kind == "string" else token.text)
            found[key] = "".join(words)
            tokens.accept(",")
        return found

    def declared(self, *kinds: str) -> str:
        token = self.tokens.name()
        symbol = self.symbols.get(token.text)
        if symbol is None:
            hint = suggest(token.text, [n for n, s in self.symbols.items() if s.kind in kinds])
            self.tokens.fail(f"'{token.text}' is not declared.{hint}", token)
        if symbol.kind not in kinds:
            wanted = " or ".join(kinds)
            self.tokens.fail(f"'{token.text}' is declared as {symbol.kind}, not {wanted}.", token)
        return token.text

    def name_list(self, *kinds: str) -> list[str]:
        found = []
        while not self.tokens.accept(";"):
            found.append(self.declared(*kinds))
            self.tokens.accept(",")
        return found

    def static(self, local: Mapping[str, Node] | None = None) -> ExpressionParser:
        """A parser for expressions outside the model block."""
        names = ChainMap(dict(local or {}), self.leaves, self.helpers)
        return ExpressionParser(self.tokens, Scope(names, STATIC_FUNCTIONS, dynamic=False))

    def value(self, local: Mapping[str, Node] | None = None) -> Node:
        node = self.static(local).expression()
        self.tokens.expect(";")
        return node

    def equations(self, before: int) -> Iterator[Equation]:
        tokens = self.tokens
        scope = Scope(ChainMap(self.leaves, self.model_locals), MODEL_FUNCTIONS)
        parser, count = ExpressionParser(tokens, scope), before
        for _ in self.lines("model"):
            if tokens.accept("#"):
                name = tokens.name()
                if name.text in scope.names:
                    tokens.fail(f"the name '{name.text}' is already in use.", name)
                tokens.expect("=")
                self.model_locals[name.text] = parser.expression()
                tokens.expect(";")
                continue
            tags: dict[str, str] = {}
            while tokens.accept("["):
                tags |= self.pairs("]")
            where = tokens.where()
            lhs = parser.expression()
            rhs = parser.expression() if tokens.accept("=") else ZERO
            tokens.expect(";")
            count += "static" not in tags
            yield Equation(tags.get("name", str(count)), lhs, rhs, where, tags)

    def values(self, block: str) -> Iterator[Assignment]:
        for _ in self.lines(block):
            where, name, period = self.tokens.where(), self.declared(*_VARIABLES), 0
            if block == "histval":
                self.tokens.expect("(")
                period = self.tokens.integer()
                if period > 0:
                    self.tokens.fail("histval sets period 0 and earlier ones only.")
                self.tokens.expect(")")
            self.tokens.expect("=")
            yield Assignment(name, self.value(), where, period)

    def steady_state_model(self) -> Iterator[Assignment]:
        local: dict[str, Node] = {}
        for _ in self.lines("steady_state_model"):
            if self.tokens.next.text == "[":
                self.tokens.fail("calls to MATLAB functions are not supported.")
            where, name = self.tokens.where(), self.tokens.name()
            if name.text in self.symbols and self.symbols[name.text].kind == "exogenous":
                self.tokens.fail(f"the exogenous '{name.text}' cannot be set here.", name)
            self.tokens.expect("=")
            yield Assignment(name.text, self.value(local), where)
            if name.text not in self.symbols:
                local[name.text] = graph.parameter(name.text)

    def shocks(self, multiplies: bool) -> Iterator[ShockPath | ShockMoment]:
        tokens = self.tokens
        for _ in self.lines("shocks"):
            where, correlation = tokens.where(), tokens.accept("corr")
            if not correlation and not tokens.accept("var"):
                tokens.unexpected("'var', 'corr' or 'end'")
            first = self.declared(*_VARIABLES)  # endogenous: a measurement error
            names = (first, self.declared(*_VARIABLES) if tokens.accept(",") else first)
            if tokens.accept("="):
                kind: Literal["correlation", "covariance"]
                kind = "correlation" if correlation else "covariance"
                yield ShockMoment(kind, names, self.value(), where)
                continue
            tokens.expect(";")
            if tokens.accept("stderr"):
                yield ShockMoment("covariance", names, self.value() ** TWO, where)
                continue
            if self.symbols[first].kind != "exogenous":
                tokens.fail(f"'{first}' is endogenous, so it cannot be given a path.")
            for start, stop, value in self._dated_values():
                yield ShockPath(first, start, stop, value, multiplies, where)

    def _dated_values(self) -> list[tuple[int, int, Node]]:
        tokens, windows, values = self.tokens, [], []
        tokens.expect("periods")
        while not tokens.accept(";"):
            start = tokens.integer()
            stop = tokens.integer() if tokens.accept(":") else start
            if not 0 <= start <= stop:
                tokens.fail(f"periods {start}:{stop} must run forwards from period 0 or later.")
            windows.append((start, stop))
            tokens.accept(",")
        keyword = tokens.next
        tokens.expect("values")
        while not tokens.accept(";"):
            values.append(self.static().signed())
            tokens.accept(",")
        if len(values) != len(windows):
            tokens.fail(f"{len(windows)} periods or ranges, but {len(values)} values.", keyword)
        return [(*window, value) for window, value in zip(windows, values, strict=True)]

    def observation_trends(self) -> Iterator[tuple[str, Node]]:
        for _ in self.lines("observation_trends"):
            name = self.declared("endogenous")
            if self.tokens.next.text != "(":
                self.tokens.unexpected("'('")
            yield name, self.value()

    def estimated_params(self, block: str) -> Iterator[EstimatedParameter]:
        """Lines of `estimated_params`, or of its `_init` and `_bounds` companions."""
        tokens = self.tokens
        for _ in self.lines(block):
            start, entry = tokens.next, self._estimated_subject()
            fields: list[Node | None] = []
            while tokens.accept(","):
                if tokens.next.text.lower() in PRIOR_SHAPES and entry.prior is None:
                    entry = self._with_start(entry, fields, block)
                    entry, fields = replace(entry, prior=tokens.take().text.lower()), []
                else:
                    empty = tokens.next.text in (",", ";")
                    fields.append(None if empty else self.static().expression())
            tokens.expect(";")
            if entry.prior is None:
                yield self._with_start(entry, fields, block)
            elif 2 <= len(fields) <= 5:
                yield replace(entry, prior_arguments=(*fields, *[None] * (5 - len(fields))))
            else:
                tokens.fail("a prior takes a mean, a deviation and up to 3 more values.", start)

    def _estimated_subject(self) -> EstimatedParameter:
        where = self.tokens.where()
        if self.tokens.accept("stderr"):
            return EstimatedParameter("stderr", (self.declared(*_VARIABLES),), where)
        if self.tokens.accept("corr"):
            first = self.declared(*_VARIABLES)
            self.tokens.expect(",")
            return EstimatedParameter("corr", (first, self.declared(*_VARIABLES)), where)
        return EstimatedParameter("parameter", (self.declared("parameter"),), where)

    def _with_start(
        self, entry: EstimatedParameter, fields: list[Node | None], block: str
    ) -> EstimatedParameter:
        if block == "estimated_params_bounds":
            fields = [None, *fields]
        if len(fields) not in (0, 1, 3):
            self.tokens.fail("expected an initial value, with both bounds or with neither.")
        initial, lower, upper = [*fields, None, None, None][:3]
        return replace(entry, initial=initial, lower=lower, upper=upper)

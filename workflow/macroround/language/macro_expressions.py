"""Expressions of the macro language: parsed once into a tree, then evaluated on a budget."""

import re
from collections import ChainMap
from collections.abc import Iterator, MutableMapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from macroround.errors import InputError, suggest
from macroround.language import macro_values as values
from macroround.language.macro_values import MAX_DEPTH, Value

MAX_STEPS = 1_000_000

_TOKEN = re.compile(
    r'\s*(//.*|"[^"]*"|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|\w+|[<>=!]=|&&|\|\||\S)',
    re.ASCII,
)
_LEVELS = ["||", "&&", "== !=", "< > <= >=", "in", ":", "|", "&", "+ -", "* /", "", "^"]
_BINDING = {op: level for level, ops in enumerate(_LEVELS, 1) for op in ops.split()}
_PREFIX = _BINDING["^"]


class Tree(NamedTuple):
    op: str
    parts: tuple["Tree", ...] = ()
    data: Any = None


@dataclass(frozen=True)
class MacroFunction:
    arguments: tuple[str, ...]
    body: Tree


Variables = MutableMapping[str, Value | MacroFunction]


@lru_cache(maxsize=4096)
def parse(text: str) -> Tree:
    """The tree of an expression. `x in A when c` is accepted too, for `@#for`."""
    parser = _Parser(text)
    tree = parser.expression()
    if parser.accept("when"):
        tree = Tree("when", (tree, parser.expression()))
    parser.expect("")
    return tree


class _Parser:
    def __init__(self, text: str) -> None:
        words = [word for word in _TOKEN.findall(text) if not word.startswith("//")]
        self.words = ["", "", "", *reversed(words)]
        self.depth = 0

    def accept(self, word: str) -> bool:
        if self.words[-1] != word:
            return False
        self.words.pop()
        return True

    def expect(self, word: str) -> None:
        if not self.accept(word):
            wanted, found = (repr(w) if w else "the end" for w in (word, self.words[-1]))
            raise InputError(f"expected {wanted} in the macro expression, but found {found}.")

    def expression(self, least: int = 1) -> Tree:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise InputError(f"the macro expression is nested over the limit of {MAX_DEPTH}.")
        left = self.operand()
        while _BINDING.get(self.words[-1], 0) >= least:
            op = self.words.pop()
            parts = (left, self.expression(_BINDING[op] + 1))
            if op == ":" and self.accept(":"):
                left = Tree(op, (left, self.expression(_BINDING[op] + 1), parts[1]))
            else:
                left = Tree(op, parts)
        self.depth -= 1
        return left

    def items(self, closing: str, found: list[Tree]) -> tuple[Tree, ...]:
        while not self.accept(closing):
            if found and not self.accept(","):
                self.expect(closing)
            found.append(self.expression())
        return tuple(found)

    def operand(self) -> Tree:
        word = self.words.pop()
        if word in ("!", "-", "+"):
            return Tree("sign", (self.expression(_PREFIX),), word)
        if word == "(" and self.words[-1] in values.CASTS and self.words[-2] == ")":
            kind, _ = self.words.pop(), self.words.pop()
            return Tree("cast", (self.expression(_PREFIX),), kind)
        tree = self.atom(word)
        while self.accept("["):
            tree = Tree("index", (tree, *self.items("]", [])))
        return tree

    def atom(self, word: str) -> Tree:
        if word == "(":
            parts = self.items(")", [])
            return parts[0] if len(parts) == 1 else Tree("tuple", parts)
        if word == "[":
            return self.array()
        if word in ("true", "false"):
            return Tree("literal", data=word == "true")
        if len(word) > 1 and word[0] == '"':
            return Tree("literal", data=word[1:-1])
        if re.fullmatch(r"[0-9.]*[0-9][0-9.]*([eE][-+]?[0-9]+)?", word):
            return Tree("literal", data=float(word))
        if not word.isidentifier():
            raise InputError(f"expected a macro value, but found {word or 'the end'!r}.")
        if self.accept("("):
            return Tree("call", self.items(")", []), word)
        return Tree("name", data=word)

    def array(self) -> Tree:
        if self.accept("]"):
            return Tree("array")
        first = loop = self.expression()
        mapped = self.accept("for")
        if mapped:
            loop = self.expression()
        if self.accept("when"):
            loop = Tree("when", (loop, self.expression()))
        if loop is first and not mapped:
            return Tree("array", self.items("]", [first]))
        self.expect("]")
        return Tree("comprehension", (first if mapped else _loop_parts(loop)[0], loop))


def _loop_parts(loop: Tree) -> tuple[Tree, Tree, Tree | None]:
    """The names, the array and the filter of `names in array when filter`."""
    header, condition = loop.parts if loop.op == "when" else (loop, None)
    if header.op != "in":
        raise InputError("a loop is written: name in array.")
    return header.parts[0], header.parts[1], condition


def plain_names(trees: tuple[Tree, ...]) -> tuple[str, ...]:
    if any(tree.op != "name" for tree in trees):
        raise InputError("expected a name or a list of names.")
    return tuple(tree.data for tree in trees)


def evaluate_text(text: str) -> Value:
    """The value of an expression that refers to no macro variable."""
    return Evaluator().value(parse(text), {})


class Evaluator:
    """Evaluates trees, and stops when the work for one model passes the limit."""

    def __init__(self) -> None:
        self.steps, self.depth = 0, 0
        self.turns = 1  # of the loops now running, multiplied

    def spend(self, steps: int = 1) -> None:
        self.steps += steps
        if self.steps > MAX_STEPS:
            raise InputError(
                f"macro expansion passed the limit of {MAX_STEPS:,} steps. Is a loop running away?"
            )

    def value(self, tree: Tree, variables: Variables) -> Value:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise InputError(f"macro evaluation is nested over the limit of {MAX_DEPTH}.")
        try:
            result = self._value(tree, variables)
            self.spend(1 if tree.op == "name" else 1 + values.size(result))
        except (ArithmeticError, ValueError, TypeError) as error:
            raise InputError(f"the macro expression has no value ({error}).") from None
        self.depth -= 1
        return result

    def loop(self, tree: Tree, variables: Variables) -> Iterator[None]:
        """Bind the loop's names to each element in turn."""
        target, source, condition = _loop_parts(tree)
        names = plain_names(target.parts if target.op == "tuple" else (target,))
        elements = self.value(source, variables)
        if not isinstance(elements, list):
            raise InputError(f"a loop runs over an array, not over {values.show(elements)[:40]}.")
        outer, self.turns = self.turns, self.turns * len(elements)
        if self.turns > MAX_STEPS:  # Refuse now what is bound to run out later.
            self.spend(self.turns)
        for element in elements:
            self.spend()
            parts = element if len(names) > 1 and isinstance(element, tuple) else (element,)
            if len(parts) != len(names):
                raise InputError(f"{values.show(element)[:40]} does not fit {len(names)} names.")
            variables.update(zip(names, parts, strict=True))
            if condition is None or values.truth(self.value(condition, variables)):
                yield
        self.turns = outer

    def _value(self, tree: Tree, variables: Variables) -> Value:
        op, parts, data = tree
        if op == "literal":
            return data
        if op == "name":
            found = variables.get(data)
            if found is None or isinstance(found, MacroFunction):
                hint = suggest(data, variables)
                raise InputError(f"the macro variable '{data}' is not defined.{hint}")
            return found
        if op == "call":
            return self._call(data, parts, variables)
        if op == "comprehension":
            local: Variables = ChainMap({}, variables)
            return [self.value(parts[0], local) for _ in self.loop(parts[1], local)]
        if op in ("&&", "||"):
            truths = (values.truth(self.value(part, variables)) for part in parts)
            return all(truths) if op == "&&" else any(truths)
        args = [self.value(part, variables) for part in parts]
        match op:
            case "array":
                return args
            case "tuple":
                return tuple(args)
            case ":":
                return values.span(*args)
            case "index":
                return values.index(args[0], args[1:])
            case "cast":
                return values.cast(data, args[0])
            case "sign" if data == "!":
                return not values.truth(args[0])
            case "sign":
                return values.combine(data, 0.0, args[0])
        self.spend(sum(map(values.size, args)) // 100)
        return values.combine(op, *args)

    def _call(self, name: str, parts: tuple[Tree, ...], variables: Variables) -> Value:
        if name == "defined":
            return all(asked in variables for asked in plain_names(parts))
        args = [self.value(part, variables) for part in parts]
        function = variables.get(name)
        if isinstance(function, MacroFunction):
            if len(args) != len(function.arguments):
                raise InputError(f"{name} takes {len(function.arguments)} argument(s).")
            bound = dict(zip(function.arguments, args, strict=True))
            return self.value(function.body, {**variables, **bound})
        if name not in values.FUNCTIONS:
            raise InputError(f"'{name}' is not a macro function.{suggest(name, values.FUNCTIONS)}")
        self.spend(sum(map(values.size, args)) // 100)
        return values.from_python(values.FUNCTIONS[name](*args))

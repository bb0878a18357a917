"""Values of the macro language, and the operators and functions on them."""

import itertools
import math
import operator
from collections.abc import Callable
from typing import Any

from macroround.errors import InputError

MAX_LENGTH = 100_000
MAX_DEPTH = 100

# A boolean, a real, a string, an array (list) or a tuple.
Value = bool | float | str | list[Any] | tuple[Any, ...]


def _round(x: float) -> float:
    return math.copysign(math.floor(abs(x) + 0.5), x)


def _normpdf(x: float, mean: float = 0, deviation: float = 1) -> float:
    return math.exp(-0.5 * ((x - mean) / deviation) ** 2) / (deviation * math.sqrt(2 * math.pi))


def _normcdf(x: float, mean: float = 0, deviation: float = 1) -> float:
    return 0.5 * math.erfc((mean - x) / (deviation * math.sqrt(2)))


_FROM_MATH = "exp log log10 sin cos tan asin acos atan sqrt cbrt floor ceil trunc erf erfc gamma"
FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(math, name) for name in _FROM_MATH.split()},
    "ln": math.log,
    "lgamma": math.lgamma,
    "abs": abs,
    "mod": math.fmod,
    "max": max,
    "min": min,
    "sign": lambda x: (x > 0) - (x < 0),
    "round": _round,
    "normpdf": _normpdf,
    "normcdf": _normcdf,
    "length": len,
    "sum": math.fsum,
    "empty": lambda x: len(x) == 0,
    "isempty": lambda x: len(x) == 0,
    "isboolean": lambda x: isinstance(x, bool),
    "isreal": lambda x: isinstance(x, float),
    "isstring": lambda x: isinstance(x, str),
    "istuple": lambda x: isinstance(x, tuple),
    "isarray": lambda x: isinstance(x, list),
}
CASTS = ("bool", "real", "string", "tuple", "array")

_ORDER = {"<": operator.lt, ">": operator.gt, "<=": operator.le, ">=": operator.ge}
_ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
}


def from_python(value: object) -> Value:
    if isinstance(value, bool | str):
        return value
    if isinstance(value, int | float):
        return float(value)
    if isinstance(value, list | tuple):
        return type(value)(from_python(item) for item in value)
    raise InputError(f"a macro variable is a boolean, number, string or list, not {value!r}.")


def show(value: Value) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, str):
        return value
    inside = ", ".join(show(item) for item in value)
    return f"[{inside}]" if isinstance(value, list) else f"({inside})"


def size(value: Value) -> int:
    """Elements and characters at all depths. Refuses a value over the limit."""
    count, pending = 0, [(value, 1)]
    while pending:
        item, depth = pending.pop()
        if not isinstance(item, bool | float):
            count = _within_limit(count + len(item))
            if depth > MAX_DEPTH:
                raise InputError(f"a macro value is nested over the limit of {MAX_DEPTH}.")
            if not isinstance(item, str):
                pending.extend((inner, depth + 1) for inner in item)
    return count


def _within_limit(length: float) -> int:
    if not length <= MAX_LENGTH:
        raise InputError(f"a macro value is longer than the limit of {MAX_LENGTH:,} elements.")
    return int(length)


def truth(value: Value) -> bool:
    if not isinstance(value, bool | float):
        raise InputError(f"a condition must be a boolean or a number, not {show(value)[:40]}.")
    return bool(value)


def span(first: Value, last: Value, step: Value = 1.0) -> list[float]:
    if not (isinstance(first, float) and isinstance(last, float) and isinstance(step, float)):
        raise InputError("a range is made of numbers.")
    if step == 0:
        raise InputError("a range cannot have a step of 0.")
    count = _within_limit(max(0, (last - first) / step + 1 + 1e-10))
    return [first + index * step for index in range(count)]


def index(value: Value, positions: list[Value]) -> Value:
    """Elements of an array or string, counted from 1."""
    if isinstance(value, bool | float):
        raise InputError(f"{show(value)} has no elements.")
    wanted: list[Any] = [
        p for item in positions for p in (item if isinstance(item, list) else [item])
    ]
    for position in wanted:
        if not isinstance(position, float) or position % 1 or not 1 <= position <= len(value):
            raise InputError(f"index {show(position)} is outside 1 to {len(value)}.")
    items = [value[int(position) - 1] for position in wanted]
    if isinstance(value, str):
        return "".join(items)
    return items[0] if len(items) == 1 else items


def cast(kind: str, value: Value) -> Value:
    if kind == "string":
        return show(value)
    if kind in ("array", "tuple"):
        items = list(value) if isinstance(value, list | tuple) else [value]
        return items if kind == "array" else tuple(items)
    if isinstance(value, list | tuple):
        (only,) = value
        return cast(kind, only)
    if kind == "bool" and value in ("true", "false"):
        return value == "true"
    return bool(float(value)) if kind == "bool" else float(value)


def combine(op: str, a: Value, b: Value) -> Value:
    if op in ("==", "!="):
        return (type(a) is type(b) and a == b) == (op == "==")
    if op == "in" and isinstance(b, list | tuple):
        return a in b
    if type(a) is type(b) and isinstance(a, float | str) and op in _ORDER:
        return _ORDER[op](a, b)
    if isinstance(a, float) and isinstance(b, float) and op in _ARITHMETIC:
        return _ARITHMETIC[op](a, b)
    if isinstance(a, str) and isinstance(b, str) and op == "+":
        return a + b
    if isinstance(a, list) and isinstance(b, list) and op in "+-|&*":
        return _combine_arrays(op, a, b)
    if isinstance(a, list) and isinstance(b, float) and op == "^" and b in range(1, 100):
        return _product([a] * int(b))
    raise InputError(f"'{op}' does not apply to {show(a)[:40]} and {show(b)[:40]}.")


def _combine_arrays(op: str, a: list[Any], b: list[Any]) -> list[Any]:
    if op == "*":
        return _product([a, b])
    if op == "+":
        return a + b
    if op == "-":
        dropped = set(map(repr, b))
        return [item for item in a if repr(item) not in dropped]
    present = set(map(repr, a))
    if op == "|":
        return a + [item for item in b if repr(item) not in present]
    return [item for item in b if repr(item) in present]


def _product(arrays: list[list[Any]]) -> list[Any]:
    _within_limit(math.prod(map(len, arrays)))
    return [
        tuple(part for item in items for part in (item if isinstance(item, tuple) else [item]))
        for items in itertools.product(*arrays)
    ]

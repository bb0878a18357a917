"""Turn expressions into a Python function over numpy arrays.

The generated text is made of numbered slots, numbers and operators. No name or string from a
model file goes into it.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from macroround.language.graph import OPERATIONS, Node, walk

Function = Callable[[Sequence[Any]], list[Any]]

_INFIX = {"+": "+", "-": "-", "*": "*", "/": "/", "^": "**"}
_CALLS = {op: f"f{index}" for index, op in enumerate(OPERATIONS)}
_GLOBALS = {_CALLS[op]: function for op, function in OPERATIONS.items()} | {
    "__builtins__": {},
    "inf": np.inf,
    "nan": np.nan,
}
_DEEPEST_INLINING = 30  # Python's compiler refuses deeply nested brackets.


def compile_function(outputs: Sequence[Node], inputs: Sequence[Node]) -> Function:
    """A function from the values of `inputs` (numpy numbers or arrays) to those of `outputs`.

    An input may be any node. Call the function under `np.errstate`, since it may meet NaN.
    """
    text = {node: f"x{index}" for index, node in enumerate(inputs)}
    lines = [f"[{','.join(text.values())}] = values"]
    nodes = [node for node in walk(outputs, stop=text) if node not in text]
    uses = Counter(arg for node in nodes for arg in node.args) + Counter(outputs)
    depth: Counter[Node] = Counter()
    for node in nodes:
        if node.op == "number":
            text[node] = f"({node.value!r})"
            continue
        text[node] = _operation(node, [text[arg] for arg in node.args])
        depth[node] = 1 + max(depth[arg] for arg in node.args)
        if uses[node] > 1 or depth[node] > _DEEPEST_INLINING:
            slot = f"t{len(lines)}"
            lines.append(f"{slot} = {text[node]}")
            text[node], depth[node] = slot, 0
    lines.append(f"return [{','.join(text[node] for node in outputs)}]")
    namespace: dict[str, Any] = dict(_GLOBALS)
    exec("def function(values):\n " + "\n ".join(lines), namespace)
    return namespace["function"]


def _operation(node: Node, args: list[str]) -> str:
    # Plain numbers go through numpy, where 1/0 is a value and not an exception.
    if node.op in _INFIX and any(arg.op != "number" for arg in node.args):
        return f"({args[0]}{_INFIX[node.op]}{args[1]})"
    return f"{_CALLS[node.op]}({','.join(args)})"

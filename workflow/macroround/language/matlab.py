"""Lines of MATLAB between Dynare's statements. None of them is ever run."""

import re
from dataclasses import dataclass

from macroround.language.vocabulary import MATLAB_THAT_INTERFERES

_STRING = re.compile(r"(?<![\w)\]}.'])'[^']*'|\"[^\"]*\"")
_OPENER = re.compile(r"(?:^|[;,])\s*(?:if|for|parfor|while|switch|try)\b")
_CLOSER = re.compile(r"(?:^|[;,])\s*end(?:if|for|while|switch|_try_catch)?\s*(?=[;,]|$)")
_TARGET = re.compile(
    r"(?:^|[;,])\s*(?:for\s*\(?\s*)?([A-Za-z]\w*|\[[^\]=\[]*\])(?:\([^=;]{0,200})?\s*=(?!=)"
)


@dataclass(frozen=True)
class MatlabLine:
    nesting: int  # control structures opened, less those closed
    assigned: tuple[str, ...]
    interferes: bool
    continues: bool


def inspect(line: str) -> MatlabLine:
    code = _STRING.sub("''", line).split("%")[0].strip()
    return MatlabLine(
        nesting=len(_OPENER.findall(code)) - len(_CLOSER.findall(code)),
        assigned=tuple(name for t in _TARGET.findall(code) for name in re.findall(r"\w+", t)),
        interferes=bool(MATLAB_THAT_INTERFERES.search(code)),
        continues="..." in code,
    )

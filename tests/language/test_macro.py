from pathlib import Path

import pytest

from macroround.errors import InputError
from macroround.language.macro import expand


def expanded(text, path=Path("m.mod"), **defines):
    return " ".join(line.text.strip() for line in expand(text, path, defines).lines).strip()


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("1 + 2*3^2 - -1", "20"),
        ("-2^2", "-4"),
        ("1/3", "0.333333333333333"),
        ("1:4", "[1, 2, 3, 4]"),
        ("[1:2]", "[[1, 2]]"),
        ("6:-2.5:-2", "[6, 3.5, 1, -1.5]"),
        ('"b" in ["a", "b"] && !false', "true"),
        ('"abcdef"[2:4] + "}"', "bcd}"),
        ("[1, 2, 3] - [2] + [9]", "[1, 3, 9]"),
        ("[1, 2] | [2, 3]", "[1, 2, 3]"),
        ("[1, 2] & [2, 3]", "[2]"),
        ("[i in 1:5 when mod(i, 2) == 0]", "[2, 4]"),
        ("[i^2 for i in 1:5 when mod(i, 2) == 0]", "[4, 16]"),
        ("[(j, i + 1) for (i, j) in (1:2)^2]", "[(1, 2), (2, 2), (1, 3), (2, 3)]"),
        ('(real) "1" + 2', "3"),
        ("(string) (3 + 4)", "7"),
        ("(array) 5 + (array) 6", "[5, 6]"),
        ("length([]) + sum([1, 2]) + round(2.5)", "6"),
        ("defined(nothing) || isboolean(0)", "false"),
    ],
)
def test_expressions_as_in_the_manual(expression, value):
    assert expanded(f"@{{{expression}}}") == value


def test_directives():
    text = """
    @#define flag // equals 1
    @#define names = ["a", \\\\
                      "b", "c"]
    @#define twice(x) = x + x
    @#ifndef size
      @#define size = 1
    @#endif
    @#for name in names when name != "b"
      @#if size == 1 && flag
        small_@{twice(name)}
      @#elseif size == 2
        medium_@{name}
      @# else
        large
      @#endif
    @#endfor
    @#ifdef absent
      @#error "never"
    @#endif
    """
    assert expanded(text) == "small_aa small_cc"
    assert expanded(text, size=2) == "medium_a medium_c"
    assert expanded(text, size=3) == "large large"


def test_included_lines_remember_their_file(tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts/one.inc").write_text("\nx_@{n}")
    text = '@#includepath "parts"\n@#for n in 1:2\n@#include "one.inc"\n@#endfor'
    result = expand(text, tmp_path / "m.mod", {})
    assert [(line.text, line.where.line) for line in result.lines if line.text] == [
        ("x_1", 2),
        ("x_2", 2),
    ]
    assert [file.name for file in result.files] == ["m.mod", "one.inc"]


def test_a_circular_include(tmp_path):
    (tmp_path / "a.mod").write_text('@#include "b.mod"')
    (tmp_path / "b.mod").write_text('\n@#include "a.mod"')
    with pytest.raises(InputError, match=r"b.mod:2: circular include: a.mod -> b.mod -> a.mod"):
        expanded('@#include "b.mod"', tmp_path / "a.mod")


LOOP = "@#for i in 1:90000\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n@{absent}", "m.mod:2: the macro variable 'absent' is not defined"),
        ("@#if 1\nx", "m.mod:1: @#if lacks its @#endif"),
        ("@#endfor", "nothing to belong to"),
        ("@#defin x = 1", "Did you mean 'define'"),
        ('@#error "stop " + "here"', "m.mod:1: @#error: stop here"),
        ("@{1/0}", "has no value"),
        ("@{[1][2]}", "index 2 is outside 1 to 1"),
        ('@{1 + "a"}', "'\\+' does not apply"),
        ("@{1", "never closed"),
        ('@#include "absent.mod"', "is not found"),
        ('@{__import__("os")}', "is not a macro function"),
        ("@#for i in 1:1e12\n@#endfor", "limit of 100,000 elements"),
        (LOOP * 3 + "x\n" + "@#endfor\n" * 3, "limit of 1,000,000 steps"),
        (
            '@#define s = "ab"\n@#for i in 1:99\n@#define s = s + s\n@#endfor',
            "limit of 100,000 elements",
        ),
        (
            "@#define a = [1]\n@#for i in 1:99\n@#define a = [a, a]\n@#endfor",
            "limit of 100,000 elements",
        ),
        ("@#define a = [1]\n@#for i in 1:999\n@#define a = [a]\n@#endfor\n@{a}", "limit of"),
        (LOOP + "x" * 1000 + "\n@#endfor", "limit of 20,000,000 characters"),
        ("@#define f(x) = f(x)\n@{f(1)}", "limit of 100"),
        ("@{" + "(" * 5000 + "}", "limit of 100"),
        ("@#if 1\n" * 5000, "limit of 50"),
    ],
    ids=lambda value: value[:30],
)
def test_faults_and_limits(text, message):
    with pytest.raises(InputError, match=message):
        expanded(text)

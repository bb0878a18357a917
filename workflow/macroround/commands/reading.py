"""`read`."""

from pathlib import Path

from macroround.commands import Add, Arguments, print_csv


def register(add: Add) -> None:
    read = add(_read, "read", "print a data file as CSV: series,period,value")
    read.add_argument("file", metavar="FILE", type=Path)
    read.add_argument("--flags", action="store_true", help="add each value's flag and line")


def _read(arguments: Arguments) -> None:
    from macroround.readers import read_file

    content = dict(read_file(arguments.file))  # All of it is checked before any is printed.
    width = 5 if arguments.flags else 3
    rows = ((c, e.date, e.value, e.flag, e.line) for c, s in content.items() for e in s.entries())
    print_csv(["series", "period", "value", "flag", "line"][:width], (row[:width] for row in rows))

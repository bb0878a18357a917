"""The subcommands. Each module with a `register` adds its own.

They import what they need only when they run, so that starting is quick.
"""

import argparse
import csv
import io
import sys
from collections.abc import Callable, Iterable, Sequence

Arguments = argparse.Namespace
Action = Callable[[Arguments], int | None]  # returns the exit status, if it is not 0
Add = Callable[[Action, str, str], argparse.ArgumentParser]  # takes an action, its name and summary


def print_csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    from macroround.files import inert

    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(header)
    writer.writerows([inert(c) if isinstance(c, str) else c for c in row] for row in rows)

"""The `macroround` command. Each subcommand imports what it needs, so that starting is quick."""

import argparse
import csv
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from macroround.errors import MacroroundError, notices_to


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    split = words.index("--") if words[:1] == ["run"] and "--" in words else len(words)
    arguments = _parser().parse_args(
        words[:split], argparse.Namespace(passed_on=words[split + 1 :])
    )
    try:
        with notices_to(lambda text: print(text, file=sys.stderr)):
            return arguments.action(arguments)
    except MacroroundError as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # as after `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="macroround",
        description="Macroeconomic projection rounds, from raw statistics to report tables.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(action: object, name: str, summary: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        sub.set_defaults(action=action)
        return sub

    init = command(_init, "init", "make a project with the bundled data and config")
    init.add_argument("folder", metavar="DIR", type=Path)

    run = command(_run, "run", "build a round of the project in this folder")
    run.usage = "macroround run [ROUND] [-- SNAKEMAKE OPTIONS]"
    run.add_argument(
        "round", metavar="ROUND", nargs="?", help="default: that of config/config.yaml"
    )

    read = command(_read, "read", "print a data file as CSV: series,period,value")
    read.add_argument("file", metavar="FILE", type=Path)
    read.add_argument("--flags", action="store_true", help="add each value's flag and line")

    solve = command(_solve, "solve", "the perfect-foresight path of a model file")
    irf = command(_irf, "irf", "first-order responses to one standard deviation of each shock")
    for sub in (solve, irf):
        sub.add_argument("file", metavar="FILE.mod", type=Path)
        sub.add_argument("--periods", metavar="N", type=int, help="default: as the file says")
        sub.add_argument(
            "-o", "--output", metavar="OUT", type=Path, required=True, help=".csv or .parquet"
        )
        sub.add_argument(
            "-D",
            "--define",
            metavar="NAME=VALUE",
            action="append",
            default=[],
            help="set a macro variable",
        )
        sub.add_argument(
            "--set", metavar="NAME=VALUE", action="append", default=[], help="set a parameter"
        )
    solve.add_argument(
        "--terminal",
        choices=["baseline", "level", "growth", "steady"],
        default="baseline",
        help="what holds after the last period (default: the file's values)",
    )
    return parser


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"macroround {version('macroround')}")
        parser.exit()


def _init(arguments: argparse.Namespace) -> int:
    from macroround.pipeline.shipped import init_project

    init_project(arguments.folder)
    print(f"Made a project in {arguments.folder}. Go there, and build it with: macroround run")
    return 0


def _run(arguments: argparse.Namespace) -> int:
    from macroround.pipeline.launch import run_round

    return run_round(arguments.round, arguments.passed_on)


def _solve(arguments: argparse.Namespace) -> int:
    from macroround import model_commands

    model_commands.solve(arguments)
    return 0


def _irf(arguments: argparse.Namespace) -> int:
    from macroround import model_commands

    model_commands.irf(arguments)
    return 0


def _read(arguments: argparse.Namespace) -> int:
    from macroround.data.readers import read_file
    from macroround.files import inert

    content = dict(read_file(arguments.file))  # All of it is checked before any is printed.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    writer = csv.writer(sys.stdout, lineterminator="\n")
    width = 5 if arguments.flags else 3
    writer.writerow(["series", "period", "value", "flag", "line"][:width])
    for code, series in content.items():
        name = inert(code)
        writer.writerows(
            (name, e.date, e.value, inert(e.flag), e.line)[:width] for e in series.entries()
        )
    return 0

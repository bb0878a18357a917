"""The `macroround` command."""

import argparse
import io
import os
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module

from macroround import commands as subcommands
from macroround.errors import MacroroundError, notices_to


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    split = (
        words.index("--") if words[:1] in (["run"], ["backtest"]) and "--" in words else len(words)
    )
    arguments = _parser().parse_args(
        words[:split], argparse.Namespace(passed_on=words[split + 1 :])
    )
    if isinstance(sys.stdout, io.TextIOWrapper):  # The terminal may lack a letter of users' text.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with notices_to(lambda text: print(text, file=sys.stderr)):
            return arguments.action(arguments) or 0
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

    for module in pkgutil.iter_modules(subcommands.__path__):
        if not module.name.startswith("_"):
            import_module(f"{subcommands.__name__}.{module.name}").register(command)
    return parser


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"macroround {version('macroround')}")
        parser.exit()

"""The default round from nothing, again with nothing to do, and after small edits."""

import tempfile
from itertools import pairwise
from pathlib import Path

from measure import MACROROUND, Usage, machine, measure


def after_edits(folder: Path, name: str, key: str, values: list[str]) -> Usage:
    """The median run, as a key in a config file goes through `values`."""
    file, runs = folder / "config" / f"{name}.yaml", []
    for old, new in pairwise(map(key.format, values)):
        assert old in file.read_text()
        file.write_text(file.read_text().replace(old, new))
        runs.append(measure([*MACROROUND, "run"], folder))
    return sorted(runs)[len(runs) // 2]


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder, run = Path(name), [*MACROROUND, "run"]
        measure([*MACROROUND, "init", "."], folder)
        print(machine())
        print("| Run | Time, and the largest process |\n|---|---|")
        print(f"| From nothing | {measure(run, folder)} |")
        print(f"| Nothing to do | {measure(run, folder, 3)} |")
        scenario = after_edits(folder, "scenarios/demand", "percent: {}", ["10", "5", "6", "7"])
        print(f"| One scenario edited | {scenario} |")
        values = ["2.0", "2.1", "2.2", "2.3"]
        print(
            f"| A target edited | {after_edits(folder, 'judgement/2018Q1', '2018: {}', values)} |"
        )


if __name__ == "__main__":
    main()

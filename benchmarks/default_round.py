"""The default round from nothing, again with nothing to do, and after small edits."""

import tempfile
from pathlib import Path

from measure import MACROROUND, machine, measure


def edit(file: Path, old: str, new: str) -> None:
    assert old in file.read_text()
    file.write_text(file.read_text().replace(old, new))


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder, run = Path(name), [*MACROROUND, "run"]
        measure([*MACROROUND, "init", "."], folder)
        print(machine())
        print("| Run | Time, and the largest process |\n|---|---|")
        print(f"| From nothing | {measure(run, folder)} |")
        print(f"| Nothing to do | {measure(run, folder, 3)} |")
        edit(folder / "config/scenarios/demand.yaml", "percent: 10", "percent: 5")
        print(f"| One scenario edited | {measure(run, folder)} |")
        edit(folder / "config/judgement/2018Q1.yaml", "2018: 2.0", "2018: 2.3")
        print(f"| A target edited | {measure(run, folder)} |")


if __name__ == "__main__":
    main()

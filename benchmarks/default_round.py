"""The default round from nothing, again with nothing to do, and after small edits."""

import tempfile
from pathlib import Path

from measure import MACROROUND, machine, measure


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder, run = Path(name), [*MACROROUND, "run"]
        measure([*MACROROUND, "init", "."], folder)
        print(machine())
        print("| Run | Time, and the largest process |\n|---|---|")
        print(f"| From nothing | {measure(run, folder)} |")
        print(f"| Nothing to do | {measure(run, folder, 3)} |")
        scenario = folder / "config/scenarios/demand.yaml"
        scenario.write_text(scenario.read_text().replace("percent: 10", "percent: 5"))
        print(f"| One scenario edited | {measure(run, folder)} |")
        judgement = folder / "config/judgement/2018Q1.yaml"
        judgement.write_text(judgement.read_text().replace("2018: 2.2", "2018: 2.3"))
        print(f"| A target edited | {measure(run, folder)} |")


if __name__ == "__main__":
    main()

"""The default round from nothing, again with nothing to do, and after an edit to one scenario."""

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


if __name__ == "__main__":
    main()

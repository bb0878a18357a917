"""A round with ten times the series, and with ten times the scenarios."""

import tempfile
from pathlib import Path

import numpy as np

from measure import MACROROUND, Usage, machine, measure

SERIES, SCENARIOS, QUARTERS = 100, 10, 120


def project(series: int, scenarios: int) -> dict[str, str]:
    """Each series has an estimated equation, with its own lag and its neighbour's."""
    names = [f"x{number}" for number in range(series)]
    values = np.random.default_rng(0).normal(size=(QUARTERS, series + 1))
    rows = [
        f"{1990 + t // 4}Q{t % 4 + 1},{','.join(map(str, row))}" for t, row in enumerate(values)
    ]
    equations = [
        f"[name='{x}'] {x} = a{x}*{x}(-1) + b{x}*{other}(-1) + g;"
        for x, other in zip(names, [*names[1:], names[0]], strict=True)
    ]
    read = ["g", *names]
    estimated = ", ".join(f"{x}: {{parameters: [a{x}, b{x}]}}" for x in names)
    shocks = {
        f"config/scenarios/s{n}.yaml": f"title: S\nchanges: {{m: [{{variable: g, level: {n}}}]}}"
        for n in range(scenarios)
    }
    return shocks | {
        "data/raw/made/1/up.csv": "\n".join([f"period,g,{','.join(names)}", *rows]),
        "config/sources/m.yaml": f"steps: [{{name: r, read: {{source: d, series: {read}}}}}]",
        "workflow/models/m/model.mod": f"var {' '.join(names)}; varexo g;\n"
        f"parameters {' '.join(f'a{x} b{x}' for x in names)};\nmodel;\n"
        + "\n".join([*equations, "end;"]),
        "workflow/models/m/model.yaml": "frequency: quarterly\nassumptions: {g: hold}\n"
        f"estimation: {{{estimated}}}",
        "config/rounds/big.yaml": "cutoff: 2019Q4\nhorizon: 2024\ndata: {d: made/1/up.csv}\n"
        "models: {m: {areas: [A], sources: [m]}}\n"
        f"scenarios: {[f's{n}' for n in range(scenarios)]}",
    }


def build(series: int, scenarios: int) -> Usage:
    with tempfile.TemporaryDirectory() as name:
        measure([*MACROROUND, "init", "."], folder := Path(name))
        for file, text in project(series, scenarios).items():
            (folder / file).parent.mkdir(parents=True, exist_ok=True)
            (folder / file).write_text(text)
        return measure([*MACROROUND, "run", "big"], folder)


def main() -> None:
    print(machine())
    print("| Series | Scenarios | Time, and the largest process | Ratios |\n|---|---|---|---|")
    base = None
    for size in ((SERIES, SCENARIOS), (10 * SERIES, SCENARIOS), (SERIES, 10 * SCENARIOS)):
        usage = build(*size)
        base = base or usage
        ratios = f"{usage.seconds / base.seconds:.1f}, {usage.megabytes / base.megabytes:.1f}"
        print(f"| {size[0]:,} | {size[1]} | {usage} | {ratios} |", flush=True)


if __name__ == "__main__":
    main()

"""Projects in scratch folders, built in this process or through the command."""

import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from macroround.config.project import DATA_VARIABLE, open_round
from macroround.periods import Period
from macroround.pipeline.jobs import Job
from macroround.pipeline.shipped import init_project
from macroround.pipeline.stages import perform
from macroround.pipeline.work import Work
from macroround.projection.areas import join_areas
from macroround.store import read_panel, read_parameters, read_wide

ROOT = Path(__file__).resolve().parents[2]


def external_data():
    if not os.environ.get(DATA_VARIABLE):
        pytest.skip(f"needs the published data sets: set {DATA_VARIABLE} (see docs/data.md)")
    return Path(os.environ[DATA_VARIABLE])


def command(*arguments, cwd=None):
    words = [sys.executable, "-m", "macroround", *map(str, arguments)]
    return subprocess.run(words, cwd=cwd, capture_output=True, text=True, check=False)


@dataclass
class Project:
    root: Path
    round: str = ""
    model: str = ""

    @staticmethod
    def shipped(folder):
        init_project(folder)
        return Project(folder)

    @staticmethod
    def toy(folder):
        shutil.copytree(ROOT / "tests" / "toy", folder, dirs_exist_ok=True)
        shutil.copy(ROOT / "Snakefile", folder)
        random, count = np.random.default_rng(1), 96
        spending = 30 * np.exp(np.cumsum(random.normal(0.005, 0.02, count)))
        rate = 0.03 + np.cumsum(random.normal(0, 0.002, count))
        consumption = (
            2.3 * spending**0.3 * 30**0.7 * np.exp(np.cumsum(random.normal(0.0035, 0.003, count)))
        )
        periods = [str(Period.parse("2000Q1") + step) for step in range(count)]
        path = folder / "data/raw/office/2024/accounts.csv"
        path.parent.mkdir(parents=True)
        table = {"period": periods, "C": consumption, "G": spending, "R": rate}
        pd.DataFrame(table).to_csv(path, index=False)
        return Project(folder, "now", "toy")

    def copy(self, folder):
        shutil.copytree(self.root, folder, dirs_exist_ok=True)
        return Project(folder, self.round, self.model)

    def edit(self, file, old, new, after=""):
        text = (self.root / file).read_text()
        start = text.index(old, text.index(after))
        (self.root / file).write_text(text[:start] + new + text[start + len(old) :])
        return self

    @property
    def config(self):
        return open_round(self.root, self.round)

    def work(self, stage, scenario=""):
        return Work(Job(self.config, stage, self.model, scenario), lambda _: None)

    def build(self, round_="", model="", stages=("clean", "estimate", "baseline")):
        self.round, self.model = round_ or self.round, model or self.model
        for stage in stages:
            perform(self.work(stage))
        return self

    def joint_model(self, areas=None):
        """The areas as one system, and their data."""
        config = self.config.models[self.model]
        model = join_areas(
            config, read_parameters(self.file("parameters")), areas or config.run.areas
        )
        return model, read_panel(self.file("data"))

    def solution(self):
        return read_wide(self.file("solution"))

    def scenario(self, name):
        perform(self.work("scenario", name))
        return self.table(f"scenarios/{name}")

    def file(self, name):
        return self.root / "results" / self.round / self.model / f"{name}.parquet"

    def table(self, name):
        return pd.read_parquet(self.file(name))

    def wide(self, name, area, values="value"):
        table = self.table(name)
        return table[table.area == area].pivot(
            index="period", columns=table.columns[1], values=values
        )

    def estimates(self, area, name="estimates"):
        table = self.table(name)
        return table[table.area == area].set_index("parameter")

    def run(self, *arguments):
        return command("run", *arguments, cwd=self.root)

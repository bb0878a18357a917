"""A round of the toy model, as each format froze it. Add an archive for a new format; change none."""

import shutil
from pathlib import Path

import pandas as pd
import pytest

from support.projects import TOY_ROUND, Project


@pytest.fixture(params=sorted(Path(__file__).parent.glob("*.zip")), ids=lambda path: path.stem)
def restored(request, tmp_path):
    (tmp_path / "frozen").mkdir()
    shutil.copy(request.param, tmp_path / "frozen/now.zip")
    project = Project(tmp_path, "now", "toy")
    result = project.cli("verify", "now", "--restore")
    assert result.returncode == 0, result.stderr
    return project


def test_its_numbers_are_explained(restored):
    projected = restored.cli("explain", "now", "toy", "NO", "C", "2024Q1").stdout
    assert "C 2024Q1 = 102.5010673 (projection)" in projected and "by Bûreau" in projected
    assert (
        "accounts.csv, line 49" in restored.cli("explain", "now", "toy", "NO", "C", "2023Q4").stdout
    )


def test_its_files_build_a_round_that_follows_it(restored):
    text = (restored.root / TOY_ROUND).read_text().replace("previous: old", "previous: now")
    restored.write("config/rounds/later.yaml", text.replace("judgement: [now]", "")).finish("later")
    parts = restored.table("revisions").query("variable == 'C' and period == '2024Q1'")
    parts = pd.Series(parts.value.to_numpy(), parts.cause)
    assert parts[["total", "judgement"]].tolist() == pytest.approx([-0.8583969] * 2, abs=1e-5)

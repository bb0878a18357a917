"""Every form of INTERLINK's text is valid Dynare."""

import shutil
import subprocess

import pytest

from support.dynare import needs_dynare
from support.projects import ROOT


@needs_dynare
@pytest.mark.parametrize(
    "defines", ["PER_YEAR=4", "PER_YEAR=1 ENERGY=1", "ENERGY=1 BY_SEX=1 TABLE_9=1"]
)
def test_dynare_reads_it(tmp_path, defines):
    folder = shutil.copytree(ROOT / "workflow/models/interlink", tmp_path / "interlink")
    words = ["dynare-preprocessor", "model.mod", *(f"-D{word}" for word in defines.split())]
    done = subprocess.run(words, cwd=folder, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr

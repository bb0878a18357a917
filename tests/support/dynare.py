"""Run Dynare on a model file. It is a peer, so tests that need it skip where it is absent."""

import shutil
import subprocess

import numpy as np
import pandas as pd
import pytest
from scipy.io import loadmat

needs_dynare = pytest.mark.skipif(
    not (shutil.which("octave") and shutil.which("dynare-preprocessor")),
    reason="needs Dynare on Octave: apt-get install dynare",
)


def run_dynare(path, *defines):
    """Dynare's `M_` and `oo_` after running the file."""
    call = " ".join(
        ["dynare", path.name, "nolog", "nograph", "nostrict", *(f"-D{d}" for d in defines)]
    )
    done = subprocess.run(
        ["octave", "--no-gui", "--quiet", "--eval", f"{call}; save -v6 out.mat M_ oo_"],
        cwd=path.parent,
        capture_output=True,
        text=True,
        check=False,
        timeout=600,
    )
    assert (path.parent / "out.mat").exists(), done.stdout[-2000:] + done.stderr[-2000:]
    saved = loadmat(path.parent / "out.mat", simplify_cells=True)
    return saved["M_"], saved["oo_"]


def names_of(model):
    return list(np.atleast_1d(model["endo_names"]))[: int(model["orig_endo_nbr"])]


def dynare_path(path, periods, *defines):
    model, results = run_dynare(path, *defines)
    assert results["deterministic_simulation"]["status"]
    names, first = names_of(model), int(model["maximum_lag"])
    values = np.atleast_2d(results["endo_simul"])[: len(names), first : first + periods]
    return pd.DataFrame(values.T, range(1, periods + 1), names)


def solving(periods, options=""):
    return (
        f"\nperfect_foresight_setup(periods={periods});\n"
        f"perfect_foresight_solver({options}tolf=1e-10, tolx=1e-10);\n"
    )

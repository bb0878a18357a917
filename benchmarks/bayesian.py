"""The Calvo DSGE on the paper's sample, here and in Dynare: the mode search and a chain."""

import argparse
import re
import shutil
import sys
import tempfile
import time
from pathlib import Path

import pandas as pd
from scipy.io import savemat

from macroround.estimate.bayesian.chains import Sampler
from macroround.estimate.bayesian.interface import posterior_on
from macroround.estimate.bayesian.mode import curvature_at, find_mode
from macroround.estimate.bayesian.observations import filter_settings
from macroround.language.parser import read_model
from macroround.solve.experiment import replay
from measure import MACROROUND, machine, measure, octave_blas

DRAWS = 2000
# Dynare can centre only on the whole sample, so both do that.
ESTIMATION = (
    "estimation(datafile='sample.mat', presample=15, lik_init=2, prefilter=1, "
    "plot_priors=0, nograph, nodiagnostic, mh_replic=0, mode_compute={});\n"
)
# The chain is Dynare's own sampler, without the summaries that its command would add.
OCTAVE = """dynare model.mod nolog nograph nostrict;
load model/Output/model_mode.mat;
bounds = prior_bounds(bayestopt_, options_.prior_trunc);
options_.qz_criterium = 1 + 1e-6;
printf('\\nREACHED %f\\n', oo_.posterior.optimization.log_density);
options_.mh_replic = {draws}; options_.mh_nblck = 1; options_.mh_jscale = 0.35;
bayestopt_.jscale(:) = 0.35;
[sampler, options_, bayestopt_] = check_posterior_sampler_options([], options_, bounds, bayestopt_);
sampler.invhess = inv(hh);
[sampler, options_, bayestopt_] = ...
    check_posterior_sampler_options(sampler, options_, bounds, bayestopt_);
tic;
posterior_sampler('dsge_likelihood', sampler.proposal_distribution, xparam1, sampler, bounds, ...
    dataset_, dataset_info, options_, M_, estim_params_, bayestopt_, oo_);
printf('\\nCHAIN %f\\n', toc);
"""


def ours() -> None:
    """In the scratch folder. The search includes the Hessian, as Dynare's does."""
    started = time.perf_counter()
    experiment = replay(read_model(Path("model.mod")), "estimation")
    settings = filter_settings(experiment.options)
    posterior, _ = posterior_on(experiment, pd.read_csv("sample.csv"), settings)
    mode = find_mode(posterior, 1, 0)
    covariance = curvature_at(posterior, mode.x).covariance
    print(f"SEARCH {time.perf_counter() - started}\nREACHED {mode.log_posterior}")
    blocks = Sampler(posterior, mode.x, covariance, [0]).blocks(2 * DRAWS)
    next(blocks)  # with the tuning
    started = time.perf_counter()
    drawn = len(next(blocks).draws)
    print(f"CHAIN {(time.perf_counter() - started) * DRAWS / drawn}")


def row(label: str, output: str) -> str:
    found = {k: float(v) for k, v in re.findall(r"^(SEARCH|REACHED|CHAIN) (\S+)", output, re.M)}
    search, rate = found["SEARCH"], DRAWS / found["CHAIN"]
    return f"| {label} | {search:.1f} s | {found['REACHED']:.3f} | {rate:.0f} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("optimisers", nargs="*", default=["4"], help="Dynare's mode_compute")
    optimisers = parser.parse_args().optimisers
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        measure([*MACROROUND, "init", "."], folder)
        measure(
            [sys.executable, "-m", "macroround.pipeline", "dsge_paper", "clean", "dsge"], folder
        )
        data = pd.read_parquet(folder / "results/dsge_paper/dsge/data.parquet")
        data = data.pivot(index="period", columns="variable", values="value").loc["1970Q2":]
        work = shutil.copytree(folder / "workflow/models/dsge", folder / "work")
        data.to_csv(work / "sample.csv", index=False)
        savemat(work / "sample.mat", {name: data[[name]].to_numpy() for name in data})
        text = (work / "model.mod").read_text()
        (work / "peer.m").write_text(OCTAVE.format(draws=DRAWS))
        print(f"{machine()}; {octave_blas()}")
        print("| | Mode and Hessian | Log posterior | Draws a second |\n|---|---|---|---|")
        for number, optimiser in enumerate(optimisers):
            timed = f"tic;\n{ESTIMATION.format(optimiser)}printf('\\nSEARCH %f\\n', toc);\n"
            (work / "model.mod").write_text(f"{text}\n{timed}")
            if not number:
                print(row("macroround", measure([sys.executable, __file__, "--ours"], work).output))
            there = measure(["octave", "--no-gui", "--quiet", "peer.m"], work)
            print(row(f"Dynare, mode_compute={optimiser}", there.output), flush=True)


if __name__ == "__main__":
    ours() if sys.argv[1:] == ["--ours"] else main()

"""A Bayesian model's chains and their summary, and the responses in a study."""

import hashlib
import json
import math
import shutil

import numpy as np

from macroround import store
from macroround.config.texts import read_area_model
from macroround.errors import context
from macroround.estimate.bayesian.chains import Sampler
from macroround.estimate.bayesian.checkpoints import run_chain
from macroround.estimate.bayesian.mode import curvature_at
from macroround.estimate.bayesian.procedure import set_up
from macroround.estimate.bayesian.responses import figure_rows
from macroround.estimate.bayesian.summaries import summarise
from macroround.pipeline.catalogue import code_digest
from macroround.pipeline.work import Work
from macroround.projection.areas import qualify, unqualify


def chain(work: Work) -> None:
    job, config, output = work.job, work.model, work.job.outputs["chain"]
    data, modes = (
        store.read_panel(work.table("data")),
        store.read_parameters(work.table("estimates")),
    )
    key = hashlib.sha256(json.dumps([work.lineage, job.settings, code_digest("chain")]).encode())
    saved, names, blocks = output.with_suffix(".checkpoints"), [], {}
    for number, area in enumerate(config.run.areas):
        problem = set_up(config, read_area_model(config, area), data[area])
        density, mode = problem.posterior, problem.point(modes[area])
        seed = (job.config.round.seed, number, int(job.item))
        sampler = Sampler(density, mode, curvature_at(density, mode).covariance, seed)
        blocks[area] = run_chain(
            sampler, config.run.draws, saved / area, key.hexdigest(), work.progress
        )
        names += [qualify(name, area) for name in ("log posterior", *density.names)]
    scales = {area: block.scale for area, block in blocks.items()}
    draws = np.hstack([block.draws for block in blocks.values()])
    store.write_matrix(output, names, draws, {"inputs": work.lineage, "scales": scales})
    shutil.rmtree(saved, ignore_errors=True)


def posterior(work: Work) -> None:
    config, rows = work.model, []
    tables = [store.read_matrix(job.outputs["chain"]) for job in work.job.upstream]
    names, chains = [unqualify(name) for name in tables[0][0]], np.array([t[1] for t in tables])
    for area in config.run.areas:
        own, column = (
            [i for i, pair in enumerate(names) if pair[1] == area],
            config.published_column(area),
        )
        summary = summarise(chains[:, :, own])
        for index, name in enumerate(names[i][0] for i in own[1:]):
            printed = iter(config.published.posterior.get(name, {}).get(column, ()))
            for statistic, values in summary.by_unknown.items():
                rows.append((area, name, statistic, values[index], next(printed, math.nan)))
        paper = config.published.statistics.get("posterior", {}).get("harmonic_mean", {})
        rows.append((area, "", "harmonic_mean", summary.harmonic_mean, paper.get(column, math.nan)))
        rows.append((area, "", "acceptance", summary.acceptance, math.nan))
    work.write("posterior", ("area", "parameter", "statistic", "value", "published"), rows)


def responses(work: Work) -> None:
    config, file = work.model, work.job.config.table_file
    assert config.study
    modes = {
        key: store.read_parameters(file(variant.name, "estimates"))[config.run.areas[0]]
        for key, variant in config.variants.items()
    }
    with context(config.folder.study(config.run.study or "")):
        rows = [row for f in config.study.responses for row in figure_rows(config, f, modes)]
    work.write("responses", ("figure", "line", "panel", "period", "value"), rows)

"""The forecasts from each past cut-off, and their track record."""

import math
from collections import defaultdict

from macroround import store
from macroround.data.formulas import compute
from macroround.errors import MacroroundError
from macroround.periods import Period
from macroround.pipeline.work import Work
from macroround.projection.backtest.accuracy import Case, accuracy
from macroround.projection.backtest.origin import forecasts
from macroround.projection.measures import Measured

FAILED = "failed"


def origin(work: Work) -> None:
    """An origin at which a model fails is recorded, with the reason as its indicator."""
    config, cutoff, rows = work.job.config, Period.parse(work.job.item), []
    for name, model in config.backtested.items():
        if cutoff.last_complete(model.spec.frequency).last("quarterly") == cutoff:
            try:
                rows += [(name, *row) for row in forecasts(config, name, cutoff)]
            except MacroroundError as error:
                work.progress(f"{name} fails: {error}")
                rows.append(
                    (name, "", str(error).replace(f"{config.root}/", ""), "", FAILED, math.nan)
                )
    work.write("origin", ("model", "area", "indicator", "period", "statistic", "value"), rows)


def track(work: Work) -> None:
    config, failures = work.job.config, []
    found: dict[tuple[str, str, str], dict[tuple[str, str], dict[str, float]]] = defaultdict(
        lambda: defaultdict(dict)
    )
    for job in (job for job in work.job.upstream if job.stage == "origin"):
        for r in store.read_table(job.outputs["origin"]).records:
            if r["statistic"] == FAILED:
                failures.append((r["model"], job.item, r["indicator"]))
            else:
                found[r["model"], r["area"], r["indicator"]][job.item, r["period"]][
                    r["statistic"]
                ] = r["value"]
    cases = []
    for (name, area, label), own in found.items():
        model, history = (
            config.models[name],
            store.read_panel(config.table_file(name, "without_judgement")),
        )
        indicator = model.report.indicators[label]
        series = compute(indicator.formula, history[area])
        actual = Measured(
            series.start, series.between(series.start, model.last_data).values[:, None]
        )
        for (cutoff, text), values in own.items():
            period = Period.parse(text)
            outcome = actual.shown(indicator, period, period.per_year)[0]
            cases.append(Case(name, area, label, Period.parse(cutoff), period, outcome, values))
    split = config.round.backtest.split if config.round.backtest else None
    columns = ("model", "area", "indicator", "origins", "horizon", "statistic", "value")
    work.write("accuracy", columns, accuracy(cases, split))
    work.write("failures", ("model", "origin", "reason"), failures)

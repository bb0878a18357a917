"""Estimation."""

from macroround import store
from macroround.estimate.rows import EquationRow, ParameterRow, StatisticRow
from macroround.estimate.run import estimate_run
from macroround.pipeline.work import Work


def estimate(work: Work) -> None:
    data, seed = store.read_panel(work.table("data")), work.job.config.round.seed
    by_area = estimate_run(work.model, data, seed, work.progress)
    results = by_area.values()
    work.write("estimates", ParameterRow._fields, (r for x in results for r in x.estimates))
    work.write("parameters", ParameterRow._fields, (r for x in results for r in x.simulated))
    work.write("statistics", StatisticRow._fields, (r for x in results for r in x.statistics))
    work.write("equations", EquationRow._fields, (r for x in results for r in x.equations))
    draws = (
        (area, number, *pair)
        for area, own in by_area.items()
        for number, values in enumerate(own.draws, 1)
        for pair in values.items()
    )
    work.write("parameter_draws", ("area", "draw", "parameter", "value"), draws)

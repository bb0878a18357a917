"""Estimate all of a run's areas."""

from collections.abc import Callable, Mapping

from macroround.config.runs import ModelConfig
from macroround.config.texts import read_area_model
from macroround.estimate.rows import AreaEstimates
from macroround.series import Panel


def estimate_run(
    config: ModelConfig,
    data: Panel,
    seed: int,
    progress: Callable[[str], None] = lambda _: None,
    with_statistics: bool = True,
) -> dict[str, AreaEstimates]:
    """Each method is imported only if it is used, since that is much of a job's time."""
    done: dict[str, AreaEstimates] = {}
    lenders = set(config.spec.borrowed.values())
    for number, area in enumerate(sorted(config.run.areas, key=lambda a: a not in lenders), 1):
        progress(f"{area} ({number} of {len(config.run.areas)})")
        model = read_area_model(config, area)
        if config.spec.bayesian:
            from macroround.estimate.bayesian.procedure import estimate_mode

            done[area] = estimate_mode(config, model, data[area], area, seed, progress)
        else:
            from macroround.estimate.procedure import estimate_area

            done[area] = estimate_area(config, model, data[area], area, done, seed, with_statistics)
    return {area: done[area] for area in config.run.areas}


def values_of(estimates: Mapping[str, AreaEstimates]) -> dict[str, dict[str, float]]:
    """The parameters to simulate with, by area."""
    return {a: {row.parameter: row.value for row in own.simulated} for a, own in estimates.items()}

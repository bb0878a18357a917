"""Project any kind of model, for each of a run's groups of areas."""

from collections.abc import Iterable, Iterator, Mapping

from macroround.config.runs import ModelConfig
from macroround.projection import baseline, ragged
from macroround.projection.areas import JointModel, groups_of, join_areas
from macroround.projection.baseline import Baseline, Checks
from macroround.projection.totals import add_up_areas
from macroround.series import Panel

Parameters = Mapping[str, Mapping[str, float]]  # by area


def joint_models(config: ModelConfig, parameters: Parameters) -> Iterator[JointModel]:
    return (join_areas(config, parameters, group) for group in groups_of(config))


def without_judgement(
    model: JointModel, data: Panel, with_checks: bool = False
) -> tuple[Baseline, Checks]:
    if model.config.spec.bayesian:  # Its smoother copes with a ragged edge.
        from macroround.projection import smoothed_baseline

        return smoothed_baseline.project(model, data)
    whole = data if model.config.spec.steady_state else ragged.completed(model, data)
    return baseline.project(model, whole, with_checks)


def merged(baselines: Iterable[Baseline]) -> Baseline:
    whole = Baseline({}, {}, {})
    for own in baselines:
        whole.variables.update(own.variables)
        whole.add_factors.update(own.add_factors)
        whole.solution.update(own.solution)
    return whole


def part_of(whole: Baseline, model: JointModel) -> Baseline:
    factors = {area: own for area, own in whole.add_factors.items() if area in model.files}
    return Baseline({area: whole.variables[area] for area in model.files}, factors, whole.solution)


def with_total(config: ModelConfig, panel: Panel) -> Panel:
    name = config.run.total
    return panel | {name: add_up_areas(config.spec.totals, panel)} if name else panel

"""The baseline, and all that is solved around it."""

from collections import defaultdict

import numpy as np

from macroround import store
from macroround.errors import SolveError, context
from macroround.pipeline.work import Work
from macroround.projection.areas import groups_of, join_areas
from macroround.projection.bands import band_rows, event_rows, fan_rows
from macroround.projection.baseline import Baseline
from macroround.projection.judgement import Judge
from macroround.projection.run import joint_models, merged, part_of, with_total, without_judgement
from macroround.projection.scenarios import concerns, run_scenario
from macroround.projection.stochastic import Simulated, simulate
from macroround.series import Panel, Series


def baseline(work: Work) -> None:
    config, data = work.model, store.read_panel(work.table("data"))
    free, judged, checks, effects = [], [], [], []
    for model in joint_models(config, store.read_parameters(work.table("parameters"))):
        work.progress(areas := " ".join(model.files))
        result, found = without_judgement(model, data, with_checks=True)
        checks.append((areas, "history_error", found.history_error, found.history_from))
        checks.append((areas, "largest_root", found.largest_root, found.root_detail))
        free.append(result)
        if any(entry.area in model.files for entry in config.judgement):
            result = (judge := Judge(model, result)).judged()
            effects += [
                (area, name, str(period), entry, value)
                for entry, panel in judge.effects(result).items()
                for area, own in panel.items()
                for name, series in own.items()
                for period, value, _ in series.observations()
            ]
        judged.append(result)
    outputs, last_data, whole = work.job.outputs, config.last_data, merged(judged)
    for name, own in (("baseline", whole), ("without_judgement", merged(free))):
        store.write_panel(outputs[name], with_total(config, own.variables), work.lineage, last_data)
    store.write_panel(
        outputs["add_factors"], whole.add_factors, work.lineage, last_data, "equation"
    )
    store.write_wide(outputs["solution"], whole.solution, work.lineage)
    work.write("judgement", ("area", "variable", "period", "entry", "value"), effects)
    work.write("checks", ("area", "check", "value", "detail"), checks)


def scenario(work: Work) -> None:
    job, config = work.job, work.model
    changes, first = job.config.scenarios[job.item].changes[config.model], config.last_data + 1
    baseline, solution = (
        store.read_panel(work.table("baseline")),
        store.read_wide(work.table("solution")),
    )
    parameters = store.read_parameters(work.table("parameters"))
    outcome = {area: baseline[area] for area in config.run.areas}
    with context(job.config.scenario_file(job.item)):
        groups = [
            group for group in groups_of(config) if concerns(changes, group, config.run.areas)
        ]
        for model in (join_areas(config, parameters, group) for group in groups):
            for area, own in run_scenario(model, solution, changes).items():
                outcome[area] = {
                    n: baseline[area][n].continued(first, s.values) for n, s in own.items()
                }
    periods = [str(period) for period in first.through(config.horizon)]
    rows = (
        (area, name, period, value, base, value - base)
        for area, own in with_total(config, outcome).items()
        for name, series in own.items()
        for period, value, base in zip(
            periods,
            *(
                s.between(first, config.horizon).values.tolist()
                for s in (series, baseline[area][name])
            ),
            strict=True,
        )
    )
    units = {area: {name: s.unit for name, s in own.items()} for area, own in baseline.items()}
    work.write(
        "scenario", ("area", "variable", "period", "value", "baseline", "deviation"), rows, units
    )


def decomposition(work: Work) -> None:
    from macroround.projection.outlook import Outlook

    data, judged, free = (
        store.read_panel(work.table(n)) for n in ("data", "baseline", "without_judgement")
    )
    rows = []
    for model in joint_models(work.model, store.read_parameters(work.table("parameters"))):
        area = (outlook := Outlook(model, data)).area
        for name, causes in outlook.decomposition().items():
            if work.model.judgement:
                after, before = (
                    p[area][name].between(outlook.start, work.model.horizon) for p in (judged, free)
                )
                causes["judgement"] = Series.observed(outlook.start, after.values - before.values)
            rows += [
                (area, name, str(p), c, x)
                for c, s in causes.items()
                for p, x, _ in s.observations()
            ]
    work.write("decomposition", ("area", "variable", "period", "cause", "value"), rows)


def uncertainty(work: Work) -> None:
    config, centre = work.model, store.read_panel(work.table("baseline"))
    tables: dict[str, list[tuple[object, ...]]] = defaultdict(list)
    for area, results in _simulations(work, centre).items():
        whole = [result.draws[area] for result in results if result.draws]
        draws = {
            name: np.hstack([own[name] for own in whole]) for name in (whole[0] if whole else ())
        }
        failed = sum(result.failed for result in results)
        tables["replications"] += [
            (area, "asked", config.run.replications),
            (area, "failed", failed),
        ]
        if failed:
            work.progress(
                f"{area}: {failed} of {config.run.replications} replications have no solution"
            )
        if failed < config.run.replications:
            tables["bands"] += [(area, *row) for row in band_rows(config, draws)]
            tables["fans"] += [(area, *row) for row in fan_rows(config, centre[area], draws)]
            tables["probabilities"] += [
                (area, *row) for row in event_rows(config, centre[area], draws)
            ]
    for name, columns in {
        "bands": "area variable period quantile value",
        "fans": "area indicator period quantile value",
        "probabilities": "area event period value",
        "replications": "area statistic value",
    }.items():
        work.write(name, columns.split(), tables[name])


def _simulations(work: Work, centre: Panel) -> dict[str, list[Simulated]]:
    """By area. Each draw of the parameters has its own baseline and share of replications."""
    config, data = work.model, store.read_panel(work.table("data"))
    sets: dict[str, dict[str, dict[str, float]]] = defaultdict(lambda: defaultdict(dict))
    for row in store.read_table(work.table("parameter_draws")).records:
        sets[row["draw"]][row["area"]][row["parameter"]] = row["value"]
    stored = Baseline(
        centre,
        store.read_panel(work.table("add_factors"), "equation"),
        store.read_wide(work.table("solution")),
    )
    choices = [*sets.values()][: config.run.replications] or [
        store.read_parameters(work.table("parameters"))
    ]
    found = defaultdict(list)
    for number, parameters in enumerate(choices):
        count = len(range(number, config.run.replications, len(choices)))
        for group, model in enumerate(joint_models(config, parameters)):
            random = np.random.default_rng([work.job.config.round.seed, group, number])
            try:
                own = (
                    Judge(model, without_judgement(model, data)[0]).judged()
                    if sets
                    else part_of(stored, model)
                )
                result = simulate(model, own, data, count, random)
            except SolveError:
                result = Simulated({}, count)
            for area in model.files:
                found[area].append(result)
    return found

"""The change since an earlier round."""

from collections.abc import Callable
from pathlib import Path

from macroround import store
from macroround.audit.manifest import check_unaltered
from macroround.config.project import RoundConfig
from macroround.files import sha256
from macroround.pipeline.work import Work
from macroround.projection.revisions.mixes import Mixes, Pair, solve_mixes
from macroround.projection.revisions.shares import Revision, revise
from macroround.projection.run import Parameters


def parameters_of(config: RoundConfig, name: str) -> Parameters:
    """As stored if the round is built. Else it is estimated here, and none of its files is made."""
    if config.is_built:
        return store.read_parameters(check_unaltered(config, config.table_file(name, "parameters")))
    from macroround.data.run import clean, read_sources
    from macroround.estimate.run import estimate_run, values_of

    model = config.models[name]
    data = clean(model, read_sources(config, model), config.round.cutoff).data
    return values_of(estimate_run(model, data, config.round.seed, with_statistics=False))


def mixes(work: Work) -> None:
    old, name = work.job.earlier, work.job.model
    assert old
    parameters = parameters_of(old, name), store.read_parameters(work.table("parameters"))
    found = solve_mixes(Pair((old, work.job.config), name, parameters), lambda _: None)
    found.write(work.job.outputs["mixes"], work.lineage, parameters[0])


def revisions(work: Work) -> None:
    old, (found, earlier) = work.job.earlier, Mixes.read(work.table("mixes"))
    assert old
    parameters = earlier, store.read_parameters(work.table("parameters"))
    revision = _revision(Pair((old, work.job.config), work.job.model, parameters), found)
    write_revision(revision, *work.job.outputs.values(), lineage=work.lineage)


def compared(
    old: RoundConfig, new: RoundConfig, name: str, progress: Callable[[str], None]
) -> tuple[Path, Path]:
    """The files by variable and by indicator. They are made here if the workflow does not."""
    is_own = new.round.previous == old.name
    is_apart = not is_own and (new.round.previous or new.archive.exists())
    folder = new.results.with_name(f"{new.name}.from.{old.name}") if is_apart else new.results
    files = folder / name / "revisions.parquet", folder / name / "revised_indicators.parquet"
    if not is_own:
        pair = Pair((old, new), name, (parameters_of(old, name), parameters_of(new, name)))
        found = solve_mixes(pair, lambda text: progress(f"{name}: {text}"))
        inputs = [own.table_file(name, "baseline") for own in (old, new) if own.is_built]
        lineage = {new.portable_name(file): sha256(file) for file in inputs}
        write_revision(_revision(pair, found), *files, lineage=lineage)
    return files


def _revision(pair: Pair, found: Mixes) -> Revision:
    (old, new), name = pair.rounds, pair.name
    reaches = old.is_built and old.models[name].horizon >= pair.sides[0].horizon
    before = (
        store.read_panel(check_unaltered(old, old.table_file(name, "baseline")))
        if reaches
        else None
    )
    return revise(pair, found, before, store.read_panel(new.table_file(name, "baseline")))


def write_revision(
    revision: Revision, variables: Path, indicators: Path, *, lineage: dict[str, str]
) -> None:
    new = revision.outcomes[frozenset(revision.causes)]
    units = {area: {name: series.unit for name, series in own.items()} for area, own in new.items()}
    for path, key, rows in (
        (variables, "variable", revision.by_variable()),
        (indicators, "indicator", revision.by_indicator()),
    ):
        store.write_table(
            path, ("area", key, "period", "cause", "value"), rows, units, {"inputs": lineage}
        )

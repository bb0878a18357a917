"""A scenario: the baseline solved again, with some variables changed."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from macroround.config.scenarios import Change
from macroround.errors import InputError, context, suggest
from macroround.language.definitions import subject
from macroround.periods import Period
from macroround.projection.areas import JointModel, qualify, unqualify
from macroround.projection.baseline import Baseline, joint_series
from macroround.projection.history import to_paths
from macroround.solve.plan import Entry, Fix, Shock
from macroround.solve.simulation import Simulator
from macroround.solve.system import Paths, add_factor_name


class ScenarioRow(NamedTuple):
    area: str
    variable: str
    period: Period
    value: float
    baseline: float
    deviation: float  # value less baseline


def run_scenario(
    model: JointModel, baseline: Baseline, changes: Sequence[Change]
) -> list[ScenarioRow]:
    """Changes apply in order, each to the outcome of those before it."""
    first, last = model.config.last_data + 1, model.config.horizon
    reference = to_paths(model.system, joint_series(baseline), first, last)
    wanted = reference.copy()
    instruments: dict[tuple[str, int], str] = {}
    for number, change in enumerate(changes, 1):
        with context(f"change {number}"):
            instruments.update(_apply(change, model, wanted, first))
    plan = list(_as_plan(model, reference, wanted, instruments))
    paths = Simulator(model.system).run(reference, plan).paths
    factors = set(map(add_factor_name, model.behavioural))
    rows = []
    for name in model.system.names:
        if name not in factors:
            variable, area = unqualify(name)
            for column, period in enumerate(first.through(last), paths.first):
                value, base = paths[name][column, 0], reference[name][column, 0]
                rows.append(ScenarioRow(area, variable, period, value, base, value - base))
    return rows


def _as_plan(
    model: JointModel, reference: Paths, wanted: Paths, instruments: dict[tuple[str, int], str]
) -> Iterator[Entry]:
    for name in model.system.exogenous:
        if (distance := (wanted[name] - reference[name])[reference.span, 0]).any():
            yield Shock(name, distance)
    for (name, column), instrument in instruments.items():
        start = column - reference.first + 1
        yield Fix(name, wanted[name][column, 0], start=start, instrument=instrument)


def _apply(
    change: Change, model: JointModel, paths: Paths, first: Period
) -> Iterator[tuple[tuple[str, int], str]]:
    """Write a change into `paths`. Yields each endogenous cell it fixes, and the instrument."""
    start = _position(change.first, first, is_start=True)
    stop = (
        paths.periods if change.last is None else _position(change.last, first, is_start=False) + 1
    )
    if not 0 <= start < min(stop, paths.periods):
        raise InputError(
            f"the window from {first + start} to {first + stop - 1} must run forwards, and start "
            f"within the projection, {first} to {first + paths.periods - 1}."
        )
    columns = range(paths.first + start, paths.first + min(stop, paths.periods))
    for area in change.areas or model.files:
        if area not in model.files:
            raise InputError(f"'{area}' is not an area of the round.{suggest(area, model.files)}")
        name = _variable(change.variable, area, model)
        values = paths[name][columns.start : columns.stop]
        if change.level is not None:
            values[:] = change.level
        else:
            values[:] = values * (1 + (change.percent or 0) / 100) + (change.absolute or 0)
        if name in model.system.endogenous:
            instrument = _instrument(change, area, model)
            yield from (((name, column), instrument) for column in columns)
        elif change.instrument:
            raise InputError(f"'{change.variable}' is exogenous, so it needs no instrument.")


def _position(date: int | Period, first: Period, is_start: bool) -> int:
    if isinstance(date, int):
        return date - 1
    return (date.first(first.frequency) if is_start else date.last(first.frequency)) - first


def _variable(name: str, area: str, model: JointModel) -> str:
    if qualify(name, area) not in model.system.rows:
        file = model.files[area]
        hint = suggest(name, (*file.endogenous, *file.exogenous))
        raise InputError(f"'{name}' is not a variable of the model.{hint}")
    return qualify(name, area)


def _instrument(change: Change, area: str, model: JointModel) -> str:
    """The named exogenous variable, or else the add-factor of the variable's own equation."""
    if change.instrument:
        instrument = _variable(change.instrument, area, model)
        if instrument in model.system.endogenous:
            raise InputError(f"the instrument '{change.instrument}' is not exogenous.")
        return instrument
    for equation in model.system.equations:
        if equation.name in model.behavioural and subject(equation) == qualify(
            change.variable, area
        ):
            return add_factor_name(equation.name)
    raise InputError(
        f"'{change.variable}' comes from an identity, which has no add-factor to move it. "
        "Name an exogenous 'instrument'."
    )

"""Share the change in a projection out among its causes."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from macroround.arrays import Floats
from macroround.config.models import Indicator
from macroround.config.runs import ModelConfig
from macroround.errors import InputError, context
from macroround.periods import Period
from macroround.projection.adjusting import Search
from macroround.projection.areas import JointModel, qualify
from macroround.projection.judgement import TOLERANCE, Judge
from macroround.projection.measures import measure
from macroround.projection.revisions.causes import CAUSES, JUDGEMENT, MODEL, TOTAL
from macroround.projection.revisions.mixes import (
    Mix,
    Mixes,
    Pair,
    label,
    mixtures,
)
from macroround.projection.run import merged, part_of, with_total
from macroround.series import Area, Panel

Row = tuple[str, str, str, str, float]  # area, variable or indicator, period, cause, value

_YEARS_BEFORE = 2
_ROUGH = 1e-3  # how nearly a mixture meets targets; the two rounds themselves meet them in full


def shapley(causes: Sequence[str], values: Mapping[Mix, Floats]) -> dict[str, Floats]:
    count = len(causes)
    return {
        cause: np.sum(
            [
                (values[mix | {cause}] - values[mix]) / (count * math.comb(count - 1, len(mix)))
                for mix in mixtures([other for other in causes if other != cause])
            ],
            axis=0,
        )
        for cause in causes
    }


@dataclass(frozen=True)
class Revision:
    config: ModelConfig  # the new one, to the horizon that both rounds have
    first: Period
    causes: list[str]
    outcomes: dict[Mix, Panel]
    old: Panel  # as it was built, which a change in the library may have put out of reach

    def _parts(self, value: Callable[[Panel], Floats]) -> dict[str, Floats]:
        values = {mix: value(panel) for mix, panel in self.outcomes.items()}
        old, new = value(self.old), values[Mix(self.causes)]
        parts = dict.fromkeys(CAUSES, 0 * old) | shapley(self.causes, values)
        parts[MODEL] = parts[MODEL] + (values[Mix()] - old)
        return parts | {TOTAL: new - old}

    def _shared(self, area: str) -> list[str]:
        panels = [self.old, *self.outcomes.values()]
        return [name for name in self.old[area] if all(name in panel[area] for panel in panels)]

    def by_variable(self) -> Iterator[Row]:
        periods = [str(period) for period in self.first.through(self.config.horizon)]
        for area in self.outcomes[Mix()]:
            names = self._shared(area)

            def table(panel: Panel, area: str = area, names: list[str] = names) -> Floats:
                return np.array(
                    [panel[area][n].between(self.first, self.config.horizon).values for n in names]
                )

            parts = self._parts(table)
            is_known = np.isfinite(sum(parts.values()))
            for row, column in zip(*(axis.tolist() for axis in np.nonzero(is_known)), strict=True):
                yield from (
                    (area, names[row], periods[column], c, x[row, column]) for c, x in parts.items()
                )

    def by_indicator(self) -> Iterator[Row]:
        """By year, with the `old` and `new` values. Growth has its total split another way too."""
        years = (self.first.first("annual") + 1).through(
            self.config.horizon.last_complete("annual")
        )
        for area in self.outcomes[Mix()]:
            for name, indicator in self.config.report.indicators.items():

                def shown(
                    panel: Panel, area: str = area, indicator: Indicator = indicator
                ) -> Floats:
                    found = measure(self.config, indicator.formula, panel[area], {})
                    with np.errstate(all="ignore"):
                        return np.array(
                            [(found.shown(indicator, y)[0], found.carry_over(y)[0]) for y in years]
                        ).T

                try:
                    both = self._parts(shown)
                except InputError:  # One of the rounds, or the areas' total, lacks its variables.
                    continue
                parts = {cause: pair[0] for cause, pair in both.items()}
                parts |= {"old": (old := shown(self.old)[0]), "new": old + parts[TOTAL]}
                if indicator.show == "growth" and self.first.per_year > 1:
                    parts |= {
                        "carry-over": both[TOTAL][1],
                        "within the year": parts[TOTAL] - both[TOTAL][1],
                    }
                for cause, values in parts.items():
                    yield from (
                        (area, name, str(y), cause, x) for y, x in zip(years, values, strict=True)
                    )


def revise(pair: Pair, mixes: Mixes, old: Panel | None, new: Panel) -> Revision:
    """`old` and `new` are the rounds' baselines. Without `old`, it is solved again."""
    before, after = pair.sides
    causes = [*mixes.causes, *[JUDGEMENT] * (before.judgement != after.judgement)]
    outcomes, searches = {Mix(causes): new}, dict[object, Search]()
    for mix in (mix for mix in mixtures(causes) if mix not in outcomes):
        free, judged = mixes.baselines[mix - {JUDGEMENT}], []
        whole = mixes.completed(mix)
        with context(f"with new {label(mix).replace('+', ', ') or 'nothing'}"):
            for model in pair.models(whole) if pair.config(whole).judgement else ():
                search = searches.setdefault((JUDGEMENT in mix, *model.files), Search(TOLERANCE))
                search.tolerance = _ROUGH if mix and len(causes) > 2 else TOLERANCE
                later = _learning_after(model, pair.sides[JUDGEMENT in whole].last_data)
                judged.append(Judge(later, part_of(free, model), search).judged())
        variables = (merged(judged) if judged else free).variables
        units = mixes.conversions[mix - {JUDGEMENT}]
        outcomes[mix] = with_total(
            after, {a: _converted(own, a, units) for a, own in variables.items()}
        )
    first = (before.last_data + 1).first("annual") - _YEARS_BEFORE
    return Revision(
        after, first.first(after.spec.frequency), causes, outcomes, old or outcomes[Mix()]
    )


def _learning_after(model: JointModel, last_data: Period) -> JointModel:
    """New judgement on old data is not foreseen, or it would revise what are now data."""
    config = model.config
    if last_data <= config.last_data:
        return model
    years = config.spec.solve_years - math.ceil((last_data - config.last_data) / last_data.per_year)
    spec = config.spec.model_copy(update={"solve_years": years})
    return replace(model, config=replace(config, last_data=last_data, spec=spec))


def _converted(own: Area, area: str, units: Mapping[str, tuple[float, float]]) -> Area:
    changes = {name: units.get(qualify(name, area), (1, 0)) for name in own}
    return {n: replace(s, values=s.values * changes[n][0] + changes[n][1]) for n, s in own.items()}

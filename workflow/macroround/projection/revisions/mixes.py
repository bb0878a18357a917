"""The projection without judgement, for each mixture of two rounds."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from itertools import combinations
from pathlib import Path

import numpy as np

from macroround import store
from macroround.config.assumptions import Assumption
from macroround.config.project import RoundConfig
from macroround.config.runs import ModelConfig
from macroround.config.texts import read_area_model
from macroround.errors import context
from macroround.language import graph
from macroround.periods import Period
from macroround.projection.areas import JointModel, groups_of, join_areas, qualify, unqualify
from macroround.projection.baseline import Baseline
from macroround.projection.revisions.causes import (
    ASSUMPTIONS,
    CAUSES,
    JUDGEMENT,
    MODEL,
    NEW_DATA,
    PARAMETERS,
    REVISED,
)
from macroround.projection.run import Parameters, merged, without_judgement
from macroround.series import Area, Panel, aligned

Mix = frozenset[str]  # the causes that are new
Conversions = dict[str, tuple[float, float]]  # by joint variable: a factor, and a shift

_YEARS_KEPT = 5  # before the old cut-off
_SAME = 1e-11


def mixtures(causes: Sequence[str]) -> Iterator[Mix]:
    return (Mix(chosen) for size in range(len(causes) + 1) for chosen in combinations(causes, size))


def label(mix: Mix) -> str:
    return "+".join(cause for cause in CAUSES if cause in mix)


@dataclass
class Pair:
    """One run in the old round and in the new, cut to the areas and periods that they share."""

    rounds: tuple[RoundConfig, RoundConfig]
    name: str
    parameters: tuple[Parameters, Parameters]
    _systems: dict[object, list[JointModel]] = field(default_factory=dict)

    @cached_property
    def sides(self) -> tuple[ModelConfig, ModelConfig]:
        old, new = (config.models[self.name] for config in self.rounds)
        shared = {"areas": [area for area in new.run.areas if area in old.run.areas]}
        shared_total = {"total": new.run.total if old.run.total == new.run.total else None}
        horizon = max(min(old.horizon, new.horizon), new.last_data + 1)
        old, new = (
            replace(side, run=side.run.model_copy(update=shared | shared_total), horizon=horizon)
            for side in (old, new)
        )
        return old, new

    @cached_property
    def edited(self) -> set[str]:
        """The parameters of equations that differ. They go with the model."""
        names: set[str] = set()
        for area in self.sides[1].run.areas:
            old, new = (
                {e.residual for e in read_area_model(s, area).equations} for s in self.sides
            )
            names.update(graph.names(old ^ new, "parameter"), ["(edited)"] * (old != new))
        return names

    @cached_property
    def shares_sources(self) -> bool:
        """If so, the source mappings count as part of the model. If not, as part of the data."""
        return set(self.sides[0].sources) == set(self.sides[1].sources)

    def config(self, mix: Mix) -> ModelConfig:
        base, estimated, assumed = (
            self.sides[cause in mix] for cause in (MODEL, PARAMETERS, ASSUMPTIONS)
        )
        last_data = self.sides[NEW_DATA in mix].last_data
        run = {key: getattr(estimated.run, key) for key in ("sample", "exclude", "fix")}
        run |= {key: getattr(assumed.run, key) for key in ("add_factors", "conditioning_shocks")}
        run["assumptions"] = self._assumptions(assumed, last_data)
        return replace(
            base,
            run=base.run.model_copy(update=run),
            last_data=last_data,
            recipes=self.sides[(MODEL if self.shares_sources else REVISED) in mix].recipes,
            judgement=self.sides[JUDGEMENT in mix].judgement,
        )

    def _assumptions(
        self, side: ModelConfig, last_data: Period
    ) -> dict[str, dict[str, Assumption]]:
        """New assumptions on old data keep the old values until they begin."""
        found: dict[str, dict[str, Assumption]] = {}
        for area, rules in side.run.assumptions.items():
            for name, rule in rules.items():
                before = self.sides[0].run.assumptions.get(area, {}).get(name, Assumption()).values
                values = {p: v for p, v in before.items() if p <= side.last_data} | rule.values
                values = {period: value for period, value in values.items() if period > last_data}
                found.setdefault(area, {})[name] = rule.model_copy(update={"values": values})
        return found

    def models(self, mix: Mix) -> list[JointModel]:
        config, key = self.config(mix), (MODEL in mix, PARAMETERS in mix)
        if key not in self._systems:  # Compiling takes longer than solving.
            (text, values), found = (self.parameters[is_new] for is_new in key), {}
            for area in config.run.areas:
                found[area] = {
                    n: x if n in self.edited else values[area].get(n, x)
                    for n, x in text[area].items()
                }
            self._systems[key] = [join_areas(config, found, group) for group in groups_of(config)]
        return [replace(model, config=config) for model in self._systems[key]]


@dataclass(frozen=True)
class Mixes:
    """`follows` names causes that change only together with another."""

    causes: list[str]
    follows: dict[str, str]
    baselines: dict[Mix, Baseline]
    conversions: dict[Mix, Conversions]

    def completed(self, mix: Mix) -> Mix:
        """A cause that does not differ counts as new, so that the last mixture is the new round."""
        same = {c for c in CAUSES if c not in (*self.causes, *self.follows, JUDGEMENT)}
        return mix | same | {cause for cause, leader in self.follows.items() if leader in mix}

    def write(self, path: Path, lineage: dict[str, str], old: Parameters) -> None:
        columns = {
            f"{label(mix)}|{kind}|{name}": series
            for mix, own in self.baselines.items()
            for kind, content in (("variable", _flat(own.variables)), ("solution", own.solution))
            for name, series in content.items()
        }
        conversions = {label(mix): own for mix, own in self.conversions.items()}
        about = {"causes": self.causes, "follows": self.follows, "conversions": conversions}
        store.write_wide(path, columns, lineage, old_parameters=old, **about)

    @staticmethod
    def read(path: Path) -> tuple["Mixes", Parameters]:
        about = store.read_lineage(path)
        mixes = {label(mix): mix for mix in mixtures(about["causes"])}
        baselines = {mix: Baseline({}, {}, {}) for mix in mixes.values()}
        for column, series in store.read_wide(path).items():
            key, kind, joint = column.split("|", 2)
            own, (name, area) = baselines[mixes[key]], unqualify(joint)
            if kind == "solution":
                own.solution[joint] = series
            else:
                own.variables.setdefault(area, {})[name] = series.trimmed()
        conversions = {mixes[key]: own for key, own in about["conversions"].items()}
        return Mixes(about["causes"], about["follows"], baselines, conversions), about[
            "old_parameters"
        ]


def _flat(panel: Panel) -> Area:
    return {
        qualify(name, area): series for area, own in panel.items() for name, series in own.items()
    }


def solve_mixes(pair: Pair, progress: Callable[[str], None]) -> Mixes:
    """Data are put in the units of the parameters, and results back in those of the data."""
    from macroround.projection.revisions.vintages import Vintages

    vintages = Vintages(pair.rounds, pair.sides)

    @cache
    def data(model: bool, vintage: bool, cutoff: bool, units: bool) -> Panel:
        mix = Mix(c for c, is_new in ((MODEL, model), (REVISED, vintage)) if is_new)
        return vintages.data(
            pair.config(mix), vintage, cutoff, units if vintages.scales else vintage
        )

    is_revised = not _equal(*(data(False, vintage, False, vintage) for vintage in (False, True)))
    mixes, first = (
        _plan(pair, is_revised),
        pair.sides[0].last_data - _YEARS_KEPT * pair.sides[0].last_data.per_year,
    )
    for number, mix in enumerate(mixtures(mixes.causes), 1):
        progress(f"mixture {number} of {2 ** len(mixes.causes)}")
        whole = mixes.completed(mix)
        choice = [MODEL in whole and MODEL in mixes.causes, REVISED in whole, NEW_DATA in whole]
        is_mismatched = bool(vintages.scales) and (PARAMETERS in whole) != (REVISED in whole)
        with context(f"with new {label(mix).replace('+', ', ') or 'nothing'}"):
            own, used = (data(*choice, choice[1] != flip) for flip in (False, is_mismatched))
            found = merged(without_judgement(model, used)[0] for model in pair.models(whole))
        for series in found.variables.values():
            series |= {name: item.between(first, item.end) for name, item in series.items()}
        mixes.baselines[mix], mixes.conversions[mix] = (
            found,
            _conversions(used, own) if is_mismatched else {},
        )
    return mixes


def _plan(pair: Pair, is_revised: bool) -> Mixes:
    (old, new), cutoffs = pair.sides, [config.round.cutoff for config in pair.rounds]

    def differ(keys: str) -> bool:
        return any(getattr(old.run, key) != getattr(new.run, key) for key in keys.split())

    values = [
        {(a, n): x for a in new.run.areas for n, x in own[a].items()} for own in pair.parameters
    ]
    specs = [side.spec.model_dump(exclude={"label", "options"}) for side in pair.sides]
    recipes = [list(side.recipes.values()) for side in pair.sides]
    is_live = {
        REVISED: is_revised,
        NEW_DATA: cutoffs[0] != cutoffs[1],
        PARAMETERS: values[0] != values[1] or differ("sample exclude fix"),
        ASSUMPTIONS: differ("assumptions add_factors conditioning_shocks"),
        MODEL: bool(pair.edited)
        or specs[0] != specs[1]
        or (pair.shares_sources and recipes[0] != recipes[1]),
    }
    follows = {}
    is_estimated_alike = not (
        is_revised or is_live[NEW_DATA] or differ("sample exclude fix parameters starts")
    )
    if is_live[PARAMETERS] and is_live[MODEL] and is_estimated_alike:
        follows[PARAMETERS] = MODEL  # Nothing else can have moved them.
    return Mixes([c for c, live in is_live.items() if live and c not in follows], follows, {}, {})


def _equal(a: Panel, b: Panel) -> bool:
    one, other = _flat(a), _flat(b)
    pairs = (aligned([series, other[name]]) for name, series in one.items() if name in other)
    return all(np.allclose(x.values, y.values, _SAME, 0, equal_nan=True) for x, y in pairs)


def _conversions(used: Panel, own: Panel) -> Conversions:
    """A logarithm changes its base by a shift."""
    found, wanted = {}, _flat(own)
    for name, series in _flat(used).items():
        before, after = (s.values for s in aligned([series, wanted[name]]))
        before, after = before[(both := np.isfinite(before + after))], after[both]
        if both.any() and np.ptp(after - before) < 1e-9 * np.ptp(before):
            found[name] = (1.0, float(after[-1] - before[-1]))
        elif both.any() and (before * after > 0).all():
            found[name] = (float(after[-1] / before[-1]), 0.0)
    return found

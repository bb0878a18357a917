"""From a value in a model's data, through each cleaning step, to the raw file and line."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from macroround import store
from macroround.audit.built import Built
from macroround.audit.manifest import check_unaltered
from macroround.audit.step_inputs import WHOLE_SERIES, inputs_of
from macroround.config.recipes import Step
from macroround.data.cleaning import spelt_as_in
from macroround.periods import Period
from macroround.readers import read_file
from macroround.series import Panel, Series


@dataclass(frozen=True)
class _Made:
    mapping: Path
    step: Step
    table: Panel


def describe(series: Series, period: Period) -> str:
    """The value, and its status if it was not observed."""
    own = series.between(period, period)
    if own.is_empty:
        return "missing"
    is_nowcast = series.nowcast_from and period >= series.nowcast_from.first(period.frequency)
    status = (" (nowcast)" if is_nowcast else " (filled)") if own.filled[0] else ""
    return f"{own.values[0]:.10g}{status}"


class Tracer:
    """A value that is met a second time is not followed again."""

    def __init__(self, built: Built) -> None:
        self.built, self.seen = built, set[tuple[int, str, str, Period]]()
        self._read = cache(read_file)

    @cached_property
    def _steps(self) -> list[_Made]:
        found, number = [], 1
        for file, recipe in self.built.model.recipes.items():
            for step in recipe.steps:
                path = self.built.file(f"clean/{number:03}_{file.stem}.{step.name}")
                found.append(
                    _Made(file.relative_to(self.built.config.root), step, store.read_panel(path))
                )
                number += 2 if step.read or step.bilateral else 1
        return found

    def trace(self, name: str, period: Period) -> Iterator[str]:
        return self._lines(len(self._steps), self.built.area, name, period)

    def _lines(self, before: int, area: str, name: str, dates: Period) -> Iterator[str]:
        """`dates` may be of another frequency than the series."""
        makers = (n for n in reversed(range(before)) if name in self._steps[n].table.get(area, {}))
        if (index := next(makers, None)) is None:
            return
        made = self._steps[index]
        series, step = made.table[area][name], made.step
        for period in dates.first(series.frequency).through(dates.last(series.frequency)):
            head = f"{name}[{area}] {period} = {describe(series, period)}"
            if (key := (index, area, name, period)) in self.seen or head.endswith("missing"):
                yield head + ", as above" * (key in self.seen)
                continue
            self.seen.add(key)
            how = f"{made.mapping}, step '{step.name}' ({step.operation})"
            yield f"{head}  <-  {how}: {series.origin}"
            yield from (f"  {line}" for line in self._below(index, area, name, period))

    def _below(self, index: int, area: str, name: str, period: Period) -> Iterator[str]:
        made = self._steps[index]
        step, own = made.step, made.table[area]
        if name in own[name].proxies and (step.proxy or step.define):
            yield f"A proxy: {own[name].proxies[name]}"
        if step.operation in WHOLE_SERIES:
            yield f"It also rests on {WHOLE_SERIES[step.operation]}."
        if step.read or step.bilateral:
            yield from self._raw(step, area, name, period)
        areas = list(dict.fromkeys(a for earlier in self._steps[:index] for a in earlier.table))
        for other_area, other, shift in inputs_of(step, area, name, areas):
            # A step makes its series in order, and each may use those before it.
            order = [*(step.define or own)]
            is_sibling = (
                other_area == area and other in order and order.index(other) < order.index(name)
            )
            yield from self._lines(index + is_sibling, other_area, other, period + shift)

    def _raw(self, step: Step, area: str, name: str, period: Period) -> Iterator[str]:
        config, reader = self.built.config, step.read or step.bilateral
        assert reader
        check_unaltered(config, file := config.raw_file(reader.source))
        content, shown = self._read(file), config.portable_name(file)
        if step.read:
            pattern = step.read.series[name].replace("{area}", step.read.codes.get(area, area))
            codes = [spelt_as_in(content, pattern)]
        else:
            assert step.bilateral
            blocks, block = step.bilateral.blocks, name.removeprefix(f"{step.bilateral.prefix}_")
            pairs = ((code, *code.partition(".")[::2]) for code in content)
            codes = [c for c, a, b in pairs if a in blocks[area] and b in blocks.get(block, [b])]
        first, last = period.first("monthly"), period.last("monthly")
        for code in codes:
            for date, value, flag, line in content[code].entries():
                month = (
                    date.first("monthly")
                    if isinstance(date, Period)
                    else Period.parse(f"{date:%Y}M{date:%m}")
                )
                if first <= month <= last:
                    place = content[code].file.replace(str(file), shown)
                    yield f"{place}, line {line}: {code} {date} = {value:.10g} {flag}".rstrip()

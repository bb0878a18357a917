"""The impulse responses that a study draws."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from macroround.config.runs import ModelConfig
from macroround.config.studies import Responses
from macroround.config.texts import read_area_model
from macroround.data.formulas import compute
from macroround.errors import InputError, context, suggest
from macroround.periods import Period
from macroround.series import Series
from macroround.solve.experiment import replay
from macroround.solve.requests import impulse_responses

_START = Period("annual", 1)


def figure_rows(
    config: ModelConfig, figure: Responses, modes: Mapping[str, Mapping[str, float]]
) -> Iterator[tuple[str, str, str, int, float]]:
    """As figure, line, panel, period and value. `modes` has each variant's parameters."""
    for label, line in figure.lines.items():
        variant = config.variants[line.variant or figure.variant]
        defines = variant.run.define | figure.define | line.define
        text = replace(variant, run=variant.run.model_copy(update={"define": defines}))
        with context(f"{figure.title}: {label}"):
            model = read_area_model(text, config.run.areas[0])
            mode = modes[variant.variant]
            if moments := [name for name in mode if name.startswith(("stderr ", "corr "))]:
                raise InputError(f"write '{moments[0]}' as a parameter, to have its responses.")
            values = {name: value for name, value in mode.items() if name in model.parameters}
            experiment = replay(model, "stochastic", values | figure.set | line.set)
            shocks, responses = impulse_responses(experiment, figure.periods)
            for title, panel in figure.panels.items():
                if panel.shock not in shocks:
                    raise InputError(f"'{panel.shock}' is no shock.{suggest(panel.shock, shocks)}")
                series = {
                    name: Series.observed(_START - 1, np.r_[0, path])
                    for name, path in zip(
                        model.endogenous, responses[shocks.index(panel.shock)], strict=True
                    )
                }
                turns = [compute(formula, series) for formula in panel.formula]
                for step in range(figure.periods):
                    yield (
                        figure.title,
                        label,
                        title,
                        step + 1,
                        turns[step % len(turns)].at(_START + step),
                    )

"""Charts of each estimated equation's left side against what the equation gives."""

from collections.abc import Iterator

from macroround.data.formulas import Window, calendar
from macroround.language import graph
from macroround.periods import Period
from macroround.report.indicators import area_title
from macroround.report.parts import Chart, Plot
from macroround.report.results import Results


def fit_charts(results: Results) -> Iterator[Chart]:
    """With the parameters that the round simulates with, from the sample's start to the cut-off."""
    model, last = results.model, results.model.last_data
    for area, file in results.texts.items():
        series, plots = results.panel("baseline")[area], []
        residuals = results.panel("add_factors", "equation").get(area, {})
        parameters = {r["parameter"]: r["value"] for r in results.records("parameters", area)}
        starts = {r["equation"]: r["first"] for r in results.records("equations", area)}
        for equation in file.equations:
            is_known = set(graph.names([equation.lhs])) <= set(series)
            if is_known and equation.name in starts and equation.name in residuals:
                first = Period.parse(starts[equation.name])
                actual = Window(series, first, last, parameters).values(equation.lhs)
                fitted = actual - residuals[equation.name].between(first, last).values
                dates = calendar(first, last).values
                lines = {"Left side": (dates, actual), "Fitted": (dates, fitted)}
                plots.append(Plot(equation.name.replace("_", " ").capitalize(), lines))
        yield Chart(f"{area_title(model, area)}: how the equations fit", plots, folded=True)

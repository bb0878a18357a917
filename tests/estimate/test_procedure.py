import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

from macroround.errors import InputError, SolveError

SPEC, MODEL = "workflow/models/toy/model.yaml", "workflow/models/toy/model.mod"
SAMPLE, STAGES = "    sample: [null, 2019]\n", ["clean", "estimate"]


def with_published(toy, values):
    entries = "".join(f"  {name}: {{NO: {value}}}\n" for name, value in values.items())
    (toy.root / "workflow/models/toy/published.yaml").write_text("parameters:\n" + entries)
    return toy


def by_statsmodels(toy, impact=None):
    d = toy.wide("data", "NO").loc[:"2019Q4"]
    growth = np.log(d).diff()
    x = pd.DataFrame(
        {"drift": 1.0, "impact": growth.Y, "pull": np.log(d.C / d.Y).shift(4), "rate": d.R}
    )
    y = growth.C if impact is None else growth.C - impact * x.pop("impact")
    return sm.OLS(y, x, missing="drop").fit()


def assert_agrees(estimates, theirs):
    ours = estimates.loc[theirs.params.index]
    assert ours.value.to_dict() == pytest.approx(theirs.params.to_dict(), rel=1e-6)
    assert ours.std_error.to_dict() == pytest.approx(theirs.bse.to_dict(), rel=1e-6)
    assert set(ours.source) == {"estimated"}


def test_the_model_text_is_what_is_estimated(toy):
    assert_agrees(toy.build(stages=STAGES).estimates("NO"), by_statsmodels(toy))
    assert toy.table("equations")[["first", "last"]].values.tolist() == [["2001Q1", "2019Q4"]]


def test_a_restriction(toy):
    toy.edit(SPEC, "impact, pull, rate]", "pull, rate]\n    restrict: {impact: 0.25}")
    estimates = toy.build(stages=STAGES).estimates("NO")
    assert (estimates.value.impact, estimates.source.impact) == (0.25, "restricted")
    assert_agrees(estimates, by_statsmodels(toy, impact=0.25))


def test_a_restriction_between_parameters_keeps_its_standard_error(toy):
    toy.edit(SPEC, "impact, pull, rate]", "impact, pull]\n    restrict: {rate: 2*pull}")
    estimates = toy.build(stages=STAGES).estimates("NO")
    assert estimates.value.rate == pytest.approx(2 * estimates.value.pull)
    assert estimates.std_error.rate == pytest.approx(2 * estimates.std_error.pull)


@pytest.mark.parametrize(
    "rule",
    [
        "    require: [impact < 0.1]\n    otherwise: published\n",
        "    bounds: {impact: [0, 0.1]}\n    published_on_bound: [impact]\n",
    ],
)
def test_falling_back_to_a_published_value_is_said(toy, rule):
    with_published(toy, {"impact": "[0.05, 0.01]"}).edit(SPEC, SAMPLE, SAMPLE + rule)
    estimates = toy.build(stages=STAGES).estimates("NO")
    assert estimates.loc["impact", ["value", "source", "published"]].tolist() == [
        0.05,
        "published",
        0.05,
    ]
    assert_agrees(estimates, by_statsmodels(toy, impact=0.05))
    assert "published value" in toy.table("equations").notes[0]


def test_nothing_falls_back_without_a_rule(toy):
    with_published(toy, {"impact": 0.05}).edit(
        SPEC, SAMPLE, SAMPLE + "    require: [impact < 0.1]\n"
    )
    with pytest.raises(
        SolveError, match=r"equation 'consumption': the estimates impact = .* impact < 0.1"
    ):
        toy.build(stages=STAGES)


def test_the_published_set_leaves_the_estimates_and_estimates_the_rest_given_it(toy):
    with_published(toy, {"impact": 0.05})
    toy.edit("config/rounds/now.yaml", "    sources", "    parameters: published\n    sources")
    assert_agrees(toy.build(stages=STAGES).estimates("NO"), by_statsmodels(toy))
    assert toy.estimates("NO", "parameters").value.impact == 0.05
    assert_agrees(toy.estimates("NO", "parameters"), by_statsmodels(toy, impact=0.05))


def test_engle_granger_is_two_regressions(toy):
    toy.edit(MODEL, "var C", "parameters level slope;\nvar CL C").edit(MODEL, "/Y(-4)", "/CL(-4)")
    toy.edit(
        MODEL, "end;", "[name='target', kind='identity']\nlog(CL) = level + slope*log(Y);\nend;"
    )
    long_run = "{equation: target, observed: {CL: C}, parameters: [level, slope]}"
    toy.edit(SPEC, SAMPLE, f"{SAMPLE}    method: engle_granger\n    long_run: {long_run}\n")
    estimates = toy.build(stages=STAGES).estimates("NO")
    data = toy.wide("data", "NO").loc[:"2019Q4"]
    logs = np.log(data[["C", "Y"]])
    first = sm.OLS(logs.C, pd.DataFrame({"level": 1.0, "slope": logs.Y})).fit()
    x = pd.DataFrame(
        {"drift": 1.0, "impact": logs.Y.diff(), "pull": first.resid.shift(4), "rate": data.R}
    )
    assert_agrees(estimates, first)
    assert_agrees(estimates, sm.OLS(logs.C.diff(), x, missing="drop").fit())


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[null, 2019]", "[1980, 1990]", "equation 'consumption': the sample .* 0 usable periods"),
        ("  consumption:", "  consumptoin:", "no equation is named 'consumptoin'. Did you mean"),
        ("rate]", "rates]", "'rates' is not a parameter of the model. Did you mean 'rate'"),
        (", rate]", "]", "'rate' is not estimated, calibrated or published"),
        ("assumptions:", "calibration: {rate: 1}\nassumptions:", "'rate' is also set elsewhere"),
        (", rate]\n" + SAMPLE, "]\ncalibration: {rate: pull}\n", "in a circle"),
    ],
)
def test_a_faulty_spec_is_named(toy, old, new, message):
    with pytest.raises(InputError, match=message):
        toy.edit(SPEC, old, new).build(stages=STAGES)

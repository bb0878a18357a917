import pytest

from macroround.config.loading import load
from macroround.config.rounds import Round
from macroround.errors import InputError

ROUND, SPEC = "config/rounds/now.yaml", "workflow/models/toy/model.yaml"
SOURCES, SCENARIO = "config/sources/accounts.yaml", "config/scenarios/spending.yaml"


def test_the_country_code_no_stays_text(toy):
    assert toy.config.models["toy"].run.areas == ["NO"]


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        (
            ROUND,
            "horizon",
            "horizn",
            r"now.yaml:2: horizn: unknown key 'horizn'. Did you mean 'horizon'",
        ),
        (ROUND, "sources", "source", r"now.yaml:8: models.toy.source: .* Did you mean 'sources'"),
        (ROUND, "2023Q4", "2023Q7", r"now.yaml:1: cutoff: '2023Q7' is not a period"),
        (ROUND, "2026", "2020", "horizon 2020 is not after the cutoff"),
        (ROUND, "2026", "9999", "limit of 1000 years"),
        (
            ROUND,
            "horizon: 2026",
            "horizon: 2026\nhorizon: 2027",
            "now.yaml:3: the key 'horizon' occurs twice",
        ),
        (ROUND, "horizon", "format: 2\nhorizon", "reads format 1, not 2"),
        (ROUND, "[spending,", "[spendign,", "no scenario 'spendign'.*Did you mean 'spending'"),
        (ROUND, "[spending,", "['a; touch b',", "is not a name"),
        (ROUND, "office/", "../../office/", "within data/raw"),
        (ROUND, "[NO]", "[NO", "not valid YAML"),
        (ROUND, "  toy:", "  tyo:", "there is no .*tyo/model.mod"),
        (ROUND, "    sources", "    options: [closure]\n    sources", "no option 'closure'"),
        (SPEC, "[null, 2019]", "[2019, 2010]", "sample from 2019 to 2010 is empty"),
        (SPEC, "percent: 2", "to: 2", "the rule 'growth' takes percent"),
        (SPEC, "sample", "samples", "estimation.consumption.samples: .* Did you mean 'sample'"),
        (SOURCES, "source: accounts", "source: acounts", "Did you mean 'accounts'"),
        (SOURCES, "define", "defne", "steps.1.defne: .* Did you mean 'define'"),
        (
            SCENARIO,
            "percent: 10",
            "percent: 10, level: 1",
            "exactly one of: level, percent, absolute",
        ),
        (SCENARIO, "percent: 10", "percent: .nan", "percent"),
        (SCENARIO, "  toy:", "  tyo:", "none is for a model of the round"),
    ],
)
def test_a_mistake_is_named(toy, file, old, new, message):
    with pytest.raises(InputError, match=message):
        _ = toy.edit(file, old, new).config


def test_aliases_and_nesting_have_limits(tmp_path):
    path = tmp_path / "round.yaml"
    levels = [f"a{i}: &a{i} [{', '.join([f'*a{i - 1}'] * 9)}]" for i in range(1, 12)]
    path.write_text("\n".join(["a0: &a0 x", *levels]))
    with pytest.raises(InputError, match="limit of 200,000 values"):
        load(path, Round)
    path.write_text("a: " + "[" * 60 + "]" * 60)
    with pytest.raises(InputError, match="limit of 50 levels"):
        load(path, Round)

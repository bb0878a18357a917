import pytest

from support.projects import TOY_DATA, TOY_ROUND


def findings(project):
    table = project.build(stages=["clean", "check"]).table("warnings")
    return list(zip(table.series, table.period, table.kind, strict=True))


def scaled(first, last, factor):
    def change(table):
        table.loc[first:last, "C"] *= factor

    return change


@pytest.mark.parametrize(
    ("change", "wanted"),
    [
        (scaled(None, None, 1), None),
        (scaled(None, None, 1000), ("C", "", "units")),
        (scaled("2023Q1", None, 1000), ("C", "2023Q1", "units")),
        (scaled("2020Q1", None, 1.2), ("C", "2020Q1", "break")),
        (scaled("2021Q2", "2021Q2", 1.2), ("C", "2021Q2", "outlier")),
        (lambda table: table.iloc[8:], ("C", "2000Q1", "shorter")),
    ],
)
def test_against_the_previous_vintage(toy, change, wanted):
    text = (toy.root / TOY_ROUND).read_text().replace("2024/", "2025/") + "previous: now\n"
    toy.raw(change, to=TOY_DATA.replace("2024", "2025")).write(
        "config/rounds/new.yaml", text
    ).round = "new"
    assert wanted in findings(toy) if wanted else not findings(toy)


def test_a_broken_identity(toy):
    toy.raw(lambda table: table.assign(TOTAL=table.C + table.G)).raw(
        scaled("2010Q1", "2010Q1", 1.005)
    )
    toy.edit("config/sources/accounts.yaml", "R]", "R, TOTAL]")
    toy.edit(
        "config/sources/accounts.yaml",
        "  - name: output",
        "  - {name: sum, check: {identities: {demand: [TOTAL, C + G]}}}\n  - name: output",
    )
    assert findings(toy) == [("demand", "2010Q1", "identity")]


def test_a_flagged_break_inside_the_sample_is_reported(toy):
    toy.raw(
        lambda table: table.assign(R=[f"{x} b" if p == "2010Q1" else x for p, x in table.R.items()])
    )
    assert findings(toy) == [("R", "2010Q1", "break")]
    assert "inside the estimation sample" in toy.table("warnings").detail[0]

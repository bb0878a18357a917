import json
import shutil
import zipfile

import pytest

from macroround.files import sha256
from support.projects import TOY_DATA, TOY_ROUND, Project

ARCHIVE, BASELINE = "frozen/now.zip", "results/now/toy/baseline.parquet"


@pytest.fixture(scope="module")
def sealed(tmp_path_factory):
    project = Project.toy(tmp_path_factory.mktemp("sealed"))
    project.write(
        "config/rounds/old.yaml", (project.root / TOY_ROUND).read_text().replace("2023Q4", "2022Q4")
    )
    project.finish("old").extend(TOY_ROUND, "previous: old\n")
    assert "First: macroround run now" in project.cli("freeze", "now").stderr
    project.judge("variable: Y, annual_growth: {2024: 2}").finish("now")
    assert "match its manifest" in project.cli("verify", "now").stdout
    assert project.cli("freeze", "now").returncode == 0
    return project


@pytest.fixture
def frozen(sealed, tmp_path):
    return sealed.copy(tmp_path)


def repack(project, change):
    with zipfile.ZipFile(project.root / ARCHIVE) as old:
        content = {name: old.read(name) for name in old.namelist()}
    change(content)
    with zipfile.ZipFile(project.root / ARCHIVE, "w") as new:
        for name, data in content.items():
            new.writestr(name, data)


def test_the_manifest_has_every_input_and_result(sealed):
    manifest = json.loads((sealed.root / "results/now/manifest.json").read_text())
    results = {
        str(f)
        for f in sealed.results(".parquet", ".html", ".xlsx", ".csv", ".tex")
        if f.parts[1] == "now"
    }
    assert {
        *results,
        TOY_DATA,
        TOY_ROUND,
        "config/judgement/now.yaml",
        "workflow/models/toy/model.mod",
    } <= set(manifest["files"])
    assert all(
        sha256(sealed.root / name) == checksum for name, checksum in manifest["files"].items()
    )
    assert (
        manifest["seed"] == 0
        and "numpy" in manifest["versions"]
        and "baseline.toy" in manifest["code"]
    )


def test_the_archive_alone_replays_to_the_same_bytes(sealed, tmp_path):
    shutil.copy(sealed.root / ARCHIVE, tmp_path)
    result = Project(tmp_path).cli("verify", "now.zip", "--replay")
    count = sum(file.parts[1] == "now" for file in sealed.results(".parquet"))
    assert (
        result.returncode == 0 and f"{count} tables have the same bytes, 0 agree" in result.stdout
    )
    assert Project(tmp_path).cli("verify", "now.zip", "--restore").returncode == 0
    assert "is up to date" in Project(tmp_path).cli("run").stdout


def test_a_result_that_was_forged_with_its_seal_fails_the_replay(frozen):
    def forge(content):
        seal, other = (
            json.loads(content["SEAL.json"]),
            BASELINE.replace("baseline", "without_judgement"),
        )
        seal["files"][BASELINE], content[BASELINE] = seal["files"][other], content[other]
        content["SEAL.json"] = json.dumps(seal)

    repack(frozen, forge)
    result = frozen.cli("verify", ARCHIVE, "--replay")
    assert result.returncode == 1 and f"differs: {BASELINE}: 'value'" in result.stderr


def test_altered_and_missing_files_are_named_and_restored(frozen):
    (frozen.root / BASELINE).unlink()
    result = (
        frozen.extend(TOY_DATA, "\n")
        .extend("workflow/models/toy/model.mod", "// later")
        .cli("verify", "now")
    )
    assert result.returncode == 1
    assert f"missing: {BASELINE}" in result.stderr and f"altered: {TOY_DATA}" in result.stderr
    assert "altered: workflow/models/toy/model.mod (other rounds share it" in result.stdout
    assert frozen.cli("verify", "now", "--restore").returncode == 0
    assert (frozen.root / TOY_DATA).with_name(".accounts.csv.altered1").read_text().endswith("\n\n")
    assert (frozen.root / "workflow/models/toy/model.mod").read_text().endswith("// later")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda c: c.update({BASELINE: b"x"}), f"altered in {ARCHIVE}: {BASELINE}"),
        (lambda c: c.pop(TOY_DATA), f"missing in {ARCHIVE}: {TOY_DATA}"),
        (lambda c: c.update({"extra": b""}), "added to"),
        (lambda c: c.pop("SEAL.json"), "missing or damaged"),
        (lambda c: c.update({"SEAL.json": '{"format": 2}'}), "needs a later"),
        (
            lambda c: c.update(
                {"SEAL.json": '{"format": 1, "round": "now", "files": {"../x": ""}}'}
            ),
            "outside the project",
        ),
    ],
)
def test_a_changed_archive_is_refused(frozen, change, message):
    repack(frozen, change)
    result = frozen.cli("verify", "now", "--restore")
    assert result.returncode == 1 and message in result.stderr


def test_nothing_overwrites_a_frozen_round(frozen):
    before = frozen.results(".parquet", ".html", ".json")
    assert "already frozen" in frozen.cli("freeze", "now").stderr
    frozen.edit("config/scenarios/spending.yaml", "percent: 10", "percent: 5")
    for result in (frozen.run(), frozen.run("now", "--", "--forceall"), frozen.snakemake()):
        assert result.returncode == 1 and "is frozen" in result.stderr
    assert frozen.results(".parquet", ".html", ".json") == before

"""The workflow through the command, as users run it."""

import os
import re
import subprocess
import sys

import pytest

from macroround.pipeline import catalogue
from support.projects import Project, command

ROUND = "config/rounds/now.yaml"


@pytest.fixture(scope="module")
def built_once(tmp_path_factory):
    project = Project.toy(tmp_path_factory.mktemp("with space; and $igns"))
    assert len(ran(project.run())) == 8
    return project


@pytest.fixture
def built(built_once, tmp_path):
    return built_once.copy(tmp_path)


def ran(result):
    assert result.returncode == 0, result.stderr
    return sorted(re.findall(r"(\w[\w ]*): done in", result.stderr))


def results(project):
    return project.results(".parquet", ".html", ".xlsx")


def test_a_second_run_does_nothing(built):
    again = built.run()
    assert ran(again) == [] and "is up to date" in again.stdout
    assert "Nothing to be done" in built.snakemake().stderr


def test_editing_a_scenario_reruns_only_it_and_the_report(built):
    built.edit("config/scenarios/spending.yaml", "percent: 10", "percent: 5")
    assert ran(built.run()) == ["report", "scenario toy spending"]


def test_editing_judgement_reruns_only_what_follows_it(built):
    built.judge("equation: consumption, add_factor: {2024Q1: 0.01}")
    assert ran(built.run()) == [
        "baseline toy",
        "report",
        "scenario toy spending",
        "scenario toy target",
        "uncertainty toy",
    ]
    built.edit("config/judgement/now.yaml", "A test.", "Another reason.")
    assert ran(built.run()) == ["report"]


def test_plain_snakemake_reruns_what_a_key_of_the_round_affects(built):
    built.edit(ROUND, "horizon: 2026", "horizon: 2025")
    assert ran(built.snakemake()) == [
        "baseline toy",
        "report",
        "scenario toy spending",
        "scenario toy target",
        "uncertainty toy",
    ]


def test_a_damaged_result_is_rebuilt_to_the_same_bytes(built):
    before, file = results(built), built.file("scenarios/target")
    times = file.stat()
    file.write_bytes(b"damaged")
    os.utime(file, ns=(times.st_atime_ns, times.st_mtime_ns))
    assert ran(built.run()) == ["report", "scenario toy target"]
    assert results(built) == before


def test_a_failure_names_its_cause_keeps_earlier_results_and_stays_due(built):
    before = results(built)
    built.edit("config/sources/accounts.yaml", "C + G", "C + GG")
    for _ in range(2):
        failed = built.run()
        assert failed.returncode == 1
        assert failed.stderr.splitlines()[-1].startswith(
            "error: clean toy: config/sources/accounts.yaml: step 'output': area NO: Y: "
            "the series 'GG' is missing."
        )
        assert "Traceback" not in failed.stderr
        assert results(built) == before


def test_mistakes_before_any_job(toy, tmp_path_factory):
    assert "no round 'later'" in toy.run("later").stderr
    assert "macroround init DIR" in command("run", cwd=tmp_path_factory.mktemp("empty")).stderr
    assert "already exists" in command("init", toy.root).stderr
    failed = toy.edit(ROUND, "accounts.csv", "absent.csv").snakemake()
    assert failed.returncode and "absent.csv is not found" in failed.stderr
    assert "Traceback" not in failed.stderr


def test_options_reach_snakemake(toy):
    result = toy.run("--", "--dry-run")
    assert "simulate_scenario" in result.stdout + result.stderr
    assert not (toy.root / "results").exists()


@pytest.mark.parametrize(
    "job",
    [
        "clean toy",
        "estimate toy",
        "baseline toy",
        "scenario toy target",
        "check toy",
        "uncertainty toy",
        "report",
    ],
)
def test_a_stage_depends_on_all_the_library_code_that_it_runs(built, job):
    """Otherwise an edit to the library would leave stale results."""
    words = [sys.executable, "-X", "importtime", "-m", "macroround.pipeline", "now", *job.split()]
    imports = subprocess.run(
        words, cwd=built.root, capture_output=True, text=True, check=True
    ).stderr
    modules = re.findall(r"\| +macroround\.([\w.]+)$", imports, re.MULTILINE)
    files = {catalogue.PACKAGE / f"{module.replace('.', '/')}.py" for module in modules}
    assert len(files) > 20
    assert {file for file in files if file.exists()} <= set(catalogue.code_files(job.split()[0]))


def test_editing_one_stages_code_changes_only_its_fingerprint():
    charts = catalogue.PACKAGE / "report" / "charts.py"
    assert [stage for stage in catalogue.CATALOGUE if charts in catalogue.code_files(stage)] == [
        "report"
    ]

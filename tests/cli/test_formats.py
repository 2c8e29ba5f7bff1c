"""Stored files: those of version 1, and the authors'."""

import csv
import gzip
import json

import pytest


@pytest.fixture
def v1(root):
    return root / "tests/fixtures/v1"


def assert_same(found, stored):
    """A later release may add fields."""
    if isinstance(stored, dict):
        for key, value in stored.items():
            assert_same(found[key], value)
    elif isinstance(stored, list):
        for pair in zip(found, stored, strict=True):
            assert_same(*pair)
    else:
        assert found == pytest.approx(stored)


def test_version_1_instance_and_plan_give_the_stored_solution(run, v1, tmp_path):
    result = run("evaluate", v1 / "instance.json", "--plan", v1 / "plan.csv", "--out", tmp_path / "o.json")
    assert result.stderr == ""
    stored = json.loads((v1 / "solution.json").read_text())
    stored |= {"method": "evaluate", "status": "feasible", "bound": None, "gap": None}
    assert_same(json.loads((tmp_path / "o.json").read_text()), stored)


def test_version_1_solution_opens(run, v1, tmp_path):
    run("report", v1 / "instance.json", v1 / "solution.json", "--out", tmp_path / "report.html")
    assert "North" in (tmp_path / "report.html").read_text()


def test_version_1_config_opens(run, v1, tmp_path):
    run("solve", "--config", v1 / "solve.toml", "--out", tmp_path / "o.json")
    solution = json.loads((tmp_path / "o.json").read_text())
    assert_same(solution, {"method": "feedback", "objective": 0.7225, "surrogate": {"beta1": 0.8, "beta2": 0.25}})
    assert solution["scenarios"][1]["calls"][0]["units"][0]["benefit"] == pytest.approx(2 / 3)


def test_a_gzipped_instance_opens_and_unknown_fields_are_named(run, v1, tmp_path):
    instance = json.loads((v1 / "instance.json").read_text()) | {"comment": "x"}
    (tmp_path / "i.json.gz").write_bytes(gzip.compress(json.dumps(instance, sort_keys=True, indent=1).encode()))
    result = run("solve", tmp_path / "i.json.gz", "--out", tmp_path / "o.json")
    assert '"comment"' in result.stderr
    assert "Objective 0.722500" in result.stdout


@pytest.mark.parametrize(
    ("rows", "message"), [("East,1,0", "East"), ("North,2,1", "at least 1"), ("North,-1,1", "line 2")]
)
def test_a_bad_plan_leaves_the_earlier_output(run, v1, tmp_path, rows, message):
    (tmp_path / "bad.csv").write_text(f"site,bls,als\n{rows}\n")
    (tmp_path / "o.json").write_text("earlier")
    error = run("evaluate", v1 / "instance.json", "--plan", "bad.csv", "--out", "o.json", cwd=tmp_path, code=2).stderr
    assert "bad.csv" in error
    assert message in error
    assert (tmp_path / "o.json").read_text() == "earlier"


def test_convert_applies_the_authors_settings_unless_told_otherwise(run, tmp_path):
    (tmp_path / "a.txt").write_text("1\n1\n1\n1\n2 1\n12\n0.8\n3\n")
    run("convert", "a.txt", "--out", "a.json", cwd=tmp_path)
    found = json.loads((tmp_path / "a.json").read_text())
    assert (found["fleet"], found["on_time_minutes"], found["max_minutes"]) == ({"bls": 35, "als": 20}, 9, None)
    assert found["sites"] == [{"id": "1"}]
    run("convert", "a.txt", "--out", "a.json", "--als", 2, "--max", 25, "--capacities", cwd=tmp_path)
    found = json.loads((tmp_path / "a.json").read_text())
    assert (found["fleet"]["als"], found["max_minutes"], found["sites"][0]["capacity"]) == (2, 25, 3)


def test_the_authors_plans_have_their_known_values(run, shared, check_solution, tmp_path):
    folder = shared / "benchmarks/evcp"
    rows = list(csv.DictReader((folder / "reference.csv").read_text().splitlines()))
    assert len(rows) == 60
    instance, solution = tmp_path / "i.json", tmp_path / "s.json"
    for row in rows:
        run("convert", folder / f"instances/{row['instance']}.txt.gz", "--out", instance)
        run("evaluate", instance, "--plan", folder / f"plans/{row['instance']}.csv", "--out", solution)
        assert json.loads(solution.read_text())["objective"] == pytest.approx(float(row["best_known"]), rel=1e-4), row
        check_solution(instance, solution)

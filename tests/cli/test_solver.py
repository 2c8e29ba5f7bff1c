"""The default solver on outside data."""

import csv
import json

import pytest


def solved(run, check_solution, instance, out, *flags):
    run("solve", instance, "--out", out, *flags)
    check_solution(instance, out)
    return json.loads(out.read_text())


def test_proves_the_maximal_covering_optimum_of_spopt(run, shared, check_solution, tmp_path):
    with (shared / "data/spopt/SF_network_distance_candidateStore_16_censusTract_205_new.csv").open() as file:
        rows = list(csv.DictReader(file))
    metres = {(row["name"], row["DestinationName"]): float(row["distance"]) for row in rows}
    people = {row["DestinationName"]: int(row["demand"]) for row in rows}
    sites = sorted({site for site, _ in metres})
    instance = {
        "format": "ambuplan-instance",
        "version": 1,
        "fleet": {"bls": 4, "als": 0},
        "on_time_minutes": 5000,
        "max_minutes": None,
        "weights": {"total": 1, "total_late": 0, "partial": 0, "partial_late": 0, "null_penalty": 0},
        "sites": [{"id": site, "capacity": 1} for site in sites],
        "points": [{"id": tract} for tract in people],
        "travel_minutes": [[metres[site, tract] for tract in people] for site in sites],
        "scenarios": [
            {"weight": count, "calls": [{"point": point, "bls": 1, "als": 0}]}
            for point, count in enumerate(people.values())
        ],
    }
    (tmp_path / "instance.json").write_text(json.dumps(instance))
    solution = solved(run, check_solution, tmp_path / "instance.json", tmp_path / "solution.json")
    assert solution["status"] == "optimal"
    assert solution["objective"] * sum(people.values()) == pytest.approx(875_247, abs=1e-3)


@pytest.mark.parametrize(("name", "optimum"), [("168_16_10", 6.555), ("900_16_10", 9.6915)])
def test_brackets_a_known_optimum_tightly(run, shared, check_solution, tmp_path, name, optimum):
    run("convert", shared / f"benchmarks/evcp/instances/{name}.txt.gz", "--out", tmp_path / "instance.json")
    flags = "--work-limit", 15, "--time-limit", 200
    solution = solved(run, check_solution, tmp_path / "instance.json", tmp_path / "solution.json", *flags)
    assert 0.998 * optimum < solution["objective"] <= optimum + 1e-9
    assert optimum - 1e-9 <= solution["bound"] < 1.015 * optimum


def test_a_city_gets_the_same_solution_on_one_thread_and_on_two(run, shared, check_solution, tmp_path):
    instance = shared / "benchmarks/cities/seattle_37x200.json"
    flags = "--work-limit", 8, "--time-limit", 200, "--threads"
    one, two = (solved(run, check_solution, instance, tmp_path / f"{n}.json", *flags, n) for n in (1, 2))
    assert one == two
    assert one["bound"] >= 10.0170 - 1e-9

"""Repeats the paper's figures 2 to 6 with the default solver as a third series, and tests plans on held-out scenarios.

Writes runs.csv, held_out.csv and six plots. Runs that are already in those files are not repeated.
Every run has one thread, as Cbc has.
"""

import argparse
import csv
import json
import time
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from pathlib import Path
from statistics import mean
from typing import Any

from paper_plots import Rows, column, draw_all, levels, loss_percent, where
from runs import Row, add_run_flags, call, run_missing, timed_solution

METHODS = ("auto", "feedback", "mec")
FLEETS = ((10, 6), (20, 11), (35, 20))
FAMILY = ("points", "sites", "scenarios", "bls", "als", "seed")
NULL_PENALTY = 1 / 100 + 0.0005  # Fixed, so that plans from samples of any size are scored alike.


@dataclass(frozen=True)
class Grid:
    seconds: float
    sizes: tuple[tuple[int, int], ...]  # Points and scenarios.
    sites: tuple[int, ...] = (16, 50, 100)
    fleet_size: tuple[int, int, int] = (900, 50, 100)  # Points, sites and scenarios of figure 6.
    cities: tuple[tuple[int, int, int, int], ...] = ((168, 50, 35, 20), (900, 50, 10, 6))  # Points, sites, BLS, ALS.
    samples: tuple[int, ...] = (10, 25, 50, 100, 200, 400)
    repeats: int = 3
    held_out: int = 1000
    sample_seconds: float = 3


POINTS = (168, 270, 500, 900, 1500)
ALL_SIZES = tuple(product(POINTS, (10, 50, 100, 150, 200)))
GRIDS = {
    "quick": Grid(5, (*product(POINTS, [100]), *product([168], (10, 50, 200)))),
    "short": Grid(5, ALL_SIZES),
    "full": Grid(10800, ALL_SIZES, repeats=10, held_out=5000, sample_seconds=60),
    "smoke": Grid(1, ((8, 2), (12, 2)), (3,), (12, 3, 2), ((12, 3, 2, 1),), (2, 4), repeats=2, held_out=5),
}


def method_runs(grid: Grid, seed: int) -> list[Row]:
    cases = [(points, sites, scenarios, *FLEETS[-1]) for (points, scenarios), sites in product(grid.sizes, grid.sites)]
    cases += [(*grid.fleet_size, *fleet) for fleet in FLEETS]
    return [
        {**dict(zip(FAMILY, (*case, seed), strict=True)), "method": method, "time_limit": grid.seconds}
        for case, method in product(dict.fromkeys(cases), METHODS)
    ]


def measure_method(program: Path, run: Row, scratch: Path) -> Row:
    instance = scratch / "instance.json"
    call(program, "generate", "paper", out=instance, **{name: run[name] for name in FAMILY})
    solution = timed_solution(program, "solve", instance, method=run["method"], time_limit=run["time_limit"], threads=1)
    fields = {name: solution[name] for name in ("status", "objective", "bound", "seconds", "mean_benefit")}
    return {**fields, **solution["coverage_shares"]}


def held_out_runs(grid: Grid, seed: int) -> list[Row]:
    plans = [("average", max(grid.samples)), *(("sample", size) for size in grid.samples)]
    common = {"seed": seed, "held_out": grid.held_out, "time_limit": grid.sample_seconds}
    return [
        {"points": points, "sites": sites, "bls": bls, "als": als, "plan": plan, "scenarios": size, "repeat": repeat}
        | common
        for (points, sites, bls, als), (plan, size), repeat in product(grid.cities, plans, range(grid.repeats))
    ]


def average_scenario(scenarios: list[Any]) -> Row:
    """Mean demand is fractional. Taking every n-th of n scenarios' sorted calls keeps its size, mix and spread."""
    calls = sorted((c for s in scenarios for c in s["calls"]), key=lambda c: (c["bls"], c["als"], c["point"]))
    return {"calls": calls[len(scenarios) // 2 :: len(scenarios)]}


def measure_held_out(program: Path, run: Row, scratch: Path) -> Row:
    path, plan = scratch / "instance.json", scratch / "plan.csv"
    family = {name: run[name] for name in FAMILY}
    family["scenarios"] = run["held_out"] + (run["repeat"] + 1) * run["scenarios"]
    call(program, "generate", "paper", out=path, **family)
    instance = json.loads(path.read_text())
    instance["weights"]["null_penalty"] = NULL_PENALTY
    held_out, sample = instance["scenarios"][: run["held_out"]], instance["scenarios"][-run["scenarios"] :]

    training = sample if run["plan"] == "sample" else [average_scenario(sample)]
    path.write_text(json.dumps(instance | {"scenarios": training}))
    trained = timed_solution(program, "solve", path, time_limit=run["time_limit"], threads=1)
    with plan.open("w", newline="") as file:
        writer = csv.DictWriter(file, ["site", "bls", "als"])
        writer.writeheader()
        writer.writerows(trained["plan"])
    path.write_text(json.dumps(instance | {"scenarios": held_out}))
    tested = timed_solution(program, "evaluate", path, plan=plan, threads=1)
    return {"training_objective": trained["objective"], "objective": tested["objective"]}


def print_summary(methods: Rows, held_out: Rows) -> None:
    for method in METHODS:
        runs = where(methods, method=method)
        losses = [loss_percent(methods, run) for run in runs]
        gaps = [100 * (float(run["bound"]) / float(run["objective"]) - 1) for run in runs if run["bound"]]
        print(
            f"{method}: loss mean {mean(losses):.2f}%, most {max(losses):.2f}%;",
            f"gap mean {mean(gaps):.2f}%, most {max(gaps):.2f}%;" if gaps else "no bound;",
            f"{sum(run['status'] != 'time_limit' for run in runs)} of {len(runs)} ended before the limit",
        )
    for points in levels(held_out, "points"):
        runs = where(held_out, points=points)
        average = mean(map(column("objective"), where(runs, plan="average")))
        print(f"{points} points, held out: average demand {average:.2f}", end="")
        for size in levels(runs, "scenarios"):
            value = mean(map(column("objective"), where(runs, plan="sample", scenarios=size)))
            print(f"; {size} scenarios {value:.2f} ({value / average - 1:+.1%})", end="")
        print()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--grid", choices=GRIDS, default="quick", help="the paper's 75 sizes: short gives each 5 s, and full 3 hours"
    )
    parser.add_argument("--out", type=Path, default=Path("out/paper"))
    parser.add_argument("--time-limit", type=float, help="seconds for each method, instead of the grid's")
    parser.add_argument("--seed", type=int, default=1)
    add_run_flags(parser)
    args = parser.parse_args()
    grid = GRIDS[args.grid]
    grid = replace(grid, seconds=float(args.time_limit or grid.seconds))
    run = partial(run_missing, jobs=args.jobs, deadline=time.monotonic() + args.stop_after)

    methods = run(args.out / "runs.csv", method_runs(grid, args.seed), partial(measure_method, args.program))
    held_out = run(args.out / "held_out.csv", held_out_runs(grid, args.seed), partial(measure_held_out, args.program))
    if methods and held_out:
        print_summary(methods, held_out)
        draw_all(methods, held_out, args.out)
        print(f"The plots are in {args.out}.")


if __name__ == "__main__":
    main()

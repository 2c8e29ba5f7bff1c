"""Times the exact dispatch of single scenarios beside HiGHS on the tight model, and checks that the values agree."""

import argparse
import json
import math
import subprocess
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

import highspy
from runs import ROOT, instance_files, prepare, print_table, timed_solution

Json = dict[str, Any]


def add_call(solver: Any, instance: Json, call: Json, stacks: dict[tuple[int, str], list[Any]]) -> Any:
    """Adds one call's classes and flows, and returns what it gains over going unserved."""
    flows = []
    for (site, kind), drawn in stacks.items():
        minutes = instance["travel_minutes"][site][call["point"]]
        if minutes is not None and minutes < (instance["max_minutes"] or math.inf) and (call["bls"] or kind == "als"):
            drawn.append(solver.addVariable())
            flows.append((drawn[-1], kind == "als", minutes <= instance["on_time_minutes"]))
    als, need = call["als"], call["bls"] + call["als"]
    f, g, h, w = (solver.addIntegral(ub=1 if i < 2 or need > 1 else 0) for i in range(4))
    solver.addConstr(f + g + h + w <= 1)
    solver.addConstr(need * f + h <= solver.qsum(flow for flow, _, on_time in flows if on_time))
    solver.addConstr(need * (f + g) + h + w <= solver.qsum(flow for flow, _, _ in flows))
    if als:
        solver.addConstr(als * f <= solver.qsum(flow for flow, is_als, on_time in flows if is_als and on_time))
        solver.addConstr(als * (f + g) <= solver.qsum(flow for flow, is_als, _ in flows if is_als))
        either = solver.qsum(flow for flow, is_als, on_time in flows if is_als or on_time)
        solver.addConstr(need * f + als * g + h <= either)
    weights = instance["weights"]
    classes = {"total": f, "total_late": g, "partial": h, "partial_late": w}
    return solver.qsum((weights[name] + weights["null_penalty"]) * chosen for name, chosen in classes.items())


def dispatch_with_highs(instance: Json, plan: list[Json], calls: list[Json]) -> tuple[float, float]:
    """The value, and the seconds to solve, not counting building the model."""
    solver = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0}.items():
        solver.setOptionValue(name, value)
    index = {site["id"]: i for i, site in enumerate(instance["sites"])}
    sizes = {(index[row["site"]], kind): row[kind] for row in plan for kind in ("bls", "als") if row[kind]}
    stacks: dict[tuple[int, str], list[Any]] = {stack: [] for stack in sizes}
    gain = solver.qsum([add_call(solver, instance, call, stacks) for call in calls])
    for stack, drawn in stacks.items():
        if drawn:
            solver.addConstr(solver.qsum(drawn) <= sizes[stack])
    solver.setObjective(gain, highspy.ObjSense.kMaximize)
    started = time.perf_counter()
    solver.run()
    seconds = time.perf_counter() - started
    return solver.getObjectiveValue() - instance["weights"]["null_penalty"] * len(calls), seconds


def measure(args: argparse.Namespace, source: Path, count: int) -> list[tuple[float, float, float]]:
    """Seconds for each sampled scenario: our classes, our classes and units, and HiGHS."""
    with TemporaryDirectory() as scratch:
        path = prepare(args.program, source, Path(scratch))
        plan = timed_solution(args.program, "solve", path, work_limit=3)["plan"]
        timer = [args.program.parent / "bench/dispatch", path, path.with_name("solution.json")]
        lines = subprocess.run(timer, check=True, capture_output=True, text=True).stdout.splitlines()
        instance = json.loads(path.read_text(encoding="utf-8"))
    times = []
    for s in range(len(lines))[:: max(1, len(lines) // count)][:count]:
        if calls := instance["scenarios"][s]["calls"]:
            value, to_classes, to_units = map(float, lines[s].split())
            expected, seconds = dispatch_with_highs(instance, plan, calls)
            if abs(value - expected) > 1e-5:
                raise SystemExit(f"{source.name}, scenario {s}: we get {value}, HiGHS gets {expected}")
            times.append((to_classes, to_units, seconds))
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+", help="of instance.json files or the authors' files")
    parser.add_argument("--scenarios", type=int, default=300, help="to sample from each folder")
    parser.add_argument("--program", type=Path, default=ROOT / "build/ambuplan")
    args = parser.parse_args()
    table = []
    for folder in args.folders:
        files = instance_files(folder).values()
        times = [row for file in files for row in measure(args, file, max(1, args.scenarios // len(files)))]
        medians = [f"{1e6 * median(column):,.0f}" for column in zip(*times, strict=True)]
        ratios = [f"{median(row[2] / row[i] for row in times):,.0f}" for i in (0, 1)]
        table.append([str(folder), str(len(times)), *medians, *ratios])
    columns = ["best value, µs", "with nearest units, µs", "HiGHS, µs", "times faster", "with nearest units"]
    print_table(["instances", "scenarios", *columns], table)


if __name__ == "__main__":
    main()

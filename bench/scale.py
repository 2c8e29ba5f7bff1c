"""Solves a large generated city, and shows how an evaluation's time and memory grow with the scenarios."""

import argparse
import json
import os
import subprocess
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from runs import ROOT, call, print_table


def measured(program: Path, *words: object) -> tuple[float, float]:
    """Seconds and peak megabytes of one run."""
    started = time.perf_counter()
    process = subprocess.Popen([program, *map(str, words)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{words[0]} failed")
    return time.perf_counter() - started, usage.ru_maxrss / 1024


def digest(solution_file: Path, plan_file: Path) -> tuple[float, float]:
    """Writes a solution's plan, and returns its objective and bound."""
    solution = json.loads(solution_file.read_text(encoding="utf-8"))
    plan_file.write_text("site,bls,als\n" + "".join("{site},{bls},{als}\n".format(**row) for row in solution["plan"]))
    return solution["objective"], solution["bound"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scenarios", type=int, default=2000)
    parser.add_argument("--time-limit", type=float, default=300.0)
    parser.add_argument("--gap", type=float, default=0.001)
    parser.add_argument("--program", type=Path, default=ROOT / "build/ambuplan")
    args = parser.parse_args()
    with TemporaryDirectory() as folder:
        small, large, out, plan = (Path(folder, name) for name in ("small.json", "large.json", "out.json", "plan.csv"))
        call(args.program, "generate", "city", scenarios=args.scenarios, out=small)
        call(args.program, "generate", "city", scenarios=10 * args.scenarios, out=large)
        limits = ["--time-limit", args.time_limit, "--gap", args.gap]
        seconds, megabytes = measured(args.program, "solve", small, "--out", out, *limits)
        # A child's peak memory starts from its parent's, so this process must not grow by reading the solution.
        with ProcessPoolExecutor(1) as reader:
            objective, bound = reader.submit(digest, out, plan).result()
        gap = 100 * (bound / objective - 1)
        print(f"solve: objective {objective:.4f}, gap {gap:.2f}%, {seconds:.0f} s, {megabytes:.0f} MB\n")
        runs = [measured(args.program, "evaluate", file, "--plan", plan, "--out", out) for file in (small, large)]
    table = [[f"{args.scenarios * 10**i:,}", f"{run[0]:.2f}", f"{run[1]:.0f}"] for i, run in enumerate(runs)]
    table.append(["ratio", *(f"{after / before:.1f}" for before, after in zip(*runs, strict=True))])
    print_table(["scenarios", "evaluate, s", "MB"], table)


if __name__ == "__main__":
    main()

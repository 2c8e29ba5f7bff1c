"""Solves an exported model with HiGHS or CP-SAT, and prints the result as JSON.

Each runs in its own process, as the two packages ship clashing copies of HiGHS.
"""

import argparse
import json
import math
import time
from pathlib import Path


def with_highs(model: Path, seconds: float, threads: int, target: float) -> tuple[float, float, float]:
    import highspy

    solver = highspy.Highs()
    options = {"output_flag": False, "time_limit": seconds, "threads": threads, "mip_rel_gap": 1e-6}
    if math.isfinite(target):
        options["objective_target"] = target
    for name, value in options.items():
        solver.setOptionValue(name, value)
    solver.readModel(str(model))
    started = time.perf_counter()
    solver.run()
    elapsed = time.perf_counter() - started
    info = solver.getInfo()
    found = info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible
    return info.objective_function_value if found else -math.inf, info.mip_dual_bound, elapsed


def with_cp_sat(model: Path, seconds: float, threads: int, target: float) -> tuple[float, float, float]:
    from ortools.linear_solver.python import model_builder
    from ortools.sat.python import cp_model

    linear = model_builder.Model()
    linear.import_from_mps_file(str(model))
    source = linear.export_to_proto()
    # Every coefficient of a row is whole, and so is every flow at an optimum.
    most = 10**6
    program = cp_model.CpModel()
    columns = [program.new_int_var(int(v.lower_bound), int(min(v.upper_bound, most)), "") for v in source.variable]
    for row in source.constraint:
        total = cp_model.LinearExpr.weighted_sum([columns[i] for i in row.var_index], list(map(int, row.coefficient)))
        program.add_linear_constraint(total, int(max(row.lower_bound, -most)), int(min(row.upper_bound, most)))
    gains = [v.objective_coefficient for v in source.variable]
    program.maximize(cp_model.LinearExpr.weighted_sum(columns, gains) + source.objective_offset)

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = threads

    class StopAtTarget(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
        def on_solution_callback(self) -> None:
            if self.objective_value >= target:
                self.stop_search()

    if solver.solve(program, StopAtTarget()) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return -math.inf, math.inf, solver.wall_time
    return solver.objective_value, solver.best_objective_bound, solver.wall_time


PEERS = {"highs": with_highs, "cp-sat": with_cp_sat}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", choices=PEERS)
    parser.add_argument("model", type=Path)
    parser.add_argument("--time-limit", type=float, required=True, help="seconds, not counting reading the model")
    parser.add_argument("--threads", type=int, required=True)
    parser.add_argument("--target", type=float, default=math.inf, help="stop at this objective")
    args = parser.parse_args()
    objective, bound, seconds = PEERS[args.peer](args.model, args.time_limit, args.threads, args.target)
    print(json.dumps({"objective": objective, "bound": bound, "seconds": seconds}))


if __name__ == "__main__":
    main()
